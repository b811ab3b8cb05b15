/** What LSP clients get by their capabilities and settings. */

import { describe, expect, test } from "vitest";
import manifest from "../../clients/vscode/package.json";
import { readSettings, Settings } from "../../routes/lsp/settings";
import { plainTextOf } from "../../src/ide/markdown";
import { project } from "./client";
import { Editor, MODERN } from "./lsp-client";
import { sharedServer } from "./server";

const server = sharedServer();

const SHAPE =
  "interface IShape { int Area(); }\nclass Square : IShape { /** <summary>Is <c>a*a</c>, or a*a.</summary> */ public int Area() => 1; }";
const MAIN = "class Main\n{\n    int Run(IShape shape, Square square)\n    {\n        return shape.Area() + square.Area();\n    }\n}\n";

async function start(capabilities = MODERN, options?, content = { "Shape.cs": SHAPE, "Main.cs": MAIN }) {
  const workspace = await server.client.create(content);
  const editor = Editor.onSocket((await server.client.connect(`${workspace.path}/lsp`)).socket);
  const { capabilities: offered } = await editor.initialize(capabilities, options);
  await editor.open("Main.cs", MAIN);
  return { workspace, editor, offered };
}

const withItems = (completionItem) => ({ ...MODERN, textDocument: { ...MODERN.textDocument, completion: { completionItem } } });

describe("completion", () => {
  const itemsAt = async (editor, words, context?) => (await editor.askAt("completion", "Main.cs", words, { context })).items;

  test("snippets, commit characters and details come only to a client that takes them", async () => {
    const rich = await start(withItems({ snippetSupport: true, commitCharactersSupport: true, labelDetailsSupport: true }));
    const plain = await start();
    for (const { editor } of [rich, plain]) await editor.type("Main.cs", "return", "fore ; return");
    expect(await itemsAt(rich.editor, " ; ")).toContainEqual(expect.objectContaining({ label: "foreach", insertTextFormat: 2 }));
    expect((await itemsAt(plain.editor, " ; ")).filter((item) => item.insertTextFormat)).toEqual([]);
    const area = async ({ editor }) => (await itemsAt(editor, "Area")).find(({ label }) => label === "Area");
    expect(await area(rich)).toMatchObject({ commitCharacters: expect.arrayContaining(["("]), labelDetails: { description: "(): int" } });
    expect(Object.keys(await area(plain))).toEqual(["label", "kind", "sortText", "textEdit", "data"]);
  });

  test("a space opens the list after new, and nowhere else", async () => {
    const { editor, offered } = await start();
    expect(offered.completionProvider.triggerCharacters).toEqual(expect.arrayContaining([..." ([<#."]));
    await editor.type("Main.cs", "return", "square = new ;\nreturn");
    const space = { triggerKind: 2, triggerCharacter: " " };
    expect([(await itemsAt(editor, ";", space))[0].label, await itemsAt(editor, "shape.Area", space)]).toEqual(["Square", []]);
  });
});

test("lenses count references and implementations, and run tests", async () => {
  const { editor } = await start();
  const titlesIn = async (path) => {
    const lenses = await Promise.all((await editor.ask("codeLens", path)).map((lens) => editor.request("codeLens/resolve", lens)));
    return lenses.map(({ command }) => command);
  };
  const [references, implementations] = await titlesIn("Shape.cs");
  expect([references.title, implementations.title]).toEqual(["2 references", "1 implementation"]);
  expect(implementations.arguments[2]).toMatchObject([{ uri: editor.uri("Shape.cs"), range: { start: { line: 1 } } }]);
  await editor.open("Tests.cs", "namespace Xunit { class FactAttribute : System.Attribute; class Sums { [Fact] public void Adds() { } } }");
  expect((await titlesIn("Tests.cs")).filter(({ command }) => command === "diesis.runTest")).toMatchObject([
    { title: "Run all tests" },
    { title: "Run test", arguments: [{ filter: "FullyQualifiedName=Xunit.Sums.Adds" }] },
  ]);
});

test("a delta turns the last semantic tokens into the new ones", async () => {
  const { editor } = await start();
  const first = await editor.ask("semanticTokens/full", "Main.cs");
  await editor.type("Main.cs", "return", "var side = 1;\nreturn side +");
  const { edits } = await editor.ask("semanticTokens/full/delta", "Main.cs", { previousResultId: first.resultId });
  const { data } = await editor.ask("semanticTokens/full/delta", "Main.cs", { previousResultId: "forgotten" });
  expect(first.data.toSpliced(edits[0].start, edits[0].deleteCount, ...edits[0].data)).toEqual(data);
  expect(edits[0].data.length).toBeLessThan(data.length / 2);
});

describe("diagnostics", () => {
  test("those of the workspace are pulled: new, unchanged, and gone", async () => {
    const { editor, workspace, offered } = await start();
    expect(offered.diagnosticProvider.workspaceDiagnostics).toBe(true);
    await workspace.change({ op: "put", path: "Other.cs", text: "class Other : Nothing { }" });
    const pull = async (previousResultIds) => (await editor.request("workspace/diagnostic", { previousResultIds })).items;
    const [report, ...others] = await pull([]);
    expect([report, others]).toMatchObject([{ kind: "full", uri: editor.uri("Other.cs"), items: [{ code: "CS0246" }] }, []]);
    const known = [{ uri: report.uri, value: report.resultId }];
    expect(await pull(known)).toMatchObject([{ kind: "unchanged" }]);
    await workspace.change({ op: "remove", path: "Other.cs" });
    expect(await pull(known)).toMatchObject([{ kind: "full", uri: report.uri, items: [] }]);
  });

  test("a pull for the workspace waits for a pause in the typing, and answers for the last text", async () => {
    const { editor } = await start();
    await editor.type("Main.cs", "shape.", "shap.");
    const pulling = editor.request("workspace/diagnostic", { previousResultIds: [] });
    await editor.type("Main.cs", "shap.Area", "shape.Size");
    expect((await pulling).items).toMatchObject([{ version: 3, items: [{ code: "CS1061" }] }]);
  });

  test("a client that pulls but cannot be told to is pushed them, and on request those of closed documents", async () => {
    const { editor, offered } = await start({ textDocument: { diagnostic: {} } }, { workspaceDiagnostics: true });
    expect(offered.diagnosticProvider).toBeUndefined();
    const pushed = (path, count) =>
      editor.next("textDocument/publishDiagnostics", ({ uri, diagnostics }) => uri === editor.uri(path) && diagnostics.length === count);
    await editor.open("Twin.cs", "class Twin : Square, IShape { } partial interface IShape { }");
    await pushed("Shape.cs", 1);
    await editor.type("Twin.cs", "partial interface IShape { }", "");
    await pushed("Shape.cs", 0);
  });
});

test("a file that is about to move takes the namespace of its new folder", async () => {
  const files = { "Old/A.cs": "namespace App.Old; class A { }", "Main.cs": "" };
  const { editor, offered } = await start(MODERN, undefined, [project(files, { name: "App" })]);
  expect(Object.keys(offered.workspace)).toEqual(["fileOperations", "textDocumentContent"]);
  const edit = await editor.request("workspace/willRenameFiles", { files: [{ oldUri: editor.uri("Old"), newUri: editor.uri("New") }] });
  expect(edit.documentChanges).toMatchObject([{ textDocument: { uri: editor.uri("Old/A.cs") }, edits: [{ newText: "App.New" }] }]);
});

test("settings change while the server runs, whether they are sent or asked for", async () => {
  const { editor } = await start({ workspace: { configuration: true, codeLens: { refreshSupport: true } } }, { referenceLenses: false });
  const count = async () => (await editor.ask("codeLens", "Main.cs")).length;
  const configure = (settings) => editor.connection.sendNotification("workspace/didChangeConfiguration", { settings });
  expect(await count()).toBe(0);
  await configure({ diesis: { referenceLenses: true } });
  expect(await count()).toBe(2);
  await editor.next("workspace/codeLens/refresh");
  await configure({ diesis: { referenceLenses: "no" } });
  expect((await editor.next("window/showMessage")).message).toMatch(/settings are not used.*referenceLenses/);
  expect(await count()).toBe(2);
  editor.answers["workspace/configuration"] = [{ referenceLenses: null }];
  await configure(null);
  expect(await count()).toBe(0);
});

test("the VS Code extension declares every setting, with a default that the server takes", () => {
  const declared = Object.entries(manifest.contributes.configuration.properties).map(([key, each]) => [key.slice(7), each.default]);
  expect(declared.map(([key]) => key)).toEqual(expect.arrayContaining(Object.keys(Settings.shape)));
  expect(readSettings(Object.fromEntries(declared))).toEqual({
    ...readSettings(),
    parameterHints: "literals",
    typeHints: true,
    workspaceDiagnostics: true,
  });
});

describe("a client that announces little", () => {
  test("gets plain text", async () => {
    const { editor } = await start({});
    await editor.type("Main.cs", "square.Area", "square. Area");
    const { contents } = await editor.askAt("hover", "Main.cs", "Area();");
    expect(contents).toEqual({ kind: "plaintext", value: "int Square.Area()\n\nIs a*a, or a*a." });
    expect(plainTextOf("**See** [a \\[b\\]](<https://example.com>) and `` a`b ``\n```csharp\nint* p\n```")).toBe(
      "See a [b] (https://example.com) and a`b\nint* p",
    );
  });

  test("gets actions as commands, which apply their edits", async () => {
    const { editor, offered } = await start({ workspace: { applyEdit: true } });
    expect(offered.codeActionProvider).toBe(true);
    await editor.type("Main.cs", "return", "return Math.Abs(1) +");
    const commands = await editor.ask("codeAction", "Main.cs", { range: editor.rangeOf("Main.cs", "Math"), context: { diagnostics: [] } });
    expect(commands.every(({ command }) => typeof command === "string")).toBe(true);
    await editor.request(
      "workspace/executeCommand",
      commands.find(({ title }) => title.includes("using System")),
    );
    expect((await editor.next("workspace/applyEdit")).edit.changes[editor.uri("Main.cs")][0].newText).toContain("using System;");
  });
});

test("after shutdown, every request is invalid", async () => {
  const { editor } = await start();
  await editor.request("shutdown");
  for (const asking of [
    () => editor.ask("foldingRange", "Main.cs"),
    () => editor.ask("moniker", "Main.cs"),
    () => editor.request("shutdown"),
  ]) {
    await expect(asking()).rejects.toMatchObject({ code: -32600 });
  }
});
