/** How long a property is tried: a few cases from a fixed seed, or under `npm run fuzz`, for a time from a new one. */

import { inject } from "vitest";

const FUZZ_SECONDS = Number(process.env.DIESIS_FUZZ_SECONDS ?? 60);

export function runs(numRuns) {
  if (!inject("isFuzzing")) return { seed: 14, numRuns };
  return { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: FUZZ_SECONDS * 1000 };
}
