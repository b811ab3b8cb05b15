/** For the generators that answer to attributes in C#: finds a file's partial types, and opens further parts of them. */

import { hasModifier, isBaseNamespaceDeclaration, isTypeDeclaration, rightmostName } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import type * as Syntax from "../syntax/nodes";
import { parse, type ParseOptions, textOf } from "../syntax/tree";
import { DeclarationWriter, type Word } from "./declaration-writer";
import type { GeneratorOutput, SourceDocument, Suppression } from "./generator";
import { perDocument } from "./per-document";

interface Attributed {
  readonly attributeLists: readonly Syntax.AttributeListSyntax[];
}

export const wordOf = ({ text, start, end }: Syntax.SyntaxToken): Word => ({ text, start, end });

export const isPartial = ({ modifiers }: { readonly modifiers: readonly Syntax.SyntaxToken[] }): boolean =>
  hasModifier(modifiers, SyntaxKind.PartialKeyword);

/** They are told by their names alone, with or without `Attribute`. */
export function attributesNamed({ attributeLists }: Attributed, ...names: string[]): Syntax.AttributeSyntax[] {
  const all = attributeLists.flatMap(({ attributes }) => attributes);
  return all.filter(({ name }) => names.includes(rightmostName(name).identifier.text.replace(/Attribute$/, "")));
}

export function namedArgument(attribute: Syntax.AttributeSyntax, name: string): Syntax.ExpressionSyntax | undefined {
  return attribute.argumentList?.arguments.find(({ nameEquals }) => nameEquals?.name.identifier.text === name)?.expression;
}

/** A quick test of whether a C# file may have one of the attributes. */
export function mentionsAttribute(...names: string[]): (document: SourceDocument) => boolean {
  const pattern = new RegExp(`\\b(?:${names.join("|")})(?:Attribute)?\\s*[(\\],]`);
  return ({ path, text }) => path.endsWith(".cs") && text.includes("partial") && pattern.test(text);
}

export const modifiersOf = (modifiers: readonly Syntax.SyntaxToken[]): string => modifiers.map((token) => `${textOf(token)} `).join("");

export function typeParametersOf(list: Syntax.TypeParameterListSyntax | undefined): string {
  const names = list?.parameters.map(({ varianceKeyword, identifier }) => `${varianceKeyword?.text ?? ""} ${textOf(identifier)}`);
  return names ? `<${names.join(",")}>` : "";
}

/** What a generator writes for one file. */
export class PartWriter extends DeclarationWriter {
  readonly unknownNames: string[] = [];
  readonly suppressions: Suppression[] = [];
}

/** What a generator adds to one part of a type. */
export interface Addition {
  readonly interfaces?: readonly string[];
  readonly write: (code: PartWriter) => void;
}

/**
 * Makes the work of a generator on one file. The new parts stand under the file's own usings and namespaces, so that a type may be
 * written as the file has it.
 */
export function completingTypes(
  generator: string,
  additionsTo: (type: Syntax.TypeDeclarationSyntax) => Addition[],
): (document: SourceDocument, options: ParseOptions) => GeneratorOutput {
  type Write = (code: PartWriter) => void;
  const enclose = (opening: string, inner: readonly Write[]): Write[] =>
    inner.length > 0 ? [(code) => code.write(`${opening}\n`), ...inner, (code) => code.write("}\n")] : [];

  function partsIn(members: readonly Syntax.MemberDeclarationSyntax[]): Write[] {
    return members.flatMap((member) => {
      if (isBaseNamespaceDeclaration(member))
        return enclose(`namespace ${textOf(member.name)} {\n${importsOf(member)}`, partsIn(member.members));
      if (!isTypeDeclaration(member) || !isPartial(member) || member.identifier.isMissing) return [];
      const additions = additionsTo(member);
      const interfaces = additions.flatMap((each) => each.interfaces ?? []);
      const opening = `${headerOf(member)}${interfaces.length > 0 ? ` : ${interfaces.join(", ")}` : ""} {`;
      return enclose(opening, [...additions.map(({ write }) => write), ...partsIn(member.members)]);
    });
  }

  return perDocument(
    (document, options: ParseOptions) => {
      const { root } = parse(document.path, document.text, options);
      const steps = partsIn(root.members);
      if (steps.length === 0) return { documents: [], diagnostics: [] };
      const code = new PartWriter(document).write(`#nullable enable\n${importsOf(root)}`);
      for (const step of steps) step(code);
      return { documents: [code.document(generator)], diagnostics: [], unknownNames: code.unknownNames, suppressions: code.suppressions };
    },
    (options) => JSON.stringify(options),
  );
}

function importsOf({ externs, usings }: Syntax.CompilationUnitSyntax | Syntax.BaseNamespaceDeclarationSyntax): string {
  const directives = [...externs, ...usings.filter(({ globalKeyword }) => !globalKeyword)];
  return directives.map((directive) => `${textOf(directive)}${directive.semicolonToken.isMissing ? ";" : ""}\n`).join("");
}

function headerOf(type: Syntax.TypeDeclarationSyntax): string {
  const keyword = type.kind === SyntaxKind.RecordStructDeclaration ? "record struct" : type.keyword.text;
  return `partial ${keyword} ${textOf(type.identifier)}${typeParametersOf(type.typeParameterList)}`;
}
