import { describe, expect, test } from "vitest";
import { after, expectAfter, idsAt, inMethod, offered } from "./support";

const actionAt = (id, program, options?) => offered(program, options).actions.find((action) => action.id === id);

describe("usings", () => {
  test("are sorted with their comments, and not across a directive", () => {
    const program =
      "// Licence\nusing $$X = System.Int32;\n// text\nusing System.Text; // why\nusing System;\n#if A\n#endif\nusing System.IO;\n";
    expect(after("sort-usings", program)).toBe(
      "// Licence\nusing System;\n// text\nusing System.Text; // why\nusing X = System.Int32;\n#if A\n#endif\nusing System.IO;\n",
    );
  });

  test("go unless code, a cref or a branch that is left out needs them", () => {
    const rest = '/// <see cref="Stream"/>\nclass C { object o = "".Any();\n#if OFF\nRegex r;\n#endif\n}';
    const kept = "using System.IO;\nusing System.Linq;\nusing System.Text.RegularExpressions;\nusing Unknown;\n";
    expect(after("remove-usings", `\uFEFFusing $$System;\nusing System.Text; // why\n${kept}${rest}`, { usings: [] })).toBe(
      `\uFEFF// why\n${kept}${rest}`,
    );
  });
});

describe("var", () => {
  test.each([
    ["$$List<int> a = new List<int>();", "var a = new List<int>();"],
    ["foreach ($$string a in args) { }", "foreach (var a in args) { }"],
  ])("%s", (explicit, implicit) => {
    expectAfter("use-var", explicit, implicit);
    expectAfter("use-explicit-type", implicit.replace("var", "$$$$var"), explicit.replace("$$", ""));
  });

  test.each([
    "$$long a = 1;",
    "$$List<int> a = new();",
    "$$int[] a = { 1 };",
    "$$Span<int> a = stackalloc int[1];",
    "$$(long, int) a = (1, 2);",
    "const $$int a = 1;",
  ])("is not offered for %s", (program) => expect(idsAt(program)).not.toContain("use-var"));

  test("an explicit type has its ? only where it needs one", () => {
    const options = { nullable: "enable" };
    expectAfter("use-explicit-type", '$$var s = "";', 'string s = "";', options);
    expectAfter("use-explicit-type", '$$var s = ""; s = null;', 'string? s = ""; s = null;', options);
    expect(idsAt("$$var a = new { N = 1 };")).not.toContain("use-explicit-type");
  });
});

describe("introduce local", () => {
  test.each([
    ["Console.Write([|args.Length|] + 1);", "var length = args.Length; Console.Write(length + 1);"],
    ["byte b = [|1 + 2|];", "const int value = 1 + 2; byte b = value;"],
    ["List<int> a = [|new()|];", "List<int> value = new(); List<int> a = value;"],
    ["if (true) Console.Write([|args[0]|]);", "if (true) { var value = args[0]; Console.Write(value); }"],
    ["Func<int, int> f = n => [|n * 2|] + 1;", "Func<int, int> f = n => { var value = n * 2; return value + 1; };"],
    ["var a = new { [|args.Length|] };", "var length = args.Length; var a = new { Length = length };"],
  ])("%s", (before, expected) => expectAfter("introduce-local", before, expected));

  test("gives a property a getter, and selects the name", () => {
    const program = "class C\n{\n  int P => [|GetHashCode()|] + 1; // one\n}";
    expect(after("introduce-local", program, { name: "hash" })).toBe(
      "class C\n{\n  int P\n  {\n    get\n    {\n      var hash = GetHashCode();\n      return hash + 1;\n    }\n  } // one\n}",
    );
    const { start, end } = actionAt("introduce-local", program).outcome.edits.focus;
    expect(after("introduce-local", program).slice(start - 4, end)).toBe("var hashCode");
  });

  test.each([
    "var b = args.Length > 0 && [|args[0]|] == null;",
    "while ([|args.Length|] > 0) { }",
    "if ([|args is [var first]|]) Console.Write(first);",
    "var n = args?[|.Length|];",
    'var n = (int.TryParse("", out var a), [|a + 1|]);',
    "var e = new List<int>().GetEnumerator(); [|e|].MoveNext();",
  ])("is not offered for %s", (program) => expect(idsAt(program)).not.toContain("introduce-local"));
});

describe("inline local", () => {
  test.each([
    ["var $$a = 1 + 2; var b = a * a;", "var b = (1 + 2) * (1 + 2);"],
    ["double a = 1; var b = $$a / 2;", "var b = (double)1 / 2;"],
    ["int[] $$a = { 1 }; var b = a.Length;", "var b = new int[] { 1 }.Length;"],
    ["var $$a = args.Length * 2; checked { _ = a; }", "checked { _ = unchecked(args.Length * 2); }"],
    ["List<int> $$a = new(); var b = a;", "var b = new List<int>();"],
    ["int x = 0, $$a = -1; var b = -a;", "int x = 0; var b = -(-1);"],
    ["var $$a = /* one */ 1; var b = new { a };", "/* one */ var b = new { a = 1 };"],
  ])("%s", (before, expected) => expectAfter("inline-local", before, expected));

  test.each([
    "var $$a = 1; a++;",
    "var x = 1; var $$a = x; x = 2; var b = a;",
    "var $$a = new List<int>(); a.Add(1); a.Clear();",
    "var $$a = Console.Read(); while (true) Console.Write(a);",
    "var x = 1; var $$a = x; Func<int, int> f = x => a;",
  ])("is not offered for %s", (program) => expect(idsAt(program)).not.toContain("inline-local"));

  test("says when the order of effects changes", () => {
    expect(actionAt("inline-local", "var $$a = Console.Read(); Console.Clear(); Console.Write(a);").offer.caution).toMatch(/later/);
    expect(actionAt("inline-local", "var $$a = Console.Read(); Console.Write(a);").offer.caution).toBeUndefined();
  });

  test.each([
    ["var $$a = Environment.TickCount; Func<int> f = () => a;", /each time/],
    ["var $$a = args[0]; while (true) args[0] += a;", /may have changed/],
  ])("has a caution for %s", (program, caution) => expect(actionAt("inline-local", program).offer.caution).toMatch(caution));

  test("is withheld when a constant would pick another overload", () => {
    const program = inMethod("int $$a = 1; F(a);", "void F(byte b) { } void F(long n) { }");
    expect(actionAt("inline-local", program).outcome).toMatch(/would mean the method 'C.F\(byte\)'/);
  });
});

describe("extract method", () => {
  test.each([
    ["int a = 1; var b = [|a * 2|];", "int a = 1; var b = N(a);", "static int N(int a) { return a * 2; }"],
    ["int a = 1; [|a++; M();|] a.ToString();", "int a = 1; N(ref a); a.ToString();", "void N(ref int a) { a++; M(); }"],
    [
      "int a = 1; Action f = () => a++; [|f(); _ = a;|]",
      "int a = 1; Action f = () => a++; N(ref a, f);",
      "static void N(ref int a, Action f) { f(); _ = a; }",
    ],
    ["[|M(); M()|];", "N();", "void N() { M(); M(); }"],
    ["int a; [|a = 1;|] a++;", "int a; N(out a); a++;", "static void N(out int a) { a = 1; }"],
    [
      "[|int a = 1; var b = a;|] b += a;",
      "(int a, int b) = N(); b += a;",
      "static (int a, int b) N() { int a = 1; var b = a; return (a, b); }",
    ],
    ["const int k = 2; [|byte b = k;|]", "const int k = 2; N();", "static void N() { const int k = 2; byte b = k; }"],
    ["if (GetHashCode() > 0) { [|M(); return;|] }", "if (GetHashCode() > 0) { N(); return; }", "void N() { M(); return; }"],
    [
      "var e = new List<int>().GetEnumerator(); [|e.MoveNext();|]",
      "var e = new List<int>().GetEnumerator(); N(ref e);",
      "static void N(ref List<int>.Enumerator e) { e.MoveNext(); }",
    ],
  ])("%s", (before, call, method) => expectAfter("extract-method", inMethod(before), inMethod(call, `private ${method} `), { name: "N" }));

  test("keeps type parameters, awaits and returns", () => {
    const head = "class C { async Task<T> M<T>(T t) where T : class {";
    expectAfter(
      "extract-method",
      `${head} [|await Task.Yield(); return t;|] } }`,
      `${head} return await NewMethod<T>(t); } private static async Task<T> NewMethod<T>(T t) where T : class { await Task.Yield(); return t; } }`,
    );
  });

  test("indents the code anew, but not the inside of a string", () => {
    expect(
      after(
        "extract-method",
        'class C {\r\n\tvoid M() {\r\n\t\t{\r\n\t\t\t[|M(); // again\r\n\t\t\t_ = @"a\r\n\t\t\tb";|]\r\n\t\t}\r\n\t}\r\n}',
      ),
    ).toBe(
      'class C {\r\n\tvoid M() {\r\n\t\t{\r\n\t\t\tNewMethod();\r\n\t\t}\r\n\t}\r\n\r\n\tprivate void NewMethod() {\r\n\t\tM(); // again\r\n\t\t_ = @"a\r\n\t\t\tb";\r\n\t}\r\n}',
    );
  });

  test("goes beside an extension block, and takes its receiver", () => {
    expectAfter(
      "extract-method",
      "static class E { extension<T>(T[] a) { public int N => [|a.Length|]; } }",
      "static class E { extension<T>(T[] a) { public int N => NewMethod<T>(a); } private static int NewMethod<T>(T[] a) { return a.Length; } }",
    );
  });

  test("says when a callee would be told another member's name", () => {
    const cautionAt = (call) =>
      actionAt("extract-method", inMethod(`[|${call}|]`, 'void Tell([System.Runtime.CompilerServices.CallerMemberName] string s = "") { }'))
        .offer.caution;
    expect([cautionAt("Tell();"), cautionAt('Tell("M");')]).toEqual([expect.stringContaining("CallerMemberName"), undefined]);
  });

  test("makes a local function of code that calls one, and keeps checked", () => {
    expectAfter("extract-method", inMethod("void L() { } [|L();|]"), inMethod("void L() { } N(); void N() { L(); }"), { name: "N" });
    expectAfter(
      "extract-method",
      inMethod("int a = 1; _ = checked([|a * a|] + 1);"),
      inMethod("int a = 1; _ = checked(N(a) + 1);", "private static int N(int a) { checked { return a * a; } } "),
      { name: "N" },
    );
  });

  test("makes a local function of top-level code", () => {
    expectAfter(
      "extract-method",
      "var a = 1; [|Console.Write(a);|]",
      "var a = 1; NewMethod(a); void NewMethod(int a) { Console.Write(a); }",
    );
  });

  test.each([
    "while (true) { [|break;|] }",
    "[|if (GetHashCode() > 0) return;|] M();",
    "try { } catch { [|throw;|] }",
    "var a = new { N = 1 }; [|a.ToString();|]",
    "int a = 1; [|Action f = () => a++;|]",
  ])("is not offered for %s", (statements) => expect(idsAt(inMethod(statements))).not.toContain("extract-method"));
});

describe("method to property", () => {
  test("keeps its attributes, and changes its callers", () => {
    expect(after("method-to-property", "class C { [Obsolete] int $$Size() { return 4; } int N => Size() + 1; }")).toBe(
      "class C { [Obsolete] int Size { get { return 4; } } int N => Size + 1; }",
    );
  });

  test("moves an attribute that is for methods to the getter", () => {
    expectAfter(
      "method-to-property",
      "class C { [Obsolete] [STAThread] int $$N() => 1; }",
      "class C { [Obsolete] int N { [STAThread] get => 1; } }",
    );
  });

  test("takes overrides, implementations and crefs along", () => {
    expectAfter(
      "method-to-property",
      'interface I { int N(); }\n/// <see cref="I.N()"/>\nclass C : I { public int $$N() => 1; void M(I i) { i?.N(); } }',
      'interface I { int N { get; } } /// <see cref="I.N"/> class C : I { public int N => 1; void M(I i) { _ = i?.N; } }',
    );
  });

  test("is not for a method with parameters, a library's, or one that is used as a delegate", () => {
    expect(idsAt("class C { IEnumerator<int> $$GetEnumerator() => null; }")).not.toContain("method-to-property");
    expect(idsAt("class C { int $$Size(int n) => n; }")).not.toContain("method-to-property");
    expect(idsAt("class C { public override int $$GetHashCode() => 1; }")).not.toContain("method-to-property");
    expect(actionAt("method-to-property", "class C { int $$N() => 1; Func<int> F => N; }").outcome).toMatch(/needed as a method/);
  });
});

describe("null propagation", () => {
  const members = "C a, B; int N; DateTime? d; Action h; ";
  test.each([
    ["_ = $$a != null && a.B != null;", "_ = a?.B != null;"],
    ["_ = N > 0 || a is null || $$a.B.B is null;", "_ = N > 0 || a?.B.B is null;"],
    ["int? n = $$a == null ? null : a.N;", "int? n = a?.N;"],
    ["int? n = $$d != null ? d.Value.Day : null;", "int? n = d?.Day;"],
    ["_ = $$a != null && a.N > 0;", "_ = a?.N > 0;"],
    ["_ = $$a != null ? a.N : -1;", "_ = a?.N ?? -1;"],
    ["$$if (h != null) { /* tell */ h(); }", "/* tell */ h?.Invoke();"],
  ])("%s", (before, expected) => expectAfter("use-null-propagation", inMethod(before, members), inMethod(expected, members)));

  test.each([
    "_ = $$a != null && a.B == null;",
    "_ = $$a != null && B.B != null;",
    "_ = $$a != null && a.N != 0;",
    "_ = $$a != null ? a.B : this;",
    "System.Linq.Expressions.Expression<Func<bool>> e = () => $$a != null && a.B != null;",
  ])("is not offered for %s", (statement) => expect(idsAt(inMethod(statement, members))).not.toContain("use-null-propagation"));
});

test("returning the sequence of an iterator is flagged as a change of behaviour", () => {
  const program = "class C { IEnumerable<int> Load() { $$foreach (var v in Load()) yield return v; } }";
  expect(actionAt("return-sequence", program).offer.caution).toMatch(/evaluated at the call/);
  expect(after("return-sequence", program)).toContain("{ return Load(); }");
});

describe("add attribute", () => {
  const twice = "namespace A { class NotNullAttribute : Attribute { } } namespace B { class NotNullAttribute : Attribute { } }";

  test("has one action for each namespace that declares it", () => {
    for (const namespace of ["A", "B"]) {
      const expected = `using ${namespace}; class C { void M([NotNull] string s) { } } ${twice}`;
      expectAfter(`add-attribute:${namespace}`, `class C { void M(string $$s) { } } ${twice}`, expected, { attribute: "NotNull" });
    }
  });

  test("goes on a line of its own, below the comment", () => {
    expect(after("add-attribute", "class C\n{\n    /// Old.\n    void $$M() { }\n}", { attribute: 'Obsolete("no")' })).toBe(
      'class C\n{\n    /// Old.\n    [Obsolete("no")]\n    void M() { }\n}',
    );
  });
});

describe("instrumenting", () => {
  const options = { probe: "Console.Write({index})" };

  test("each branch gets a probe, with its original range", () => {
    const program = "class C { int $$F(int n) { if (n < 0) return -1; else return 1; } }";
    expect(after("add-branch-probes", program, options)).toContain(
      "if (n < 0) { Console.Write(0); return -1; } else { Console.Write(1); return 1; }",
    );
    const { probes } = actionAt("add-branch-probes", program).outcome;
    expect(probes.map(({ start, end }) => program.replace("$$", "").slice(start, end))).toEqual(["return -1;", "return 1;"]);
  });

  test("each function in the selection logs its entry", () => {
    expectAfter(
      "add-entry-logging",
      "[|class C { int P => 1; void M() { M(); } }|]",
      'class C { int P { get { Console.Write("C.P"); return 1; } } void M() { Console.Write("C.M()"); M(); } }',
      { probe: "Console.Write({label})" },
    );
  });

  test("a guard gets past a method that is named like the exception", () => {
    expect(after("add-null-guards", "class C { void $$ArgumentNullException(string s) { } }")).toContain(
      "System.ArgumentNullException.ThrowIfNull(s)",
    );
  });

  test("the parameters that may not be null and are not tested get guards", () => {
    const head = "class C { void $$M(string a, string? b, int c, string d) {";
    expectAfter(
      "add-null-guards",
      `${head} _ = d ?? b; } }`,
      `${head.replace("$$", "")} ArgumentNullException.ThrowIfNull(a); _ = d ?? b; } }`,
      { nullable: "enable" },
    );
  });
});
