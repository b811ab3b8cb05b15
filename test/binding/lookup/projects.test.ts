import { expect, test } from "vitest";
import { Solution } from "../../../src/semantics/solution";
import { diagnosticsOf, expectDiagnostics, findingsIn, framework, symbolAt } from "../../support";

const messageOf = (program) => diagnosticsOf(program).find(({ severity }) => severity === "error")!.message;

test("a global using reaches every file", () => {
  expectDiagnostics({ "Usings.cs": "global using Text = System.Text;", "User.cs": "class User { Text.Encoding Pick() => null; }" });
});

test("a global using in the options that names nothing is an error of the project", () => {
  expectDiagnostics("class User { }", { usings: ["Nothing"], unlocated: ["CS0246"] });
});

test("a file type is seen in its own file alone, where it wins", () => {
  expectDiagnostics({
    "Shared.cs": "class Box { public int Shared => 1; } file class Secret { }",
    "Own.cs": "file class Box { public int Own => 1; } file class User { int Read(Box box, {|CS0246:Secret|} secret) => box.Own; }",
    "Other.cs": "class Other { int Read(Box box) => box.Shared; }",
  });
});

test("each part of a type has the usings of its own file", () => {
  expectDiagnostics({
    "A.cs": "using System.Text; partial class Box { StringBuilder A() => B(); }",
    "B.cs": "partial class Box { {|CS0246:StringBuilder|} B() => null; }",
  });
});

test("only one file has top-level statements", () => {
  expectDiagnostics({ "A.cs": "Console.WriteLine();", "B.cs": "{|CS8802:Console|}.WriteLine();" });
});

test("internals are seen by friends alone", () => {
  expectDiagnostics([
    { name: "Lib", files: { "Lib.cs": `[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Tests")] class Inner { }` } },
    { name: "Tests", files: { "Tests.cs": "class Test { Inner Make() => null; }" } },
    { name: "App", files: { "App.cs": "class App { {|CS0122:Inner|} Make() => null; }" } },
  ]);
});

test("a type that two references define is ambiguous", () => {
  expectDiagnostics([
    { name: "One", files: { "One.cs": "public class Box { }" } },
    { name: "Two", files: { "Two.cs": "public class Box { }" }, references: [] },
    { name: "App", files: { "App.cs": "class App { {|CS0433:Box|} Make() => null; }" } },
  ]);
});

test("a reference with an alias is reached through extern alias alone", () => {
  const project = (name, text, projects) => ({
    name,
    documents: [{ path: `${name}.cs`, text }],
    assemblies: [{ assembly: framework.coreAssembly }],
    projects,
    options: {},
  });
  const solution = new Solution([
    project("Lib", "public class Box { }", []),
    project("App", "extern alias Old; extern alias New; class App { Old::Box A() => null; Box B() => null; }", [
      { project: "Lib", aliases: ["Old"] },
    ]),
  ]);
  const errors = findingsIn(solution).filter(({ severity }) => severity === "error");
  expect(errors.map(({ code }) => code)).toEqual(["CS0430", "CS0246"]);
});

test.each([
  ["a similar name", "class Box { int count = 1; int Read() => coumt; }", "Did you mean 'count'?"],
  ["a similar member", "class Box { int Read(string text) => text.Lenght; }", "Did you mean 'Length'?"],
  ["the using of a type", "class Box { StringBuilder Make() => null; }", "Add 'using System.Text;'"],
  ["the using of an extension", "class Box { object Freeze(int[] items) => items.ToFrozenSet(); }", "using System.Collections.Frozen;"],
])("a missing name comes with %s", (_, program, advice) => {
  expect(messageOf(program)).toContain(advice);
});

test("a missing type comes with the project that declares it", () => {
  const program = [
    { name: "Store", files: { "Store.cs": "public class Basket { }" } },
    { name: "App", files: { "App.cs": "class App { Basket Make() => null; }" }, references: [] },
  ];
  expect(messageOf(program)).toContain("The project 'Store' declares it");
});

test.each([
  ["Box{U}.$$Put(U)", "M:Box`1.Put(`0)"],
  ["$$Put(int, ref T)", "M:Box`1.Put(System.Int32,`0@)"],
  ["List{U}.$$ConvertAll{V}(Converter{U, V})", "M:System.Collections.Generic.List`1.ConvertAll``1(System.Converter{`0,``0})"],
  ["Box{U}.$$Box()", "M:Box`1.#ctor"],
])("the cref %s binds", (cref, id) => {
  expect(symbolAt(`/// <see cref="${cref}"/>\nclass Box<T> { void Put(T item) { } void Put(int at, ref T item) { } }`).id).toBe(id);
});

test("a signature needs the projects that its types come from, even that of an overload which loses", () => {
  const middle = "public class Sink { public Sink() { } public Sink(int n) { } public Sink(Pear pear) { } public Pear Ripe => null; }";
  const app = "class App { object A() => new Sink(); object B() => new {|CS0012:Sink|}(1); object C(Sink sink) => sink.{|CS0012:Ripe|}; }";
  expectDiagnostics([
    { name: "Pears", files: { "Pear.cs": "public class Pear { }" } },
    { name: "Middle", files: { "Sink.cs": middle } },
    { name: "App", files: { "App.cs": app }, references: ["Middle"] },
  ]);
});
