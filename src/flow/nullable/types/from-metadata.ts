/** Reads annotations from the attributes in which compilers encode them. */

import { Column, Table, tokenOf } from "../../../metadata/tables";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { MemberSymbol, ParameterSymbol } from "../../../symbols/members";
import { MetadataField } from "../../../symbols/metadata/field";
import { MetadataMethod } from "../../../symbols/metadata/method";
import { type NullableFlags, nullableFlagsAt } from "../../../symbols/metadata/nullable-flags";
import { MetadataParameter } from "../../../symbols/metadata/parameter";
import { MetadataEvent, MetadataProperty } from "../../../symbols/metadata/property";
import type { MetadataType } from "../../../symbols/metadata/type";
import type { MetadataTypeParameter } from "../../../symbols/metadata/type-parameter";
import type { NamedTypeSymbol } from "../../../symbols/named-type";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";
import { AnnotatedType, Annotation, partTypesOf, uniformly } from "./annotated-type";
import type { WrittenConstraints } from "./type-parameters";

/** By the value of a flag. */
const ANNOTATIONS = [Annotation.Oblivious, Annotation.NotAnnotated, Annotation.Annotated];

const annotationOf = (flag: number | undefined): Annotation => ANNOTATIONS.at(flag ?? 0) ?? Annotation.Oblivious;

function applyFlags(whole: TypeSymbol, flags: NullableFlags): AnnotatedType {
  if (typeof flags === "number") return uniformly(whole, annotationOf(flags));
  let next = 0;
  const apply = (type: TypeSymbol): AnnotatedType => {
    const parts = partTypesOf(type);
    const hasFlag = type.kind !== SymbolKind.NamedType || !type.isValueType || (parts.length > 0 && type.special !== SpecialType.Nullable);
    const annotation = hasFlag ? annotationOf(flags.at(next++)) : Annotation.NotAnnotated;
    if (type.kind === SymbolKind.FunctionPointerType) for (const part of [type.signature, ...type.signature.parameters]) apply(part.type);
    return new AnnotatedType(type, annotation, parts.length === 0 ? NONE : parts.map(apply));
  };
  return apply(whole);
}

/** Undefined for a symbol that is not from metadata. */
export function typeInMetadata(symbol: MemberSymbol | ParameterSymbol): AnnotatedType | undefined {
  if (symbol instanceof MetadataParameter) return applyFlags(symbol.type, nullableFlagsAt(symbol.token, symbol.scope));
  if (symbol instanceof MetadataMethod) return applyFlags(symbol.type, nullableFlagsAt(symbol.returnToken, symbol));
  if (symbol instanceof MetadataField || symbol instanceof MetadataProperty || symbol instanceof MetadataEvent) {
    return applyFlags(symbol.type, nullableFlagsAt(symbol.token, symbol.container));
  }
  return undefined;
}

export function basesInMetadata(type: MetadataType): AnnotatedType[] {
  const { first } = type.module.image.rowsOf(Column.InterfaceOwner, type.token);
  const interfaces = type
    .listedInterfaces()
    .map((listed, index) => applyFlags(listed, nullableFlagsAt(tokenOf(Table.InterfaceImpl, first + index), type)))
    .filter((listed) => type.interfaces.includes(listed.type as NamedTypeSymbol));
  return type.baseType ? [applyFlags(type.baseType, nullableFlagsAt(type.token, type)), ...interfaces] : interfaces;
}

export function constraintsInMetadata(parameter: MetadataTypeParameter): WrittenConstraints {
  const { container, token } = parameter;
  const { first } = container.module.image.rowsOf(Column.ConstraintOwner, token);
  const own = nullableFlagsAt(token, container);
  return {
    own: annotationOf(typeof own === "number" ? own : own.at(0)),
    types: parameter
      .listedConstraints()
      .map((type, index) => applyFlags(type, nullableFlagsAt(tokenOf(Table.GenericParamConstraint, first + index), container)))
      .filter(({ type }) => parameter.constraintTypes.includes(type)),
  };
}
