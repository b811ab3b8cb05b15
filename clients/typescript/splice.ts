/** The difference of two texts, as spans that are replaced. */

import { diffIndices } from "node-diff3";

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** All of the difference as one. */
export function spliceBetween(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  if (splitsPair(before, start) || splitsPair(after, start)) start--;
  let kept = 0;
  while (kept < shorter - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  if (kept > 0 && (splitsPair(before, before.length - kept) || splitsPair(after, after.length - kept))) kept--;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}

/** Between CR and LF, or between the halves of a surrogate pair. */
const splitsPair = (text: string, offset: number): boolean =>
  offset > 0 && /^(\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));

/** From the largest pieces to the smallest. Comparing pieces takes quadratic time at worst, so each has its most characters. */
const PIECES = [
  { pattern: /[^\n]*\n|[^\n]+/g, maxCharacters: 1_000_000 },
  { pattern: /[\p{L}\p{N}_]+|\r\n|./gsu, maxCharacters: 20_000 },
];

/** Small ones, in order, so that a caret between two of them stays where it is. */
export function splicesBetween(before: string, after: string, depth = 0): Splice[] {
  if (before === after) return [];
  const level = PIECES.at(depth);
  if (!level || before.length + after.length > level.maxCharacters) return [spliceBetween(before, after)];
  const [old, now] = [before, after].map((text): string[] => text.match(level.pattern) ?? []);
  const offsets = [0];
  for (const piece of old) offsets.push(offsets.at(-1)! + piece.length);
  return diffIndices(old, now).flatMap(({ buffer1: [index], buffer1Content, buffer2Content }) =>
    splicesBetween(buffer1Content.join(""), buffer2Content.join(""), depth + 1).map(({ start, end, text }) => ({
      start: offsets[index] + start,
      end: offsets[index] + end,
      text,
    })),
  );
}

/** Makes in `current` the change that leads from `base` to `wanted`. Whatever has been added to `current` since `base` stays. */
export function transplant(base: string, wanted: string, current: string): string {
  const splices = [...splicesBetween(base, current), ...splicesBetween(base, wanted)].sort((left, right) => left.start - right.start);
  let [text, done] = ["", 0];
  for (const splice of splices) {
    text += base.slice(done, Math.max(done, splice.start)) + splice.text;
    done = Math.max(done, splice.end);
  }
  return text + base.slice(done);
}
