/** The tags that name parameters and type parameters, and `include`. */

import {
  ParamTagUnknown,
  ParamTagRepeated,
  ParamTagMissing,
  ParamRefUnknown,
  TypeParamTagUnknown,
  TypeParamTagRepeated,
  TypeParamTagMissing,
  TypeParamRefUnknown,
  IncludeIncomplete,
} from "../../diagnostics/catalogue/documentation";
import { type Descriptor } from "../../diagnostics/descriptor";
import { type Sink, type Site } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import { type NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { docCommentOf } from "../../syntax/doc-comments";
import { isMemberDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { isWithin, walk } from "../../syntax/navigation";
import {
  type XmlElementStartTagSyntax,
  type XmlEmptyElementSyntax,
  type DocumentationCommentTriviaSyntax,
  type SyntaxToken,
  type XmlNameAttributeSyntax,
  type ParameterSyntax,
  type ParameterListSyntax,
} from "../../syntax/nodes";
import { treeOf, textOf } from "../../syntax/tree";

type Tag = XmlElementStartTagSyntax | XmlEmptyElementSyntax;

/** `param` or `typeparam`, with what is reported about it. */
interface TagKind {
  readonly name: string;
  readonly unknown: Descriptor;
  readonly repeated: Descriptor;
  readonly missing: Descriptor;
  readonly unknownReference: Descriptor;
}

const PARAM: TagKind = {
  name: "param",
  unknown: ParamTagUnknown,
  repeated: ParamTagRepeated,
  missing: ParamTagMissing,
  unknownReference: ParamRefUnknown,
};

const TYPE_PARAM: TagKind = {
  name: "typeparam",
  unknown: TypeParamTagUnknown,
  repeated: TypeParamTagRepeated,
  missing: TypeParamTagMissing,
  unknownReference: TypeParamRefUnknown,
};

export function checkTags(comment: DocumentationCommentTriviaSyntax, symbol: CodeSymbol, sink: Sink): void {
  const declaration = comment.parent!;
  const parts = symbol.kind === SymbolKind.NamedType ? symbol.declarations : [declaration];
  const tags = parts.flatMap((part) => tagsIn(part === declaration ? comment : docCommentOf(part)));
  const isOwn = (site: Site): boolean => treeOf(site) === treeOf(comment) && isWithin(site, comment);
  const includes = tags.filter(({ name }) => name.text === "include");
  for (const tag of includes.filter(isOwn))
    if (!["file", "path"].every((wanted) => tag.attributes.some(({ name }) => name.text === wanted))) sink.report(IncludeIncomplete, tag);

  const check = (kind: TagKind, declared: readonly SyntaxToken[], implied: readonly string[], outer: readonly string[]): void => {
    const names = [...declared.map(({ text }) => text), ...implied];
    const described = namesIn(tags, kind.name);
    described.forEach((attribute, index) => {
      const name = nameOf(attribute);
      if (!isOwn(attribute)) return;
      if (!names.includes(name)) sink.report(kind.unknown, attribute.identifier, name);
      else if (described.slice(0, index).some((earlier) => nameOf(earlier) === name)) sink.report(kind.repeated, attribute, name);
    });
    for (const attribute of namesIn(tags, `${kind.name}ref`).filter(isOwn))
      if (![...names, ...outer].includes(nameOf(attribute))) sink.report(kind.unknownReference, attribute.identifier, nameOf(attribute));
    // The file that an `include` names is not at hand, and may describe the rest.
    if (includes.length > 0 || !described.some(isOwn)) return;
    for (const token of declared) if (!described.some((each) => nameOf(each) === token.text)) sink.report(kind.missing, token, token.text);
  };
  const parameters = parts.flatMap((part): readonly ParameterSyntax[] =>
    isMemberDeclaration(part) && "parameterList" in part
      ? ((part.parameterList as ParameterListSyntax | undefined)?.parameters ?? NONE)
      : NONE,
  );
  const typeParameters = "typeParameterList" in declaration ? (declaration.typeParameterList?.parameters ?? NONE) : NONE;
  const receiver = symbol.containingType?.extensionParameter;
  const hasValue = symbol.kind === SymbolKind.Property && symbol.setter !== undefined;
  check(PARAM, namesOf(parameters), hasValue ? ["value"] : NONE, receiver ? [receiver.name] : NONE);
  check(TYPE_PARAM, namesOf(typeParameters), NONE, outerTypeParameters(symbol.containingType));
}

function tagsIn(comment: DocumentationCommentTriviaSyntax | undefined): Tag[] {
  const tags: Tag[] = [];
  if (comment) {
    walk(comment, (node) => {
      if (node.kind === SyntaxKind.XmlElementStartTag || node.kind === SyntaxKind.XmlEmptyElement) tags.push(node);
    });
  }
  return tags;
}

function namesIn(tags: readonly Tag[], element: string): XmlNameAttributeSyntax[] {
  return tags
    .filter(({ name }) => name.text.toLowerCase() === element)
    .flatMap(({ attributes }) => attributes.filter((attribute) => attribute.kind === SyntaxKind.XmlNameAttribute));
}

/** As it is written: `name="@int"` names nothing. */
const nameOf = ({ identifier }: XmlNameAttributeSyntax): string => textOf(identifier);

const namesOf = (declared: readonly { identifier: SyntaxToken }[]): SyntaxToken[] =>
  declared.map(({ identifier }) => identifier).filter((token) => token.kind === SyntaxKind.IdentifierToken && !token.isMissing);

function outerTypeParameters(type: NamedTypeSymbol | undefined): string[] {
  return type ? [...type.typeParameters.map(({ name }) => name), ...outerTypeParameters(type.containingType)] : [];
}
