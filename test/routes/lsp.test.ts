import { describe, expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver-protocol/node";
import { applyEdits, SourceText } from "../../src/text/source-text";
import { insert, project, LONG_FILE } from "./client";
import { Editor, MODERN } from "./lsp-client";
import { ownServer, sharedServer } from "./server";

const server = sharedServer();

const SHAPES = `public interface IShape { double Area(); }
public class Square(double side) : IShape
{
    /// <summary>Side times side.</summary>
    public double Area() => side * side;
}
`;
const MAIN = `class Main
{
    double Run()
    {
        var square = new Square(2);
        return square.Area() + System.Math.Abs(1);
    }
}
`;
const FILES = { "lib/Shapes.cs": SHAPES, "Main.cs": MAIN };

async function join(workspace, capabilities = MODERN, client = server.client, query = "") {
  const { socket, closed } = await client.connect(`${workspace.path}/lsp${query}`);
  const editor = Editor.onSocket(socket);
  return Object.assign(editor, await editor.initialize(capabilities), { closed });
}

async function start(capabilities = MODERN, content = FILES) {
  const workspace = await server.client.create(content);
  const editor = await join(workspace, capabilities);
  await editor.open("Main.cs", MAIN);
  return { workspace, editor };
}

function edited(text, edits) {
  const source = new SourceText(text);
  return applyEdits(
    text,
    edits.map(({ range, newText }) => ({ start: source.offsetAt(range.start), end: source.offsetAt(range.end), newText })),
  );
}

describe("buffers", () => {
  test("an unsaved edit is the connection's own, and saving makes a version that others see", async () => {
    const { workspace, editor } = await start();
    const other = await join(workspace);
    await editor.open("lib/Shapes.cs", SHAPES);
    await editor.type("lib/Shapes.cs", "class Square", "class Block");
    expect([await editor.errorsIn("Main.cs"), await other.errorsIn("Main.cs")]).toEqual([["CS0246"], []]);
    expect((await workspace.outline()).version).toBe(1);
    await editor.notify("didSave", "lib/Shapes.cs");
    await other.next("workspace/diagnostic/refresh");
    expect(await other.errorsIn("Main.cs")).toEqual(["CS0246"]);
    expect(await workspace.text("lib/Shapes.cs", 2)).toContain("class Block");
  });

  test("a client that pulls is asked to pull again when one of several buffers is edited", async () => {
    const { editor } = await start();
    await editor.open("lib/Shapes.cs", SHAPES);
    await editor.next("workspace/diagnostic/refresh");
    await editor.type("lib/Shapes.cs", "class Square", "class Block");
    await editor.next("workspace/diagnostic/refresh");
    expect(await editor.errorsIn("Main.cs")).toEqual(["CS0246"]);
  });

  test("closing drops what was not saved", async () => {
    const { editor } = await start();
    await editor.type("Main.cs", "square.", "circle.");
    expect(await editor.errorsIn("Main.cs")).toEqual(["CS0103"]);
    await editor.notify("didClose", "Main.cs");
    expect(await editor.errorsIn("Main.cs")).toEqual([]);
  });

  test("a new document joins the project of its folder", async () => {
    const projects = [project({ "Main.cs": "" }), project({ "lib/Shapes.cs": SHAPES }, { name: "Lib" })];
    const { workspace, editor } = await start(MODERN, projects);
    await editor.open("lib/deep/Cube.cs", "class Cube() : Square(1);");
    await editor.notify("didSave", "lib/deep/Cube.cs");
    expect(await editor.errorsIn("lib/deep/Cube.cs")).toEqual([]);
    expect((await workspace.outline()).projects[1].documents).toContainEqual({ path: "lib/deep/Cube.cs" });
  });

  test("a document outside the root is a console program of its own, and is not saved", async () => {
    const { workspace, editor } = await start();
    await editor.open("untitled:Untitled-1", "Console.WriteLine(new Square(1));");
    await editor.notify("didSave", "untitled:Untitled-1");
    expect(await editor.errorsIn("untitled:Untitled-1")).toEqual(["CS0246"]);
    expect((await workspace.outline()).version).toBe(1);
  });

  test("a read-only token can edit its buffers, and is told that they are not saved", async () => {
    const workspace = await server.client.create(FILES);
    const { token } = await server.client.ok("post", "/v1/tokens", { workspace: workspace.id, readOnly: true });
    const editor = await join(workspace, MODERN, server.client, `?token=${token}`);
    await editor.open("Main.cs", "class Main : Nothing { }");
    await editor.notify("didSave", "Main.cs");
    expect((await editor.next("window/showMessage")).message).toMatch(/not saved.*read-only/);
    expect([await editor.errorsIn("Main.cs"), await workspace.text("Main.cs")]).toEqual([["CS0246"], MAIN]);
  });

  test("a client that does not pull is pushed diagnostics: after its edits, after another's, and on closing", async () => {
    const { workspace, editor } = await start({});
    const pushed = (...codes) =>
      editor.next("textDocument/publishDiagnostics", ({ diagnostics }) => String(diagnostics.map(({ code }) => code)) === String(codes));
    expect(await pushed()).toMatchObject({ uri: editor.uri("Main.cs"), version: 1 });
    await editor.type("Main.cs", "Area", "Size");
    expect(await pushed("CS1061")).toMatchObject({ version: 2, diagnostics: [{ severity: 1, range: editor.rangeOf("Main.cs", "Size") }] });
    await workspace.change({ op: "remove", path: "lib/Shapes.cs" });
    await pushed("CS0246");
    await editor.notify("didClose", "Main.cs");
    await pushed();
  });
});

describe("typing and reading", () => {
  test("completion, and the documentation of an item", async () => {
    const { editor } = await start();
    await editor.type("Main.cs", "Area()", "Ar ");
    const { items } = await editor.askAt("completion", "Main.cs", "  +");
    expect(items[0]).toMatchObject({ label: "Area", kind: 2, textEdit: { newText: "Area", range: editor.rangeOf("Main.cs", "Ar") } });
    expect(await editor.request("completionItem/resolve", items[0])).toMatchObject({
      detail: expect.stringContaining("Square.Area()"),
      documentation: { value: "Side times side." },
    });
  });

  test("hover, signature help and inlay hints", async () => {
    const { editor } = await start();
    expect((await editor.askAt("hover", "Main.cs", "Area")).contents.value).toContain("Side times side.");
    expect(await editor.askAt("signatureHelp", "Main.cs", "2)")).toMatchObject({
      activeParameter: 0,
      signatures: [{ parameters: [{ label: "double side" }] }],
    });
    const everything = { start: { line: 0, character: 0 }, end: { line: 1000, character: 0 } };
    expect((await editor.ask("inlayHint", "Main.cs", { range: everything })).map(({ label }) => label)).toContain("side:");
  });

  test("semantic tokens are encoded by the legend", async () => {
    const { editor } = await start();
    const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
    const { data } = await editor.ask("semanticTokens/full", "Main.cs");
    expect(data.slice(0, 10)).toEqual([0, 6, 4, tokenTypes.indexOf("class"), 1, 2, 11, 3, tokenTypes.indexOf("method"), 1]);
    const part = await editor.ask("semanticTokens/range", "Main.cs", { range: editor.rangeOf("Main.cs", "Square") });
    expect(part.data.length).toBeLessThan(data.length);
  });

  test("outline, folding and selection", async () => {
    const { editor, workspace } = await start();
    expect(await editor.ask("documentSymbol", "Main.cs")).toMatchObject([{ name: "Main", kind: 5, children: [{ name: "Run", kind: 6 }] }]);
    expect(await (await join(workspace, {})).ask("documentSymbol", "Main.cs")).toMatchObject([
      { name: "Main" },
      { name: "Run", containerName: "Main" },
    ]);
    expect((await editor.ask("foldingRange", "Main.cs")).map(({ endLine }) => endLine)).toEqual([7, 6]);
    const [selection] = await editor.ask("selectionRange", "Main.cs", { positions: [editor.rangeOf("Main.cs", "Area").start] });
    expect([selection.range, selection.parent.range]).toEqual(["Area", "square.Area"].map((words) => editor.rangeOf("Main.cs", words)));
  });

  test("formatting follows the editor's settings", async () => {
    const { editor } = await start();
    const text = "class A\n{\nint x=1;\n}\n";
    await editor.open("A.cs", text);
    const options = { tabSize: 2, insertSpaces: true };
    const results = [
      await editor.ask("formatting", "A.cs", { options }),
      await editor.ask("rangeFormatting", "A.cs", { options, range: editor.rangeOf("A.cs", "int x=1;") }),
      await editor.ask("onTypeFormatting", "A.cs", { options, ch: ";", position: editor.rangeOf("A.cs", ";").end }),
    ];
    expect(results.map((edits) => edited(text, edits))).toEqual(Array(3).fill("class A\n{\n  int x = 1;\n}\n"));
  });
});

describe("navigation", () => {
  const placesOf = (locations) => locations.map(({ uri, range }) => `${uri.split("/").pop()}:${range.start.line}`);

  test("definitions, implementations, references and highlights", async () => {
    const { editor } = await start();
    await editor.open("lib/Shapes.cs", SHAPES);
    expect(await editor.askAt("definition", "Main.cs", "Area")).toMatchObject([
      { uri: editor.uri("lib/Shapes.cs"), range: { start: { line: 4 } } },
    ]);
    expect(placesOf(await editor.askAt("typeDefinition", "Main.cs", "square"))).toEqual(["Shapes.cs:1"]);
    expect(placesOf(await editor.askAt("implementation", "lib/Shapes.cs", "Area"))).toEqual(["Shapes.cs:4"]);
    const references = (includeDeclaration) => editor.askAt("references", "Main.cs", "square", { context: { includeDeclaration } });
    expect([placesOf(await references(true)), placesOf(await references(false))]).toEqual([["Main.cs:4", "Main.cs:5"], ["Main.cs:5"]]);
    expect(await editor.askAt("documentHighlight", "Main.cs", "square")).toHaveLength(2);
    expect((await editor.request("workspace/symbol", { query: "Squ" }))[0]).toMatchObject({
      name: "Square",
      location: { uri: editor.uri("lib/Shapes.cs") },
    });
  });

  test("a library's symbol leads to a view of its type, which is not checked when opened", async () => {
    const { editor } = await start();
    const [{ uri, range }] = await editor.askAt("definition", "Main.cs", "Abs");
    const { text } = await editor.request("workspace/textDocumentContent", { uri });
    expect(new SourceText(text).lineText(range.start.line)).toContain("int Abs(int");
    await editor.open(uri, text);
    expect(await editor.errorsIn(uri)).toEqual([]);
  });

  test("within the view of a library's type, names lead on", async () => {
    const { editor } = await start();
    await editor.open("A.cs", "class A : System.Collections.Generic.List<int> { A() { Clear(); } }");
    const follow = async (from, words) => {
      const [{ uri, range }] = await editor.askAt("definition", from, words);
      const { text } = await editor.request("workspace/textDocumentContent", { uri });
      await editor.open(uri, text);
      return { uri, line: new SourceText(text).lineText(range.start.line) };
    };
    const { uri } = await follow("A.cs", "List");
    expect((await follow(uri, "IEnumerable<T>")).line).toMatch(/^public interface IEnumerable<out T>/);
    expect((await follow(uri, "IEnumerable,")).line).toBe("public interface IEnumerable");
    expect((await follow(uri, "int Count")).line).toContain("struct Int32");
    expect((await editor.askAt("hover", uri, "Clear()")).contents.value).toContain("void List<T>.Clear()");
    expect(placesOf(await editor.askAt("references", uri, "Clear()"))).toEqual(["A.cs:0"]);
    expect(await editor.askAt("definition", uri, "public")).toBe(null);
    expect(JSON.stringify(await editor.ask("documentSymbol", uri))).toContain("AddRange");
  });

  test("call and type hierarchies", async () => {
    const { editor } = await start();
    const [area] = await editor.askAt("prepareCallHierarchy", "Main.cs", "Area");
    const incoming = await editor.request("callHierarchy/incomingCalls", { item: area });
    const { from: run, fromRanges } = incoming.find(({ from }) => from.name === "Run");
    expect(fromRanges).toMatchObject([{ start: { line: 5 } }]);
    expect((await editor.request("callHierarchy/outgoingCalls", { item: run })).map(({ to }) => to.name).slice(1)).toEqual(["Area", "Abs"]);
    const [square] = await editor.askAt("prepareTypeHierarchy", "Main.cs", "square");
    const shape = (await editor.request("typeHierarchy/supertypes", { item: square })).find(({ name }) => name === "IShape");
    expect(await editor.request("typeHierarchy/subtypes", { item: shape })).toMatchObject([{ name: "Square" }]);
  });
});

describe("rename and code actions", () => {
  const actionsAt = (editor, words) =>
    editor.ask("codeAction", "Main.cs", { range: editor.rangeOf("Main.cs", words), context: { diagnostics: [], only: ["quickfix"] } });

  test("a rename edits open and closed documents, and makes no version", async () => {
    const { editor, workspace } = await start();
    expect(await editor.askAt("prepareRename", "Main.cs", "Area")).toEqual(editor.rangeOf("Main.cs", "Area"));
    const { documentChanges } = await editor.askAt("rename", "Main.cs", "Area", { newName: "Size" });
    const changeOf = (path) => documentChanges.find(({ textDocument }) => textDocument.uri === editor.uri(path));
    expect(edited(SHAPES, changeOf("lib/Shapes.cs").edits)).toBe(SHAPES.replaceAll("Area", "Size"));
    expect([changeOf("Main.cs").textDocument.version, changeOf("lib/Shapes.cs").textDocument.version]).toEqual([1, null]);
    expect((await workspace.outline()).version).toBe(1);
  });

  test("a rename that would break something is an error that says where", async () => {
    const { editor } = await start();
    await editor.type("Main.cs", "return", "var other = 1; return other +");
    await expect(editor.askAt("rename", "Main.cs", "square", { newName: "other" })).rejects.toThrow(/Main.cs, line \d/);
    await expect(editor.askAt("prepareRename", "Main.cs", "Abs")).rejects.toMatchObject({ data: { code: "cannot-rename" } });
  });

  test.each([
    ["resolves", MODERN],
    ["does not resolve", { textDocument: { codeAction: { codeActionLiteralSupport: {} } } }],
  ])("a client that %s gets the edits of a fix", async (_, capabilities) => {
    const { editor } = await start(capabilities);
    await editor.type("Main.cs", "System.Math", "Math");
    const listed = (await actionsAt(editor, "Math")).find(({ title }) => title.includes("using System"));
    expect([listed.diagnostics[0].code, "edit" in listed]).toEqual(["CS0103", capabilities !== MODERN]);
    const { edit } = await editor.request("codeAction/resolve", listed);
    const edits = edit.documentChanges?.[0].edits ?? edit.changes[editor.uri("Main.cs")];
    expect(edited(MAIN, edits)).toMatch(/^using System;/);
  });

  test("a fix that adds a project reference does so by a command", async () => {
    const { editor } = await start(MODERN, [project({ "Main.cs": MAIN }), project({ "lib/Shapes.cs": SHAPES }, { name: "Lib" })]);
    const listed = (await actionsAt(editor, "Square")).find(({ title }) => title.includes("Lib"));
    await editor.request("workspace/executeCommand", (await editor.request("codeAction/resolve", listed)).command);
    expect(await editor.errorsIn("Main.cs")).toEqual([]);
  });
});

describe("the connection", () => {
  test("a request can be cancelled", async () => {
    const { editor } = await start();
    await editor.open("Long.cs", LONG_FILE);
    const source = new CancellationTokenSource();
    const answer = editor.request("textDocument/diagnostic", { textDocument: { uri: editor.uri("Long.cs") } }, source.token);
    source.cancel();
    await expect(answer).rejects.toMatchObject({ code: -32800 });
  });

  test("a bad request gets an error, and the session goes on", async () => {
    const { editor } = await start();
    await expect(editor.request("textDocument/hover", {})).rejects.toMatchObject({ code: -32602 });
    await expect(editor.request("textDocument/hover")).rejects.toMatchObject({ code: -32602 });
    await expect(editor.request("textDocument/moniker", {})).rejects.toMatchObject({ code: -32601 });
    await expect(editor.ask("foldingRange", "main.cs")).rejects.toThrow("Did you mean 'Main.cs'?");
    expect(await editor.errorsIn("Main.cs")).toEqual([]);
  });

  test("exit closes the socket, and not the service", async () => {
    const { editor, workspace } = await start();
    await editor.request("shutdown");
    await editor.connection.sendNotification("exit");
    expect((await editor.closed).code).toBe(1000);
    expect(await workspace.change(insert("Main.cs", 0, " "))).toBe(2);
  });

  test("a frame that is no message, or a buffer past a limit, closes the socket with the cause", async () => {
    const { client } = await ownServer("--max-document-chars", 10);
    const workspace = await client.create({});
    const raw = await client.connect(`${workspace.path}/lsp`);
    raw.socket.send("Content-Length: 2\r\n\r\n{}");
    expect(await raw.closed).toMatchObject({ code: 4400, reason: expect.stringContaining("malformed-json") });
    const editor = await join(workspace, MODERN, client);
    await editor.open("Main.cs", MAIN);
    expect(await editor.closed).toMatchObject({ code: 4413, reason: expect.stringContaining("max-document-chars") });
  });
});
