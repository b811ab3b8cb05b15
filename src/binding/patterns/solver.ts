/** Searches for a value that meets a condition, by trying each test both ways and drawing its consequences for the others. */

import { checkpoint } from "../../symbols/cancellation";
import { assume, type Condition, type Test } from "./conditions";
import { Match, matchOfTypes } from "./type-tests";
import { intersect, subtract, type ValueSet } from "./value-sets";

/** The search can take exponential time. One switch may look at this many tests; after that, nothing is concluded about it. */
const MAX_TESTS_VISITED = 4_000_000;

/** What has been decided about a value, latest first. */
export interface Facts {
  readonly test: Test;
  readonly holds: boolean;
  /** After a test of a value, those that are left. */
  readonly remaining: ValueSet | undefined;
  readonly earlier: Facts | undefined;
}

export interface Witness {
  readonly facts: Facts | undefined;
}

export class Solver {
  private visited = 0;

  /** Once this is true, a search that finds nothing has proved nothing. */
  get gaveUp(): boolean {
    return this.visited > MAX_TESTS_VISITED;
  }

  mayHold(condition: Condition): boolean {
    return this.find(condition) !== undefined || this.gaveUp;
  }

  /** With `isShortest`, the value that takes the fewest tests to tell, which costs more to find. */
  find(goal: Condition, isShortest = false): Witness | undefined {
    const pending: { condition: Condition; facts: Facts | undefined }[] = [{ condition: goal, facts: undefined }];
    for (let next = pending.pop(); next && !this.gaveUp; next = isShortest ? pending.shift() : pending.pop()) {
      const { facts } = next;
      const condition = facts ? this.simplify(next.condition, facts) : next.condition;
      if (condition === true) return { facts };
      if (condition === false) continue;
      checkpoint();
      const { test, wanted } = firstTest(condition);
      for (const holds of isShortest ? [wanted, !wanted] : [!wanted, wanted]) {
        const remaining = test.kind === "value" ? narrow(test, holds, facts) : undefined;
        if (remaining?.length !== 0) pending.push({ condition, facts: { test, holds, remaining, earlier: facts } });
      }
    }
    return undefined;
  }

  private simplify(condition: Condition, fact: Facts): Condition {
    return assume(condition, (test) => {
      this.visited += fact.remaining ? fact.remaining.length / 2 : 1;
      return test.slot === fact.test.slot ? (consequence(fact, test) ?? test) : test;
    });
  }
}

function firstTest(condition: Exclude<Condition, boolean>): { test: Test; wanted: boolean } {
  let wanted = true;
  for (let inner = condition; ;) {
    if ("slot" in inner) return { test: inner, wanted };
    if (inner.kind === "not") wanted = !wanted;
    inner = inner.kind === "not" ? inner.operand : inner.operands[0];
  }
}

function narrow({ domain, values }: Test & { kind: "value" }, holds: boolean, facts: Facts | undefined): ValueSet {
  let known = facts;
  while (known && !(known.test.kind === "value" && known.test.domain === domain)) known = known.earlier;
  const before = known?.remaining ?? domain.all;
  return holds ? intersect(before, values) : subtract(before, values);
}

/** The outcome of another test of the same slot, where the fact settles it. */
function consequence({ test: known, holds, remaining }: Facts, test: Test): boolean | undefined {
  if (known.kind === "value") {
    if (test.kind !== "value" || test.domain !== known.domain) return undefined;
    const common = intersect(remaining!, test.values);
    if (common.length === 0) return false;
    return common.length === remaining!.length && common.every((point, index) => point === remaining![index]) ? true : undefined;
  }
  if (test.kind === "value") return undefined;
  if (known.kind === "notNull") return holds ? test.kind === "notNull" || undefined : false;
  if (test.kind === "notNull") return holds || undefined;
  if (!holds) return matchOfTypes(test.type, known.type) === Match.Always ? false : undefined;
  const match = matchOfTypes(known.type, test.type);
  return match === Match.Maybe ? undefined : match === Match.Always;
}
