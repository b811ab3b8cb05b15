import { describe, expect, test } from "vitest";
import { speculateReplacement } from "../../src/semantics/speculation";
import { findingsIn, open, speculate } from "../support";

const CELL = "class Cell { int n; Cell[] rows; void Set(string n, Cell other) { for (var i = 0; ; ) { } $$return; } }";

test.each([
  ["n", { type: "string" }],
  ["this.n", { id: "F:Cell.n", type: "int" }],
  ["other?.rows?[0].n", { type: "int?" }],
  ["rows.GroupBy(r => r.n).ToDictionary(g => g.Key, g => g.Count())", { type: "System.Collections.Generic.Dictionary<int, int>" }],
  ["int.TryParse(n, out var parsed) ? parsed : 0L", { type: "long", codes: [] }],
  ["(int x) => x", { convertedType: "System.Func<int, int>" }],
  ["1 + 2", { constant: 3n }],
  ["i", { codes: ["CS0103"] }],
  ["n +", { codes: ["CS1733"] }],
])("the expression %s", (code, expected) => {
  expect(speculate(CELL, code)).toMatchObject(expected);
});

test("the variable of a foreach is in scope in its body alone", () => {
  expect(speculate("class C { bool x; void F() { $$foreach (var x in new int[0]) { } } }", "x").type).toBe("bool");
  expect(speculate("class C { bool x; void F() { foreach (var x in new int[0]) $$F(); } }", "x").type).toBe("int");
});

test("a position after the last top-level statement sees its locals", () => {
  expect(speculate("var total = 1m;\n$$", "total").type).toBe("decimal");
});

test("a statement, a type and an attribute", () => {
  expect(speculate(CELL, "return 1;", "statement").codes).toEqual(["CS0127"]);
  expect(speculate(CELL, "List<Cell>", "type").type).toBe("System.Collections.Generic.List<Cell>");
  expect(speculate("$$class C { }", "Serializable", "attribute").id).toBe("M:System.SerializableAttribute.#ctor");
});

test("a body gets flow analysis too", () => {
  expect(speculate("class C { int F(int a) $$=> a; }", "{ int b; return a + b; }", "body").codes).toEqual(["CS0165"]);
});

describe("a replacement", () => {
  const changesMeaning = (program, code) => {
    const { solution, document, marks } = open(program);
    const { text } = document;
    const changes = speculateReplacement(document, marks[0], code, (_, changes) => changes);
    expect(document.tree.text).toBe(text);
    expect(findingsIn(solution).filter(({ severity }) => severity === "error")).toEqual([]);
    return changes;
  };

  test.each([
    ["class C { int w; int G() => [|this.w|]; }", "w", false],
    ["class C { int w; int G(int w) => [|this.w|]; }", "w", true],
    ["class C { void G() => Console.Write([|1|]); }", "2", false],
    ["class C { void G() => Console.Write([|1|]); }", "2L", true],
    ["class C { object G() { var x = [|(long)1|]; return x; } }", "1", true],
    ["class C { [|System.String|] G() => null; }", "string", false],
    ["class C { int G() => [|1|]; }", "missing", true],
  ])("in %s by %s", (program, code, expected) => {
    expect(changesMeaning(program, code)).toBe(expected);
  });
});
