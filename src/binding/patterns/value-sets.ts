/** Sets of the values of one type. Every kind of constant is given a place on a line of integers, so a set is a list of ranges. */

import { type Constant, Decimal } from "../../symbols/constant";
import { displayConstant } from "../../symbols/display/display";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol } from "../../symbols/members";
import { isIntegral, isSigned } from "../../symbols/special-types";
import type { TypeSymbol } from "../../symbols/types";
import { BinaryOperator } from "../bound/operators";

/** The first and last point of each range, in order. Ranges neither overlap nor touch. */
export type ValueSet = readonly bigint[];

export function intersect(left: ValueSet, right: ValueSet): ValueSet {
  const result: bigint[] = [];
  for (let l = 0, r = 0; l < left.length && r < right.length;) {
    const first = left[l] > right[r] ? left[l] : right[r];
    const leftEndsFirst = left[l + 1] < right[r + 1];
    const last = leftEndsFirst ? left[l + 1] : right[r + 1];
    if (first <= last) result.push(first, last);
    if (leftEndsFirst) l += 2;
    else r += 2;
  }
  return result;
}

/** Beyond the place of any value. */
const FAR = 1n << 256n;

export function subtract(set: ValueSet, removed: ValueSet): ValueSet {
  const gaps = [-FAR, ...removed.map((point, index) => (index % 2 === 0 ? point - 1n : point + 1n)), FAR];
  return intersect(set, gaps);
}

export function unite(sets: readonly ValueSet[]): ValueSet {
  const ranges: [bigint, bigint][] = [];
  for (const set of sets) for (let index = 0; index < set.length; index += 2) ranges.push([set[index], set[index + 1]]);
  ranges.sort(([left], [right]) => (left < right ? -1 : left > right ? 1 : 0));
  const result: bigint[] = [];
  for (const [first, last] of ranges) {
    const end = result.at(-1);
    if (end === undefined || first > end + 1n) result.push(first, last);
    else if (last > end) result[result.length - 1] = last;
  }
  return result;
}

const DECIMAL_SCALE = 28;

/** The values of one type, and their places. */
export class Domain {
  readonly all: ValueSet;
  private readonly special: SpecialType;
  /** Strings have no order: each gets the next free place. */
  private readonly strings = new Map<string, bigint>();

  constructor(
    readonly type: TypeSymbol,
    isLength: boolean,
  ) {
    this.special = (type.enumUnderlying ?? type).special;
    const [first, last] = this.bounds();
    this.all = [isLength ? 0n : first, this.isFloating ? last + 1n : last];
  }

  private get isFloating(): boolean {
    return this.special === SpecialType.Single || this.special === SpecialType.Double;
  }

  /** NaN has the place after the last. */
  private bounds(): readonly [bigint, bigint] {
    if (this.special === SpecialType.Boolean) return [0n, 1n];
    if (this.isFloating) return [this.placeOf(-Infinity), this.placeOf(Infinity)];
    if (this.special === SpecialType.Decimal) {
      const last = this.placeOf(new Decimal((1n << 96n) - 1n, 0));
      return [-last, last];
    }
    const bits = BIT_COUNTS.get(this.special) ?? 64n;
    return isSigned(this.special) ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] : [0n, (1n << bits) - 1n];
  }

  placeOf(value: Exclude<Constant, null>): bigint {
    if (typeof value === "bigint") return value;
    if (typeof value === "boolean") return value ? 1n : 0n;
    if (typeof value === "object") return value.coefficient * 10n ** BigInt(DECIMAL_SCALE - value.scale);
    if (typeof value === "string") {
      if (!this.strings.has(value)) this.strings.set(value, BigInt(this.strings.size));
      return this.strings.get(value)!;
    }
    if (Number.isNaN(value)) return this.placeOf(Infinity) + 1n;
    const magnitude = Math.abs(value);
    const bits =
      this.special === SpecialType.Single
        ? BigInt(new Uint32Array(Float32Array.of(magnitude).buffer)[0])
        : new BigUint64Array(Float64Array.of(magnitude).buffer)[0];
    return value < 0 ? -bits : bits;
  }

  /** The values `v` for which `v < value`, or the like, holds. */
  related(operator: BinaryOperator, value: Exclude<Constant, null>): ValueSet {
    const place = this.placeOf(value);
    if (operator === BinaryOperator.Equal) return [place, place];
    const [first, last] = this.bounds();
    const isBelow = operator === BinaryOperator.Less || operator === BinaryOperator.LessOrEqual;
    const step = operator === BinaryOperator.Less || operator === BinaryOperator.Greater ? 1n : 0n;
    const range = isBelow ? [first, place - step] : [place + step, last];
    return range[0] <= range[1] ? range : [];
  }

  /** Whether it is an enum, and none of these values has a name. */
  lacksNameFor(set: ValueSet): boolean {
    return this.type.enumUnderlying !== undefined && !this.memberIn(set);
  }

  private memberIn(set: ValueSet): MemberSymbol | undefined {
    const members = this.type.kind === SymbolKind.NamedType ? this.type.members() : [];
    const holds = (value: Constant | undefined): boolean => typeof value === "bigint" && intersect(set, [value, value]).length > 0;
    return members.find((member) => member.kind === SymbolKind.Field && holds(member.constant));
  }

  /** One value of the set as a pattern would spell it: the nearest to zero from above, where there is one. */
  describe(set: ValueSet): string {
    const place = intersect(set, [0n, FAR]).at(0) ?? set.at(-1)!;
    if (this.type.enumUnderlying) {
      const member = this.memberIn(set);
      return member ? `${this.type.name}.${member.name}` : `(${this.type.name})${place}`;
    }
    if (this.special === SpecialType.Boolean) return String(place === 1n);
    if (this.isFloating) return this.describeFloating(set, place);
    if (this.special === SpecialType.Decimal)
      return this.describeWhole(set, (whole) => new Decimal(BigInt(whole), 0)) ?? `${new Decimal(place, DECIMAL_SCALE)}M`;
    if (this.special === SpecialType.Char) return displayConstant(place, this.type);
    return isIntegral(this.special) ? String(place) : this.describeString(set);
  }

  private describeFloating(set: ValueSet, place: bigint): string {
    const whole = this.describeWhole(set, (value) => value);
    if (whole !== undefined) return whole;
    const bits = place < 0n ? -place : place;
    const magnitude =
      this.special === SpecialType.Single
        ? new Float32Array(Uint32Array.of(Number(bits)).buffer)[0]
        : new Float64Array(BigUint64Array.of(bits).buffer)[0];
    return Number.isNaN(magnitude) ? `${this.type}.NaN` : String(place < 0n ? -magnitude : magnitude);
  }

  /** A small whole number reads better than the value next to a boundary. */
  private describeWhole(set: ValueSet, toConstant: (whole: number) => Exclude<Constant, null>): string | undefined {
    const found = [0, 1, -1, 2, 10, 100, 1000, 1e6, -1e6].find(
      (whole) => intersect(set, this.related(BinaryOperator.Equal, toConstant(whole))).length > 0,
    );
    return found?.toString();
  }

  private describeString(set: ValueSet): string {
    for (const [text, place] of this.strings) if (intersect(set, [place, place]).length > 0) return JSON.stringify(text);
    let unused = "";
    while (this.strings.has(unused)) unused += "A";
    return JSON.stringify(unused);
  }
}

const BIT_COUNTS: ReadonlyMap<SpecialType, bigint> = new Map([
  [SpecialType.SByte, 8n],
  [SpecialType.Byte, 8n],
  [SpecialType.Char, 16n],
  [SpecialType.Int16, 16n],
  [SpecialType.UInt16, 16n],
  [SpecialType.Int32, 32n],
  [SpecialType.UInt32, 32n],
]);
