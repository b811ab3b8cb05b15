/** Edits of several files, and the way from an offset before them to the same place after them. */

import type { Site } from "../../diagnostics/diagnostic";
import { addTo } from "../../symbols/metadata/multimap";
import { NONE } from "../../symbols/symbol";
import { isIdentifierPart } from "../../syntax/characters";
import { treeOf } from "../../syntax/tree";
import type { TextEdit, TextSpan } from "../../text/source-text";

export interface FocusedEdit extends TextEdit {
  /** A part of `newText` that is to be selected afterwards. */
  readonly focus?: string;
}

export interface FileEdit extends FocusedEdit {
  readonly path: string;
}

export interface FileSpan extends TextSpan {
  readonly path: string;
}

export const replacing = ({ start, end }: TextSpan, newText: string, focus?: string): FocusedEdit => ({ start, end, newText, focus });

export const inserting = (at: number, newText: string, focus?: string): FocusedEdit => ({ start: at, end: at, newText, focus });

export const encloses = (outer: TextSpan, inner: TextSpan): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Spans that only meet touch, too. */
export const touches = (left: TextSpan, right: TextSpan): boolean => left.start <= right.end && right.start <= left.end;

export const fileSpanOf = (site: Site): FileSpan => ({ path: treeOf(site).path, start: site.start, end: site.end });

/** Spans with nothing but white space between them become one. */
export function joinedNeighbours(spans: readonly TextSpan[], text: string): TextSpan[] {
  const runs: TextSpan[] = [];
  for (const { start, end } of spans) {
    const joins = runs.length > 0 && text.slice(runs.at(-1)!.end, start).trim() === "";
    runs.push({ start: joins ? runs.pop()!.start : start, end });
  }
  return runs;
}

export const inFile = (path: string, edits: readonly FocusedEdit[]): FileEdit[] => edits.map((edit) => ({ ...edit, path }));

/** Each edit once. A file that two projects hold is edited from both. */
export function distinctEdits(edits: readonly FileEdit[]): FileEdit[] {
  return [...new Map(edits.map((edit) => [JSON.stringify([edit.path, edit.start, edit.end, edit.newText]), edit])).values()];
}

export class EditSet {
  /** Each list is in the order of the text. Insertions at one offset keep their order. */
  readonly byPath = new Map<string, FileEdit[]>();
  private readonly spansByPath = new Map<string, TextSpan[]>();

  constructor(edits: readonly FileEdit[]) {
    for (const edit of edits.toSorted((left, right) => left.start - right.start || left.end - right.end))
      addTo(this.byPath, edit.path, edit);
    for (const [path, each] of this.byPath) this.spansByPath.set(path, spansOfNewText(each));
  }

  in(path: string): readonly FileEdit[] {
    return this.byPath.get(path) ?? NONE;
  }

  /** The offset moves with the character that is there. Within replaced text, it goes to the start of the replacement. */
  offsetAfter(path: string, offset: number): number {
    return carried(offset, this.in(path), this.spansAfter(path));
  }

  /** The reverse. Within new text, it gives the start of what that replaced. */
  offsetBefore(path: string, offset: number): number {
    return carried(offset, this.spansAfter(path), this.in(path));
  }

  /** Where the text of each edit of a file stands afterwards. */
  spansAfter(path: string): readonly TextSpan[] {
    return this.spansByPath.get(path) ?? NONE;
  }

  get hasOverlaps(): boolean {
    return [...this.byPath.values()].some((edits) => edits.some((edit, index) => index > 0 && edit.start < edits[index - 1].end));
  }

  /** What an edit asks to have selected, in the changed text. */
  get focus(): FileSpan | undefined {
    for (const [path, edits] of this.byPath) {
      const index = edits.findIndex(({ focus }) => focus !== undefined);
      if (index < 0) continue;
      const { newText, focus = "" } = edits[index];
      const start = this.spansAfter(path)[index].start + indexOfWord(newText, focus);
      return { path, start, end: start + focus.length };
    }
    return undefined;
  }
}

function spansOfNewText(edits: readonly TextEdit[]): TextSpan[] {
  let shift = 0;
  return edits.map(({ start, end, newText }) => {
    const span = { start: start + shift, end: start + shift + newText.length };
    shift += newText.length - (end - start);
    return span;
  });
}

/** Takes an offset from one text to another, which differs where each of `from` has become its like in `to`. */
function carried(offset: number, from: readonly TextSpan[], to: readonly TextSpan[]): number {
  const passed = countEndedBy(offset, from);
  const shift = passed > 0 ? to[passed - 1].end - from[passed - 1].end : 0;
  return Math.min(from.at(passed)?.start ?? offset, offset) + shift;
}

/** Whether one of the spans, which are in order, holds the character at the offset. */
export const holdsOffset = (spans: readonly TextSpan[], offset: number): boolean =>
  (spans.at(countEndedBy(offset, spans))?.start ?? Infinity) <= offset;

function countEndedBy(offset: number, spans: readonly TextSpan[]): number {
  let [passed, high] = [0, spans.length];
  while (passed < high) {
    const middle = (passed + high) >> 1;
    if (spans[middle].end > offset) high = middle;
    else passed = middle + 1;
  }
  return passed;
}

/** The `a` of `var a`, and not that of `var`. */
function indexOfWord(text: string, word: string): number {
  const first = text.indexOf(word);
  for (let at = first; word && at >= 0; at = text.indexOf(word, at + 1)) {
    if (!isIdentifierPart(text.charCodeAt(at - 1) || 0) && !isIdentifierPart(text.charCodeAt(at + word.length) || 0)) return at;
  }
  return Math.max(first, 0);
}
