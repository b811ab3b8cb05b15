/**
 * Makes the class library compress better. Down a column of a table most bytes rise slowly or not at all, so each table is stored
 * column by column, and each byte as its difference from the one above.
 */

import { readCatalogue } from "../../src/metadata/catalogue";

/** Both change the catalogue in place. */
export const toColumns = (catalogue: Uint8Array): Uint8Array => rearrange(catalogue, packTable);
export const toRows = (catalogue: Uint8Array): Uint8Array => rearrange(catalogue, unpackTable);

function rearrange(catalogue: Uint8Array, convert: typeof packTable): Uint8Array {
  const { tables, rowCounts, widths } = readCatalogue(catalogue).layout;
  let start = 0;
  for (const [table, rows] of rowCounts.entries()) {
    const width = widths[table].reduce((sum, each) => sum + each, 0);
    convert(tables.slice(start, start + rows * width), tables.subarray(start), rows, width);
    start += rows * width;
  }
  return catalogue;
}

function packTable(from: Uint8Array, to: Uint8Array, rows: number, width: number): void {
  for (let column = 0; column < width; column++)
    for (let row = 0; row < rows; row++)
      to[column * rows + row] = from[row * width + column] - (row > 0 ? from[(row - 1) * width + column] : 0);
}

function unpackTable(from: Uint8Array, to: Uint8Array, rows: number, width: number): void {
  for (let column = 0; column < width; column++)
    for (let row = 0, sum = 0; row < rows; row++) to[row * width + column] = sum += from[column * rows + row];
}
