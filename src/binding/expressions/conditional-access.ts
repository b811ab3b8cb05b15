/** `a?.b` and `a?[i]`. */

import { CannotBeMadeNullable } from "../../diagnostics/catalogue/expressions";
import { NoUnaryOperator } from "../../diagnostics/catalogue/operators";
import type { Sink } from "../../diagnostics/diagnostic";
import { nullableOf } from "../../symbols/generics/construction";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { ConditionalAccessExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundConditionalAccess } from "../bound/calls";
import type { BoundExpression } from "../bound/nodes";
import { recover, toNaturalType } from "../conversions/natural-type";
import { type Scope, ScopeKind } from "../scope";
import { badExpression, bindValue } from "./expression";
import { describeType, placeholderOf } from "./literals";

export function bindConditionalAccess(syntax: ConditionalAccessExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const receiver = bindNullableReceiver(syntax, scope, sink);
  const placeholder = placeholderOf(syntax.expression, receiver.type?.stripped ?? scope.core.unknown).withErrors(receiver.hasErrors);
  const inner = scope.nested(ScopeKind.Context, syntax.whenNotNull);
  inner.conditionalReceiver = placeholder;
  const written = bindValue(syntax.whenNotNull, inner, sink);
  const access = written.type ? written : recover(written, inner, sink);
  const type = written.type && liftedType(written.type, syntax, scope);
  if (!type && !written.hasErrors) sink.report(CannotBeMadeNullable, syntax.whenNotNull, describeType(written));
  return new BoundConditionalAccess(syntax, type ?? scope.core.unknown, receiver, placeholder, access).withErrors(access.hasErrors);
}

function bindNullableReceiver(syntax: ConditionalAccessExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const written = bindValue(syntax.expression, scope, sink);
  const isValue =
    written.type ||
    (written.kind !== BoundKind.MethodGroup && written.kind !== BoundKind.UnboundLambda && written.kind !== BoundKind.Literal);
  const receiver = isValue ? toNaturalType(written, scope, sink) : recover(written, scope, sink);
  const { type } = receiver;
  if (receiver.hasErrors || (isValue && type && (!type.isValueType || type.nullableUnderlying) && !type.isPointer)) return receiver;
  sink.report(NoUnaryOperator, syntax.operatorToken, "?", describeType(written));
  return badExpression(syntax.expression, scope, [receiver]);
}

/** Undefined for a type that has no nullable form, unless the result is not used. */
function liftedType(type: TypeSymbol, syntax: SyntaxNode, scope: Scope): TypeSymbol | undefined {
  if (type.isError || type.isVoid || type.isReferenceType || type.isPointer || type.nullableUnderlying) return type;
  if (type.isValueType && !type.mayBeRefLike) return nullableOf(type);
  return isResultUnused(syntax, scope) ? scope.core.void : undefined;
}

function isResultUnused(syntax: SyntaxNode, scope: Scope): boolean {
  const { parent } = syntax;
  switch (parent?.kind) {
    case SyntaxKind.ExpressionStatement:
      return true;
    case SyntaxKind.ForStatement:
      return parent.condition !== syntax;
    case SyntaxKind.ConditionalAccessExpression:
      return parent.whenNotNull === syntax && isResultUnused(parent, scope);
    case SyntaxKind.SimpleLambdaExpression:
    case SyntaxKind.ParenthesizedLambdaExpression:
    case SyntaxKind.ArrowExpressionClause: {
      const symbol = scope.function?.symbol;
      if (!symbol || scope.function?.inferredReturns) return true;
      return symbol.type.isVoid || (symbol.has(Flags.Async) && symbol.type.kind === SymbolKind.NamedType && symbol.type.arity === 0);
    }
    default:
      return false;
  }
}
