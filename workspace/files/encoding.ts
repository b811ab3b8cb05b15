/** Reads text as people save it: UTF-8 with or without a mark, UTF-16, Windows-1252, or what an XML file declares. */

import { isUtf8 } from "node:buffer";

export interface DecodedFile {
  /** Without its byte-order mark. Line ends stay as they are. */
  readonly text: string;
  /** A sentence for the report, when the encoding had to be guessed. */
  readonly doubt: string | undefined;
}

/** What the bytes 0x80 to 0x9F stand for. Node's own decoder takes them for Latin-1 in some releases. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

export function decodeFile(content: Uint8Array): DecodedFile {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const text = decodeMarked(bytes) ?? (isUtf8(bytes) ? bytes.toString() : decodeAsDeclared(bytes));
  return text === undefined ? guess(bytes) : { text: text.replace(/^\uFEFF+/, ""), doubt: undefined };
}

/** UTF-16 without a mark shows in the zero of its first character. */
function decodeMarked(bytes: Buffer): string | undefined {
  const [first, second, third] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return bytes.toString("utf16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return swapped(bytes).toString("utf16le");
  return first === 0xef && second === 0xbb && third === 0xbf ? bytes.toString() : undefined;
}

/** `<?xml version="1.0" encoding="Shift_JIS"?>`. What the bytes have already disproved is not believed. */
function decodeAsDeclared(bytes: Buffer): string | undefined {
  const label = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf|us-ascii)([\w-]+)/i.exec(bytes.toString("latin1", 0, 200))?.[1];
  try {
    const decoder = label && new TextDecoder(label, { fatal: true });
    if (!decoder) return undefined;
    return decoder.encoding === "windows-1252" ? decodeWindows1252(bytes) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text in a code page seldom holds a sound sequence of UTF-8, so where those prevail, the rest is damage. */
function guess(bytes: Buffer): DecodedFile {
  const text = bytes.toString();
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  if (count(/[\u0080-\uFFFC]/g) > count(/\uFFFD/g)) return { text, doubt: "It is read as UTF-8, though a few of its bytes are not." };
  return { text: decodeWindows1252(bytes), doubt: "It is not UTF-8, and is read as Windows-1252." };
}

function decodeWindows1252(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\x9F]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

function swapped(bytes: Buffer): Buffer {
  return Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16();
}
