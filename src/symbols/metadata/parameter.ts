/** Parameters from metadata. */

import { Marker } from "../../metadata/attribute-index";
import type { MetadataImage } from "../../metadata/image";
import { ParamBits } from "../../metadata/row-flags";
import { isByRef, type TypeSignature } from "../../metadata/signatures";
import { Column, rowOf, Table, type Token, tokenOf } from "../../metadata/tables";
import type { AttributeData, Constant } from "../constant";
import { Flags, RefKind } from "../kinds";
import { type Callable, ParameterSymbol } from "../members";
import { NONE } from "../symbol";
import type { TypeSymbol } from "../types";
import { attributesOf, constantAt, findAttributeOf } from "./attributes";
import type { MetadataMethod } from "./method";
import type { MetadataType } from "./type";
import { TypeDecoder } from "./type-decoder";

/** The row of a method's parameter, counted from 1, or of its return value. Its row is 0 where there is none. */
export function parameterToken(image: MetadataImage, method: number, sequence: number): Token {
  const { first, end } = image.run(Column.MethodParams, method);
  for (let row = Math.min(first + sequence, end - 1); row >= first; row--) {
    if (image.number(Column.ParamSequence, row) === sequence) return tokenOf(Table.Param, row);
  }
  return tokenOf(Table.Param, 0);
}

/** `parts` begin with the return type. Names and attributes are those of the method in row `method`, and types are read in `scope`. */
export function createParameters(
  owner: Callable | MetadataType,
  scope: MetadataMethod | MetadataType,
  method: number,
  parts: readonly TypeSignature[],
): readonly ParameterSymbol[] {
  if (parts.length === 1) return NONE;
  const { image } = scope.module;
  return parts
    .slice(1)
    .map((part, ordinal) => new MetadataParameter(owner, scope, parameterToken(image, method, ordinal + 1), ordinal, part));
}

function referenceKind(bits: number, markers: Marker): RefKind {
  if (bits & ParamBits.Out && (bits & ParamBits.In) === 0) return RefKind.Out;
  if (markers & Marker.RequiresLocation) return RefKind.RefReadOnly;
  return markers & Marker.ReadOnly ? RefKind.In : RefKind.Ref;
}

export class MetadataParameter extends ParameterSymbol {
  private cachedType: TypeSymbol | undefined = undefined;
  /** Let go once it is decoded. */
  private signature: TypeSignature | undefined;
  private readonly markers: Marker;

  constructor(
    owner: Callable | MetadataType,
    readonly scope: MetadataMethod | MetadataType,
    readonly token: Token,
    ordinal: number,
    signature: TypeSignature,
  ) {
    const { image, attributes } = scope.module;
    const row = rowOf(token);
    const bits = row && image.number(Column.ParamFlags, row);
    const markers = row ? attributes.markersOf(token) : Marker.None;
    const flags =
      (bits & ParamBits.Optional ? Flags.Optional : Flags.None) |
      (markers & Marker.Params ? Flags.Params : Flags.None) |
      (markers & Marker.Scoped ? Flags.Scoped : Flags.None);
    super(
      row ? image.string(Column.ParamName, row) : "",
      owner,
      flags,
      ordinal,
      isByRef(signature) ? referenceKind(bits, markers) : RefKind.None,
    );
    this.signature = signature;
    this.markers = markers;
  }

  get type(): TypeSymbol {
    if (!this.cachedType) {
      this.cachedType = new TypeDecoder(this.scope.module, this.scope.genericContext, this.token, this.markers).decode(this.signature!);
      this.signature = undefined;
    }
    return this.cachedType;
  }

  override get defaultValue(): Constant | undefined {
    return this.isOptional ? constantAt(this.scope.module, this.token) : undefined;
  }

  override get attributes(): readonly AttributeData[] {
    return attributesOf(this.scope.module, this.token);
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.scope.module, this.token, fullName);
  }
}
