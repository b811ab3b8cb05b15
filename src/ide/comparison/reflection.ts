/** Finds where a running program may see a symbol by its name: through `ToString`, reflection or serialization. */

import { BoundKind } from "../../binding/bound/base";
import { type BoundExpression, type BoundNode, unconverted, walkBound } from "../../binding/bound/nodes";
import { partTypesOf } from "../../flow/nullable/types/annotated-type";
import type { Document, Solution } from "../../semantics/solution";
import { checkpoint } from "../../symbols/cancellation";
import { Accessibility, Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isMember } from "../../symbols/signatures";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { fileSpanOf } from "../editing/edit-set";
import { nodesWithin } from "../editing/expressions";
import { isOfOneBody } from "../rename/sites";
import type { Difference } from "./compare";
import { OUTSIDE_TYPES, type Reach } from "./reach";

/** A string in a file without any of these is taken for plain text. */
const REFLECTS = /\b(?:typeof|GetType|Reflection|Activator|Enum\s*\.|PropertyChanged|Expression\s*\.)/;

const LISTS_MEMBERS = /^Get(?:Member|Method|Field|Event|NestedType|Constructor|Parameter|Propertie|Name)s$/;

/** At most one for each file. `names` are the spellings that a string may have. */
export function reflectionRisks(symbol: CodeSymbol, names: readonly string[], solution: Solution): Difference[] {
  const [site] = symbol.locations;
  const risk = (place: typeof site, message: string): Difference => ({ ...fileSpanOf(place), kind: "risk", message });
  if (symbol.has(Flags.Extern) && site) return [risk(site, "An extern method is found in its library by its name")];
  const isLocal = isOfOneBody(symbol) || (symbol.kind === SymbolKind.Parameter && !symbol.container.name);
  const owner = symbol.kind === SymbolKind.NamedType || symbol.kind === SymbolKind.Namespace ? symbol : symbol.containingType;
  if (isLocal || !owner) return [];
  const word = new RegExp(
    `(?<![\\p{L}\\p{N}_])(?:[gs]et_)?(?:${names.map((name) => name.replace(/\W/g, ".")).join("|")})(?![\\p{L}\\p{N}_])`,
    "u",
  );
  return solution.documents.flatMap((document) => {
    const literal = word.test(document.text) ? literalMatching(word, document) : undefined;
    if (literal)
      return risk(
        literal,
        `A string has the name '${word.exec(document.text.slice(literal.start, literal.end))![0]}', and reflection may look for it`,
      );
    const shown = document.tree.names.has(owner.name) ? placeThatShows(symbol, document) : undefined;
    return shown ? risk(shown, `The name '${symbol.name}' may show at run time, through ToString, reflection or serialization`) : [];
  });
}

const LISTING =
  /\.\s*(?:(?:Get(?:Runtime)?|Declared|Find)(?:Member|Method|Field|Event|NestedType|Constructor|Propertie|Interface)s|GetConstructor|GetInterfaceMap)\b/;
const LISTING_TYPES = /\.\s*(?:Get(?:Exported)?Types|DefinedTypes|ExportedTypes)\b/;
const LOOKING_UP = /\.\s*(?:Get(?:Runtime|Declared)?(?:Member|Method|Field|Event|NestedType|Property)|InvokeMember)\s*\(/;
const SERIALIZING = /\.\s*(?:Des|S)erialize\w*\s*[(<]/;

/** The first use of reflection that may come upon a declaration which comes, goes or changes: by listing those of its type, or by its name. */
export function inspectionRisks({ names, owners }: Reach, solution: Solution): Difference[] {
  const isQuoted = (name: string, text: string): boolean => ['"', "_", "."].some((before) => text.includes(`${before}${name}"`));
  for (const document of names.size > 0 ? solution.documents : []) {
    const { path, text } = document;
    const risk = (call: RegExpExecArray, message: string): Difference[] => [
      { path, start: call.index, end: call.index + call[0].length, kind: "risk", message },
    ];
    const [listing, listingTypes, lookingUp, serializing] = [LISTING, LISTING_TYPES, LOOKING_UP, SERIALIZING].map((pattern) =>
      pattern.exec(text),
    );
    const sought = lookingUp && [...names].find((name) => isQuoted(name, text));
    if (lookingUp && sought) return risk(lookingUp, `Reflection may look for '${sought}', and then finds something else`);
    if (listingTypes && owners.has(OUTSIDE_TYPES))
      return risk(listingTypes, "Reflection may list the types of the assembly, and then finds others");
    for (const [name, isPublicData] of owners) {
      const call = listing ?? (isPublicData ? serializing : undefined);
      if (call && document.tree.names.has(name))
        return risk(call, `Reflection or serialization may list the members of '${name}', and then finds others`);
    }
  }
  return [];
}

const OF_AWAITERS = ["GetAwaiter", "IsCompleted", "GetResult"];

/** To await a `dynamic` value is to look these members up at run time, though no code spells them. */
export function dynamicAwaitRisks({ names }: Reach, solution: Solution): Difference[] {
  const name = OF_AWAITERS.find((each) => names.has(each));
  const document = name && solution.documents.find(({ text }) => /\bdynamic\b/.test(text) && /\bawait\b/.test(text));
  if (!document) return [];
  const start = document.text.search(/\bawait\b/);
  return [
    { path: document.path, start, end: start, kind: "risk", message: `An 'await' of a 'dynamic' value looks '${name}' up at run time` },
  ];
}

function literalMatching(word: RegExp, { tree, text }: Document): SyntaxNode | undefined {
  const reflects = REFLECTS.test(text);
  const matches = (node: SyntaxNode): boolean =>
    node.kind === SyntaxKind.StringLiteralExpression && word.test(text.slice(node.start, node.end));
  // The strings that the compiler reads as names are renamed too.
  const isInAttribute = (node: SyntaxNode): boolean => {
    const attribute = ancestorOfKind(node, SyntaxKind.Attribute);
    return attribute !== undefined && !/Caller|Null|Handler|Obsolete/.test(text.slice(attribute.name.start, attribute.name.end));
  };
  return nodesWithin(tree.root, matches).find((node) => reflects || isInAttribute(node));
}

function placeThatShows(symbol: CodeSymbol, { compilation, tree }: Document): SyntaxNode | undefined {
  let found: SyntaxNode | undefined;
  for (const unit of compilation.unitsIn(tree)) {
    checkpoint();
    const { root } = compilation.bind(unit);
    if (root) walkBound(root, (node) => !(found ??= shows(node, symbol) ? node.syntax : undefined));
    if (found) break;
  }
  return found;
}

function shows(node: BoundNode, symbol: CodeSymbol): boolean {
  const isPrinted = (value: BoundExpression | undefined): boolean => value !== undefined && printsName(unconverted(value), symbol);
  switch (node.kind) {
    case BoundKind.Interpolation:
      return isPrinted(node.value);
    case BoundKind.Binary:
      return node.type.special === SpecialType.String && [node.left, node.right].some(isPrinted);
    case BoundKind.PropertyAccess:
      return /^(?:Full|AssemblyQualified)?Name(?:space)?$/.test(node.property.name) && describes(node.receiver, symbol);
    case BoundKind.Dynamic:
      return symbol.kind === SymbolKind.Parameter && node.args.some(({ name }) => name === symbol.name);
    case BoundKind.Call: {
      const { method, receiver, args } = node;
      if (method.locations.length > 0) return false;
      if (method.name === "ToString") return isPrinted(receiver);
      if (LISTS_MEMBERS.test(method.name) && receiver?.kind === BoundKind.TypeOf)
        return receiver.operandType.definition === symbol.containingType;
      const isSerialized =
        isMember(symbol) &&
        symbol.kind !== SymbolKind.Method &&
        /Serializ/.test(method.name) &&
        symbol.accessibility === Accessibility.Public;
      if (isSerialized)
        return [...method.typeArguments, ...args.map(({ value }) => unconverted(value).type)].some((type) =>
          holds(type, symbol.containingType!),
        );
      const isEnumName = method.containingType?.special === SpecialType.Enum && /Name|Parse|Format/.test(method.name);
      if (isEnumName) return symbol.containingType?.typeKind === TypeKind.Enum;
      return /^(?:Write|Append|Format|Join|Concat|Log|ToString)/.test(method.name) && args.some(({ value }) => isPrinted(value));
    }
    default:
      return false;
  }
}

/** Whether the value is a `Type`, `MemberInfo` or `ParameterInfo` that may be the symbol's. */
function describes(value: BoundExpression | undefined, symbol: CodeSymbol): boolean {
  const type = value?.type;
  if (!type || type.locations.length > 0) return false;
  const isOfType = symbol.kind === SymbolKind.NamedType || symbol.kind === SymbolKind.TypeParameter || symbol.kind === SymbolKind.Namespace;
  if (value.kind === BoundKind.TypeOf) return isOfType && (value.operandType.isOpen || holds(value.operandType, symbol));
  if (type.special === SpecialType.Type) return isOfType;
  return (
    type.containingNamespace?.fullName === "System.Reflection" && (type.name === "ParameterInfo") === (symbol.kind === SymbolKind.Parameter)
  );
}

function printsName(value: BoundExpression, symbol: CodeSymbol): boolean {
  const { type } = value;
  if (!type || describes(value, symbol)) return type !== undefined;
  if (symbol.kind === SymbolKind.NamedType || symbol.kind === SymbolKind.Namespace)
    return holds(type, symbol) && !hasOwnText(type.stripped);
  const owner = symbol.containingType!;
  const isPositional = symbol.kind === SymbolKind.Parameter && symbol.container.has(Flags.PrimaryConstructor);
  const isListed =
    isPositional ||
    (symbol.accessibility === Accessibility.Public && (symbol.kind === SymbolKind.Field || symbol.kind === SymbolKind.Property));
  return isListed && (owner.typeKind === TypeKind.Enum || (owner.has(Flags.Record) && !hasOwnText(owner))) && holds(type, owner);
}

function holds(type: TypeSymbol | undefined, symbol: CodeSymbol): boolean {
  if (!type) return false;
  const isIt =
    symbol.kind === SymbolKind.Namespace
      ? type.locations.length > 0
      : type.definition === symbol || type.containingType?.definition === symbol;
  return isIt || partTypesOf(type).some((part) => holds(part, symbol));
}

/** Whether its `ToString` is not the one that gives its name. */
function hasOwnText(type: TypeSymbol): boolean {
  for (
    let current = type as NamedTypeSymbol | undefined;
    current?.kind === SymbolKind.NamedType && current.locations.length > 0;
    current = current.baseType
  )
    if (current.membersNamed("ToString").some((member) => member.has(Flags.Override) && !member.has(Flags.Implicit))) return true;
  return type.typeKind === TypeKind.Enum;
}
