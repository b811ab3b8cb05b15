/** The metadata tables and their columns (ECMA-335, II.22). */

export enum Table {
  Module,
  TypeRef,
  TypeDef,
  FieldPtr,
  Field,
  MethodPtr,
  Method,
  ParamPtr,
  Param,
  InterfaceImpl,
  MemberRef,
  Constant,
  CustomAttribute,
  FieldMarshal,
  DeclSecurity,
  ClassLayout,
  FieldLayout,
  StandAloneSig,
  EventMap,
  EventPtr,
  Event,
  PropertyMap,
  PropertyPtr,
  Property,
  MethodSemantics,
  MethodImpl,
  ModuleRef,
  TypeSpec,
  ImplMap,
  FieldRva,
  EncLog,
  EncMap,
  Assembly,
  AssemblyProcessor,
  AssemblyOs,
  AssemblyRef,
  AssemblyRefProcessor,
  AssemblyRefOs,
  File,
  ExportedType,
  ManifestResource,
  NestedClass,
  GenericParam,
  MethodSpec,
  GenericParamConstraint,
  /** Only in the catalogue, which merges many assemblies: the first type of each. */
  AssemblyTypes,
}

export const TABLE_COUNT = Table.AssemblyTypes + 1;

/** A row of some table: the table in the top byte, and the row, from 1, below it. Row 0 stands for none. */
export type Token = number;

export const tokenOf = (table: Table, row: number): Token => (table << 24) | row;
export const tableOf = (token: Token): Table => token >>> 24;
export const rowOf = (token: Token): number => token & 0xffffff;

/** The columns that are read: sixteen times the table, plus the place in the row. */
export enum Column {
  TypeRefScope = Table.TypeRef * 16,
  TypeRefName,
  TypeRefNamespace,
  TypeFlags = Table.TypeDef * 16,
  TypeName,
  TypeNamespace,
  TypeBase,
  TypeFields,
  TypeMethods,
  FieldFlags = Table.Field * 16,
  FieldName,
  FieldSignature,
  MethodAddress = Table.Method * 16,
  MethodImplementationFlags,
  MethodFlags,
  MethodName,
  MethodSignature,
  MethodParams,
  ParamFlags = Table.Param * 16,
  ParamSequence,
  ParamName,
  InterfaceOwner = Table.InterfaceImpl * 16,
  InterfaceType,
  MemberRefOwner = Table.MemberRef * 16,
  MemberRefName,
  MemberRefSignature,
  ConstantType = Table.Constant * 16,
  ConstantOwner,
  ConstantValue,
  AttributeOwner = Table.CustomAttribute * 16,
  AttributeConstructor,
  AttributeValue,
  EventMapOwner = Table.EventMap * 16,
  EventMapEvents,
  EventFlags = Table.Event * 16,
  EventName,
  EventType,
  PropertyMapOwner = Table.PropertyMap * 16,
  PropertyMapProperties,
  PropertyFlags = Table.Property * 16,
  PropertyName,
  PropertySignature,
  AccessorRole = Table.MethodSemantics * 16,
  AccessorMethod,
  AccessorOwner,
  MethodImplOwner = Table.MethodImpl * 16,
  MethodImplBody,
  MethodImplDeclaration,
  TypeSpecSignature = Table.TypeSpec * 16,
  AssemblyMajorVersion = Table.Assembly * 16 + 1,
  AssemblyPublicKey = Table.Assembly * 16 + 6,
  AssemblyName,
  AssemblyRefName = Table.AssemblyRef * 16 + 6,
  ExportedName = Table.ExportedType * 16 + 2,
  ExportedNamespace,
  ExportedTarget,
  NestedType = Table.NestedClass * 16,
  NestedOuter,
  GenericParamNumber = Table.GenericParam * 16,
  GenericParamFlags,
  GenericParamOwner,
  GenericParamName,
  ConstraintOwner = Table.GenericParamConstraint * 16,
  ConstraintType,
  AssemblyFirstType = Table.AssemblyTypes * 16,
}

export const columnOf = (table: Table, place: number): Column => table * 16 + place;
export const tableOfColumn = (column: Column): Table => column >> 4;

/** A column that names a row. Where there is a choice of tables, the low bits say which. */
export interface RowIndex {
  readonly tables: readonly (Table | undefined)[];
  readonly tagBits: number;
  /** It names the first of a run of rows, which ends where that of the next owner begins. */
  readonly isRun: boolean;
}

/** A number of so many bytes, an offset into a heap, or a row. */
export type ColumnType = 2 | 4 | "string" | "blob" | "guid" | RowIndex;

const index = (...tables: (Table | undefined)[]): RowIndex => ({ tables, tagBits: 32 - Math.clz32(tables.length - 1), isRun: false });
const run = (table: Table): RowIndex => ({ tables: [table], tagBits: 0, isRun: true });

export const TYPE_INDEX = index(Table.TypeDef, Table.TypeRef, Table.TypeSpec);
const TYPE_DEF = index(Table.TypeDef);
const METHOD = index(Table.Method, Table.MemberRef);
const IMPLEMENTATION = index(Table.File, Table.AssemblyRef, Table.ExportedType);
// prettier-ignore
const ATTRIBUTE_OWNER = index(
  Table.Method, Table.Field, Table.TypeRef, Table.TypeDef, Table.Param, Table.InterfaceImpl, Table.MemberRef, Table.Module,
  Table.DeclSecurity, Table.Property, Table.Event, Table.StandAloneSig, Table.ModuleRef, Table.TypeSpec, Table.Assembly,
  Table.AssemblyRef, Table.File, Table.ExportedType, Table.ManifestResource, Table.GenericParam, Table.GenericParamConstraint,
  Table.MethodSpec,
);

export const SCHEMA: Readonly<Record<Table, readonly ColumnType[]>> = {
  [Table.Module]: [2, "string", "guid", "guid", "guid"],
  [Table.TypeRef]: [index(Table.Module, Table.ModuleRef, Table.AssemblyRef, Table.TypeRef), "string", "string"],
  [Table.TypeDef]: [4, "string", "string", TYPE_INDEX, run(Table.Field), run(Table.Method)],
  [Table.FieldPtr]: [index(Table.Field)],
  [Table.Field]: [2, "string", "blob"],
  [Table.MethodPtr]: [index(Table.Method)],
  [Table.Method]: [4, 2, 2, "string", "blob", run(Table.Param)],
  [Table.ParamPtr]: [index(Table.Param)],
  [Table.Param]: [2, 2, "string"],
  [Table.InterfaceImpl]: [TYPE_DEF, TYPE_INDEX],
  [Table.MemberRef]: [index(Table.TypeDef, Table.TypeRef, Table.ModuleRef, Table.Method, Table.TypeSpec), "string", "blob"],
  [Table.Constant]: [2, index(Table.Field, Table.Param, Table.Property), "blob"],
  [Table.CustomAttribute]: [ATTRIBUTE_OWNER, index(undefined, undefined, Table.Method, Table.MemberRef, undefined), "blob"],
  [Table.FieldMarshal]: [index(Table.Field, Table.Param), "blob"],
  [Table.DeclSecurity]: [2, index(Table.TypeDef, Table.Method, Table.Assembly), "blob"],
  [Table.ClassLayout]: [2, 4, TYPE_DEF],
  [Table.FieldLayout]: [4, index(Table.Field)],
  [Table.StandAloneSig]: ["blob"],
  [Table.EventMap]: [TYPE_DEF, run(Table.Event)],
  [Table.EventPtr]: [index(Table.Event)],
  [Table.Event]: [2, "string", TYPE_INDEX],
  [Table.PropertyMap]: [TYPE_DEF, run(Table.Property)],
  [Table.PropertyPtr]: [index(Table.Property)],
  [Table.Property]: [2, "string", "blob"],
  [Table.MethodSemantics]: [2, index(Table.Method), index(Table.Event, Table.Property)],
  [Table.MethodImpl]: [TYPE_DEF, METHOD, METHOD],
  [Table.ModuleRef]: ["string"],
  [Table.TypeSpec]: ["blob"],
  [Table.ImplMap]: [2, index(Table.Field, Table.Method), "string", index(Table.ModuleRef)],
  [Table.FieldRva]: [4, index(Table.Field)],
  [Table.EncLog]: [4, 4],
  [Table.EncMap]: [4],
  [Table.Assembly]: [4, 2, 2, 2, 2, 4, "blob", "string", "string"],
  [Table.AssemblyProcessor]: [4],
  [Table.AssemblyOs]: [4, 4, 4],
  [Table.AssemblyRef]: [2, 2, 2, 2, 4, "blob", "string", "string", "blob"],
  [Table.AssemblyRefProcessor]: [4, index(Table.AssemblyRef)],
  [Table.AssemblyRefOs]: [4, 4, 4, index(Table.AssemblyRef)],
  [Table.File]: [4, "string", "blob"],
  [Table.ExportedType]: [4, 4, "string", "string", IMPLEMENTATION],
  [Table.ManifestResource]: [4, 4, "string", IMPLEMENTATION],
  [Table.NestedClass]: [TYPE_DEF, TYPE_DEF],
  [Table.GenericParam]: [2, 2, index(Table.TypeDef, Table.Method), "string"],
  [Table.MethodSpec]: [METHOD, "blob"],
  [Table.GenericParamConstraint]: [index(Table.GenericParam), TYPE_INDEX],
  [Table.AssemblyTypes]: [run(Table.TypeDef)],
};

export const ALL_TABLES: readonly Table[] = Array.from({ length: TABLE_COUNT }, (_, table) => table);

/** The columns that tables are sorted and searched by. Each comes after the tables that it refers to. */
export const KEY_COLUMNS: readonly Column[] = [
  Column.InterfaceOwner,
  Column.ConstantOwner,
  Column.AccessorOwner,
  Column.MethodImplOwner,
  Column.NestedType,
  Column.GenericParamOwner,
  Column.ConstraintOwner,
  Column.AttributeOwner,
];

export const rowIndexOf = (column: Column): RowIndex => SCHEMA[tableOfColumn(column)][column & 15] as RowIndex;

export const encodeIndex = ({ tables, tagBits }: RowIndex, token: Token): number =>
  (rowOf(token) << tagBits) | tables.indexOf(tableOf(token));

/** -1 for a tag that stands for no table, or a row beyond any. */
export function decodeIndex({ tables, tagBits }: RowIndex, value: number): Token {
  const table = tables[value & ((1 << tagBits) - 1)];
  const row = value >>> tagBits;
  return table === undefined || row > 0xffffff ? -1 : tokenOf(table, row);
}
