/** A local name may not repeat one of an enclosing scope. Since C# 8, that stops at the edge of a lambda or local function. */

import { RangeVariableHidesOuter, RangeVariableNamedAsTypeParameter } from "../../diagnostics/catalogue/lambdas";
import { NameOfBlockTypeParameter, VariableNamedField } from "../../diagnostics/catalogue/members";
import { LocalHidesOuter, LocalNamedAsTypeParameter } from "../../diagnostics/catalogue/statements";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import { isMemberDeclaration } from "../../syntax/facts";
import { Feature, hasFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, isWithin } from "../../syntax/navigation";
import type { SyntaxToken } from "../../syntax/nodes";
import { type Scope, ScopeKind } from "../scope";

export const nestedFunctionsMayShadow = (scope: Scope): boolean =>
  scope.env.languageVersion >= Feature.NameShadowingInNestedFunctions.version;

/** Checks a name declared by `owner` against `outer` and the scopes around that. */
export function checkShadowing(identifier: SyntaxToken, owner: CodeSymbol, outer: Scope | undefined, sink: Sink): void {
  const { text } = identifier;
  checkNotFieldKeyword(identifier, sink);
  const hidden = (outer && findHidden(text, owner, outer)) ?? findInExtensionHead(text, owner);
  if (!hidden) return;
  const isRangeVariable = declaresRangeVariable(identifier);
  if (hidden.kind !== SymbolKind.TypeParameter) sink.report(isRangeVariable ? RangeVariableHidesOuter : LocalHidesOuter, identifier, text);
  else if (isRangeVariable) sink.report(RangeVariableNamedAsTypeParameter, identifier, text);
  else sink.report(hidden.container.kind === SymbolKind.Method ? LocalNamedAsTypeParameter : NameOfBlockTypeParameter, identifier, text);
}

export function checkNotFieldKeyword(identifier: SyntaxToken, sink: Sink): void {
  if (identifier.text === "field" && isFieldKeywordAt(identifier)) sink.report(VariableNamedField, identifier.parent);
}

function isFieldKeywordAt(identifier: SyntaxToken): boolean {
  const property = findAncestor(identifier, isMemberDeclaration);
  if (property?.kind !== SyntaxKind.PropertyDeclaration || identifier.contextualKind !== SyntaxKind.FieldKeyword) return false;
  return hasFeature(Feature.FieldKeyword, identifier) && !(property.initializer && isWithin(identifier, property.initializer));
}

/** Unlike those of a type, the names in the head of an extension block are as good as the member's own. */
function findInExtensionHead(name: string, { container }: CodeSymbol): CodeSymbol | undefined {
  if (container?.kind !== SymbolKind.NamedType || container.typeKind !== TypeKind.Extension || name === "") return undefined;
  return [container.extensionParameter, ...container.typeParameters].find((symbol) => symbol?.name === name);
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
