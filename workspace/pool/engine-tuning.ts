/**
 * Tunes V8 for a compiler, which runs thousands of small functions on objects of many shapes, and has no hot loop.
 * Flags belong to the process, and V8 takes cached bytecode, Node's own included, only under the flags of its making.
 * So the defaults come back for as long as any thread is starting. The optimizer runs meanwhile, so a flag here must be one that
 * may change under it. `max-inlined-bytecode-size` is not: V8 reads it twice, and aborts the process when the two differ.
 */

import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Accessors are inlined without a budget. Inlining more makes the code no faster, and the optimizer three times as slow.
  { name: "max-inlined-bytecode-size-cumulative", tuned: 0, initial: 920 },
  // Much of a check runs in functions that would never be quite hot enough to be optimized.
  { name: "interrupt-budget", tuned: 20_000, initial: 67_584 },
  // There are about so many classes of types, and of methods.
  { name: "max-valid-polymorphic-map-count", tuned: 10, initial: 4 },
];

let startingThreads = 0;

/** Call this before a thread is started, and what it gives once the thread has loaded its code or has ended. */
export function suspendTuning(): () => void {
  let hasResumed = false;
  if (startingThreads++ === 0) setFlags("initial");
  return () => {
    if (!hasResumed && --startingThreads === 0) setFlags("tuned");
    hasResumed = true;
  };
}

function setFlags(which: "initial" | "tuned"): void {
  for (const flag of FLAGS) setFlagsFromString(`--${flag.name}=${flag[which]}`);
}
