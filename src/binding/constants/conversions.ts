/** Converts constants between the numeric and enum types. */

import { ConstantCastOverflow, ConstantOutOfRange, NativeConstantMayOverflow } from "../../diagnostics/catalogue/operators";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { type Constant, Decimal } from "../../symbols/constant";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import { isNumeric, isSigned } from "../../symbols/special-types";
import type { TypeSymbol } from "../../symbols/types";
import { type Scope, ScopeFlags } from "../scope";
import { decimalFromFloat, truncateDecimal } from "./decimal";

/** A native integer counts as 32 bits, the most that holds on every platform. */
export function bitWidthOf(special: SpecialType): number {
  switch (special) {
    case SpecialType.SByte:
    case SpecialType.Byte:
      return 8;
    case SpecialType.Char:
    case SpecialType.Int16:
    case SpecialType.UInt16:
      return 16;
    case SpecialType.Int64:
    case SpecialType.UInt64:
      return 64;
    default:
      return 32;
  }
}

export const isNativeInteger = (special: SpecialType): boolean => special === SpecialType.IntPtr || special === SpecialType.UIntPtr;

/** The value that is left when it is cut to the size of an integral type or `char`. */
export function wrapTo(value: bigint, special: SpecialType): bigint {
  return isSigned(special) ? BigInt.asIntN(bitWidthOf(special), value) : BigInt.asUintN(bitWidthOf(special), value);
}

/** For an integral type or `char`. */
export function fitsIn(value: bigint, special: SpecialType): boolean {
  return wrapTo(value, special) === value;
}

/** The type that holds the constants of a type: for an enum, its underlying type. */
export function storageOf(type: TypeSymbol): SpecialType {
  return (type.enumUnderlying ?? type).special;
}

/** What `default(T)` is, where it is a constant. */
export function defaultConstantOf(type: TypeSymbol): Constant | undefined {
  const special = storageOf(type);
  if (special === SpecialType.Boolean) return false;
  if (special === SpecialType.Decimal) return new Decimal(0n, 0);
  if (special === SpecialType.Single || special === SpecialType.Double) return 0;
  if (isNumeric(special)) return 0n;
  return type.isReferenceType && (type.kind !== SymbolKind.TypeParameter || !type.isValueType) ? null : undefined;
}

/** `(byte)300` is an error, and 44 when unchecked. Undefined when the result is no constant, or an error was reported. */
export function foldConversion(
  value: Constant,
  from: TypeSymbol | undefined,
  to: TypeSymbol,
  site: Site,
  scope: Scope,
  sink: Sink,
): Constant | undefined {
  const target = storageOf(to);
  if (value === null || typeof value === "string" || typeof value === "boolean" || !isNumeric(target)) return undefined;
  if (target === SpecialType.Double || target === SpecialType.Single) {
    const number = Number(value instanceof Decimal ? value.toString() : value);
    return target === SpecialType.Single ? Math.fround(number) : number;
  }
  if (target !== SpecialType.Decimal) return foldToInteger(value, to, site, scope, sink);
  if (typeof value !== "number") return typeof value === "bigint" ? new Decimal(value, 0) : value;
  const converted = decimalFromFloat(value, from?.special === SpecialType.Single ? 7 : 15);
  if (!converted) sink.report(ConstantOutOfRange, site, value, to);
  return converted;
}

function foldToInteger(value: bigint | number | Decimal, to: TypeSymbol, site: Site, scope: Scope, sink: Sink): bigint | undefined {
  const target = storageOf(to);
  const whole = wholePartOf(value);
  if (whole !== undefined && fitsIn(whole, target)) return whole;

  if (value instanceof Decimal) sink.report(ConstantOutOfRange, site, value, to);
  else if (scope.has(ScopeFlags.Unchecked)) {
    if (!isNativeInteger(target)) return typeof value === "bigint" ? wrapTo(value, target) : 0n;
  } else {
    const wider = target === SpecialType.IntPtr ? SpecialType.Int64 : SpecialType.UInt64;
    const mayFit = isNativeInteger(target) && whole !== undefined && fitsIn(whole, wider);
    sink.report(mayFit ? NativeConstantMayOverflow : ConstantCastOverflow, site, value, to);
  }
  return undefined;
}

function wholePartOf(value: bigint | number | Decimal): bigint | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined;
  return typeof value === "bigint" ? value : truncateDecimal(value);
}
