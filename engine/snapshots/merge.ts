/** A three-way merge of texts. It loses nothing: where both sides changed the same words, both versions stay, between markers. */

import { diff3Merge } from "node-diff3";

export interface MergeConflict {
  /** Of its first marker in the merged text, from 0. */
  readonly line: number;
  readonly base: string;
  readonly ours: string;
  readonly theirs: string;
}

export interface Merged {
  /** With each conflict between `<<<<<<<`, `=======` and `>>>>>>>`, as git writes it. */
  readonly text: string;
  readonly conflicts: readonly MergeConflict[];
}

/** Comparing words takes quadratic time at worst, and so much text in dispute is a conflict to any reader. */
const MAX_CHARACTERS_BY_WORD = 20_000;

const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g) ?? [];
const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+|\r\n|[ \t]+|./gsu) ?? [];

/** Both sides' changes to `base`. Lines that both changed, or that touch, are merged word by word. */
export function mergeTexts(base: string, ours: string, theirs: string, labels = { ours: "yours", theirs: "theirs" }): Merged {
  if (ours === base || ours === theirs) return { text: theirs, conflicts: [] };
  if (theirs === base) return { text: ours, conflicts: [] };
  const lineBreak = /\r\n|\r|\n/.exec(ours)?.[0] ?? "\n";
  const ended = (side: string) => (side === "" || /[\r\n]$/.test(side) ? side : side + lineBreak);
  const conflicts: MergeConflict[] = [];
  let text = "";
  let [line, counted] = [0, 0];
  for (const { ok, conflict } of diff3Merge(linesOf(ours), linesOf(base), linesOf(theirs))) {
    const sides = conflict && { base: conflict.o.join(""), ours: conflict.a.join(""), theirs: conflict.b.join("") };
    const agreed = sides ? mergeWords(sides) : ok!.join("");
    if (agreed !== undefined) {
      text += agreed;
      continue;
    }
    line += linesOf(text.slice(counted)).length;
    counted = text.length;
    conflicts.push({ line, ...sides! });
    text += ["<<<<<<< " + labels.ours, sides!.ours, "=======", sides!.theirs, ">>>>>>> " + labels.theirs].map(ended).join("");
  }
  return { text, conflicts };
}

function mergeWords({ base, ours, theirs }: Omit<MergeConflict, "line">): string | undefined {
  if (base.length + ours.length + theirs.length > MAX_CHARACTERS_BY_WORD) return undefined;
  const regions = diff3Merge(wordsOf(ours), wordsOf(base), wordsOf(theirs));
  return regions.every(({ ok }) => ok) ? regions.map(({ ok }) => ok!.join("")).join("") : undefined;
}
