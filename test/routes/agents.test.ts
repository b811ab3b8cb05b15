import { describe, expect, test } from "vitest";
import { project } from "./client";
import { sharedServer } from "./server";

const server = sharedServer();

const TILL = `namespace Shop;

public class Till
{
    int count;

    /// <summary>Adds one.</summary>
    public void Add(int price) => count += price;

    public void Add(string name) => Add(name.Length);

    public int Sum()
    {
        return count;
    }
}

public enum Coin
{
    Penny,
    Pound,
}
`;

const shop = (till = TILL) =>
  server.client.create([
    project({ "Core/Till.cs": till }, { name: "Core" }),
    project(
      { "Web/Page.cs": "class Page\n{\n    int Show(Shop.Till till) => till.Sum() + till.Sum();\n}\n" },
      { name: "Web", references: [{ project: "Core" }] },
    ),
    project({ "Other/Till.cs": "namespace Other { class Till { void Open() { } } }" }, { name: "Other" }),
  ]);

const replacing = (old, text, path = "Core/Till.cs") => ({ op: "replaceText", path, old, new: text });

describe("replaceText", () => {
  test("is logged as an edit, and may be retried", async () => {
    const workspace = await shop();
    const socket = await workspace.connect();
    await socket.call("subscribe", { paths: [] });
    const request = { changes: [replacing("int count;", "long count;")], idempotencyKey: "once" };
    expect([await workspace.ask("changes", request), await workspace.ask("changes", request)]).toEqual([{ version: 2 }, { version: 2 }]);
    expect(await workspace.text("Core/Till.cs")).toBe(TILL.replace("int count;", "long count;"));
    expect((await socket.notified("changed", 2)).changes).toMatchObject([{ op: "edit" }]);
    expect((await workspace.refused("changes", { ...request, changes: [replacing("Penny", "Cent")] })).code).toBe("idempotency-key-reused");
  });

  test("says where the text stands, or nearly does", async () => {
    const workspace = await shop();
    const refused = (old) => workspace.refused("changes", { changes: [replacing(old, "")] });
    expect(await refused("public void Add")).toMatchObject({
      code: "ambiguous-text",
      detail: expect.stringContaining("lines 8, 10"),
      locations: [{}, {}],
    });
    expect(await refused("int Sum()\n{")).toMatchObject({ code: "text-not-found", detail: expect.stringMatching(/white space.*line 12/) });
  });

  test("keeps the file's line ends", async () => {
    const workspace = await shop(TILL.replaceAll("\n", "\r\n"));
    await workspace.change(replacing("Penny,\n", "Penny,\n    Shilling,\n"));
    expect(await workspace.text("Core/Till.cs")).toContain("Penny,\r\n    Shilling,\r\n    Pound");
  });
});

describe("diffs", () => {
  test("of two versions lead from one to the other", async () => {
    const many = (word) => Array.from({ length: 1200 }, (_, index) => `// ${word} ${index}`).join("\n");
    const workspace = await server.client.create({ "A.cs": "one\r\ntwo\r\n", "Gone.cs": "x", "Long.cs": many("old"), "Empty.cs": "" });
    const fork = server.client.workspace((await workspace.ask("fork")).id);
    const texts = { "A.cs": "one\r\n2", "New ü.cs": "y\n", "Long.cs": many("new"), "Blank.cs": "" };
    await workspace.change(
      ...Object.entries(texts).map(([path, text]) => ({ op: "put", path, text })),
      { op: "remove", path: "Gone.cs" },
      { op: "remove", path: "Empty.cs" },
    );
    await fork.change({ op: "patch", diff: (await workspace.ask("diff", { from: 1 })).diff });
    expect((await fork.ask("files")).files).toEqual((await workspace.ask("files")).files);
    expect(await workspace.ask("diff", { from: 1, limit: 1 })).toMatchObject({
      files: [{ path: "A.cs", change: "changed" }],
      total: 6,
      next: "1",
    });
  });

  test("rename as git does", async () => {
    const workspace = await server.client.create({ "A.cs": "class A { }\n" });
    await workspace.change({ op: "patch", diff: "diff --git a/A.cs b/B.cs\nsimilarity index 100%\nrename from A.cs\nrename to B.cs\n" });
    expect((await workspace.ask("files")).files).toMatchObject([{ path: "B.cs" }]);
  });

  test.each([
    ["--- a/A.cs\n+++ b/A.cs\n@@ -1 +1 @@\n-class B { }\n+class C { }", "does not fit 'A.cs'"],
    ["--- /dev/null\n+++ b/../B.cs\n@@ -0,0 +1 @@\n+x\n", "not a relative path"],
    ["--- /dev/null\n+++ b/A.cs\n@@ -0,0 +1 @@\n+x\n", "which exists"],
    ["--- /dev/null\n+++ b/.generated/A.cs\n@@ -0,0 +1 @@\n+x\n", "source generator"],
    ["hello", "names each file"],
  ])("that are wrong are refused: %j", async (diff, words) => {
    const workspace = await server.client.create({ "A.cs": "class A { }\n" });
    expect((await workspace.refused("changes", { changes: [{ op: "patch", diff }] })).detail).toContain(words);
  });
});

test("versions are listed in pages, the newest first", async () => {
  const workspace = await shop();
  await workspace.change(replacing("Penny", "Cent"));
  await workspace.change({ op: "removeProject", name: "Other" });
  const first = await workspace.ask("versions", { limit: 2 });
  expect(first).toMatchObject({
    versions: [
      { version: 3, projects: ["Other"] },
      { version: 2, paths: ["Core/Till.cs"] },
    ],
    total: 3,
  });
  expect(await workspace.ask("versions", { after: first.next })).toEqual({ versions: [{ version: 1, paths: [], projects: [] }], total: 3 });
});

describe("a dotted name", () => {
  test.each([
    ["Shop.Till.Sum", "M:Shop.Till.Sum"],
    ["Sum", "M:Shop.Till.Sum"],
    ["Till.Add(string)", "M:Shop.Till.Add(System.String)"],
    ["Shop.Till", "T:Shop.Till"],
    ["Shop.Till()", "M:Shop.Till.#ctor"],
    ["Shop.Till.GetHashCode", "M:System.Object.GetHashCode"],
    ["List<T>.Clear", "M:System.Collections.Generic.List`1.Clear"],
    ["Task", "T:System.Threading.Tasks.Task"],
  ])("%s finds %s", async (symbol, id) => {
    expect((await (await shop()).ask("symbol", { symbol })).symbol.id).toBe(id);
  });

  test("that is ambiguous is refused with its candidates", async () => {
    const workspace = await shop();
    const { code, candidates } = await workspace.refused("references", { symbol: "Till" });
    expect([code, candidates.map(({ id }) => id)]).toEqual(["ambiguous-symbol", ["T:Shop.Till", "T:Other.Till"]]);
    expect((await workspace.refused("references", { symbol: "Shop.Sum" })).detail).toContain("Similar: 'Shop.Till.Sum()'");
  });
});

test("references come in pages, with their lines", async () => {
  const workspace = await shop();
  const request = { symbol: "Till.Sum", includeLines: true, limit: 1 };
  const first = await workspace.ask("references", request);
  expect(first).toMatchObject({ references: [{ line: "int Show(Shop.Till till) => till.Sum() + till.Sum();" }], total: 2 });
  const second = await workspace.ask("references", { ...request, after: first.next });
  expect([second.references[0].range.start.character, second.next]).toEqual([50, undefined]);
});

describe("a member", () => {
  test("is read with its doc comment", async () => {
    const { declarations, documentation } = await (await shop()).ask("source", { symbol: "Add(int)" });
    expect([declarations[0].text, documentation.summary]).toEqual([
      "/// <summary>Adds one.</summary>\n    public void Add(int price) => count += price;",
      "Adds one.",
    ]);
  });

  test.each([
    ["Sum", "replace", "public int Sum()\n{\n    return 0;\n}", "return count;", "return 0;"],
    ["Sum", "replace", "public int Sum()\n    {\n        return 0;\n    }", "return count;", "return 0;"],
    ["Add(int)", "replace", "    public void Add(int price)\n        => count++;", " => count += price;", "\n        => count++;"],
    ["Add(int)", "insertBefore", "int tax;", "    ///", "    int tax;\n\n    ///"],
    ["count", "insertAfter", "int tax;", "    ///", "    int tax;\n\n    ///"],
    ["Shop.Till", "append", "int tax;", "    }\n}", "    }\n\n    int tax;\n}"],
    ["Add(int)", "remove", undefined, / {4}\/\/\/.*\n.*\n\n/, ""],
    ["Coin", "append", "Euro", "Pound,", "Pound,\n    Euro,"],
    ["Penny", "remove", undefined, "    Penny,\n", ""],
  ])("%s: %s %j", async (symbol, action, code, old, text) => {
    const workspace = await shop();
    await workspace.ask("apply-edit-member", { symbol, action, code });
    expect(await workspace.text("Core/Till.cs")).toBe(TILL.replace(old, text));
  });
});

test("a component is read as its file, and appended to in its code block", async () => {
  const cart = "@inject System.TimeProvider Clock\n<p>@count</p>\n@code {\n    int count;\n}\n";
  const options = { frameworkReferences: ["Microsoft.AspNetCore.App"] };
  const workspace = await server.client.create([project({ "Cart.razor": cart, "Logo.razor": "<img />" }, { options })]);
  expect((await workspace.ask("source", { symbol: "Cart" })).declarations).toMatchObject([{ path: "Cart.razor", text: cart }]);
  const append = (symbol) => workspace.ask("apply-edit-member", { symbol, action: "append", code: "int tax;" });
  await append("Cart");
  expect(await workspace.text("Cart.razor")).toMatch(/int count;\n+ {4}int tax;\n}\n$/);
  await expect(append("Logo")).rejects.toThrow("It is the whole file 'Logo.razor'");
});

describe("diagnostics", () => {
  const places = (diagnostics) => diagnostics.map(({ code, path, range }) => `${code} ${path}:${range.start.line + 1}`);

  test("since a version leave out those that only moved", async () => {
    const workspace = await shop(TILL.replace("return count;", "return nope;"));
    await workspace.change(replacing("int count;", "int count;\n    int Other() => nope;"), replacing("return nope;", "return 1 + nope;"));
    expect(places((await workspace.ask("diagnostics", { since: 1 })).diagnostics)).toEqual(["CS0103 Core/Till.cs:6"]);
    await workspace.change({ op: "rename", path: "Core/Till.cs", to: "Core/Register.cs" });
    expect((await workspace.ask("diagnostics", { since: 2 })).diagnostics).toEqual([]);
  });

  test("are chosen by paths and severities", async () => {
    const workspace = await shop("class Broken { int unused; int A => nope; }");
    const { diagnostics } = await workspace.ask("diagnostics", { paths: ["Core"], severities: ["warning"] });
    expect(places(diagnostics)).toEqual(["CS0169 Core/Till.cs:1"]);
    expect((await workspace.refused("diagnostics", { paths: ["Cor"] })).code).toBe("document-not-found");
  });

  test("of changes are told across dependent projects, and nothing is changed", async () => {
    const workspace = await shop();
    const { introduced, projects } = await workspace.ask("check-changes", { changes: [replacing("int Sum()", "int Total()")] });
    expect([places(introduced), projects]).toEqual([
      ["CS1061 Web/Page.cs:3", "CS1061 Web/Page.cs:3"],
      ["Core", "Web"],
    ]);
    expect((await workspace.outline()).version).toBe(1);
  });
});
