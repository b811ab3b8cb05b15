/** The types that a lambda can become, and how messages refer to it. */

import type { Site } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";
import { isAnonymousFunction } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";

/** `D` for a delegate type `D` and for `Expression<D>`. */
export function delegateOf(type: TypeSymbol): NamedTypeSymbol | undefined {
  const inner = type.special === SpecialType.ExpressionT && type.kind === SymbolKind.NamedType ? type.typeArguments[0] : type;
  return inner.kind === SymbolKind.NamedType && inner.typeKind === TypeKind.Delegate ? inner : undefined;
}

export function nounOf(syntax: SyntaxNode): string {
  return syntax.kind === SyntaxKind.AnonymousMethodExpression ? "anonymous method" : "lambda";
}

/** A diagnostic about the whole function points at its `=>` or `delegate`. */
export function headOf(syntax: SyntaxNode): Site {
  if (!isAnonymousFunction(syntax)) return syntax;
  return syntax.kind === SyntaxKind.AnonymousMethodExpression ? syntax.delegateKeyword : syntax.arrowToken;
}
