/** What the compiler can tell, from types alone, about a test of a value's type at run time. */

import { SpecialType, TypeKind } from "../../symbols/kinds";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { classifyBuiltIn } from "../conversions/classify";
import { ConversionKind } from "../conversions/conversion";

export enum Match {
  Never,
  Maybe,
  /** Unless the value is null. */
  Always,
}

export function matchOfTypes(source: TypeSymbol, tested: TypeSymbol): Match {
  const from = source.stripped.canonical;
  const to = tested.stripped.canonical;
  if (sameType(from, to)) return Match.Always;
  if (from.containsError || to.containsError) return Match.Maybe;
  switch (classifyBuiltIn(from, to).kind) {
    case ConversionKind.ImplicitReference:
    case ConversionKind.Boxing:
      return Match.Always;
    case ConversionKind.ExplicitReference:
    case ConversionKind.Unboxing:
      return Match.Maybe;
    default:
      return (from.isOpen || to.isOpen) && !excludes(from, to) && !excludes(to, from) ? Match.Maybe : Match.Never;
  }
}

/** Whatever their type arguments are, a struct is no class, and a ref struct is nothing but itself. */
function excludes(type: TypeSymbol, other: TypeSymbol): boolean {
  if (type.typeKind === TypeKind.Struct && type.mayBeRefLike) return !other.mayBeRefLike;
  return type.isValueType && other.typeKind === TypeKind.Class && other.special !== SpecialType.Enum;
}

/** A test at run time boxes the value, which a ref struct forbids. */
export function needsBoxedRefStruct(source: TypeSymbol, tested: TypeSymbol): boolean {
  return source.mayBeRefLike && matchOfTypes(source, tested) === Match.Maybe;
}

/** Whether a pattern of the type `tested` is allowed on such an input. */
export function canMatch(source: TypeSymbol, tested: TypeSymbol): boolean {
  return matchOfTypes(source, tested) !== Match.Never && !needsBoxedRefStruct(source, tested);
}

export function canBeNull(type: TypeSymbol): boolean {
  return !type.isValueType || type.nullableUnderlying !== undefined;
}
