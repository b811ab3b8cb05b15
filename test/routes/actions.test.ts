/** Every action gives the same edits over REST, the socket and LSP, and leaves no error. */

import { describe, expect, test } from "vitest";
import { FIXERS, REFACTORINGS } from "../../src/ide/actions/authors";
import { RULE_FIXERS } from "../../src/ide/actions/rules/fixers";
import { SourceText } from "../../src/text/source-text";
import { readMarkup } from "../support/markup";
import { project } from "./client";
import { Editor, MODERN } from "./lsp-client";
import { sharedServer } from "./server";

const server = sharedServer();

const MEMBERS = {
  "add-using:System.Text": "$$StringBuilder text;",
  "add-project-reference:Store": "$$Row row;",
  "qualify:System.Text": "$$StringBuilder text;",
  "fix-spelling:Length": "int M(string s) => s.$$Lenght;",
  "implement-interface": "class D : $$IDisposable { }",
  "implement-abstract-class": "class $$D : StringComparer { }",
  "make-async": "int M(Task<int> t) { return 1 + $$await t.ConfigureAwait(false); }",
  "add-await": "async Task M(Task<int> t) { int n = $$t; }",
  "add-cast:int": "int M(long n) => $$n;",
  "generate-member:method": "void M() => $$Run(1);",
  "generate-constructor:constructor": "object M() => new $$C(1);",
  "generate-type": "object M() => new $$Widget(1);",
  "lower-proposal": "int M(int n) => $$try 1 / n catch DivideByZeroException ?? 0;",
  "rule:DX2002": "int n; int M() => $$this.n;",
  "extract-method": "int M(int n) => [|n * 2|];",
  "introduce-local": "int M(int n) => [|n * 2|];",
  "inline-local": "int M() { var $$n = 1; return n; }",
  "use-var": "void M() { $$int n = 1; }",
  "use-explicit-type": "void M() { $$var n = 1; }",
  "use-null-propagation": "C B; bool M(C a) => $$a != null && a.B != null;",
  "return-sequence": "IEnumerable<int> M(int[] all) { $$foreach (var n in all) yield return n; }",
  "method-to-property": "int $$Size() => 4; int N => Size() + 1;",
  "add-attribute:System.Diagnostics.CodeAnalysis": "void M(string $$s) { }",
  "add-branch-probes": "int $$M(int n) { if (n < 0) return -1; else return 1; }",
  "add-entry-logging": "void $$M() { }",
  "add-null-guards": "void $$M(string s) { }",
  "make-accessible": "class D { int n; } int M(D d) => d.$$n;",
  "add-argument": "void F(int n) { } void M(int n) => $$F();",
  "add-parameter": "void F() { } void M() => $$F(1);",
  "set-required-members": "public required int N; C M() => new $$C();",
  "add-return:default": "int $$M() { }",
  "add-override": "public string $$ToString() => null;",
  "add-new": "public string $$ToString() => null;",
  "add-switch-arms": "int M(DayOfWeek day) => day $$switch { DayOfWeek.Monday => 1 };",
  "make-nullable": "\n#nullable enable\npublic string $$S;",
  "make-required": "\n#nullable enable\npublic string $$S;",
  "use-conditional-access": "\n#nullable enable\nvoid M(string? s) => $$s.Trim();",
  "suppress-null": "\n#nullable enable\nvoid M(string? s) => $$s.Trim();",
  "remove-unused": "void M() { int $$n; }",
  "inline-method": "int F() => 1; int M() => $$F();",
  "invert-if": "int M(bool a) { $$if (a) return 1; else return 2; }",
  "merge-if:nested": "void M(bool a, bool b) { $$if (a) if (b) M(a, b); }",
  "split-if": "void M(bool a, bool b) { if (a $$&& b) M(a, b); }",
  "if-to-switch": "void M(int n) { $$if (n == 1 || n == 2) M(0); }",
  "add-switch-cases": "void M(DayOfWeek day) { $$switch (day) { default: break; } }",
  "use-interpolation": 'string M(int n) => "n" $$+ n;',
  "use-raw-string": 'string M() => "$$a\\\\b";',
  "use-expression-body": "int $$M() { return 1; }",
  "use-block-body": "int $$M() => 1;",
  "use-auto-property": "int n; int $$N => n;",
  "use-full-property": "int $$N { get; set; }",
  "encapsulate-field": "public int $$N;",
  "use-primary-constructor": "int n; public $$C(int n) { this.n = n; }",
  "use-regular-constructor": "class $$D(int n) { int N => n; }",
  "store-parameter:field": "public C(int $$n) { }",
  "change-signature:remove": "void M(int $$n) { }",
  "add-constructor": "class $$D { int n; }",
  "add-equality": "class $$D { int n; }",
  "add-overrides": "class $$D : Random { }",
  "extract-interface": "class $$D { public void M() { } }",
  "safe-delete": "void $$M() { }",
};

const PROGRAMS = {
  ...Object.fromEntries(Object.entries(MEMBERS).map(([id, members]) => [id, `class C { ${members} }`])),
  "remove-usings": "using $$System.Text;\nclass C { }",
  "sort-usings": "using $$System.Text;\nusing System.IO;\nclass C { }",
  "use-file-scoped-namespace": "namespace $$N { class C { } }",
  "use-block-namespace": "namespace $$N; class C { }",
  "match-namespace": "namespace $$N; class C { }",
};

const WITH_FILES = ["move-type", "rename-file"];

const path = "A.cs";
const [attribute, probe] = ["NotNull", "Console.Write({label})"];
const store = project({ "Row.cs": "public class Row { }" }, { name: "Store" });
const options = {
  build: { folder: "" },
  usings: ["System", "System.Collections.Generic", "System.Threading.Tasks"],
  rules: [{ use: "redundant-this" }],
};

test("no action is left out", () => {
  const tried = [...Object.keys(PROGRAMS), ...WITH_FILES].map((id) => id.split(":")[0]);
  expect(tried).toEqual(
    expect.arrayContaining([...FIXERS.filter((each) => !RULE_FIXERS.includes(each)), ...REFACTORINGS].map(({ name }) => name)),
  );
});

test.each(Object.entries(PROGRAMS))("%s", async (id, program) => {
  const { text, caret, marks } = readMarkup(path, program);
  const source = new SourceText(text);
  const range = { start: source.positionAt(marks[0]?.start ?? caret), end: source.positionAt(marks[0]?.end ?? caret) };
  const selection = { path, range, attribute, probe };
  const workspace = await server.client.create([store, project({ [path]: text }, { options })]);
  const { title } = (await workspace.ask("code-actions", selection)).actions.find((action) => action.id === id);
  const preview = await workspace.ask("code-action", { ...selection, id });

  const editor = Editor.onSocket((await server.client.connect(`${workspace.path}/lsp`)).socket);
  await editor.initialize(MODERN, { attributes: [attribute], probe });
  await editor.open(path, text);
  const listed = await editor.ask("codeAction", path, { range, context: { diagnostics: [] } });
  const { edit } = await editor.request(
    "codeAction/resolve",
    listed.find((action) => action.title.startsWith(title)),
  );
  const editsOverLsp = edit.documentChanges.flatMap(({ edits }) => edits.map(({ range, newText }) => ({ range, text: newText })));
  expect(editsOverLsp).toEqual(preview.changes.flatMap(({ edits }) => edits));

  const socket = await workspace.connect();
  expect((await socket.call("apply-code-action", { ...selection, id })).result).toEqual({ ...preview, version: 2 });
  const { diagnostics } = await workspace.ask("diagnostics");
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

describe("files and cautions", () => {
  const text = "class Till { }\n\nclass Cart { }\n";
  const onCart = { start: { line: 2, character: 6 }, end: { line: 2, character: 6 } };
  const workspaceEdit = { documentChanges: true, resourceOperations: ["create", "rename"], changeAnnotationSupport: {} };
  const editorOn = async (workspace, path, text, abilities) => {
    const editor = Editor.onSocket((await server.client.connect(`${workspace.path}/lsp`)).socket);
    await editor.initialize(abilities);
    await editor.open(path, text);
    return editor;
  };

  test("a type moves to its own file, for a client that asks for such actions", async () => {
    const workspace = await server.client.create([store, project({ "Till.cs": text })]);
    const listed = async (withFiles) =>
      (await workspace.ask("code-actions", { path: "Till.cs", range: onCart, withFiles })).actions.map(({ id }) => id);
    expect(await listed(false)).not.toContain("move-type");
    expect(await listed(true)).toContain("move-type");

    const editor = await editorOn(workspace, "Till.cs", text, { ...MODERN, workspace: { workspaceEdit } });
    const actions = await editor.ask("codeAction", "Till.cs", { range: onCart, context: { diagnostics: [], only: ["refactor.move"] } });
    expect((await editor.request("codeAction/resolve", actions[0])).edit.documentChanges).toMatchObject([
      { textDocument: { uri: editor.uri("Till.cs") } },
      { kind: "create", uri: editor.uri("Cart.cs") },
      { textDocument: { uri: editor.uri("Cart.cs") }, edits: [{ newText: "class Cart { }\n" }] },
    ]);

    await workspace.ask("apply-code-action", { path: "Till.cs", range: onCart, id: "move-type" });
    expect((await workspace.ask("rename", { symbol: "T:Cart", newName: "Bag" })).changes).toMatchObject([{ op: "edit", path: "Cart.cs" }]);
  });

  test("a file is renamed with its type, or after it", async () => {
    const workspace = await server.client.create([project({ "Till.cs": text })]);
    const { changes, caret } = await workspace.ask("apply-rename", { symbol: "T:Till", newName: "Desk", withFiles: true });
    expect([changes.at(-1), caret.path]).toEqual([{ op: "rename", path: "Till.cs", to: "Desk.cs" }, "Desk.cs"]);
    await workspace.ask("apply-rename", { symbol: "T:Desk", newName: "Stand" });
    const renamed = await workspace.ask("apply-code-action", { path: "Desk.cs", range: onCart, id: "rename-file" });
    expect(renamed.changes).toEqual([{ op: "rename", path: "Desk.cs", to: "Cart.cs" }]);
  });

  test("an editor is asked to confirm a risky rename, or else told of the risk", async () => {
    const risky = 'class C { public int Size; object M() => typeof(C).GetField("Size"); }';
    const workspace = await server.client.create([project({ [path]: risky })]);
    const asking = await editorOn(workspace, path, risky, { ...MODERN, workspace: { workspaceEdit } });
    const { changeAnnotations } = await asking.askAt("rename", path, "Size", { newName: "Count" });
    expect(changeAnnotations.caution).toEqual({ label: expect.stringContaining("reflection"), needsConfirmation: true });
    const plain = await editorOn(workspace, path, risky, MODERN);
    await plain.askAt("rename", path, "Size", { newName: "Count" });
    expect((await plain.next("window/showMessage")).message).toContain("reflection");
  });

  test.each([
    { declaration: "int" },
    { declaration: "int n" },
    { declaration: "int n) { } void G(int m", value: "1" },
    { declaration: "int n", value: "1, 2" },
  ])("the new parameter %j is refused", async (parameter) => {
    const workspace = await server.client.create([project({ [path]: text })]);
    const { detail } = await workspace.refused("code-actions", { path, range: onCart, parameters: [parameter] });
    expect(detail).toMatch(/one parameter|needs a default/);
  });
});
