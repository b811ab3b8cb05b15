/** Binds `x += y` and its kin, subscriptions to events included. */

import type { Sink } from "../../diagnostics/diagnostic";
import { TypeKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { AssignmentExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundEventAccess } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BinaryOperator, BoundCompoundAssignment } from "../bound/operators";
import { classifyCastTypes, classifyImplicit, classifyImplicitTypes } from "../conversions/classify";
import { convert, recover } from "../conversions/convert";
import { convertPart } from "../conversions/failures";
import { bindExpression, bindValue } from "../expressions/expression";
import { checkValue, Use } from "../expressions/value-checks";
import type { Scope } from "../scope";
import { binaryOperatorOf, isShift } from "./names";
import { isDynamicOperand, isInError, isResultUsed, valueOfType } from "./operands";
import { convertOperand, reportVoidPointer, reportUnresolvedBinary, resolveBinary } from "./resolution";
import type { Signature } from "./signature";
import { checkOperatorUse } from "./user-defined";
import { ConversionNeedsCast } from "../../diagnostics/catalogue/conversions";

export function bindCompoundAssignment(syntax: AssignmentExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operator = binaryOperatorOf(syntax.kind)!;
  const target = bindExpression(syntax.left, scope, sink);
  if (target.kind === BoundKind.EventAccess && (operator === BinaryOperator.Add || operator === BinaryOperator.Subtract)) {
    return bindSubscription(syntax, operator, target, scope, sink);
  }
  const left = checkValue(target, Use.ReadAssign, scope, sink);
  const right = bindValue(syntax.right, scope, sink);
  const { type } = left;
  if (type && !isInError(left) && !isInError(right)) {
    const isDynamic = type.isDynamic || right.type?.isDynamic === true;
    if (isDynamic && isDynamicOperand(left) && isDynamicOperand(right) && operator !== BinaryOperator.UnsignedRightShift) {
      return new BoundCompoundAssignment(syntax, type, operator, left, right, undefined, false, scope.isChecked);
    }
    const found = isDynamic ? NONE : resolveBinary(operator, left, right, scope, true);
    if (found.length === 1) return applyCompound(syntax, found[0], left, type, right, scope, sink);
    if (type.typeKind === TypeKind.Delegate && (operator === BinaryOperator.Add || operator === BinaryOperator.Subtract)) {
      return new BoundCompoundAssignment(
        syntax,
        type,
        operator,
        left,
        convert(right, type, scope, sink),
        undefined,
        false,
        false,
      ).withErrors();
    }
    reportUnresolvedBinary(syntax, operator, left, right, found, scope, sink);
  }
  const value = recover(right, scope, sink, type && [type]);
  return new BoundCompoundAssignment(syntax, scope.core.unknown, operator, recover(left, scope, sink), value, undefined, false, false);
}

function applyCompound(
  syntax: AssignmentExpressionSyntax,
  signature: Signature,
  left: BoundExpression,
  type: TypeSymbol,
  right: BoundExpression,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const operator = binaryOperatorOf(syntax.kind)!;
  const { method, result, isLifted } = signature;
  if (method) checkOperatorUse(method, [left, right], syntax, scope, sink);
  const isInPlace = method !== undefined && !method.isStatic;
  const value = convertOperand(right, signature.operands[1], scope, sink);
  const fits = isInPlace || checkResultFits(syntax, signature, type, right, scope, sink);
  const resultType = isInPlace && !isResultUsed(syntax, scope) ? result : type;
  const node = new BoundCompoundAssignment(syntax, resultType, operator, left, value, method, isLifted, scope.isChecked);
  return node.withErrors(!fits || reportVoidPointer(signature, syntax, sink));
}

/** `b += 1` on a `byte` computes an `int` and casts it back, which a built-in operator may do when `b = 1` would be allowed. */
function checkResultFits(
  syntax: AssignmentExpressionSyntax,
  { result, method }: Signature,
  type: TypeSymbol,
  right: BoundExpression,
  scope: Scope,
  sink: Sink,
): boolean {
  if (result === type || classifyImplicitTypes(result, type, scope).exists) return true;
  let culprit = valueOfType(result, syntax);
  if (!method && classifyCastTypes(result, type, scope).exists) {
    if (isShift(binaryOperatorOf(syntax.kind)!) || classifyImplicit(right, type, scope).exists) return true;
    if (right.type) culprit = valueOfType(right.type, syntax).withConstant(right.constant);
  }
  convert(culprit, type, scope, sink);
  return false;
}

function bindSubscription(
  syntax: AssignmentExpressionSyntax,
  operator: BinaryOperator,
  target: BoundEventAccess,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const value = bindValue(syntax.right, scope, sink);
  const needsCast =
    value.type &&
    !isInError(value) &&
    !classifyImplicit(value, target.type, scope).exists &&
    classifyCastTypes(value.type, target.type, scope).exists;
  if (needsCast) sink.report(ConversionNeedsCast, syntax, value.type, target.type);
  const handler = needsCast ? value : convertPart(value, target.type, scope, sink, syntax);
  const accessor = operator === BinaryOperator.Add ? target.event.adder : target.event.remover;
  const node = new BoundCompoundAssignment(syntax, scope.core.void, operator, target, handler, accessor, false, false);
  return node.withErrors(target.hasErrors || handler.hasErrors || handler.type !== target.type);
}
