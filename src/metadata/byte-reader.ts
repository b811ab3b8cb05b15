/** Reads little-endian values from a range of bytes, and never outside it. */

import { BadImageError } from "./bad-image";

export class ByteReader {
  constructor(
    readonly view: DataView,
    public position: number,
    readonly end: number,
  ) {}

  static over(bytes: Uint8Array): ByteReader {
    return new ByteReader(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), 0, bytes.length);
  }

  get remaining(): number {
    return this.end - this.position;
  }

  /** Moves past `size` bytes, and gives the offset at which they begin. */
  skip(size: number): number {
    const start = this.position;
    if (size < 0 || start + size > this.end) throw new BadImageError("it is cut short, or an offset in it points past the end");
    this.position = start + size;
    return start;
  }

  /** Another reader of the same bytes. */
  at(position: number): ByteReader {
    return new ByteReader(this.view, position, this.end);
  }

  peek(): number {
    return this.position < this.end ? this.view.getUint8(this.position) : 0;
  }

  u8(): number {
    return this.view.getUint8(this.skip(1));
  }

  u16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  /** An unsigned integer of one, two or four bytes (ECMA-335, II.23.2). */
  compressed(): number {
    const first = this.u8();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.u8();
    return ((first & 0x1f) << 24) | (this.u8() << 16) | (this.u8() << 8) | this.u8();
  }

  /** A view, not a copy. */
  bytes(size: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + this.skip(size), size);
  }
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

export function decodeUtf8(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}
