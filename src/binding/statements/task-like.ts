/** The types that an async function can return. */

import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";

export const BUILDER_ATTRIBUTE = "System.Runtime.CompilerServices.AsyncMethodBuilderAttribute";

/** `Task`, `Task<T>`, or a type with at most one type argument for which it, or the method, names a builder. */
export function isTaskLike(type: TypeSymbol, method?: MethodSymbol): type is NamedTypeSymbol {
  if (type.special >= SpecialType.Task && type.special <= SpecialType.ValueTaskT) return true;
  if (type.kind !== SymbolKind.NamedType || type.arity > 1 || type.isVoid) return false;
  return (type.definition.findAttribute(BUILDER_ATTRIBUTE) ?? method?.findAttribute(BUILDER_ATTRIBUTE)) !== undefined;
}

/** What `return` gives in an async function: `int` for `Task<int>`, `void` for `Task`. Undefined when it cannot be async. */
export function asyncResultOf(type: TypeSymbol, method?: MethodSymbol): TypeSymbol | undefined {
  if (type.isVoid) return type;
  return isTaskLike(type, method) ? (type.typeArguments.at(0) ?? type.core.void) : undefined;
}
