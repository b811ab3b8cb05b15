/** IDE0044 */

import { Accessibility, Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import type { SdkRule } from "../rule";
import { MemberAccess } from "../support/access";
import { isMutableStruct } from "../support/symbols";

export const readonlyField: SdkRule = {
  code: "IDE0044",
  category: "Style",
  severity: "info",
  mode: "minimum",
  option: "dotnet_style_readonly_field",
  finds: "A field that can be `readonly`",
  why: "Only its initializer and the constructors write it, and `readonly` keeps it so.",
  example: `class Till { int [|limit|] = 100; public bool Takes(int sum) => sum < limit; }`,
  message: "'{0}' is only written while its object is made, so it can be 'readonly'",
  declaration({ symbol: field, name }, file) {
    if (field.kind !== SymbolKind.Field || field.accessibility !== Accessibility.Private || field.refKind !== RefKind.None) return;
    if (field.has(Flags.Const | Flags.ReadOnly | Flags.Volatile | Flags.FixedBuffer) || field.type.containsError) return;
    if (isMutableStruct(field.type) || field.attributes.some(({ type }) => type.isError || SET_FROM_OUTSIDE.test(type.name))) return;
    if (field.container.findAttribute("System.Runtime.CompilerServices.InlineArrayAttribute")) return;
    const access = file.accessTo(field);
    if (access !== undefined && !(access & MemberAccess.LateWrite)) file.report(name, field.name);
  },
};

const SET_FROM_OUTSIDE = /^(?:ThreadStatic|DataMember|SerializeField|SerializeReference)Attribute$/;
