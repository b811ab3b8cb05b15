/** Tells which diagnostics of one snapshot another has too, though the code has moved. */

import type { Diagnostic } from "../../openapi/queries/diagnostics";
import type { Snapshot } from "./snapshot";
import type { TextComparer } from "../text-comparisons";
import { fileDifferences, type HunkRange } from "./unified-diff";

export interface Checked {
  readonly snapshot: Snapshot;
  readonly diagnostics: readonly Diagnostic[];
}

/** Two are the same with one code and message: on a line that stayed, within one changed passage, or on a like line that moved. */
export async function compareDiagnostics(
  before: Checked,
  after: Checked,
  compare: TextComparer,
): Promise<{ introduced: Diagnostic[]; resolved: Diagnostic[] }> {
  const flagged = new Set(before.diagnostics.map(({ path }) => path));
  const changed = fileDifferences(before.snapshot.documents, after.snapshot.documents).filter(({ path }) => flagged.has(path));
  const hunks = new Map<string, HunkRange[]>();
  for (const difference of changed) hunks.set(difference.path, await compare("hunkRangesOf", difference));
  const byPlace = ({ path = "", range }: Diagnostic, side: Checked) =>
    `${path} ${range && placeOf(range.start.line, hunks.get(path) ?? [], side === before)}`;
  const byLine = ({ path = "", range }: Diagnostic, { snapshot }: Checked) =>
    range && snapshot.documents.get(path)?.lineText(range.start.line).trim();

  let [introduced, resolved] = [[...after.diagnostics], [...before.diagnostics]];
  for (const locate of [byPlace, byLine]) {
    const keyOn = (side: Checked) => (each: Diagnostic) => JSON.stringify([each.code, each.severity, each.message, locate(each, side)]);
    const [newKeys, oldKeys] = [introduced.map(keyOn(after)), resolved.map(keyOn(before))];
    [introduced, resolved] = [unmatched(introduced, newKeys, oldKeys), unmatched(resolved, oldKeys, newKeys)];
  }
  return { introduced, resolved };
}

/** The number of the hunk that holds a line; or else how far the line is past the hunk before it. */
function placeOf(line: number, hunks: readonly HunkRange[], isOld: boolean): string {
  const startOf = (hunk: HunkRange) => (isOld ? hunk.oldStart : hunk.newStart) - 1;
  const index = hunks.findLastIndex((hunk) => startOf(hunk) <= line);
  const end = index < 0 ? 0 : startOf(hunks[index]) + (isOld ? hunks[index].oldLines : hunks[index].newLines);
  return line < end ? `${index}` : `${index}+${line - end}`;
}

function unmatched<Item>(items: readonly Item[], keys: readonly string[], otherKeys: readonly string[]): Item[] {
  const spare = new Map<string, number>();
  for (const key of otherKeys) spare.set(key, (spare.get(key) ?? 0) + 1);
  return items.filter((_, index) => {
    const count = spare.get(keys[index]) ?? 0;
    spare.set(keys[index], count - 1);
    return count <= 0;
  });
}
