/** The arithmetic of `decimal`: a 96-bit coefficient and up to 28 decimal places. Undefined stands for overflow. */

import { Decimal } from "../../symbols/constant";
import { divideToEven } from "../../syntax/numeric-literals";

const MAX_COEFFICIENT = 0xffffffff_ffffffff_ffffffffn;
const MAX_SCALE = 28;

const powerOfTen = (exponent: number): bigint => 10n ** BigInt(exponent);
const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export function addDecimals(left: Decimal, right: Decimal): Decimal | undefined {
  const scale = Math.max(left.scale, right.scale);
  return nearest(rescaled(left, scale) + rescaled(right, scale), powerOfTen(scale), scale);
}

export function negateDecimal(value: Decimal): Decimal {
  return new Decimal(-value.coefficient, value.scale);
}

export function multiplyDecimals(left: Decimal, right: Decimal): Decimal | undefined {
  const scale = left.scale + right.scale;
  return nearest(left.coefficient * right.coefficient, powerOfTen(scale), scale);
}

/** `1m / 4m` is `0.25`, and `1.000m / 4m` is `0.250`. */
export function divideDecimals(left: Decimal, right: Decimal): Decimal | undefined {
  const quotient = nearest(left.coefficient * powerOfTen(right.scale), right.coefficient * powerOfTen(left.scale), MAX_SCALE);
  return quotient && withoutTrailingZeros(quotient, Math.max(0, left.scale - right.scale));
}

export function decimalRemainder(left: Decimal, right: Decimal): Decimal {
  const scale = Math.max(left.scale, right.scale);
  return new Decimal(rescaled(left, scale) % rescaled(right, scale), scale);
}

/** Negative, zero or positive. */
export function compareDecimals(left: Decimal, right: Decimal): number {
  const scale = Math.max(left.scale, right.scale);
  return Math.sign(Number(rescaled(left, scale) - rescaled(right, scale)));
}

export function truncateDecimal(value: Decimal): bigint {
  return value.coefficient / powerOfTen(value.scale);
}

/** A `double` keeps 15 significant digits, and a `float` 7. */
export function decimalFromFloat(value: number, digits: number): Decimal | undefined {
  if (!Number.isFinite(value)) return undefined;
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const coefficient = BigInt(mantissa.replace(".", ""));
  const scale = digits - 1 - Number(exponent);
  const rounded = scale < 0 ? nearest(coefficient * powerOfTen(-scale), 1n, 0) : nearest(coefficient, powerOfTen(scale), scale);
  return rounded && withoutTrailingZeros(rounded, 0);
}

function rescaled(value: Decimal, scale: number): bigint {
  return value.coefficient * powerOfTen(scale - value.scale);
}

/** The decimal nearest to a fraction, with as many of `places` as fit. */
function nearest(numerator: bigint, denominator: bigint, places: number): Decimal | undefined {
  const isNegative = numerator < 0n !== denominator < 0n;
  for (let scale = Math.min(places, MAX_SCALE); scale >= 0; scale--) {
    const coefficient = divideToEven(magnitude(numerator) * powerOfTen(scale), magnitude(denominator));
    if (coefficient <= MAX_COEFFICIENT) return new Decimal(isNegative ? -coefficient : coefficient, scale);
  }
  return undefined;
}

function withoutTrailingZeros({ coefficient, scale }: Decimal, leastScale: number): Decimal {
  for (; scale > leastScale && coefficient % 10n === 0n; scale--) coefficient /= 10n;
  return new Decimal(coefficient, scale);
}
