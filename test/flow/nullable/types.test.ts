import { describe, expect, test } from "vitest";
import { declaredAnnotations } from "../../../src/flow/nullable/analyze";
import { displaySignature } from "../../../src/symbols/display/display";
import { symbolsWithId } from "../../../src/symbols/display/documentation-id";
import { framework } from "../../support";
import { expectInClass, expectNullable } from "./program";

describe("annotations inside types", () => {
  test.each([
    ["must agree", `List<string> A(List<string?> l) => {|CS8619:l|}; void B(List<string> l) => A({|CS8620:l|});`],
    [
      "may widen with variance",
      `IEnumerable<string?> A(List<string> l) => l; string?[] B(string[] a) => a; Action<string> D(Action<string?> a) => a;`,
    ],
    ["may not narrow with it", `IEnumerable<string> A(List<string?> l) => {|CS8619:l|}; (string, int) B() => {|CS8619:(Find(), 1)|};`],
    [
      "reach members and base types",
      `class Names : List<string?> { } void M(Names n) { Use({|CS8604:n[0]|}); foreach (var s in n) Use({|CS8604:s|}); }`,
    ],
    ["reach what is awaited", `async Task M(Task<string?> t) => Use({|CS8604:await t.ConfigureAwait(false)|});`],
    ["are left to a cast between delegates", `object M(Func<string?> find) => (Func<string>)find;`],
    ["are checked on outputs", `void Fill(out List<string?> l) => l = []; void M() => Fill(out {|CS8624:List<string> l|});`],
    [
      "are checked on delegates",
      `Func<string> a = {|CS8621:Find|}; Action<string?> b = {|CS8622:Use|}; Action<string?> c = {|CS8622:(string s) =>|} { }; Func<string> d = () => {|CS8603:null|};`,
    ],
  ])("%s", (_, members) => expectInClass(members));

  test("are seen through an alias", () => {
    expectNullable(`using Names = System.Collections.Generic.List<string?>; class C { int M(Names n) => {|CS8602:n[0]|}.Length; }`);
  });
});

describe("type arguments are inferred with their annotations", () => {
  test.each([
    ["from arguments", `T Pick<T>(T a, T b) => a; void M() { Use(Pick("", "")); Use({|CS8604:Pick("", null)|}); }`],
    ["from an omitted null", `T Or<T>(T a, T b = default!) => a; void M() => Use({|CS8604:Or("")|});`],
    [
      "from a ref local",
      `Span<T> M<T>(ref T t) { ref var r = ref t; return new Span<T>(ref Same(ref r)); } ref T Same<T>(ref T t) => ref t;`,
    ],
    [
      "through lambdas",
      `void M(List<Node> all) { Use(all.Select(n => n.Name).First()); Use({|CS8604:all.Select(n => n.Tag).Where(t => t != null).First()|}); }`,
    ],
    ["through async lambdas", `async Task M() => Use({|CS8604:await Task.Run(async () => Find())|});`],
    ["into anonymous types", `void M(List<Node> all) => Use({|CS8604:all.Select(n => new { n.Tag }).First().Tag|});`],
    ["from a collection's elements", `void M() { Use(Enumerable.First([""])); Use({|CS8604:Enumerable.First([Find()])|}); }`],
    ["against constraints", `void M(List<Node> all) => {|CS8714:all.ToDictionary|}({|CS8621:n =>|} n.Tag);`],
  ])("%s", (_, members) => expectInClass(members));

  test("for extension blocks", () => {
    expectNullable(`
      static class E { extension<T>(List<T> all) { public T Head => all[0]; } }
      class C { int M(List<string> a, List<string?> b) => a.Head.Length + {|CS8602:b.Head|}.Length + {|CS8602:E.get_Head(b)|}.Length; }`);
  });
});

test("type arguments keep to constraints", () => {
  expectNullable(`
    class Classy<T> where T : class { }
    class Closing<T> where T : IDisposable { }
    class {|CS8714:Table|}<T> : Dictionary<T, int>
    {
        Classy<string?>? {|CS8634:field|};
        object M() => new Closing<{|CS8631:Stream?|}>();
        bool N(string[] all) => all.Contains("");
    }`);
});

describe("attributes", () => {
  test.each([
    [
      "guide callers",
      `void M(string? s, Dictionary<int, string> d) { if (!string.IsNullOrEmpty(s)) Use(s); if (!d.TryGetValue(1, out var v)) Use({|CS8604:v|}); }`,
    ],
    [
      "end paths",
      `void M(string? a, string? b) { System.Diagnostics.Debug.Assert(a != null); if (b == null) Environment.FailFast(""); Use(a); Use(b); }`,
    ],
    ["tie a result to an argument", `void M(string? s) { Use(Path.GetFileName("")); Use({|CS8604:Path.GetFileName(s)|}); }`],
    [
      "change what is taken",
      `[AllowNull] string A { get; set; } [DisallowNull] int? B { get; set; } void M(int? n) { A = null; Use(A); B = {|CS8607:n|}; }`,
    ],
    [
      "fill members",
      `string? t; [MemberNotNullWhen(true, nameof(t))] bool Ready => t != null; void M(C c) { if (Ready) Use(t); if (c is { Ready: true }) Use(c.t); }`,
    ],
    [
      "bind parameters",
      `bool A([NotNullWhen(true)] out string? s) { s = null; {|CS8762:return true;|} } void B([NotNull] ref string? s) { {|CS8777:}|}`,
    ],
    [
      "bind members",
      `string? t; [MemberNotNull(nameof(t))] void A() { {|CS8774:}|} [MemberNotNullWhen(true, nameof(t))] bool B() { {|CS8775:return true;|} } [{|CS8776:MemberNotNull("u")|}] void D() { }`,
    ],
    [
      "bind results",
      `[DoesNotReturn] void A() { {|CS8763:}|} [return: NotNullIfNotNull(nameof(s))] string? B(string? s) { if (s != null) {|CS8825:return null;|} return s; }`,
    ],
  ])("%s", (_, members) => expectInClass(members));
});

test.each([
  ["M:System.Environment.GetEnvironmentVariable(System.String)", "string? Environment.GetEnvironmentVariable(string variable)"],
  ["M:System.String.Concat(System.String[])", "string string.Concat(params string?[] values)"],
  ["M:System.IO.TextReader.ReadLineAsync", "Task<string?> TextReader.ReadLineAsync()"],
])("the signature of %s shows its annotations", (id, signature) => {
  expect(displaySignature(symbolsWithId(id, framework.globalNamespace)[0], declaredAnnotations)).toBe(signature);
});
