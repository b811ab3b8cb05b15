/** Finding symbols, facts about them, and the calls between them. */

import { describe, expect, test } from "vitest";
import { createSolution, lookupMetadataName, membersOf } from "../../library";
import { bytesOf } from "../metadata/fixtures";
import { project } from "../routes/client";
import { sharedServer } from "../routes/server";

const server = sharedServer();
const path = "A.cs";
const idsOf = ({ symbols }) => symbols.map(({ id }) => id);
const library = (name, text) => project({ [`${name}.cs`]: text }, { name });
const ask = async (text, query, request) => (await server.client.create({ [path]: text })).ask(query, request);
const at = (text, word) => ({ path, position: { offset: text.lastIndexOf(word) } });

describe("lookup", () => {
  async function lookUp(metadataName, own, x, y, yAliases?) {
    const app = project({ [path]: own }, { references: [{ project: "X" }, { project: "Y", aliases: yAliases }] });
    const workspace = await server.client.create([library("X", x), library("Y", y), app]);
    const { status, symbols } = await workspace.ask("lookup", { metadataName, project: "App" });
    return [status, ...symbols.map(({ assembly }) => assembly)];
  }

  test("the project's own type wins, and two in references are ambiguous whatever their accessibility", async () => {
    const [open, hidden] = ["namespace N { public class T { } }", "namespace N { class T { } }"];
    expect(await lookUp("N.T", "", open, hidden)).toEqual(["ambiguous", "X", "Y"]);
    expect(await lookUp("N.T", hidden, open, hidden)).toEqual(["found", "App"]);
  });

  test("the core library comes before other references", async () => {
    expect(await lookUp("System.String", "", "namespace System { public class String { } }", "")).toEqual(["found", "System.Runtime"]);
  });

  test("each level of nesting must be unique, and an extern alias hides a reference", async () => {
    const [x, y] = ["public class Outer { public class Inner { } }", "public class Outer { }"];
    expect(await lookUp("Outer+Inner", "", x, y)).toEqual(["ambiguous", "X", "Y"]);
    expect(await lookUp("Outer+Inner", "", x, y, ["Other"])).toEqual(["found", "X"]);
  });

  test("a name in C#'s form gets a suggestion", async () => {
    const text = "namespace Z { class Bag<T> { class Slot { } } }";
    expect(await ask(text, "lookup", { metadataName: "Z.Bag`1+Slot" })).toMatchObject({ status: "found" });
    expect(await ask(text, "lookup", { metadataName: "Z.Bag.Slot" })).toMatchObject({ status: "notFound", suggestion: "Z.Bag`1+Slot" });
  });

  test("a documentation id picks one overload, and a bare name all", async () => {
    const text = "namespace G { class H { void Put(string s) { } void Put(int n) { } } }";
    expect(idsOf(await ask(text, "lookup", { documentationId: "M:G.H.Put(System.String)" }))).toEqual(["M:G.H.Put(System.String)"]);
    const overloads = await ask(text, "lookup", { documentationId: "System.Console.WriteLine" });
    expect([overloads.status, idsOf(overloads)]).toEqual([
      "ambiguous",
      expect.arrayContaining(["M:System.Console.WriteLine(System.Int32)"]),
    ]);
  });

  test("it takes exactly one name", async () => {
    expect(await (await server.client.create({ [path]: "" })).refused("lookup", {})).toMatchObject({ code: "invalid-request" });
  });
});

describe("members and search", () => {
  test("an indexer answers to two names", async () => {
    for (const name of ["Item", "this[]"]) {
      const answer = await ask("class Row { public int this[int i] => i; }", "members", { symbol: "T:Row", name });
      expect(idsOf(answer)).toEqual(["P:Row.Item(System.Int32)"]);
    }
  });

  test("what a type hides is listed on request", async () => {
    const text = "public class V { public int A; internal int B; int C; }";
    const fieldsOf = async (request) =>
      idsOf(await ask(text, "members", { symbol: "T:V", ...request })).filter((id) => id.startsWith("F:"));
    expect(await fieldsOf({})).toEqual(["F:V.A"]);
    expect(await fieldsOf({ includeNonPublic: true })).toEqual(["F:V.A", "F:V.B", "F:V.C"]);
  });

  test("so it is for a type in a DLL", () => {
    const { compilation } = createSolution([{ name: "App", documents: [], assemblies: [bytesOf("Shapes")] }]).projects[0];
    const [type] = lookupMetadataName(compilation, "Shapes.Canvas").symbols;
    expect([false, true].map((includeNonPublic) => membersOf(type, { name: "hidden", includeNonPublic }).length)).toEqual([0, 1]);
  });

  test("a search goes into references only on request", async () => {
    expect(idsOf(await ask("", "find-symbols", { name: "Append" }))).toEqual([]);
    expect(idsOf(await ask("", "find-symbols", { name: "Append", within: "all" }))).toContain(
      "M:System.Text.StringBuilder.Append(System.Char)",
    );
  });

  test("the references of a library's overload are its own calls", async () => {
    const text = `class C { void M(System.Text.StringBuilder sb) { sb.Append('x'); sb.Append("x"); } }`;
    const { references } = await ask(text, "references", { symbol: "M:System.Text.StringBuilder.Append(System.Char)" });
    expect(references.map(({ range }) => range.start.character)).toEqual([text.indexOf("Append")]);
  });

  test("by attribute, base type and interface", async () => {
    const text = `
      class JobAttribute : System.Attribute { public string Name; }
      interface I { } class B : I { [Job(Name = "n")] private void A() { } } class D : B { }`;
    const { symbols } = await ask(text, "find-symbols", { attribute: "Job" });
    expect(symbols).toMatchObject([{ id: "M:B.A", attributes: [{ namedArguments: { Name: "n" } }] }]);
    expect(idsOf(await ask(text, "find-symbols", { baseType: "B" }))).toEqual(["T:D"]);
    expect(idsOf(await ask(text, "find-symbols", { interface: "T:I" }))).toEqual(["T:B", "T:D"]);
  });

  test("a name may leave out all of its namespace, but not a part", async () => {
    const found = async (baseType) => idsOf(await ask("class E : System.IO.IOException { }", "find-symbols", { baseType }));
    expect([await found("IOException"), await found("IO.IOException")]).toEqual([["T:E"], []]);
  });

  test("the symbols in scope include aliases", async () => {
    const text = "using Txt = System.String; class C { void M(int n) { return; } }";
    const { symbols } = await ask(text, "scope-symbols", at(text, "return"));
    expect(symbols.map(({ kind, name }) => `${kind} ${name}`)).toEqual(expect.arrayContaining(["parameter n", "method M", "alias Txt"]));
  });
});

describe("facts", () => {
  const factsOf = (text, symbol) => ask(text, "symbol-facts", { symbol });

  test("an attribute of a library's method, seen from a call; and who may use an internal class", async () => {
    const text = "class C { void M() => Dock.Ship(); }";
    const lib = library(
      "Lib",
      "class CostAttribute(int n) : System.Attribute; internal class K { } public class Dock { [Cost(3)] public static void Ship() { } }",
    );
    const workspace = await server.client.create([lib, project({ [path]: text }, { references: [{ project: "Lib" }] })]);
    expect((await workspace.ask("symbol-facts", at(text, "Ship"))).attributes).toMatchObject([{ type: "CostAttribute", arguments: [3] }]);
    const from = (accessibleFrom) => workspace.ask("symbol-facts", { symbol: "T:K", accessibleFrom });
    expect(await from({ project: "Lib" })).toMatchObject({ isAccessible: true });
    expect(await from(at(text, "Dock"))).toMatchObject({ isAccessible: false, reason: "'K' is internal in the assembly 'Lib'." });
  });

  test("the signature has constraints, accessors and annotations", async () => {
    const text = "#nullable enable\nclass C<T> where T : class { public string? P { get; init; } }";
    expect((await factsOf(text, "T:C`1")).signature).toContain("class C<T> where T : class");
    expect((await factsOf(text, "P:C`1.P")).signature).toBe("public string? P { get; init; }");
  });

  test("visibility outside the assembly", async () => {
    const text = "class Hidden { public void M() { } } public class Open { protected int A; private protected int B; }";
    const answers = await Promise.all(["M:Hidden.M", "F:Open.B", "F:Open.A"].map((id) => factsOf(text, id)));
    expect(answers.map((facts) => facts.isVisibleOutsideAssembly)).toEqual([false, false, true]);
  });

  test("what it implements, overrides and derives from", async () => {
    const text = `
      class F : System.IDisposable { public void Dispose() { } void Dispose(bool all) { } public override string ToString() => ""; }
      interface I { } interface J : I { } class B : J { } class D : B { }`;
    expect((await factsOf(text, "M:F.Dispose")).implements).toMatchObject([{ id: "M:System.IDisposable.Dispose" }]);
    expect((await factsOf(text, "M:F.Dispose(System.Boolean)")).implements).toEqual([]);
    expect((await factsOf(text, "M:F.ToString")).overrides.id).toBe("M:System.Object.ToString");
    expect(await factsOf(text, "T:D")).toMatchObject({
      allInterfaces: [{ name: "J" }, { name: "I" }],
      baseTypes: [{ name: "B" }, { name: "Object" }],
    });
  });

  test("operators and conversions", async () => {
    const text = "class M { public static M operator +(M a, M b) => a; public static implicit operator int(M m) => 0; }";
    expect(await ask(text, "symbol-facts", at(text, "+"))).toMatchObject({
      metadataName: "op_Addition",
      methodKind: "UserDefinedOperator",
    });
    expect(await factsOf(text, "M:M.op_Implicit(M)~System.Int32")).toMatchObject({ metadataName: "op_Implicit", methodKind: "Conversion" });
  });

  test("an alias, a tuple and documentation", async () => {
    const text = `using Txt = System.String;
      class C {
        /// <summary>Adds tax.</summary>
        Txt taxed;
        // Not documentation.
        ((int r, int g) c, int a) pixel;
      }`;
    expect(await ask(text, "symbol-facts", at(text, "Txt"))).toMatchObject({ symbol: { id: "T:System.String" }, alias: "Txt" });
    expect((await factsOf(text, "F:C.taxed")).documentation.summary).toBe("Adds tax.");
    const { tuple, documentation } = await factsOf(text, "F:C.pixel");
    expect(tuple).toEqual({ underlyingType: "System.ValueTuple<System.ValueTuple<int, int>, int>", names: ["c", "a", "r", "g"] });
    expect(documentation).toBeUndefined();
  });

  test("a partial type or constructor is one symbol with two declarations", async () => {
    const workspace = await server.client.create({
      "A.cs": "partial class P { public partial P(); }",
      "B.cs": "partial class P { public partial P() { } }",
    });
    for (const symbol of ["T:P", "M:P.#ctor"]) {
      expect((await workspace.ask("symbol-facts", { symbol })).declarations.map((each) => each.path)).toEqual(["A.cs", "B.cs"]);
    }
  });
});

describe("calls", () => {
  const edgesOf = ({ edges }) =>
    edges.map(({ caller, callee, kind, sites, closesCycle }) => [caller, kind, callee, sites.length, closesCycle]);

  test("callers and callees, in the order of the text", async () => {
    const text = `static class E { static int Dbl(this int n) => n; static void Run() { 3.Dbl(); E.Dbl(4); int.TryParse("1", out var v); } }`;
    const dbl = "M:E.Dbl(System.Int32)";
    expect(edgesOf(await ask(text, "call-graph", { symbol: dbl, direction: "callers" }))).toEqual([["M:E.Run", "call", dbl, 2, false]]);
    const { edges } = await ask(text, "call-graph", { symbol: "M:E.Run", direction: "callees" });
    expect(edges.flatMap(({ callee, sites }) => sites.map(() => /(\w+)\(/.exec(callee)[1]))).toEqual(["Dbl", "Dbl", "TryParse"]);
  });

  test("through interfaces and around cycles", async () => {
    const workspace = await server.client.create({
      "A.cs": "partial class S { I svc; void A() => B(); } interface I { void C(); }",
      "B.cs": "partial class S { void B() { A(); svc.C(); } } class Impl : I { public void C() { } }",
    });
    expect(edgesOf(await workspace.ask("call-graph", { symbol: "M:S.A", direction: "callees", depth: 9 }))).toEqual([
      ["M:S.A", "call", "M:S.B", 1, false],
      ["M:S.B", "call", "M:S.A", 1, true],
      ["M:S.B", "call", "M:I.C", 1, false],
      ["M:I.C", "dispatch", "M:Impl.C", 0, false],
    ]);
    const callers = await workspace.ask("call-graph", { symbol: "M:Impl.C", direction: "callers" });
    expect(callers.members.map(({ id }) => id)).toEqual(["M:Impl.C", "M:I.C", "M:S.B"]);
  });

  test("a user's text stays text in a diagram", async () => {
    const text = 'class C { string M() { return "\\"]; <b> `%%"; } }';
    const { mermaid } = await ask(text, "control-flow-graph", { ...at(text, "return"), format: "mermaid" });
    expect(mermaid.split("\n")[2]).toMatch(/^ {2}B1\["[\w #;]+"\]$/);
  });
});
