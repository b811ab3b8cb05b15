/** The difference of two texts as one replaced span, and the merge of two such differences. */

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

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

/** Both changes to `base` where they are apart. Where they touch, ours wins: theirs is still in the workspace's history. */
export function merge(base: string, ours: string, theirs: string): string {
  if (ours === base) return theirs;
  if (theirs === base) return ours;
  const [first, second] = [spliceBetween(base, ours), spliceBetween(base, theirs)].sort((a, b) => a.start - b.start);
  if (first.end >= second.start) return ours;
  return base.slice(0, first.start) + first.text + base.slice(first.end, second.start) + second.text + base.slice(second.end);
}
