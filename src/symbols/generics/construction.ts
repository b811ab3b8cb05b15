/** Makes types from other types, and interns them. */

import { workLimits } from "../../syntax/work-limits";
import type { Lifetime } from "../assembly";
import { ConstructedType } from "./constructed-type";
import type { CoreLibrary } from "../core-library";
import { Flags, MethodKind, SpecialType, SymbolKind, TypeKind } from "../kinds";
import type { MethodSymbol } from "../members";
import type { NamedTypeSymbol } from "../named-type";
import { NONE } from "../symbol";
import { SynthesizedMethod } from "../synthesized";
import { ArrayType, type FunctionPointerSignature, FunctionPointerType, PointerType, Traits, type TypeSymbol } from "../types";

export type TupleNames = readonly (string | undefined)[];

/** `List<int>` from `List<T>`; `Outer<int>.Inner<string>` from `Outer<int>.Inner<U>`. An error type stays as it is. */
export function construct(generic: NamedTypeSymbol, typeArguments: readonly TypeSymbol[]): NamedTypeSymbol {
  return constructIn(
    generic.container?.kind === SymbolKind.NamedType ? generic.container : undefined,
    generic.definition,
    typeArguments,
    undefined,
  );
}

/** A definition as a member of `outer`, with its own type arguments. */
export function constructIn(
  outer: NamedTypeSymbol | undefined,
  definition: NamedTypeSymbol,
  typeArguments: readonly TypeSymbol[],
  tupleNames: TupleNames | undefined,
): NamedTypeSymbol {
  if (definition.isError) return definition;
  if (!tupleNames && (!outer || outer === definition.container) && sameItems(typeArguments, definition.typeParameters)) return definition;

  let lifetime = outer ? outer.lifetime.younger(definition.lifetime) : definition.lifetime;
  let traits = (outer ? outer.traits : Traits.None) | (tupleNames ? Traits.Erasable : Traits.None);
  let hash = outer ? definition.hash ^ Math.imul(outer.hash, 0x2c9277b5) : definition.hash;
  for (let index = 0; index < typeArguments.length; index++) {
    const argument = typeArguments[index];
    lifetime = lifetime.younger(argument.lifetime);
    traits |= argument.traits;
    hash = (Math.imul(hash, 0x01000193) + argument.hash) | 0;
  }
  hash &= 0x3fffffff;

  const first = lifetime.constructedTypes.get(hash) as ConstructedType | undefined;
  for (let known = first; known; known = known.nextInBucket) {
    if (known.definition !== definition || (outer && known.container !== outer) || !sameItems(known.typeArguments, typeArguments)) continue;
    if (known.tupleNames === tupleNames || (known.tupleNames && tupleNames && sameItems(known.tupleNames, tupleNames))) return known;
  }
  const parts = typeArguments.reduce((sum, argument) => sum + argument.partCount, 1 + (outer?.partCount ?? 0));
  if (parts > workLimits.maxTypeParts) traits |= Traits.Oversized;
  const type = new ConstructedType(outer, definition, typeArguments, tupleNames, parts, traits & ~Traits.Pointer, lifetime, first);
  lifetime.constructedTypes.set(hash, type);
  return type;
}

function sameItems<T>(left: readonly T[], right: readonly T[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

export function nullableOf(type: TypeSymbol): NamedTypeSymbol {
  return construct(type.core.get(SpecialType.Nullable), [type]);
}

/** `(int Row, string)`. Past seven elements, the rest nest in an eighth. */
export function tupleOf(core: CoreLibrary, types: readonly TypeSymbol[], names?: TupleNames): NamedTypeSymbol {
  const typeArguments = types.length <= 7 ? types : [...types.slice(0, 7), tupleOf(core, types.slice(7))];
  const definition = core.named(`System.ValueTuple\`${typeArguments.length}`);
  return constructIn(undefined, definition, typeArguments, names?.some((name) => name !== undefined) ? names : undefined);
}

export function arrayOf(elementType: TypeSymbol, rank = 1): ArrayType {
  const derived = (elementType.derivedTypes ??= []);
  for (const known of derived) if (known.kind === SymbolKind.ArrayType && known.rank === rank) return known;
  const erased = elementType.traits & Traits.Erasable ? arrayOf(elementType.canonical, rank) : undefined;
  const array = new ArrayType(elementType, rank, arrayInterfaces, erased);
  derived.push(array);
  return array;
}

function arrayInterfaces({ rank, elementType, core }: ArrayType): readonly NamedTypeSymbol[] {
  if (rank > 1 || elementType.isPointer) return NONE;
  const lists = [core.get(SpecialType.IListT), core.get(SpecialType.IReadOnlyListT)];
  return lists.filter((list) => !list.isError).map((list) => construct(list, [elementType]));
}

export function pointerTo(elementType: TypeSymbol): PointerType {
  const derived = (elementType.derivedTypes ??= []);
  for (const known of derived) if (known.kind === SymbolKind.PointerType) return known;
  const pointer = new PointerType(elementType, elementType.traits & Traits.Erasable ? pointerTo(elementType.canonical) : undefined);
  derived.push(pointer);
  return pointer;
}

const functionPointers = new WeakMap<Lifetime, Map<string, FunctionPointerType>>();

export function functionPointerOf(shape: FunctionPointerSignature): FunctionPointerType {
  const parts = [{ type: shape.returnType, refKind: shape.returnRefKind }, ...shape.parameters];
  const lifetime = parts.reduce((youngest, { type }) => youngest.younger(type.lifetime), shape.returnType.lifetime);
  const key = `${shape.convention} ${parts.map(({ type, refKind }) => `${refKind}:${type.hash}`).join()}`;
  let known = functionPointers.get(lifetime);
  if (!known) functionPointers.set(lifetime, (known = new Map<string, FunctionPointerType>()));
  let type = known.get(key);
  if (!type) {
    const traits = parts.reduce<Traits>((all, part) => all | part.type.traits, Traits.Pointer);
    known.set(key, (type = new InternedFunctionPointer(shape, traits, lifetime)));
  }
  return type;
}

class InternedFunctionPointer extends FunctionPointerType {
  readonly convention: string;
  readonly signature: MethodSymbol;

  constructor(
    private readonly shape: FunctionPointerSignature,
    traits: Traits,
    lifetime: Lifetime,
  ) {
    super(TypeKind.FunctionPointer, traits, lifetime);
    this.convention = shape.convention;
    this.signature = new SynthesizedMethod({
      name: "",
      container: undefined,
      type: shape.returnType,
      refKind: shape.returnRefKind,
      methodKind: MethodKind.FunctionPointerSignature,
      flags: Flags.Static | Flags.Implicit,
      parameters: shape.parameters.map(({ type, refKind }) => ({ name: "", type, refKind })),
    });
  }

  get core(): CoreLibrary {
    return this.shape.returnType.core;
  }

  get canonical(): TypeSymbol {
    if ((this.traits & Traits.Erasable) === 0) return this;
    const parameters = this.shape.parameters.map(({ type, refKind }) => ({ type: type.canonical, refKind }));
    return functionPointerOf({ ...this.shape, returnType: this.shape.returnType.canonical, parameters });
  }
}
