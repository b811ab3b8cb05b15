import { describe, expect, test } from "vitest";
import { addUsingEdit } from "../../../src/ide/add-using";
import { completionsAt } from "../../../src/ide/completion/complete";
import { parse } from "../../../src/syntax/tree";
import { applyEdits } from "../../../src/text/source-text";
import { complete, completionItems, diagnosticsOf, open } from "../../support";

/** The text once the item has been accepted. */
function accept(program: string, label: string, options = {}) {
  const { model, caret } = open(program, options);
  const { items, span } = completionsAt(model, caret, { includeUnimported: true });
  const item = items.find((each) => each.label === label);
  return applyEdits(model.tree.text, [...item.edits, { ...span, newText: item.insertText ?? label }]);
}

const errorsIn = (text, options?) =>
  diagnosticsOf(text, { warningsAsErrors: ["nullable"], ...options })
    .filter(({ severity }) => severity === "error")
    .map(({ message }) => message);

describe("ranking", () => {
  const BOX =
    "class Base { public int Alpha; } class Box : Base { public string Name; public bool Open; public int Size; public void Act() { } }";

  test.each([
    [`class U { void F(Box b) { string s = b.$$ } } ${BOX}`, "Name"],
    [`class U { void F(Box b) { if (b.$$ } } ${BOX}`, "Open"],
    [`class U { void G(Box box) => box.Size++; void F(Box box) { box.$$ } } ${BOX}`, "Size"],
    [`class U { int Alpha; void F(Box b) { Alpha = b.$$ } } ${BOX}`, "Alpha"],
    [`class U { void OpenAll(Box b) { b.$$ } } ${BOX}`, "Open"],
    ["enum E { A, B, C } class U { void F(E e) { switch (e) { case E.A: case E.B: break; case E.$$ } } }", "C"],
    ["enum E { A, B, C } class U { int F(E e) => e switch { E.A => 1, E.B or E.$$ }; }", "C"],
    ["class U { void F(int count, string name) { string s = $$ } }", "name"],
    ["class U { void F(DayOfWeek day) { switch (day) { case $$ } } }", "DayOfWeek"],
    ["class U { List<int> items = new $$ }", "List"],
    ["class U { void F() { throw new ArgumentN$$ } }", "ArgumentNullException"],
    ["new Dictionary<int, int>().tgv$$", "TryGetValue"],
    ["class U { int ifCount; void F() { if$$ } }", "if"],
  ])("%s puts %s first", (program, first) => {
    expect(complete(program)[0]).toBe(first);
  });

  test("declared members come before inherited ones, and those before extensions", () => {
    const labels = complete(`class U { void F(Box b) { b.$$ } } ${BOX} static class X { public static void Aa(this Box b) { } }`);
    expect(labels.filter((label) => ["Size", "Alpha", "Aa"].includes(label))).toEqual(["Size", "Alpha", "Aa"]);
  });
});

test("overloads make one item, and a cut list says so", () => {
  expect(completionItems("Console.WriteL$$")).toMatchObject([{ label: "WriteLine", kind: "method" }]);
  const { model, caret } = open("Console.$$");
  expect(completionsAt(model, caret, { maxItems: 3 })).toMatchObject({ items: { length: 3 }, isIncomplete: true });
});

test("a name that is a keyword is written with its @", () => {
  expect(accept("var @class = 1; _ = cla$$;", "class")).toBe("var @class = 1; _ = @class;");
});

describe("what is not imported", () => {
  test("a type comes with its using, and only on request", () => {
    expect(accept("var b = new StringBui$$();", "StringBuilder")).toBe("using System.Text;\n\nvar b = new StringBuilder();");
    expect(complete("var b = new StringBui$$")).toEqual([]);
  });

  test("an extension method comes with its using", () => {
    expect(errorsIn(accept("args.ToImmutableLi$$();", "ToImmutableList"))).toEqual([]);
  });

  test("a name that is taken is qualified instead", () => {
    const items = completionItems("class U { Time$$ }", { includeUnimported: true }).filter(({ label }) => label === "Timer");
    expect(items.map(({ insertText }) => insertText)).toEqual([undefined, "System.Timers.Timer"]);
  });

  test.each([
    ["using System;\nusing Zoo;\nclass C { }", "using System;\nusing Mid;\nusing Zoo;\nclass C { }"],
    ["using Zoo;\r\nusing Art; // paint\r\nclass C { }", "using Zoo;\r\nusing Art; // paint\r\nusing Mid;\r\nclass C { }"],
    ["using static Art.Pen;\nclass C { }", "using Mid;\nusing static Art.Pen;\nclass C { }"],
    ["\uFEFF// Licence\n\n/// Doc\nclass C { }", "\uFEFF// Licence\n\nusing Mid;\n\n/// Doc\nclass C { }"],
    ["#define X\nclass C { }", "#define X\nusing Mid;\n\nclass C { }"],
    ["#if true\nclass C { }\n#endif", "using Mid;\n\n#if true\nclass C { }\n#endif"],
    ["namespace N {\n  using Art;\n  class C { } }", "namespace N {\n  using Art;\n  using Mid;\n  class C { } }"],
  ])("a using joins %j", (text, expected) => {
    expect(applyEdits(text, [addUsingEdit(parse("", text), "Mid", text.indexOf("C {"))])).toBe(expected);
  });
});

describe("overrides", () => {
  const BASE = `public abstract class Base<T> {
    public abstract T? Read(ref int at, float scale = 1.5f);
    protected virtual string Name { get; private set; } = "";
    public virtual int this[int i] { get => i; set { } }
    public virtual void Done() { }
    public sealed override int GetHashCode() => 0;
  }`;
  const derived = (members) => `${BASE}\npublic abstract class Kid : Base<System.Text.StringBuilder>\n{\n    ${members}\n}`;

  test("those that are left are offered, the abstract ones first", () => {
    const labels = complete(derived("public override void Done() { }\n override $$"));
    expect(labels.slice(0, 5)).toEqual(["Read", "Name", "this", "Equals", "ToString"]);
  });

  test.each(["Read", "Name", "this", "Equals"])("%s is written so that it compiles", (label) => {
    const options = { nullable: "enable" };
    expect(errorsIn(accept(derived("public override $$"), label, options), options)).toEqual([]);
  });
});

test("a body is not offered a primary constructor's parameter that is stored elsewhere", () => {
  const offered = (code) =>
    complete(`class B(int n); class C(int kept, int passed, int free) : B(passed) { int a = kept; ${code} }`)
      .filter((label) => /^(kept|passed|free)$/.test(label))
      .sort();
  expect(offered("int M() => $$")).toEqual(["free"]);
  expect(offered("int b = $$")).toEqual(["free", "kept", "passed"]);
});
