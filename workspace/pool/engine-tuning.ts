/**
 * Tunes V8 for a compiler, which runs thousands of small functions on objects of many shapes, and has no hot loop.
 * Flags belong to the process, and V8 takes cached bytecode, Node's own included, only under the flags of its making.
 * So the defaults come back for as long as any thread is starting.
 */

import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Inlining more than accessors makes the code no faster, and the optimizer three times as slow.
  { name: "max-inlined-bytecode-size", tuned: 30, initial: 460 },
  { name: "max-inlined-bytecode-size-cumulative", tuned: 150, initial: 920 },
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
