/** Properties, indexers and events from metadata. They take their modifiers from their accessors. */

import { Marker } from "../../metadata/attribute-index";
import { type MethodSignature, SignatureParser } from "../../metadata/signatures";
import { Column, rowOf, Table, type Token, tokenOf } from "../../metadata/tables";
import type { AttributeData } from "../constant";
import { type Accessibility, Flags, MethodKind, type RefKind } from "../kinds";
import { EventSymbol, type MemberSymbol, type MethodSymbol, type ParameterSymbol, PropertySymbol } from "../members";
import { INDEXER_NAME } from "../named-type";
import { NONE } from "../symbol";
import type { TypeSymbol } from "../types";
import { attributesOf, findAttributeOf } from "./attributes";
import { type MetadataMethod, refKindOf } from "./method";
import { createParameters } from "./parameter";
import type { MetadataType } from "./type";
import { TypeDecoder } from "./type-decoder";

const SHARED_FLAGS = Flags.Static | Flags.Abstract | Flags.Virtual | Flags.Override | Flags.Sealed | Flags.Extern;

const sharedFlags = (accessors: readonly MethodSymbol[]): Flags =>
  accessors.reduce((all, { flags }) => all | flags, Flags.None) & SHARED_FLAGS;

const widestAccessibility = (accessors: readonly MethodSymbol[]): Accessibility =>
  Math.max(...accessors.map(({ accessibility }) => accessibility));

const accessorOfKind = (accessors: readonly MetadataMethod[], kind: MethodKind): MetadataMethod | undefined =>
  accessors.find(({ methodKind }) => methodKind === kind);

function implementedThrough(accessor: MethodSymbol): readonly MemberSymbol[] {
  const methods = accessor.explicitImplementations as readonly MethodSymbol[];
  return methods.length > 0 ? methods.flatMap((method) => method.associated ?? []) : NONE;
}

export class MetadataProperty extends PropertySymbol {
  declare readonly container: MetadataType;
  readonly token: Token;
  readonly getter: MetadataMethod | undefined;
  readonly setter: MetadataMethod | undefined;
  private readonly anyAccessor: MetadataMethod;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedRefKind: RefKind | undefined = undefined;
  private cachedParameters: readonly ParameterSymbol[] | undefined = undefined;

  constructor(type: MetadataType, row: number, name: string, accessors: readonly MetadataMethod[]) {
    const token = tokenOf(Table.Property, row);
    const required = type.module.attributes.markersOf(token) & Marker.Required ? Flags.Required : Flags.None;
    const indexer = name.endsWith(INDEXER_NAME) ? Flags.Indexer : Flags.None;
    super(name, type, sharedFlags(accessors) | required | indexer, widestAccessibility(accessors));
    this.token = token;
    this.getter = accessorOfKind(accessors, MethodKind.PropertyGet);
    this.setter = accessorOfKind(accessors, MethodKind.PropertySet);
    this.anyAccessor = this.getter ?? accessors[0];
  }

  private signature(): MethodSignature {
    return new SignatureParser(this.container.module.image, Column.PropertySignature, rowOf(this.token)).member();
  }

  get type(): TypeSymbol {
    const { module, genericContext } = this.container;
    return (this.cachedType ??= new TypeDecoder(module, genericContext, this.token).decode(this.signature().parts[0]));
  }

  override get refKind(): RefKind {
    return (this.cachedRefKind ??= refKindOf(this.container.module, this.signature().parts[0], this.token));
  }

  override get parameters(): readonly ParameterSymbol[] {
    return (this.cachedParameters ??= createParameters(this, this.anyAccessor, this.anyAccessor.row, this.signature().parts));
  }

  override get metadataName(): string {
    return this.container.module.image.string(Column.PropertyName, rowOf(this.token));
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return implementedThrough(this.anyAccessor);
  }

  override get attributes(): readonly AttributeData[] {
    return attributesOf(this.container.module, this.token);
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.container.module, this.token, fullName);
  }
}

export class MetadataEvent extends EventSymbol {
  declare readonly container: MetadataType;
  readonly token: Token;
  readonly adder: MetadataMethod | undefined;
  readonly remover: MetadataMethod | undefined;
  private cachedType: TypeSymbol | undefined = undefined;

  constructor(type: MetadataType, row: number, accessors: readonly MetadataMethod[]) {
    super(type.module.image.string(Column.EventName, row), type, sharedFlags(accessors), widestAccessibility(accessors));
    this.token = tokenOf(Table.Event, row);
    this.adder = accessorOfKind(accessors, MethodKind.EventAdd);
    this.remover = accessorOfKind(accessors, MethodKind.EventRemove);
  }

  get type(): TypeSymbol {
    const { module, genericContext } = this.container;
    return (this.cachedType ??= module.type(module.image.token(Column.EventType, rowOf(this.token)), genericContext, this.token));
  }

  override get explicitImplementations(): readonly MemberSymbol[] {
    return this.adder ? implementedThrough(this.adder) : NONE;
  }

  override get attributes(): readonly AttributeData[] {
    return attributesOf(this.container.module, this.token);
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.container.module, this.token, fullName);
  }
}
