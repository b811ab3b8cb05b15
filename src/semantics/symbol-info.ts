/** The symbol that a bound node refers to, or why it has none. */

import { BoundKind, Failure } from "../binding/bound/base";
import type { BoundRange } from "../binding/bound/creations";
import type { BoundNode } from "../binding/bound/nodes";
import { UnaryOperator } from "../binding/bound/operators";
import { operatorSymbolOf } from "../binding/operators/builtin-symbols";
import { MethodKind, SymbolKind } from "../symbols/kinds";
import type { ErrorType, NamedTypeSymbol } from "../symbols/named-type";
import { type CodeSymbol, NONE } from "../symbols/symbol";
import { isType, type TypeSymbol } from "../symbols/types";

/** Why there are candidates and no symbol. */
export type CandidateReason = Exclude<keyof typeof Failure, "None"> | "MemberGroup" | "LateBound";

export interface SymbolInfo {
  readonly symbol: CodeSymbol | undefined;
  readonly candidates: readonly CodeSymbol[];
  readonly reason: CandidateReason | undefined;
}

/** For syntax that refers to nothing, such as a literal. */
export const NO_SYMBOL: SymbolInfo = { symbol: undefined, candidates: NONE, reason: undefined };

export function resolvedTo(symbol: CodeSymbol | undefined): SymbolInfo {
  if (!symbol) return NO_SYMBOL;
  return isType(symbol) && symbol.isError ? errorTypeInfo(symbol as ErrorType) : { symbol, candidates: NONE, reason: undefined };
}

export function unresolved(failure: Failure, candidates: readonly CodeSymbol[] = NONE): SymbolInfo {
  return { symbol: undefined, candidates, reason: failure === Failure.None ? undefined : (Failure[failure] as CandidateReason) };
}

function errorTypeInfo({ candidates = NONE, typeArguments }: ErrorType): SymbolInfo {
  const [first] = candidates;
  if (!first) return unresolved(Failure.NotFound);
  if (first.kind !== SymbolKind.NamedType) return unresolved(Failure.NotATypeOrNamespace, candidates);
  if (first.arity !== typeArguments.length) return unresolved(Failure.WrongArity, candidates);
  return unresolved(candidates.length > 1 ? Failure.Ambiguous : Failure.Inaccessible, candidates);
}

export function symbolInfoOf(node: BoundNode): SymbolInfo {
  switch (node.kind) {
    case BoundKind.Bad:
      return unresolved(node.reason, node.candidates);
    case BoundKind.MethodGroup:
      if (node.methods.length > 0) return { symbol: undefined, candidates: node.methods, reason: "MemberGroup" };
      return unresolved(node.lookup?.failure ?? Failure.NotFound, node.lookup?.symbols);
    case BoundKind.Dynamic:
      if (node.candidates.length === 1) return resolvedTo(node.candidates[0]);
      return { symbol: undefined, candidates: node.candidates, reason: "LateBound" };
    case BoundKind.ImplicitIndexerAccess:
    case BoundKind.ConditionalAccess:
      return symbolInfoOf(node.access);
    case BoundKind.TypeOrValue:
      return symbolInfoOf(node.value);
    default:
      return resolvedTo(symbolOf(node));
  }
}

function symbolOf(node: BoundNode): CodeSymbol | undefined {
  switch (node.kind) {
    case BoundKind.TypeExpression:
      return node.type;
    case BoundKind.Namespace:
      return node.namespace;
    case BoundKind.Local:
      return node.local;
    case BoundKind.Parameter:
      return node.parameter;
    case BoundKind.RangeVariable:
      return node.variable;
    case BoundKind.FieldAccess:
      return node.field;
    case BoundKind.PropertyAccess:
      return node.property;
    case BoundKind.EventAccess:
      return node.event;
    case BoundKind.Call:
      return node.method;
    case BoundKind.IndexerAccess:
      return node.indexer;
    case BoundKind.ObjectCreation:
    case BoundKind.Collection:
      return node.constructorMethod;
    case BoundKind.Lambda:
      return node.symbol;
    case BoundKind.Jump:
      return node.label;
    case BoundKind.Conversion:
      return node.conversion.isUserDefined ? node.conversion.method : undefined;
    case BoundKind.Range:
      return rangeMemberOf(node);
    case BoundKind.Unary:
      return node.operator === UnaryOperator.FromEnd ? constructorOfPair(node.type) : operatorSymbolOf(node);
    case BoundKind.Increment:
    case BoundKind.Binary:
    case BoundKind.CompoundAssignment:
      return operatorSymbolOf(node);
    default:
      return undefined;
  }
}

/** `a..b` creates a `Range`; `a..`, `..b` and `..` call its members. */
function rangeMemberOf({ type, left, right }: BoundRange): CodeSymbol | undefined {
  if (left && right) return constructorOfPair(type);
  return (type.stripped as NamedTypeSymbol).membersNamed(left ? "StartAt" : right ? "EndAt" : "get_All").at(0);
}

function constructorOfPair({ stripped }: TypeSymbol): CodeSymbol | undefined {
  return (stripped as NamedTypeSymbol).constructors.find(({ parameters }) => parameters.length === 2);
}

/** `int + int`. It has a signature to show, but no declaration and no id. */
export function isBuiltinOperator(symbol: CodeSymbol): boolean {
  return symbol.kind === SymbolKind.Method && symbol.methodKind === MethodKind.BuiltinOperator;
}

/** The type of a variable, field, property or event. */
export function variableTypeOf(symbol: CodeSymbol): TypeSymbol | undefined {
  switch (symbol.kind) {
    case SymbolKind.Local:
    case SymbolKind.Parameter:
    case SymbolKind.Field:
    case SymbolKind.Property:
    case SymbolKind.Event:
      return symbol.type;
    default:
      return undefined;
  }
}
