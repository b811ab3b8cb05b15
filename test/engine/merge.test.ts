import { expect, test } from "vitest";
import { mergeTexts } from "../../engine/snapshots/merge";

test.each([
  ["edits on both sides of the other's", "a\nb\nc\n", "top\na\nb\nc\nend\n", "a\nb\nmiddle\nc\n", "top\na\nb\nmiddle\nc\nend\n"],
  ["edits of lines that touch", "int a;\nint b;\n", "int x;\nint b;\n", "int a;\nlong b;\n", "int x;\nlong b;\n"],
  ["edits of one line", "F(a, b);", "F(one, b);", "F(a, two);", "F(one, two);"],
  ["the same edit twice", "a\nb\nc\n", "x\nb\nc\n", "x\nb\ny\n", "x\nb\ny\n"],
  ["CRLF and astral characters", "😀 a\r\nb\r\n", "😁 a\r\nb\r\n", "😀 a\r\nc\r\n", "😁 a\r\nc\r\n"],
])("%s are merged", (_, base, ours, theirs, text) => {
  expect(mergeTexts(base, ours, theirs)).toEqual({ text, conflicts: [] });
});

test("two texts for one place are a conflict, and both stay", () => {
  expect(mergeTexts("a\r\n", "a\r\none", "a\r\ntwo")).toEqual({
    text: "a\r\n<<<<<<< yours\r\none\r\n=======\r\ntwo\r\n>>>>>>> theirs\r\n",
    conflicts: [{ line: 1, base: "", ours: "one", theirs: "two" }],
  });
});

test("each conflict has the line of its marker", () => {
  const { text, conflicts } = mergeTexts("a\n-\nb\n", "x\n-\nx\n", "y\n-\ny\n");
  expect(conflicts.map(({ line }) => text.split("\n")[line])).toEqual(["<<<<<<< yours", "<<<<<<< yours"]);
  expect(conflicts.map(({ line }) => line)).toEqual([0, 6]);
});

test("an edit of a line that the other side deleted is a conflict", () => {
  const { conflicts } = mergeTexts("a\nb c\nd\n", "a\nd\n", "a\nb x\nd\n");
  expect(conflicts).toEqual([{ line: 1, base: "b c\n", ours: "", theirs: "b x\n" }]);
});
