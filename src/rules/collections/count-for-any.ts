/** CA1827 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import { unconverted } from "../../binding/bound/nodes";
import { BinaryOperator, type BoundBinary } from "../../binding/bound/operators";
import type { SdkRule } from "../rule";
import { isLinq, isMemberOf } from "../shared/code";
import { countPropertyFor } from "./count-property";

export const countForAny: SdkRule = {
  code: "CA1827",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  finds: "`Count()` in place of `Any()`",
  why: "Counting goes through the whole sequence, where `Any` stops at the first item.",
  example: `bool HasDebt(IEnumerable<int> sums) => [|sums.Count(sum => sum < 0) > 0|];`,
  message: "This counts every item to learn whether there is one. 'Any' stops at the first",
  body: {
    Binary(node, body) {
      const count = emptinessTestOf(node)?.count;
      if (count && !countPropertyFor(count)) body.report(node.syntax);
    },
  },
};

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
