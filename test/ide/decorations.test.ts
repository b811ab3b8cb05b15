import { describe, expect, test } from "vitest";
import { highlightsAt } from "../../src/ide/highlights";
import { inlayHintsIn } from "../../src/ide/inlay-hints";
import { semanticTokensIn } from "../../src/ide/semantic-tokens";
import { applyEdits } from "../../src/text/source-text";
import { open, writeMarkup } from "../support";

describe("highlights", () => {
  test.each([
    "class C { int {|declaration:$$n|}; void F(C c) { {|write:n|} = c.{|read:n|}; int m = 0; } }",
    "{|keyword:$$if|} (true) { if (false) { } } {|keyword:else|} {|keyword:if|} (true) { } {|keyword:else|} { }",
    "{|keyword:try|} { } {|keyword:$$catch|} { } {|keyword:finally|} { }",
    "{|keyword:while|} (true) { switch (1) { case 1: {|keyword:continue|}; default: break; } {|keyword:$$break|}; }",
    "class C { int F() { Func<int> f = () => { return 1; }; if (f is null) {|keyword:throw|} null; {|keyword:$$return|} 2; } }",
    "class C { {|keyword:$$async|} Task F() { {|keyword:await|} F(); Action a = async () => await F(); } }",
  ])("%s", (program) => {
    const { model, caret } = open(program);
    const marks = highlightsAt(model, caret).map(({ site: { start, end }, role }) => ({ label: role, start, end }));
    expect(writeMarkup(model.tree.text, marks)).toBe(program.replace("$$", ""));
  });
});

describe("semantic tokens", () => {
  const tokensIn = (program) => {
    const { model, marks } = open(program);
    return semanticTokensIn(model, marks[0]).map(({ start, end, type, modifiers }) =>
      [model.tree.text.slice(start, end), type, ...modifiers].join(" "),
    );
  };

  test("names have their kinds and modifiers", () => {
    expect(tokensIn("[Obsolete] record Pin(int X) { const int K = 1; void F() { var var = K; var++; } }")).toEqual([
      "Obsolete class defaultLibrary",
      "record keyword",
      "Pin class declaration deprecated",
      "X parameter declaration",
      "K field declaration static readonly",
      "F method declaration",
      "var keyword",
      "var variable declaration",
      "K field static readonly",
      "var variable modification",
    ]);
  });

  test("a range narrows them, and excluded code is given line by line", () => {
    expect(tokensIn("class A { }\n[|#if NO\none\ntwo\n#endif\nclass B|] { int n; }")).toEqual([
      "one comment",
      "two comment",
      "B class declaration",
    ]);
  });
});

describe("inlay hints", () => {
  const withHints = (text, options?) => {
    const hints = inlayHintsIn(open(text).model, { start: 0, end: text.length }, options);
    return applyEdits(
      text,
      hints.map(({ position, label }) => ({ start: position, end: position, newText: `«${label}»` })),
    );
  };

  test.each([
    "var «string»part = args[0].Substring(«startIndex:»1, length: 2);",
    "var list = new List<int>(); foreach (var «int»n in list.Where(«int»x => x > 0)) { }",
    'int.TryParse(«s:»"1", out var «int»n);',
    "F(«ns:»1, 2, 3); void F(params int[] ns) { }",
    "#nullable enable\nvar «string?»line = Console.ReadLine(); var «string»sure = line ?? args[0]; var «string?[]»both = new[] { line, sure };",
    "#nullable enable\nforeach (var «string?»s in new List<string?>().Where(«string?»x => x != args[0])) { }",
    "#nullable enable\nnew Dictionary<string, Uri>().TryGetValue(args[0], out var «Uri?»uri);",
    "#nullable disable\nvar «string»line = Console.ReadLine();",
    "SetWidth(1); Draw(«pen:»new«Pen»()); void SetWidth(int width) { } void Draw(Pen pen) { } class Pen { }",
  ])("%s", (expected) => {
    expect(withHints(expected.replace(/«.*?»/g, ""))).toBe(expected);
  });

  test("options choose which are shown", () => {
    const text = "int min = 0, top = 1; var n = Math.Clamp(top, min, top);";
    expect(withHints(text, { parameters: "all", types: false })).toBe(
      "int min = 0, top = 1; var n = Math.Clamp(«value:»top, min, «max:»top);",
    );
  });
});
