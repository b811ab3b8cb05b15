/** Turns the positions of a request into offsets, and refuses those that lie outside the text. */

import type { LinePosition, SourceText, TextSpan } from "../src/text/source-text";
import { Refusal } from "./refusal";

export type Position = LinePosition | { readonly offset: number };

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** As in LSP, a character past the end of its line, and the line just after the last, are clamped. */
export function offsetIn(source: SourceText, position: Position, path: string): number {
  if ("offset" in position) {
    if (position.offset <= source.text.length) return position.offset;
    throw new Refusal("invalid-range", `Offset ${position.offset} is outside '${path}', which has ${source.text.length} characters.`);
  }
  if (position.line <= source.lineCount) return source.offsetAt(position);
  throw new Refusal("invalid-range", `Line ${position.line} is outside '${path}', whose lines are 0 to ${source.lineCount - 1}.`);
}

export function spanIn(source: SourceText, range: Range, path: string): TextSpan {
  const start = offsetIn(source, range.start, path);
  const end = offsetIn(source, range.end, path);
  if (end < start) throw new Refusal("invalid-range", `A range in '${path}' ends at offset ${end}, before its start at ${start}.`);
  return { start, end };
}

const LONGEST_EXCERPT = 200;

/** The line at a position, without its indentation. A long one is cut around the position. */
export function excerptAt(source: SourceText, { line, character }: LinePosition): string {
  const text = source.lineText(line);
  if (text.length <= LONGEST_EXCERPT) return text.trim();
  const start = Math.max(0, character - LONGEST_EXCERPT / 2);
  return `${start > 0 ? "…" : ""}${text.slice(start, start + LONGEST_EXCERPT).trim()}${start + LONGEST_EXCERPT < text.length ? "…" : ""}`;
}
