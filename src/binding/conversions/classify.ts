/** Says whether an expression or a type converts to a type, and how. Nothing here reports or builds anything. */

import { type Constant, Decimal } from "../../symbols/constant";
import { construct } from "../../symbols/generics/construction";
import { inlineArrayOf } from "../../symbols/inline-arrays";
import { SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isIntegral } from "../../symbols/special-types";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { BoundCollection, BoundTuple } from "../bound/creations";
import type { BoundExpression } from "../bound/nodes";
import { fitsIn } from "../constants/conversions";
import { canConstruct, CollectionKind, collectionShapeOf } from "../expressions/creations/collection-shape";
import { isHandlerType, isInterpolated } from "../expressions/interpolation";
import { delegateOf } from "../lambdas/targets";
import type { Scope } from "../scope";
import { type Conversion, ConversionKind, conversionOf, conversionOfEach, conversionOver, IDENTITY, NO_CONVERSION } from "./conversion";
import { addressedGroup, functionTypeOf, takesAnyFunction } from "./delegates";
import { classifyMethodGroup } from "./method-groups";
import { hasBoxing, hasImplicitReference } from "./references";
import {
  acceptsNull,
  builtInExplicit,
  contiguousElementOf,
  hasFirstClassSpans,
  hasImplicitSpan,
  isSpan,
  standardImplicit,
} from "./standard";
import { userDefinedConversion } from "./user-defined";

export function classifyImplicit(source: BoundExpression, target: TypeSymbol, scope: Scope): Conversion {
  const { type } = source;
  if (type && sameType(type, target)) return IDENTITY;
  let conversion = byFormOfExpression(source, target, scope);
  if (!conversion.exists) conversion = classifyStandard(source, target, scope);
  if (!conversion.exists) conversion = userDefinedConversion(source, type, target, scope, false);
  return conversion.exists ? conversion : byBranches(source, target, scope);
}

export function classifyImplicitTypes(source: TypeSymbol, target: TypeSymbol, scope?: Scope): Conversion {
  const conversion = standardImplicit(source, target, scope, classifyImplicitTypes);
  return conversion.exists ? conversion : userDefinedConversion(undefined, source, target, scope, false);
}

export function classifyCast(source: BoundExpression, target: TypeSymbol, scope: Scope): Conversion {
  const implicit = classifyImplicit(source, target, scope);
  if (implicit.exists && !mayDifferInCast(implicit)) return implicit;
  const isNativeInteger = target.special === SpecialType.IntPtr || target.special === SpecialType.UIntPtr;
  // `(nint)null` goes by way of `void*`.
  if (isNativeInteger && isNullLiteral(source)) return conversionOf(ConversionKind.ExplicitPointer);
  let explicit = source.kind === BoundKind.Tuple ? tupleLiteral(source, target, scope, true) : NO_CONVERSION;
  if (!explicit.exists && source.type) explicit = builtInExplicit(source.type, target, scope, classifyCastTypes);
  if (!explicit.exists && implicit.kind !== ConversionKind.ImplicitNullable) {
    explicit = userDefinedConversion(source, source.type, target, scope, true);
  }
  return explicit.exists ? explicit : implicit;
}

export function classifyCastTypes(source: TypeSymbol, target: TypeSymbol, scope?: Scope): Conversion {
  const implicit = classifyImplicitTypes(source, target, scope);
  if (implicit.exists && !mayDifferInCast(implicit)) return implicit;
  let explicit = builtInExplicit(source, target, scope, classifyCastTypes);
  if (!explicit.exists) explicit = userDefinedConversion(undefined, source, target, scope, true);
  return explicit.exists ? explicit : implicit;
}

/** A cast looks at explicit operators too, so it may choose another one than an assignment would. */
function mayDifferInCast({ kind }: Conversion): boolean {
  switch (kind) {
    case ConversionKind.ImplicitUserDefined:
    case ConversionKind.ImplicitDynamic:
    case ConversionKind.ImplicitTuple:
    case ConversionKind.ImplicitTupleLiteral:
    case ConversionKind.ImplicitNullable:
    case ConversionKind.ConditionalExpression:
      return true;
    default:
      return false;
  }
}

/** Implicit or explicit, without user-defined operators: what `is`, `as` and patterns go by. */
export function classifyBuiltIn(source: TypeSymbol, target: TypeSymbol): Conversion {
  const implicit = classifyStandardTypes(source, target, undefined);
  return implicit.exists ? implicit : builtInExplicit(source, target, undefined, classifyCastTypes);
}

/** The implicit conversions that may come before or after a user-defined operator. */
export function classifyStandardTypes(source: TypeSymbol, target: TypeSymbol, scope: Scope | undefined): Conversion {
  return standardImplicit(source, target, scope, classifyImplicitTypes);
}

/** The same for an expression, which adds `null`, constants, tuple literals and inline arrays. */
export function classifyStandard(source: BoundExpression, target: TypeSymbol, scope: Scope | undefined): Conversion {
  const { type, constant } = source;
  if (source.kind === BoundKind.Tuple && scope && !(type && sameType(type, target))) {
    const literal = tupleLiteral(source, target, scope, false);
    if (literal.exists) return literal;
  }
  if (!type) return isNullLiteral(source) && acceptsNull(target) ? conversionOf(ConversionKind.NullLiteral) : NO_CONVERSION;
  const conversion = standardImplicit(type, target, scope, classifyImplicitTypes);
  if (conversion.exists) return conversion;
  if (typeof constant === "bigint" && narrowsAsConstant(type.special, target.stripped.special)) {
    if (fitsIn(constant, portableRangeOf(target.stripped.special))) return liftedTo(target, conversionOf(ConversionKind.ImplicitConstant));
  }
  return isSpan(target) && isInlineArrayOf(type, contiguousElementOf(target)!) ? conversionOf(ConversionKind.InlineArray) : NO_CONVERSION;
}

export const isNullLiteral = (value: BoundExpression): boolean => value.kind === BoundKind.Literal && value.type === undefined;

/** Whether a constant of one type converts to the other when it is in range: `byte b = 1;` */
export function narrowsAsConstant(source: SpecialType, target: SpecialType): boolean {
  return source === SpecialType.Int32 ? isIntegral(target) : source === SpecialType.Int64 && target === SpecialType.UInt64;
}

const portableRangeOf = (special: SpecialType): SpecialType => (special === SpecialType.UIntPtr ? SpecialType.UInt32 : special);

/** A conversion to `T`, as one to the target, which is `T` or `T?`. */
function liftedTo(target: TypeSymbol, conversion: Conversion, kind = ConversionKind.ImplicitNullable): Conversion {
  return target.special === SpecialType.Nullable ? conversionOver(kind, conversion) : conversion;
}

function isInlineArrayOf(type: TypeSymbol, element: TypeSymbol): boolean {
  const array = type.special === SpecialType.None ? inlineArrayOf(type) : undefined;
  return array !== undefined && sameType(array.elementType, element);
}

function tupleLiteral(source: BoundTuple, target: TypeSymbol, scope: Scope, isCast: boolean): Conversion {
  const types = target.stripped.tupleTypes;
  if (types?.length !== source.elements.length) return NO_CONVERSION;
  const classify = isCast ? classifyCast : classifyImplicit;
  const kind = isCast ? ConversionKind.ExplicitTupleLiteral : ConversionKind.ImplicitTupleLiteral;
  const conversion = conversionOfEach(kind, source.elements, (element, index) => classify(element, types[index], scope));
  return liftedTo(target, conversion, isCast ? ConversionKind.ExplicitNullable : ConversionKind.ImplicitNullable);
}

/** The conversions that depend on what kind of expression it is, and that no user-defined operator builds on. */
function byFormOfExpression(source: BoundExpression, target: TypeSymbol, scope: Scope): Conversion {
  const { type } = source;
  if (!type) return fromTypeless(source, target, scope);
  if (type.isDynamic) return target.isPointer || target.isVoid ? NO_CONVERSION : conversionOf(ConversionKind.ImplicitDynamic);
  if (type.special === SpecialType.String) return fromInterpolated(source, target);
  if (source.kind === BoundKind.ArrayCreation && source.isStackAlloc && type.isPointer && !target.isPointer) {
    const span = construct(scope.core.get(SpecialType.Span), [source.elementType]);
    return conversionOver(ConversionKind.StackAlloc, classifyImplicitTypes(span, target, scope));
  }
  const isZeroToEnum = source.constant !== undefined && target.stripped.typeKind === TypeKind.Enum && isNumericZero(source.constant, type);
  return isZeroToEnum ? conversionOf(ConversionKind.ImplicitEnumeration) : NO_CONVERSION;
}

/** Any numeric zero becomes an enum, `0.0` and `0m` too. */
function isNumericZero(constant: Constant, { special }: TypeSymbol): boolean {
  if (special < SpecialType.SByte || special > SpecialType.Decimal) return false;
  return constant instanceof Decimal ? constant.coefficient === 0n : constant === 0n || constant === 0;
}

function fromInterpolated(source: BoundExpression, target: TypeSymbol): Conversion {
  if (source.kind !== BoundKind.InterpolatedString && source.kind !== BoundKind.Binary) return NO_CONVERSION;
  if (target.special === SpecialType.IFormattable || target.special === SpecialType.FormattableString) {
    return source.kind === BoundKind.InterpolatedString ? conversionOf(ConversionKind.InterpolatedString) : NO_CONVERSION;
  }
  return isHandlerType(target) && isInterpolated(source) ? conversionOf(ConversionKind.InterpolatedStringHandler) : NO_CONVERSION;
}

function fromTypeless(source: BoundExpression, target: TypeSymbol, scope: Scope): Conversion {
  switch (source.kind) {
    case BoundKind.Default:
      return conversionOf(ConversionKind.DefaultLiteral);
    case BoundKind.ThrowExpression:
      return conversionOf(ConversionKind.Throw);
    case BoundKind.UnconvertedCreation:
      return conversionOf(ConversionKind.ObjectCreation);
    case BoundKind.Collection:
      return liftedTo(target, fromCollection(source, target.stripped, scope));
    case BoundKind.UnboundLambda:
      if (target.kind !== SymbolKind.NamedType || !delegateOf(target)) return byFunctionType(source, target, scope);
      return source.convertsTo(target) ? conversionOf(ConversionKind.AnonymousFunction) : NO_CONVERSION;
    case BoundKind.MethodGroup:
      return target.typeKind === TypeKind.Delegate ? classifyMethodGroup(source, target, scope) : byFunctionType(source, target, scope);
    default: {
      const group = addressedGroup(source);
      return group && target.kind === SymbolKind.FunctionPointerType ? classifyMethodGroup(group, target, scope) : NO_CONVERSION;
    }
  }
}

function byFunctionType(source: BoundExpression, target: TypeSymbol, scope: Scope): Conversion {
  return takesAnyFunction(target, scope) && functionTypeOf(source, scope) ? conversionOf(ConversionKind.FunctionType) : NO_CONVERSION;
}

function fromCollection(source: BoundCollection, target: TypeSymbol, scope: Scope): Conversion {
  const shape = collectionShapeOf(target, scope);
  if (!shape) return NO_CONVERSION;
  const { elements } = source;
  if (shape.kind === CollectionKind.Enumerable && !canConstruct(shape, target, elements.length > 0, scope)) return NO_CONVERSION;
  return conversionOfEach(ConversionKind.CollectionExpression, elements, (element) => classifyImplicit(element, shape.elementType, scope));
}

/** `int? n = flag ? 1 : null;` converts each branch. A switch does so even when it has a type of its own. */
function byBranches(source: BoundExpression, target: TypeSymbol, scope: Scope): Conversion {
  if (source.kind === BoundKind.SwitchExpression) {
    return conversionOfEach(ConversionKind.SwitchExpression, source.arms, (arm) => classifyImplicit(arm.source, target, scope));
  }
  if (source.kind !== BoundKind.Conditional || source.type) return NO_CONVERSION;
  return conversionOfEach(ConversionKind.ConditionalExpression, source.sources, (branch) => classifyImplicit(branch, target, scope));
}

/** The few conversions that the receiver of an extension may undergo. Spans are left out when a delegate is being made. */
export function classifyReceiver(source: TypeSymbol, target: TypeSymbol, scope: Scope | undefined, allowsSpans = true): Conversion {
  if (sameType(source, target)) return IDENTITY;
  if (hasImplicitReference(source, target)) return conversionOf(ConversionKind.ImplicitReference);
  if (hasBoxing(source, target)) return conversionOf(ConversionKind.Boxing);
  if (allowsSpans && hasImplicitSpan(source, target) && hasFirstClassSpans(scope)) return conversionOf(ConversionKind.ImplicitSpan);
  const isTuplePair = source.special === SpecialType.ValueTuple && target.special === SpecialType.ValueTuple;
  return isTuplePair ? standardImplicit(source, target, scope, classifyReceiver) : NO_CONVERSION;
}
