/** Positions, edits and comparisons that the measures share. */

import type { Answers, Diagnostic, DocumentEdit, Position, Range } from "./wire";

const LINE_END = /\r\n|\r|\n/;

export function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split(LINE_END);
  return { line: lines.length - 1, character: lines.at(-1)!.length };
}

export const rangeAt = (text: string, start: number, end: number): Range => ({
  start: positionAt(text, start),
  end: positionAt(text, end),
});

export const lineOf = (text: string, line: number): string => (text.split(LINE_END)[line] ?? "").trim().slice(0, 140);

export const brief = (text: string): string => text.replace(/\s+/g, " ").slice(0, 60);

export const place = (path: string, { line, character }: Position): string => `${path}:${line + 1}:${character + 1}`;

export const editOf = (path: string, range: Range, text: string): DocumentEdit => ({ op: "edit", path, edits: [{ range, text }] });

/** The edits must be in order. */
export function edited(text: string, edits: DocumentEdit["edits"]): string {
  const lineStarts = [0, ...[...text.matchAll(new RegExp(LINE_END, "g"))].map((match) => match.index + match[0].length)];
  const offsetOf = ({ line, character }: Position): number => lineStarts[line] + character;
  return edits.reduceRight(
    (result, { range, text: put }) => result.slice(0, offsetOf(range.start)) + put + result.slice(offsetOf(range.end)),
    text,
  );
}

export const errorsIn = (answer: Answers["diagnostics"] | undefined): Diagnostic[] =>
  answer?.diagnostics.filter(({ severity }) => severity === "error") ?? [];

/** Equal, but for the `?` that Diesis may print on a reference type. */
export function sameType(printed: string | undefined, expected: string, isValueType: boolean | undefined): boolean {
  if (printed === undefined || (isValueType && printed.endsWith("?") !== expected.endsWith("?"))) return false;
  let matched = 0;
  for (const letter of printed.split("")) {
    if (letter === expected[matched]) matched++;
    else if (letter !== "?") return false;
  }
  return matched === expected.length;
}

/** How two lists overlap: `share` is 1 when they hold the same items, and 0 when they have none in common. */
export function overlap(given: readonly string[], expected: readonly string[]): { share: number; detail: string } {
  const [has, wants] = [new Set(given), new Set(expected)];
  const missing = [...wants].filter((item) => !has.has(item));
  const extra = [...has].filter((item) => !wants.has(item));
  const detail = Object.entries({ missing, extra })
    .filter(([, items]) => items.length > 0)
    .map(([label, items]) => `${items.length} ${label} (${items.slice(0, 5).join(" ")})`)
    .join(", ");
  return { share: detail ? (wants.size - missing.length) / (wants.size + extra.length) : 1, detail };
}
