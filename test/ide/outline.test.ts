import { expect, test } from "vitest";
import { documentSymbols } from "../../src/ide/document-symbols";
import { foldingRanges } from "../../src/ide/folding";
import { selectionRanges } from "../../src/ide/selection";
import { parse } from "../../src/syntax/tree";
import { readMarkup, writeMarkup } from "../support/markup";

test("what spans lines can be folded", () => {
  const marked = `{|imports:using A;
using B;|}
{|comment:// one
// two|}
class C{|code:
{
    {|region:#region R
    int Short() { return 1; } // alone
    int Long(){|code: =>
        1|};
    #endregion|}
{|region:#if X
    off|}
#endif
}|}`;
  const { text } = readMarkup("A.cs", marked);
  expect(
    writeMarkup(
      text,
      foldingRanges(parse("A.cs", text)).map(({ kind, start, end }) => ({ label: kind, start, end })),
    ),
  ).toBe(marked);
});

test.each([
  ['F(1, "a b$$c");', ["bc", "a bc", '"a bc"', '1, "a bc"', '(1, "a bc")', 'F(1, "a bc")', 'F(1, "a bc");']],
  ["a.b$$(); // c", ["b", "a.b", "a.b()", "a.b();", "a.b(); // c"]],
  ["F(); // a $$b", ["b", "// a b", "F(); // a b"]],
])("a selection grows from %s", (marked, expected) => {
  const { text, caret } = readMarkup("A.cs", marked);
  expect(selectionRanges(parse("A.cs", text), caret).map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});

test("the outline nests declarations, and leaves out what has no name yet", () => {
  const tree = parse(
    "A.cs",
    "namespace N.M; class C<T> { const int A = 1, B = 2; int I.F(int x) { void L() { } } static C operator +(C c) => c; int { get; } }",
  );
  const show = ({ kind, name, detail, children }) => [
    `${kind} ${name} ${detail}`.trim(),
    ...children.flatMap(show).map((line) => `  ${line}`),
  ];
  expect(documentSymbols(tree).flatMap(show)).toEqual([
    "namespace N.M",
    "  class C <T>",
    "    constant A int",
    "    constant B int",
    "    method I.F (int x): int",
    "      localFunction L (): void",
    "    operator operator + (C c): C",
  ]);
});
