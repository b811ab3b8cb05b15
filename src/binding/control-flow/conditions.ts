/** What the form of a condition or pattern tells, whatever its operand is. */

import { BoundKind } from "../bound/base";
import type { BoundConditionalAccess } from "../bound/calls";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import type { Conversion } from "../conversions/conversion";
import type { TypeSymbol } from "../../symbols/types";

const isNonNullableValueType = (type: TypeSymbol | undefined): boolean =>
  type !== undefined && type.isValueType && !type.nullableUnderlying;

/** Whether a null stays null through the conversion, and nothing else becomes null. */
export function keepsNullness({ isUserDefined, method }: Conversion): boolean {
  return !isUserDefined || isNonNullableValueType(method?.parameters.at(0)?.type);
}

/** The `a?.b` that the expression is, under any conversions that keep a null. */
export function conditionalAccessIn(node: BoundExpression): BoundConditionalAccess | undefined {
  let inner = node;
  while (inner.kind === BoundKind.Conversion && keepsNullness(inner.conversion)) inner = inner.operand;
  return inner.kind === BoundKind.ConditionalAccess ? inner : undefined;
}

/** True for `null`, false for a value that cannot be null, and undefined for all else. */
export function isKnownNull(node: BoundExpression): boolean | undefined {
  if (node.constant !== undefined) return node.constant === null;
  if (node.kind !== BoundKind.Conversion || node.conversion.isUserDefined) return undefined;
  return isNonNullableValueType(node.operand.type) ? false : isKnownNull(node.operand);
}

export function matchesNull(pattern: BoundPattern): boolean {
  switch (pattern.kind) {
    case BoundKind.DiscardPattern:
      return true;
    case BoundKind.TypePattern:
      return pattern.isVar;
    case BoundKind.ConstantPattern:
      return isKnownNull(pattern.value) === true;
    case BoundKind.NotPattern:
      return !matchesNull(pattern.pattern);
    case BoundKind.BinaryPattern: {
      let rest: BoundPattern = pattern;
      for (; rest.kind === BoundKind.BinaryPattern && rest.isOr === pattern.isOr; rest = rest.left) {
        if (matchesNull(rest.right) === pattern.isOr) return pattern.isOr;
      }
      return matchesNull(rest);
    }
    default:
      return false;
  }
}

/** The one `bool` that the pattern matches, as `true` and `not false` do. */
export function testedBoolean(pattern: BoundPattern): boolean | undefined {
  if (pattern.kind === BoundKind.ConstantPattern) return typeof pattern.value.constant === "boolean" ? pattern.value.constant : undefined;
  if (pattern.kind !== BoundKind.NotPattern) return undefined;
  const inner = testedBoolean(pattern.pattern);
  return inner === undefined ? undefined : !inner;
}
