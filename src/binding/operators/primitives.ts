/** The operator for two primitive operands, found by numeric promotion without a search. Nearly all operators in real code end here. */

import { SpecialType } from "../../symbols/kinds";
import { isNumeric, isSigned } from "../../symbols/special-types";
import type { BoundExpression } from "../bound/nodes";
import { BinaryOperator } from "../bound/operators";
import type { Scope } from "../scope";
import { isBitwise, isComparison, isEquality, isShift, isShortCircuit } from "./names";
import { Signature } from "./signature";

/** Undefined when it takes the full search to tell. */
export function primitiveOperator(
  operator: BinaryOperator,
  left: BoundExpression,
  right: BoundExpression,
  scope: Scope,
): Signature | undefined {
  if (!left.type || !right.type) return undefined;
  const { core } = scope;
  const first = left.type.special;
  const second = right.type.special;
  if (isNumeric(first) && isNumeric(second)) {
    const promoted = promote(operator, left, right);
    if (promoted === SpecialType.None) return undefined;
    const type = core.get(promoted);
    return new Signature([type, isShift(operator) ? core.int : type], isComparison(operator) ? core.bool : type);
  }
  if (first === SpecialType.Boolean && second === SpecialType.Boolean) {
    const exists = isBitwise(operator) || isShortCircuit(operator) || isEquality(operator);
    return exists ? new Signature([left.type, right.type], left.type) : undefined;
  }
  if (left.type === right.type && left.type.enumUnderlying && (isBitwise(operator) || isComparison(operator))) {
    return new Signature([left.type, right.type], isBitwise(operator) ? left.type : core.bool);
  }
  if (first !== SpecialType.String) return undefined;
  if (second === SpecialType.String && isEquality(operator)) return new Signature([left.type, right.type], core.bool);
  if (operator !== BinaryOperator.Add || (second !== SpecialType.String && !isNumeric(second))) return undefined;
  return new Signature([left.type, second === SpecialType.String ? right.type : core.object], left.type);
}

/** `byte`, `short` and `char` compute as `int`. */
const widen = (special: SpecialType): SpecialType => (special < SpecialType.Int32 ? SpecialType.Int32 : special);

function promote(operator: BinaryOperator, left: BoundExpression, right: BoundExpression): SpecialType {
  if (isShortCircuit(operator)) return SpecialType.None;
  const first = left.type!.special;
  const second = right.type!.special;
  if (isShift(operator)) return second <= SpecialType.Int32 && first < SpecialType.Single ? widen(first) : SpecialType.None;
  const promoted = first >= second ? commonType(first, right) : commonType(second, left);
  return isBitwise(operator) && promoted >= SpecialType.Single ? SpecialType.None : promoted;
}

/** `larger` comes no earlier in `SpecialType` than the type of `other`. */
function commonType(larger: SpecialType, other: BoundExpression): SpecialType {
  const smaller = other.type!.special;
  if (larger === smaller || larger <= SpecialType.Int32) return widen(larger);
  const isCount = smaller === SpecialType.Int32 && typeof other.constant === "bigint" && other.constant >= 0n;
  const isUnsigned = !isSigned(smaller) || isCount;
  switch (larger) {
    case SpecialType.UInt32:
      return isUnsigned ? larger : SpecialType.Int64;
    case SpecialType.UInt64:
      return isUnsigned ? larger : SpecialType.None;
    case SpecialType.IntPtr:
      return smaller <= SpecialType.Int32 ? larger : SpecialType.None;
    case SpecialType.UIntPtr:
      return isUnsigned && smaller <= SpecialType.UInt32 ? larger : SpecialType.None;
    case SpecialType.Decimal:
      return smaller < SpecialType.Single ? larger : SpecialType.None;
    default:
      return larger;
  }
}
