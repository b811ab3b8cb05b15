/** The comparisons of texts that the service leaves to a worker, since each takes quadratic time at worst. */

import { mergeTexts } from "./snapshots/merge";
import { hunkRangesOf, unifiedDiffOf } from "./snapshots/unified-diff";

const TEXT_COMPARISONS = { mergeTexts, unifiedDiffOf, hunkRangesOf };

type Comparisons = typeof TEXT_COMPARISONS;

/** Calls one of them by its name, wherever that runs. */
export type TextComparer = <Name extends keyof Comparisons>(
  name: Name,
  ...args: Parameters<Comparisons[Name]>
) => Promise<ReturnType<Comparisons[Name]>>;

export interface ComparisonRequest {
  readonly name: keyof Comparisons;
  readonly args: readonly unknown[];
}

export function compareTexts({ name, args }: ComparisonRequest): unknown {
  return Reflect.apply(TEXT_COMPARISONS[name], undefined, args);
}
