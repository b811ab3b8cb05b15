/** CA1847 */

import { BoundKind } from "../../binding/bound/base";
import { SpecialType } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { parametersOf } from "../../symbols/signatures";
import type { SdkRule } from "../rule";

export const containsChar: SdkRule = {
  code: "CA1847",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  level: 6,
  finds: "A one-letter string given to `Contains`",
  why: "The overload for a `char` is faster.",
  example: `bool IsSetting(string line) => line.Contains([|"="|]);`,
  message: "Search for this as a 'char', which is faster",
  body: {
    Call({ method, args }, body) {
      if (method.name !== "Contains" || method.containingType?.special !== SpecialType.String) return;
      const value = args.find(({ parameter }) => parameter?.ordinal === 0)?.value;
      if (value?.kind !== BoundKind.Literal || typeof value.constant !== "string" || value.constant.length !== 1) return;
      const takesChar = (member: MemberSymbol): boolean => parametersOf(member).at(0)?.type.special === SpecialType.Char;
      if (method.containingType.membersNamed("Contains").some(takesChar)) body.report(value.syntax);
    },
  },
};
