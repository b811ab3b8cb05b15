/** IDE0020 */

import { BoundKind } from "../../binding/bound/base";
import { SpecialType } from "../../symbols/kinds";
import { LanguageVersion } from "../../syntax/language-version";
import type { SdkRule } from "../rule";
import { sameCode, soleDeclaratorOf } from "../support/code";
import { declaredNamesIn, reachOfVariableAt } from "../support/scopes";

export const isAndCast: SdkRule = {
  code: "IDE0020",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_pattern_matching_over_is_with_cast_check",
  language: LanguageVersion.CSharp7,
  finds: "`is` and a cast, in place of a pattern",
  why: "`is T name` tests the type once.",
  example: `void Show(object value) { if (value is string) { [|var text = (string)value;|] Console.Write(text); } }`,
  message: "The test above can declare '{0}' with a pattern",
  body: {
    If({ condition, whenTrue, syntax }, body) {
      if (condition.kind !== BoundKind.TypeTest || condition.isAs || whenTrue.kind !== BoundKind.Block) return;
      const [first] = whenTrue.statements;
      const { local, initializer: cast } = soleDeclaratorOf(first) ?? {};
      if (!local || cast?.kind !== BoundKind.Conversion || !cast.isCast || !sameCode(cast.operand, condition.operand)) return;
      if (cast.type !== condition.testedType || cast.type.special === SpecialType.Nullable || cast.type.isDynamic) return;
      const reach = reachOfVariableAt(condition.syntax) ?? syntax;
      if (declaredNamesIn(reach).filter((name) => name === local.name).length === 1) body.report(first.syntax, local.name);
    },
  },
};
