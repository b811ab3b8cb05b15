/** Tables and heaps, read in place. The same class serves a DLL and the catalogue, which differ only in their headers. */

import { ByteReader, decodeUtf8 } from "./byte-reader";
import {
  ALL_TABLES,
  Column,
  columnOf,
  decodeIndex,
  encodeIndex,
  rowIndexOf,
  rowOf,
  Table,
  TABLE_COUNT,
  tableOf,
  tableOfColumn,
  type Token,
  tokenOf,
} from "./tables";

export interface ImageLayout {
  /** Followed by `CELL_PADDING` spare bytes. */
  readonly tables: Uint8Array;
  readonly strings: Uint8Array;
  readonly blobs: Uint8Array;
  readonly rowCounts: readonly number[];
  /** For each table, the width of each column: from none to four bytes. */
  readonly widths: readonly (readonly number[])[];
}

/** Every cell is read as four bytes and then masked, so the last one reads past its table. */
export const CELL_PADDING = 4;

const rowSize = (widths: readonly number[]): number => widths.reduce((sum, width) => sum + width, 0);

export const tablesSize = (rowCounts: readonly number[], widths: ImageLayout["widths"]): number =>
  rowCounts.reduce((sum, count, table) => sum + count * rowSize(widths[table]), 0);

/** The rows from `first` up to, but without, `end`. */
export interface Rows {
  readonly first: number;
  readonly end: number;
}

const NO_ROWS: Rows = { first: 0, end: 0 };

export class MetadataImage {
  private readonly cells: DataView;
  private readonly blobView: DataView;
  private readonly columnStarts = new Int32Array(TABLE_COUNT * 16);
  private readonly columnMasks = new Int32Array(TABLE_COUNT * 16);
  private readonly rowSizes = new Int32Array(TABLE_COUNT);
  private readonly decodedStrings = new Map<number, string>();
  private readonly ownerRows = new Map<Column, Int32Array>();
  private nestedRows: Map<number, number[]> | undefined = undefined;

  constructor(readonly layout: ImageLayout) {
    const { tables, blobs, rowCounts, widths } = layout;
    this.cells = new DataView(tables.buffer, tables.byteOffset, tables.length);
    this.blobView = new DataView(blobs.buffer, blobs.byteOffset, blobs.length);
    let tableStart = 0;
    for (const table of ALL_TABLES) {
      const size = (this.rowSizes[table] = rowSize(widths[table]));
      // Rows count from 1.
      let start = tableStart - size;
      for (let place = 0; place < widths[table].length; place++) {
        const width = widths[table][place];
        this.columnStarts[columnOf(table, place)] = start;
        this.columnMasks[columnOf(table, place)] = 2 ** (8 * width) - 1;
        start += width;
      }
      tableStart += size * rowCounts[table];
    }
  }

  rowCount(table: Table): number {
    return this.layout.rowCounts[table];
  }

  number(column: Column, row: number): number {
    return this.cells.getInt32(this.columnStarts[column] + row * this.rowSizes[column >> 4], true) & this.columnMasks[column];
  }

  token(column: Column, row: number): Token {
    return decodeIndex(rowIndexOf(column), this.number(column, row));
  }

  string(column: Column, row: number): string {
    const offset = this.number(column, row);
    let text = this.decodedStrings.get(offset);
    if (text === undefined) {
      const { strings } = this.layout;
      this.decodedStrings.set(offset, (text = decodeUtf8(strings.subarray(offset, strings.indexOf(0, offset)))));
    }
    return text;
  }

  /** Compares with an ASCII text, without decoding. */
  stringIs(column: Column, row: number, text: string): boolean {
    const { strings } = this.layout;
    const offset = this.number(column, row);
    for (let index = 0; index < text.length; index++) if (strings[offset + index] !== text.charCodeAt(index)) return false;
    return strings[offset + text.length] === 0;
  }

  blob(column: Column, row: number): ByteReader {
    const heap = new ByteReader(this.blobView, this.number(column, row), this.blobView.byteLength);
    const start = heap.skip(heap.compressed());
    return new ByteReader(this.blobView, start, heap.position);
  }

  /** The rows that a column such as a type's list of methods stands for. */
  run(column: Column, row: number): Rows {
    const isLast = row === this.rowCount(tableOfColumn(column));
    return {
      first: this.number(column, row),
      end: isLast ? this.rowCount(rowIndexOf(column).tables[0]!) + 1 : this.number(column, row + 1),
    };
  }

  /** The row whose run holds `target`: the type of a method, for one. */
  ownerOfRun(column: Column, target: number): number {
    return this.firstRowFrom(column, target + 1) - 1;
  }

  /** The rows that belong to `owner`, in a table that is sorted by `key`. */
  rowsOf(key: Column, owner: Token): Rows {
    const value = encodeIndex(rowIndexOf(key), owner);
    const count = this.rowCount(tableOfColumn(key));
    const first = this.firstRowFrom(key, value);
    let end = first;
    while (end <= count && this.number(key, end) === value) end++;
    return end === first ? NO_ROWS : { first, end };
  }

  private firstRowFrom(column: Column, value: number): number {
    let low = 1;
    let high = this.rowCount(tableOfColumn(column)) + 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.number(column, middle) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  propertiesOf(type: number): Rows {
    return this.mappedRun(Column.PropertyMapOwner, Column.PropertyMapProperties, type);
  }

  eventsOf(type: number): Rows {
    return this.mappedRun(Column.EventMapOwner, Column.EventMapEvents, type);
  }

  private mappedRun(owner: Column, run: Column, type: number): Rows {
    let rows = this.ownerRows.get(owner);
    if (!rows) {
      this.ownerRows.set(owner, (rows = new Int32Array(this.rowCount(Table.TypeDef) + 1)));
      for (let row = this.rowCount(tableOfColumn(owner)); row > 0; row--) rows[this.number(owner, row)] = row;
    }
    return rows[type] ? this.run(run, rows[type]) : NO_ROWS;
  }

  /** The type around a nested type, and 0 for any other. */
  outerOf(type: number): number {
    const { first } = this.rowsOf(Column.NestedType, tokenOf(Table.TypeDef, type));
    return first && this.number(Column.NestedOuter, first);
  }

  nestedIn(type: number): readonly number[] | undefined {
    if (!this.nestedRows) {
      this.nestedRows = new Map();
      for (let row = 1; row <= this.rowCount(Table.NestedClass); row++) {
        const outer = this.number(Column.NestedOuter, row);
        let nested = this.nestedRows.get(outer);
        if (!nested) this.nestedRows.set(outer, (nested = []));
        nested.push(this.number(Column.NestedType, row));
      }
    }
    return this.nestedRows.get(type);
  }

  /** The namespace and name of a type definition or reference, without the types around it. Empty for anything else. */
  typeName(type: Token): string {
    const row = rowOf(type);
    const isDefinition = tableOf(type) === Table.TypeDef;
    if (row === 0 || (!isDefinition && tableOf(type) !== Table.TypeRef)) return "";
    const namespace = this.string(isDefinition ? Column.TypeNamespace : Column.TypeRefNamespace, row);
    const name = this.string(isDefinition ? Column.TypeName : Column.TypeRefName, row);
    return namespace ? `${namespace}.${name}` : name;
  }

  /** The type of a method definition or reference. */
  ownerOfMethod(method: Token): Token {
    return tableOf(method) === Table.Method
      ? tokenOf(Table.TypeDef, this.ownerOfRun(Column.TypeMethods, rowOf(method)))
      : this.token(Column.MemberRefOwner, rowOf(method));
  }

  /** Major, minor, build and revision. */
  versionOf(assembly: number): number[] {
    return [1, 2, 3, 4].map((place) => this.number(columnOf(Table.Assembly, place), assembly));
  }
}

export function mapRows<T>({ first, end }: Rows, map: (row: number) => T): T[] {
  const results: T[] = [];
  for (let row = first; row < end; row++) results.push(map(row));
  return results;
}

export const allRows = (image: MetadataImage, table: Table): Rows => ({ first: 1, end: image.rowCount(table) + 1 });
