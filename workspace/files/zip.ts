/** Reads a zip in memory. It is checked as a whole first, and a file is only inflated when it is read. */

import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import { crc32, inflateRawSync } from "node:zlib";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import type { FileSource, FolderEntry } from "./file-source";

interface ZipEntry {
  readonly name: string;
  readonly isLink: boolean;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  readonly headerOffset: number;
}

const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_RECORD = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
const LONGEST_PATH = 780;

export class ZipSource implements FileSource {
  private readonly bytes: Buffer;
  private readonly files = new Map<string, ZipEntry>();
  /** For each folder, its names and whether each is a folder. */
  private readonly folders = new Map<string, Map<string, boolean>>();

  constructor(content: Uint8Array, limits: Limits) {
    this.bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
    const entries = whole(() => readDirectory(this.bytes, limits));
    const size = entries.reduce((sum, entry) => sum + entry.size, 0);
    if (size > limits.maxZipBytes) throw overLimit(limits, "maxZipBytes", `The zip expands to ${size} bytes`);
    const named = entries.map((entry) => ({ entry, path: pathOf(entry.name) })).filter(({ entry }) => !/[\\/]$/.test(entry.name));
    for (const { entry, path } of named) if (!entry.isLink) this.add(path, entry);
    for (const { entry, path } of named) if (entry.isLink) this.addLink(path, entry);
  }

  list(folder: string): FolderEntry[] {
    return [...(this.folders.get(folder) ?? [])].map(([name, isFolder]) => ({ name, isFolder }));
  }

  read(path: string): Uint8Array {
    return this.inflate(this.files.get(path)!);
  }

  private add(path: string, entry: ZipEntry): void {
    if (path === "" || path.startsWith("__MACOSX/")) return;
    this.files.set(path, entry);
    const names = path.split("/");
    names.forEach((name, depth) => {
      const folder = names.slice(0, depth).join("/");
      const siblings = this.folders.get(folder) ?? new Map<string, boolean>();
      const isFolder = depth < names.length - 1;
      if (siblings.get(name) === !isFolder) throw invalid(`'${posix.join(folder, name)}' is both a file and a folder in the zip.`);
      this.folders.set(folder, siblings.set(name, isFolder));
    });
  }

  /** A link to a file is another name for it. A link to a folder is passed over. */
  private addLink(path: string, entry: ZipEntry): void {
    const written = entry.size > LONGEST_PATH ? "/" : this.inflate(entry).toString().replaceAll("\\", "/");
    const target = posix.join(posix.dirname(path), written);
    if (isRooted(written) || target.split("/")[0] === "..") throw invalid(`'${path}' is a link to a place outside the zip.`);
    const file = this.files.get(target);
    if (file) this.add(path, file);
  }

  private inflate({ name, isEncrypted, method, checksum, packedSize, size, headerOffset }: ZipEntry): Buffer {
    if (isEncrypted) throw invalid(`'${name}' is encrypted. Send a zip without a password.`);
    if (method !== STORED && method !== DEFLATED) throw invalid(`'${name}' is packed by method ${method}. Use the usual one, Deflate.`);
    const content = whole(() => {
      const start = headerOffset + 30 + this.bytes.readUInt16LE(headerOffset + 26) + this.bytes.readUInt16LE(headerOffset + 28);
      const packed = this.bytes.subarray(start, start + packedSize);
      return method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
    }, name);
    if (content.length !== size || crc32(content) !== checksum) throw damaged(name);
    return content;
  }
}

function readDirectory(bytes: Buffer, limits: Limits): ZipEntry[] {
  const end = bytes.lastIndexOf(END_RECORD);
  if (end < 0) throw invalid(bytes.toString("latin1", 0, 2) === "PK" ? "The zip is cut off before its end." : "This is not a zip file.");
  let [count, offset] = [bytes.readUInt16LE(end + 10), bytes.readUInt32LE(end + 16)];
  if (end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const record = readLong(bytes, end - 12);
    [count, offset] = [readLong(bytes, record + 32), readLong(bytes, record + 48)];
  }
  if (count > limits.maxZipFiles) throw overLimit(limits, "maxZipFiles", `The zip has ${count} entries`);
  return Array.from({ length: count }, () => {
    const length = 46 + bytes.readUInt16LE(offset + 28) + bytes.readUInt16LE(offset + 30) + bytes.readUInt16LE(offset + 32);
    return readEntry(bytes.subarray(offset, (offset += length)));
  });
}

function readEntry(record: Buffer): ZipEntry {
  if (record.readUInt32LE(0) !== DIRECTORY_RECORD) throw damaged();
  const name = record.subarray(46, 46 + record.readUInt16LE(28));
  let wide = 46 + name.length;
  const fields = [24, 20, 42].map((at) => record.readUInt32LE(at));
  if (fields.includes(IN_ZIP64_FIELD)) while (record.readUInt16LE(wide) !== 1) wide += 4 + record.readUInt16LE(wide + 2);
  const [size, packedSize, headerOffset] = fields.map((field) => (field === IN_ZIP64_FIELD ? readLong(record, (wide += 8) - 4) : field));
  return {
    name: name.toString(isUtf8(name) ? "utf8" : "latin1"),
    isLink: (record.readUInt16LE(40) & 0o170000) === 0o120000,
    isEncrypted: (record.readUInt16LE(8) & 1) !== 0,
    method: record.readUInt16LE(10),
    checksum: record.readUInt32LE(16),
    ...{ packedSize, size, headerOffset },
  };
}

function pathOf(name: string): string {
  const segments = name.split(/[\\/]/).filter((segment) => segment !== "" && segment !== ".");
  if (isRooted(name) || segments.includes("..")) throw invalid(`'${name}' leads out of the zip's root.`);
  if (name.length > LONGEST_PATH) throw invalid(`'${name.slice(0, 100)}...' is longer than ${LONGEST_PATH} characters.`);
  return segments.join("/");
}

/** A read past the end of a record, or a stream that does not inflate, means damage. */
function whole<T>(read: () => T, name?: string): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? error : damaged(name);
  }
}

const isRooted = (path: string) => /^(?:[\\/]|[a-z]:)/i.test(path);
const readLong = (bytes: Buffer, offset: number) => Number(bytes.readBigUInt64LE(offset));
const invalid = (detail: string) => new Refusal("invalid-zip", detail);
const damaged = (name?: string) => invalid(`The zip is damaged${name === undefined ? "" : ` at '${name}'`}. Make it again.`);
