/** IDE0041 */

import { BoundKind } from "../../binding/bound/base";
import { acceptsNull } from "../../binding/conversions/standard";
import { SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { LanguageVersion } from "../../syntax/language-version";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { memberNameOf } from "../support/code";
import { nullTestOf } from "../support/null-tests";

export const isNullCheck: SdkRule = {
  code: "IDE0041",
  category: "Style",
  severity: "info",
  mode: "all",
  option: "dotnet_style_prefer_is_null_check_over_reference_equality_method",
  language: LanguageVersion.CSharp7,
  finds: "`ReferenceEquals` or a cast to `object` with null, in place of `is null`",
  why: "The pattern also passes over a type's own `==`, and is shorter.",
  example: `bool IsMissing(Uri link) => [|ReferenceEquals|](link, null);`,
  message: "This test can be 'is null'",
  body: {
    Call(call, body) {
      const type = nullTestOf(call)?.operand.type;
      if (type && takesNullPattern(type, body) && !body.isInExpressionTree(call)) body.report(memberNameOf(call) ?? call.syntax);
    },
    Binary(node, body) {
      const cast = nullTestOf(node)?.operand;
      if (cast?.kind !== BoundKind.Conversion || cast.type.special !== SpecialType.Object) return;
      const { type } = cast.operand;
      if (type && takesNullPattern(type, body) && !body.isInExpressionTree(node)) body.report(node.syntax);
    },
  },
};

function takesNullPattern(type: TypeSymbol, body: RuleBody): boolean {
  return acceptsNull(type) || (!type.isValueType && body.supports(LanguageVersion.CSharp8));
}
