/** The operators `is` and `as`. */

import * as Errors from "../../diagnostics/catalogue/patterns";
import { NoBinaryOperator, NoUnaryOperator } from "../../diagnostics/catalogue/operators";
import { AlwaysNull } from "../../diagnostics/catalogue/suspicious";
import { Sink } from "../../diagnostics/diagnostic";
import { SymbolKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { isName } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { textOf } from "../../syntax/tree";
import { BoundKind } from "../bound/base";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import { BoundTypeTest } from "../bound/operators";
import { BoundIsPattern } from "../bound/patterns";
import { classifyBuiltIn } from "../conversions/classify";
import { type Conversion, ConversionKind, NO_CONVERSION } from "../conversions/conversion";
import { recover, toNaturalType } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { describeValue } from "../conversions/failures";
import { badExpression, bindValue } from "../expressions/expression";
import { bindType } from "../lookup/types";
import type { Scope } from "../scope";
import { bindConstantPattern } from "./constant-patterns";
import { checkIsPattern } from "./coverage";
import { bindPattern } from "./pattern";
import { canBeNull, Match, matchOfTypes, needsBoxedRefStruct } from "./type-tests";
import type * as Syntax from "../../syntax/nodes";

export function bindIsPattern(syntax: Syntax.IsPatternExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  let operand = bindOperand(syntax, syntax.expression, scope, sink);
  if (!operand.type || operand.type.isVoid) {
    if (!operand.hasErrors) sink.report(Errors.NothingToMatch, syntax.expression, describeValue(operand));
    operand = badExpression(syntax.expression, scope, [operand]);
  }
  return matching(syntax, operand, bindPattern(syntax.pattern, operand.type!, scope, sink), scope, sink);
}

function matching(syntax: Syntax.SyntaxNode, operand: BoundExpression, pattern: BoundPattern, scope: Scope, sink: Sink): BoundExpression {
  return new BoundIsPattern(syntax, scope.core.bool, operand, pattern, checkIsPattern(syntax, operand, pattern, sink));
}

function bindOperand(test: Syntax.SyntaxNode, syntax: Syntax.ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operand = bindValue(syntax, scope, sink);
  if (isFunction(operand)) {
    if (!operand.hasErrors) sink.report(Errors.TestOfFunction, test);
  } else if (operand.kind === BoundKind.Tuple && !operand.type) {
    sink.report(test.kind === SyntaxKind.AsExpression ? Errors.AsTypelessTuple : NoUnaryOperator, test, "is", describeValue(operand));
  } else {
    return toNaturalType(operand, scope, sink);
  }
  return badExpression(syntax, scope, [recover(operand, scope, sink)]);
}

/** `e is Name` tests a type where there is one of that name, and otherwise compares with a constant. */
export function bindIs(syntax: Syntax.BinaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operand = bindOperand(syntax, syntax.left, scope, sink);
  const right = syntax.right as Syntax.TypeSyntax;
  const asType = new Sink();
  const type = bindType(right, scope, asType);
  if (type.isError && isName(right)) {
    const asConstant = new Sink();
    const pattern = bindConstantPattern(right, right, operand.type ?? scope.core.unknown, scope, asConstant);
    if (pattern.kind === BoundKind.ConstantPattern && pattern.value.kind !== BoundKind.Bad) {
      requireFeature(Feature.PatternMatching, right, sink);
      sink.absorb(asConstant);
      return matching(syntax, operand, pattern, scope, sink);
    }
  }
  sink.absorb(asType);
  if (right.kind === SyntaxKind.IdentifierName && right.identifier.text === "_" && !type.isError)
    sink.report(Errors.UnderscoreIsType, right, type);
  if (isAnnotatedReference(right, type)) sink.report(Errors.IsNullableReference, right, type);
  else if (checkOperands(syntax, operand, type, sink)) warnOfKnownResult(syntax, operand, type, sink);
  return new BoundTypeTest(syntax, scope.core.bool, operand, type, conversionOf(operand, type), false);
}

export function isAnnotatedReference(syntax: Syntax.SyntaxNode, type: TypeSymbol): boolean {
  return syntax.kind === SyntaxKind.NullableType && !type.nullableUnderlying && !type.isError;
}

function conversionOf({ type: source }: BoundExpression, type: TypeSymbol): Conversion {
  return source ? classifyBuiltIn(source.isDynamic ? source.canonical : source, type.isDynamic ? type.canonical : type) : NO_CONVERSION;
}

/** Whether there is more to check. */
function checkOperands(syntax: Syntax.BinaryExpressionSyntax, operand: BoundExpression, type: TypeSymbol, sink: Sink): boolean {
  if (operand.hasErrors || type.containsError || operand.type?.containsError) return false;
  if (type.isStatic) sink.report(Errors.TestForStaticClass, syntax, type);
  if (type.isPointer || operand.type?.isPointer) sink.report(Errors.TestOfPointer, syntax);
  else if (!operand.type || !needsBoxedRefStruct(operand.type, type)) return true;
  else sink.report(NoBinaryOperator, syntax, textOf(syntax.operatorToken), operand.type, type);
  return false;
}

function warnOfKnownResult(syntax: Syntax.SyntaxNode, { type: source, constant }: BoundExpression, type: TypeSymbol, sink: Sink): void {
  if (type.isDynamic) sink.report(Errors.TestForDynamic, syntax);
  const match = source && constant !== null ? matchOfTypes(source, type) : Match.Never;
  if (match === Match.Never) sink.report(Errors.NeverOfType, syntax, type);
  else if (match === Match.Always && (constant !== undefined || !canBeNull(source!))) sink.report(Errors.AlwaysOfType, syntax, type);
}

export function bindAs(syntax: Syntax.BinaryExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operand = bindOperand(syntax, syntax.left, scope, sink);
  const type = bindType(syntax.right as Syntax.TypeSyntax, scope, sink);
  const conversion = conversionOf(operand, type);
  if (isAnnotatedReference(syntax.right, type)) {
    sink.report(Errors.AsNullableReference, syntax.right, type);
  } else if (!type.isReferenceType && !type.nullableUnderlying && !type.isError && !type.isPointer && !operand.hasErrors) {
    sink.report(type.kind === SymbolKind.TypeParameter ? Errors.AsTypeParameter : Errors.AsValueType, syntax, type);
  } else if (checkOperands(syntax, operand, type, sink) && operand.type) {
    checkAsConversion(syntax, operand.type, type, conversion, sink);
  }
  return new BoundTypeTest(syntax, type, operand, type, conversion, true);
}

function checkAsConversion(syntax: Syntax.SyntaxNode, source: TypeSymbol, type: TypeSymbol, { kind }: Conversion, sink: Sink): void {
  if (!source.isVoid && matchOfTypes(source, type) !== Match.Never) return;
  const isAllowed = kind === ConversionKind.ImplicitNullable || kind === ConversionKind.ExplicitNullable || source.isOpen || type.isOpen;
  if (isAllowed && !source.isVoid) sink.report(AlwaysNull, syntax, type);
  else sink.report(Errors.AsWithoutConversion, syntax, source, type);
}
