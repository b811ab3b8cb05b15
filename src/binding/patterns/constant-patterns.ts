/** Patterns that compare with a constant: `42`, `null`, `Color.Red`, `> 0`. */

import { SuppressionMisplaced } from "../../diagnostics/catalogue/expressions";
import { ConstantExpected } from "../../diagnostics/catalogue/syntax";
import type { Sink } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { isNumeric } from "../../symbols/special-types";
import type { TypeSymbol } from "../../symbols/types";
import { skipParentheses } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ExpressionSyntax, RelationalPatternSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import { BinaryOperator } from "../bound/operators";
import { BoundConstantPattern, BoundRelationalPattern, BoundTypePattern } from "../bound/patterns";
import { classifyImplicit } from "../conversions/classify";
import { ConversionKind } from "../conversions/conversion";
import { convert, recover } from "../conversions/convert";
import { badExpression, bindExpression, bindValue } from "../expressions/expression";
import { checkConstantInterpolation } from "../expressions/interpolation";
import { checkValue, Use } from "../expressions/value-checks";
import type { Scope } from "../scope";
import { checkPatternType } from "./pattern";
import { canBeNull, canMatch } from "./type-tests";
import * as Errors from "../../diagnostics/catalogue/patterns";
import { NullToValueType } from "../../diagnostics/catalogue/conversions";

/** The parser cannot tell `case Circle:` from `case Limit:`, so this may turn out to be a type pattern. */
export function bindConstantPattern(
  syntax: SyntaxNode,
  expression: ExpressionSyntax,
  input: TypeSymbol,
  scope: Scope,
  sink: Sink,
): BoundPattern {
  const written = bindExpression(skipParentheses(expression), scope, sink);
  if (written.kind === BoundKind.TypeExpression) {
    if (!written.hasErrors) requireFeature(Feature.TypePatterns, expression, sink);
    const isValid = checkPatternType(expression, input, written.type, scope, sink);
    return new BoundTypePattern(syntax, input, written.type, false, undefined).withErrors(!isValid);
  }
  const value = toPatternConstant(checkValue(written, Use.Read, scope, sink), input, scope, sink);
  checkGenericNumber(syntax, input, value, sink);
  const narrowed = value.constant === null || value.hasErrors || isCharSpan(input) ? input : (value.type ?? input);
  return new BoundConstantPattern(syntax, input, narrowed, value).withErrors(value.hasErrors || value.constant === undefined);
}

export function bindRelationalPattern(syntax: RelationalPatternSyntax, input: TypeSymbol, scope: Scope, sink: Sink): BoundPattern {
  const value = toPatternConstant(bindValue(syntax.expression, scope, sink), input, scope, sink);
  checkGenericNumber(syntax, input, value, sink);
  const { operatorToken } = syntax;
  if (operatorToken.kind === SyntaxKind.EqualsEqualsToken) sink.report(Errors.EqualsInPattern, operatorToken);
  if (operatorToken.kind === SyntaxKind.ExclamationEqualsToken) sink.report(Errors.NotEqualsInPattern, operatorToken);
  const type = value.type ?? input;
  let isValid = !value.hasErrors && value.constant !== undefined && !input.isError;
  if (isValid && (value.constant === null || !isNumeric((type.enumUnderlying ?? type).special))) {
    sink.report(Errors.RelationalOnType, syntax, type);
    isValid = false;
  } else if (isValid && Number.isNaN(value.constant)) {
    sink.report(Errors.RelationalOnNaN, syntax.expression);
    isValid = false;
  }
  return new BoundRelationalPattern(syntax, input, type, operatorOf(syntax), value).withErrors(!isValid);
}

function operatorOf({ operatorToken }: RelationalPatternSyntax): BinaryOperator {
  switch (operatorToken.kind) {
    case SyntaxKind.LessThanToken:
      return BinaryOperator.Less;
    case SyntaxKind.LessThanEqualsToken:
      return BinaryOperator.LessOrEqual;
    case SyntaxKind.GreaterThanToken:
      return BinaryOperator.Greater;
    case SyntaxKind.GreaterThanEqualsToken:
      return BinaryOperator.GreaterOrEqual;
    default:
      return BinaryOperator.Equal;
  }
}

/** The constant as the input is compared with it: `1` is a `long` for a `long?`, and stays an `int` for an `object`. */
export function toPatternConstant(written: BoundExpression, input: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const { syntax } = written;
  if (written.kind === BoundKind.Default && !written.type) {
    sink.report(Errors.DefaultAsPattern, syntax);
    return badExpression(syntax, scope);
  }
  if (written.isSuppressed) sink.report(SuppressionMisplaced, syntax.parent);
  if (written.hasErrors || input.containsError) return recover(written, scope, sink);
  if (typeof written.constant === "string") checkConstantInterpolation(written, sink);
  const errorsBefore = sink.errorCount;
  const value =
    input.isOpen && written.constant !== undefined
      ? forOpenInput(written, input, scope, sink)
      : forClosedInput(written, input, scope, sink);
  if (value.constant === undefined && !value.hasErrors && sink.errorCount === errorsBefore) {
    const type = input.stripped;
    const isVague =
      type.canonical.special === SpecialType.Object || type.special === SpecialType.ValueType || type.kind === SymbolKind.TypeParameter;
    sink.report(isVague ? ConstantExpected : Errors.ConstantOfTypeExpected, syntax, type);
  }
  return value.withErrors(value.constant === undefined || sink.errorCount > errorsBefore);
}

function forOpenInput(value: BoundExpression, input: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const { syntax, type, constant } = value;
  const isTooNew = scope.env.languageVersion < Feature.RecursivePatterns.version;
  if (constant === null || !type) {
    if (!canBeNull(input)) {
      sink.report(NullToValueType, syntax, input);
      return value;
    }
    if (isTooNew && !input.isReferenceType && !input.isValueType) sink.report(Errors.OpenTypeConstantTooNew, syntax, input);
    return value;
  }
  if (!canMatch(input, type)) sink.report(Errors.PatternOfWrongType, syntax, input, type);
  else if (isTooNew) sink.report(Errors.OpenTypeConstantTooNew, syntax, input);
  return value;
}

/** `T` in `where T : INumberBase<T>` may be any kind of number, while the pattern `1` matches only an `int`. */
function checkGenericNumber(pattern: SyntaxNode, input: TypeSymbol, value: BoundExpression, sink: Sink): void {
  if (value.hasErrors || !value.type || !isNumeric(value.type.special) || value.type === input.stripped) return;
  const types = input.kind === SymbolKind.TypeParameter ? input.interfaces : [input, ...input.allInterfaces];
  if (types.some(({ name, containingNamespace }) => name === "INumberBase" && containingNamespace?.fullName === "System.Numerics")) {
    sink.report(Errors.NumberOnGenericMath, pattern, input);
  }
}

function forClosedInput(value: BoundExpression, input: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (value.type === input) return value;
  if (value.type?.special === SpecialType.String && isCharSpan(input)) {
    requireFeature(Feature.SpanCharConstantPattern, value.syntax, sink);
    if (value.constant === null) sink.report(Errors.NullSpanPattern, value.syntax, input);
    return value;
  }
  const conversion = classifyImplicit(value, input, scope);
  if (conversion.kind === ConversionKind.Boxing || conversion.kind === ConversionKind.ImplicitReference) return value;
  if (value.constant === null && conversion.exists && !conversion.isUserDefined) {
    if (input.isPointer) requireFeature(Feature.NullPointerConstantPattern, value.syntax, sink);
    return value;
  }
  return convert(value, conversion.exists && !value.type?.nullableUnderlying ? input.stripped : input, scope, sink);
}

function isCharSpan(type: TypeSymbol): boolean {
  const isSpan = type.special === SpecialType.Span || type.special === SpecialType.ReadOnlySpan;
  return isSpan && type.kind === SymbolKind.NamedType && type.typeArguments[0].special === SpecialType.Char;
}
