/** `diesis lsp --stdio` on a folder. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { eventually } from "../routes/client";
import { Editor, MODERN } from "../routes/lsp-client";
import { scratchFolder } from "../routes/server";
import { DIESIS } from "./process";

const projectFile = (properties = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup></Project>`;

const USINGS = "<ImplicitUsings>enable</ImplicitUsings>";
const referring = (item) => projectFile().replace("</Project>", `<ItemGroup>${item}</ItemGroup></Project>`);

/** `start` gives what differs in `initialize`, from the URI of each path. */
async function openFolder(files, start = (_uri, _root) => ({}), flags = []) {
  const root = join(scratchFolder(), "my app");
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  const child = spawn(DIESIS[0], [DIESIS[1], "lsp", "--stdio", ...flags], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  onTestFinished(() => void child.kill());
  const editor = new Editor(createProtocolConnection(child.stdout, child.stdin), pathToFileURL(root).href);
  await editor.initialize(
    MODERN,
    undefined,
    start((path) => editor.uri(path), root),
  );
  const becomes = (path, ...codes) => eventually(async () => expect(await editor.errorsIn(path)).toEqual(codes));
  return { editor, root, write, child, exited, becomes };
}

test("it opens the root's project, and follows files that change, come and go on disk", async () => {
  const main = "class Main : Base { int M() => Math.Abs(Size); }";
  const { editor, root, write } = await openFolder({ "App.csproj": projectFile(), "Main.cs": main, "Base.cs": "class Base { }" });
  const becomes = (...codes) => eventually(async () => expect(await editor.errorsIn("Main.cs")).toEqual(codes));
  await editor.open("Main.cs", main);
  expect(await editor.errorsIn("Main.cs")).toEqual(["CS0103", "CS0103"]);
  write("Base.cs", "class Base { protected int Size = 1; }");
  await becomes("CS0103");
  write("App.csproj", projectFile("<ImplicitUsings>enable</ImplicitUsings>"));
  await becomes();
  rmSync(join(root, "Base.cs"));
  await becomes("CS0246", "CS0103");
  write("moved/Base.cs", "class Base { protected int Size = 1; }");
  await becomes();
});

test("a Razor component that appears on disk is no longer an unknown type", async () => {
  const main = "class Main { Badge badge = new(); }";
  const { editor, write } = await openFolder({ "App.csproj": projectFile().replace("NET.Sdk", "NET.Sdk.Razor"), "Main.cs": main });
  await editor.open("Main.cs", main);
  expect(await editor.errorsIn("Main.cs")).toEqual(["CS0246"]);
  write("Badge.razor", "<b />");
  await eventually(async () => expect(await editor.errorsIn("Main.cs")).toEqual([]));
});

test("a Razor buffer gets diagnostics, completion and definitions", async () => {
  const files = {
    "Site.csproj": projectFile().replace("NET.Sdk", "NET.Sdk.Web"),
    "Program.cs": "return;",
    "Page.razor": "",
    "Badge.razor": "<b />",
  };
  const { editor } = await openFolder(files);
  await editor.open("Page.razor", "<Badge />\n@nope <Ba");
  expect(await editor.errorsIn("Page.razor")).toEqual(["CS0103", "RZ9980"]);
  expect((await editor.ask("completion", "Page.razor", { position: { line: 1, character: 9 } })).items[0].label).toBe("Badge");
  expect(JSON.stringify(await editor.ask("definition", "Page.razor", { position: { line: 0, character: 2 } }))).toContain("Badge.razor");
});

test("a library's declarations are a file that lasts as long as the server", async () => {
  const { editor, exited } = await openFolder({ "Main.cs": "" });
  await editor.open("Main.cs", "System.Math.Abs(1);");
  const file = fileURLToPath((await editor.askAt("definition", "Main.cs", "Abs"))[0].uri);
  const uri = pathToFileURL(file).href;
  await editor.open(uri, readFileSync(file, "utf8"));
  expect((await editor.askAt("definition", uri, "decimal"))[0].uri).toMatch(/Decimal.cs$/);
  await editor.request("shutdown");
  await editor.connection.sendNotification("exit");
  expect([(await exited)[0], existsSync(file)]).toEqual([0, false]);
  const { editor: next } = await openFolder({ "Main.cs": "" });
  await next.open(uri, "public static class Math { public static int Abs(int value); }");
  expect(await next.errorsIn(uri)).toEqual([]);
});

test("in a folder without C# a new buffer works, and the server ends with its input", async () => {
  const { editor, child, exited } = await openFolder({ "notes.txt": "" });
  await editor.open("New.cs", "Console.WriteLine(missing);");
  expect(await editor.errorsIn("New.cs")).toEqual(["CS0103"]);
  child.stdin.end();
  expect((await exited)[0]).toBe(0);
});

test("what lies above and beside the root counts, and is watched", async () => {
  const main = "class Main : Base { List<int> all = []; }";
  const { editor, write, becomes } = await openFolder(
    {
      "Directory.Build.props": `<Project><PropertyGroup>${USINGS}</PropertyGroup></Project>`,
      "src/App/App.csproj": referring('<ProjectReference Include="../Lib/Lib.csproj" />'),
      "src/App/Main.cs": main,
      "src/Lib/Lib.csproj": projectFile(),
      "src/Lib/Base.cs": "public class Base { }",
    },
    (uri) => ({ rootUri: uri("src/App") }),
  );
  await editor.open("src/App/Main.cs", main);
  expect(await editor.errorsIn("src/App/Main.cs")).toEqual([]);
  expect(await editor.askAt("definition", "src/App/Main.cs", "Base")).toMatchObject([{ uri: editor.uri("src/Lib/Base.cs") }]);
  write("src/Lib/Base.cs", "public sealed class Base { }");
  await becomes("src/App/Main.cs", "CS0509");
  write("Directory.Build.props", "<Project />");
  await becomes("src/App/Main.cs", "CS0509", "CS0246");
});

test("several folders are loaded, with projects of one name, and come and go", async () => {
  const folder = (name) => ({
    [`${name}/App.csproj`]: projectFile(),
    [`${name}/Base.cs`]: `class Base${name} { }`,
    [`${name}/Main.cs`]: `class Main : Base${name} { }`,
  });
  const { editor } = await openFolder({ ...folder("A"), ...folder("B"), ...folder("C") }, (uri) => ({
    workspaceFolders: ["A", "B"].map((name) => ({ name, uri: uri(name) })),
  }));
  const bases = async () => (await editor.request("workspace/symbol", { query: "Base" })).map(({ name }) => name).sort();
  expect([await bases(), await editor.errorsIn("B/Main.cs")]).toEqual([["BaseA", "BaseB"], []]);
  const event = { added: [{ uri: editor.uri("C") }], removed: [{ uri: editor.uri("A") }] };
  await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
  expect([await bases(), await editor.errorsIn("C/Main.cs")]).toEqual([["BaseB", "BaseC"], []]);
});

test("rootPath alone names the root, and a document from elsewhere brings its project", async () => {
  const files = { "A/Base.cs": "class Base { }", "B/B.csproj": projectFile(), "B/Other.cs": "class Other { }", "B/Main.cs": "" };
  const { editor } = await openFolder(files, (_, root) => ({ rootUri: null, rootPath: join(root, "A") }));
  await editor.open("A/Main.cs", "class Main : Base { }");
  await editor.open("B/Main.cs", "class Main : Other { }");
  expect([await editor.errorsIn("A/Main.cs"), await editor.errorsIn("B/Main.cs")]).toEqual([[], []]);
});

test("a root that is a symbolic link is watched, by either path", async () => {
  const main = "class Main : Base { }";
  const { editor, write, becomes } = await openFolder({ "real/Main.cs": main, "real/Base.cs": "class Base { }" }, (uri, root) => {
    symlinkSync(join(root, "real"), join(root, "link"), "junction");
    return { rootUri: uri("link") };
  });
  await editor.open("real/Main.cs", main);
  expect(await editor.askAt("definition", "real/Main.cs", "Base")).toMatchObject([{ uri: editor.uri("link/Base.cs") }]);
  write("real/Base.cs", "sealed class Base { }");
  await becomes("link/Main.cs", "CS0509");
});

test("a client's watcher takes the place of the server's, and may name only a folder", async () => {
  const capabilities = { ...MODERN, workspace: { ...MODERN.workspace, didChangeWatchedFiles: { dynamicRegistration: true } } };
  const files = { "Main.cs": "class Main : Base { }", "lib/Base.cs": "class Base { }" };
  const { editor, root, write, becomes } = await openFolder(files, () => ({ capabilities }));
  const tell = (path, type) =>
    editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uri(path), type }] });
  expect((await editor.next("client/registerCapability")).registrations).toMatchObject([{ method: "workspace/didChangeWatchedFiles" }]);
  expect(await editor.errorsIn("Main.cs")).toEqual([]);
  write("lib/Base.cs", "sealed class Base { }");
  await tell("lib/Base.cs", 2);
  await becomes("Main.cs", "CS0509");
  renameSync(join(root, "lib"), join(root, "bin"));
  await tell("lib", 3);
  await becomes("Main.cs", "CS0246");
  renameSync(join(root, "bin"), join(root, "back"));
  await tell("back", 1);
  await becomes("Main.cs", "CS0509");
});

test("a document with an odd address, or past a limit, costs no other", async () => {
  const { editor } = await openFolder({ "Main.cs": "class Main { }" }, undefined, ["--max-document-chars", "500"]);
  for (const uri of ["file:////server/share/X.cs", "file:///a%00b.cs", "odd:////X.cs"]) {
    await editor.open(uri, "Console.WriteLine(missing);");
    expect(await editor.errorsIn(uri)).toEqual(["CS0103"]);
  }
  await editor.open("Long.cs", " ".repeat(501));
  expect((await editor.next("window/showMessage")).message).toMatch(/'Long.cs' is not followed.*max-document-chars/);
  expect(await editor.errorsIn("Main.cs")).toEqual([]);
});

test("a broken project file has a diagnostic, and its sources no false error, until it is mended", async () => {
  const main = 'class Main : Base { int size = "one"; }';
  const { editor, write, becomes } = await openFolder({
    "App.csproj": "<Project>\n<A></B>\n</Project>",
    "Main.cs": main,
    "Base.cs": "class Base { }",
  });
  const onProject = () => editor.next("textDocument/publishDiagnostics", ({ uri }) => uri === editor.uri("App.csproj"));
  expect((await onProject()).diagnostics).toMatchObject([{ severity: 1, range: { start: { line: 1 } } }]);
  await editor.open("Main.cs", main);
  expect(await editor.errorsIn("Main.cs")).toEqual(["CS0029"]);
  write("App.csproj", projectFile());
  expect((await onProject()).diagnostics).toEqual([]);
  await editor.type("Main.cs", "Base", "Bass");
  await becomes("Main.cs", "CS0246", "CS0029");
});

test("missing packages are one message, and stand on the project file", async () => {
  const items = ["Absent.One", "Absent.Two"].map((id) => `<PackageReference Include="${id}" Version="1.0.0" />`).join("");
  const { editor } = await openFolder({ "A/A.csproj": referring(items), "A/Main.cs": "", "B/B.csproj": referring(items) });
  await editor.errorsIn("A/Main.cs");
  expect(editor.all("window/showMessage")).toMatchObject([{ message: expect.stringContaining("Run 'dotnet restore'") }]);
  expect(editor.all("textDocument/publishDiagnostics").map(({ diagnostics }) => diagnostics.length)).toEqual([2, 2]);
  expect(JSON.stringify(editor.all("textDocument/publishDiagnostics"))).not.toContain("--feeds");
});

test("the configuration is a setting", async () => {
  const { editor } = await openFolder({ "App.csproj": projectFile(), "Main.cs": "#if RELEASE\n#error Release\n#endif" });
  expect(await editor.errorsIn("Main.cs")).toEqual([]);
  await editor.connection.sendNotification("workspace/didChangeConfiguration", { settings: { diesis: { configuration: "Release" } } });
  await eventually(async () => expect(await editor.errorsIn("Main.cs")).toEqual(["CS1029"]));
});

test("scripts see the globals of the host that diesis.json names, as it changes", async () => {
  const hostWith = (globals) => JSON.stringify({ host: { options: { globals } } });
  const { editor, write } = await openFolder({ "diesis.json": hostWith({ limit: "int" }), "rule.csx": "limit > count" });
  await editor.open("rule.csx", "limit > count");
  expect(await editor.errorsIn("rule.csx")).toEqual(["CS0103"]);
  write("diesis.json", hostWith({ limit: "int", count: "int" }));
  await eventually(async () => expect(await editor.errorsIn("rule.csx")).toEqual([]));
});
