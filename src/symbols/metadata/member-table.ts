/** The members of a type from metadata. Their names are indexed at once, and their symbols are made when asked for. */

import type { Rows } from "../../metadata/image";
import { AccessorRole, FieldBits, MEMBER_ACCESS_MASK, MethodBits } from "../../metadata/row-flags";
import { SignatureParser } from "../../metadata/signatures";
import { Column, rowOf, Table, tableOf, type Token, tokenOf } from "../../metadata/tables";
import { readString } from "../../metadata/values";
import { Accessibility, MethodKind, SymbolKind, TypeKind } from "../kinds";
import type { MemberSymbol } from "../members";
import { CONSTRUCTOR_NAME, INDEXER_NAME } from "../named-type";
import { NONE } from "../symbol";
import { SynthesizedMethod } from "../synthesized";
import { belongsToBlock } from "./extension-blocks";
import { MetadataField } from "./field";
import { MetadataMethod } from "./method";
import { addTo } from "./multimap";
import { MetadataEvent, MetadataProperty } from "./property";
import type { MetadataType } from "./type";

/** By the access bits. */
const MEMBER_ACCESSIBILITIES = [
  Accessibility.Private,
  Accessibility.Private,
  Accessibility.PrivateProtected,
  Accessibility.Internal,
  Accessibility.Protected,
  Accessibility.ProtectedInternal,
  Accessibility.Public,
  Accessibility.Private,
];

export const accessibilityOf = (bits: number): Accessibility => MEMBER_ACCESSIBILITIES[bits & MEMBER_ACCESS_MASK];

const ACCESSOR_KINDS = new Map<AccessorRole, MethodKind>([
  [AccessorRole.Getter, MethodKind.PropertyGet],
  [AccessorRole.Setter, MethodKind.PropertySet],
  [AccessorRole.Adder, MethodKind.EventAdd],
  [AccessorRole.Remover, MethodKind.EventRemove],
]);

export interface Accessor {
  readonly kind: MethodKind;
  /** The property or event. */
  readonly owner: Token;
}

export class MemberTable {
  private readonly tokensByName = new Map<string, Token[]>();
  private readonly accessors = new Map<number, Accessor>();
  private readonly symbolsByToken = new Map<Token, MemberSymbol>();
  private readonly symbolsByName = new Map<string, readonly MemberSymbol[]>();
  private readonly methods: Rows;
  private cachedAll: readonly MemberSymbol[] | undefined = undefined;

  /** `importsHidden` is for listing all that a type has. Binding never wants it. */
  constructor(
    private readonly type: MetadataType,
    private readonly importsHidden = false,
  ) {
    const { image } = type.module;
    const row = type.block?.group ?? type.row;
    this.methods = image.run(Column.TypeMethods, row);
    this.index(
      Table.Field,
      image.run(Column.TypeFields, row),
      (field) => this.importsField(field) && image.string(Column.FieldName, field),
    );
    this.index(Table.Method, this.methods, (method) => this.importsMethod(method) && image.string(Column.MethodName, method));
    this.index(Table.Property, image.propertiesOf(row), (property) => {
      const name = this.propertyName(property);
      return name !== undefined && this.adoptAccessors(tokenOf(Table.Property, property)) && name;
    });
    this.index(
      Table.Event,
      image.eventsOf(row),
      (event) => this.adoptAccessors(tokenOf(Table.Event, event)) && image.string(Column.EventName, event),
    );
  }

  private index(table: Table, { first, end }: Rows, nameIfImported: (row: number) => string | false): void {
    for (let row = first; row < end; row++) {
      const name = nameIfImported(row);
      if (name) addTo(this.tokensByName, name, tokenOf(table, row));
    }
  }

  /** What no other assembly could use is left out, as the compiler leaves it out. */
  private isVisible(bits: number): boolean {
    if (this.importsHidden) return true;
    const accessibility = accessibilityOf(bits);
    if (accessibility === Accessibility.Private) return false;
    return (
      (accessibility !== Accessibility.Internal && accessibility !== Accessibility.PrivateProtected) ||
      this.type.assembly.friends.length > 0
    );
  }

  /** All instance fields of a struct count: they decide whether it is unmanaged, and when it is assigned. */
  private importsField(row: number): boolean {
    const bits = this.type.module.image.number(Column.FieldFlags, row);
    const isInstance = (bits & FieldBits.Static) === 0;
    if (isInstance && this.type.isValueType) return this.type.typeKind === TypeKind.Struct;
    return this.isVisible(bits);
  }

  /** A hidden method counts when it overrides or implements another. */
  private importsMethod(row: number): boolean {
    const { module, block } = this.type;
    if (block && !belongsToBlock(module, tokenOf(Table.Method, row), block)) return false;
    const bits = module.image.number(Column.MethodFlags, row);
    if (bits & MethodBits.Virtual || this.isVisible(bits)) return true;
    return (bits & MethodBits.Static) !== 0 && module.image.string(Column.MethodName, row).lastIndexOf(".") > 0;
  }

  /** Undefined for a property with parameters that is not an indexer: C# calls its accessors as methods. */
  private propertyName(row: number): string | undefined {
    const { image, attributes } = this.type.module;
    const name = image.string(Column.PropertyName, row);
    if (new SignatureParser(image, Column.PropertySignature, row).parameterCount() === 0) return name;
    if (name.includes(".")) return name.slice(0, name.lastIndexOf(".") + 1) + INDEXER_NAME;
    return attributes.read(this.type.token, "System.Reflection.DefaultMemberAttribute", readString) === name ? INDEXER_NAME : undefined;
  }

  /** Notes the accessors of a property or event, and tells whether it has any. */
  private adoptAccessors(owner: Token): boolean {
    const { image } = this.type.module;
    const { first, end } = image.rowsOf(Column.AccessorOwner, owner);
    const known = this.accessors.size;
    for (let row = first; row < end; row++) {
      const method = image.number(Column.AccessorMethod, row);
      const kind = ACCESSOR_KINDS.get(image.number(Column.AccessorRole, row));
      const isOwn = method >= this.methods.first && method < this.methods.end && !this.accessors.has(method);
      if (kind !== undefined && isOwn && this.importsMethod(method)) this.accessors.set(method, { kind, owner });
    }
    return this.accessors.size > known;
  }

  names(): string[] {
    return [...this.tokensByName.keys()];
  }

  named(name: string): readonly MemberSymbol[] {
    return this.symbolsByName.get(name) ?? (this.tokensByName.has(name) || name === CONSTRUCTOR_NAME ? this.createNamed(name) : NONE);
  }

  private createNamed(name: string): readonly MemberSymbol[] {
    let members: readonly MemberSymbol[] = this.tokensByName.get(name)?.map((token) => this.symbolFor(token)) ?? NONE;
    if (name === CONSTRUCTOR_NAME && this.type.isValueType) members = this.withDefaultConstructor(members);
    this.symbolsByName.set(name, members);
    return members;
  }

  private withDefaultConstructor(constructors: readonly MemberSymbol[]): readonly MemberSymbol[] {
    if (constructors.some((member) => member.kind === SymbolKind.Method && member.parameters.length === 0)) return constructors;
    const { type } = this;
    return [
      new SynthesizedMethod({ name: CONSTRUCTOR_NAME, container: type, type: type.core.void, methodKind: MethodKind.Constructor }),
      ...constructors,
    ];
  }

  /** Fields, methods, events and then properties: metadata keeps the order only within each kind. */
  all(): readonly MemberSymbol[] {
    if (!this.cachedAll) {
      const tokens = [...this.tokensByName.values()].flat().sort((left, right) => left - right);
      const supplied = this.named(CONSTRUCTOR_NAME).filter((constructor) => constructor instanceof SynthesizedMethod);
      this.cachedAll = [...tokens.map((token) => this.symbolFor(token)), ...supplied];
    }
    return this.cachedAll;
  }

  symbolFor(token: Token): MemberSymbol {
    let member = this.symbolsByToken.get(token);
    if (!member) this.symbolsByToken.set(token, (member = this.create(token)));
    return member;
  }

  private create(token: Token): MemberSymbol {
    const { type } = this;
    const row = rowOf(token);
    switch (tableOf(token)) {
      case Table.Field:
        return new MetadataField(type, row);
      case Table.Method:
        return new MetadataMethod(type, row, this.accessors.get(row));
      case Table.Property:
        return new MetadataProperty(type, row, this.propertyName(row)!, this.accessorsOf(token));
      default:
        return new MetadataEvent(type, row, this.accessorsOf(token));
    }
  }

  private accessorsOf(owner: Token): MetadataMethod[] {
    const { image } = this.type.module;
    const { first, end } = image.rowsOf(Column.AccessorOwner, owner);
    const methods: MetadataMethod[] = [];
    for (let row = first; row < end; row++) {
      const method = image.number(Column.AccessorMethod, row);
      if (this.accessors.get(method)?.owner === owner) methods.push(this.symbolFor(tokenOf(Table.Method, method)) as MetadataMethod);
    }
    return methods;
  }
}
