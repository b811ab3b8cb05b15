/** Checks an untrusted image once, so that the lazy reading which follows can neither fail nor loop. */

import { BadImageError } from "./bad-image";
import type { MetadataImage } from "./image";
import { SignatureParser } from "./signatures";
import { ALL_TABLES, Column, columnOf, type ColumnType, KEY_COLUMNS, rowOf, SCHEMA, Table, tableOf, tableOfColumn } from "./tables";

const MAX_NESTING = 128;
const MAX_NAME_BYTES = 16_384;
const INDIRECTION_TABLES = [Table.FieldPtr, Table.MethodPtr, Table.ParamPtr, Table.EventPtr, Table.PropertyPtr];
const MEMBER_SIGNATURES = [Column.FieldSignature, Column.MethodSignature, Column.PropertySignature, Column.MemberRefSignature];

/** The references that may be absent. */
const OPTIONAL_COLUMNS = new Set<Column>([Column.TypeRefScope, Column.TypeBase, Column.EventType, columnOf(Table.ManifestResource, 3)]);

export function validate(image: MetadataImage): void {
  if (image.rowCount(Table.Assembly) !== 1) throw new BadImageError("it is a module without an assembly manifest");
  if (INDIRECTION_TABLES.some((table) => image.rowCount(table) > 0)) throw new BadImageError("it has edit-and-continue tables");
  checkNameLengths(image.layout.strings);
  for (const table of ALL_TABLES) SCHEMA[table].forEach((type, place) => checkColumn(image, columnOf(table, place), type));
  for (const key of KEY_COLUMNS) checkAscending(image, key);
  for (const column of MEMBER_SIGNATURES) checkSignatures(image, column, (parser) => parser.member());
  checkSignatures(image, Column.TypeSpecSignature, (parser) => parser.type());
  checkNesting(image, Table.TypeDef, (row) => image.outerOf(row));
  checkNesting(image, Table.TypeRef, (row) => {
    const scope = image.token(Column.TypeRefScope, row);
    return tableOf(scope) === Table.TypeRef ? rowOf(scope) : 0;
  });
  checkNestedOnce(image);
}

function checkNameLengths(strings: Uint8Array): void {
  for (let start = 0, end = 0; end < strings.length; end++) {
    if (strings[end] === 0) start = end;
    else if (end - start > MAX_NAME_BYTES) throw new BadImageError("a name in it is too long");
  }
}

function checkColumn(image: MetadataImage, column: Column, type: ColumnType): void {
  if (typeof type === "number" || type === "guid") return;
  const table = tableOfColumn(column);
  for (let row = image.rowCount(table); row > 0; row--) {
    if (!isInRange(image, column, type, row))
      throw new BadImageError(`row ${row} of its ${Table[table]} table refers to something that is not there`);
  }
  if (typeof type === "object" && type.isRun) checkAscending(image, column);
}

function isInRange(image: MetadataImage, column: Column, type: Exclude<ColumnType, number | "guid">, row: number): boolean {
  const value = image.number(column, row);
  if (value < 0) return false;
  if (type === "string") return value < image.layout.strings.length;
  if (type === "blob") return image.blob(column, row).remaining >= 0;
  const token = image.token(column, row);
  if (token < 0 || rowOf(token) > image.rowCount(tableOf(token)) + (type.isRun ? 1 : 0)) return false;
  if (rowOf(token) === 0) return OPTIONAL_COLUMNS.has(column);
  // Every member has an owner.
  return !type.isRun || row > 1 || rowOf(token) === 1;
}

function checkAscending(image: MetadataImage, column: Column): void {
  const table = tableOfColumn(column);
  for (let row = image.rowCount(table); row > 1; row--) {
    if (image.number(column, row - 1) > image.number(column, row)) throw new BadImageError(`its ${Table[table]} table is out of order`);
  }
}

function checkSignatures(image: MetadataImage, column: Column, parse: (parser: SignatureParser) => unknown): void {
  const seen = new Set<number>();
  for (let row = image.rowCount(tableOfColumn(column)); row > 0; row--) {
    const offset = image.number(column, row);
    if (!seen.has(offset)) parse(new SignatureParser(image, column, row));
    seen.add(offset);
  }
}

function checkNesting(image: MetadataImage, table: Table, outerOf: (row: number) => number): void {
  for (let row = image.rowCount(table); row > 0; row--) {
    let depth = 0;
    for (let outer = outerOf(row); outer; outer = outerOf(outer)) {
      if (++depth > MAX_NESTING) throw new BadImageError("a type is nested in itself");
    }
  }
}

function checkNestedOnce(image: MetadataImage): void {
  for (let row = image.rowCount(Table.NestedClass); row > 1; row--) {
    const isRepeated = image.number(Column.NestedType, row) === image.number(Column.NestedType, row - 1);
    if (isRepeated) throw new BadImageError("a type is nested in two others");
  }
}
