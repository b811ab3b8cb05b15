/** IDE0071 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundCall } from "../../binding/bound/calls";
import type { BoundInterpolation } from "../../binding/bound/creations";
import { type BoundExpression, unconverted } from "../../binding/bound/nodes";
import { SiteRange } from "../../diagnostics/diagnostic";
import { leastOverridden } from "../../symbols/inheritance";
import { SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { previousToken } from "../../syntax/navigation";
import type { SdkRule } from "../rule";
import { memberNameOf } from "../support/code";
import { hasInterface } from "../support/symbols";

export const simpleInterpolation: SdkRule = {
  code: "IDE0071",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_prefer_simplified_interpolation",
  finds: "A `ToString` call that an interpolation does not need",
  why: "The interpolation formats the value itself, often without making a string of it first.",
  example: `string Label(decimal price) => $"{price[|.ToString("F2")|]} each";`,
  message: "The interpolation can do the work of this '{0}'",
  body: {
    Interpolation(hole, body) {
      const call = unconverted(hole.value);
      const whole = body.converted(body.parentOf(hole) as BoundExpression);
      if (call.kind !== BoundKind.Call || !call.receiver?.type || call.receiver.isImplicit || call.method.isStatic) return;
      if (
        call.receiver.syntax.kind === SyntaxKind.BaseExpression ||
        (whole.type?.special !== SpecialType.String && whole.type?.special !== SpecialType.Object)
      )
        return;
      const name = memberNameOf(call);
      if (name && isNeedless(call, call.receiver.type, hole))
        body.report(new SiteRange(previousToken(name)!, call.syntax), call.method.name);
    },
  },
};

function isNeedless({ method, args }: BoundCall, type: TypeSymbol, { format, alignment }: BoundInterpolation): boolean {
  if (method.name === "PadLeft" || method.name === "PadRight") {
    const padsWithSpaces = args.length === 1 || args[1].value.constant === 32n;
    return type.special === SpecialType.String && !alignment && args[0].value.constant !== undefined && padsWithSpaces;
  }
  if (method.name !== "ToString" || format !== undefined || type.mayBeRefLike) return false;
  if (args.length === 0) return leastOverridden(method).containingType?.special === SpecialType.Object;
  return (
    args.length === 1 && args[0].value.syntax.kind === SyntaxKind.StringLiteralExpression && hasInterface(type, SpecialType.IFormattable)
  );
}
