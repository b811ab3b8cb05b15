/** Puts the likely items first: by how near they are declared, by the type that is expected, and by what the project uses. */

import { enclosingMember } from "../../binding/expressions/receivers";
import { type Scope, ScopeKind } from "../../binding/scope";
import { conditionalReceiverOf, simpleNameOf } from "../../syntax/name-syntax";
import { variableTypeOf } from "../../semantics/symbol-info";
import type { NamespaceSymbol } from "../../symbols/assembly";
import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { firstToken, previousToken } from "../../syntax/navigation";
import type { SwitchStatementSyntax, SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import type { Caret } from "./caret";
import { Echoes } from "./echoes";
import { expectedTypesAfter, fitsAny } from "./expected-types";
import type { Receiver } from "./members";
import { CaretKind } from "./place";
import { NameCounts, wordsNear } from "./usage";

export type Ranking = (symbol: CodeSymbol) => number;

const FITS_EXPECTED_TYPE = 2;
const VOID_AS_A_VALUE = -4;
const INHERITED = -0.5;
const EXTENSION = -1.5;
const FROM_OBJECT = -2.5;
const HANDLED_ALREADY = -10;

/** What people mostly want of the library's types, for a project too young to tell. */
const EVERYDAY_MEMBERS = new Set(
  `Add Any Append Clear Contains Count Equals First FirstOrDefault Keys Length OrderBy Ordinal OrdinalIgnoreCase Remove Replace Select
  Split StartsWith Substring Sum ToArray ToList ToString Trim TryGetValue Value Values Where WriteLine`.split(/\s+/),
);

export function memberRanking(container: NamespaceSymbol | TypeSymbol, { syntax, access }: Receiver, caret: Caret): Ranking {
  const before = previousToken(startOfChain(access));
  const fitOf = typeRanking(expectedTypesAfter(before, caret.model), needsValueAfter(before));
  const usage = new NameCounts(caret.model, simpleNameOf(syntax)?.identifier.text, caret.wordStart);
  const handled = namesInCasesBeside(before, caret.wordStart);
  const echoes = new Echoes(caret.model.tree, before?.end ?? 0, enclosingMember(caret.scope).name);
  let [name, used, echo] = ["", 0, 0];
  return (symbol) => {
    // Overloads come one after the other.
    if (symbol.name !== name) {
      name = symbol.name;
      used = usage.scoreOf(name) + (EVERYDAY_MEMBERS.has(name) ? 1 : 0);
      echo = echoes.scoreOf(name);
    }
    if (handled.has(name)) return HANDLED_ALREADY;
    return originScore(symbol, container) + fitOf(symbol) + used + (echo === 0 || isFromObject(symbol) ? 0 : echo);
  };
}

/** Where a case of a `switch` begins after `before`: the members that its other cases name. */
function namesInCasesBeside(before: SyntaxToken | undefined, caret: number): ReadonlySet<string> {
  let holder = before?.parent;
  while (holder?.kind === SyntaxKind.OrPattern) holder = previousToken(holder)?.parent;
  const names = new Set<string>();
  const add = (node: SyntaxNode): void => {
    if (node.kind === SyntaxKind.OrPattern) [node.left, node.right].forEach(add);
    else if (node.kind === SyntaxKind.ConstantPattern) add(node.expression);
    else if (node.kind === SyntaxKind.SimpleMemberAccessExpression && node.name.start !== caret) names.add(node.name.identifier.text);
  };
  if (holder?.kind === SyntaxKind.SwitchExpression) {
    for (const arm of holder.arms) if (!arm.whenClause) add(arm.pattern);
  } else if (holder?.parent?.kind === SyntaxKind.SwitchSection && "keyword" in holder && before?.kind !== SyntaxKind.ColonToken) {
    for (const label of (holder.parent.parent as SwitchStatementSyntax).sections.flatMap(({ labels }) => labels)) {
      if (label.kind === SyntaxKind.CaseSwitchLabel) add(label.value);
      else if (label.kind === SyntaxKind.CasePatternSwitchLabel && !label.whenClause) add(label.pattern);
    }
  }
  return names;
}

/** `a?.b.c` starts at `a`, although the node for `.b.c` does not. */
function startOfChain(access: SyntaxNode): SyntaxNode {
  let node = access;
  for (let first = firstToken(node); first?.parent?.kind === SyntaxKind.MemberBindingExpression; first = firstToken(node)) {
    const receiver = conditionalReceiverOf(first.parent);
    if (receiver.start >= node.start) break;
    node = receiver;
  }
  return node;
}

function needsValueAfter(token: SyntaxToken | undefined): boolean {
  switch (token?.kind) {
    case undefined:
    case SyntaxKind.SemicolonToken:
    case SyntaxKind.CloseBraceToken:
    case SyntaxKind.CloseParenToken:
    case SyntaxKind.EqualsGreaterThanToken:
    case SyntaxKind.ElseKeyword:
    case SyntaxKind.ColonToken:
      return false;
    default:
      return token!.parent?.kind !== SyntaxKind.Block;
  }
}

function originScore(symbol: CodeSymbol, container: NamespaceSymbol | TypeSymbol): number {
  if (container.kind === SymbolKind.Namespace) return 0;
  if (symbol.has(Flags.Extension) || symbol.containingType?.typeKind === TypeKind.Extension) return EXTENSION;
  if (isFromObject(symbol)) return FROM_OBJECT;
  return symbol.containingType?.definition === container.definition ? 0 : INHERITED;
}

const isFromObject = (symbol: CodeSymbol): boolean =>
  symbol.kind === SymbolKind.Method && symbol.definition.type.core.object.membersNamed(symbol.name).length > 0;

function typeRanking(expected: readonly TypeSymbol[], needsValue: boolean): Ranking {
  const takesMethod = expected.some((type) => type.delegateInvoke);
  return (symbol) => {
    if (expected.length === 0 && !needsValue) return 0;
    // No type argument makes a method return nothing, so putting them in can wait until a type is expected.
    const type = symbol.kind === SymbolKind.Method ? (expected.length > 0 ? symbol : symbol.definition).type : variableTypeOf(symbol);
    if (!type) return 0;
    if (type.isVoid) return takesMethod ? 0 : VOID_AS_A_VALUE;
    return fitsAny(type, expected) ? FITS_EXPECTED_TYPE : 0;
  };
}

/** For a simple name. Locals come first, then members, keywords, the project's types, and the library's. */
export function nameRanking(place: CaretKind, caret: Caret): (symbol: CodeSymbol, foundIn: Scope | undefined) => number {
  const wantsValue = place === CaretKind.Expression || place === CaretKind.Pattern;
  const expected = wantsValue || place === CaretKind.CreatedType ? expectedTypesAfter(caret.before, caret.model) : NONE;
  const fitOf = typeRanking(expected, wantsValue);
  const mentions = wordsNear(caret.model.tree, caret.wordStart);
  return (symbol, foundIn) => {
    const familiarity = Math.log1p(mentions.get(symbol.name) ?? 0);
    if (symbol.kind === SymbolKind.Namespace) return familiarity - 1;
    if (symbol.kind !== SymbolKind.NamedType) return nearness(symbol, foundIn) + familiarity + 2 * fitOf(symbol);
    return (symbol.locations.length > 0 ? 1.5 : 0) + familiarity + expectedTypeScore(symbol, expected, place);
  };
}

function nearness(symbol: CodeSymbol, foundIn: Scope | undefined): number {
  if (foundIn?.kind === ScopeKind.Symbols) return symbol.kind === SymbolKind.TypeParameter ? 3 : 6;
  if (foundIn?.kind !== ScopeKind.Type) return 1.5;
  return 4 + originScore(symbol, foundIn.type!);
}

/** After `new`, the expected type and then those that derive from it. Elsewhere an expected enum, whose members come next. */
function expectedTypeScore(type: NamedTypeSymbol, expected: readonly TypeSymbol[], place: CaretKind): number {
  if (place === CaretKind.BaseType && type.has(Flags.Sealed | Flags.Static)) return -10;
  if (place === CaretKind.CreatedType && type.has(Flags.Abstract | Flags.Static)) return -3;
  if (expected.length === 0) return 0;
  const isExpected = expected.some((each) => each.stripped.definition === type.definition);
  if (place !== CaretKind.CreatedType) return isExpected ? (type.typeKind === TypeKind.Enum ? 10 : 2) : 0;
  return isExpected ? 12 : fitsAny(type, expected) ? 6 : 0;
}
