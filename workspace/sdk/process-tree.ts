/** What Linux tells of a wrapper and the processes below it. */

import { readFileSync } from "node:fs";

export function descendantsOf(pid: number): number[] {
  const children = read(`/proc/${pid}/task/${pid}/children`).split(" ").filter(Boolean).map(Number);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** All that a process has written to, and its page tables. Mapped files do not count: processes share those. */
export function ownBytesOf(pid: number): number {
  const figures = read(`/proc/${pid}/status`).matchAll(/^(?:RssAnon|RssShmem|VmSwap|VmPTE):\s*(\d+) kB/gm);
  return [...figures].reduce((sum, [, kilobytes]) => sum + 1024 * Number(kilobytes), 0);
}

/** Empty for a process that has ended. */
function read(file: string): string {
  try {
    return readFileSync(file, "latin1");
  } catch {
    return "";
  }
}
