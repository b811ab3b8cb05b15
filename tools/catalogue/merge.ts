/** Merges the tables of a framework's assemblies into one set, in which each reference to a type is the type itself. */

import type { AssemblyImage } from "../../src/metadata/assembly-image";
import { AttributeIndex } from "../../src/metadata/attribute-index";
import { allRows, mapRows, type MetadataImage } from "../../src/metadata/image";
import { TOP_LEVEL_PUBLIC, TypeBits } from "../../src/metadata/row-flags";
import { SignatureParser } from "../../src/metadata/signatures";
import {
  ALL_TABLES,
  Column,
  columnOf,
  encodeIndex,
  rowOf,
  SCHEMA,
  Table,
  tableOf,
  type Token,
  tokenOf,
  TYPE_INDEX,
} from "../../src/metadata/tables";
import { type Cell, compress, type Row } from "./write";

/** The tables that are taken whole. References to constructed types and to members are taken as they are met. */
const COPIED_TABLES = [
  Table.Assembly,
  Table.TypeDef,
  Table.Field,
  Table.Method,
  Table.Param,
  Table.InterfaceImpl,
  Table.Constant,
  Table.EventMap,
  Table.Event,
  Table.PropertyMap,
  Table.Property,
  Table.MethodSemantics,
  Table.MethodImpl,
  Table.NestedClass,
  Table.GenericParam,
  Table.GenericParamConstraint,
];

const UNREAD_COLUMNS = new Set([Column.MethodAddress, Column.MethodImplementationFlags, Column.PropertyFlags, Column.EventFlags]);
const MEMBER_SIGNATURES = new Set([Column.FieldSignature, Column.MethodSignature, Column.PropertySignature, Column.MemberRefSignature]);

/** The attributes that change what a compiler or an editor does. Razor reads many of ASP.NET Core's, so all of those stay. */
const KEPT_ATTRIBUTES = new RegExp(
  `^Microsoft\\.(AspNetCore|Extensions|JSInterop)\\.|^System\\.(${[
    "Runtime\\.CompilerServices\\.(?!CompilerGenerated|TypeForwardedFrom|CompilationRelaxations|RuntimeCompatibility|ReferenceAssembly)\\w+",
    "Diagnostics\\.CodeAnalysis\\.(?!Requires|Dynamic|Suppress|Unconditional|Feature|ConstantExpected)\\w+",
    "Obsolete|AttributeUsage|Flags|ParamArray",
    "Reflection\\.DefaultMember|Diagnostics\\.Conditional|ComponentModel\\.EditorBrowsable",
    "Runtime\\.InteropServices\\.(UnmanagedCallersOnly|CoClass)",
  ].join("|")})Attribute$`,
);

/** The assemblies must define every type that they mention. */
export function mergeAssemblies(assemblies: readonly AssemblyImage[]): Row[][] {
  const merged = new MergedTables();
  const parts = assemblies.map(({ metadata }) => new Part(metadata, merged));
  for (const part of parts) part.fill();
  return merged.tables;
}

/** The tables of one assembly, which still refers to others. */
export function tablesOfAssembly({ metadata }: AssemblyImage): Row[][] {
  const merged = new MergedTables();
  new UnlinkedPart(metadata, merged).fill();
  return merged.tables;
}

class MergedTables {
  readonly tables: Row[][] = ALL_TABLES.map(() => []);
  readonly publicTypes = new Map<string, Row>();
  private readonly sharedRows = new Map<string, Row>();

  add(table: Table, cells: Cell[]): Row {
    const row = { table, number: this.tables[table].length + 1, cells };
    this.tables[table].push(row);
    return row;
  }

  /** One row for all that are alike. */
  share(table: Table, cells: Cell[]): Row {
    const key = JSON.stringify([table, cells]);
    let row = this.sharedRows.get(key);
    if (!row) this.sharedRows.set(key, (row = this.add(table, cells)));
    return row;
  }
}

/** One assembly's share of the merged tables. Its rows are numbered first, and filled when every type is known. */
class Part {
  private readonly offsets: readonly number[];

  constructor(
    protected readonly image: MetadataImage,
    protected readonly merged: MergedTables,
  ) {
    this.offsets = merged.tables.map((rows) => rows.length);
    merged.add(Table.AssemblyTypes, [this.offsets[Table.TypeDef] + 1]);
    for (const table of COPIED_TABLES) mapRows(allRows(image, table), () => merged.add(table, []));
    for (let row = 1; row <= image.rowCount(Table.TypeDef); row++) {
      const type = tokenOf(Table.TypeDef, row);
      const isInternal = (image.number(Column.TypeFlags, row) & TypeBits.VisibilityMask) < TOP_LEVEL_PUBLIC;
      if (!isInternal) merged.publicTypes.set(this.fullName(type), this.rowFor(type)!);
    }
  }

  fill(): void {
    const { image } = this;
    for (const table of COPIED_TABLES) {
      for (let row = 1; row <= image.rowCount(table); row++) this.rowFor(tokenOf(table, row))!.cells = this.cellsOf(table, row);
    }
    const attributes = new AttributeIndex(image);
    for (let row = 1; row <= image.rowCount(Table.CustomAttribute); row++) {
      if (KEPT_ATTRIBUTES.test(attributes.kindAt(row).fullName))
        this.merged.add(Table.CustomAttribute, this.cellsOf(Table.CustomAttribute, row));
    }
    for (let row = 1; row <= image.rowCount(Table.ExportedType); row++) this.keepForwarder(row);
  }

  /** Only one that leads out of the framework, to a package. Its namespace exists even without that package. */
  private keepForwarder(row: number): void {
    const { image, merged } = this;
    const target = image.token(Column.ExportedTarget, row);
    const [name, namespace] = [image.string(Column.ExportedName, row), image.string(Column.ExportedNamespace, row)];
    if (tableOf(target) !== Table.AssemblyRef || merged.publicTypes.has(`${namespace}.${name}`)) return;
    merged.share(Table.ExportedType, [0, 0, name, namespace, this.assemblyReference(rowOf(target))]);
  }

  protected assemblyReference(row: number): Row {
    return this.merged.share(Table.AssemblyRef, [0, 0, 0, 0, 0, 0, this.image.string(Column.AssemblyRefName, row), 0, 0]);
  }

  rowFor(token: Token): Row | undefined {
    const table = tableOf(token);
    if (rowOf(token) === 0) return undefined;
    if (table === Table.Module) return this.rowFor(tokenOf(Table.Assembly, 1));
    if (table === Table.TypeSpec || table === Table.MemberRef) return this.merged.share(table, this.cellsOf(table, rowOf(token)));
    if (table !== Table.TypeRef) return this.merged.tables[table][this.offsets[table] + rowOf(token) - 1];
    const type = this.merged.publicTypes.get(this.fullName(token));
    if (!type) throw new Error(`No assembly in the folder defines ${this.fullName(token)}.`);
    return type;
  }

  private fullName(type: Token): string {
    const { image } = this;
    const outer =
      tableOf(type) === Table.TypeDef ? tokenOf(Table.TypeDef, image.outerOf(rowOf(type))) : image.token(Column.TypeRefScope, rowOf(type));
    return image.typeName(outer) ? `${this.fullName(outer)}+${image.typeName(type)}` : image.typeName(type);
  }

  protected cellsOf(table: Table, row: number): Cell[] {
    const { image } = this;
    return SCHEMA[table].map((type, place): Cell => {
      const column = columnOf(table, place);
      if (UNREAD_COLUMNS.has(column)) return 0;
      if (typeof type === "number" || type === "guid") return image.number(column, row);
      if (type === "string") return image.string(column, row);
      if (type === "blob") return new BlobRewriter(image, column, row, this).rewrite(column);
      return type.isRun ? image.number(column, row) + this.offsets[type.tables[0]!] : (this.rowFor(image.token(column, row)) ?? 0);
    });
  }
}

/** Keeps references to types as they are, for the linker to resolve. */
class UnlinkedPart extends Part {
  /** The value of an attribute may name an assembly that no signature does. */
  override fill(): void {
    mapRows(allRows(this.image, Table.AssemblyRef), (row) => this.assemblyReference(row));
    super.fill();
  }

  override rowFor(token: Token): Row | undefined {
    const [table, row] = [tableOf(token), rowOf(token)];
    if (row > 0 && table === Table.AssemblyRef) return this.assemblyReference(row);
    if (row > 0 && table === Table.TypeRef) return this.merged.share(table, this.cellsOf(table, row));
    return super.rowFor(token);
  }
}

/** Copies a blob. Where it is a signature, the types in it are renumbered. */
class BlobRewriter extends SignatureParser {
  private readonly output: number[] = [];
  private copied = this.bytes.position;

  constructor(
    image: MetadataImage,
    column: Column,
    row: number,
    private readonly part: Part,
  ) {
    super(image, column, row);
  }

  rewrite(column: Column): number[] {
    if (column === Column.TypeSpecSignature) this.type();
    else if (MEMBER_SIGNATURES.has(column)) this.member();
    this.copyUpTo(this.bytes.end);
    return this.output;
  }

  protected override typeToken(isModifier?: boolean): Token {
    this.copyUpTo(this.bytes.position);
    const token = super.typeToken(isModifier);
    const { table, number } = this.part.rowFor(token)!;
    this.output.push(...compress(encodeIndex(TYPE_INDEX, tokenOf(table, number))));
    this.copied = this.bytes.position;
    return token;
  }

  private copyUpTo(end: number): void {
    this.output.push(...this.bytes.at(this.copied).bytes(end - this.copied));
  }
}
