/** Reads a zip in memory. It is checked as a whole first, and a file is only inflated when it is read. */

import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import { crc32, inflateRawSync } from "node:zlib";
import { fromBufferPromise, getFileNameLowLevel } from "yauzl";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import type { FileSource, FolderEntry } from "./file-source";

interface ZipEntry {
  readonly name: string;
  readonly isLink: boolean;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly packed: Buffer;
  readonly size: number;
}

const END_RECORD = Buffer.from("PK\x05\x06", "latin1");
const END_RECORD_LENGTH = 22;
const NO_COMMENT = Buffer.alloc(2);
const UTF8_NAME = 0x800;
const [STORED, DEFLATED] = [0, 8];
const LONGEST_PATH = 780;

export class ZipSource implements FileSource {
  private readonly files = new Map<string, ZipEntry>();
  /** For each folder, its names and whether each is a folder. */
  private readonly folders = new Map<string, Map<string, boolean>>();

  /** Rejects with a `Refusal`. */
  static async open(content: Uint8Array, limits: Limits): Promise<ZipSource> {
    const entries = await readDirectory(Buffer.from(content.buffer, content.byteOffset, content.length), limits).catch((error: unknown) => {
      throw error instanceof Refusal ? error : damaged();
    });
    return new ZipSource(entries, limits);
  }

  private constructor(entries: readonly ZipEntry[], limits: Limits) {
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

  private inflate({ name, isEncrypted, method, checksum, packed, size }: ZipEntry): Buffer {
    if (isEncrypted) throw invalid(`'${name}' is encrypted. Send a zip without a password.`);
    if (method !== STORED && method !== DEFLATED) throw invalid(`'${name}' is packed by method ${method}. Use the usual one, Deflate.`);
    try {
      const content = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
      if (content.length === size && crc32(content) === checksum) return content;
    } catch {
      // A stream that does not inflate is damage too.
    }
    throw damaged(name);
  }
}

async function readDirectory(bytes: Buffer, limits: Limits): Promise<ZipEntry[]> {
  const end = bytes.lastIndexOf(END_RECORD);
  if (end < 0) throw invalid(bytes.toString("latin1", 0, 2) === "PK" ? "The zip is cut off before its end." : "This is not a zip file.");
  // The reader takes nothing after the record but a comment of the stated length, and some tools pad a zip.
  const bare =
    end + END_RECORD_LENGTH === bytes.length ? bytes : Buffer.concat([bytes.subarray(0, end + END_RECORD_LENGTH - 2), NO_COMMENT]);
  const zip = await fromBufferPromise(bare, { decodeStrings: false, validateEntrySizes: false });
  if (zip.entryCount > limits.maxZipFiles) throw overLimit(limits, "maxZipFiles", `The zip has ${zip.entryCount} entries`);
  const entries: ZipEntry[] = [];
  for await (const entry of zip.eachEntry()) {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    entries.push({
      // Many tools write UTF-8 without saying so.
      name: getFileNameLowLevel(isUtf8(entry.fileNameRaw) ? UTF8_NAME : 0, entry.fileNameRaw, entry.extraFields, false),
      isLink: ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000,
      isEncrypted: entry.isEncrypted(),
      method: entry.compressionMethod,
      checksum: entry.crc32,
      packed: bytes.subarray(fileDataStart, fileDataStart + entry.compressedSize),
      size: entry.uncompressedSize,
    });
  }
  return entries;
}

function pathOf(name: string): string {
  const segments = name.split(/[\\/]/).filter((segment) => segment !== "" && segment !== ".");
  if (isRooted(name) || segments.includes("..")) throw invalid(`'${name}' leads out of the zip's root.`);
  if (name.length > LONGEST_PATH) throw invalid(`'${name.slice(0, 100)}...' is longer than ${LONGEST_PATH} characters.`);
  return segments.join("/");
}

const isRooted = (path: string) => /^(?:[\\/]|[a-z]:)/i.test(path);
const invalid = (detail: string) => new Refusal("invalid-zip", detail);
const damaged = (name?: string) => invalid(`The zip is damaged${name === undefined ? "" : ` at '${name}'`}. Make it again.`);
