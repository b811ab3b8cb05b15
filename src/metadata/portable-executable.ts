/** Finds the metadata in a DLL: the PE headers, the CLI header, the streams and the layout of the tables (ECMA-335, II.24 and II.25). */

import { BadImageError } from "./bad-image";
import { ByteReader, decodeUtf8 } from "./byte-reader";
import { CELL_PADDING, type ImageLayout, tablesSize } from "./image";
import { ALL_TABLES, type ColumnType, SCHEMA, Table } from "./tables";

const DOS_MAGIC = 0x5a4d;
const PE_MAGIC = 0x4550;
const PE32_PLUS_MAGIC = 0x20b;
const METADATA_MAGIC = 0x424a5342;
const PE_OFFSET_POSITION = 0x3c;
const CLI_DIRECTORY = 14;
const SECTION_HEADER_SIZE = 40;
const MAX_ROWS = 0xfffffe;

enum HeapFlags {
  WideStrings = 0x01,
  WideGuids = 0x02,
  WideBlobs = 0x04,
  ExtraData = 0x40,
}

/** Copies what it keeps, so the IL and the resources of the file can be let go. */
export function readLayout(file: Uint8Array): ImageLayout {
  const streams = readStreams(findMetadata(ByteReader.over(file)));
  const tables = streams.get("#~") ?? streams.get("#-");
  if (!tables) throw new BadImageError("it has no metadata tables");
  return { ...readTables(ByteReader.over(tables)), strings: paddedCopy(streams.get("#Strings")), blobs: paddedCopy(streams.get("#Blob")) };
}

/** The padding also ends the last string, and stands for the empty entry of an absent heap. */
function paddedCopy(bytes: Uint8Array = new Uint8Array(0)): Uint8Array {
  const copy = new Uint8Array(bytes.length + CELL_PADDING);
  copy.set(bytes);
  return copy;
}

function findMetadata(file: ByteReader): ByteReader {
  if (file.remaining < 2 || file.u16() !== DOS_MAGIC) throw new BadImageError("it does not begin as a DLL does, with 'MZ'");
  const header = file.at(file.at(PE_OFFSET_POSITION).u32());
  if (header.u32() !== PE_MAGIC) throw new BadImageError("it has no PE header");
  const fileHeader = header.skip(20);
  const sectionCount = file.at(fileHeader + 2).u16();
  const sections = header.position + file.at(fileHeader + 16).u16();
  const directories = header.position + (header.u16() === PE32_PLUS_MAGIC ? 112 : 96);

  const atAddress = (address: number): ByteReader => {
    for (let index = 0; index < sectionCount; index++) {
      const section = file.at(sections + index * SECTION_HEADER_SIZE + 12);
      const [start, size, offset] = [section.u32(), section.u32(), section.u32()];
      if (address >= start && address < start + size) return file.at(offset + address - start);
    }
    throw new BadImageError("its metadata lies in no section");
  };

  const cliAddress = file.at(directories + CLI_DIRECTORY * 8).u32();
  if (cliAddress === 0) throw new BadImageError("it is a native library, with no metadata");
  const cliHeader = atAddress(cliAddress);
  cliHeader.skip(8);
  return ByteReader.over(atAddress(cliHeader.u32()).bytes(cliHeader.u32()));
}

function readStreams(root: ByteReader): Map<string, Uint8Array> {
  if (root.u32() !== METADATA_MAGIC) throw new BadImageError("its metadata has the wrong signature");
  root.skip(8);
  const versionLength = root.u32();
  root.skip(versionLength + 2);
  const streams = new Map<string, Uint8Array>();
  for (let count = root.u16(); count > 0; count--) {
    const content = root.at(root.u32()).bytes(root.u32());
    const name = root.at(root.position);
    let length = 0;
    while (root.u8() !== 0) length++;
    root.skip(-root.position & 3);
    streams.set(decodeUtf8(name.bytes(length)), content);
  }
  return streams;
}

function readTables(stream: ByteReader): Pick<ImageLayout, "tables" | "rowCounts" | "widths"> {
  stream.skip(6);
  const heapFlags: HeapFlags = stream.u8();
  stream.skip(1);
  const present = stream.view.getBigUint64(stream.skip(16), true);
  if (present >> BigInt(Table.AssemblyTypes)) throw new BadImageError("it has a metadata table of an unknown kind");
  const rowCounts = ALL_TABLES.map((table) => ((present >> BigInt(table)) & 1n ? stream.u32() : 0));
  if (rowCounts.some((count) => count > MAX_ROWS)) throw new BadImageError("a table claims more rows than one can have");
  if (heapFlags & HeapFlags.ExtraData) stream.skip(4);
  const widths = ALL_TABLES.map((table) => SCHEMA[table].map((type) => columnWidth(type, heapFlags, rowCounts)));
  return { tables: paddedCopy(stream.bytes(tablesSize(rowCounts, widths))), rowCounts, widths };
}

const WIDE_HEAP = { string: HeapFlags.WideStrings, guid: HeapFlags.WideGuids, blob: HeapFlags.WideBlobs };

function columnWidth(type: ColumnType, heapFlags: HeapFlags, rowCounts: readonly number[]): number {
  if (typeof type === "number") return type;
  if (typeof type === "string") return heapFlags & WIDE_HEAP[type] ? 4 : 2;
  return type.tables.some((table) => table !== undefined && rowCounts[table] >= 1 << (16 - type.tagBits)) ? 4 : 2;
}
