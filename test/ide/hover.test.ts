import { describe, expect, test } from "vitest";
import { hoverAt, hoverMarkdown } from "../../src/ide/hover";
import { open } from "../support";

function hover(program, libraryXml = () => undefined) {
  const { solution, model, caret } = open(program, { nullable: "enable" });
  return hoverAt(model, caret, { solution, libraryXml });
}

const summaryOf = (comment) => hover(`${comment.replace(/^/gm, "/// ")}\nclass $$Box<T> { void Open(int by) { } }`).documentation.summary;

test.each([
  ["new List<string>().$$Add(null);", "void List<string>.Add(string item)"],
  ["$$var n = 1;", "readonly struct System.Int32"],
  ["class C { string? $$Name { get; init; } }", "string? C.Name { get; init; }"],
  ['var u = new $$Uri("");', "Uri.Uri(string uriString)"],
  ["var q = from a in args select $$a;", "string a"],
  ["var $$names = new List<string?>();", "List<string?>? names"],
  ["new List<string?>().ForEach($$name => { });", "string? name"],
  ["var n = $$1.5f;", "float"],
])("%s", (program, signature) => {
  expect(hover(program).signature).toBe(signature);
});

test("punctuation and white space have nothing to show", () => {
  expect(hover("class C $${ }")).toBeUndefined();
  expect(hover("class C { $$ }")).toBeUndefined();
});

test("notes tell of overloads, obsolescence and null", () => {
  expect(hover('class C { [Obsolete("Use *G*")] void $$F() { } void F(int n) { } }').notes).toEqual([
    "+1 overload",
    "**Obsolete**: Use \\*G\\*",
  ]);
  expect(hover("class C { int F(string? s) => s is null ? 0 : $$s.Length; }").notes).toEqual(["`s` is not null here."]);
});

describe("documentation", () => {
  test.each([
    ["<summary>\n  Holds   things,\n  <b>many</b>.\n</summary>", "Holds things, **many**."],
    [
      '<summary>See <see cref="Open"/>, <typeparamref name="T"/> or <see langword="null"/>.</summary>',
      "See `Box<T>.Open(int)`, `T` or `null`.",
    ],
    ["<summary>One.<para>Two.</para><list><item>a</item><item>b</item></list></summary>", "One.\n\nTwo.\n\n- a\n- b"],
    ["<summary>So:<code>\n  if (a &lt; b)\n    F();\n</code></summary>", "So:\n\n```csharp\nif (a < b)\n  F();\n```"],
    ['<summary><see href="https://example.org/a">More</see></summary>', "[More](<https://example.org/a>)"],
    ['<summary>&lt;img&gt; [x](y) <c>a`b</c> <see href="javascript:x">z</see></summary>', "\\<img\\> \\[x\\](y) `` a`b `` z"],
  ])("%s", (comment, summary) => {
    expect(summaryOf(comment)).toBe(summary);
  });

  test("a plain comment is none", () => {
    expect(hover("// Adds tax.\nclass $$C { }").documentation).toBeUndefined();
  });

  test("a parameter has what its method says of it", () => {
    expect(hover('class C {\n/// <param name="n">How many.</param>\nint F(int n) => $$n; }').documentation.summary).toBe("How many.");
  });

  test("it is inherited, and a cycle of inheritdoc ends", () => {
    const base = "interface I {\n/// <summary>Runs.</summary><remarks>Old.</remarks>\nvoid F(); }";
    expect(hover(`${base} class C : I { public void $$F() { } }`).documentation.summary).toBe("Runs.");
    expect(hover(`${base} class C : I {\n/// <inheritdoc/><remarks>New.</remarks>\npublic void $$F() { } }`).documentation).toMatchObject({
      summary: "Runs.",
      remarks: "New.",
    });
    expect(hover('class C {\n/// <inheritdoc cref="F"/>\nvoid $$F() { } }').documentation.summary).toBeUndefined();
  });

  test("a library's comes from its XML", () => {
    const xml =
      '<summary>Clears a <see cref="T:System.Collections.Generic.List`1" />.</summary>\n<exception cref="T:System.IO.IOException">Never.</exception>';
    expect(hoverMarkdown(hover("new List<int>().$$Clear();", () => xml))).toBe(
      "```csharp\nvoid List<int>.Clear()\n```\n\nClears a `List`.\n\n**Exceptions**\n- `IOException` Never.",
    );
  });
});
