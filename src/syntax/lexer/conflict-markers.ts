/** The lines that a merge leaves behind. Of the versions between them, only the first is read as code. */

import { ConflictMarker } from "../../diagnostics/catalogue/syntax";
import { afterLineBreak, endOfLine, isNewLine } from "../characters";
import { TreeSpan } from "../directives";
import type { Lexer } from "./lexer";

const MARKER_LENGTH = 7;

export function isConflictMarker(text: string, position: number): boolean {
  if (position > 0 && !isNewLine(text.charCodeAt(position - 1))) return false;
  return /^(<{7} |>{7} |={7}|\|{7})/.test(text.slice(position, position + MARKER_LENGTH + 1));
}

/** The end of the marker at `start` and of the text that it disables; `start` when there is no marker. */
export function conflictMarkerEnd(lexer: Lexer, start: number): number {
  const text = lexer.text;
  if (!isConflictMarker(text, start)) return start;
  lexer.report(ConflictMarker, start, start + MARKER_LENGTH);
  if (text[start] === "<" || text[start] === ">") return endOfLine(text, start);
  const disabledStart = afterLineBreak(text, endOfLine(text, start));
  let end = disabledStart;
  while (end < text.length && !isConflictMarker(text, end)) end = afterLineBreak(text, endOfLine(text, end));
  if (end > disabledStart) lexer.notes.disabledSpans.push(new TreeSpan(disabledStart, end, undefined));
  return end;
}
