/** The members of a `JsonSerializerContext`: a property for each type that it is asked to serialize. */

import { isName, rightmostName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type * as Syntax from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { GETTER, NO_BODY, partOf, type Word } from "../declaration-writer";
import { spanIn } from "../document-builder";
import { type Addition, attributesNamed, namedArgument, type PartWriter, wordOf } from "../partial-types";
import { affixed, capitalized, VERBATIM } from "../spellings";

const JSON_NAMESPACE = "global::System.Text.Json";
const TYPE_INFO = `${JSON_NAMESPACE}.Serialization.Metadata.JsonTypeInfo`;

/** Those whose name in the class library is more than the keyword with a capital. */
const NAMES_OF_KEYWORDS: Record<string, string | undefined> = {
  bool: "Boolean",
  sbyte: "SByte",
  short: "Int16",
  ushort: "UInt16",
  int: "Int32",
  uint: "UInt32",
  long: "Int64",
  ulong: "UInt64",
  float: "Single",
};

export function jsonContextOf(type: Syntax.TypeDeclarationSyntax): Addition[] {
  const attributes = attributesNamed(type, "JsonSerializable");
  const interfaces = [`${JSON_NAMESPACE}.Serialization.Metadata.IJsonTypeInfoResolver`];
  return attributes.length > 0 ? [{ interfaces, write: (code) => writeContext(code, type.identifier, attributes) }] : [];
}

function writeContext(code: PartWriter, name: Syntax.SyntaxToken, attributes: readonly Syntax.AttributeSyntax[]): void {
  const self = textOf(name);
  // The types of members get properties too, and syntax does not tell which those are.
  code.unknownNames.push(name.text);
  code.accompanying(
    name,
    `public static ${self} Default ${GETTER}
protected override ${JSON_NAMESPACE}.JsonSerializerOptions? GeneratedSerializerOptions ${GETTER}
public ${self}() : base(null) { }
public ${self}(${JSON_NAMESPACE}.JsonSerializerOptions options) : base(options) { }
public override ${TYPE_INFO}? GetTypeInfo(global::System.Type type) ${NO_BODY}
#nullable disable\n`,
  );
  const listed = attributes.flatMap((attribute) => {
    const argument = attribute.argumentList?.arguments.at(0)?.expression;
    const chosen = namedArgument(attribute, "TypeInfoPropertyName");
    return argument?.kind === SyntaxKind.TypeOfExpression ? { type: argument.type, chosen } : [];
  });
  const taken = new Set<string>();
  const renamed = new Set(listed.flatMap(({ type, chosen }) => (chosen ? textOf(type) : [])));
  for (const { type, chosen } of listed) writeProperty(code, type, chosen ? chosenName(chosen) : piecesOf(type), taken);
  for (const type of listed.flatMap((each) => typesWithin(each.type)))
    if (!renamed.has(textOf(type))) writeProperty(code, type, piecesOf(type), taken);
  code.write("#nullable enable\n");
}

/** A piece of a property's name: fixed text, or a word that may be renamed. */
type Piece = string | Word;

const spell = (pieces: readonly Piece[]): string => pieces.map((piece) => (typeof piece === "string" ? piece : piece.text)).join("");

function writeProperty(code: PartWriter, type: Syntax.TypeSyntax, pieces: readonly Piece[], taken: Set<string>): void {
  const name = spell(pieces);
  if (!name || taken.has(name)) return;
  taken.add(name);
  const start = `public ${TYPE_INFO}<${textOf(type)}> `;
  const words = pieces.filter((piece) => typeof piece !== "string");
  if (words.length === 0) {
    code.accompanying(type, `${start}${name} ${GETTER}\n`);
    return;
  }
  const last = words.pop()!;
  const index = pieces.indexOf(last);
  const spelling = affixed(spell(pieces.slice(0, index)), VERBATIM, spell(pieces.slice(index + 1)));
  code.sibling(start, last, spelling, " { get { ");
  // A name can follow one word only. A rename of another is a conflict.
  for (const word of words) code.quietly(() => code.write("_ = ").name(name, spanIn(code.input, word)).write("; "));
  code.write("throw null; } }\n");
}

function chosenName(value: Syntax.ExpressionSyntax): Piece[] {
  const written = { text: textOf(value), start: value.start, end: value.end };
  return /^"\w+"$/.test(written.text) ? [partOf(written, 1, written.text.length - 1)] : [/(\w+)\)$/.exec(written.text)?.[1] ?? ""];
}

/** `Dictionary<string, Item[]>` gives `DictionaryStringItemArray`. */
function piecesOf(type: Syntax.TypeSyntax): Piece[] {
  const inner = partsOf(type).flatMap(piecesOf);
  switch (type.kind) {
    case SyntaxKind.PredefinedType:
      return [NAMES_OF_KEYWORDS[textOf(type)] ?? capitalized(textOf(type))];
    case SyntaxKind.ArrayType:
      return [...inner, ...type.rankSpecifiers.map(({ sizes }) => (sizes.length > 1 ? `Array${sizes.length}D` : "Array")).reverse()];
    case SyntaxKind.NullableType:
      return /^(?:string|object)\?$|[>\]]\?$/.test(textOf(type)) ? inner : ["Nullable", ...inner];
    case SyntaxKind.TupleType:
      return ["ValueTuple", ...inner];
    default:
      if (!isName(type)) return [];
      return inner.length > 0 ? [rightmostName(type).identifier.text, ...inner] : [wordOf(rightmostName(type).identifier)];
  }
}

function partsOf(type: Syntax.TypeSyntax): readonly Syntax.TypeSyntax[] {
  if (type.kind === SyntaxKind.ArrayType || type.kind === SyntaxKind.NullableType) return [type.elementType];
  if (type.kind === SyntaxKind.TupleType) return type.elements.map((element) => element.type);
  const name = isName(type) ? rightmostName(type) : undefined;
  return name?.kind === SyntaxKind.GenericName ? name.typeArgumentList.arguments : [];
}

const typesWithin = (type: Syntax.TypeSyntax): Syntax.TypeSyntax[] => partsOf(type).flatMap((part) => [part, ...typesWithin(part)]);
