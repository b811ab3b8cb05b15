/** CA1001 */

import { hasUnknownBases } from "../../symbols/holes";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import type { SdkRule } from "../rule";
import { MemberAccess } from "../support/access";
import { derivesFromNamed, hasInterface } from "../support/symbols";

export const disposableField: SdkRule = {
  code: "CA1001",
  category: "Design",
  severity: "hint",
  mode: "recommended",
  finds: "A type that owns a disposable field and is not disposable",
  why: "Nobody can release what it creates.",
  example: `class [|Gate|] { readonly SemaphoreSlim turns = new(1); }`,
  message: "'{0}' creates the disposable '{1}', but is not disposable itself",
  declaration({ symbol: type, syntax, name }, file) {
    if (type.kind !== SymbolKind.NamedType || type.declarations[0] !== syntax || isDisposable(type) || hasUnknownBases(type)) return;
    if (type.isInterface || type.mayBeRefLike) return;
    const isOwned = (field: MemberSymbol): boolean =>
      field.kind === SymbolKind.Field &&
      !field.isStatic &&
      needsDisposal(field.type) &&
      ((file.accessTo(field) ?? 0) & MemberAccess.Creation) !== 0;
    const owned = type.members().filter(isOwned);
    if (owned.length > 0 && !file.isExcluded(type)) file.report(name, type.name, owned.map((field) => field.name).join("', '"));
  },
};

const isDisposable = (type: TypeSymbol): boolean => hasInterface(type, SpecialType.IDisposable, SpecialType.IAsyncDisposable);

const needsDisposal = (type: TypeSymbol): boolean =>
  type.isReferenceType && isDisposable(type) && !derivesFromNamed(type, "System.Threading.Tasks.Task");
