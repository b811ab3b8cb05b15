/** The difference between two snapshots, as the unified diff that `git apply` and the change `patch` take. */

import { formatPatch, structuredPatch, type StructuredPatch } from "diff";
import { documentDifference, type Snapshot } from "./snapshot";

/** Comparing takes time by the square of the lines that differ. Past so many, the diff replaces the whole text. */
const MAX_DIFFERING_LINES = 1000;

export interface FileDifference {
  readonly path: string;
  /** Undefined for a document that is new. */
  readonly before: string | undefined;
  /** Undefined for one that is gone. */
  readonly after: string | undefined;
}

/** By path. */
export function fileDifferences(from: Snapshot["documents"], to: Snapshot["documents"]): FileDifference[] {
  const { written, removed } = documentDifference(from, to);
  return [...written.map(([path]) => path), ...removed]
    .sort()
    .map((path) => ({ path, before: from.get(path)?.text, after: to.get(path)?.text }));
}

function patchOf({ path, before, after }: FileDifference, context = 3): StructuredPatch {
  const [isCreate, isDelete] = [before === undefined, after === undefined];
  const compared = structuredPatch("", "", before ?? "", after ?? "", "", "", { context, maxEditLength: MAX_DIFFERING_LINES });
  return {
    oldFileName: isCreate ? "/dev/null" : `a/${path}`,
    newFileName: isDelete ? "/dev/null" : `b/${path}`,
    oldHeader: undefined,
    newHeader: undefined,
    isGit: true,
    isCreate,
    isDelete,
    hunks: compared?.hunks ?? [wholeHunkOf(before, after)],
  };
}

export const unifiedDiffOf = (difference: FileDifference, context?: number): string => formatPatch(patchOf(difference, context));

export type HunkRange = Omit<StructuredPatch["hunks"][number], "lines">;

/** Of the changed lines alone. */
export function hunkRangesOf(difference: FileDifference): HunkRange[] {
  return patchOf(difference, 0).hunks.map(({ lines: _lines, ...range }) => range);
}

function wholeHunkOf(before: string | undefined, after: string | undefined): StructuredPatch["hunks"][number] {
  const [gone, added] = [markedLines("-", before), markedLines("+", after)];
  return { oldStart: 1, oldLines: gone.count, newStart: 1, newLines: added.count, lines: [...gone.lines, ...added.lines] };
}

function markedLines(mark: string, text = ""): { lines: string[]; count: number } {
  const lines = text.split("\n").map((line) => mark + line);
  if (lines.at(-1) === mark) return { lines: lines.slice(0, -1), count: lines.length - 1 };
  return { lines: [...lines, "\\ No newline at end of file"], count: lines.length };
}
