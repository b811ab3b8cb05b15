import { expect, test } from "vitest";
import { renameSymbol } from "../../../src/ide/rename/rename";
import { obstacleToRenaming, renamedBy } from "../../../src/ide/rename/subject";
import { subjectAt } from "../../../src/semantics/meaning";
import { open, type Program } from "../../support";
import { textsAfter } from "../actions/support";

function rename(program: Program, newName: string, options?) {
  const { solution, model, caret, files } = open(program, options);
  const symbol = renamedBy(subjectAt(model, caret));
  const obstacle = obstacleToRenaming(symbol, solution);
  if (obstacle) return { obstacle };
  const { edits, conflicts, untouched } = renameSymbol(solution, symbol, newName);
  const texts = textsAfter(files, edits);
  return { files, texts, text: texts["Program.cs"], conflicts: conflicts.map(({ message }) => message), untouched };
}

/** Exactly the marked names change, and nothing breaks. */
function expectRenamed(program: Program, options?) {
  const { obstacle, files, texts, conflicts } = rename(program, "Fresh", options);
  expect([obstacle, conflicts]).toEqual([undefined, []]);
  for (const { path, text, marks } of files)
    expect(texts[path]).toBe(marks.reduceRight((changed, { start, end }) => `${changed.slice(0, start)}Fresh${changed.slice(end)}`, text));
}

test.each(
  Object.entries({
    "overrides and implementations": `interface I { void [|Go|](); } class A : I { public virtual void [|$$Go|]() { } public void Go(int n) { } }
      class B : A { public override void [|Go|]() => base.[|Go|](); } class E : I { void I.[|Go|]() => new A().Go(1); }`,
    "constructors and crefs of a type": `/// <see cref="[|Pen|]"/> <see cref="[|Pen|].[|Pen|](int)"/>
      partial class [|Pen|] { public [|Pen|](int n) { } static [|Pen|]() { } ~[|Pen|]() { } }
      partial class [|Pen|] { [|Pen|] a = new [|$$Pen|](1), b = new(2); string n = nameof([|Pen|]); }`,
    "a parameter's arguments, comments and attributes": `class C { /// <param name="[|size|]"><paramref name="[|size|]"/></param>
      int F(int [|$$size|], [System.Runtime.CompilerServices.CallerArgumentExpression("[|size|]")] string t = "size") => F([|size|]: [|size|]); }`,
    "both parts of a partial method": `partial class C { partial void F(int [|$$n|]); partial void F(int [|n|]) => F([|n|]); }`,
    "a type parameter in each part": `partial class C<[|$$T|]> where [|T|] : new() { } partial class C<[|T|]> { [|T|] t; }`,
    "a record's parameter and property": `record R(int [|$$X|]) { int F() => (new R([|X|]: 1) with { [|X|] = 2 }) is { [|X|]: 2 } ? [|X|] : 0; }`,
    "a record's property and parameter": `record R(int [|X|]) { int F(R r) { var (x, y) = (r.[|$$X|], new R([|X|]: 1)); return x; } }`,
    "an alias, and not its target": `using [|Txt|] = System.String; class C { [|$$Txt|] a; String b; }`,
    "a type, and not its alias": `using P = [|Pen|]; class [|$$Pen|] { P a; }`,
    "a namespace": `using A.[|B|]; namespace A.[|$$B|] { class T { } } namespace A { namespace [|B|].C { class U : [|B|].T { } } }`,
    "a label and its jumps": `[|$$top|]: if (args.Length > 0) goto [|top|];`,
    "a range variable": `var q = from [|$$a|] in args let n = [|a|].Length where [|a|] != "" select [|a|] + n;`,
    "a local function": `[|F|](); void [|$$F|]() => [|F|]();`,
    "an extension property and its accessor": `static class E { extension(int n) { public int [|$$Twice|] => n * 2; } static int F() => 1.[|Twice|] + get_[|Twice|](1); }`,
    "an event with accessors": `class C { event Action [|$$On|] { add { } remove { } } void F() => [|On|] += F; }`,
    "a property in an attribute": `class JobAttribute : Attribute { public int [|$$Cost|] { get; set; } } [Job([|Cost|] = 1)] class C { }`,
  }),
)("it follows %s", (_, program) => expectRenamed(program));

test("it crosses projects, and edits a file that two of them hold once", () => {
  const shared = "class Shared { internal static int [|$$N|]; }";
  expectRenamed([
    { name: "A", files: { "Shared.cs": shared, "A.cs": "class A { int n = Shared.[|N|]; }" } },
    { name: "B", files: { "Shared.cs": shared, "B.cs": "class B { int n = Shared.[|N|]; }" }, references: [] },
  ]);
});

test("a script that is loaded twice has each use changed once", () => {
  expectRenamed({
    "lib.csx": "void [|$$Go|]() { } [|Go|]();",
    "left.csx": '#load "lib.csx"\n[|Go|]();',
    "main.csx": '#load "lib.csx"\n#load "left.csx"\n[|Go|]();',
  });
});

test("an attribute keeps its short form while it has one", () => {
  const program = "class $$JobAttribute : Attribute { } [Job] class A { } [JobAttribute] class B { }";
  expect(rename(program, "TaskAttribute", { usings: ["System"] }).text).toBe(
    "class TaskAttribute : Attribute { } [Task] class A { } [TaskAttribute] class B { }",
  );
  expect(rename(program, "Chore").text).toBe("class Chore : Attribute { } [Chore] class A { } [Chore] class B { }");
});

test("names that were inferred from the old one stay", () => {
  expect(rename("var $$a = 1; var n = new { a }.a + (a, 2).a;", "b")).toMatchObject({
    text: "var b = 1; var n = new { a = b }.a + (a: b, 2).a;",
    conflicts: [],
  });
  expect(rename("var $$a = 1; var t = (a, 2);", "b").text).toBe("var b = 1; var t = (b, 2);");
});

test("a keyword is escaped", () => {
  expect(rename("int $$a = 1; a++;", "class")).toMatchObject({ text: "int @class = 1; @class++;", conflicts: [] });
  expect(rename("class C { int $$a; int P => a; }", "field").text).toBe("class C { int field; int P => @field; }");
});

test("a member that a nearer name would hide is qualified", () => {
  expect(rename("class C { int $$_size; C(int size) { _size = size; } }", "size")).toMatchObject({
    text: "class C { int size; C(int size) { this.size = size; } }",
    conflicts: [],
  });
  expect(rename("class C { static int n; int F(int $$a) => a + n; }", "n").text).toBe("class C { static int n; int F(int n) => n + C.n; }");
});

test.each([
  ["a second local of the name", "int $$a = 1, b = 2;", "b", /CS0128/],
  ["a second member of the name", "class C { int $$A; void B() { } }", "B", /CS0102/],
  ["another overload that wins", "class C { void $$A(long n) { } void B(int n) => A(n); }", "B", /would mean the method 'C.B\(int\)'/],
  ["a captured local", "int a = 1; Func<int, int> f = $$b => a + b;", "a", /would mean the parameter/],
  ["a hidden member", "class A { public void Go() { } } class B : A { public void $$Run() { } }", "Go", /CS0108/],
  [
    "a member that foreach needs",
    "class C : List<int> { public new Enumerator $$GetEnumerator() => default; void F() { foreach (var n in this) { } } }",
    "Walk",
    /without spelling/,
  ],
])("it reports %s", (_, program, newName, message) => {
  expect(rename(program, newName).conflicts.join()).toMatch(message);
});

test("errors that were there before are no conflicts, and what cannot be bound is listed", () => {
  const { conflicts, untouched } = rename("class C { void $$Run(Missing m) { m.Run();\n#if OFF\nRun(m);\n#endif\n} }", "Go");
  expect(conflicts).toEqual([]);
  expect(untouched).toHaveLength(2);
});

test.each([
  ["Console.$$WriteLine();", /not declared/],
  ["class C : IDisposable { public void $$Dispose() { } }", /System.IDisposable.Dispose/],
  ["class C { int P { set => _ = $$value; } }", /not declared/],
  ["var n = (a: 1, b: 2).$$a;", /tuple/],
  ["namespace $$System.Mine { }", /library/],
])("%s is refused", (program, reason) => {
  expect(rename(program, "Other").obstacle).toMatch(reason);
});
