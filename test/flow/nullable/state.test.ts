import { describe, expect, test } from "vitest";
import { diagnosticsOf, expectDiagnostics } from "../../support";
import { expectInClass, expectNullable } from "./program";

describe("a value that may be null", () => {
  test.each([
    ["is dereferenced once", `void M(string? s) { _ = {|CS8602:s|}.Length; _ = s.Length; }`],
    ["goes into a local", `void M(string? s) { string t = {|CS8600:s|}; _ = {|CS8602:t|}.Length; }`],
    ["goes into a field", `void M(Node n, string? s) { n.Name = {|CS8601:s|}; n.Name = {|CS8625:null|}; }`],
    ["is returned", `string M(bool b) => {|CS8603:b ? null : ""|}; IEnumerable<string> N() { yield return {|CS8603:null|}; }`],
    ["is passed", `void M(string? s) { Use({|CS8604:s|}); Use(s); }`],
    ["is cast", `void M(object? a, object? b, int? c) { _ = {|CS8600:(string)a|}; _ = {|CS8605:(int)b|}; _ = {|CS8629:(int)c|}; }`],
    [
      "is thrown, awaited, locked or enumerated",
      `async Task M(Exception? e, Task? t, object? o, int[]? all) { await {|CS8602:t|}; lock ({|CS8602:o|}) { } foreach (var _ in {|CS8602:all|}) { } throw {|CS8597:e|}; }`,
    ],
    ["has its members initialized", `Node M() => new Node { Next = {|CS8670:{ Tag = "" }|} };`],
    ["is suppressed", `void M(string? s) { Use(s!); string t = null!; List<string> l = new List<string?>()!; _ = {|CS8602:s|}.Length; }`],
    [
      "is an element",
      `void M(string? s) { string[] a = [{|CS8601:s|}]; var b = new[] { s }; _ = {|CS8602:b[0]|}.Length; List<string> c = [{|CS8604:s|}]; }`,
    ],
    ["is what is left of a delegate", `void M(Action a, Action? b) { b += a; b(); {|CS8601:a -= b|}; }`],
    [
      "is the default of a type parameter",
      `T A<T>() => {|CS8603:default|}; T? B<T>() => default; T D<T>(T t) => t; object E<T>(T t) => {|CS8603:t|};`,
    ],
    ["is the default of a parameter", `void M(string s = {|CS8625:null|}) => _ = s.Length;`],
  ])("%s", (_, members) => expectInClass(members));
});

describe("tests teach", () => {
  test.each([
    ["== and !=", `void M(string? a, string b) { if (a == b) Use(a); if (b == null) { } Use({|CS8604:b|}); }`],
    ["Equals", `void M(string? a, string b) { if (Equals(a, b)) Use(a); if (!ReferenceEquals(a, null)) Use(a); }`],
    ["?. in a comparison", `void M(Node? n) { if (n?.Tag?.Length > 0) Use(n.Tag); if (n?.Name != "x") _ = {|CS8602:n|}.Name; }`],
    [
      "?. around a call",
      `void M(Node? n) { if (n?.Try(out var a) == true) Use(a); if (n?.Try(out var b) ?? false) Use(b); if (n?.Try(out var c) is true) Use(c); }`,
    ],
    ["?? and ??=", `void M(string? a, string? b) { a ??= ""; Use(a); Use({|CS8604:b ?? Find()|}); _ = b ?? throw new(); Use(b); }`],
    ["is and as", `void M(object? o) { if (o is string) o.ToString(); if (o as string != null) o.ToString(); }`],
    ["HasValue", `int M(int? a, int? b) => a.HasValue ? a.Value : {|CS8629:b|}.Value;`],
    [
      "property patterns",
      `void M(Node? n) { if (n is { Next.Tag: not null }) Use(n.Next.Tag); if (n is (var tag, _)) Use({|CS8604:tag|}); }`,
    ],
    ["failed patterns", `void M(Node n) { if (n is { Name: "" } or { Tag: null }) return; Use(n.Tag); }`],
    ["list patterns", `void M(string?[] all) { if (all is [{ } first, .., var last]) { Use(first); Use({|CS8604:last|}); } }`],
    [
      "earlier arms",
      `int M(string? a, string? b) => (a, b) switch { (null, null) => 0, (null, _) => b.Length, (_, null) => a.Length, _ => a.Length + b.Length };`,
    ],
    ["earlier cases", `void M(object? o) { switch (o) { case null: {|CS8602:o|}.ToString(); break; default: o.ToString(); break; } }`],
  ])("%s", (_, members) => expectInClass(members));

  test("a switch expression has to handle null only where null may come", () => {
    expectInClass(`
      int A(string? s) => s {|CS8655:switch|} { string => 0 };
      int B(string? s, bool b) => s {|CS8847:switch|} { string => 0, null when b => 1 };
      int D(string s) => s switch { string => 0 };`);
  });
});

describe("state flows", () => {
  test.each([
    ["round a loop", `void M() { string? s = ""; while (true) { Use({|CS8604:s|}); s = Find(); } }`],
    ["back along a goto", `void M() { string? s = ""; again: Use({|CS8604:s|}); s = Find(); goto again; }`],
    ["from anywhere in a try", `void M() { string? s = ""; try { s = null; s = ""; } finally { Use({|CS8604:s|}); } Use(s); }`],
    [
      "with the members of an assigned value",
      `void M(Node a, Node b) { if (a.Tag == null) return; var c = a; a = b; Use(c.Tag); Use({|CS8604:a.Tag|}); }`,
    ],
    ["out of an object initializer", `void M() { var n = new Node { Next = new() { Tag = "" } }; Use(n.Next.Tag); }`],
    ["through tuples", `void M() { (string? A, string? B) t = ("", null); var (a, b) = t; Use(a); Use({|CS8604:b|}); Use(t.Item1); }`],
    ["into a default struct", `struct Pair { public string A; } void M() { Pair p = default; Use({|CS8604:p.A|}); }`],
    [
      "into a lambda where it is written",
      `void M(string? s) { if (s == null) return; Action a = () => Use(s); s = null; Action b = () => Use({|CS8604:s|}); }`,
    ],
    [
      "into a local function from its calls",
      `void M(string? s) { void A() => Use(s); void B() => Use({|CS8604:s|}); void Unused() => Use(s); if (s != null) A(); B(); }`,
    ],
    ["down static initializers", `static string a = {|CS8601:b|}; static string b = ""; static string? c = ""; static int d = c.Length;`],
    [
      "into an exchanged variable from its replacement alone",
      `object f = ""; void A(object v, object? old) => Interlocked.CompareExchange(ref f, v, old);
       void B(object? v, object old) => Interlocked.CompareExchange(ref {|CS8601:f|}, v, old);`,
    ],
    ["through an exchange with null", `string? f; int M() { Interlocked.CompareExchange(ref f, "", null); return f.Length; }`],
    [
      "into the source of a query only by a cast or a join",
      `object A(string[]? a) => from s in a group s by s; object B(string[]? a) => from string s in {|CS8604:a|} select s;
       object D(string[]? a, string[] b) => from s in b join t in {|CS8604:a|} on s equals t select t;`,
    ],
    ["not through a query", `IEnumerable<int> M(List<string?> all) => from s in all select s.Length;`],
  ])("%s", (_, members) => expectInClass(members));

  test("through a chain of any length", () => {
    expectInClass(`string M(string? s) => {|CS8602:s|}${".Trim()".repeat(2000)}${' + "x"'.repeat(5000)};`);
  });

  test("through a type that doubles twelve times, whose name is cut short", () => {
    const doublings = Array.from({ length: 12 }, (_, index) => `var v${index + 1} = (v${index}, v${index});`).join("");
    const [error] = diagnosticsOf(`var v0 = ""; ${doublings} int n = v12;`, { nullable: "enable" }).filter(
      ({ severity }) => severity === "error",
    );
    expect(error.message).toContain("...");
  });
});

describe("contexts", () => {
  test("directives turn annotations and warnings on and off", () => {
    expectNullable(
      `class C
      {
          string{|CS8632:?|} before;
      #nullable enable
          int A(string? s) => {|CS8602:s|}.Length;
      #nullable disable warnings
          int B(string? s) => s.Length;
      #nullable restore
          void D(string{|CS8632:?|} s) { }
      }`,
      { nullable: "disable" },
    );
  });

  test("what is declared where annotations are off takes and gives anything", () => {
    expectNullable(`
      #nullable disable
      class Old { public static string Text; public static List<string> All; }
      #nullable enable
      class New { void M() { _ = Old.Text.Length; Old.Text = null; List<string?> a = Old.All; List<string> b = Old.All; } }`);
  });

  test("the project's setting does not cover generated code", () => {
    const findings = diagnosticsOf(
      { "Form.g.cs": "class Form { public string Name = null; public string? Note; }" },
      { nullable: "enable" },
    );
    expect(findings.map(({ code }) => code).filter((code) => code.startsWith("CS86"))).toEqual(["CS8669"]);
  });
});

test("'this' is never null, an arm that tests for null expects it, and a static member starts as null", () => {
  expectDiagnostics(`
    #nullable enable
    class C {
      public static string Late;
      public static string Early = {|CS8601:Late|};
      static C() { Late = ""; }
      public string Name = "";
      string A() => this?.Name + this.Name;
      int B(string s) => s {|CS8655:switch|} { not null => 1 };
    }
  `);
});
