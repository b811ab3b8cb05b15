/** The scopes that declarations open. */

import { type Scope, ScopeFlags, ScopeKind } from "../scope";
import type { AttributeSyntax, SyntaxNode } from "../../syntax/nodes";
import { Flags, SymbolKind } from "../../symbols/kinds";
import { parametersOf } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";

/** A scope that belongs to `owner`, with `symbols` in it. Of two with one name, the first counts. */
export function ownedScope(
  owner: CodeSymbol,
  syntax: SyntaxNode,
  outer: Scope,
  symbols: readonly CodeSymbol[] = NONE,
  flags = ScopeFlags.None,
): Scope {
  const scope = outer.nested(symbols.length > 0 ? ScopeKind.Symbols : ScopeKind.Context, syntax);
  scope.owner = owner;
  scope.flags |= flags;
  if (owner.has(Flags.Unsafe) && owner.kind !== SymbolKind.NamedType) scope.flags |= ScopeFlags.Unsafe;
  if (symbols.length > 0) scope.symbols = new Map(symbols.toReversed().map((symbol) => [symbol.name, symbol]));
  return scope;
}

/** The arguments of an attribute on a method or on a parameter can pass the method's parameters to `nameof`. */
export function attributeScope(syntax: AttributeSyntax, owner: CodeSymbol, outer: Scope): Scope {
  const member = owner.kind === SymbolKind.Parameter || owner.kind === SymbolKind.TypeParameter ? owner.container : owner;
  const signature = member.kind === SymbolKind.NamedType ? (member.delegateInvoke ?? member) : member;
  const names = [...parametersOf(signature), ...(member.kind === SymbolKind.Method ? member.typeParameters : NONE)];
  const forNameOf = ownedScope(owner, syntax, outer, names, ScopeFlags.Signature);
  const scope = forNameOf.withFlags(ScopeFlags.AttributeArgument, ScopeFlags.Signature);
  scope.function = undefined;
  return scope;
}
