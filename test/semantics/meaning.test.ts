import { describe, expect, test } from "vitest";
import { occurrencesIn } from "../../src/semantics/occurrences";
import { symbolId } from "../../src/semantics/symbol-ids";
import { findSymbolById } from "../../src/semantics/symbol-lookup";
import { open, symbolAt } from "../support";

describe("the meaning of a token", () => {
  test.each([
    [
      "var d = new Dictionary<string, int>(); d.$$TryGetValue(null, out _);",
      { id: "M:System.Collections.Generic.Dictionary`2.TryGetValue(`0,`1@)", type: undefined },
    ],
    ["const int Dozen = 12; double eggs = Dozen $$* 2 + 0.5;", { type: "int", convertedType: "double", constant: 24n }],
    ["$$var names = new[] { 1 }.ToList();", { id: "T:System.Collections.Generic.List`1", type: "System.Collections.Generic.List<int>" }],
    ["const long $$Big = 3;", { type: "long", constant: 3n }],
    ["var text = new $$Uri(null);", { id: "T:System.Uri" }],
    ['var text = $$new Uri("");', { id: "M:System.Uri.#ctor(System.String)", type: "System.Uri" }],
    ['var c = "abc"$$[1];', { id: "P:System.String.Chars(System.Int32)", type: "char" }],
    ["var n = $$(long)1.5;", { type: "long", constant: 1n }],
    ["var n = $$await Task.FromResult(1f);", { type: "float" }],
    ["Func<int, int> f = x $$=> x;", { type: undefined, convertedType: "System.Func<int, int>" }],
    ["Func<string, int> f = int.$$Parse;", { id: "M:System.Int32.Parse(System.String)" }],
    ["var f = (Func<string, int>)int.$$Parse;", { id: "M:System.Int32.Parse(System.String)" }],
    ["int F<T>(ValueTuple<int, int, int, int, int, int, int, T> t) where T : struct => t.$$Item1;", { id: "F:System.ValueTuple`8.Item1" }],
    ["var s = args?.$$Length;", { id: "P:System.Array.Length" }],
    ["var q = from $$a in args select a;", { type: "string" }],
    [
      "var q = from a in args $$where true select a;",
      { id: "M:System.Linq.Enumerable.Where``1(System.Collections.Generic.IEnumerable{``0},System.Func{``0,System.Boolean})" },
    ],
    ["var b = DateTime.Now is { Date.$$Year: 1 };", { id: "P:System.DateTime.Year" }],
    ["object o = 1; var b = o is $$System.Text.Rune;", { id: "N:System" }],
    ["using Txt = System.String; $$Txt s;", { id: "T:System.String" }],
    ["namespace $$A.B { }", { id: "N:A" }],
    ['[$$Obsolete("x")] class C { }', { id: "M:System.ObsoleteAttribute.#ctor(System.String)" }],
    ['[Obsolete($$UrlFormat = "x")] class C { }', { id: "P:System.ObsoleteAttribute.UrlFormat" }],
    ['/// <see cref="List{T}.$$Add(T)"/>\nclass C { }', { id: "M:System.Collections.Generic.List`1.Add(`0)" }],
    ["Math.Round($$d: 1m);", { id: "M:System.Math.Round(System.Decimal)/d" }],
    ["var n = args$$;", { type: "string[]" }],
  ])("%s", (program, expected) => {
    expect(symbolAt(program)).toMatchObject(expected);
  });

  test.each([
    ['F.$$G("a"); static class F { public static void G(int n) { } }', "OverloadResolutionFailure", ["M:F.G(System.Int32)"]],
    ["_ = new F().$$n; class F { int n; }", "Inaccessible", ["F:F.n"]],
    ["using A; using B; $$X x; namespace A { class X { } } namespace B { class X { } }", "Ambiguous", ["T:A.X", "T:B.X"]],
    ["$$Missing();", "NotFound", []],
  ])("%s says why it has no symbol", (program, reason, candidates) => {
    expect(symbolAt(program)).toMatchObject({ id: undefined, reason, candidates });
  });
});

const SAMPLE = `
  using Row = string[];
  file class Local { public int N; }
  static class Texts { extension(string text) { public int Twice => text.Length * 2; } }
  class Box<T>(int seed) {
    int size;
    int Size { set => size = value; }
    /// <param name="by">See <see cref="size"/>.</param>
    void Grow<U>(int by, Row row) {
      { var step = by; size += step; }
      { var step = seed; (size, _) = (step, 0); Take(ref size, out by); }
      again: if (nameof(size) is null) goto again;
      void Take(ref int a, out int b) => b = new Local { N = "".Twice }.N;
    }
  }`;

describe("occurrences", () => {
  const rolesOf = (name) =>
    occurrencesIn(open(SAMPLE).model)
      .filter(({ token }) => token.text === name)
      .map(({ role }) => role);

  test("have roles, and include doc comments", () => {
    expect(rolesOf("size")).toEqual(["declaration", "write", "use", "readwrite", "write", "readwrite", "use"]);
    expect(rolesOf("by")).toEqual(["use", "declaration", "read", "write"]);
    expect(rolesOf("N")).toEqual(["declaration", "write", "read"]);
  });

  test("leave out the keywords that are parsed as names", () => {
    expect(["var", "nameof", "_"].flatMap(rolesOf)).toEqual([]);
  });
});

describe("symbol ids", () => {
  test("each leads back to its symbol", () => {
    const { solution, model } = open(SAMPLE);
    for (const { symbol } of occurrencesIn(model)) {
      const id = symbolId(symbol);
      expect(findSymbolById(id, solution.projects)?.symbol.name, id).toBe(symbol.name);
    }
    expect(findSymbolById("@Program.cs#Box.Grow.none", solution.projects)).toBeUndefined();
  });

  test("those of locals differ, and outlast an edit elsewhere", () => {
    const program = open(SAMPLE);
    const steps = () =>
      occurrencesIn(program.model)
        .filter(({ token }) => token.text === "step")
        .map(({ symbol }) => symbolId(symbol));
    const before = steps();
    expect(new Set(before).size).toBe(2);
    program.edit("Program.cs", (text) => text.replace("int size;", "int size, more; void Pad() { int other; }"));
    expect(steps()).toEqual(before);
  });
});
