/** Decodes attributes and constants from metadata. */

import { Marker } from "../../metadata/attribute-index";
import { BadImageError } from "../../metadata/bad-image";
import type { ByteReader } from "../../metadata/byte-reader";
import { Element } from "../../metadata/signatures";
import { Column, type Token } from "../../metadata/tables";
import { parseTypeName, type SerializedType } from "../../metadata/type-names";
import { constantOf, readArray, readPrimitive, readString } from "../../metadata/values";
import { type AttributeArgument, type AttributeData, type Constant, Decimal } from "../constant";
import { arrayOf, pointerTo } from "../generics/construction";
import { SpecialType, SymbolKind } from "../kinds";
import type { MethodSymbol } from "../members";
import { NONE } from "../symbol";
import type { TypeSymbol } from "../types";
import type { MetadataModule } from "./module";
import { constructFlat, NO_CONTEXT, PRIMITIVE_TYPES } from "./type-decoder";

const OBSOLETE = "System.ObsoleteAttribute";
/** Compilers mark ref structs and constructors with required members obsolete, to keep older compilers away from them. */
const GUARD_MESSAGE = /^(Types with embedded references|Constructors of types with required members) are not supported/;
/** An `object[]` can hold an `object[]`, without end. */
const MAX_VALUE_DEPTH = 32;
const NO_NAMED_ARGUMENTS: ReadonlyMap<string, AttributeArgument> = new Map();

/** As they were written in source: without those in which the compiler encodes modifiers and types. */
export function attributesOf(module: MetadataModule, owner: Token): readonly AttributeData[] {
  const { first, end } = module.image.rowsOf(Column.AttributeOwner, owner);
  let attributes: AttributeData[] | undefined;
  for (let row = first; row < end; row++) {
    if (module.attributes.kindAt(row).marker === Marker.None && !isGuard(module, row)) (attributes ??= []).push(attributeAt(module, row));
  }
  return attributes ?? NONE;
}

export function findAttributeOf(module: MetadataModule, owner: Token, fullName: string): AttributeData | undefined {
  const row = module.attributes.find(owner, fullName);
  return row && !isGuard(module, row) ? attributeAt(module, row) : undefined;
}

function isGuard({ attributes }: MetadataModule, row: number): boolean {
  return attributes.kindAt(row).fullName === OBSOLETE && GUARD_MESSAGE.test(attributes.readAt(row, readString) ?? "");
}

/** The value of a constant, or the default of a parameter. */
export function constantAt(module: MetadataModule, owner: Token): Constant | undefined {
  const value = constantOf(module.image, owner);
  return value === undefined ? module.attributes.read(owner, Marker.DecimalConstant, readDecimal) : value;
}

function readDecimal(value: ByteReader): Decimal {
  const scale = value.u8();
  const sign = value.u8() ? -1n : 1n;
  return new Decimal(sign * ((BigInt(value.u32()) << 64n) | (BigInt(value.u32()) << 32n) | BigInt(value.u32())), scale);
}

/** Rows with one constructor and one value, of which there are thousands, share their data. */
function attributeAt(module: MetadataModule, row: number): AttributeData {
  const { image, decodedAttributes } = module;
  const key = `${image.number(Column.AttributeConstructor, row)} ${image.number(Column.AttributeValue, row)}`;
  let attribute = decodedAttributes.get(key);
  if (!attribute) decodedAttributes.set(key, (attribute = decodeAttribute(module, row)));
  return attribute;
}

/** An attribute whose value cannot be read keeps its type, and has no arguments. */
function decodeAttribute(module: MetadataModule, row: number): AttributeData {
  const token = module.image.token(Column.AttributeConstructor, row);
  const owner = module.type(module.image.ownerOfMethod(token), NO_CONTEXT);
  const constructorMethod = module.method(token, NO_CONTEXT);
  const values = constructorMethod && module.attributes.readAt(row, (value) => new ArgumentReader(module, value).all(constructorMethod));
  return {
    type: owner.kind === SymbolKind.NamedType ? owner : module.core.unknown,
    constructorMethod,
    arguments: values?.arguments ?? NONE,
    namedArguments: values?.namedArguments ?? NO_NAMED_ARGUMENTS,
    syntax: undefined,
  };
}

/** The type of a `typeof` argument. One that names no assembly is in this one, or in the core library. */
export function typeFromName(module: MetadataModule, name: string): TypeSymbol {
  const resolve = ({ path, typeArguments, wrappers, assembly }: SerializedType): TypeSymbol => {
    let named = module.topLevelType(path[0], assembly);
    if (named.isError && !assembly) named = module.topLevelType(path[0], module.core.object.assembly?.name);
    for (const nested of path.slice(1)) named = module.nestedType(named, nested);
    const core: TypeSymbol = typeArguments.length > 0 ? constructFlat(named, typeArguments.map(resolve)) : named;
    return wrappers.reduce<TypeSymbol>((type, rank) => (rank ? arrayOf(type, rank) : pointerTo(type)), core);
  };
  return resolve(parseTypeName(name));
}

class ArgumentReader {
  private depth = 0;

  constructor(
    private readonly module: MetadataModule,
    private readonly value: ByteReader,
  ) {}

  all(constructorMethod: MethodSymbol): Pick<AttributeData, "arguments" | "namedArguments"> {
    const positional = constructorMethod.parameters.map(({ type }) => this.argument(type));
    const namedArguments = new Map<string, AttributeArgument>();
    for (let count = this.value.u16(); count > 0; count--) {
      // Whether it sets a field or a property.
      this.value.u8();
      const type = this.taggedType();
      namedArguments.set(readString(this.value) ?? "", this.argument(type));
    }
    return { arguments: positional, namedArguments };
  }

  private argument(declared: TypeSymbol): AttributeArgument {
    if (++this.depth > MAX_VALUE_DEPTH) throw new BadImageError("the value of an attribute is nested too deeply");
    const type = declared.special === SpecialType.Object ? this.taggedType() : declared;
    const value = this.valueOf(type);
    this.depth--;
    return { type, value };
  }

  private valueOf(type: TypeSymbol): AttributeArgument["value"] {
    if (type.kind === SymbolKind.ArrayType) return readArray(this.value, () => this.argument(type.elementType));
    const { special } = type.enumUnderlying ?? type;
    if (special === SpecialType.String) return readString(this.value);
    if (special === SpecialType.Type) {
      const name = readString(this.value);
      return name === null ? null : typeFromName(this.module, name);
    }
    const element = [...PRIMITIVE_TYPES].find(([, primitive]) => primitive === special)?.[0];
    return readPrimitive(this.value, element ?? Element.Void);
  }

  private taggedType(isElement = false): TypeSymbol {
    const { core } = this.module;
    const tag: Element = this.value.u8();
    if (tag === Element.Vector && !isElement) return arrayOf(this.taggedType(true));
    if (tag === Element.Enum) return typeFromName(this.module, readString(this.value) ?? "");
    if (tag === Element.Type) return core.get(SpecialType.Type);
    const special = tag === Element.Boxed ? SpecialType.Object : PRIMITIVE_TYPES.get(tag);
    return special === undefined ? core.unknown : core.get(special);
  }
}
