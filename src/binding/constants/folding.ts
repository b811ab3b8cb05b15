/** Works out the value of a built-in operator whose operands are constants. */

import {
  ConstantCastOverflow,
  ConstantOverflow,
  DecimalOverflow,
  DivisionByZero,
  NativeOperationMayOverflow,
  StringTooLong,
} from "../../diagnostics/catalogue/operators";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { MessageArgument, Sink } from "../../diagnostics/diagnostic";
import { type Constant, Decimal } from "../../symbols/constant";
import { SpecialType } from "../../symbols/kinds";
import { BoundKind } from "../bound/base";
import { BinaryOperator, type BoundBinary, type BoundUnary, UnaryOperator } from "../bound/operators";
import { isComparison, isEquality } from "../operators/names";
import { type Scope, ScopeFlags } from "../scope";
import { bitWidthOf, fitsIn, isNativeInteger, storageOf, wrapTo } from "./conversions";
import { addDecimals, compareDecimals, decimalRemainder, divideDecimals, multiplyDecimals, negateDecimal } from "./decimal";

type Operation = BoundUnary | BoundBinary;

/** Gives the node its constant, or marks it as in error. */
export function foldUnary(node: BoundUnary, scope: Scope, sink: Sink): BoundUnary {
  const value = node.operand.constant;
  if (value === undefined || node.method || node.isLifted) return node;
  if (node.operator === UnaryOperator.Plus) return node.withConstant(value);
  if (typeof value === "boolean") return node.withConstant(!value);
  if (typeof value === "number") return node.withConstant(-value);
  if (value instanceof Decimal) return node.withConstant(negateDecimal(value));
  if (typeof value !== "bigint") return node;
  if (node.operator === UnaryOperator.Minus) return node.withConstant(checkedInteger(-value, node, scope, sink));
  const special = storageOf(node.type);
  return isNativeInteger(special) ? node : node.withConstant(wrapTo(~value, special));
}

/** Gives the node its constant, or marks it as in error. */
export function foldBinary(node: BoundBinary, scope: Scope, sink: Sink): BoundBinary {
  if (node.isLifted) return node.withConstant(foldLiftedEquality(node));
  const left = node.left.constant;
  const right = node.right.constant;
  if (left === undefined || right === undefined || node.method) return node;
  if (isComparison(node.operator)) return node.withConstant(foldComparison(node, left, right));
  if (typeof left === "bigint" && typeof right === "bigint") return node.withConstant(foldIntegers(node, left, right, scope, sink));
  if (typeof left === "number" && typeof right === "number") return node.withConstant(foldFloats(node, left, right));
  if (typeof left === "boolean" && typeof right === "boolean") return node.withConstant(foldBooleans(node.operator, left, right));
  if (left instanceof Decimal && right instanceof Decimal) return node.withConstant(foldDecimals(node, left, right, sink));
  const joinsStrings = node.left.type?.special === SpecialType.String && node.right.type?.special === SpecialType.String;
  return joinsStrings ? node.withConstant(foldStrings(node, String(left ?? ""), String(right ?? ""), sink)) : node;
}

/** An assembly has 16 MB for all its strings. Constants that double each other pass that in two dozen steps. */
const MAX_STRING_LENGTH = 1 << 24;

function foldStrings(node: BoundBinary, left: string, right: string, sink: Sink): string | undefined {
  return left.length + right.length > MAX_STRING_LENGTH ? fail(node, sink, StringTooLong) : left + right;
}

/** `1 == null` is the constant false. */
function foldLiftedEquality({ operator, left, right }: BoundBinary): boolean | undefined {
  if (!isEquality(operator) || left.kind !== BoundKind.Conversion || right.kind !== BoundKind.Conversion) return undefined;
  const first = left.operand.constant;
  const second = right.operand.constant;
  if (first === undefined || second === undefined || (first !== null && second !== null)) return undefined;
  return (first === second) === (operator === BinaryOperator.Equal);
}

function foldComparison(node: BoundBinary, left: Constant, right: Constant): boolean | undefined {
  if (left instanceof Decimal && right instanceof Decimal) return compare(node.operator, compareDecimals(left, right), 0);
  if (typeof left === "bigint" && typeof right === "bigint") return compare(node.operator, left, right);
  if (typeof left === "number" && typeof right === "number") return compare(node.operator, left, right);
  return isEquality(node.operator) ? (left === right) === (node.operator === BinaryOperator.Equal) : undefined;
}

function compare<T extends number | bigint>(operator: BinaryOperator, left: T, right: T): boolean {
  switch (operator) {
    case BinaryOperator.Equal:
      return left === right;
    case BinaryOperator.NotEqual:
      return left !== right;
    case BinaryOperator.Less:
      return left < right;
    case BinaryOperator.LessOrEqual:
      return left <= right;
    case BinaryOperator.Greater:
      return left > right;
    default:
      return left >= right;
  }
}

function foldBooleans(operator: BinaryOperator, left: boolean, right: boolean): boolean {
  if (operator === BinaryOperator.Xor) return left !== right;
  return operator === BinaryOperator.And || operator === BinaryOperator.ConditionalAnd ? left && right : left || right;
}

function foldIntegers(node: BoundBinary, left: bigint, right: bigint, scope: Scope, sink: Sink): bigint | undefined {
  switch (node.operator) {
    case BinaryOperator.Add:
      return checkedInteger(left + right, node, scope, sink);
    case BinaryOperator.Subtract:
      return checkedInteger(left - right, node, scope, sink);
    case BinaryOperator.Multiply:
      return checkedInteger(left * right, node, scope, sink);
    case BinaryOperator.Divide:
      return right === 0n ? fail(node, sink, DivisionByZero) : checkedInteger(left / right, node, scope, sink);
    case BinaryOperator.Remainder:
      return right === 0n ? fail(node, sink, DivisionByZero) : left % right;
    case BinaryOperator.And:
      return left & right;
    case BinaryOperator.Or:
      return left | right;
    case BinaryOperator.Xor:
      return left ^ right;
    default:
      return foldShift(node.operator, left, right, node.type.special);
  }
}

/** A shift of a native integer is a constant only where both platforms agree on it. */
function foldShift(operator: BinaryOperator, value: bigint, count: bigint, special: SpecialType): bigint | undefined {
  const width = bitWidthOf(special);
  const places = count & BigInt(width - 1);
  const operand = operator === BinaryOperator.UnsignedRightShift ? BigInt.asUintN(width, value) : value;
  const result = wrapTo(operator === BinaryOperator.LeftShift ? operand << places : operand >> places, special);
  if (!isNativeInteger(special)) return result;
  return result === foldShift(operator, value, count, special === SpecialType.IntPtr ? SpecialType.Int64 : SpecialType.UInt64)
    ? result
    : undefined;
}

function checkedInteger(value: bigint, node: Operation, scope: Scope, sink: Sink): bigint | undefined {
  const special = storageOf(node.type);
  if (fitsIn(value, special)) return value;
  const isChecked = !scope.has(ScopeFlags.Unchecked);
  if (isNativeInteger(special)) {
    if (isChecked) sink.report(NativeOperationMayOverflow, node.syntax, node.type);
    return undefined;
  }
  if (!isChecked) return wrapTo(value, special);
  // An enum that is smaller than `int` is computed as `int`, and overflows on the way back.
  return bitWidthOf(special) < 32 ? fail(node, sink, ConstantCastOverflow, value, node.type) : fail(node, sink, ConstantOverflow);
}

function foldFloats({ operator, type }: BoundBinary, left: number, right: number): number {
  let result = left % right;
  if (operator === BinaryOperator.Add) result = left + right;
  else if (operator === BinaryOperator.Subtract) result = left - right;
  else if (operator === BinaryOperator.Multiply) result = left * right;
  else if (operator === BinaryOperator.Divide) result = left / right;
  return type.special === SpecialType.Single ? Math.fround(result) : result;
}

function foldDecimals(node: BoundBinary, left: Decimal, right: Decimal, sink: Sink): Decimal | undefined {
  const { operator } = node;
  let result: Decimal | undefined;
  if (operator === BinaryOperator.Add) result = addDecimals(left, right);
  else if (operator === BinaryOperator.Subtract) result = addDecimals(left, negateDecimal(right));
  else if (operator === BinaryOperator.Multiply) result = multiplyDecimals(left, right);
  else if (right.coefficient === 0n) return fail(node, sink, DivisionByZero);
  else result = operator === BinaryOperator.Divide ? divideDecimals(left, right) : decimalRemainder(left, right);
  return result ?? fail(node, sink, DecimalOverflow);
}

function fail(node: Operation, sink: Sink, descriptor: Descriptor, ...args: MessageArgument[]): undefined {
  sink.report(descriptor, node.syntax, ...args);
  node.withErrors();
  return undefined;
}
