/** CA1827 */

import type { SdkRule } from "../rule";
import { emptinessTestOf } from "../support/emptiness-tests";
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
      if (count && !countPropertyFor(count) && !body.isInExpressionTree(node)) body.report(node.syntax);
    },
  },
};
