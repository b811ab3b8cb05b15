/** Narrows a search before anything is bound: first to the files that have a name or a construct, then to the bodies. */

import type { SemanticModel } from "../../semantics/semantic-model";
import { checkpoint } from "../../symbols/cancellation";
import { accessorsOf } from "../../symbols/inheritance";
import { SymbolKind, SpecialType } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { CONSTRUCTOR_NAME, INDEXER_NAME } from "../../symbols/named-type";
import type { CodeUnit } from "../../binding/symbols/code-unit";
import { unqualifiedName } from "../../binding/symbols/members/explicit-interface";
import { NONE } from "../../symbols/symbol";
import { docCommentAt } from "../../syntax/doc-comments";
import { isCref, isSimpleName, isTypeSyntax } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { tokenAtOrAfter, walk } from "../../syntax/navigation";
import type { PredefinedTypeSyntax, SimpleNameSyntax, SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import { isReservedKeyword, keywordKind, tokenText } from "../../syntax/token-text";
import { type SyntaxTree, Uses } from "../../syntax/tree";
import type { TextSpan } from "../../text/source-text";

export interface Clues {
  /** How a use may be spelled. */
  readonly names: readonly string[];
  /** The symbol's own name, where that is no spelling: `.ctor`, `this[]`, `op_Addition`. */
  readonly symbolName: string | undefined;
  /** The constructs that may use it without a name. */
  readonly uses: Uses;
  /** Matches in every body that may hold a use. Undefined when any body may. */
  readonly pattern: RegExp | undefined;
}

/** The members that the language calls by a pattern, with the constructs that do so and a piece of their text. */
const PATTERN_MEMBERS: readonly (readonly [names: RegExp, uses: Uses, text: string])[] = [
  [/^(?:Get(?:Async)?Enumerator|MoveNext(?:Async)?|Current)$/, Uses.ForEach | Uses.CollectionInitializer, "foreach|\\.\\."],
  [/^Dispose(?:Async)?$/, Uses.Using | Uses.ForEach, "using|foreach"],
  [/^(?:GetAwaiter|GetResult|IsCompleted)$/, Uses.Await, "await"],
  [/^Deconstruct$/, Uses.Deconstruction, "\\("],
  [/^Add$/, Uses.CollectionInitializer, "new|\\["],
  [/^(?:Length|Count|Slice|this\[\])$/, Uses.Indexer, "\\["],
  [/^(?:Select|SelectMany|Where|Join|GroupJoin|GroupBy|Cast|(?:Order|Then)By(?:Descending)?)$/, Uses.Query, "from"],
];

/** These may be used by any expression at all. */
const CALLED_ANYWHERE = /^(?:op_|Invoke$|Append(?:Literal|Formatted)$|GetPinnableReference$)/;

/** `new()`, `: this()` and `: base()` */
export const NAMELESS_CONSTRUCTIONS: Clues = {
  names: NONE,
  symbolName: CONSTRUCTOR_NAME,
  uses: Uses.ImplicitCreation | Uses.ConstructorInitializer,
  pattern: /(?:new|this|base)\s*\(/g,
};

export function cluesForNames(names: readonly string[]): Clues {
  return { names, symbolName: undefined, uses: Uses.None, pattern: patternOf(names) };
}

export function cluesForNamedArgument(name: string): Clues {
  return { ...cluesForNames([name]), pattern: new RegExp(`${escaped(name)}\\s*[:/]|\\\\[uU]`, "g") };
}

export function cluesFor(member: MemberSymbol): Clues {
  const symbolName = unqualifiedName(member);
  if (symbolName === CONSTRUCTOR_NAME) {
    const { name } = member.containingType!;
    const names = [name, name.replace(/(?<=.)Attribute$/, "")];
    const uses = Uses.ImplicitCreation | Uses.ConstructorInitializer | Uses.CollectionInitializer;
    return { names, symbolName, uses, pattern: undefined };
  }
  if (CALLED_ANYWHERE.test(symbolName)) return { names: [symbolName, "operator"], symbolName, uses: ANY_FILE, pattern: undefined };
  const accessors = member.isExtensionBlockMember ? accessorsOf(member).map(({ name }) => name) : NONE;
  const names = [symbolName === INDEXER_NAME ? "this" : symbolName, ...accessors];
  if (mayBuildCollections(member)) return { names, symbolName, uses: Uses.CollectionInitializer, pattern: patternOf(names, "\\[") };
  const [, uses = Uses.None, text] = PATTERN_MEMBERS.find(([pattern]) => pattern.test(symbolName)) ?? [];
  return { names, symbolName, uses, pattern: patternOf(names, text) };
}

/** A `CollectionBuilder` attribute anywhere may name a static method that takes one span. */
function mayBuildCollections(member: MemberSymbol): boolean {
  const takesOne = member.kind === SymbolKind.Method && member.isStatic && member.parameters.length === 1;
  return takesOne && member.parameters[0].type.special === SpecialType.ReadOnlySpan;
}

const ANY_FILE = -1 as Uses;

const escaped = (name: string): string => name.replace(/[^\p{L}\p{N}_]/gu, (mark) => (mark < "\x7f" ? `\\${mark}` : mark));

/** A name may be written with a `\u` escape, so any such escape is a clue as well. */
function patternOf(names: readonly string[], construct?: string): RegExp {
  return new RegExp(`(?<!\\w)(?:${names.map(escaped).join("|")})(?!\\w)|\\\\[uU]${construct ? `|${construct}` : ""}`, "g");
}

/** In ascending order. */
function matchesIn(text: string, pattern: RegExp, { start, end }: TextSpan): number[] {
  const offsets: number[] = [];
  pattern.lastIndex = start;
  for (let match = pattern.exec(text); match && match.index < end; match = pattern.exec(text)) offsets.push(match.index);
  return offsets;
}

function holdsAny({ start, end }: TextSpan, offsets: readonly number[]): boolean {
  let low = 0;
  for (let high = offsets.length; low < high;) {
    const middle = (low + high) >> 1;
    if (offsets[middle] < start) low = middle + 1;
    else high = middle;
  }
  return low < offsets.length && offsets[low] < end;
}

const wholeOf = (tree: SyntaxTree): TextSpan => ({ start: 0, end: tree.text.length });

/** A body whose uses are listed already costs less to search than to rule out. */
export function unitsToSearch({ tree, compilation }: SemanticModel, { names, uses, pattern }: Clues): readonly CodeUnit[] {
  if (uses !== ANY_FILE && (tree.uses & uses) === 0 && !names.some((name) => tree.names.has(name))) return NONE;
  checkpoint();
  const units = compilation.unitsIn(tree);
  if (!pattern) return units;
  let offsets: number[] | undefined;
  return units.filter(
    (unit) => compilation.knowsUsesIn(unit) || holdsAny(unit.declaration, (offsets ??= matchesIn(tree.text, pattern, wholeOf(tree)))),
  );
}

export type Spelling = SimpleNameSyntax | PredefinedTypeSyntax;

/** The names with one of these spellings, in code and in doc comments. */
export function namesIn(tree: SyntaxTree, clues: Clues, span = wholeOf(tree)): Spelling[] {
  const isInCode = clues.names.some((name) => tree.names.has(name) || isReservedKeyword(keywordKind(name)));
  const offsets = isInCode ? matchesIn(tree.text, clues.pattern!, span) : NONE;
  const found: Spelling[] = [];
  const visit = (node: SyntaxNode): boolean => {
    if (!holdsAny(node, offsets)) return false;
    if (isSimpleName(node) ? clues.names.includes(node.identifier.text) : node.kind === SyntaxKind.PredefinedType)
      found.push(node as Spelling);
    return true;
  };
  if (offsets.length > 0) walk(tree.root, visit);
  for (const { parent } of tokensInComments(tree, clues, span))
    if (isSimpleName(parent!) || parent!.kind === SyntaxKind.PredefinedType) found.push(parent as Spelling);
  return found;
}

/** The tokens with one of these spellings in a `cref` or a `name` attribute. */
export function tokensInComments(tree: SyntaxTree, { names }: Clues, span = wholeOf(tree)): SyntaxToken[] {
  if ((tree.uses & Uses.DocumentationComment) === 0) return [];
  const tokens: SyntaxToken[] = [];
  const { text } = tree;
  for (const name of new Set(names)) {
    for (let at = text.indexOf(name, span.start); name && at >= 0 && at < span.end; at = text.indexOf(name, at + name.length)) {
      const comment = isInAttributeValue(text, at) && !/\w/.test(text[at + name.length] ?? "") ? docCommentAt(tree, at) : undefined;
      const token = comment && tokenAtOrAfter(comment, at);
      const spelled = token && token.start <= at && (token.text || tokenText(token.kind)) === name;
      if (spelled && (isTypeSyntax(token.parent!) || isCref(token.parent!))) tokens.push(token);
    }
  }
  return tokens;
}

/** Longer than any real cref. It keeps the look back short in a file that is all one line. */
const MAX_CREF_LENGTH = 1000;

function isInAttributeValue(text: string, offset: number): boolean {
  for (let index = offset - 1; index > 0 && index > offset - MAX_CREF_LENGTH; index--) {
    const character = text[index];
    if (character === '"' || character === "'") return /(?:cref|name)\s*=\s*$/.test(text.slice(Math.max(index - 12, 0), index));
    if (character === ";" && text[index - 1] !== "t") return false;
    if (character === "\n" && !/^\s*(?:\/\/\/|\*)/.test(text.slice(index, index + 80))) return false;
  }
  return false;
}
