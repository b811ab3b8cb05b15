/** Type parameters from metadata. */

import { Marker } from "../../metadata/attribute-index";
import { mapRows } from "../../metadata/image";
import { GenericParamBits } from "../../metadata/row-flags";
import { Column, Table, type Token, tokenOf } from "../../metadata/tables";
import type { AttributeData } from "../constant";
import { Constraints, SpecialType, Variance } from "../kinds";
import { NONE } from "../symbol";
import { TypeParameterSymbol, type TypeSymbol } from "../types";
import { attributesOf, findAttributeOf } from "./attributes";
import type { MetadataMethod } from "./method";
import { NOT_ANNOTATED, nullableFlagsAt } from "./nullable-flags";
import type { MetadataType } from "./type";

/** A nested type repeats the parameters of the types around it: its own come last. */
export function typeParametersOf(owner: MetadataType | MetadataMethod): readonly TypeParameterSymbol[] {
  if (owner.arity === 0) return NONE;
  const { end } = owner.module.image.rowsOf(Column.GenericParamOwner, owner.token);
  const first = end - owner.arity;
  return mapRows({ first, end }, (row) => new MetadataTypeParameter(owner, row, row - first));
}

export class MetadataTypeParameter extends TypeParameterSymbol {
  declare readonly container: MetadataType | MetadataMethod;
  readonly token: Token;
  private readonly bits: number;
  private cachedConstraints: Constraints | undefined = undefined;
  private cachedConstraintTypes: readonly TypeSymbol[] | undefined = undefined;

  constructor(owner: MetadataType | MetadataMethod, row: number, ordinal: number) {
    const { image, linkage } = owner.module;
    const bits = image.number(Column.GenericParamFlags, row);
    const variance = bits & GenericParamBits.Covariant ? Variance.Out : bits & GenericParamBits.Contravariant ? Variance.In : Variance.None;
    super(image.string(Column.GenericParamName, row), owner, ordinal, variance, linkage.lifetime);
    this.token = tokenOf(Table.GenericParam, row);
    this.bits = bits;
  }

  get constraints(): Constraints {
    return (this.cachedConstraints ??= this.readConstraints());
  }

  private readConstraints(): Constraints {
    const { bits, container, token } = this;
    let constraints = bits & GenericParamBits.AllowsRefStruct ? Constraints.AllowsRefStruct : Constraints.None;
    if (bits & GenericParamBits.ValueType) {
      const isUnmanaged = container.module.attributes.markersOf(token) & Marker.Unmanaged;
      return constraints | Constraints.ValueType | (isUnmanaged ? Constraints.Unmanaged : Constraints.None);
    }
    if (bits & GenericParamBits.Constructor) constraints |= Constraints.Constructor;
    if (bits & GenericParamBits.ReferenceType) return constraints | Constraints.ReferenceType;
    return nullableFlagsAt(token, container) === NOT_ANNOTATED ? constraints | Constraints.NotNull : constraints;
  }

  /** `struct` is also written as a constraint to `ValueType`, which is left out here. */
  get constraintTypes(): readonly TypeSymbol[] {
    return (this.cachedConstraintTypes ??= this.readConstraintTypes());
  }

  private readConstraintTypes(): readonly TypeSymbol[] {
    const implied = this.bits & GenericParamBits.ValueType ? SpecialType.ValueType : SpecialType.Object;
    return this.listedConstraints().filter((type) => type.special !== implied && !this.isReachedFrom(type));
  }

  /** One for each row of the table of constraints, unchecked. */
  listedConstraints(): TypeSymbol[] {
    const { module, genericContext } = this.container;
    return mapRows(module.image.rowsOf(Column.ConstraintOwner, this.token), (row) =>
      module.type(module.image.token(Column.ConstraintType, row), genericContext, tokenOf(Table.GenericParamConstraint, row)),
    );
  }

  private isReachedFrom(start: TypeSymbol): boolean {
    const reached = new Set([start]);
    for (const type of reached) if (type instanceof MetadataTypeParameter) for (const next of type.listedConstraints()) reached.add(next);
    return reached.has(this);
  }

  override get attributes(): readonly AttributeData[] {
    return attributesOf(this.container.module, this.token);
  }

  override findAttribute(fullName: string): AttributeData | undefined {
    return findAttributeOf(this.container.module, this.token, fullName);
  }
}
