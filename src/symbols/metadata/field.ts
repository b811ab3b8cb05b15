/** Fields and constants from metadata. */

import { Marker } from "../../metadata/attribute-index";
import { FieldBits } from "../../metadata/row-flags";
import { modifiersOf, SignatureParser, type TypeSignature } from "../../metadata/signatures";
import { Column, rowOf, Table, type Token, tokenOf } from "../../metadata/tables";
import { readString } from "../../metadata/values";
import type { AttributeData, Constant } from "../constant";
import { pointerTo } from "../generics/construction";
import { Flags, type RefKind } from "../kinds";
import { FieldSymbol } from "../members";
import type { TypeSymbol } from "../types";
import { attributesOf, constantAt, findAttributeOf, typeFromName } from "./attributes";
import { accessibilityOf } from "./member-table";
import { refKindOf } from "./method";
import type { MetadataModule } from "./module";
import type { MetadataType } from "./type";
import { TypeDecoder } from "./type-decoder";

const VOLATILE_MODIFIER = "System.Runtime.CompilerServices.IsVolatile";

const signatureOf = (module: MetadataModule, row: number): TypeSignature =>
  new SignatureParser(module.image, Column.FieldSignature, row).member().parts[0];

function fieldFlags(module: MetadataModule, row: number, bits: number): Flags {
  if (bits & FieldBits.Literal) return Flags.Const | Flags.Static;
  const markers = module.attributes.markersOf(tokenOf(Table.Field, row));
  // The runtime has no decimal constants: they are read-only fields that carry their value in an attribute.
  if (markers & Marker.DecimalConstant && bits & FieldBits.Static && bits & FieldBits.InitOnly) return Flags.Const | Flags.Static;
  let flags = bits & FieldBits.Static ? Flags.Static : Flags.None;
  if (bits & FieldBits.InitOnly) flags |= Flags.ReadOnly;
  if (markers & Marker.Required) flags |= Flags.Required;
  if (markers & Marker.FixedBuffer) flags |= Flags.FixedBuffer;
  if (modifiersOf(module.image, signatureOf(module, row)).includes(VOLATILE_MODIFIER)) flags |= Flags.Volatile;
  return flags;
}

export class MetadataField extends FieldSymbol {
  declare readonly container: MetadataType;
  readonly token: Token;
  private cachedType: TypeSymbol | undefined = undefined;
  private cachedRefKind: RefKind | undefined = undefined;
  private cachedConstant: Constant | undefined = undefined;

  constructor(type: MetadataType, row: number) {
    const { image } = type.module;
    const bits = image.number(Column.FieldFlags, row);
    super(image.string(Column.FieldName, row), type, fieldFlags(type.module, row, bits), accessibilityOf(bits));
    this.token = tokenOf(Table.Field, row);
  }

  get type(): TypeSymbol {
    return (this.cachedType ??= this.readType());
  }

  private readType(): TypeSymbol {
    const { module, genericContext } = this.container;
    if (!this.has(Flags.FixedBuffer))
      return new TypeDecoder(module, genericContext, this.token).decode(signatureOf(module, rowOf(this.token)));
    const element = module.attributes.read(this.token, Marker.FixedBuffer, (value) => typeFromName(module, readString(value) ?? ""));
    return pointerTo(element ?? module.core.unknown);
  }

  override get refKind(): RefKind {
    const { module } = this.container;
    return (this.cachedRefKind ??= refKindOf(module, signatureOf(module, rowOf(this.token)), this.token));
  }

  override get constant(): Constant | undefined {
    return this.has(Flags.Const) ? (this.cachedConstant ??= constantAt(this.container.module, this.token)) : undefined;
  }

  override get tupleIndex(): number {
    return this.container.tupleTypes && /^Item[1-7]$/.test(this.name) ? Number(this.name[4]) - 1 : -1;
  }

  override get attributes(): readonly AttributeData[] {
    return attributesOf(this.container.module, this.token);
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.container.module, this.token, fullName);
  }
}
