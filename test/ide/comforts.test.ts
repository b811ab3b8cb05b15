/** Snippets, lenses, tests and moved files, as queries. */

import { describe, expect, test } from "vitest";
import { openSite } from "../generators/razor/site";
import { openWorkspace } from "../generators/workspace";

function complete(text, options = {}, files = {}) {
  const workspace = openWorkspace({ "A.cs": text, ...files });
  const answer = workspace.ask("completions", { ...workspace.caret, includeSnippets: true, includeDetails: true, ...options });
  /** The text after the item has been taken, with its tab stops as they are. */
  const take = (label, kind?) => {
    const item = answer.items.find((each) => each.label === label && (!kind || each.kind === kind));
    const edits = item && [...(item.additionalEdits ?? []), { range: answer.range, text: item.insertText ?? label }];
    return item && workspace.apply({ changes: [{ op: "edit", path: "A.cs", edits }] })["A.cs"];
  };
  return { ...answer, take, snippets: answer.items.filter(({ hasTabStops }) => hasTabStops).map(({ label }) => label) };
}

const inBody = (code) => `class Till { void M(List<int> prices, bool open, int n) { ${code} } }`;

describe("snippets", () => {
  test("each place has its own, and only on request", () => {
    expect(complete(inBody("fore$$")).take("foreach", "snippet")).toContain("foreach (var ${1:item} in ${2:items})\n{\n\t$0\n}");
    expect(complete("class Till { cto$$ }").take("ctor")).toContain("{ public Till($1)\n{");
    expect(complete("class Till { private pro$$ }").take("prop")).toContain("private ${1:int} ${2:Name} { get; set; }");
    expect(complete(inBody("int x = $$")).snippets).toEqual([]);
    expect(complete(inBody("$$"), { includeSnippets: false }).snippets).toEqual([]);
  });

  test("braces follow .editorconfig", () => {
    const files = { ".editorconfig": "[*.cs]\ncsharp_new_line_before_open_brace = none\ncsharp_new_line_before_catch = false" };
    expect(complete(inBody("tr$$"), {}, files).take("try", "snippet")).toContain("try {\n\t$0\n} catch (${1:Exception}) {");
  });

  test.each([
    ["prices.fore$$", "foreach", "{ foreach (var ${1:item} in prices)\n"],
    ["prices.foreach$$\n Console.Write(1);", "foreach", "{ foreach (var ${1:item} in prices)\n"],
    ["n > prices.Count.i$$", "if", "{ if (n > prices.Count)\n"],
    ["open.$$\n n = 1;", "else", "{ if (!open)\n"],
    ['$"{n}".Trim().va$$', "var", '= \\$"{n\\}".Trim();'],
  ])("%j has the postfix form %s", (code, label, expected) => {
    expect(complete(inBody(code)).take(label, "snippet")).toContain(expected);
  });

  test("a postfix form needs a fitting value that is a whole statement", () => {
    expect(complete(inBody("n.$$")).snippets).toEqual(["for", "return", "switch", "var"]);
    for (const code of ["Console.$$", "M(prices.$$)", "n = prices.$$"]) expect(complete(inBody(code)).snippets).toEqual([]);
  });

  test.each([
    ["<p>@name.$$</p>", false],
    ["@{ name.$$ }", true],
    ["@code { void M() { name.$$ } }", true],
  ])("in the component %j a postfix form is offered: %j", (markup, isOffered) => {
    const site = openSite({ "Page.razor": `${markup}\n@code { string name = ""; }` });
    const { items } = site.ask("completions", { ...site.caret, includeSnippets: true, isAutomatic: true });
    const labels = items.map(({ label }) => label);
    expect([labels.includes("Length"), labels.includes("notnull")]).toEqual([true, isOffered]);
  });

  test("/// gives the comment of the declaration below", () => {
    const { take } = complete("class A {\n  ///$$\n  int Sum<T>(T first, int @in) => 0;\n}", { isAutomatic: true });
    expect(take("summary")).toContain(
      '/// <summary>\n/// $1\n/// </summary>\n/// <typeparam name="T">$2</typeparam>\n/// <param name="first">$3</param>\n/// <param name="in">$4</param>\n/// <returns>$5</returns>\n  int',
    );
    expect(complete("class A {\n  /// <summary>\n  ///$$\n  int B;\n}").snippets).toEqual([]);
  });
});

describe("whole members", () => {
  test.each(["partial $$", "partial void $$", "partial void On$$"])("after %j, the partial methods without a body", (typed) => {
    const other = "partial class A { static partial void OnAdd(int count = 1); partial void OnDone(); partial void OnDone() { } }";
    const { take } = complete(`partial class A\n{\n  ${typed}\n}`, {}, { "B.cs": other });
    expect(take("OnDone")).toBeUndefined();
    expect(take("OnAdd")).toBe("partial class A\n{\n  static partial void OnAdd(int count)\n  {\n      \n  }\n}");
  });

  test.each(["int IComparable.$$", "IComparable.$$", "int IComparable.Com$$"])("after %j, the interface's members", (typed) => {
    const text = complete(`class A : IComparable\n{\n  ${typed}\n}`).take("CompareTo");
    expect(text).toContain("{\n  int IComparable.CompareTo(object obj)\n  {\n      throw new NotImplementedException();\n  }\n}");
  });
});

describe("under the keys", () => {
  test.each([
    [inBody("var a = new $$"), true],
    ["class A { override $$ }", true],
    [inBody("M($$"), true],
    [inBody("List<$$"), true],
    ["[$$ class A { }", true],
    ["#$$", true],
    [inBody("return $$"), false],
    [inBody("_ = n <$$"), false],
    [inBody("_ = n /$$"), false],
    [inBody("// new $$\n"), false],
  ])("in %j a list opens by itself: %s", (text, opens) => {
    expect(complete(text, { isAutomatic: true }).items.length > 0).toBe(opens);
  });

  test("no character commits where a new name may be typed", () => {
    expect(complete(inBody("prices.Ad$$")).commitCharacters).toContain("(");
    expect(complete(inBody("prices.Where(p$$")).commitCharacters).toEqual([".", ";", "["]);
    expect(complete(inBody("List<int> li$$")).commitCharacters).toEqual([]);
  });

  test("items have a detail, and keywords are escaped", () => {
    const { items, take } = complete("class A { long @event; int Sum(int a, int b) => $$; }");
    const details = Object.fromEntries(items.map(({ label, detail }) => [label, detail]));
    expect(details).toMatchObject({ event: "long", Sum: "(a, b): int", a: "int" });
    expect(take("event")).toContain("=> @event;");
    expect(complete("class A { void M(int @in) => M($$); }").items.map(({ insertText }) => insertText)).toContain("@in: ");
  });
});

test("lenses count references, and implementations of what is there to be implemented", () => {
  const workspace = openWorkspace({
    "A.cs": "interface IShape { int Area(); } class Box : IShape { int side; public int Area() => Area(); }",
  });
  const { lenses } = workspace.ask("code-lenses", { path: "A.cs", count: true });
  expect(lenses.map(({ range, kind, count }) => `${workspace.textAt({ path: "A.cs", range })} ${count} ${kind}`)).toEqual([
    "IShape 1 references",
    "IShape 1 implementations",
    "Area 1 references",
    "Area 1 implementations",
    "Box 0 references",
    "Area 1 references",
  ]);
});

test("tests have the filters that their runners take", () => {
  const text = `namespace Xunit { class FactAttribute : Attribute { } class SlowAttribute : FactAttribute { } }
    namespace Other { class TestAttribute : Attribute { } class Plain { [Test] void No() { } } }
    namespace Shop {
      abstract class Shared { [Xunit.Slow] public void Opens() { } }
      class Outer { class Inner : Shared { } }
      class Sums { [TestCase(1)] public void Adds(int n) { } }
      [TestFixture(1)] class Sized { [Test] public void Fits() { } }
      [TestClass] class Old { [TestMethod] public void Runs() { } void Helps() { } }
    }`;
  const { tests } = openWorkspace({ "A.cs": text }, { gaps: ["Packages are absent."] }).ask("tests", {});
  expect(tests.map(({ framework, filter }) => `${framework} ${filter.replaceAll("FullyQualifiedName", "N")}`).sort()).toEqual([
    "mstest N=Shop.Old.Runs",
    "mstest N~Shop.Old.",
    "nunit N=Shop.Sized",
    "nunit N=Shop.Sized&Name=Fits",
    "nunit N=Shop.Sums.Adds",
    "nunit N~Shop.Sums.",
    "xunit N=Shop.Outer+Inner.Opens",
    "xunit N~Shop.Outer+Inner.",
  ]);
});

describe("a moved file", () => {
  function move(files, path, to) {
    const workspace = openWorkspace(files);
    const answer = workspace.ask("move-files", { moves: [{ path, to }] });
    return { reason: answer.reason, texts: workspace.apply(answer) };
  }

  test("takes its folder's namespace, and its users follow", () => {
    const files = {
      "Old/Till.cs":
        "namespace App.Old;\npublic class Till { Price price; }\nstatic class Sums { public static int Twice(this int n) => n; }",
      "Old/Price.cs": "namespace App.Old;\nclass Price { Till till; }",
      "Full.cs": "class Full { App.Old.Till till; }",
      "Call.cs": "using App.Old;\nclass Call { int M() => 1.Twice(); }",
    };
    expect(move(files, "Old/Till.cs", "New shop/Till.cs").texts).toEqual({
      "Old/Till.cs": `using App.Old;\n\n${files["Old/Till.cs"].replace("Old", "New_shop")}`,
      "Old/Price.cs": `using App.New_shop;\n\n${files["Old/Price.cs"]}`,
      "Full.cs": "class Full { App.New_shop.Till till; }",
      "Call.cs": `using App.New_shop;\n${files["Call.cs"]}`,
    });
  });

  test("leaves no directive for a namespace that is gone", () => {
    const files = {
      "Old/A.cs": "namespace App.Old { class A { } }",
      "B.cs": "using App.Old;\nclass B : A { }",
      "C.cs": "using App.Old;\nclass C { }",
    };
    expect(move(files, "Old/A.cs", "New/A.cs").texts).toMatchObject({ "B.cs": "using App.New;\nclass B : A { }", "C.cs": "class C { }" });
  });

  test("keeps a namespace of its own choosing, and one whose change would break the code", () => {
    expect(move({ "Old/A.cs": "namespace Mine; class A { }" }, "Old/A.cs", "New/A.cs")).toEqual({ texts: {} });
    const clash = { "Old/A.cs": "namespace App.Old; class A { }", "New/B.cs": "namespace App.New; class A { }" };
    expect(move(clash, "Old/A.cs", "New/A.cs")).toEqual({ texts: {}, reason: expect.stringContaining("would get an error") });
  });
});
