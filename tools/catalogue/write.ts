/** Writes merged tables in the layout that src/metadata/catalogue.ts reads. */

import { CATALOGUE_MAGIC } from "../../src/metadata/catalogue";
import { CELL_PADDING } from "../../src/metadata/image";
import {
  ALL_TABLES,
  type Column,
  columnOf,
  encodeIndex,
  KEY_COLUMNS,
  rowIndexOf,
  SCHEMA,
  type Table,
  tableOfColumn,
  tokenOf,
} from "../../src/metadata/tables";

/** A number, a string, the bytes of a blob, or another row. */
export type Cell = number | string | number[] | Row;

export interface Row {
  readonly table: Table;
  number: number;
  cells: Cell[];
}

export function compress(value: number): number[] {
  if (value < 0x80) return [value];
  return value < 0x4000 ? littleEndian(value | 0x8000, 2).reverse() : littleEndian(value | 0xc0000000, 4).reverse();
}

const littleEndian = (value: number, width: number): number[] =>
  Array.from({ length: width }, (_, index) => (value >>> (8 * index)) & 0xff);

/** Holds each entry once. Offset 0 is the empty one. */
class Heap {
  readonly bytes: number[] = [0];
  private readonly offsets = new Map([["0", 0]]);

  add(entry: readonly number[]): number {
    const key = entry.join();
    let offset = this.offsets.get(key);
    if (offset === undefined) {
      this.offsets.set(key, (offset = this.bytes.length));
      this.bytes.push(...entry);
    }
    return offset;
  }
}

export function writeCatalogue(tables: Row[][]): Uint8Array {
  const strings = new Heap();
  const blobs = new Heap();
  const encode = (cell: Cell, column: Column): number => {
    if (typeof cell === "number") return cell;
    if (typeof cell === "string") return strings.add([...Buffer.from(cell), 0]);
    if (Array.isArray(cell)) return blobs.add([...compress(cell.length), ...cell]);
    return encodeIndex(rowIndexOf(column), tokenOf(cell.table, cell.number));
  };

  for (const key of KEY_COLUMNS) {
    const rows = tables[tableOfColumn(key)];
    rows.sort((left, right) => encode(left.cells[key & 15], key) - encode(right.cells[key & 15], key));
    rows.forEach((row, index) => (row.number = index + 1));
  }

  const headers: number[] = [];
  const bodies = ALL_TABLES.map((table) => {
    const rows = tables[table].map(({ cells }) => cells.map((cell, place) => encode(cell, columnOf(table, place))));
    const widths = SCHEMA[table].map((_, place) => Math.ceil((32 - Math.clz32(rows.reduce((bits, row) => bits | row[place], 0))) / 8));
    headers.push(...littleEndian(rows.length, 4), ...widths);
    return rows.flatMap((row) => row.flatMap((value, place) => littleEndian(value, widths[place])));
  });

  const preamble = [CATALOGUE_MAGIC, strings.bytes.length, blobs.bytes.length].flatMap((value) => littleEndian(value, 4));
  return Uint8Array.from([preamble, headers, ...bodies, littleEndian(0, CELL_PADDING), strings.bytes, blobs.bytes].flat());
}
