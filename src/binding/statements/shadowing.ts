/** A local name may not repeat one of an enclosing scope. Since C# 8, that stops at the edge of a lambda or local function. */

import { RangeVariableHidesOuter, RangeVariableNamedAsTypeParameter } from "../../diagnostics/catalogue/lambdas";
import { LocalHidesOuter, LocalNamedAsTypeParameter } from "../../diagnostics/catalogue/statements";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import { Feature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxToken } from "../../syntax/nodes";
import { type Scope, ScopeKind } from "../scope";

export const nestedFunctionsMayShadow = (scope: Scope): boolean =>
  scope.env.languageVersion >= Feature.NameShadowingInNestedFunctions.version;

/** Checks a name declared by `owner` against `outer` and the scopes around that. */
export function checkShadowing(identifier: SyntaxToken, owner: CodeSymbol, outer: Scope | undefined, sink: Sink): void {
  const hidden = outer && findHidden(identifier.text, owner, outer);
  if (!hidden) return;
  const isTypeParameter = hidden.kind === SymbolKind.TypeParameter;
  if (declaresRangeVariable(identifier)) {
    sink.report(isTypeParameter ? RangeVariableNamedAsTypeParameter : RangeVariableHidesOuter, identifier, identifier.text);
  } else {
    sink.report(isTypeParameter ? LocalNamedAsTypeParameter : LocalHidesOuter, identifier, identifier.text);
  }
}

function findHidden(name: string, owner: CodeSymbol, outer: Scope): CodeSymbol | undefined {
  const stopsAtFunction = nestedFunctionsMayShadow(outer);
  for (let scope: Scope | undefined = outer; scope && scope.kind !== ScopeKind.Type; scope = scope.parent) {
    if (stopsAtFunction && scope.owner !== owner) return undefined;
    const symbol = scope.symbols?.get(name);
    if (symbol) return belongsToType(symbol, owner) ? undefined : symbol;
  }
  return undefined;
}

/** A member may reuse the names of its type's type parameters and of the primary constructor's parameters. */
function belongsToType({ container }: CodeSymbol, owner: CodeSymbol): boolean {
  return (
    container !== owner && container !== undefined && (container.kind === SymbolKind.NamedType || container.has(Flags.PrimaryConstructor))
  );
}

function declaresRangeVariable({ parent }: SyntaxToken): boolean {
  switch (parent?.kind) {
    case SyntaxKind.FromClause:
    case SyntaxKind.LetClause:
    case SyntaxKind.JoinClause:
    case SyntaxKind.JoinIntoClause:
    case SyntaxKind.QueryContinuation:
      return true;
    default:
      return false;
  }
}
