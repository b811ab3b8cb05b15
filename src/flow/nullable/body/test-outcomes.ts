/** What the tests that a value has passed and failed say about its next test. After `> 0` has failed, so does `1`. */

import { BinaryOperator } from "../../../binding/bound/operators";
import { hasIdentityOrReferenceConversion } from "../../../binding/conversions/references";
import type { Constant } from "../../../symbols/constant";
import type { TypeSymbol } from "../../../symbols/types";
import type { Place } from "./places";

/** `null` is equality with that constant. A length is compared like a number, but is not the value itself. */
export type Test =
  | { readonly kind: "type"; readonly type: TypeSymbol }
  | { readonly kind: "value" | "length"; readonly operator: BinaryOperator; readonly constant: Constant };

type Comparison = Exclude<Test, { kind: "type" }>;

export const equalTo = (constant: Constant): Test => ({ kind: "value", operator: BinaryOperator.Equal, constant });

export const IS_NULL = equalTo(null);
export const IS_TRUE = equalTo(true);

/** The outcome of one test, on top of the earlier ones. */
export interface Fact {
  readonly place: Place;
  readonly test: Test;
  readonly holds: boolean;
  readonly earlier: Fact | undefined;
}

export function knownOutcome(facts: Fact | undefined, place: Place | undefined, test: Test): boolean | undefined {
  let bounds: Bound[] | undefined;
  for (let fact = place && facts; fact; fact = fact.earlier) {
    if (fact.place !== place) continue;
    const outcome = followingFrom(fact, test);
    if (outcome !== undefined) return outcome;
    if (isOnInteger(test) && isOnInteger(fact.test) && fact.test.kind === test.kind)
      (bounds ??= []).push({ ...fact.test, holds: fact.holds });
  }
  return bounds && withinBounds(bounds, test as OnInteger);
}

function followingFrom({ test: known, holds }: Fact, test: Test): boolean | undefined {
  if (known === test) return holds;
  if (known.kind === "type" || test.kind === "type") {
    if (known.kind !== "type" || test.kind !== "type") return undefined;
    const [narrow, wide] = holds ? [known.type, test.type] : [test.type, known.type];
    return hasIdentityOrReferenceConversion(narrow, wide) ? holds : undefined;
  }
  if (known.kind !== test.kind || known.operator !== test.operator) return undefined;
  if (known.constant === test.constant) return holds;
  return holds && test.operator === BinaryOperator.Equal && typeof test.constant === "string" ? false : undefined;
}

type OnInteger = Comparison & { readonly constant: bigint };
type Bound = OnInteger & { readonly holds: boolean };

const isOnInteger = (test: Test): test is OnInteger => test.kind !== "type" && typeof test.constant === "bigint";

/** An outcome changes only at a constant, so the numbers at and beside the constants stand for all. */
function withinBounds(bounds: readonly Bound[], test: OnInteger): boolean | undefined {
  const isPossible = (number: bigint): boolean => bounds.every((bound) => passes(number, bound) === bound.holds);
  if (test.operator === BinaryOperator.Equal) return isPossible(test.constant) ? undefined : false;
  const possible = [...bounds, test].flatMap(({ constant }) => [constant - 1n, constant, constant + 1n]).filter(isPossible);
  const passing = possible.filter((number) => passes(number, test)).length;
  return passing === 0 ? false : passing === possible.length ? true : undefined;
}

function passes(number: bigint, { operator, constant }: OnInteger): boolean {
  if (number < constant) return operator === BinaryOperator.Less || operator === BinaryOperator.LessOrEqual;
  if (number > constant) return operator === BinaryOperator.Greater || operator === BinaryOperator.GreaterOrEqual;
  return operator !== BinaryOperator.Less && operator !== BinaryOperator.Greater;
}
