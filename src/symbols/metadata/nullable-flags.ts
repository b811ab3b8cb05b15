/** The nullable annotations of types in metadata, as the compiler encodes them. */

import { Marker } from "../../metadata/attribute-index";
import type { ByteReader } from "../../metadata/byte-reader";
import { rowOf, type Token } from "../../metadata/tables";
import type { MetadataMethod } from "./method";
import type { MetadataType } from "./type";

const OBLIVIOUS = 0;
export const NOT_ANNOTATED = 1;

/**
 * 0 for oblivious, 1 for not annotated and 2 for `?`: either one value for a whole type, or one for each of its parts in prefix
 * order. `Nullable<T>` and value types without type arguments have none.
 */
export type NullableFlags = number | Uint8Array;

/** The flags on a row, or else the default of the innermost method or type around it that states one. */
export function nullableFlagsAt(token: Token, scope: MetadataType | MetadataMethod): NullableFlags {
  const { attributes } = scope.module;
  let flags = rowOf(token) ? attributes.read(token, Marker.Nullable, readFlags) : undefined;
  let outer: MetadataType | MetadataMethod | undefined = scope;
  for (; flags === undefined && outer; outer = outer.containingType as MetadataType | undefined) {
    flags = attributes.read(outer.token, Marker.NullableContext, readFlags);
  }
  return flags ?? OBLIVIOUS;
}

/** After a single byte come only the two that count the named arguments. */
function readFlags(value: ByteReader): NullableFlags {
  return value.remaining <= 3 ? value.u8() : value.bytes(value.u32());
}
