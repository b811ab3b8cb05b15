/**
 * The catalogue: the reference assemblies of a framework, merged into one set of ECMA-335 tables in which every type reference
 * is already resolved and each column is as narrow as its values allow. It is used where it lies, with nothing to unpack.
 *
 * Layout: the magic number; the sizes of the two heaps; for each table its row count and the width of each column;
 * the tables; the strings; the blobs.
 *
 * A package may replace any assembly of a shared framework such as ASP.NET Core, so those are not merged. Their file is a series
 * of catalogues of one assembly each, which keep their references and are linked as DLLs are.
 */

import { type AssemblyImage, assemblyImageOf } from "./assembly-image";
import { BadImageError } from "./bad-image";
import { ByteReader } from "./byte-reader";
import { CELL_PADDING, MetadataImage, tablesSize } from "./image";
import { ALL_TABLES, SCHEMA } from "./tables";

/** "DSC1". The digit is the version of the layout. */
export const CATALOGUE_MAGIC = 0x31435344;

/** The bytes are neither copied nor changed, so they may be shared between threads. */
export function readCatalogue(bytes: Uint8Array): MetadataImage {
  return readNext(ByteReader.over(bytes));
}

export function readCatalogueSeries(bytes: Uint8Array): AssemblyImage[] {
  const reader = ByteReader.over(bytes);
  const assemblies: AssemblyImage[] = [];
  while (reader.remaining > 0) assemblies.push(assemblyImageOf(readNext(reader)));
  return assemblies;
}

function readNext(reader: ByteReader): MetadataImage {
  if (reader.u32() !== CATALOGUE_MAGIC) throw new BadImageError("it is not a framework catalogue of this version");
  const stringsSize = reader.u32();
  const blobsSize = reader.u32();
  const rowCounts: number[] = [];
  const widths = ALL_TABLES.map((table) => {
    rowCounts.push(reader.u32());
    return SCHEMA[table].map(() => reader.u8());
  });
  const tables = reader.bytes(tablesSize(rowCounts, widths) + CELL_PADDING);
  return new MetadataImage({ tables, strings: reader.bytes(stringsSize), blobs: reader.bytes(blobsSize), rowCounts, widths });
}
