import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { importZip, sdkProject, zipOf } from "../workspace/import/trees";
import { startFeed } from "../workspace/nuget/packages";
import { project } from "./client";
import { ownServer, scratchFolder, sharedServer } from "./server";

const VENDOR = readFileSync("test/fixtures/assemblies/Vendor.dll");
const PACKAGES = { "Vendor 1.0.0": { files: { "lib/net8.0/Vendor.dll": VENDOR } } };

const SOLUTION = {
  "shop-main/Shop.slnx": `<Solution><Project Path="Core/Core.csproj" /><Project Path="App/App.csproj" /></Solution>`,
  "shop-main/Core/Core.csproj": sdkProject(
    "<DefineConstants>FAST</DefineConstants>",
    `<InternalsVisibleTo Include="App" /><Reference Include="Vendor" HintPath="..\\lib\\vendor.dll" />`,
  ),
  "shop-main/Core/Cart.cs": "#if FAST\nclass Cart { public object Tool = new Vendor.Brush(); }\n#endif",
  "shop-main/App/App.csproj": sdkProject(
    "<OutputType>Exe</OutputType><ImplicitUsings>enable</ImplicitUsings>",
    `<ProjectReference Include="../Core/Core.csproj" />`,
  ),
  "shop-main/App/Program.cs": "Console.Write(new Cart().Tool);\nint unused;\nint wrong = new Cart();",
  "shop-main/.editorconfig": "[*.cs]\ndotnet_diagnostic.CS0168.severity = none",
  "shop-main/lib/Vendor.dll": VENDOR,
};

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const serverWithFeed = async (packages) =>
  ownServer("--feeds", (await startFeed(packages)).url, "--package-cache", scratchFolder(), "--package-folders", scratchFolder());

const server = sharedServer();
const zips = () => server.client.with({ "content-type": "application/zip" });

test("a solution binds with its defines, usings, friends, DLLs and severities", async () => {
  const { workspace, report } = await importZip(server.client, SOLUTION, "?id=shop");
  expect(report).toMatchObject({ solution: "shop-main/Shop.slnx", projects: [{ name: "Core" }, { name: "App" }], problems: [] });
  expect([workspace.id, codesOf(await workspace.ask("diagnostics"))]).toEqual(["shop", ["CS0029"]]);
});

test("an exported workspace has its texts, and imports again with the same answers", async () => {
  const { workspace } = await importZip(server.client, SOLUTION);
  const zip = Buffer.from(await (await fetch(`${server.client.url}${workspace.path}/export`)).arrayBuffer());
  expect(Buffer.from(unzipSync(zip)["shop-main/Core/Cart.cs"]).toString()).toBe(SOLUTION["shop-main/Core/Cart.cs"]);
  const again = await importZip(server.client, zip);
  expect([again.report.problems, await again.workspace.ask("diagnostics")]).toEqual([[], await workspace.ask("diagnostics")]);
});

test("progress comes as lines before the result", async () => {
  const { text } = await zips().with({ accept: "application/x-ndjson" }).send("post", "/v1/workspaces/import", zipOf(SOLUTION));
  expect(text.trim().split("\n").map(JSON.parse)).toMatchObject([
    { progress: "Reading Core.csproj for net10.0" },
    { progress: "Reading App.csproj for net10.0" },
    { result: { version: 1 } },
  ]);
});

test.each([
  ["invalid-zip", "not a zip", Buffer.from("plain text")],
  ["invalid-zip", "cut off", zipOf(SOLUTION).subarray(0, 300)],
  ["invalid-zip", "leads out", zipOf({ "../A.cs": "" })],
  ["invalid-project", "no solution, C# project or C# file", zipOf({ "README.md": "" })],
  ["invalid-project", "line 2", zipOf({ "A.csproj": "<Project>\n<Oops></Project>" })],
])("%s, with the words '%s', makes no workspace", async (code, words, zip) => {
  const { body } = await zips().send("post", "/v1/workspaces/import?id=refused", zip);
  expect(body).toMatchObject({ code, detail: expect.stringContaining(words) });
  expect((await server.client.send("get", "/v1/workspaces/refused")).status).toBe(404);
});

test("a pattern that takes forever ends at the time limit", async () => {
  const { client } = await ownServer("--max-import-ms", 1000);
  const endless = `<A>$([System.Text.RegularExpressions.Regex]::IsMatch('${"a".repeat(80)}!', '^(a+)+b'))</A>`;
  await expect(importZip(client, { "A.csproj": sdkProject(endless) })).rejects.toThrow("max-import-ms");
});

describe("packages", () => {
  test("a feed serves imports, references and directives", async () => {
    const { client } = await serverWithFeed(PACKAGES);
    const text = "class A : Vendor.Brush { }";
    const imported = await importZip(client, {
      "A.csproj": sdkProject("", `<PackageReference Include="Vendor" Version="1.0" />`),
      "A.cs": text,
    });
    const workspaces = [
      imported.workspace,
      (await importZip(client, { "app.cs": `#:package Vendor@1.*\nnew A();\n${text}` })).workspace,
      await client.create([project({ "A.cs": text }, { references: [{ package: "vendor", version: "[1.0]" }] })]),
      await client.create({ "a.csx": `#r "nuget: Vendor, 1.0"\n${text}` }),
    ];
    for (const workspace of workspaces)
      expect(await workspace.ask("diagnostics", { severities: ["error", "warning"] })).toEqual({ version: 1, diagnostics: [] });
  });

  test("another framework comes as a reference pack", async () => {
    const core = readFileSync("test/fixtures/assemblies/TinyCore.dll");
    const { client } = await serverWithFeed({ "Microsoft.NETCore.App.Ref 3.0.1": { files: { "ref/netcoreapp3.0/TinyCore.dll": core } } });
    const { workspace, report } = await importZip(client, {
      "A.csproj": sdkProject("<TargetFramework>netcoreapp3.0</TargetFramework>"),
      "A.cs": "class A { public System.Object Kept = null; public System.DateOnly Later = default; }",
    });
    expect([report.problems, codesOf(await workspace.ask("diagnostics"))]).toEqual([[], ["CS0234"]]);
  });

  test("where .NET 10 stands in for a framework, only what that may have caused is withheld", async () => {
    const { workspace } = await importZip(server.client, {
      "A.csproj": sdkProject("<TargetFramework>netcoreapp3.0</TargetFramework><TreatWarningsAsErrors>true</TreatWarningsAsErrors>"),
      "A.cs": `using System.Threading; using Own; namespace Own { class Lock { } }
        class A { void M(Lock gate, Thread thread) { int idle; thread.Abort(); Unknown(); } }`,
    });
    expect((await workspace.ask("diagnostics")).diagnostics).toMatchObject([
      { code: "DX0201", message: expect.stringContaining("net10.0 stands in") },
      { code: "CS0168", severity: "error" },
      { code: "CS0103", severity: "error" },
    ]);
  });

  test("a missing one is explained once, and the rest is still checked and completed", async () => {
    const text = `using Absent; class A : Widget { Gadget g; public override void Draw() { Paint(g.Size); break; "".Length. } }`;
    const { workspace, report } = await importZip(server.client, {
      "A.csproj": sdkProject("", `<PackageReference Include="Absent.Widgets" Version="1.0" />`),
      "A.cs": text.replace("Length. ", "Trim(); "),
    });
    const reason = expect.stringContaining("Package Absent.Widgets 1.0 is not loaded");
    expect(report.problems).toEqual([{ project: "A", message: reason, isGap: true }]);
    expect(await workspace.ask("diagnostics", { severities: ["error", "warning"] })).toMatchObject({
      diagnostics: [{ code: "DX0201", severity: "warning", message: reason }, { code: "CS0139" }],
      incomplete: [reason],
    });
    const position = { offset: text.indexOf(". }") + 1 };
    const { items, incomplete } = await workspace.ask("completions", {
      path: "A.cs",
      position,
      overlay: [{ op: "put", path: "A.cs", text }],
    });
    expect([items.map(({ label }) => label), incomplete]).toEqual([expect.arrayContaining(["CompareTo"]), [reason]]);
  });
});

test.each([
  ["[Generator] class Tool { }", "DX0202"],
  ["class Tool { }", "CS0246"],
])("with an analyzer project of '%s', an unknown type gives %s", async (text, code) => {
  const { workspace } = await importZip(server.client, {
    "A/A.csproj": sdkProject("", `<ProjectReference Include="../T/T.csproj" OutputItemType="Analyzer" ReferenceOutputAssembly="false" />`),
    "A/A.cs": "class A : Made { }",
    "T/T.csproj": sdkProject(),
    "T/T.cs": text,
  });
  expect(codesOf(await workspace.ask("diagnostics", { project: "A" }))).toEqual([code]);
});
