/** IDE0029 */

import type { SdkRule } from "../rule";
import { sameCode } from "../support/code";
import { nullTestOf } from "../support/null-tests";

export const coalesceConditional: SdkRule = {
  code: "IDE0029",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_coalesce_expression",
  finds: "A conditional that can be `??`",
  why: "It is shorter, and names the value once.",
  example: `string Title(string name) => [|name != null ? name : "untitled"|];`,
  message: "This conditional can be '??'",
  body: {
    Conditional(node, body) {
      const test = node.isRef ? undefined : nullTestOf(node.condition);
      if (test?.form !== "operator" || test.operand.type?.isReferenceType !== true) return;
      if (sameCode(test.operand, node.sources[Number(test.isNull)])) body.report(node.syntax);
    },
  },
};
