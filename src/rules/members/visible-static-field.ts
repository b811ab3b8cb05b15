/** CA2211 */

import { Flags, SymbolKind } from "../../symbols/kinds";
import type { SdkRule } from "../rule";
import { visibilityOf } from "../support/symbols";

export const visibleStaticField: SdkRule = {
  code: "CA2211",
  category: "Usage",
  severity: "info",
  mode: "minimum",
  finds: "A visible static field that is not constant",
  why: "Any code, on any thread, can change it.",
  example: `public class Shop { public static int [|Visitors|]; }`,
  message: "Any code can change the static field '{0}'. Hide it, or make it 'readonly'",
  declaration({ symbol: field, name }, file) {
    if (field.kind !== SymbolKind.Field || !field.isStatic || field.has(Flags.Const | Flags.ReadOnly)) return;
    if (visibilityOf(field) === "public" && !field.findAttribute("System.ThreadStaticAttribute")) file.report(name, field.name);
  },
};
