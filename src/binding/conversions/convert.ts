/** Builds the bound node of a conversion, and finishes the expressions that were waiting for a type. */

import {
  AmbiguousUserConversion,
  CastToStaticClass,
  InlineArrayNotVariable,
  InlineArrayNotWritable,
  LockConverted,
  MethodConvertedToObject,
  MethodIsNotAValue,
  NullToValueType,
  TupleNameIgnored,
} from "../../diagnostics/catalogue/conversions";
import type { Sink } from "../../diagnostics/diagnostic";
import type { Constant } from "../../symbols/constant";
import { construct, tupleOf } from "../../symbols/generics/construction";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { CastExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundTuple, BoundArrayCreation } from "../bound/creations";
import { BoundDefault } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundAddressOf, BoundConversion } from "../bound/operators";
import { defaultConstantOf, foldConversion } from "../constants/conversions";
import { convertCollection } from "../expressions/creations/collections";
import { convertConditional } from "../expressions/conditional";
import { bindValue } from "../expressions/expression";
import { convertToHandler } from "../expressions/interpolation";
import { convertCreation } from "../expressions/creations/object-creation";
import { isVariable, Use } from "../expressions/value-checks";
import { convertLambda } from "../lambdas/lambda";
import { bindType } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import { convertSwitchExpression } from "../patterns/switch-expression";
import type { Scope } from "../scope";
import { classifyCast, classifyImplicit } from "./classify";
import { type Conversion, ConversionKind, NO_CONVERSION } from "./conversion";
import { addressedGroup, functionTypeOf, isExpressionBase } from "./delegates";
import { failCast, failConversion } from "./failures";
import { convertMethodGroup } from "./method-groups";
import { recover } from "./natural-type";

export { recover, toNaturalType } from "./natural-type";

/** Converts implicitly, or reports why that cannot be done. The result has the target type either way. */
export function convert(source: BoundExpression, target: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (source.type === target) return source;
  return applyConversion(source, classifyImplicit(source, target, scope), target, scope, sink);
}

export function bindCast(syntax: CastExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const operand = bindValue(syntax.expression, scope, sink);
  const target = bindType(syntax.type, scope, sink);
  if (!target.isStatic || operand.hasErrors)
    return applyConversion(operand, classifyCast(operand, target, scope), target, scope, sink, syntax);
  sink.report(CastToStaticClass, syntax, target);
  return new BoundConversion(syntax, target, recover(operand, scope, sink), NO_CONVERSION, true, false).withErrors();
}

/** Carries out a conversion that was classified before. One that does not exist is reported. */
export function applyConversion(
  source: BoundExpression,
  conversion: Conversion,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  castSyntax?: SyntaxNode,
): BoundExpression {
  if (source.type === target && !castSyntax) return source;
  const syntax = castSyntax ?? source.syntax;
  const errorsBefore = sink.errorCount;
  let operand: BoundExpression;
  if (conversion.exists) operand = prepareOperand(source, conversion, target, scope, sink, castSyntax);
  else operand = castSyntax ? failCast(source, target, castSyntax, scope, sink) : failConversion(source, target, scope, sink);

  const result = new BoundConversion(syntax, target, operand, conversion, castSyntax !== undefined, scope.isChecked);
  result.isImplicit = !castSyntax;
  result.isSuppressed = source.isSuppressed && !castSyntax;
  if (operand.constant !== undefined) result.constant = constantAfter(operand, conversion, target, syntax, scope, sink);
  const hasFailed = !conversion.exists || (sink.errorCount > errorsBefore && operand.kind !== BoundKind.Lambda);
  return result.withErrors(hasFailed || source.hasErrors);
}

/** Gives the operand its final form, and checks what the mere existence of the conversion does not settle. */
function prepareOperand(
  source: BoundExpression,
  conversion: Conversion,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  castSyntax: SyntaxNode | undefined,
): BoundExpression {
  switch (conversion.kind) {
    case ConversionKind.Identity:
      if (source.kind === BoundKind.Tuple) reportIgnoredNames(source, target, sink);
      return source;
    case ConversionKind.ImplicitNullable:
    case ConversionKind.ExplicitNullable:
      if (source.type?.special === SpecialType.Nullable || source.type === target.stripped) return source;
      return source.kind === BoundKind.Tuple || !source.type || source.constant !== undefined
        ? applyInner(source, conversion.nested[0], target.stripped, scope, sink, castSyntax)
        : source;
    case ConversionKind.ImplicitTupleLiteral:
    case ConversionKind.ExplicitTupleLiteral:
      return convertTupleLiteral(source as BoundTuple, conversion, target, scope, sink, castSyntax);
    case ConversionKind.ImplicitTuple:
    case ConversionKind.ExplicitTuple:
      for (const element of conversion.nested) if (element.method) checkUse(element.method, source.syntax, scope, sink);
      return source;
    case ConversionKind.ImplicitUserDefined:
    case ConversionKind.ExplicitUserDefined:
      return operandOfOperator(source, conversion, target, scope, sink, castSyntax);
    case ConversionKind.ImplicitReference:
      if (source.type?.special === SpecialType.Lock) sink.report(LockConverted, source.syntax);
      return source;
    case ConversionKind.StackAlloc: {
      const { syntax, elementType, sizes, initializer, hasErrors } = source as BoundArrayCreation;
      const span = construct(scope.core.get(SpecialType.Span), [elementType]);
      return new BoundArrayCreation(syntax, span, sizes, initializer, elementType, true).withErrors(hasErrors);
    }
    case ConversionKind.InlineArray:
      checkInlineArray(source, target, castSyntax ?? source.syntax, scope, sink);
      return source;
    case ConversionKind.InterpolatedStringHandler:
      return convertToHandler(source, target, scope, sink);
    case ConversionKind.FunctionType:
      return convertByFunctionType(source, target, scope, sink, castSyntax);
    case ConversionKind.MethodGroup:
      return convertGroupOrAddress(source, conversion, target, scope, sink, castSyntax);
    case ConversionKind.DefaultLiteral:
      return new BoundDefault(source.syntax, target).withConstant(defaultConstantOf(target));
    case ConversionKind.AnonymousFunction:
    case ConversionKind.ObjectCreation:
    case ConversionKind.CollectionExpression:
    case ConversionKind.ConditionalExpression:
    case ConversionKind.SwitchExpression:
      return convertTargetTyped(source, target, scope, sink);
    default:
      return source;
  }
}

/** Hands an expression that takes its type from its place to the module that knows it, which reports what does not fit. */
export function convertTargetTyped(source: BoundExpression, target: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  switch (source.kind) {
    case BoundKind.UnboundLambda:
      return convertLambda(source, target, scope, sink);
    case BoundKind.UnconvertedCreation:
      return convertCreation(source, target.stripped, scope, sink);
    case BoundKind.Collection:
      return convertCollection(source, target.stripped, scope, sink);
    case BoundKind.Conditional:
      return convertConditional(source, target, scope, sink);
    case BoundKind.SwitchExpression:
      return convertSwitchExpression(source, target, scope, sink);
    default:
      return source;
  }
}

/** A step inside a larger conversion. It is never written out, even when the whole is a cast. */
function applyInner(
  source: BoundExpression,
  conversion: Conversion,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  castSyntax: SyntaxNode | undefined,
): BoundExpression {
  if (!castSyntax || conversion.isImplicit) return applyConversion(source, conversion, target, scope, sink);
  return applyConversion(source, conversion, target, scope, sink, castSyntax).asImplicit();
}

function constantAfter(
  operand: BoundExpression,
  { kind }: Conversion,
  target: TypeSymbol,
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): Constant | undefined {
  const constant = operand.constant!;
  switch (kind) {
    case ConversionKind.Identity:
      return target.isDynamic && constant !== null ? undefined : constant;
    case ConversionKind.DefaultLiteral:
    case ConversionKind.ObjectCreation:
    case ConversionKind.ConditionalExpression:
      return operand.type === target ? constant : undefined;
    case ConversionKind.NullLiteral:
    case ConversionKind.ImplicitReference:
    case ConversionKind.ExplicitReference:
      return constant === null && target.isReferenceType ? null : undefined;
    case ConversionKind.ImplicitNumeric:
    case ConversionKind.ImplicitConstant:
    case ConversionKind.ImplicitEnumeration:
    case ConversionKind.ExplicitNumeric:
    case ConversionKind.ExplicitEnumeration:
      return target.special === SpecialType.Nullable ? undefined : foldConversion(constant, operand.type, target, syntax, scope, sink);
    default:
      return undefined;
  }
}

function convertTupleLiteral(
  source: BoundTuple,
  conversion: Conversion,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  castSyntax: SyntaxNode | undefined,
): BoundExpression {
  reportIgnoredNames(source, target, sink);
  const types = target.tupleTypes!;
  const elements = source.elements.map((element, index) =>
    applyInner(element, conversion.nested[index], types[index], scope, sink, castSyntax && element.syntax),
  );
  return new BoundTuple(source.syntax, tupleOf(scope.core, types, source.names), elements, source.names);
}

/** `(int X, int Y) point = (Row: 1, Column: 2);` */
function reportIgnoredNames({ syntax }: BoundTuple, target: TypeSymbol, sink: Sink): void {
  if (syntax.kind !== SyntaxKind.TupleExpression || target.kind !== SymbolKind.NamedType) return;
  syntax.arguments.forEach((argument, index) => {
    const name = argument.nameColon?.name.identifier.text;
    if (name !== undefined && name !== target.tupleNames?.[index]) sink.report(TupleNameIgnored, argument, name, target);
  });
}

/** The operand of a user-defined operator is converted to its parameter first, unless the operator is lifted. */
function operandOfOperator(
  source: BoundExpression,
  { method, nested, rivals }: Conversion,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  castSyntax: SyntaxNode | undefined,
): BoundExpression {
  const site = castSyntax ?? source.syntax;
  if (!method) {
    if (castSyntax && !source.type && source.constant === null && target.isValueType) sink.report(NullToValueType, site, target);
    else sink.report(AmbiguousUserConversion, site, rivals[0], rivals[1], source.type ?? "null", target);
    return recover(source, scope, sink);
  }
  checkUse(method, site, scope, sink);
  if (source.type?.special === SpecialType.Nullable || !nested[0].exists) return source;
  return applyInner(source, nested[0], method.parameters[0].type, scope, sink, castSyntax);
}

function checkInlineArray(source: BoundExpression, target: TypeSymbol, site: SyntaxNode, scope: Scope, sink: Sink): void {
  requireFeature(Feature.InlineArrays, source.syntax, sink);
  const isWritable = target.special === SpecialType.Span;
  if (isVariable(source, scope, isWritable ? Use.Ref : Use.ReadOnlyRef)) return;
  sink.report(isWritable ? InlineArrayNotWritable : InlineArrayNotVariable, site, target);
}

/** `Delegate d = () => 1;` makes a `Func<int>` first. */
function convertByFunctionType(
  source: BoundExpression,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  castSyntax: SyntaxNode | undefined,
): BoundExpression {
  const delegate = functionTypeOf(source, scope)!;
  const isTree = isExpressionBase(target);
  if (source.kind !== BoundKind.MethodGroup) {
    return convert(source, isTree ? construct(scope.core.get(SpecialType.ExpressionT), [delegate]) : delegate, scope, sink);
  }
  if (isTree) sink.report(MethodIsNotAValue, source.nameSite, source.name, target);
  else if (target.special === SpecialType.Object && !castSyntax) sink.report(MethodConvertedToObject, source.syntax, source.name, target);
  return convert(source, delegate, scope, sink);
}

function convertGroupOrAddress(
  source: BoundExpression,
  conversion: Conversion,
  target: TypeSymbol,
  scope: Scope,
  sink: Sink,
  castSyntax: SyntaxNode | undefined,
): BoundExpression {
  const group = source.kind === BoundKind.MethodGroup ? source : addressedGroup(source)!;
  const converted = convertMethodGroup(group, conversion.method!, target, castSyntax ?? source.syntax, scope, sink);
  return group === source ? converted : new BoundAddressOf(source.syntax, target, converted);
}
