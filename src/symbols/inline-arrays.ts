/** Structs marked `[InlineArray(n)]`, whose one field stands for `n` elements. */

import { SymbolKind, TypeKind } from "./kinds";
import { type MemberSymbol } from "./members";
import type { TypeSymbol } from "./types";

export interface InlineArray {
  readonly field: MemberSymbol;
  readonly elementType: TypeSymbol;
  readonly length: number;
}

export function inlineArrayOf(type: TypeSymbol): InlineArray | undefined {
  if (type.kind !== SymbolKind.NamedType || type.typeKind !== TypeKind.Struct) return undefined;
  const length = type.findAttribute("System.Runtime.CompilerServices.InlineArrayAttribute")?.arguments.at(0)?.value;
  if (typeof length !== "bigint" || length <= 0n) return undefined;
  const field = type.members().find((member) => member.kind === SymbolKind.Field && !member.isStatic);
  return field && { field, elementType: field.type, length: Number(length) };
}
