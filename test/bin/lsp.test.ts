/** `diesis lsp --stdio` on a folder. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { eventually } from "../routes/client";
import { Editor } from "../routes/lsp-client";
import { scratchFolder } from "../routes/server";
import { DIESIS } from "./process";

const projectFile = (properties = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework>${properties}</PropertyGroup></Project>`;

async function openFolder(files) {
  const root = join(scratchFolder(), "my app");
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  const child = spawn(DIESIS[0], [DIESIS[1], "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  onTestFinished(() => void child.kill());
  const editor = new Editor(createProtocolConnection(child.stdout, child.stdin), pathToFileURL(root).href);
  await editor.initialize();
  return { editor, root, write, child, exited };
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
  expect(readFileSync(file, "utf8")).toContain("class Math");
  await editor.request("shutdown");
  await editor.connection.sendNotification("exit");
  expect([(await exited)[0], existsSync(file)]).toEqual([0, false]);
});

test("in a folder without C# a new buffer works, and the server ends with its input", async () => {
  const { editor, child, exited } = await openFolder({ "notes.txt": "" });
  await editor.open("New.cs", "Console.WriteLine(missing);");
  expect(await editor.errorsIn("New.cs")).toEqual(["CS0103"]);
  child.stdin.end();
  expect((await exited)[0]).toBe(0);
});
