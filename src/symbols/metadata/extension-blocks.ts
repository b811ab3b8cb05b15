/**
 * Extension members in metadata. The members of `extension<T>(List<T> list) { ... }` are compiled into a grouping type nested
 * in the static class, and each names a marker type within it, which keeps the block's type parameters and its receiver.
 * Their code is in static implementation methods of the class itself.
 */

import { Marker } from "../../metadata/attribute-index";
import { mapRows, type MetadataImage } from "../../metadata/image";
import { MethodBits, TypeBits } from "../../metadata/row-flags";
import { Element, SignatureParser, type TypeSignature } from "../../metadata/signatures";
import { Column, Table, type Token, tokenOf } from "../../metadata/tables";
import { readString } from "../../metadata/values";
import type { ParameterSymbol } from "../members";
import { NONE } from "../symbol";
import type { MetadataModule } from "./module";
import { createParameters } from "./parameter";
import type { MetadataType } from "./type";

export interface BlockRows {
  /** The type that holds the members. */
  readonly group: number;
  readonly marker: number;
  /** The marker's method, whose one parameter is the receiver. */
  readonly receiverMethod: number;
}

const hasExtensionAttribute = (module: MetadataModule, type: number): boolean =>
  (module.attributes.markersOf(tokenOf(Table.TypeDef, type)) & Marker.Extension) !== 0;

/** A static class, or a Visual Basic module, that is marked as having extension members. */
export function holdsExtensions(module: MetadataModule, type: number): boolean {
  const bits = module.image.number(Column.TypeFlags, type);
  return (bits & TypeBits.Sealed) !== 0 && hasExtensionAttribute(module, type);
}

export function isGroupingType(module: MetadataModule, type: number): boolean {
  return (module.image.number(Column.TypeFlags, type) & TypeBits.SpecialName) !== 0 && hasExtensionAttribute(module, type);
}

export function blocksOfGroup(image: MetadataImage, group: number): BlockRows[] {
  return (image.nestedIn(group) ?? NONE).flatMap((marker) =>
    mapRows(image.run(Column.TypeMethods, marker), (receiverMethod) => ({ group, marker, receiverMethod })).filter(
      ({ receiverMethod }) =>
        image.stringIs(Column.MethodName, receiverMethod, "<Extension>$") && partsOf(image, receiverMethod).length === 2,
    ),
  );
}

const partsOf = (image: MetadataImage, method: number): readonly TypeSignature[] =>
  new SignatureParser(image, Column.MethodSignature, method).member().parts;

export function receiverOf(type: MetadataType, { receiverMethod }: BlockRows): ParameterSymbol {
  return createParameters(type, type, receiverMethod, partsOf(type.module.image, receiverMethod))[0];
}

/** Blocks that differ only in names or annotations share a grouping type. */
export function belongsToBlock({ image, attributes }: MetadataModule, member: Token, { marker }: BlockRows): boolean {
  return attributes.read(member, Marker.ExtensionMarker, readString) === image.string(Column.TypeName, marker);
}

/** The names under which a static class may offer extension members. */
export function memberNamesOfExtensions(container: MetadataType): Set<string> {
  const blocks = container.nestedTypes().filter((nested) => nested.block);
  return new Set([container, ...blocks].flatMap((type) => type.memberTable.names()));
}

/** The implementation of an instance method of a block looks like a classic extension method, but must not be found as a second one. */
export function implementsBlockMethod(container: MetadataType, method: number): boolean {
  const { image } = container.module;
  return container.nestedTypes().some(({ block, arity }) => {
    if (!block) return false;
    const { first, end } = image.run(Column.TypeMethods, block.group);
    for (let member = first; member < end; member++) {
      if (image.number(Column.MethodFlags, member) & MethodBits.Static) continue;
      if (image.string(Column.MethodName, member) !== image.string(Column.MethodName, method)) continue;
      const [result, ...parameters] = partsOf(image, member);
      if (sameWhenLifted([result, partsOf(image, block.receiverMethod)[1], ...parameters], partsOf(image, method), arity)) return true;
    }
    return false;
  });
}

/** An implementation method has the block's type parameters in front of the member's own. */
function sameWhenLifted(inBlock: readonly TypeSignature[], lifted: readonly TypeSignature[], blockArity: number): boolean {
  return (
    inBlock.length === lifted.length &&
    inBlock.every(({ element, value, parts }, index) => {
      const other = lifted[index];
      if (element === Element.TypeVariable) return other.element === Element.MethodVariable && other.value === value;
      const expected = element === Element.MethodVariable ? value + blockArity : value;
      return other.element === element && other.value === expected && sameWhenLifted(parts, other.parts, blockArity);
    })
  );
}
