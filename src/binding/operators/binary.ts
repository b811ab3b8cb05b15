/** Binds binary operators, other than `??`, `is` and `as`. */

import { NegativeCastNeedsParentheses } from "../../diagnostics/catalogue/expressions";
import {
  DynamicConditionOperand,
  FunctionPointersCompared,
  ShortCircuitNeedsTrueAndFalse,
  ShortCircuitSignature,
} from "../../diagnostics/catalogue/operators";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import { sameType } from "../../symbols/types";
import { isBinaryExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { BinaryExpressionSyntax, ExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { BinaryOperator, BoundBinary, UnaryOperator } from "../bound/operators";
import { foldBinary } from "../constants/folding";
import { classifyImplicit, isNullLiteral } from "../conversions/classify";
import { recover } from "../conversions/convert";
import { toNaturalType } from "../conversions/natural-type";
import { bindExpression, bindValue } from "../expressions/expression";
import { checkValue, rejectNonValue, Use } from "../expressions/value-checks";
import type { Scope } from "../scope";
import { binaryOperatorOf, isComparison, isEquality, isShortCircuit } from "./names";
import { isDefaultLiteral, isDynamicOperand, isInError, reportBinaryFailure, valueOfType } from "./operands";
import { convertOperand, reportVoidPointer, reportUnresolvedBinary, resolveBinary } from "./resolution";
import type { Signature } from "./signature";
import { areTuples, bindTupleEquality } from "./tuple-equality";
import { truthOperator } from "./unary";
import { checkOperatorUse } from "./user-defined";

/** `a + b + c + ...` leans left and may be thousands long, so it is bound in a loop. */
export function bindBinary(syntax: BinaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  let innermost = syntax;
  while (isInChain(innermost.left)) innermost = innermost.left;
  let result = bindFirstOperand(innermost, scope, sink);
  for (let node = innermost; ; node = node.parent as BinaryExpressionSyntax) {
    result = applyBinary(node, result, bindValue(node.right, scope, sink), scope, sink);
    if (node === syntax) return result;
  }
}

/** `(Color)-1` is a subtraction to the parser. */
function bindFirstOperand(syntax: BinaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const { left } = syntax;
  if (syntax.kind !== SyntaxKind.SubtractExpression || left.kind !== SyntaxKind.ParenthesizedExpression)
    return bindValue(left, scope, sink);
  const inner = bindExpression(left.expression, scope, sink);
  if (inner.kind !== BoundKind.TypeExpression || inner.hasErrors) return checkValue(inner, Use.Read, scope, sink);
  sink.report(NegativeCastNeedsParentheses, syntax);
  return rejectNonValue(inner, scope, DISCARD);
}

function isInChain(syntax: ExpressionSyntax): syntax is BinaryExpressionSyntax {
  return isBinaryExpression(syntax) && binaryOperatorOf(syntax.kind) !== undefined;
}

/** Applies the operator of `syntax` to operands that are already bound. */
export function applyBinary(
  syntax: BinaryExpressionSyntax,
  left: BoundExpression,
  right: BoundExpression,
  scope: Scope,
  sink: Sink,
): BoundBinary {
  const operator = binaryOperatorOf(syntax.kind)!;
  if (isShortCircuit(operator) && (isDefaultLiteral(left) || isDefaultLiteral(right))) {
    return failedBinary(syntax, toNaturalType(left, scope, sink), toNaturalType(right, scope, sink), scope, sink);
  }
  if (isInError(left) || isInError(right)) return failedBinary(syntax, left, right, scope, sink);
  if (left.type?.isDynamic || right.type?.isDynamic) return dynamicBinary(syntax, operator, left, right, scope, sink);
  if (isEquality(operator)) {
    if (isNullLiteral(left) && isNullLiteral(right)) {
      return foldBinary(new BoundBinary(syntax, scope.core.bool, operator, left, right, undefined, false, false), scope, sink);
    }
    if (areTuples(left, right)) return bindTupleEquality(syntax, operator, left, right, scope, sink);
  }

  const found = resolveBinary(operator, left, right, scope);
  if (found.length !== 1) {
    reportUnresolvedBinary(syntax, operator, left, right, found, scope, sink);
    return failedBinary(syntax, left, right, scope, sink);
  }
  const signature = found[0];
  const { operands, result, method, isLifted } = signature;
  if (method) {
    checkOperatorUse(method, [left, right], syntax, scope, sink);
    if (isShortCircuit(operator) && !checkShortCircuit(syntax, signature, method, scope, sink)) {
      return failedBinary(syntax, left, right, scope, sink);
    }
  } else if (left.type?.kind === SymbolKind.FunctionPointerType && right.type?.kind === SymbolKind.FunctionPointerType) {
    sink.report(FunctionPointersCompared, syntax.operatorToken);
  }
  const first = convertOperand(left, operands[0], scope, sink);
  const second = convertOperand(right, operands[1], scope, sink);
  const node = new BoundBinary(syntax, result, operator, first, second, method, isLifted, scope.isChecked);
  return foldBinary(node.withErrors(first.hasErrors || second.hasErrors || reportVoidPointer(signature, syntax, sink)), scope, sink);
}

/** A comparison is a `bool` even when it fails. */
export function failedBinary(
  syntax: BinaryExpressionSyntax,
  left: BoundExpression,
  right: BoundExpression,
  scope: Scope,
  sink: Sink,
): BoundBinary {
  const operator = binaryOperatorOf(syntax.kind)!;
  const type = isComparison(operator) ? scope.core.bool : scope.core.unknown;
  return new BoundBinary(
    syntax,
    type,
    operator,
    recover(left, scope, sink),
    recover(right, scope, sink),
    undefined,
    false,
    false,
  ).withErrors();
}

/** `a && b` by `operator &` needs `T operator &(T, T)`, and operators true and false for `T`. */
function checkShortCircuit(syntax: BinaryExpressionSyntax, signature: Signature, method: MethodSymbol, scope: Scope, sink: Sink): boolean {
  const { operands, result } = signature;
  if (!operands.every((type) => sameType(type, result))) {
    sink.report(ShortCircuitSignature, syntax, method);
    return false;
  }
  const value = valueOfType(signature.isLifted && !method.isExtensionBlockMember ? result.stripped : result, syntax);
  const whenTrue = truthOperator(UnaryOperator.True, value, scope)?.method;
  const whenFalse = truthOperator(UnaryOperator.False, value, scope)?.method;
  if (!whenTrue || !whenFalse || (signature.isLifted && !truthOperator(UnaryOperator.True, valueOfType(result, syntax), scope))) {
    sink.report(ShortCircuitNeedsTrueAndFalse, syntax, method, method.containingType!);
    return false;
  }
  checkOperatorUse(binaryOperatorOf(syntax.kind) === BinaryOperator.ConditionalAnd ? whenFalse : whenTrue, [value], syntax, scope, sink);
  return true;
}

function dynamicBinary(
  syntax: BinaryExpressionSyntax,
  operator: BinaryOperator,
  left: BoundExpression,
  right: BoundExpression,
  scope: Scope,
  sink: Sink,
): BoundBinary {
  if (!isDynamicOperand(left) || !isDynamicOperand(right) || operator === BinaryOperator.UnsignedRightShift) {
    reportBinaryFailure(syntax, left, right, NONE, sink);
    return failedBinary(syntax, left, right, scope, sink);
  }
  const node = new BoundBinary(syntax, scope.core.dynamic, operator, left, right, undefined, false, scope.isChecked);
  if (!isShortCircuit(operator) || classifyImplicit(left, scope.core.bool, scope).exists) return node;
  const isAnd = operator === BinaryOperator.ConditionalAnd;
  if (truthOperator(isAnd ? UnaryOperator.False : UnaryOperator.True, left, scope)) return node;
  sink.report(DynamicConditionOperand, syntax.left, left.type ?? "null", isAnd ? "false" : "true");
  return node.withErrors();
}
