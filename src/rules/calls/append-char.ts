/** CA1834 */

import { BoundKind } from "../../binding/bound/base";
import type { SdkRule } from "../rule";
import { isMemberOf } from "../support/code";

export const appendChar: SdkRule = {
  code: "CA1834",
  category: "Performance",
  severity: "info",
  mode: "minimum",
  finds: "A one-letter string given to `StringBuilder.Append`",
  why: "The overload for a `char` is faster.",
  example: `void Close(System.Text.StringBuilder text) => text.Append([|")"|]);`,
  message: "Append this as a 'char', which is faster",
  body: {
    Call({ method, args }, body) {
      if (method.name !== "Append" || args.length !== 1 || !isMemberOf(method, "System.Text.StringBuilder")) return;
      const [{ value }] = args;
      const isPlain = value.kind === BoundKind.Literal || value.kind === BoundKind.Local || value.kind === BoundKind.FieldAccess;
      if (isPlain && typeof value.constant === "string" && value.constant.length === 1) body.report(value.syntax);
    },
  },
};
