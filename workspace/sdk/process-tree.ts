/** What Linux tells of a wrapper and the processes below it. */

import { readFileSync, statfsSync, statSync } from "node:fs";

/** About what the kernel keeps for a file in memory, however empty it is. */
const BYTES_PER_FILE = 1024;

export function descendantsOf(pid: number): number[] {
  const children = read(`/proc/${pid}/task/${pid}/children`).split(" ").filter(Boolean).map(Number);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** All that a process has written to, and its page tables. Mapped files do not count: processes share those. */
export function ownBytesOf(pid: number): number {
  const figures = read(`/proc/${pid}/status`).matchAll(/^(?:RssAnon|RssShmem|VmSwap|VmPTE):\s*(\d+) kB/gm);
  return [...figures].reduce((sum, [, kilobytes]) => sum + 1024 * Number(kilobytes), 0);
}

/** For the files in a folder that is mounted for a process alone. The size of the mount bounds their content, but not their number. */
export function fileRecordBytesOf(pid: number, folder: string): number {
  const inside = `/proc/${pid}/root${folder}`;
  try {
    if (statSync(inside).dev === statSync(folder).dev) return 0;
    const { files, ffree } = statfsSync(inside);
    return BYTES_PER_FILE * (files - ffree);
  } catch {
    // The process has ended, or has not mounted it yet.
    return 0;
  }
}

/** Empty for a process that has ended. */
function read(file: string): string {
  try {
    return readFileSync(file, "latin1");
  } catch {
    return "";
  }
}
