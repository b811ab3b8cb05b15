/** Reads text as people save it: UTF-8 with or without a mark, UTF-16, or Windows-1252. */

import { isUtf8 } from "node:buffer";

export interface DecodedFile {
  /** Without its byte-order mark. Line ends stay as they are. */
  readonly text: string;
  /** No mark said what it is and it is not UTF-8, so it was taken for Windows-1252, as the compiler does on Windows. */
  readonly isGuess: boolean;
}

/** What the bytes 0x80 to 0x9F stand for. Node's own decoder takes them for Latin-1 in some releases. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

export function decodeFile(content: Uint8Array): DecodedFile {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const [first, second] = bytes;
  const certain = (text: string) => ({ text: text.replace(/^\uFEFF+/, ""), isGuess: false });
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return certain(bytes.toString("utf16le"));
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return certain(swapped(bytes).toString("utf16le"));
  if (isUtf8(bytes) || (first === 0xef && second === 0xbb && bytes[2] === 0xbf)) return certain(bytes.toString());
  const text = bytes.toString("latin1").replace(/[\x80-\x9F]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  return { text, isGuess: true };
}

function swapped(bytes: Buffer): Buffer {
  return Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16();
}
