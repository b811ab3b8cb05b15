/** Sorts the symbols that have a name into those that a lookup can use, and those that only come close. */

import { Flags, MethodKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import { isType, type TypeSymbol } from "../../symbols/types";
import { treeOf } from "../../syntax/tree";
import { Failure } from "../bound/base";
import { type Scope, ScopeFlags } from "../scope";
import { isAccessible } from "./access";
import { LookupFlags, LookupResult, NOT_FOUND } from "./result";

/** Keeps the candidates that come closest. */
export function keepMostViable(
  candidates: readonly CodeSymbol[],
  arity: number,
  scope: Scope,
  flags: LookupFlags,
  throughType?: TypeSymbol,
): LookupResult {
  if (candidates.length === 0) return NOT_FOUND;
  let best = viabilityOf(candidates[0], arity, scope, flags, throughType);
  let kept: CodeSymbol[] | undefined;
  for (let index = 1; index < candidates.length; index++) {
    const failure = viabilityOf(candidates[index], arity, scope, flags, throughType);
    if (failure === best) kept?.push(candidates[index]);
    else if (failure < best) kept ??= candidates.slice(0, index);
    else {
      best = failure;
      kept = [candidates[index]];
    }
  }
  return best === Failure.NotFound ? NOT_FOUND : new LookupResult(kept ?? candidates, best);
}

/** Both results, as found in one place. */
export function mergeEqual(first: LookupResult, second: LookupResult): LookupResult {
  if (first.failure !== second.failure || second === NOT_FOUND) return first.orBetter(second);
  const added = second.symbols.filter((symbol) => !first.symbols.includes(symbol));
  return added.length === 0
    ? first
    : new LookupResult([...first.symbols, ...added], first.failure, first.scope, [...first.usings, ...second.usings]);
}

export function viabilityOf(symbol: CodeSymbol, arity: number, scope: Scope, flags: LookupFlags, throughType?: TypeSymbol): Failure {
  if (symbol.kind === SymbolKind.NamedType && symbol.has(Flags.FileLocal) && !isInSameFile(symbol, scope)) return Failure.NotFound;
  if (flags & LookupFlags.VirtualStatics && !(symbol.isStatic && symbol.has(Flags.Abstract | Flags.Virtual))) return Failure.NotFound;
  if (!fitsArity(symbol, arity)) return Failure.WrongArity;
  if (flags & LookupFlags.TypesAndNamespaces && !isTypeOrNamespace(symbol)) return Failure.NotATypeOrNamespace;
  if (scope.has(ScopeFlags.Cref))
    return symbol.assembly === scope.env.assembly || isAccessible(symbol, scope) || symbol.containingType
      ? Failure.None
      : Failure.Inaccessible;
  if (hasSpecialName(symbol) && !(flags & LookupFlags.SpecialNames)) return Failure.NotReferencable;
  if (flags & LookupFlags.MustBeInvocable && !mayBeInvoked(symbol)) return Failure.NotInvocable;
  return isAccessible(symbol, scope, throughType) ? Failure.None : Failure.Inaccessible;
}

/** Whether the scope is in the file that declares a `file` type. */
export function isInSameFile(type: NamedTypeSymbol, scope: Scope): boolean {
  let root = scope;
  while (root.parent) root = root.parent;
  const declaration = type.declarations.at(0);
  return declaration !== undefined && treeOf(declaration).root === root.syntax;
}

function fitsArity(symbol: CodeSymbol, arity: number): boolean {
  if (symbol.kind === SymbolKind.NamedType) return symbol.arity === arity;
  return arity === 0 || (symbol.kind === SymbolKind.Method && symbol.arity === arity);
}

export function isTypeOrNamespace(symbol: CodeSymbol): boolean {
  return isType(symbol) || symbol.kind === SymbolKind.Namespace || symbol.kind === SymbolKind.Alias;
}

/** An accessor or an operator. */
export function hasSpecialName(symbol: CodeSymbol): boolean {
  return (
    symbol.kind === SymbolKind.Method && symbol.methodKind >= MethodKind.UserDefinedOperator && symbol.methodKind <= MethodKind.EventRemove
  );
}

/** Only members are passed over: a local that cannot be called still hides a method. */
function mayBeInvoked(symbol: CodeSymbol): boolean {
  if (symbol.kind === SymbolKind.NamedType) return false;
  if (symbol.kind !== SymbolKind.Field && symbol.kind !== SymbolKind.Property) return true;
  const { typeKind } = symbol.type;
  return (
    typeKind === TypeKind.Delegate || typeKind === TypeKind.Dynamic || typeKind === TypeKind.FunctionPointer || typeKind === TypeKind.Error
  );
}

/** Methods and indexers, which stand beside others of their name and do not hide them. */
export function isOverloadable(symbol: CodeSymbol): boolean {
  return symbol.kind === SymbolKind.Method || (symbol.kind === SymbolKind.Property && symbol.has(Flags.Indexer));
}
