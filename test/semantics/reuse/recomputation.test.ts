/** What each kind of edit binds again, and what solutions share. */

import { describe, expect, test, vi } from "vitest";
import { Compilation } from "../../../src/semantics/compilation";
import { Solution } from "../../../src/semantics/solution";
import { SolutionGroup } from "../../../src/semantics/solution-group";
import { framework } from "../../support/program";

const FILES = {
  Lib: {
    "Box.cs": `public class Box {
      // A comment.
      int size = 1;
      public const int Most = 9;
      public int Size() { return size; }
      public void Open() { int idle; }
      public void Close() { }
    }`,
    "Lid.cs": `public class Lid { public const int Half = Box.Most / 2; public void Fit(Box box) => box.Close(); public void Drop() { } }`,
  },
  App: {
    "Use.cs": `class Use { int Measure(Box box) => box.Size(); int Split() => Lid.Half; }`,
    "Program.cs": `System.Console.Clear(); System.Console.WriteLine(1);`,
    "run.csx": `int Twice(int n) => 2 * n;\nTwice(1);\nTwice(new Box().Size())`,
  },
};

type Edits = Record<string, string | [string, string]>;

function inputsWith(edits: Edits = {}) {
  const added = Object.entries(edits).filter(([, edit]) => typeof edit === "string");
  return Object.entries(FILES).map(([name, files]) => ({
    name,
    documents: [...Object.entries(files), ...(name === "Lib" ? added : [])].map(([path, text]) => ({
      path,
      text: Array.isArray(edits[path]) ? text.replace(...edits[path]) : text,
    })),
    options: {},
    assemblies: [{ assembly: framework.coreAssembly }],
    projects: name === "App" ? [{ project: "Lib" }] : [],
  }));
}

const check = (solution) => solution.projects.flatMap(({ compilation }) => compilation.check().findings);

/** The methods, and top-level statements, that a check of everything binds. */
function methodsBoundIn(solution) {
  const bind = vi.spyOn(Compilation.prototype, "bind");
  check(solution);
  const names = bind.mock.calls.map(([{ owner }]) => owner).filter((owner) => "methodKind" in owner && owner.name !== ".ctor");
  bind.mockRestore();
  return names.map(({ name }) => (name.startsWith("<") ? "statements" : name));
}

function checked(group?) {
  const solution = new Solution(inputsWith(), group);
  check(solution);
  return solution;
}

const SCRIPT = ["statements", "Twice"];

test.each<[string, Edits, string[]]>([
  ["a comment", { "Box.cs": ["A comment", "Another"] }, []],
  ["an initializer", { "Box.cs": ["size = 1", "size = 2"] }, []],
  ["a brace left open", { "Box.cs": ["return size;", "if (size > 0) { return size;"] }, ["Size"]],
  ["a top-level statement", { "Program.cs": ["(1)", "(2)"] }, ["statements"]],
  ["a script", { "run.csx": ["Size())", "Size() + 1)"] }, ["statements"]],
  ["a script's members", { "run.csx": ["Twice(1);", "var two = Twice(1);"] }, ["statements"]],
  ["a new method", { "Box.cs": ["// A", "void Shake() { } // A"] }, ["Shake", ...SCRIPT]],
  ["a new overload", { "Box.cs": ["// A", "public int Size(int a) => a; // A"] }, ["Size", "Size", "Measure", ...SCRIPT]],
  ["a signature", { "Box.cs": ["Close()", "Close(int a = 0)"] }, ["Close", "Fit", ...SCRIPT]],
  ["a constant that another is made of", { "Box.cs": ["Most = 9", "Most = 8"] }, ["Split", ...SCRIPT]],
  ["a new file", { "Tape.cs": "class Tape { Tape() { } void Stick() { } }" }, ["Stick", ...SCRIPT]],
  [
    "a conversion",
    { "Box.cs": ["// A", "public static implicit operator int(Box box) => 0; // A"] },
    ["op_Implicit", "Size", "Open", "Close", "Fit", "Drop", "Measure", "Split", "statements", ...SCRIPT],
  ],
])("an edit of %s binds only the bodies that it can reach", (_, edits, expected) => {
  const solution = checked();
  solution.update(inputsWith(edits));
  expect(methodsBoundIn(solution)).toEqual(expected);
});

test.each<[string, Edits]>([
  ["a comment", { "Box.cs": ["A comment", "Another"] }],
  ["an initializer", { "Box.cs": ["size = 1", "size = Most + 2"] }],
  ["a brace left open", { "Box.cs": ["return size;", "if (size > 0) { return size;"] }],
  ["a top-level statement", { "Program.cs": ["(1);", "(2); System.Console.Beep();"] }],
  ["a statement of a script", { "run.csx": ["Size())", "Size() + 1)"] }],
])("an edit of %s keeps every symbol", (_, edits) => {
  const solution = checked();
  const assemblies = solution.projects.map(({ compilation }) => compilation.assembly);
  solution.update(inputsWith(edits));
  solution.projects.forEach(({ compilation }, index) => expect(compilation.assembly === assemblies[index]).toBe(true));
});

test.each([
  ["a new variable", "var two = Twice(1);"],
  ["a new class", "class Tag { }"],
])("%s in a script keeps the symbols of the other files", (_, member) => {
  const solution = checked();
  const use = () => solution.compilation("App").assembly.globalNamespace.typesNamed("Use")[0];
  const before = use();
  solution.update(inputsWith({ "run.csx": ["Twice(1);", member] }));
  expect(use()).toBe(before);
});

test("a warning that is taken over moves with its member, and has its syntax again when a fix asks", () => {
  const solution = checked();
  solution.update(inputsWith({ "Box.cs": ["// A", "void Shake() { } // A"] }));
  const { compilation, tree } = solution.document("Box.cs");
  expect(compilation.check(tree).findings.map(({ code, start, end }) => `${code} ${tree.text.slice(start, end)}`)).toEqual(["CS0168 idle"]);
  expect(compilation.diagnostics(tree)[0].diagnostic.site.text).toBe("idle");
});

describe("solutions of one group", () => {
  test("share a project whose inputs are the same", () => {
    const group = new SolutionGroup();
    const [origin, fork] = [checked(group), new Solution(inputsWith({ "Use.cs": ["Lid.Half", "2"] }), group)];
    expect(methodsBoundIn(fork)).toEqual(["Split"]);
    expect(fork.compilation("Lib").assembly).toBe(origin.compilation("Lib").assembly);
    expect(fork.compilation("Lib").project.solution).toBe(fork);
    expect(fork.document("Program.cs").tree).toBe(origin.document("Program.cs").tree);
  });

  test("copy a shared tree on the first edit, and leave each other's results alone", () => {
    const group = new SolutionGroup();
    const [origin, fork] = [checked(group), checked(group)];
    fork.update(inputsWith({ "Box.cs": ["return size", "return size + 1"] }));
    expect(methodsBoundIn(fork)).toEqual(["Size"]);
    const { tree } = fork.document("Box.cs");
    fork.update(inputsWith({ "Box.cs": ["return size", "return size + 2"] }));
    expect(fork.document("Box.cs").tree).toBe(tree);
    expect(origin.document("Box.cs").tree.text).toBe(FILES.Lib["Box.cs"]);
    expect(methodsBoundIn(origin)).toEqual([]);
  });

  test("take over the results of a copy in which every file has another heading", () => {
    const group = new SolutionGroup();
    checked(group);
    const withHeading = ({ path, text }) => ({ path, text: `// Another licence.\n${text.replace("return size;", "return size + 1;")}` });
    const [lib] = inputsWith();
    expect(methodsBoundIn(new Solution([{ ...lib, documents: lib.documents.map(withHeading) }], group))).toEqual(["Size"]);
  });

  test("let go of one that has left", () => {
    const group = new SolutionGroup();
    checked(group).update([]);
    expect(group.named("Lib")).toEqual([]);
  });
});

test("solutions of different groups share nothing", () => {
  const [red, blue] = [checked(new SolutionGroup()), checked(new SolutionGroup())];
  expect(red.document("Lid.cs").tree).not.toBe(blue.document("Lid.cs").tree);
});

test("a variant borrows results, and leaves the trees free to be edited in place", () => {
  const solution = checked();
  expect(methodsBoundIn(solution.variant(inputsWith({ "Lid.cs": ["Drop() { }", "Drop() { Drop(); }"] })))).toEqual(["Drop"]);
  const { tree } = solution.document("Box.cs");
  solution.update(inputsWith({ "Box.cs": ["return size", "return size + 1"] }));
  expect(solution.document("Box.cs").tree).toBe(tree);
});

test("the project that a message suggests is one of the solution that asks", () => {
  const group = new SolutionGroup();
  const [lib, app] = inputsWith();
  const messagesOf = (inputs) =>
    check(new Solution(inputs, group))
      .map(({ message }) => message)
      .join();
  expect(messagesOf([lib, { ...app, projects: [] }])).toContain("The project 'Lib'");
  expect(messagesOf([{ ...app, projects: [] }])).not.toContain("The project 'Lib'");
});
