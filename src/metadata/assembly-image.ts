/** Reads a DLL. */

import { allRows, mapRows, MetadataImage } from "./image";
import { readLayout } from "./portable-executable";
import { Column, Table } from "./tables";
import { validate } from "./validation";

/** The metadata of one DLL, not yet linked to what it refers to. */
export interface AssemblyImage {
  readonly name: string;
  /** `1.2.0.0`. */
  readonly version: string;
  /** The names of the assemblies that it refers to. */
  readonly references: readonly string[];
  /** The bytes that it holds on to. */
  readonly size: number;
  readonly metadata: MetadataImage;
}

/** Whether an assembly of the first version makes one of the second needless. */
export function isSameOrLater(version: readonly number[], other: readonly number[]): boolean {
  const index = version.findIndex((part, at) => part !== other[at]);
  return index < 0 || version[index] > other[index];
}

/** Throws `BadImageError`, and nothing else, for bytes that are not a sound assembly. Keeps no reference to them. */
export function readAssembly(bytes: Uint8Array): AssemblyImage {
  const metadata = new MetadataImage(readLayout(bytes));
  validate(metadata);
  return assemblyImageOf(metadata);
}

export function assemblyImageOf(metadata: MetadataImage): AssemblyImage {
  const { layout } = metadata;
  return {
    name: metadata.string(Column.AssemblyName, 1),
    version: metadata.versionOf(1).join("."),
    references: mapRows(allRows(metadata, Table.AssemblyRef), (row) => metadata.string(Column.AssemblyRefName, row)),
    size: layout.tables.length + layout.strings.length + layout.blobs.length,
    metadata,
  };
}
