/** What every generator gets from the engine, shown with a toy: each line `size: int = 1` of a `.facts` file becomes a property. */

import { afterAll, beforeAll, expect, test } from "vitest";
import { Derivation } from "../../engine/generation/derivation";
import { DocumentBuilder, spanIn } from "../../src/generators/document-builder";
import { GENERATORS } from "../../src/generators/generators";
import { perDocument } from "../../src/generators/per-document";
import { openWorkspace } from "./workspace";

const derived = [];

const spelling = { derived: (name) => name[0].toUpperCase() + name.slice(1), written: (name) => name[0].toLowerCase() + name.slice(1) };
const descriptor = { code: "TOY1", severity: "error", template: "'{0}' is no fact" };
const derive = perDocument((document) => {
  derived.push(document.path);
  const code = new DocumentBuilder().write("public static partial class Facts {\n");
  const diagnostics = [];
  for (const { 0: line, index } of document.text.matchAll(/.+/g)) {
    const [, lock, name, type, value] = /^(!?)(\w+): (\w+) = (.*)$/.exec(line) ?? [];
    const part = (text, from) => spanIn(document, { start: index + from, end: index + from + text.length });
    if (!name) diagnostics.push({ descriptor, args: [line], ...part(line, 0) });
    if (!name) continue;
    code.write("public static ").copy(document, part(type, line.indexOf(": ") + 2));
    code.write(" ").name(spelling.derived(name), part(name, lock.length), lock ? undefined : spelling);
    code.write(" { get { Scaffolding(); return ").copy(document, part(value, line.length - value.length));
    code.write("; } }\n");
  }
  return { documents: [code.write("}\n").finish(`${document.path}.g.cs`, document.path)], diagnostics };
});
const reads = ({ path }) => path.endsWith(".facts");

beforeAll(() => void GENERATORS.push({ replaces: /\/Toy\//, reads, generate: (inputs) => inputs.map((document) => derive(document)) }));
afterAll(() => void GENERATORS.pop());

test("diagnostics stand in the origin, and those of the scaffolding are not shown", () => {
  openWorkspace({
    "a.facts": "size: int = {|CS0103:nope|}\n{|TOY1:what|}\nwide: int = Size + 1",
    "A.cs": "class A { string M() => {|CS0029:Facts.Wide|}; }",
  }).expectDiagnostics();
});

test("definition and references lead to what was written", () => {
  const workspace = openWorkspace({ "a.facts": "size: int = 1\nwide: int = [|Size|]", "A.cs": "class A { int M() => Facts.[|Si$$ze|]; }" });
  workspace.expectMarks(workspace.ask("references").references);
  const [location] = workspace.ask("definition").targets[0].locations;
  expect([location.path, workspace.textAt(location)]).toEqual(["a.facts", "size"]);
});

test("a position in the origin is answered from the derived document", () => {
  const workspace = openWorkspace({ "a.facts": 'name: string = "x".Tr$$im()' });
  expect(workspace.ask("symbol").symbol.id).toBe("M:System.String.Trim");
  expect(workspace.textAt({ path: "a.facts", range: workspace.ask("completions").range })).toMatch(/^Tr/);
  expect(workspace.ask("hover", { path: "a.facts", position: { offset: 5 } }).hover).toBeUndefined();
});

test("a rename goes back under the origin's spelling", () => {
  const workspace = openWorkspace({ "a.facts": "size: int = 1\nwide: int = Size", "A.cs": "class A { int M() => Facts.Si$$ze; }" });
  const answer = workspace.ask("rename", { ...workspace.caret, newName: "Length" });
  expect(answer.conflicts).toEqual([]);
  expect(workspace.apply(answer)).toEqual({
    "a.facts": "length: int = 1\nwide: int = Length",
    "A.cs": "class A { int M() => Facts.Length; }",
  });
});

test("a name that cannot go back is not renamed", () => {
  const workspace = openWorkspace({ "a.facts": "!size: int = 1", "A.cs": "class A { int M() => Facts.Si$$ze; }" });
  expect(workspace.ask("prepare-rename").reason).toContain("'a.facts'");
});

test("what a build stored does not clash with what is derived", () => {
  const stored = "public static partial class Facts { public static int Size => 1; }";
  openWorkspace({ "a.facts": "size: int = 1", ".generated/App/Toy/a.g.cs": stored }).expectDiagnostics();
});

test("a key derives its own file again, and a fork derives nothing", () => {
  const files = { "b.facts": "one: int = 1", "c.facts": "two: int = 2" };
  const workspace = openWorkspace(files);
  workspace.ask("diagnostics", {});
  derived.length = 0;
  openWorkspace(files).ask("diagnostics", {});
  workspace.put("c.facts", "two: int = 22");
  workspace.ask("diagnostics", {});
  expect(derived).toEqual(["c.facts"]);
});

test("a project that gives the generators no work is passed on as it is", () => {
  const input = { name: "App", documents: [{ path: "A.cs", text: "" }], assemblies: [], projects: [], options: {} };
  expect(new Derivation([input]).inputs[0]).toBe(input);
});

test.each([
  ['#line 7 "user.cs"\n\n  int A = x;', "src/user.cs", 7, 10],
  ['#line 7 "../user.cs"\n#line 20\n#line hidden\nint A = x;', "user.cs", 20, 8],
  ["#line 7\nint A = x;", "src/A.cs", 6, 8],
  ['#line (3, 5) - (3, 6) 8 "/abs/page.tt"\nint A = x;', "/abs/page.tt", 2, 4],
])("a diagnostic after %j has the mapped place beside the real one", (members, path, line, character) => {
  const [diagnostic] = openWorkspace({ "src/A.cs": `class C {\n${members} }` })
    .ask("diagnostics", {})
    .diagnostics.filter(({ code }) => code === "CS0103");
  expect(diagnostic).toMatchObject({ path: "src/A.cs", mapped: { path, range: { start: { line, character } } } });
});

test("#line default ends the mapping", () => {
  const { diagnostics } = openWorkspace({ "A.cs": '#line 7 "user.cs"\n#line default\nclass C : Nope { }' }).ask("diagnostics", {});
  expect(diagnostics.map(({ code, mapped }) => [code, mapped])).toEqual([["CS0246", undefined]]);
});
