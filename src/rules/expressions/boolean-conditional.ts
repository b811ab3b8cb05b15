/** IDE0075 */

import { type BoundExpression, unconverted } from "../../binding/bound/nodes";
import { SpecialType } from "../../symbols/kinds";
import type { SdkRule } from "../rule";

export const booleanConditional: SdkRule = {
  code: "IDE0075",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_prefer_simplified_boolean_expressions",
  finds: "A conditional that can be a plain condition",
  why: "A branch that is `true` or `false` is `||` or `&&` written out.",
  example: `bool IsLong(string text) => [|text != null ? text.Length > 80 : false|];`,
  message: "This conditional can be a plain condition",
  body: {
    Conditional({ condition, sources, syntax }, body) {
      const isBoolean = (value: BoundExpression): boolean => unconverted(value).type?.special === SpecialType.Boolean && !value.isImplicit;
      if (isBoolean(condition) && sources.every(isBoolean) && sources.some(({ constant }) => constant !== undefined)) body.report(syntax);
    },
  },
};
