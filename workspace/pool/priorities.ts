/** Says which threads give way when the cores are short. Only on Linux does a priority belong to a thread, and not to its process. */

import { readdirSync } from "node:fs";
import { getPriority, setPriority } from "node:os";

const YIELDING_NICENESS = 10;
const MAX_NICENESS = 19;

/** For a worker whose jobs can wait. */
export function lowerOwnPriority(): void {
  lower(() => [0]);
}

/**
 * V8 optimizes code on four threads of its own, which would take most of two cores for seconds after a worker starts.
 * Call this first thing in a process, while it has no other threads.
 */
export function lowerEnginePriority(): void {
  lower(() =>
    readdirSync("/proc/self/task")
      .map(Number)
      .filter((thread) => thread !== process.pid),
  );
}

function lower(threads: () => number[]): void {
  if (process.platform !== "linux") return;
  try {
    for (const thread of threads()) setPriority(thread, Math.min(getPriority(thread) + YIELDING_NICENESS, MAX_NICENESS));
  } catch {
    // A container may forbid it, which costs only speed.
  }
}
