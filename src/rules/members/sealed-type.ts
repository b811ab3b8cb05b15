/** CA1852 */

import { Flags, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { SdkRule } from "../rule";
import { visibilityOf } from "../support/symbols";

export const sealedType: SdkRule = {
  code: "CA1852",
  category: "Performance",
  severity: "hint",
  mode: "recommended",
  level: 7,
  finds: "An internal type that can be sealed",
  why: "Calls and casts are faster on a sealed class. With `InternalsVisibleTo`, nothing is reported unless `ignore_internalsvisibleto` is true.",
  example: `class [|Receipt|] { }`,
  message: "Nothing derives from '{0}', and nothing outside the project can, so it can be sealed",
  declaration({ symbol: type, syntax, name }, file) {
    if (type.kind !== SymbolKind.NamedType || type.typeKind !== TypeKind.Class || type.declarations[0] !== syntax) return;
    if (type.has(Flags.Abstract | Flags.Static | Flags.Sealed) || visibilityOf(type) === "public") return;
    if (type.hasUnknownParts || file.env.holes?.parts || type.findAttribute("System.Runtime.InteropServices.ComImportAttribute")) return;
    const { assembly, baseClasses } = file.project;
    const isShared = assembly.findAttribute("System.Runtime.CompilerServices.InternalsVisibleToAttribute") !== undefined;
    if (isShared && file.qualityOption("ignore_internalsvisibleto")?.toLowerCase() !== "true") return;
    if (!baseClasses.has(type) && file.isInApiSurface(type)) file.report(name, type.name);
  },
};
