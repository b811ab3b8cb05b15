/** Reads the values of constants and of attribute arguments (ECMA-335, II.22.9 and II.23.3). */

import { BadImageError } from "./bad-image";
import { type ByteReader, decodeUtf8 } from "./byte-reader";
import type { MetadataImage } from "./image";
import { Element } from "./signatures";
import { Column, type Token } from "./tables";

const NULL_STRING = 0xff;
const NULL_ARRAY = 0xffffffff;

/** Integers and characters come as `bigint`. */
export function readPrimitive(reader: ByteReader, element: Element): bigint | number | boolean {
  const { view } = reader;
  switch (element) {
    case Element.Boolean:
      return reader.u8() !== 0;
    case Element.SByte:
      return BigInt(view.getInt8(reader.skip(1)));
    case Element.Byte:
      return BigInt(reader.u8());
    case Element.Int16:
      return BigInt(view.getInt16(reader.skip(2), true));
    case Element.Char:
    case Element.UInt16:
      return BigInt(reader.u16());
    case Element.Int32:
      return BigInt(reader.u32() | 0);
    case Element.UInt32:
      return BigInt(reader.u32());
    case Element.Int64:
      return view.getBigInt64(reader.skip(8), true);
    case Element.UInt64:
      return view.getBigUint64(reader.skip(8), true);
    case Element.Single:
      return view.getFloat32(reader.skip(4), true);
    case Element.Double:
      return view.getFloat64(reader.skip(8), true);
    default:
      throw new BadImageError("a value has a type that no constant can have");
  }
}

export function readString(reader: ByteReader): string | null {
  if (reader.peek() !== NULL_STRING) return decodeUtf8(reader.bytes(reader.compressed()));
  reader.u8();
  return null;
}

export function readArray<T>(reader: ByteReader, readItem: (reader: ByteReader) => T): T[] | null {
  const count = reader.u32();
  if (count === NULL_ARRAY) return null;
  const items: T[] = [];
  while (items.length < count) items.push(readItem(reader));
  return items;
}

/** The value of a constant field, or the default of a parameter. Undefined when there is none, or it is malformed. */
export function constantOf(image: MetadataImage, owner: Token): bigint | number | boolean | string | null | undefined {
  const row = image.rowsOf(Column.ConstantOwner, owner).first;
  if (!row) return undefined;
  const element: Element = image.number(Column.ConstantType, row) & 0xff;
  const value = image.blob(Column.ConstantValue, row);
  if (element === Element.Class) return null;
  if (element === Element.String) return readUtf16(value);
  try {
    return readPrimitive(value, element);
  } catch (error) {
    if (error instanceof BadImageError) return undefined;
    throw error;
  }
}

/** Unit by unit, because a decoder would replace lone surrogates. */
function readUtf16(reader: ByteReader): string {
  let text = "";
  while (reader.remaining >= 2) text += String.fromCharCode(reader.u16());
  return text;
}
