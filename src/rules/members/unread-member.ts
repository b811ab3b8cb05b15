/** IDE0052 */

import { RefKind, SymbolKind } from "../../symbols/kinds";
import { textOf } from "../../syntax/tree";
import type { SdkRule } from "../rule";
import { MemberAccess } from "../support/access";
import { isDocumented, privateAccessTo, rememberOpaqueCode } from "./unused-member";

export const unreadMember: SdkRule = {
  code: "IDE0052",
  category: "Style",
  severity: "info",
  mode: "minimum",
  finds: "A private member that nothing reads",
  why: "What is stored in it is lost.",
  example: `class Till { int [|sales|]; public void Sell() { sales++; } }`,
  message: "Nothing reads the private member '{0}'",
  body: { Body: rememberOpaqueCode },
  declaration({ symbol, name }, file) {
    const access = privateAccessTo(symbol, file);
    if (access === undefined || (symbol.kind === SymbolKind.Property && (!symbol.getter || symbol.refKind !== RefKind.None))) return;
    if (access !== MemberAccess.None || isDocumented(symbol, file)) file.report(name, textOf(name));
  },
};
