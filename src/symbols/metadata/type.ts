/** A type from metadata. */

import { Marker } from "../../metadata/attribute-index";
import { mapRows, type MetadataImage } from "../../metadata/image";
import { FieldBits, TypeBits } from "../../metadata/row-flags";
import { SignatureParser } from "../../metadata/signatures";
import { Column, rowOf, Table, type Token, tokenOf } from "../../metadata/tables";
import type { NamespaceSymbol } from "../assembly";
import type { AttributeData } from "../constant";
import type { CoreLibrary } from "../core-library";
import { Accessibility, Flags, SpecialType, SymbolKind, TypeKind } from "../kinds";
import type { MemberSymbol, ParameterSymbol } from "../members";
import { NamedTypeSymbol } from "../named-type";
import { isIntegral, specialTypeOf } from "../special-types";
import { NONE } from "../symbol";
import type { TypeParameterSymbol } from "../types";
import { attributesOf, findAttributeOf } from "./attributes";
import { type BlockRows, blocksOfGroup, holdsExtensions, isGroupingType, receiverOf } from "./extension-blocks";
import { MemberTable } from "./member-table";
import type { MetadataAssembly } from "./metadata-assembly";
import type { MetadataModule } from "./module";
import { allTypeParameters, type GenericContext, NO_CONTEXT, TypeDecoder } from "./type-decoder";
import { typeParametersOf } from "./type-parameter";

/** By the visibility bits. */
const TYPE_ACCESSIBILITIES = [
  Accessibility.Internal,
  Accessibility.Public,
  Accessibility.Public,
  Accessibility.Private,
  Accessibility.Protected,
  Accessibility.Internal,
  Accessibility.PrivateProtected,
  Accessibility.ProtectedInternal,
];

/** ``List`1`` is `List` and 1. */
export function splitArity(metadataName: string): [name: string, arity: number] {
  const tick = metadataName.lastIndexOf("`");
  const arity = tick > 0 ? Number(metadataName.slice(tick + 1)) : 0;
  return arity > 0 ? [metadataName.slice(0, tick), arity] : [metadataName, 0];
}

export function createType(module: MetadataModule, row: number): MetadataType {
  const { image, linkage } = module;
  const outer = image.outerOf(row);
  const namespace = outer ? "" : image.string(Column.TypeNamespace, row);
  const [name] = splitArity(image.string(Column.TypeName, row));
  const arity = Math.max(0, genericParameterCount(image, row) - (outer && genericParameterCount(image, outer)));
  const isInFramework = linkage.lifetime === linkage.core.lifetime;
  const special = specialTypeOf(namespace, name, arity, isInFramework);
  const container = outer ? module.typeAt(outer) : linkage.globalNamespace.descend(namespace);
  return new MetadataType(module, row, name, container, typeKindOf(image, row, special), special, arity, undefined);
}

function genericParameterCount(image: MetadataImage, type: number): number {
  const { first, end } = image.rowsOf(Column.GenericParamOwner, tokenOf(Table.TypeDef, type));
  return end - first;
}

function typeKindOf(image: MetadataImage, row: number, special: SpecialType): TypeKind {
  if (image.number(Column.TypeFlags, row) & TypeBits.Interface) return TypeKind.Interface;
  switch (image.typeName(image.token(Column.TypeBase, row))) {
    case "System.Enum":
      return TypeKind.Enum;
    case "System.MulticastDelegate":
      return TypeKind.Delegate;
    case "System.ValueType":
      return special === SpecialType.Enum ? TypeKind.Class : TypeKind.Struct;
    default:
      return TypeKind.Class;
  }
}

function typeFlags(module: MetadataModule, row: number, typeKind: TypeKind): Flags {
  if (typeKind === TypeKind.Extension) return Flags.Sealed;
  const bits = module.image.number(Column.TypeFlags, row);
  const markers = module.attributes.markersOf(tokenOf(Table.TypeDef, row));
  let flags = (bits & TypeBits.Abstract ? Flags.Abstract : Flags.None) | (bits & TypeBits.Sealed ? Flags.Sealed : Flags.None);
  if (flags === (Flags.Abstract | Flags.Sealed)) flags = Flags.Static;
  if (markers & Marker.Extension && holdsExtensions(module, row)) flags |= Flags.Extension;
  if (markers & Marker.ReadOnly) flags |= Flags.ReadOnly;
  if (markers & Marker.RefLike) flags |= Flags.RefLike;
  if (markers & Marker.Required) flags |= Flags.Required;
  if (typeKind === TypeKind.Class && isRecord(module.image, row)) flags |= Flags.Record;
  return flags;
}

/** A record class is known by its clone method. It also implements `IEquatable`, which spares most classes the search. */
function isRecord(image: MetadataImage, row: number): boolean {
  if (!image.rowsOf(Column.InterfaceOwner, tokenOf(Table.TypeDef, row)).first) return false;
  const { first, end } = image.run(Column.TypeMethods, row);
  for (let method = first; method < end; method++) if (image.stringIs(Column.MethodName, method, "<Clone>$")) return true;
  return false;
}

export class MetadataType extends NamedTypeSymbol {
  readonly token: Token;
  private cachedAssembly: MetadataAssembly | undefined = undefined;
  private cachedTypeParameters: readonly TypeParameterSymbol[] | undefined = undefined;
  private cachedContext: GenericContext | undefined = undefined;
  private cachedBase: NamedTypeSymbol | null | undefined = undefined;
  private cachedInterfaces: readonly NamedTypeSymbol[] | undefined = undefined;
  private cachedUnderlying: NamedTypeSymbol | undefined = undefined;
  private cachedReceiver: ParameterSymbol | undefined = undefined;
  private cachedNested: readonly MetadataType[] | undefined = undefined;
  private cachedMembers: MemberTable | undefined = undefined;

  constructor(
    readonly module: MetadataModule,
    readonly row: number,
    name: string,
    container: NamespaceSymbol | NamedTypeSymbol,
    typeKind: TypeKind,
    special: SpecialType,
    arity: number,
    /** For an extension block, whose own row is that of its marker type. */
    readonly block: BlockRows | undefined,
  ) {
    const accessibility = TYPE_ACCESSIBILITIES[module.image.number(Column.TypeFlags, row) & TypeBits.VisibilityMask];
    super(name, container, typeFlags(module, row, typeKind), accessibility, typeKind, special, arity, module.linkage.lifetime);
    this.token = tokenOf(Table.TypeDef, row);
  }

  override get assembly(): MetadataAssembly {
    return (this.cachedAssembly ??= this.module.assemblyOfType(this.row));
  }

  override get core(): CoreLibrary {
    return this.module.linkage.core;
  }

  /** Whether it is declared with `[ComImport]`. */
  get isComImport(): boolean {
    return (this.module.image.number(Column.TypeFlags, this.row) & TypeBits.Import) !== 0;
  }

  get typeParameters(): readonly TypeParameterSymbol[] {
    return (this.cachedTypeParameters ??= typeParametersOf(this));
  }

  get genericContext(): GenericContext {
    return (this.cachedContext ??= this.isOpen ? { ofType: allTypeParameters(this), ofMethod: NONE } : NO_CONTEXT);
  }

  override get baseType(): NamedTypeSymbol | undefined {
    if (this.cachedBase === undefined) this.cachedBase = this.readBase() ?? null;
    return this.cachedBase ?? undefined;
  }

  private readBase(): NamedTypeSymbol | undefined {
    const base = this.listedBase();
    return base && this.isReachedFrom(base, (type) => [type.listedBase() ?? []].flat()) ? this.core.unknown : base;
  }

  override get interfaces(): readonly NamedTypeSymbol[] {
    return (this.cachedInterfaces ??= this.listedInterfaces().filter(
      (listed) =>
        listed.isError || (listed.isInterface && !(this.isInterface && this.isReachedFrom(listed, (type) => type.listedInterfaces()))),
    ));
  }

  private listedBase(): NamedTypeSymbol | undefined {
    const token = this.module.image.token(Column.TypeBase, this.row);
    return rowOf(token) === 0 || this.isInterface || this.block ? undefined : this.namedType(token, this.token);
  }

  /** One for each row of the table of interfaces, unchecked. */
  listedInterfaces(): NamedTypeSymbol[] {
    const { image } = this.module;
    return mapRows(image.rowsOf(Column.InterfaceOwner, this.token), (row) =>
      this.namedType(image.token(Column.InterfaceType, row), tokenOf(Table.InterfaceImpl, row)),
    );
  }

  private namedType(token: Token, decorated: Token): NamedTypeSymbol {
    const type = this.module.type(token, this.genericContext, decorated);
    return type.kind === SymbolKind.NamedType ? type : this.core.unknown;
  }

  /** Mismatched versions of two assemblies can make a type its own base. Such a base is dropped. */
  private isReachedFrom(start: NamedTypeSymbol, basesOf: (type: MetadataType) => readonly NamedTypeSymbol[]): boolean {
    const reached = new Set([start.definition]);
    for (const type of reached) if (type instanceof MetadataType) for (const base of basesOf(type)) reached.add(base.definition);
    return reached.has(this);
  }

  override get enumUnderlying(): NamedTypeSymbol | undefined {
    return this.typeKind === TypeKind.Enum ? (this.cachedUnderlying ??= this.typeOfValueField()) : undefined;
  }

  private typeOfValueField(): NamedTypeSymbol {
    const { image } = this.module;
    const { first, end } = image.run(Column.TypeFields, this.row);
    for (let row = first; row < end; row++) {
      if (image.number(Column.FieldFlags, row) & FieldBits.Static) continue;
      const type = new TypeDecoder(this.module, NO_CONTEXT, 0).decode(
        new SignatureParser(image, Column.FieldSignature, row).member().parts[0],
      );
      if (type.kind === SymbolKind.NamedType && isIntegral(type.special)) return type;
    }
    return this.core.int;
  }

  override get extensionParameter(): ParameterSymbol | undefined {
    return this.block && (this.cachedReceiver ??= receiverOf(this, this.block));
  }

  get memberTable(): MemberTable {
    return (this.cachedMembers ??= new MemberTable(this));
  }

  members(): readonly MemberSymbol[] {
    return this.memberTable.all();
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.memberTable.named(name);
  }

  nestedTypes(): readonly MetadataType[] {
    return (this.cachedNested ??= this.readNested());
  }

  private readNested(): readonly MetadataType[] {
    return this.module.image.nestedIn(this.row)?.flatMap((row) => this.nestedAt(row)) ?? NONE;
  }

  private nestedAt(row: number): MetadataType[] {
    const { module } = this;
    if (!this.has(Flags.Extension) || !isGroupingType(module, row)) return [module.typeAt(row)];
    return blocksOfGroup(module.image, row).map((block) => {
      const arity = genericParameterCount(module.image, block.marker);
      return new MetadataType(module, block.marker, "", this, TypeKind.Extension, SpecialType.None, arity, block);
    });
  }

  typesNamed(name: string): readonly NamedTypeSymbol[] {
    let found: readonly NamedTypeSymbol[] = NONE;
    for (const type of this.nestedTypes()) if (type.name === name) found = [...found, type];
    return found;
  }

  override get attributes(): readonly AttributeData[] {
    return attributesOf(this.module, this.token);
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.module, this.token, fullName);
  }
}
