/** Where each rule stops: code beside its example that it must leave alone, and the other forms that it finds. */

import { describe, expect, test } from "vitest";
import { expectReports, openWithRule } from "./support";

test.each([
  ["IDE0004", "int a = 1; double half = (double)a / 2; object o = (long)a; Console.Write((long)a); long sum = [|(long)|]a + 1L;"],
  ["IDE0005", "using System.Text;\n[|using System.Xml;|]\nclass C { StringBuilder text; }"],
  [
    "IDE0011",
    "if (args == null) { } else if (args.Length > 0) { } [|else|] return; using (var a = Console.In) using (var b = Console.In) { }",
  ],
  ["IDE0016", "class C { string s; void M(string p) { if (p == null) throw new Exception(); Console.Write(p); s = p; } }"],
  ["IDE0017", "var a = new UriBuilder(); a.Port = a.Port + 1;"],
  [
    "IDE0018",
    "int a; if (args.Length > 0) { int.TryParse(args[0], out a); } a = 2; int b = 1; if (a > 0 && int.TryParse(args[0], out b)) { } Console.Write(b);",
  ],
  ["IDE0019", "void M(object o) { var s = o as string; if (s != null) { } Console.Write(s); }"],
  [
    "IDE0028",
    "var a = new List<int>(); Queue<int> q = new Queue<int>(); List<int> c = new List<int>(9); ISet<int> s = new HashSet<int>();",
  ],
  ["IDE0031", "void M(string s, int[] a) { int? n = s == null ? null : (int?)s.Length; [|if|] (a != null) a[0] = 1; }"],
  ["IDE0032", "class C { int a, b; public virtual int A => a; public int B => b; void M() => Interlocked.Increment(ref b); }"],
  ["IDE0034", "var a = default(int); object o = default(int); Console.Write(default(int)); int b = [|default(int)|];"],
  ["IDE0040", "interface [|I|] { void M(); } public class C : I { static C() { } void I.M() { } }"],
  [
    "IDE0044",
    "class C { int a, b, c; const string N = null; List<int>.Enumerator e; C() { Action f = () => a = 1; } void M(C o) { b++; int.TryParse(N, out o.c); } }",
  ],
  ["IDE0051", "class C { C() { } int a; string N => nameof(a); public string M() => N; void OnClick(object s, EventArgs e) { } }"],
  ["IDE0052", "class C { int a; public int M() => a++; }"],
  ["IDE0054", "int[] a = [1]; int i = 0; a[i++] = a[i++] + 1; i = 1 - i;"],
  [
    "IDE0059",
    "int M(bool b) { int a = 0; for (int i = 0; i < 3; i++) { if (b) Console.Write(a); a = i; } int c = 0; try { c = M(b); } catch { } return c; }",
  ],
  [
    "IDE0060",
    "class C : IComparable { public int CompareTo(object o) => 0; static int F(int x) => 0; public Func<int, int> G(int _) => F; }",
  ],
  ["IDE0062", "class C { int f; int M(int a) { return A() + B(); int A() => a; int B() => f; } }"],
  ["IDE0063", 'using (var a = File.OpenRead("a")) { } Console.Write(1);'],
  ["IDE0066", "int M(int a) { int b = 0; switch (a) { case 1: b = 1; break; } return b; }"],
  ["IDE0090", "var a = new Random(); object b = new Random(); List<Random> c = new() { }; var d = new List<Random> { [|new|] Random() };"],
  ["IDE0290", "class A { int a; public A(int x) { a = x; Console.Write(a); } } class B { public B(int x) { } public B(string s) { } }"],
  ["IDE0300", "var a = new[] { 1 }; object b = new[] { 1 }; Console.Write(new[] { 1 }.Length); int[] c = [|{|] 1 };"],
  ["IDE0305", "var a = args.ToList(); object b = args.ToList(); List<string> c = args?.Skip(1).ToList();"],
  ["CA1068", "class C { void A(CancellationToken t, out int a) => a = 0; void B(CancellationToken t, int b = 0) { } }"],
  [
    "CA1510",
    'void M(string s, int? n) { if (s == null) throw new ArgumentNullException("s", "why"); if (n == null) throw new ArgumentNullException("n"); }',
  ],
  [
    "CA1816",
    "public sealed class A : IDisposable { public void Dispose() { } } public class B : IDisposable { public void Dispose() => GC.SuppressFinalize(this); }",
  ],
  [
    "CA1822",
    "class C(int seed) { int A() => seed; int B() => 1; public Func<int> F() => B; public virtual int V() => 1; int N() => throw new NotImplementedException(); }",
  ],
  ["CA1852", "class A { } class [|B|] : A { } public class C { } static class D { }"],
  [
    "CA1854",
    "void M(Dictionary<int, int> d, int k) { if (d.ContainsKey(k)) { k++; Console.Write(d[k]); } if (!d.ContainsKey(k)) Console.Write(d[k]); }",
  ],
  ["CA2016", "class C { Task M(int a) => null; Task M(int a, CancellationToken t) => M(a); Task N(CancellationToken t) => [|M|](1); }"],
  [
    "CA1829",
    "bool M<T>(T a, System.Collections.Concurrent.ConcurrentBag<int> b, int[] c) where T : IList<int> => a.Count() > 1 || b.Count() > 0 || [|c.Count()|] > 0;",
  ],
  ["CA1827", "System.Linq.Expressions.Expression<Func<IEnumerable<int>, bool>> e = items => items.Count() > 0;"],
  ["CA1822", "class C { string A() => nameof(C); string [|B|](int b) => nameof(b); } public class G<T> { public void D() { } }"],
  ["CA2208", 'class C { int P => throw new ArgumentOutOfRangeException("Other"); }'],
  ["IDE0032", "struct S { int a; public int A => a; public S(int a) { this.a = a; } }"],
  ["IDE0052", "class C { object a = new(); public int P { get { Span<int> s = stackalloc int[1]; return s[0]; } } }"],
  [
    "IDE0300",
    "ReadOnlySpan<int> A(int a) => new[] { a }; ReadOnlySpan<int> B() => [|new|][] { 1 }; var c = new List<int[]> { new[] { 1 } };",
  ],
  [
    "IDE0305",
    "int[] A(Span<int> a) => a.ToArray(); int[] B(int[] b) => b.AsParallel().ToArray(); int[] C(List<int> c) => c.[|ToArray|]();",
  ],
  [
    "IDE0062",
    "class C { int M() { return A() + B(); int A() => 1; int B() => 2; } int N() { return A() + B(); int [|A|]() => 1; static int B() => 2; } }",
  ],
  ["CA1854", "void M(Dictionary<int, int> d, int k) { if (!d.ContainsKey(k)) d.Add(k, 1); Console.Write(d[k]); }"],
  ["IDE0300", "void M<T>(IEnumerable<T> items) { } M(new Random[] { new() });"],
  ["CA1860", "bool M(IList<int> a, ICollection<int> b, int[] c) => a.Any() || [|b.Any()|] || [|c.Any()|];"],
  ["CA2012", "async Task M(Stream s) { await s.DisposeAsync(); var v = [|s.DisposeAsync()|]; await v; await v; [|s.DisposeAsync()|]; }"],
  ["CA2016", "async Task M(CancellationToken t) { await Task.Delay(1, CancellationToken.None); await Task.Run(() => Task.Delay(1), t); }"],
  ["CA2200", "try { } catch (Exception e) { e = new Exception(); throw e; }"],
])("%s stops where it should", (code, program) => expectReports(code, program));

describe("options", () => {
  test("naming rules apply from the most specific down", () => {
    const rule = (name, symbols, style) =>
      [`rule.${name}.symbols = ${name}`, `rule.${name}.style = ${name}`, `rule.${name}.severity = warning`]
        .concat(
          symbols.map((each) => `symbols.${name}.${each}`),
          style.map((each) => `style.${name}.${each}`),
        )
        .map((line) => `dotnet_naming_${line}\n`)
        .join("");
    const config =
      rule(
        "fields",
        ["applicable_kinds = field", "applicable_accessibilities = private"],
        ["capitalization = camel_case", "required_prefix = _"],
      ) +
      rule(
        "constants",
        ["applicable_kinds = field, local", "required_modifiers = const"],
        ["capitalization = all_upper", "word_separator = _"],
      );
    expectReports("IDE1006", "class c { int _a, [|b|], [|_C|]; public int D; const int E_F = 1; void M() { const int [|g|] = 1; } }", {
      config,
    });
  });

  test("api_surface and the language version narrow a rule", () => {
    const config = "dotnet_code_quality.CA1822.api_surface = private, internal";
    expectReports("CA1822", "public class C { public int A() => 1; internal int [|B|]() => 1; }", { config });
    expectReports("IDE0090", "class C { Random r = new Random(); }", { languageVersion: "8.0", usings: ["System"] });
  });
});

describe("across bodies", () => {
  test("a use in another part of the type counts, and an edit there is seen", () => {
    const { solution, edit } = openWithRule("IDE0051", {
      "A.cs": "partial class C { void A() { } }",
      "B.cs": "partial class C { public void B() { A(); } }",
    });
    const codes = () =>
      solution
        .document("A.cs")
        .compilation.check(solution.document("A.cs").tree)
        .findings.map(({ code }) => code);
    expect(codes()).toEqual([]);
    edit("B.cs", (text) => text.replace("A();", ""));
    expect(codes()).toEqual(["IDE0051"]);
  });

  test("rules are silent about what an unknown type touches", () => {
    const holes = { types: true };
    const program =
      "class C : Widget { int a; public int Draw(Pen pen, int size) { pen.Use(a); Paint(Helper); return 1; } void Helper(int x) { } }";
    for (const code of ["IDE0044", "IDE0051", "IDE0060", "CA1822"]) expectReports(code, program, { holes });
  });
});
