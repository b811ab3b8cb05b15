/** Comparisons of `Count()` that only ask whether a sequence is empty. */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import { unconverted } from "../../binding/bound/nodes";
import { BinaryOperator, type BoundBinary } from "../../binding/bound/operators";
import { isLinq, isMemberOf } from "./code";

/** By the constant on the right: whether the comparison says "empty". */
const TESTS = new Map([
  [`${BinaryOperator.Equal} 0`, true],
  [`${BinaryOperator.LessOrEqual} 0`, true],
  [`${BinaryOperator.Less} 1`, true],
  [`${BinaryOperator.NotEqual} 0`, false],
  [`${BinaryOperator.Greater} 0`, false],
  [`${BinaryOperator.GreaterOrEqual} 1`, false],
]);

const MIRRORED = new Map([
  [BinaryOperator.Less, BinaryOperator.Greater],
  [BinaryOperator.Greater, BinaryOperator.Less],
  [BinaryOperator.LessOrEqual, BinaryOperator.GreaterOrEqual],
  [BinaryOperator.GreaterOrEqual, BinaryOperator.LessOrEqual],
]);

export function emptinessTestOf({ operator, left, right }: BoundBinary): { count: BoundCall; isEmpty: boolean } | undefined {
  const isMirrored = left.constant !== undefined;
  const [count, bound] = isMirrored ? [unconverted(right), left.constant] : [unconverted(left), right.constant];
  if (typeof bound !== "bigint" || count.kind !== BoundKind.Call || !/^(?:Long)?Count$/.test(count.method.name)) return undefined;
  const isEmpty = TESTS.get(`${isMirrored ? (MIRRORED.get(operator) ?? operator) : operator} ${bound}`);
  return isEmpty !== undefined && (isLinq(count) || isMemberOf(count.method, "System.Linq.Queryable")) ? { count, isEmpty } : undefined;
}
