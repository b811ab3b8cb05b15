/** Types that are known only in part, because a base or a generated part of theirs is absent. */

import { TypeKind } from "./kinds";
import type { TypeBase } from "./types";

/** It may derive from, or implement, more than can be seen. */
export function hasUnknownBases(type: TypeBase): boolean {
  for (let current: TypeBase | undefined = type; current; current = current.baseType) if (isUnfinished(current)) return true;
  return type.allInterfaces.some(isUnfinished);
}

const isUnfinished = (type: TypeBase): boolean => type.isError || type.hasUnknownParts || type.listsUnknownBase;

/** It may have more members than can be seen. An unknown interface gives none to a class or struct that implements it. */
export function hasUnknownMembers(type: TypeBase): boolean {
  if (type.isInterface || type.typeKind === TypeKind.TypeParameter) return hasUnknownBases(type);
  for (let current: TypeBase | undefined = type; current; current = current.baseType) {
    if (current.hasUnknownParts || current.isError) return true;
  }
  return false;
}
