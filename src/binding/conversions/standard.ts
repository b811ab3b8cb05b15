/** The conversions between types that the language itself defines. */

import { RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isIntegral, isNumeric } from "../../symbols/special-types";
import { type FunctionPointerType, sameType, type TypeSymbol } from "../../symbols/types";
import { Feature } from "../../syntax/features";
import type { Scope } from "../scope";
import { type Conversion, ConversionKind, conversionOf, conversionOfEach, conversionOver, IDENTITY, NO_CONVERSION } from "./conversion";
import { hasBoxing, hasExplicitReference, hasIdentityOrReferenceConversion, hasImplicitReference, hasUnboxing } from "./references";

/** How the elements of two tuples convert. That may be by user-defined operators, which this module does not know. */
export type ElementClassifier = (source: TypeSymbol, target: TypeSymbol, scope: Scope | undefined) => Conversion;

const REALS = (1 << SpecialType.Single) | (1 << SpecialType.Double) | (1 << SpecialType.Decimal);
const FROM_INT = REALS | (1 << SpecialType.Int64) | (1 << SpecialType.IntPtr);
const FROM_UINT = REALS | (1 << SpecialType.Int64) | (1 << SpecialType.UInt64) | (1 << SpecialType.UIntPtr);
const FROM_SHORT = FROM_INT | (1 << SpecialType.Int32);
const FROM_USHORT = FROM_SHORT | FROM_UINT | (1 << SpecialType.UInt32);

/** The types that a numeric type widens to, as a set of bits. */
function widerTypes(special: SpecialType): number {
  switch (special) {
    case SpecialType.Char:
      return FROM_USHORT | (1 << SpecialType.UInt16);
    case SpecialType.SByte:
      return FROM_SHORT | (1 << SpecialType.Int16);
    case SpecialType.Byte:
      return FROM_USHORT | (1 << SpecialType.Int16) | (1 << SpecialType.UInt16);
    case SpecialType.Int16:
      return FROM_SHORT;
    case SpecialType.UInt16:
      return FROM_USHORT;
    case SpecialType.Int32:
      return FROM_INT;
    case SpecialType.UInt32:
      return FROM_UINT;
    case SpecialType.Int64:
    case SpecialType.UInt64:
      return REALS;
    case SpecialType.IntPtr:
      return REALS | (1 << SpecialType.Int64);
    case SpecialType.UIntPtr:
      return REALS | (1 << SpecialType.UInt64);
    case SpecialType.Single:
      return 1 << SpecialType.Double;
    default:
      return 0;
  }
}

const widens = (source: SpecialType, target: SpecialType): boolean => isNumeric(target) && (widerTypes(source) & (1 << target)) !== 0;

export const isSpan = (type: TypeSymbol): boolean => type.special === SpecialType.Span || type.special === SpecialType.ReadOnlySpan;

export const isVector = (type: TypeSymbol): boolean => type.kind === SymbolKind.ArrayType && type.rank === 1;

export const hasFirstClassSpans = (scope: Scope | undefined): boolean =>
  !scope || scope.env.languageVersion >= Feature.FirstClassSpan.version;

/** The `T` of `T[]`, `Span<T>` or `ReadOnlySpan<T>`. */
export function contiguousElementOf(type: TypeSymbol): TypeSymbol | undefined {
  if (type.kind === SymbolKind.ArrayType) return type.rank === 1 ? type.elementType : undefined;
  return type.kind === SymbolKind.NamedType && isSpan(type) ? type.typeArguments[0] : undefined;
}

export function standardImplicit(
  source: TypeSymbol,
  target: TypeSymbol,
  scope: Scope | undefined,
  ofElement: ElementClassifier,
): Conversion {
  if (sameType(source, target)) return IDENTITY;
  if (target.typeKind === TypeKind.Struct) return implicitToStruct(source, target, scope, ofElement);
  if (target.isPointer) return hasImplicitPointer(source, target) ? conversionOf(ConversionKind.ImplicitPointer) : NO_CONVERSION;
  if (hasImplicitReference(source, target)) return conversionOf(ConversionKind.ImplicitReference);
  return hasBoxing(source, target) ? conversionOf(ConversionKind.Boxing) : NO_CONVERSION;
}

function implicitToStruct(source: TypeSymbol, target: TypeSymbol, scope: Scope | undefined, ofElement: ElementClassifier): Conversion {
  switch (target.special) {
    case SpecialType.Nullable: {
      const from = source.stripped;
      const to = target.stripped;
      if (!from.isValueType) return NO_CONVERSION;
      return conversionOver(ConversionKind.ImplicitNullable, sameType(from, to) ? IDENTITY : implicitToStruct(from, to, scope, ofElement));
    }
    case SpecialType.ValueTuple:
      return tupleConversion(ConversionKind.ImplicitTuple, source, target, scope, ofElement);
    case SpecialType.Span:
    case SpecialType.ReadOnlySpan:
      return hasFirstClassSpans(scope) && hasImplicitSpan(source, target) ? conversionOf(ConversionKind.ImplicitSpan) : NO_CONVERSION;
    default:
      return widens(source.special, target.special) ? conversionOf(ConversionKind.ImplicitNumeric) : NO_CONVERSION;
  }
}

function tupleConversion(
  kind: ConversionKind,
  source: TypeSymbol,
  target: TypeSymbol,
  scope: Scope | undefined,
  ofElement: ElementClassifier,
): Conversion {
  const from = source.tupleTypes;
  const to = target.tupleTypes;
  if (!from || from.length !== to?.length) return NO_CONVERSION;
  return conversionOfEach(kind, from, (element, index) => ofElement(element, to[index], scope));
}

/** `string[]` to `Span<string>` or `ReadOnlySpan<object>`; `string` to `ReadOnlySpan<char>`. */
export function hasImplicitSpan(source: TypeSymbol, target: TypeSymbol): boolean {
  if (!isSpan(target)) return false;
  const to = contiguousElementOf(target)!;
  const isReadOnly = target.special === SpecialType.ReadOnlySpan;
  if (source.special === SpecialType.String) return isReadOnly && to.special === SpecialType.Char;
  const from = contiguousElementOf(source);
  if (!from) return false;
  return isReadOnly ? hasIdentityOrReferenceConversion(from, to) : isVector(source) && sameType(from, to);
}

/** `object[]` to `Span<string>` */
export function hasExplicitSpan(source: TypeSymbol, target: TypeSymbol): boolean {
  if (!isVector(source) || !isSpan(target)) return false;
  const from = contiguousElementOf(source)!;
  const to = contiguousElementOf(target)!;
  return hasIdentityOrReferenceConversion(from, to) || hasExplicitReference(from, to);
}

export function hasImplicitPointer(source: TypeSymbol, target: TypeSymbol): boolean {
  if (target.kind === SymbolKind.PointerType) return source.isPointer && target.elementType.isVoid;
  return source.kind === SymbolKind.FunctionPointerType && target.kind === SymbolKind.FunctionPointerType && variesInto(source, target);
}

/** `delegate*<object, string>` to `delegate*<string, object>` */
function variesInto(source: FunctionPointerType, target: FunctionPointerType): boolean {
  const from = source.signature;
  const to = target.signature;
  if (source.convention !== target.convention || from.parameters.length !== to.parameters.length) return false;
  if (from.refKind !== to.refKind || !passesUnchanged(from.type, to.type, from.refKind)) return false;
  return from.parameters.every(({ type, refKind }, index) => {
    const given = to.parameters[index];
    return refKind === given.refKind && passesUnchanged(given.type, type, refKind);
  });
}

/** Whether a value or reference can stand for another without any code running, as delegates and function pointers require. */
export function passesUnchanged(source: TypeSymbol, target: TypeSymbol, refKind: RefKind): boolean {
  if (sameType(source, target)) return true;
  return refKind === RefKind.None && (hasImplicitReference(source, target) || hasImplicitPointer(source, target));
}

/** Asked once it is known that there is no implicit conversion. */
export function builtInExplicit(
  source: TypeSymbol,
  target: TypeSymbol,
  scope: Scope | undefined,
  ofElement: ElementClassifier,
): Conversion {
  if (source.isDynamic) return target.isPointer || target.isVoid ? NO_CONVERSION : conversionOf(ConversionKind.ExplicitDynamic);
  const from = source.stripped;
  const to = target.stripped;
  if (from.isValueType && to.isValueType) {
    const underlying = betweenValueTypes(from, to, scope, ofElement);
    if (underlying.exists)
      return from === source && to === target ? underlying : conversionOver(ConversionKind.ExplicitNullable, underlying);
  }
  if (source.isPointer || target.isPointer) {
    const fits = (source.isPointer || isIntegral(from.special)) && (target.isPointer || isIntegral(to.special));
    return fits ? conversionOf(ConversionKind.ExplicitPointer) : NO_CONVERSION;
  }
  if (hasExplicitReference(source, target)) return conversionOf(ConversionKind.ExplicitReference);
  if (hasUnboxing(source, target)) return conversionOf(ConversionKind.Unboxing);
  return hasFirstClassSpans(scope) && hasExplicitSpan(source, target) ? conversionOf(ConversionKind.ExplicitSpan) : NO_CONVERSION;
}

function betweenValueTypes(source: TypeSymbol, target: TypeSymbol, scope: Scope | undefined, ofElement: ElementClassifier): Conversion {
  if (sameType(source, target)) return IDENTITY;
  const fromEnum = source.typeKind === TypeKind.Enum;
  const toEnum = target.typeKind === TypeKind.Enum;
  if (!(fromEnum || isNumeric(source.special)) || !(toEnum || isNumeric(target.special))) {
    return tupleConversion(ConversionKind.ExplicitTuple, source, target, scope, ofElement);
  }
  if (fromEnum || toEnum) return conversionOf(ConversionKind.ExplicitEnumeration);
  return conversionOf(widens(source.special, target.special) ? ConversionKind.ImplicitNumeric : ConversionKind.ExplicitNumeric);
}

/** Whether `null` is one of its values. */
export function acceptsNull(type: TypeSymbol): boolean {
  return type.isReferenceType || type.isPointer || type.special === SpecialType.Nullable;
}
