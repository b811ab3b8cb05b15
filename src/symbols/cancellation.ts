/** Lets the host stop the compiler, which is synchronous, in the middle of a request. */

let interrupt: (() => void) | undefined;

/** Runs `work`. At each checkpoint on the way `check` is called, and may throw to end it. */
export function withInterrupt<T>(check: () => void, work: () => T): T {
  const outer = interrupt;
  interrupt = check;
  try {
    return work();
  } finally {
    interrupt = outer;
  }
}

/** Called once for each member, statement list and lambda that is bound, and in other loops that may be long. */
export function checkpoint(): void {
  interrupt?.();
}

/** What `check` throws. Unlike a fault of the compiler, which costs one member, it ends the whole request. */
export class Interruption extends Error {}
