/** Where `#line` says that code was written. The file that it names need not exist, so places are lines and columns. */

import type { LinePosition, TextSpan } from "../text/source-text";
import type { Directive } from "./directives";
import { SyntaxKind } from "./kind";
import type { SyntaxTree } from "./tree";

export interface MappedLines {
  /** As the directive has it. Undefined for the file itself. */
  readonly path: string | undefined;
  readonly start: LinePosition;
  readonly end: LinePosition;
}

/** Undefined where no directive is in force. `#line hidden` leaves the numbering as it was. */
export function mappedLinesOf({ directives, source }: SyntaxTree, span: TextSpan): MappedLines | undefined {
  const earlier = directives.filter((directive) => directive.end <= span.start && renumbers(directive));
  const inForce = earlier.slice(earlier.findLastIndex(({ words }) => words[0].text === "default") + 1);
  const directive = inForce.at(-1);
  if (!directive) return undefined;
  const path = inForce.map(pathOf).findLast((each) => each !== undefined);
  const firstLine = source.lineOf(directive.start) + 1;
  const [line, column, endLine, endColumn, skipped] = directive.words.map(({ text }) => Number(text));
  const [start, end] = [source.positionAt(span.start), source.positionAt(span.end)];
  const hasColumns = directive.kind === SyntaxKind.LineSpanDirectiveTrivia;
  const prefix = directive.words.length > 5 ? skipped : 0;
  if (hasColumns && start.line === firstLine && start.character < prefix)
    return { path, start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn } };
  const moved = (position: LinePosition): LinePosition => ({
    line: position.line - firstLine + line - 1,
    character: position.character + (hasColumns && position.line === firstLine ? column - 1 - prefix : 0),
  });
  return { path, start: moved(start), end: moved(end) };
}

function renumbers({ kind, isActive, words }: Directive): boolean {
  if (kind === SyntaxKind.LineDirectiveTrivia) return isActive && words.length > 0 && words[0].text !== "hidden";
  return kind === SyntaxKind.LineSpanDirectiveTrivia && isActive && words.slice(0, 4).filter(({ text }) => Number(text) > 0).length === 4;
}

function pathOf({ kind, words }: Directive): string | undefined {
  return words.length > (kind === SyntaxKind.LineDirectiveTrivia ? 1 : 4) ? words.at(-1)!.text : undefined;
}
