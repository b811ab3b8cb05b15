/** Binds `+ - ! ~`, `++` and `--`, and turns a value into a condition. */

import { ConstantAssignedInCondition, UnaryOperatorMisfit } from "../../diagnostics/catalogue/operators";
import type { Sink } from "../../diagnostics/diagnostic";
import { SpecialType } from "../../symbols/kinds";
import { isNumeric } from "../../symbols/special-types";
import { isAnonymousFunction } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { PostfixUnaryExpressionSyntax, PrefixUnaryExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundLiteral } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundIncrement, BoundUnary, UnaryOperator } from "../bound/operators";
import { foldUnary } from "../constants/folding";
import { classifyImplicit } from "../conversions/classify";
import { convert, recover, toNaturalType } from "../conversions/convert";
import { bindValue } from "../expressions/expression";
import { isVariable, Use } from "../expressions/value-checks";
import type { Scope } from "../scope";
import { incrementNames, UNARY_NAMES } from "./names";
import { isInError, isResultUsed, mayLackOperator, reportUnaryFailure, valueOfType } from "./operands";
import { reportVoidPointer, resolveUnary } from "./resolution";
import type { Signature } from "./signature";
import { checkOperatorUse, Lifting, OperatorSearch } from "./user-defined";

type WrittenOperator = UnaryOperator.Plus | UnaryOperator.Minus | UnaryOperator.Not | UnaryOperator.Complement;

export function bindUnary(syntax: PrefixUnaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operator = unaryOperatorOf(syntax.kind);
  const written = bindValue(syntax.operand, scope, sink);
  const isFunction = written.kind === BoundKind.MethodGroup || written.kind === BoundKind.UnboundLambda;
  const operand = written.type || isFunction ? written : toNaturalType(written, scope, sink);
  if (!isInError(operand)) {
    const least = operator === UnaryOperator.Minus ? leastInteger(syntax, operand, scope) : undefined;
    if (least) return least;
    if (operand.type && takesAsItIs(operator, operand)) {
      return foldUnary(new BoundUnary(syntax, operand.type, operator, operand, undefined, false, scope.isChecked), scope, sink);
    }
    const found = resolveUnary(operator, UNARY_NAMES[operator], operand, scope);
    if (found.length === 1 && operand.type) {
      const { operands, result, method, isLifted } = found[0];
      if (method) checkOperatorUse(method, [operand], syntax, scope, sink);
      const converted = convert(operand, operands[0], scope, sink);
      return foldUnary(new BoundUnary(syntax, result, operator, converted, method, isLifted, scope.isChecked), scope, sink);
    }
    reportUnaryFailure(syntax, operand, found, sink.withDoubt(mayLackOperator([operand], scope)));
  }
  return new BoundUnary(syntax, scope.core.unknown, operator, recover(operand, scope, sink), undefined, false, false);
}

function unaryOperatorOf(kind: SyntaxKind): WrittenOperator {
  if (kind === SyntaxKind.LogicalNotExpression) return UnaryOperator.Not;
  if (kind === SyntaxKind.UnaryMinusExpression) return UnaryOperator.Minus;
  return kind === SyntaxKind.BitwiseNotExpression ? UnaryOperator.Complement : UnaryOperator.Plus;
}

/** The common operands, which need no search. */
function takesAsItIs(operator: WrittenOperator, { type }: BoundExpression): boolean {
  if (type?.isDynamic) return true;
  const special = type?.special;
  if (operator === UnaryOperator.Not) return special === SpecialType.Boolean;
  if (special === SpecialType.Int32 || special === SpecialType.Int64) return true;
  return operator !== UnaryOperator.Complement && (special === SpecialType.Single || special === SpecialType.Double);
}

/** `-2147483648` is an `int`, though `2147483648` is not; likewise for `long`. */
function leastInteger(syntax: PrefixUnaryExpressionSyntax, { constant }: BoundExpression, scope: Scope): BoundExpression | undefined {
  if (syntax.operand.kind !== SyntaxKind.NumericLiteralExpression) return undefined;
  const { text } = syntax.operand.token;
  if (constant === 0x80000000n && !/[ul]/i.test(text)) return new BoundLiteral(syntax, scope.core.int).withConstant(-constant);
  if (constant !== 0x80000000_00000000n || /u/i.test(text)) return undefined;
  return new BoundLiteral(syntax, scope.core.get(SpecialType.Int64)).withConstant(-constant);
}

export function bindIncrement(
  syntax: PrefixUnaryExpressionSyntax | PostfixUnaryExpressionSyntax,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const operand = bindValue(syntax.operand, scope, sink, Use.ReadAssign);
  const { type } = operand;
  if (type && !isInError(operand)) {
    if (isNumeric(type.special) || type.isDynamic) return new BoundIncrement(syntax, type, operand, undefined, false, scope.isChecked);
    // An instance operator changes the object itself, so it cannot give the old value that `y = x++` needs.
    const isPostfix = syntax.kind === SyntaxKind.PostIncrementExpression || syntax.kind === SyntaxKind.PostDecrementExpression;
    const resolve = (mayBeInPlace: boolean): readonly Signature[] =>
      resolveUnary(undefined, incrementNames(syntax.kind), operand, scope, mayBeInPlace);
    // A lambda's body is bound before its delegate is known. Where it has no value to give, it can only be one that returns nothing.
    const isUsed = isResultUsed(syntax, scope) && !(isPostfix && isAnonymousFunction(syntax.parent!) && resolve(false).length === 0);
    const found = resolve(!isPostfix || !isUsed);
    if (found.length === 1) {
      const { result, method, isLifted } = found[0];
      if (method) checkOperatorUse(method, [operand], syntax, scope, sink);
      const isInPlace = method !== undefined && !method.isStatic;
      const hasErrors = !isInPlace && convert(valueOfType(result, syntax), type, scope, sink).hasErrors;
      const node = new BoundIncrement(syntax, isInPlace && !isUsed ? result : type, operand, method, isLifted, scope.isChecked);
      return node.withErrors(hasErrors || reportVoidPointer(found[0], syntax, sink));
    }
    const doubtful = sink.withDoubt(mayLackOperator([operand], scope));
    const couldBeInPlace = found.length === 0 && (!isPostfix || !isUsed) && isVariable(operand, scope, Use.Ref);
    const closest =
      couldBeInPlace && new OperatorSearch(incrementNames(syntax.kind), [operand], Lifting.None, scope).inPlace().closestInPlace();
    if (closest) doubtful.report(UnaryOperatorMisfit, syntax.operatorToken, type, closest);
    else reportUnaryFailure(syntax, operand, found, doubtful);
  }
  return new BoundIncrement(syntax, scope.core.unknown, recover(operand, scope, sink), undefined, false, false);
}

/** A `bool`: by an implicit conversion, or else by `operator true`. */
export function toCondition(value: BoundExpression, scope: Scope, sink: Sink): BoundExpression {
  const { bool } = scope.core;
  if (value.type === bool) {
    if (value.kind === BoundKind.Assignment && value.right.kind === BoundKind.Literal && typeof value.right.constant === "boolean") {
      sink.report(ConstantAssignedInCondition, value.syntax);
    }
    return value;
  }
  if (value.type?.isDynamic) return new BoundUnary(value.syntax, bool, UnaryOperator.True, value, undefined, false, false).asImplicit();
  const signature =
    isInError(value) || classifyImplicit(value, bool, scope).exists ? undefined : truthOperator(UnaryOperator.True, value, scope);
  if (!signature?.method) return convert(value, bool, scope, sink);
  checkOperatorUse(signature.method, [value], value.syntax, scope, sink);
  const operand = convert(value, signature.operands[0], scope, sink);
  return new BoundUnary(value.syntax, bool, UnaryOperator.True, operand, signature.method, false, false).asImplicit();
}

/** The `operator true` or `operator false` that takes the value. */
export function truthOperator(
  operator: UnaryOperator.True | UnaryOperator.False,
  value: BoundExpression,
  scope: Scope,
): Signature | undefined {
  const search = new OperatorSearch(UNARY_NAMES[operator], [value], Lifting.None, scope);
  const own = search.inOperandTypes();
  const found = own.length > 0 ? own : search.inExtensions();
  return found.length === 1 ? found[0] : undefined;
}
