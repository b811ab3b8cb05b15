/** Turns signatures into types, putting back the `dynamic` and the tuple names that attributes carry. */

import { Marker } from "../../metadata/attribute-index";
import type { ByteReader } from "../../metadata/byte-reader";
import { CallingConvention, conventionOf, Element, isByRef, modifiersOf, type TypeSignature } from "../../metadata/signatures";
import { rowOf, type Token } from "../../metadata/tables";
import { readArray, readString } from "../../metadata/values";
import { arrayOf, constructIn, functionPointerOf, pointerTo, type TupleNames } from "../generics/construction";
import { RefKind, SpecialType } from "../kinds";
import type { NamedTypeSymbol } from "../named-type";
import { NONE } from "../symbol";
import type { TypeParameterSymbol, TypeSymbol } from "../types";
import { MissingType } from "./missing-type";
import type { MetadataModule } from "./module";

/** What the variables of a signature stand for. */
export interface GenericContext {
  /** With those of the types around it, outermost first. */
  readonly ofType: readonly TypeSymbol[];
  readonly ofMethod: readonly TypeSymbol[];
}

export const NO_CONTEXT: GenericContext = { ofType: NONE, ofMethod: NONE };

export function allTypeParameters(type: NamedTypeSymbol): readonly TypeParameterSymbol[] {
  const outer = type.containingType;
  return outer?.isOpen ? [...allTypeParameters(outer), ...type.typeParameters] : type.typeParameters;
}

export const PRIMITIVE_TYPES: ReadonlyMap<Element, SpecialType> = new Map([
  [Element.Void, SpecialType.Void],
  [Element.Boolean, SpecialType.Boolean],
  [Element.Char, SpecialType.Char],
  [Element.SByte, SpecialType.SByte],
  [Element.Byte, SpecialType.Byte],
  [Element.Int16, SpecialType.Int16],
  [Element.UInt16, SpecialType.UInt16],
  [Element.Int32, SpecialType.Int32],
  [Element.UInt32, SpecialType.UInt32],
  [Element.Int64, SpecialType.Int64],
  [Element.UInt64, SpecialType.UInt64],
  [Element.Single, SpecialType.Single],
  [Element.Double, SpecialType.Double],
  [Element.String, SpecialType.String],
  [Element.TypedReference, SpecialType.TypedReference],
  [Element.IntPtr, SpecialType.IntPtr],
  [Element.UIntPtr, SpecialType.UIntPtr],
  [Element.Object, SpecialType.Object],
]);

export const IN_MODIFIER = "System.Runtime.InteropServices.InAttribute";
const OUT_MODIFIER = "System.Runtime.InteropServices.OutAttribute";
const LOCATION_MODIFIER = "System.Runtime.CompilerServices.RequiresLocationAttribute";
const CONVENTION_PREFIX = "System.Runtime.CompilerServices.CallConv";

export class TypeDecoder {
  /** One for each node of the signature, in prefix order. */
  private readonly dynamicFlags: readonly boolean[];
  /** Those of each tuple, in prefix order. */
  private readonly tupleNames: readonly (string | null)[];
  private nextFlag = 0;
  private nextName = 0;

  /** `decorated` is the row whose attributes describe the type, if any. */
  constructor(
    private readonly module: MetadataModule,
    private readonly context: GenericContext,
    decorated: Token,
    markers = rowOf(decorated) ? module.attributes.markersOf(decorated) : Marker.None,
  ) {
    const { attributes } = module;
    this.dynamicFlags = markers & Marker.Dynamic ? (attributes.read(decorated, Marker.Dynamic, readDynamicFlags) ?? NONE) : NONE;
    this.tupleNames = markers & Marker.TupleNames ? (attributes.read(decorated, Marker.TupleNames, readNames) ?? NONE) : NONE;
  }

  /** Passes over `ref` and modifiers. */
  decode(signature: TypeSignature): TypeSymbol {
    const { element, value, parts } = signature;
    const { module } = this;
    const isDynamic = this.nextFlag < this.dynamicFlags.length && this.dynamicFlags[this.nextFlag++];
    switch (element) {
      case Element.Class:
      case Element.ValueType:
        return module.namedType(value);
      case Element.Generic:
        return this.generic(signature);
      case Element.TypeVariable:
        return this.context.ofType.at(value) ?? module.core.unknown;
      case Element.MethodVariable:
        return this.context.ofMethod.at(value) ?? module.core.unknown;
      case Element.Vector:
      case Element.Array:
        return arrayOf(this.decode(parts[0]), value);
      case Element.Pointer:
        return pointerTo(this.decode(parts[0]));
      case Element.FunctionPointer:
        return this.functionPointer(signature);
      case Element.ByRef:
      case Element.RequiredModifier:
      case Element.OptionalModifier:
        return this.decode(parts[0]);
      default:
        return isDynamic && element === Element.Object ? module.core.dynamic : module.core.get(PRIMITIVE_TYPES.get(element)!);
    }
  }

  private generic(signature: TypeSignature): TypeSymbol {
    const names = this.tupleNames.length > 0 ? this.takeNames(this.tupleLength(signature)) : undefined;
    const typeArguments = signature.parts.map((part) => this.decode(part));
    return constructFlat(this.module.namedType(signature.value), typeArguments, names);
  }

  private tupleLength({ element, value, parts }: TypeSignature): number {
    if (element !== Element.Generic || this.module.namedType(value).special !== SpecialType.ValueTuple) return 0;
    if (parts.length < 8) return parts.length;
    const rest = this.tupleLength(parts[7]);
    return rest && 7 + rest;
  }

  private takeNames(count: number): TupleNames | undefined {
    const names = this.tupleNames.slice(this.nextName, (this.nextName += count));
    return names.length === count && names.some(Boolean) ? names.map((name) => name ?? undefined) : undefined;
  }

  private functionPointer({ value, parts }: TypeSignature): TypeSymbol {
    const { image } = this.module;
    const [result, ...parameters] = parts.map((part, index) => ({
      type: this.decode(part),
      refKind: isByRef(part) ? refKindFromModifiers(modifiersOf(image, part), index === 0) : RefKind.None,
    }));
    const convention = conventionName(conventionOf(value), modifiersOf(image, parts[0]));
    return functionPointerOf({ convention, returnType: result.type, returnRefKind: result.refKind, parameters });
  }
}

/** Metadata lists the type arguments of `Outer<A>.Inner<B>` in one row. */
export function constructFlat(definition: NamedTypeSymbol, typeArguments: readonly TypeSymbol[], names?: TupleNames): NamedTypeSymbol {
  if (definition instanceof MissingType) return new MissingType(definition.name, definition.core, definition.assemblyName, typeArguments);
  const outer = definition.containingType;
  const outerCount = typeArguments.length - definition.arity;
  if (outerCount === 0 && !outer?.isOpen) return constructIn(outer, definition, typeArguments, names);
  if (outerCount <= 0 || !outer) return definition.core.unknown;
  const constructedOuter = constructFlat(outer, typeArguments.slice(0, outerCount));
  return constructedOuter.isError ? constructedOuter : constructIn(constructedOuter, definition, typeArguments.slice(outerCount), names);
}

function refKindFromModifiers(modifiers: readonly string[], isReturn: boolean): RefKind {
  if (modifiers.includes(IN_MODIFIER)) return isReturn ? RefKind.RefReadOnly : RefKind.In;
  if (modifiers.includes(LOCATION_MODIFIER)) return RefKind.RefReadOnly;
  return modifiers.includes(OUT_MODIFIER) ? RefKind.Out : RefKind.Ref;
}

function conventionName(convention: CallingConvention, modifiers: readonly string[]): string {
  if (convention >= CallingConvention.Cdecl && convention <= CallingConvention.Fastcall)
    return `unmanaged[${CallingConvention[convention]}]`;
  if (convention !== CallingConvention.Unmanaged) return "managed";
  const names = modifiers.filter((name) => name.startsWith(CONVENTION_PREFIX)).map((name) => name.slice(CONVENTION_PREFIX.length));
  return names.length > 0 ? `unmanaged[${names.reverse().join(", ")}]` : "unmanaged";
}

/** Without an argument, the attribute means that the whole type is `dynamic`. */
function readDynamicFlags(value: ByteReader): boolean[] | null {
  return value.remaining <= 2 ? [true] : readArray(value, (item) => item.u8() !== 0);
}

const readNames = (value: ByteReader): (string | null)[] | null => readArray(value, readString);
