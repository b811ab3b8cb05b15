import { describe, expect, test } from "vitest";
import { fixEverywhere } from "../../../src/ide/actions/fix-all";
import { expectDiagnostics, open } from "../../support";
import { after, expectAfter, idsAt, inMethod, offered, textsAfter } from "./support";

const THROW = "throw new NotImplementedException();";

describe("a name that is not found", () => {
  test("gets a using for each candidate, or a qualifier", () => {
    const program = "namespace A { class Pen { } } namespace B { class Pen { } } class C { $$Pen pen; }";
    expect(idsAt(program)).toEqual(expect.arrayContaining(["add-using:A", "add-using:B", "qualify:A", "qualify:B"]));
    expect(offered(program).actions.some(({ isPreferred }) => isPreferred)).toBe(false);
    expect(after("qualify:B", program)).toContain("{ B.Pen pen; }");
  });

  test("the one using that fits is preferred, and keeps the byte order mark and the line ends", () => {
    const program = "\uFEFFclass C\r\n{\r\n    $$StringBuilder text;\r\n}\r\n";
    expect(offered(program).actions[0]).toMatchObject({ id: "add-using:System.Text", isPreferred: true });
    expect(after("add-using:System.Text", program)).toBe(
      "\uFEFFusing System.Text;\r\n\r\nclass C\r\n{\r\n    StringBuilder text;\r\n}\r\n",
    );
  });

  test.each([
    ["var n = args.$$Count(a => true);", "System.Linq"],
    [
      "foreach (var n in $$1..2) { } namespace N { static class E { public static CharEnumerator GetEnumerator(this Range r) => null; } }",
      "N",
    ],
    [
      "var (a, b) = $$1..2; namespace N { static class E { public static void Deconstruct(this Range r, out int a, out int b) => a = b = 0; } }",
      "N",
    ],
    ["var q = from a in $$args select a;", "System.Linq"],
    ['[$$Conditional("X")] static void F() { }', "System.Diagnostics"],
    ["$$StringBuilder text = new(); text.App", "System.Text"],
  ])("%s needs %s", (program, namespace) => {
    expect(idsAt(program, { usings: ["System"] })).toContain(`add-using:${namespace}`);
  });

  test("a using that would make another name ambiguous is not offered", () => {
    const ids = idsAt("using A; namespace A { class Ink { } } namespace B { class Ink { } class Pen { } } class C { $$Pen pen; Ink ink; }");
    expect(ids).toContain("qualify:B");
    expect(ids).not.toContain("add-using:B");
  });

  test("a project that declares it is referenced, unless that makes a cycle", () => {
    const store = { name: "Store", files: { "Store.cs": "namespace Shop.Data { public class Row { } }" } };
    const app = (text) => ({ name: "App", files: text, references: [] });
    expect(offered([store, app("using $$Shop.Data;")]).actions[0].outcome.addedReference).toEqual({ to: "App", project: "Store" });
    expect(after("add-project-reference:Store", [store, app("class C { $$Row row; }")])["Program.cs"]).toContain("using Shop.Data;");
    expect(idsAt([app("using $$Shop.Data;"), store])).not.toContain("add-project-reference:Store");
  });

  test("a slip is mended", () => {
    expectAfter("fix-spelling:WriteLine", "Console.$$WriteLien();", "Console.WriteLine();");
    expectAfter("fix-spelling:total", "var total = 1; $$totl++;", "var total = 1; total++;");
    expectAfter("fix-spelling:Obsolete", "[$$Obsolet] class C { }", "[Obsolete] class C { }");
  });

  test("a slip in a keyword is mended", () => {
    expectAfter("fix-spelling:nameof", "string s = $$nameoff(args);", "string s = nameof(args);");
    expectAfter("fix-spelling:typeof", "var t = $$typof(Console);", "var t = typeof(Console);");
    expectAfter("fix-spelling:string", '$$strng s = "";', 'string s = "";');
  });
});

describe("implementing", () => {
  test("lays members out as the file does", () => {
    expect(after("implement-interface", "class C : $$IDisposable {\n\tint n; // count\n}\n")).toBe(
      `class C : IDisposable {\n\tint n; // count\n\n\tpublic void Dispose() {\n\t\t${THROW}\n\t}\n}\n`,
    );
  });

  test("a member whose name is taken is explicit", () => {
    expectAfter(
      "implement-interface",
      "record C : $$IEnumerable<int>;",
      `record C : IEnumerable<int> { public IEnumerator<int> GetEnumerator() { ${THROW} }
        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() { ${THROW} } }`,
    );
  });

  test.each(["implement-interface", "implement-interface:explicit"])("%s covers every kind of member", (id) => {
    const program = `interface I<S> where S : I<S> { event Action On; int P { get; init; } ref int this[in long n] { get; }
      T? F<T, U>(U? u, int n = 1, params T[] rest) where T : class, IDisposable, new(); void D() { }
      static abstract S operator +(S a, S b); static abstract explicit operator int(S s); }
      class C : $$I<C> { }`;
    expectDiagnostics(after(id, program, { nullable: "enable" }), { nullable: "enable" });
    expectDiagnostics(after(id, "struct N : $$System.Numerics.INumber<N> { }"));
  });

  test("an abstract class", () => {
    expectAfter(
      "implement-abstract-class",
      "abstract class A<T> { public abstract T P { get; protected set; } protected abstract void F(T t); } class $$B : A<int> { }",
      `abstract class A<T> { public abstract T P { get; protected set; } protected abstract void F(T t); }
      class B : A<int> { public override int P { get => ${THROW} protected set => ${THROW} } protected override void F(int t) { ${THROW} } }`,
    );
  });
});

describe("generating", () => {
  test.each([
    [
      "method",
      'int size = 1; bool b = $$Fits(size, name: "a", out long rest);',
      `private bool Fits(int size, string name, out long rest) { ${THROW} }`,
    ],
    ["method", "$$Run();", `private void Run() { ${THROW} }`],
    ["method", "C.$$Run();", `private static void Run() { ${THROW} }`],
    ["method", "var made = $$Make(); made.Run();", `private dynamic Make() { ${THROW} }`],
    ["method", "Console.CancelKeyPress += $$Stop;", `private void Stop(object sender, ConsoleCancelEventArgs e) { ${THROW} }`],
    ["method", '_ = "".Select($$Code);', `private object Code(char arg) { ${THROW} }`],
    ["property", "$$Size = 1.5;", "private double Size { get; set; }"],
    ["field", "string s = this.$$name;", "private string name;"],
  ])("a %s from %s", (kind, use, member) => {
    expectAfter(`generate-member:${kind}`, inMethod(use), inMethod(use.replace("$$", ""), `${member} `));
  });

  test("a member of a type in another file", () => {
    const texts = after("generate-member:method", { "Pen.cs": "class Pen\n{\n}\n", "A.cs": "await new Pen().$$Draw(2);" });
    expect(texts["Pen.cs"]).toBe(`class Pen\n{\n    public Task Draw(int value)\n    {\n        ${THROW}\n    }\n}\n`);
  });

  test("a local, an enum member, a constructor and a class", () => {
    expectAfter("generate-member:local", "$$n = 1;", "var n = 1;");
    expectAfter("generate-member:enum-member", "var f = F.$$B; enum F { A }", "var f = F.B; enum F { A, B }");
    expectAfter(
      "generate-constructor:constructor",
      "new $$P(args); class P { }",
      `new P(args); class P { public P(string[] args) { ${THROW} } }`,
    );
    expectAfter("generate-type", "class C { $$Box<int> box; }", "class C { Box<int> box; } internal class Box<T> { }");
  });

  test("a class has what its creation needs", () => {
    const use = 'throw new Jam(args.Length) { Tray = "a" };';
    expectAfter(
      "generate-type",
      use.replace("Jam", () => "$$Jam"),
      `${use} internal class Jam : Exception { public Jam(int length) { ${THROW} } public string Tray { get; set; } }`,
    );
  });
});

test("a cast goes around what it has to", () => {
  expectAfter("add-cast:int", "long a = 1; int b = $$a + 1;", "long a = 1; int b = (int)(a + 1);");
  expectAfter("add-cast:string", "object o = 1; Path.Exists($$o);", "object o = 1; Path.Exists((string)o);");
  expect(idsAt('int b = $$"a";')).not.toContain("add-cast:int");
});

describe("await and async", () => {
  const load = "Task<string> Load() => null; ";
  test.each([
    ["string s = $$Load();", "string s = await Load();"],
    ["var n = Load().$$Length;", "var n = (await Load()).Length;"],
    ["$$Load();", "await Load();"],
  ])("%s", (before, expected) => {
    expectAfter("add-await", `class C { ${load} async Task M() { ${before} } }`, `class C { ${load} async Task M() { ${expected} } }`);
  });

  test("a method returns a task, which its callers await", () => {
    expectAfter(
      "make-async",
      "class C { public int A() => $$await Task.FromResult(1); async Task<int> B() => A() + 1; }",
      "class C { public async Task<int> A() => await Task.FromResult(1); async Task<int> B() => await A() + 1; }",
    );
    expectAfter("make-async", "Action a = () => { $$await Task.Delay(1); };", "Action a = async () => { await Task.Delay(1); };");
  });

  test("an iterator becomes an async stream", () => {
    expectAfter(
      "make-async",
      "class C { IEnumerable<int> A() { yield return $$await Task.FromResult(1); } }",
      "class C { async IAsyncEnumerable<int> A() { yield return await Task.FromResult(1); } }",
    );
  });

  test("not when a caller would break", () => {
    expect(idsAt("class C { int A() => $$await Task.FromResult(1); int B() => A() + 1; }")).not.toContain("make-async");
  });
});

test("proposed syntax is rewritten", () => {
  expectDiagnostics(after("lower-proposal", 'int n = $$try int.Parse("a") catch FormatException ?? 0;'));
});

test("a rule's fix is offered", () => {
  const options = { rules: [{ use: "redundant-this" }] };
  expectAfter("rule:DX2002", "class C { int w; int G() => $$this.w; }", "class C { int w; int G() => w; }", options);
});

describe("fix-all", () => {
  function fixAll(id, program, options?) {
    const { solution, files } = open(program, options);
    const { edits, fixed, skipped } = fixEverywhere(id, solution.documents, []);
    return { texts: textsAfter(files, edits), fixed, skipped };
  }

  test("adds a using once to each file that needs it", () => {
    expect(
      fixAll("add-using:System.Text", { "A.cs": "class A { StringBuilder a; Rune b; Regex c; }", "B.cs": "class B { Rune a; }" }),
    ).toEqual({
      texts: {
        "A.cs": "using System.Text;\n\nclass A { StringBuilder a; Rune b; Regex c; }",
        "B.cs": "using System.Text;\n\nclass B { Rune a; }",
      },
      fixed: 3,
      skipped: 0,
    });
  });

  test("passes over the places where an error would come", () => {
    const program = "class C { void A() { await Task.Delay(1); } int B() => await Task.FromResult(1); int D() => B(); }";
    const { texts, fixed, skipped } = fixAll("make-async", program);
    expect([fixed, skipped]).toEqual([1, 1]);
    expect(texts["Program.cs"]).toBe(program.replace("void A", "async Task A"));
  });

  test("does a refactoring at each place", () => {
    expect(fixAll("use-var", 'int a = 1; long b = 1; string c = "";').texts["Program.cs"]).toBe('var a = 1; long b = 1; var c = "";');
  });
});
