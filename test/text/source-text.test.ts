import fc from "fast-check";
import { expect, test } from "vitest";
import { applyEdits, SourceText } from "../../src/text/source-text";

const source = new SourceText("ab\r\ncd\ref\n");

test("lines end in CRLF, CR or LF", () => {
  expect([0, 1, 2, 3].map((line) => source.lineText(line))).toEqual(["ab", "cd", "ef", ""]);
  expect(source.positionAt(8)).toEqual({ line: 2, character: 1 });
});

test("a position past the end of its line means that end", () => {
  expect(source.offsetAt({ line: 0, character: 9 })).toBe(2);
  expect(source.offsetAt({ line: 9, character: 0 })).toBe(10);
});

test("edits apply in any order", () => {
  expect(
    applyEdits("abc", [
      { start: 2, end: 3, newText: "" },
      { start: 0, end: 0, newText: ">" },
    ]),
  ).toBe(">ab");
});

test("an edited text has the lines that a new one has", () => {
  const piece = fc.string({ unit: fc.constantFrom("a", "\r", "\n"), maxLength: 6 });
  const startsOf = (text) => Array.from({ length: text.lineCount }, (_, line) => text.lineStart(line));
  const property = fc.property(piece, piece, piece, piece, (head, old, put, tail) => {
    const before = new SourceText(head + old + tail);
    startsOf(before);
    expect(startsOf(before.withText(head + put + tail))).toEqual(startsOf(new SourceText(head + put + tail)));
  });
  fc.assert(property, { numRuns: 2000 });
});
