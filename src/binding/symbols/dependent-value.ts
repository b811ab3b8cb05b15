/** A value that is worked out from others of its kind: that of a constant, or the inferred type of a script's variable. */

import type { Site } from "../../diagnostics/diagnostic";

/** A chain of thousands of constants would overflow the stack. At this depth, the rest of the chain is worked out first. */
const MAX_DEPTH = 64;

/** The values that are being worked out, or that wait for a postponed one, outermost first. */
const underway: DependentValue<unknown>[] = [];
let depth = 0;

class Postponement extends Error {
  constructor(readonly needed: DependentValue<unknown>) {
    super("A value that lies too deep is worked out first");
  }
}

export class DependentValue<T> {
  /** Set on the first in the text, of each cycle. */
  startsCycle = false;
  isInCycle = false;
  isDone = false;
  private result: T | undefined = undefined;

  constructor(
    private readonly site: Site,
    private readonly compute: () => T | undefined,
  ) {}

  /** Undefined for a caller that it depends on itself. */
  get value(): T | undefined {
    if (this.isDone) return this.result;
    if (underway.includes(this)) this.markCycle();
    else if (depth >= MAX_DEPTH) throw new Postponement(this);
    else this.evaluate();
    return this.result;
  }

  private markCycle(): void {
    const cycle = underway.slice(underway.indexOf(this));
    for (const value of cycle) value.isInCycle = true;
    cycle.reduce((first, other) => (other.site.start < first.site.start ? other : first)).startsCycle = true;
  }

  /** Only the outermost takes up what was postponed. */
  private evaluate(): void {
    const [outerCount, outerDepth] = [underway.length, depth++];
    underway.push(this);
    try {
      while (underway.length > outerCount) {
        const next = underway[underway.length - 1];
        try {
          next.result = next.compute();
          next.isDone = true;
          underway.pop();
        } catch (thrown) {
          if (outerDepth > 0 || !(thrown instanceof Postponement)) throw thrown;
          underway.push(thrown.needed);
        }
      }
    } finally {
      underway.length = outerCount;
      depth = outerDepth;
    }
  }
}
