/** Finds the attributes of a row by name, and reads those in which compilers encode features of the language. */

import { BadImageError } from "./bad-image";
import type { ByteReader } from "./byte-reader";
import { mapRows, type MetadataImage } from "./image";
import { Element, SignatureParser } from "./signatures";
import { Column, rowOf, Table, tableOf, type Token } from "./tables";

/** The attributes that stand for modifiers and for parts of types. */
export enum Marker {
  None = 0,
  Extension = 1 << 0,
  ExtensionMarker = 1 << 1,
  ReadOnly = 1 << 2,
  RefLike = 1 << 3,
  Unmanaged = 1 << 4,
  Params = 1 << 5,
  RequiresLocation = 1 << 6,
  Scoped = 1 << 7,
  Required = 1 << 8,
  FeatureRequired = 1 << 9,
  DecimalConstant = 1 << 10,
  FixedBuffer = 1 << 11,
  Dynamic = 1 << 12,
  TupleNames = 1 << 13,
  Nullable = 1 << 14,
  NullableContext = 1 << 15,
  NativeInteger = 1 << 16,
  CovariantOverride = 1 << 17,
}

export const compilerAttribute = (name: string): string => `System.Runtime.CompilerServices.${name}Attribute`;

const MARKERS: ReadonlyMap<string, Marker> = new Map([
  [compilerAttribute("Extension"), Marker.Extension],
  [compilerAttribute("ExtensionMarker"), Marker.ExtensionMarker],
  [compilerAttribute("IsReadOnly"), Marker.ReadOnly],
  [compilerAttribute("IsByRefLike"), Marker.RefLike],
  [compilerAttribute("IsUnmanaged"), Marker.Unmanaged],
  ["System.ParamArrayAttribute", Marker.Params],
  [compilerAttribute("ParamCollection"), Marker.Params],
  [compilerAttribute("RequiresLocation"), Marker.RequiresLocation],
  [compilerAttribute("ScopedRef"), Marker.Scoped],
  [compilerAttribute("RequiredMember"), Marker.Required],
  [compilerAttribute("CompilerFeatureRequired"), Marker.FeatureRequired],
  [compilerAttribute("DecimalConstant"), Marker.DecimalConstant],
  [compilerAttribute("FixedBuffer"), Marker.FixedBuffer],
  [compilerAttribute("Dynamic"), Marker.Dynamic],
  [compilerAttribute("TupleElementNames"), Marker.TupleNames],
  [compilerAttribute("Nullable"), Marker.Nullable],
  [compilerAttribute("NullableContext"), Marker.NullableContext],
  [compilerAttribute("NativeInteger"), Marker.NativeInteger],
  [compilerAttribute("PreserveBaseOverrides"), Marker.CovariantOverride],
]);

interface AttributeKind {
  readonly fullName: string;
  readonly marker: Marker;
}

interface Attribute extends AttributeKind {
  readonly row: number;
}

const NO_ATTRIBUTES: readonly Attribute[] = [];

export class AttributeIndex {
  private readonly kindsByConstructor = new Map<number, AttributeKind>();
  private readonly attributesByOwner = new Map<Token, readonly Attribute[]>();

  constructor(private readonly image: MetadataImage) {}

  /** What an attribute is, from its row. */
  kindAt(row: number): AttributeKind {
    const { image } = this;
    const key = image.number(Column.AttributeConstructor, row);
    let kind = this.kindsByConstructor.get(key);
    if (!kind) {
      let type = image.ownerOfMethod(image.token(Column.AttributeConstructor, row));
      if (tableOf(type) === Table.TypeSpec) type = this.genericDefinition(rowOf(type));
      const fullName = image.typeName(type);
      this.kindsByConstructor.set(key, (kind = { fullName, marker: MARKERS.get(fullName) ?? Marker.None }));
    }
    return kind;
  }

  private genericDefinition(specification: number): Token {
    const { element, value } = new SignatureParser(this.image, Column.TypeSpecSignature, specification).type();
    return element === Element.Generic ? value : 0;
  }

  markersOf(owner: Token): Marker {
    const { first, end } = this.image.rowsOf(Column.AttributeOwner, owner);
    let markers = Marker.None;
    for (let row = first; row < end; row++) markers |= this.kindAt(row).marker;
    return markers;
  }

  /** The row of the first attribute with this full name or this marker, or 0. */
  find(owner: Token, wanted: string | Marker): number {
    for (const { row, fullName, marker } of this.attributesByOwner.get(owner) ?? this.index(owner)) {
      if (typeof wanted === "string" ? fullName === wanted : marker === wanted) return row;
    }
    return 0;
  }

  private index(owner: Token): readonly Attribute[] {
    const rows = this.image.rowsOf(Column.AttributeOwner, owner);
    const attributes = rows.first === rows.end ? NO_ATTRIBUTES : mapRows(rows, (row) => ({ row, ...this.kindAt(row) }));
    this.attributesByOwner.set(owner, attributes);
    return attributes;
  }

  /** Reads the arguments of an attribute. Undefined when it is absent or its value is malformed, for then it is ignored. */
  read<T>(owner: Token, wanted: string | Marker, parse: (value: ByteReader) => T): T | undefined {
    const row = this.find(owner, wanted);
    return row ? this.readAt(row, parse) : undefined;
  }

  readAt<T>(row: number, parse: (value: ByteReader) => T): T | undefined {
    const value = this.image.blob(Column.AttributeValue, row);
    try {
      return value.u16() === 1 ? parse(value) : undefined;
    } catch (error) {
      if (error instanceof BadImageError) return undefined;
      throw error;
    }
  }
}
