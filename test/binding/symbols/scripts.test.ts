import { describe, expect, test } from "vitest";
import { complete, diagnosticsOf, expectDiagnostics, expectReferences, symbolAt } from "../../support";

const script = (text) => ({ "main.csx": text });

describe("a script", () => {
  test("mixes members, types and statements, and may end in an expression", () => {
    const text = "int Next() => ++count; var count = 0; class Dice { } await Task.Yield(); Next() $$* 1.5m";
    expectDiagnostics(script(text));
    expect(symbolAt(script(text)).type).toBe("decimal");
  });

  test("keeps the variables that its expressions declare as fields", () => {
    expectDiagnostics(
      script(`var (a, b) = (1, "b"); if (!int.TryParse(b, out var n)) return; var sum = a + n; int Read() => n + b.Length;`),
    );
    expectReferences(script(`int.TryParse("1", out var $$n); var twice = [|n|] * 2; int Read() => [|n|];`));
  });

  test("declares each name once, and infers none from itself", () => {
    expectDiagnostics(script(`int size = 1; var ok = int.TryParse("", out var {|CS0102:size|}); var {|CS7019:loop|} = loop + 1;`));
  });

  test("sees the regular files of its project", () => {
    expectDiagnostics({ "Tools.cs": "static class Tools { public static int One => 1; }", "main.csx": "Tools.One + 1" });
  });
});

describe("#load", () => {
  test("takes a path from the script's own folder, and counts a file once", () => {
    expectDiagnostics({
      "lib/math.csx": "int Triple(int n) => n * 3; static int Half(this int n) => n / 2;",
      "lib/text.csx": `#load "math.csx"\nstring Triple(string text) => text + Triple(1);`,
      "app/main.csx": `#load "../lib/math.csx"\n#load "..\\lib\\text.csx"\nTriple("") + Triple(2).Half()`,
    });
  });

  test("may go in a circle", () => {
    expectDiagnostics({ "a.csx": `#load "b.csx"\nint A() => B();`, "b.csx": `#load "a.csx"\nint B() => A();` });
  });

  test("is the only way to another script, which must exist", () => {
    expectDiagnostics({ "spare.csx": "int Spare() => 1;", "main.csx": `#load {|CS1504:"absent.csx"|}\n{|CS0103:Spare|}()` });
  });

  test("brings in types that a using can name", () => {
    expectDiagnostics({
      "log.csx": "static class Log { public static void Note() { } }",
      "main.csx": `#load "log.csx"\nusing static Log;\nNote();`,
    });
  });

  test("brings in names that the loader cannot declare again", () => {
    expectDiagnostics({
      "lib.csx": "int size; void Draw() { }",
      "main.csx": `#load "lib.csx"\nint {|CS0102:size|}; void {|CS0111:Draw|}() { }`,
    });
  });

  test("is crossed by references", () => {
    expectReferences({ "lib.csx": "int $$One() => 1;", "main.csx": `#load "lib.csx"\n[|One|]()`, "other.csx": "int One() => 2; One()" });
  });
});

test("#r names an assembly of the framework or a reference of the project", () => {
  const text = `#r "System.Net.Http"\n#r "bin/Host.dll"\n{|CS0006:#r "bin/Absent.dll"|}\n`;
  expectDiagnostics([
    { name: "Host", files: "" },
    { name: "Scripts", files: script(text) },
  ]);
});

describe("scriptScope", () => {
  test("shared lets scripts call each other", () => {
    expectDiagnostics({ "a.csx": "int A() => B(); int size;", "b.csx": "int B() => A(); int {|CS0102:size|};" }, { scriptScope: "shared" });
  });

  test("chain lets a submission use and hide what came before, usings included", () => {
    const cells = {
      "1.csx": "using System.Text; var x = 1; int F() => 1; int F(int n) => n; var early = {|CS0103:late|};",
      "2.csx": `var x = "now text"; string F() => x; var late = new StringBuilder();`,
      "3.csx": "x.Length + F().Length + F(1) + late.Length",
    };
    expectDiagnostics(cells, { scriptScope: "chain" });
  });
});

describe("globals", () => {
  const host = { name: "Host", files: { "Host.cs": "namespace Game; public class Globals { public int Level; internal int Wiring; }" } };

  test("come from a type, but not into the script's classes", () => {
    const files = script("var next = Level + {|CS0122:Wiring|}; class Gauge { int Read() => {|CS0120:Level|}; }");
    expectDiagnostics([host, { name: "Scripts", files, options: { globalsType: "Game.Globals" } }]);
  });

  test("come from a map of names to types", () => {
    const options = { globals: { prices: "List<decimal>", at: "(int Row, int Column)" } };
    expect(symbolAt(script("prices.Sum() $$* at.Row"), options).type).toBe("decimal");
    expect(complete(script("var x = $$"), options)).toEqual(expect.arrayContaining(["prices", "at"]));
  });

  test("that cannot be bound are errors of the project, which name the option", () => {
    const findings = diagnosticsOf(script("order.Total"), { globalsType: "Absent", globals: { order: "Order", bad: "int; class" } });
    expect(findings.map(({ code }) => code)).toEqual(["DX0103", "DX0104", "DX0104"]);
    expect(findings[1].message).toContain("'globals.order'");
  });
});

describe("returnType", () => {
  test.each([
    "1 > 2",
    "if (DateTime.Now.Hour > 12) return true; else throw new Exception();",
    `{|CS0029:"yes"|}`,
    "if (DateTime.Now.Hour > 12) return true{|DX0102:;|}",
    "var done = true;{|DX0102:|}",
    "{|CS0126:return|};",
  ])("checks %s", (text) => {
    expectDiagnostics(script(text), { returnType: "bool" });
  });

  test("asks nothing of a script that another loads", () => {
    expectDiagnostics({ "lib.csx": "bool Ready() => true;", "main.csx": `#load "lib.csx"\nReady()` }, { returnType: "bool" });
  });
});

describe("allow and deny", () => {
  test("deny covers a namespace, a type or a member, with one error for each use", () => {
    const text = `{|DX0101:File|}.Delete("a"); {|DX0101:Environment.Exit(1)|}; var line = Environment.NewLine + Path.Combine("a", "b");`;
    expectDiagnostics(script(text), { deny: ["System.IO", "System.Environment.Exit"], allow: ["System", "System.IO.Path"] });
  });

  test("allow leaves the language's own types, the script's and the globals", () => {
    const text = `record Box(int Size); var size = Math.Abs(new Box(level).Size) + "text".Length; {|DX0101:Console|}.WriteLine(size);`;
    expectDiagnostics(script(text), { allow: ["System.Math"], globals: { level: "int" } });
  });

  test("a denied type is denied where it goes unnamed", () => {
    expectDiagnostics(script(`var name = {|DX0101:"".GetType().Assembly.FullName|};`), { deny: ["System.Reflection.Assembly"] });
  });

  test("what is denied is not offered", () => {
    const options = { deny: ["System.IO", "System.Environment.Exit"] };
    expect(complete(script("Environment.$$"), options)).not.toContain("Exit");
    expect(complete(script("System.$$"), options)).not.toContain("IO");
    expect(complete(script("var x = Fil$$"), { ...options, includeUnimported: true })).not.toContain("File");
  });

  test("regular files are not limited", () => {
    expectDiagnostics(`class Host { void Clean() => File.Delete("a"); }`, { deny: ["System.IO"] });
  });
});
