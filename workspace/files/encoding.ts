/** Reads text as people save it: UTF-8 with or without a mark, UTF-16, Windows-1252, or what an XML file declares. */

import { isUtf8 } from "node:buffer";
import { decodeBuffer, getEncoding } from "encoding-sniffer";
import iconv from "iconv-lite";

export interface DecodedFile {
  /** Without its byte-order mark. Line ends stay as they are. */
  readonly text: string;
  /** A sentence for the report, when the encoding had to be guessed. */
  readonly doubt: string | undefined;
}

/** A byte-order mark outranks what the bytes show, and that outranks a declaration. */
export function decodeFile(bytes: Uint8Array): DecodedFile {
  const options = sniffing(bytes);
  const text = decodeBuffer(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options).replace(/^\uFEFF+/, "");
  if (isUtf8(bytes) || getEncoding(bytes, { ...options, defaultEncoding: "utf-8" }) !== "UTF-8") return { text, doubt: undefined };
  const isDamaged = getEncoding(bytes, options) === "UTF-8";
  return {
    text,
    doubt: isDamaged ? "It is read as UTF-8, though a few of its bytes are not." : "It is not UTF-8, and is read as Windows-1252.",
  };
}

/** A new text for a file, in its encoding and with its mark. Undefined when that would lose bytes which could not be read. */
export function encodeLike(bytes: Uint8Array, text: string): Uint8Array | undefined {
  const encoding = getEncoding(bytes, sniffing(bytes));
  const old = decodeFile(bytes).text;
  const mark = ["", "\uFEFF"].find((each) => iconv.encode(each + old, encoding).equals(bytes));
  if (mark === undefined) return undefined;
  const encoded = iconv.encode(mark + text, encoding);
  return decodeFile(encoded).text === text ? encoded : Buffer.from(`\uFEFF${text.replace(/^\uFEFF/, "")}`);
}

const sniffing = (bytes: Uint8Array) => ({ transportLayerEncodingLabel: evidentEncoding(bytes), defaultEncoding: "windows-1252" });

/** Two kinds of file that no mark or declaration tells: UTF-16 without a mark, and UTF-8 with a stray byte. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  if ((bytes[0] === 0) !== (bytes[1] === 0) && bytes.length > 1) return bytes[0] === 0 ? "utf-16be" : "utf-16le";
  if (isUtf8(bytes)) return "utf-8";
  const count = (pattern: RegExp) => Buffer.from(bytes).toString().match(pattern)?.length ?? 0;
  return count(/[\u0080-\uFFFC]/g) > count(/\uFFFD/g) ? "utf-8" : undefined;
}
