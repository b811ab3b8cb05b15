/** The variables that definite assignment tracks, the fields inside those that are structs, and the set of those that have a value. */

import type { AssemblySymbol } from "../../symbols/assembly";
import { Accessibility, Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { instanceStorageOf, type Storage, storageTypeOf } from "../../symbols/managed";
import type { MemberSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isNumeric } from "../../symbols/special-types";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { FlowState } from "../../binding/control-flow/states";

/** A variable, or a field of a struct that has a slot. */
export class Slot {
  /** One for every field, once any field has been written by itself. */
  fields: Map<string, Slot> | undefined = undefined;
  wasAssigned = false;

  constructor(
    readonly index: number,
    readonly symbol: CodeSymbol,
    readonly type: TypeSymbol | undefined,
    readonly parent: Slot | undefined,
  ) {}

  get root(): Slot {
    return this.parent?.root ?? this;
  }
}

/** In code that nothing reaches, everything counts as assigned. */
export class Assigned implements FlowState<Assigned> {
  constructor(
    public isReachable: boolean,
    private words: number[],
  ) {}

  /** A `try` block may assign one field of a struct, and its `finally` the other. */
  has(slot: Slot): boolean {
    if (!this.isReachable || this.wasGiven(slot)) return true;
    return slot.fields !== undefined && slot.fields.size > 0 && [...slot.fields.values()].every((field) => this.has(field));
  }

  /** Like `has`, but in dead code it tells what was assigned on the way there. */
  wasGiven({ index }: Slot): boolean {
    return index >> 5 < this.words.length && (this.words[index >> 5] & (1 << index)) !== 0;
  }

  set({ index }: Slot, isAssigned: boolean): void {
    const { words } = this;
    while (words.length <= index >> 5) words.push(0);
    if (isAssigned) words[index >> 5] |= 1 << index;
    else words[index >> 5] &= ~(1 << index);
  }

  clone(): Assigned {
    return new Assigned(this.isReachable, this.words.slice());
  }

  join(other: Assigned): boolean {
    if (!other.isReachable) return false;
    if (!this.isReachable) {
      this.words = other.words.slice();
      return (this.isReachable = true);
    }
    let hasChanged = false;
    for (let index = 0; index < this.words.length; index++) {
      const word = index < other.words.length ? this.words[index] & other.words[index] : 0;
      hasChanged ||= word !== this.words[index];
      this.words[index] = word;
    }
    return hasChanged;
  }

  meet(other: Assigned): void {
    this.isReachable &&= other.isReachable;
    other.words.forEach((word, index) => (this.words[index] = index < this.words.length ? this.words[index] | word : word));
  }
}

export interface Part {
  readonly symbol: CodeSymbol;
  readonly name: string;
  readonly type: TypeSymbol;
}

/** A struct whose fields can be assigned one by one. */
export function hasParts(type: TypeSymbol | undefined): type is NamedTypeSymbol {
  return type?.typeKind === TypeKind.Struct && (type.special === SpecialType.None || type.special > SpecialType.Nullable);
}

const ITEMS_BEFORE_REST = 7;

/** The names of the fields on the way to it. An element of a tuple goes by its position: the eighth is `Rest.Item1`. */
export function pathTo(member: MemberSymbol | Storage): string[] {
  if (member.kind !== SymbolKind.Field) return [member.name];
  if (member.tupleIndex < 0) return [(member.associated ?? member).name];
  const rests = Array<string>(Math.floor(member.tupleIndex / ITEMS_BEFORE_REST)).fill("Rest");
  return [...rests, `Item${(member.tupleIndex % ITEMS_BEFORE_REST) + 1}`];
}

/** The fields that must have a value before the struct has one. */
export function partsOf(type: NamedTypeSymbol): Part[] {
  const names = type.tupleTypes
    ?.slice(0, ITEMS_BEFORE_REST + 1)
    .map((_, index) => (index < ITEMS_BEFORE_REST ? `Item${index + 1}` : "Rest"));
  const storage = (names?.flatMap((name) => type.membersNamed(name)) as Storage[] | undefined) ?? instanceStorageOf(type);
  return storage
    .map((symbol) => ({ symbol, name: pathTo(symbol)[0], type: storageTypeOf(symbol, type) }))
    .filter((part) => !part.symbol.has(Flags.FixedBuffer) && !isEmptyStruct(part.type));
}

/** A struct that holds itself is an error of its own. This ends the search in one. */
const MAX_NESTING = 8;

/** There is nothing in it to assign, or nothing that is known. */
export function isEmptyStruct(type: TypeSymbol | undefined, depth = 0): boolean {
  if (type?.isError) return true;
  if (!hasParts(type) || depth > MAX_NESTING) return false;
  if (type.definition.members().some(isPrimitiveField)) return false;
  return instanceStorageOf(type).every(
    (storage) => storage.has(Flags.FixedBuffer) || isEmptyStruct(storageTypeOf(storage, type), depth + 1),
  );
}

/** Nearly every struct has one, which settles the question at little cost. */
const isPrimitiveField = (member: MemberSymbol): boolean =>
  member.kind === SymbolKind.Field && !member.isStatic && isNumeric(member.type.special);

/** Early compilers overlooked the private references in a library's struct, so leaving such a struct unassigned is only a warning. */
export function holdsOnlyHiddenReferences(type: TypeSymbol | undefined, assembly: AssemblySymbol): boolean {
  if (!hasParts(type) || type.assembly === assembly) return false;
  return partsOf(type).every((part) => part.symbol.accessibility !== Accessibility.Public && isIgnorable(part.type));
}

function isIgnorable(type: TypeSymbol): boolean {
  return type.kind === SymbolKind.ArrayType ? isIgnorable(type.elementType) : !type.isValueType && type.kind !== SymbolKind.TypeParameter;
}
