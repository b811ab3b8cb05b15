import { describe, expect, test, vi } from "vitest";
import { Interruption, withInterrupt } from "../../src/symbols/cancellation";
import { findingsIn, open } from "../support";

const codes = (solution) =>
  findingsIn(solution)
    .filter(({ severity }) => severity !== "hint")
    .map(({ code }) => code);

const twoProjects = () =>
  open([
    {
      name: "Lib",
      files: {
        "Box.cs": "public class Box { public int Size() { return 1; } public int Other() => 2; }",
        "Lid.cs": "public class Lid { }",
      },
    },
    { name: "App", files: "class Use { int Of(Box box) => box.Size(); }" },
  ]);

const bodiesBoundBy = (compilation, work) => {
  const bind = vi.spyOn(compilation, "bind");
  work();
  const names = bind.mock.calls.map(([unit]) => unit.owner.name);
  bind.mockRestore();
  return names;
};

describe("what an edit recomputes", () => {
  test("an edit in a body binds that body again, and nothing else in any project", () => {
    const { solution, edit } = twoProjects();
    expect(codes(solution)).toEqual([]);
    const [lib, app] = [solution.compilation("Lib"), solution.compilation("App")];
    edit("Box.cs", (text) => text.replace("return 1;", 'return "one";'));
    expect(solution.compilation("Lib")).toBe(lib);
    expect(solution.compilation("App")).toBe(app);
    expect(bodiesBoundBy(lib, () => expect(codes(solution)).toEqual(["CS0029"]))).toEqual(["Size"]);
    expect(bodiesBoundBy(app, () => codes(solution))).toEqual([]);
  });

  test("an edit of a declaration renews the project and its dependents, over the other files' trees", () => {
    const { solution, edit } = twoProjects();
    const [app, lid] = [solution.compilation("App"), solution.document("Lid.cs").tree];
    edit("Box.cs", (text) => text.replace("Size", "Volume"));
    expect(codes(solution)).toEqual(["CS1061"]);
    expect(solution.compilation("App")).not.toBe(app);
    expect(solution.document("Lid.cs").tree).toBe(lid);
  });

  test("an edit of a dependent leaves what it depends on alone", () => {
    const { solution, edit } = twoProjects();
    const lib = solution.compilation("Lib");
    edit("Program.cs", (text) => `${text} class More { }`);
    expect(codes(solution)).toEqual([]);
    expect(solution.compilation("Lib")).toBe(lib);
  });

  test("a remembered diagnostic moves with the text before it", () => {
    const { solution, edit, document } = open("class C { void A() { } int B() => missing; }");
    findingsIn(solution);
    edit("Program.cs", (text) => text.replace("{ }", "{ A(); A(); }"));
    const [{ start, end }] = findingsIn(solution);
    expect(document.text.slice(start, end)).toBe("missing");
  });

  test.each([
    ["a getter decides whether field may be null", "class C { public C() { } public string Name => field; }", "=> field", '=> field ?? ""'],
    [
      "a body makes a parameter a part of its struct",
      "struct S(string s) { int F() => 0; } class G<T> where T : unmanaged { G<S>? g; }",
      "=> 0",
      "=> s.Length",
    ],
    [
      "a declaration's warning stands in a body",
      'interface I { string P { get; } } class C : I { public string? P => ""; }',
      '""',
      '"longer"',
    ],
  ])("a body that bears on other code: %s", (_, text, from, to) => {
    const found = ({ solution }) => findingsIn(solution).map(({ code, start, end }) => `${code} ${start}-${end}`);
    const program = open(text, { nullable: "enable" });
    const before = found(program);
    program.edit("Program.cs", () => text.replace(from, to));
    expect(found(program)).not.toEqual(before);
    expect(found(program)).toEqual(found(open(text.replace(from, to), { nullable: "enable" })));
  });

  test("a variant shares the trees that are the same, and never edits them", () => {
    const { solution } = open({ "A.cs": "class A { int F() => 1; }", "B.cs": "class B { int F() => 2; }" });
    const { input, compilation } = solution.projects[0];
    const edited = (from) => [{ ...input, documents: input.documents.map(({ path, text }) => ({ path, text: text.replace(from, "x") })) }];
    const variant = solution.variant(edited("1"));
    expect(variant.document("B.cs").tree).toBe(solution.document("B.cs").tree);
    variant.update(edited("2"));
    expect(codes(variant)).toEqual(["CS0103"]);
    expect(codes(solution)).toEqual([]);
    expect(solution.projects[0].compilation).toBe(compilation);
  });

  test("other texts hold only while the work runs", () => {
    const { solution } = open("class C { int F() => 1; }");
    expect(solution.withTexts(new Map([["Program.cs", "class C { int F() => x; }"]]), () => codes(solution))).toEqual(["CS0103"]);
    expect(codes(solution)).toEqual([]);
  });

  test("a change of the defines parses again, and a removed file is gone", () => {
    const { solution } = open({ "A.cs": "#if X\nclass A { }\n#endif", "B.cs": "public class B { internal object a = new A(); }" });
    const change = (fields) => solution.update([{ ...solution.projects[0].input, ...fields }]);
    expect(codes(solution)).toEqual(["CS0246"]);
    change({ options: { defines: ["X"] } });
    expect(codes(solution)).toEqual([]);
    change({ documents: solution.projects[0].input.documents.slice(1) });
    expect(codes(solution)).toEqual(["CS0246"]);
    expect(solution.document("A.cs")).toBeUndefined();
  });
});

test("a document that is not C# is not parsed", () => {
  const { solution } = open({ "banned.txt": "M:System.GC.Collect", "A.cs": "class A { }" });
  expect(codes(solution)).toEqual([]);
  expect(solution.document("banned.txt")).toBeUndefined();
});

describe("faults", () => {
  const program = "class C { int A() => 1; int B() => missing; }";

  test("a fault in one body costs that body alone, and is no error", () => {
    const { document } = open(program);
    const { compilation, tree } = document;
    const unit = compilation.unitsIn(tree).find(({ owner }) => owner.name === "A");
    vi.spyOn(unit, "scope", "get").mockImplementationOnce(() => {
      throw new TypeError("broken");
    });
    expect(compilation.diagnostics(tree).map(({ code, severity }) => `${severity} ${code}`)).toEqual(["info DX0001", "error CS0103"]);
  });

  test("an interruption at any checkpoint ends the request and leaves the next answer whole", () => {
    for (let allowed = 0; allowed < 6; allowed++) {
      const { solution } = open(program);
      let left = allowed;
      const check = () => {
        if (left-- === 0) throw new Interruption();
      };
      expect(() => withInterrupt(check, () => codes(solution))).toThrow(Interruption);
      expect(codes(solution)).toEqual(["CS0103"]);
    }
  });
});

test("one file's diagnostics know how the other files use its fields", () => {
  const { solution } = open({
    "A.cs": "partial class A { int read = 1; int idle; internal int set; }",
    "B.cs": "partial class A { int Get() => read + set; }",
    "C.cs": "class C { void Put(A a) => a.set = 1; }",
  });
  const { compilation, tree } = solution.document("A.cs");
  expect(compilation.diagnostics(tree).map(({ code, start, end }) => `${code} ${tree.text.slice(start, end)}`)).toEqual(["CS0169 idle"]);
});
