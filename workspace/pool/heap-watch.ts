/** Runs in a worker, and tells when its workspaces take more of the heap than they should. */

import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Garbage may fill this much beyond the budget before it is worth a collection to see what is alive. */
const GARBAGE_SHARE = 0.3;

export class HeapWatch {
  private nextLook = 0;
  private collect: (() => void) | undefined;

  constructor(private readonly budgetBytes: number) {
    this.reset();
  }

  /** The bytes that are alive, if they are over the budget. */
  excess(): number | undefined {
    if (usedBytes() < this.nextLook) return undefined;
    (this.collect ??= collector())();
    const alive = usedBytes();
    // One workspace alone may be over the budget, and must not cost a collection for each key.
    this.nextLook = Math.max(alive, this.budgetBytes) * (1 + GARBAGE_SHARE);
    return alive > this.budgetBytes ? alive : undefined;
  }

  /** Call this when a workspace has gone. */
  reset(): void {
    this.nextLook = this.budgetBytes * (1 + GARBAGE_SHARE);
  }
}

const usedBytes = (): number => getHeapStatistics().used_heap_size;

/** The flag goes back at once, since V8 takes cached bytecode only under the flags of its making. */
function collector(): () => void {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  setFlagsFromString("--no-expose-gc");
  return collect;
}
