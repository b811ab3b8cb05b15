/** The type and value of a numeric literal, from its text. */

import { Decimal } from "./decimal";

export type NumericType = "int" | "uint" | "long" | "ulong" | "float" | "double" | "decimal";

const MAX_ULONG = 0xffff_ffff_ffff_ffffn;
const MAX_DECIMAL = 0xffff_ffff_ffff_ffff_ffff_ffffn;
const MAX_DECIMAL_SCALE = 28;
const SMALL_INTEGER = /^\d{1,9}$/;

export function numericType(text: string): NumericType {
  if (SMALL_INTEGER.test(text)) return "int";
  const real = realType(text);
  if (real) return real;
  const value = integerValue(text) ?? 0n;
  const isUnsigned = /u/i.test(text);
  if (!/l/i.test(text)) {
    if (value <= 0x7fff_ffffn && !isUnsigned) return "int";
    if (value <= 0xffff_ffffn) return "uint";
  }
  return value <= 0x7fff_ffff_ffff_ffffn && !isUnsigned ? "long" : "ulong";
}

/** Zero when the literal is out of range, which the lexer has reported. */
export function numericValue(text: string): bigint | number | Decimal {
  if (SMALL_INTEGER.test(text)) return BigInt(text);
  const type = realType(text);
  if (!type) return integerValue(text) ?? 0n;
  return type === "decimal" ? (decimalValue(text) ?? new Decimal(0n, 0)) : (floatingValue(text, type) ?? 0);
}

export function isInRange(text: string): boolean {
  const type = realType(text);
  return (!type ? integerValue(text) : type === "decimal" ? decimalValue(text) : floatingValue(text, type)) !== undefined;
}

export function realType(text: string): "float" | "double" | "decimal" | undefined {
  if (/^0[xb]/i.test(text) || !/[.efdm]/i.test(text)) return undefined;
  return /f$/i.test(text) ? "float" : /m$/i.test(text) ? "decimal" : "double";
}

function integerValue(text: string): bigint | undefined {
  const digits = text.replace(/[_ul]/gi, "");
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(digits) || digits.replace(/^0[xb]?0*/i, "").length > 64) return undefined;
  const value = BigInt(digits);
  return value <= MAX_ULONG ? value : undefined;
}

function floatingValue(text: string, type: "float" | "double"): number | undefined {
  const exact = parseFloat(text.replaceAll("_", ""));
  const value = type === "float" ? Math.fround(exact) : exact;
  return Number.isFinite(value) ? value : undefined;
}

/** Keeps the scale as written (`1.50m`), and rounds half to even what does not fit. */
function decimalValue(text: string): Decimal | undefined {
  const [, whole, fraction = "", exponent = "0"] = /^(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?/i.exec(text.replaceAll("_", "")) as RegExpExecArray;
  const coefficient = BigInt(whole + fraction);
  const scale = fraction.length - Number(exponent);
  const length = String(coefficient).length;
  if (coefficient === 0n) return new Decimal(0n, Math.min(Math.max(scale, 0), MAX_DECIMAL_SCALE));
  if (length - scale > MAX_DECIMAL_SCALE + 1) return undefined;
  if (scale - length > MAX_DECIMAL_SCALE) return new Decimal(0n, MAX_DECIMAL_SCALE);
  for (let kept = Math.min(Math.max(scale, 0), MAX_DECIMAL_SCALE); kept >= 0; kept--) {
    const scaled = kept >= scale ? coefficient * 10n ** BigInt(kept - scale) : divideToEven(coefficient, 10n ** BigInt(scale - kept));
    if (scaled <= MAX_DECIMAL) return new Decimal(scaled, kept);
  }
  return undefined;
}

export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRemainder = (dividend % divisor) * 2n;
  return twiceRemainder > divisor || (twiceRemainder === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
