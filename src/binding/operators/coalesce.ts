/** Binds `a ?? b` and `a ??= b`. */

import type { Sink } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import type { AssignmentExpressionSyntax, BinaryExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { BoundCoalesce } from "../bound/operators";
import { classifyImplicit, isNullLiteral } from "../conversions/classify";
import { IDENTITY, NO_CONVERSION } from "../conversions/conversion";
import { convert, recover, toNaturalType } from "../conversions/convert";
import { bindValue } from "../expressions/expression";
import { Use } from "../expressions/value-checks";
import type { Scope } from "../scope";
import { isInError, type OperatorSyntax, reportBinaryFailure, valueOfType } from "./operands";

/** The type is that of the left side without its `?`, that of the left side, or that of the right: the first that takes both. */
export function bindCoalesce(syntax: BinaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const written = bindValue(syntax.left, scope, sink);
  const isFunction = written.kind === BoundKind.MethodGroup || written.kind === BoundKind.UnboundLambda;
  const left = written.type || isFunction ? written : toNaturalType(written, scope, sink);
  const right = bindValue(syntax.right, scope, sink);
  if (isInError(left) || isInError(right) || !mayBeNull(left)) return failedCoalesce(syntax, left, right, false, scope, sink);
  if (left.type?.kind === SymbolKind.TypeParameter && !left.type.isReferenceType) {
    requireFeature(Feature.UnconstrainedTypeParameterInCoalescing, syntax, sink);
  }

  const ownType = left.type && !right.type?.isDynamic ? typeThatTakes(right, left.type, scope) : undefined;
  if (ownType) return new BoundCoalesce(syntax, ownType, left, convert(right, ownType, scope, sink), IDENTITY, false);
  const present = left.type?.nullableUnderlying ? valueOfType(left.type.stripped, left.syntax) : left;
  const conversion = right.type ? classifyImplicit(present, right.type, scope) : NO_CONVERSION;
  if (right.type && conversion.exists) return new BoundCoalesce(syntax, right.type, left, right, conversion, false);
  return failedCoalesce(syntax, left, right, false, scope, sink);
}

export function bindCoalesceAssignment(syntax: AssignmentExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const left = bindValue(syntax.left, scope, sink, Use.ReadAssign);
  const right = bindValue(syntax.right, scope, sink);
  const type = left.type && !isInError(left) && !isInError(right) && mayBeNull(left) ? typeThatTakes(right, left.type, scope) : undefined;
  if (!type) return failedCoalesce(syntax, left, right, true, scope, sink);
  return new BoundCoalesce(syntax, type, left, convert(right, type, scope, sink), IDENTITY, true);
}

function mayBeNull(value: BoundExpression): boolean {
  const { type } = value;
  if (!type) return isNullLiteral(value);
  return type.nullableUnderlying !== undefined || (!type.isValueType && !type.isPointer);
}

function typeThatTakes(right: BoundExpression, leftType: TypeSymbol, scope: Scope): TypeSymbol | undefined {
  const underlying = leftType.nullableUnderlying;
  if (underlying && classifyImplicit(right, underlying, scope).exists) return underlying;
  return classifyImplicit(right, leftType, scope).exists ? leftType : undefined;
}

function failedCoalesce(
  syntax: OperatorSyntax,
  left: BoundExpression,
  right: BoundExpression,
  isAssignment: boolean,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  if (!isInError(left) && !isInError(right)) reportBinaryFailure(syntax, left, right, NONE, sink);
  const fallback = recover(right, scope, sink, left.type && [left.type]);
  return new BoundCoalesce(syntax, scope.core.unknown, recover(left, scope, sink), fallback, NO_CONVERSION, isAssignment);
}
