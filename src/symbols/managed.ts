/** What a value of a type holds, and so where it may be kept. */

import { Constraints, Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "./kinds";
import type { EventSymbol, FieldSymbol, ParameterSymbol } from "./members";
import type { NamedTypeSymbol } from "./named-type";
import { isNumeric } from "./special-types";
import type { TypeSymbol } from "./types";

/** A field, the backing field of a property, a field-like event, or a primary constructor's parameter that members use. */
export type Storage = FieldSymbol | EventSymbol | ParameterSymbol;

/** What each instance of the type keeps, without what it inherits. `storageTypeOf` gives the types. */
export function instanceStorageOf(type: NamedTypeSymbol): Storage[] {
  const storage: Storage[] = [...type.definition.capturedParameters];
  for (const member of type.definition.members()) {
    if (member.isStatic) continue;
    if (member.kind === SymbolKind.Field || (member.kind === SymbolKind.Event && member.has(Flags.HasBackingField)))
      storage.push(type.memberFor(member));
    else if (member.kind === SymbolKind.Property && member.backingField) storage.push(type.memberFor(member.backingField));
  }
  return storage;
}

export function storageTypeOf(storage: Storage, owner: NamedTypeSymbol): TypeSymbol {
  return storage.kind === SymbolKind.Parameter ? (owner.typeMap?.apply(storage.type) ?? storage.type) : storage.type;
}

/** `struct S<T> { S<S<T>> next; }` has no end of fields. That is an error of its own; this stops the search. */
export const MAX_STRUCTS_SEARCHED = 500;

/** Whether no reference is stored in it at any depth. An error type passes. */
export function isUnmanaged(type: TypeSymbol): boolean {
  return holdsNoReference(type, new Set());
}

function holdsNoReference(type: TypeSymbol, seen: Set<TypeSymbol>): boolean {
  if (type.kind === SymbolKind.TypeParameter) return (type.constraints & Constraints.Unmanaged) !== 0;
  if (type.isError || type.isPointer || type.typeKind === TypeKind.Enum || type.special === SpecialType.Boolean || isNumeric(type.special))
    return true;
  if (type.kind !== SymbolKind.NamedType || type.typeKind !== TypeKind.Struct || type.special === SpecialType.TypedReference) return false;
  if (seen.has(type) || seen.size > MAX_STRUCTS_SEARCHED) return true;
  seen.add(type);
  return instanceStorageOf(type).every(
    (storage) => storage.refKind === RefKind.None && holdsNoReference(storageTypeOf(storage, type), seen),
  );
}

/** `TypedReference`, `ArgIterator` and `RuntimeArgumentHandle`, which are more limited still than a `ref struct`. */
export const isSpecialRestricted = (type: TypeSymbol): boolean =>
  type.special >= SpecialType.TypedReference && type.special <= SpecialType.RuntimeArgumentHandle;

/** Whether its values must stay on the stack. */
export const isRestricted = (type: TypeSymbol): boolean => type.mayBeRefLike || isSpecialRestricted(type);
