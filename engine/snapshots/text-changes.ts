/** The changes that find their place by text: `replaceText` and `patch`. Each stands for changes that name their place. */

import { applyPatch, parsePatch, type StructuredPatch } from "diff";
import { isCleanPath } from "../../src/text/path";
import type { SourceText } from "../../src/text/source-text";
import type { PlainChange } from "./changes";
import { Refusal } from "../refusal";
import { documentIn, type Snapshot } from "./snapshot";

export interface ReplaceText {
  readonly op: "replaceText";
  readonly path: string;
  readonly old: string;
  readonly new: string;
}

export interface Patch {
  readonly op: "patch";
  readonly diff: string;
  /** What the diff's paths are relative to. */
  readonly folder?: string;
  /** For the documents that it adds. */
  readonly project?: string;
}

/** So many places are listed for a text that stands more than once. */
const LISTED_PLACES = 20;

/** `indexOf` takes linear time only for so many characters. */
const SEARCHED_CHARS = 250;

/** What it costs to compare a line, in characters read. */
const CHARS_PER_LINE = 64;

/** In a longer text, nothing is said of where the old text nearly stands. */
const MAX_HINTED_CHARS = 1_000_000;

/** Is told beforehand how much text may have to be read, and throws when that is too much. */
type Charge = (chars: number) => void;

export function editOf(change: ReplaceText, source: SourceText, charge: Charge): PlainChange {
  const { path } = change;
  const isCrLf = source.text.includes("\r\n") && !/(?<!\r)\n/.test(source.text) && !`${change.old}${change.new}`.includes("\r");
  const [old, text] = [change.old, change.new].map((each) => (isCrLf ? each.replaceAll("\n", "\r\n") : each));
  const starts = startsOf(old, source.text, LISTED_PLACES + 1, charge);
  const ranges = starts.map((start) => ({ start: source.positionAt(start), end: source.positionAt(start + old.length) }));
  if (ranges.length === 0) throw new Refusal("text-not-found", `The old text is not in '${path}'.${nearMiss(old, source, charge)}`);
  if (ranges.length === 1)
    return { op: "edit", path, edits: [{ range: { start: { offset: starts[0] }, end: { offset: starts[0] + old.length } }, text }] };
  const listed = ranges.slice(0, LISTED_PLACES);
  const lines = listed.map(({ start }) => start.line + 1).join(", ") + (ranges.length > LISTED_PLACES ? " and more" : "");
  const detail = `The old text stands more than once in '${path}', on lines ${lines}. Add some of what is around it.`;
  throw new Refusal("ambiguous-text", detail, { locations: listed.map((range) => ({ path, range })) });
}

function startsOf(part: string, text: string, most: number, charge: Charge): number[] {
  const head = part.slice(0, SEARCHED_CHARS);
  const starts: number[] = [];
  for (let at = text.indexOf(head); at >= 0 && starts.length < most; at = text.indexOf(head, at + 1)) {
    if (part !== head) charge(part.length);
    if (text.startsWith(part, at)) starts.push(at);
  }
  return starts;
}

function nearMiss(old: string, source: SourceText, charge: Charge): string {
  if (source.text.length > MAX_HINTED_CHARS) return "";
  const bare = (text: string) => text.replace(/\s+/g, "");
  const first = bare(old.trim().split(/[\r\n]/)[0]).slice(0, SEARCHED_CHARS);
  const what =
    startsOf(bare(old), bare(source.text), 1, charge).length > 0 ? "It differs only in white space from what starts" : "Its first line is";
  for (let line = 0; first && line < source.lineCount; line++) {
    if (bare(source.lineText(line)).includes(first)) return ` ${what} on line ${line + 1}.`;
  }
  return "";
}

/** One for each file. */
export function filePatchesOf({ diff }: Patch): StructuredPatch[] {
  let patches: StructuredPatch[];
  try {
    patches = parsePatch(diff.endsWith("\n") ? diff : `${diff}\n`);
  } catch (error) {
    throw new Refusal("invalid-patch", `This is not a unified diff. ${(error as Error).message.slice(0, 300)}`);
  }
  if (patches.length > 0 && patches.every(({ oldFileName, newFileName }) => oldFileName && newFileName)) return patches;
  throw new Refusal("invalid-patch", "A unified diff names each file in a line that starts with '---', and one that starts with '+++'.");
}

export function changesOf(
  patch: StructuredPatch,
  { folder, project }: Patch,
  documents: Snapshot["documents"],
  charge: Charge,
): PlainChange[] {
  const names = [patch.isCreate ? "/dev/null" : patch.oldFileName!, patch.isDelete ? "/dev/null" : patch.newFileName!];
  const isPrefixed = names.every((name, index) => name === "/dev/null" || name.startsWith(index === 0 ? "a/" : "b/"));
  const [from, to] = names.map((name) => (name === "/dev/null" ? undefined : pathOf(isPrefixed ? name.slice(2) : name, folder)));
  if (patch.isBinary || (from ?? to) === undefined)
    throw new Refusal("invalid-patch", `The diff of '${from ?? to ?? ""}' is not one of text.`);
  // Outside git, the two names of a diff are those of two copies: `Cart.cs.orig` and `Cart.cs`.
  const origin = from !== undefined && to !== undefined && !patch.isRename && !patch.isCopy && documents.has(to) ? to : from;
  const before = origin === undefined ? "" : documentIn(documents, origin).text;
  charge(before.length * patch.hunks.length);
  const text = patched(before, patch, (origin ?? to)!, charge);
  if (to === undefined) return [{ op: "remove", path: from! }];
  if (origin !== to && documents.has(to)) throw new Refusal("already-exists", `The diff adds '${to}', which exists.`);
  if (origin === undefined || patch.isCopy) return [{ op: "put", path: to, text, project }];
  return [
    ...(patch.isRename ? [{ op: "rename" as const, path: origin, to }] : []),
    { op: "put", path: patch.isRename ? to : origin, text },
  ];
}

function pathOf(name: string, folder: string | undefined): string {
  const path = name.replace(/^\.\//, "");
  if (isCleanPath(path)) return folder ? `${folder}/${path}` : path;
  throw new Refusal("invalid-patch", `'${name.slice(0, 200)}' is not a relative path with '/' and without '..'.`);
}

function patched(text: string, patch: StructuredPatch, path: string, charge: Charge): string {
  // An imported document has lost the byte-order mark that git sees.
  const unmarked = (lines: string[]) => (text.startsWith("\uFEFF") ? lines : lines.map((line) => line.replace(/^(.)\uFEFF/, "$1")));
  const hunks = patch.hunks.map((hunk) => ({ ...hunk, lines: unmarked(hunk.lines) }));
  // A hunk that is not where it says is tried at every line.
  const compareLine = (_number: number, line: string, _operation: string, wanted: string) => {
    charge(CHARS_PER_LINE);
    return line === wanted;
  };
  const result = applyPatch(text, { ...patch, hunks }, { compareLine });
  if (result !== false) return result;
  const misfit = hunks.find((hunk) => applyPatch(text, { ...patch, hunks: [hunk] }, { compareLine }) === false) ?? hunks.at(-1)!;
  throw new Refusal(
    "invalid-patch",
    `The hunk at line ${misfit.oldStart} does not fit '${path}'. Its context must be in the document as it is now.`,
  );
}
