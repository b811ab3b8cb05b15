import { existsSync, readFileSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test } from "vitest";
import { folderOf, sdkProject } from "../workspace/import/trees";
import { DIESIS } from "./process";

const TILL =
  "\uFEFFnamespace Shop;\r\n\r\npublic interface ITill { int Sum(); }\r\n\r\npublic class Till : ITill\r\n{\r\n    public int Sum() => 1;\r\n}\r\n";
const PAGE = "class Page\n{\n    int Show(Shop.Till till)\n    {\n        return till.Sum();\n    }\n}\n";

async function start(flags = [], mode = "legacy") {
  const above = folderOf({
    "Directory.Build.props": "<Project><PropertyGroup><ImplicitUsings>enable</ImplicitUsings></PropertyGroup></Project>",
    "shop/Core/Core.csproj": sdkProject(),
    "shop/Core/Till.cs": TILL,
    "shop/Web/Web.csproj": sdkProject("", '<ProjectReference Include="../Core/Core.csproj" />'),
    "shop/Web/Page.cs": PAGE,
    "elsewhere/Secret.cs": "",
  });
  const folder = join(above, "shop");
  const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
  await client.connect(new StdioClientTransport({ command: DIESIS[0], args: [DIESIS[1], "mcp", folder, ...flags] }));
  onTestFinished(() => client.close());
  const { tools } = await client.listTools();
  const call = async (name, input = {}) => (await client.callTool({ name, arguments: input })).content[0].text;
  return { client, tools, call, file: (path) => join(folder, path), read: (path) => readFileSync(join(folder, path), "utf8") };
}

test("the tools that read answer with paths and lines", async () => {
  const { client, call, file } = await start();
  expect(await call("diagnostics")).toBe("0 errors, 0 warnings in version 1");
  expect(await call("projects")).toContain("Web; Web/Web.csproj; 1 file; refers to Core");
  expect(await call("outline", { path: file("Core/Till.cs") })).toContain("    7-7 method Sum(): int");
  expect(await call("source", { symbol: "Till.Sum" })).toBe("Core/Till.cs:7-7\n    public int Sum() => 1;");
  expect(await call("members", { symbol: "ITill" })).toBe("method Shop.ITill.Sum()");
  expect(await call("search", { query: "Til", limit: 1 })).toMatch(/^Core\/Till.cs:5: class Shop.Till\nThere are 2 in all/);
  expect(await call("references", { path: "Core/Till.cs", line: 7, at: "Sum" })).toContain("Web/Page.cs:5: return till.Sum();");
  expect(await call("callers", { symbol: "Till.Sum" })).toContain("Web/Page.cs:5: Page.Show(Shop.Till) calls Shop.Till.Sum()");
  expect(await call("implementations", { symbol: "ITill.Sum" })).toBe("Core/Till.cs:7: method Shop.Till.Sum()");
  expect(await call("speculate", { path: "Web/Page.cs", line: 5, code: "Math.Sqrt(till.Sum())" })).toMatch(/^type double\n/);
  expect(await call("references", { symbol: "Sum" })).toContain("may mean 2 symbols");
  expect(await call("outline", { path: "Till.cs" })).toBe("There is no document 'Till.cs'. Did you mean 'Core/Till.cs'?");
  const { structuredContent } = await client.callTool({ name: "references", arguments: { symbol: "Till.Sum" } });
  expect(structuredContent.references).toMatchObject([{ path: "Web/Page.cs" }]);
});

test("a call sees the disk as it is at that moment", async () => {
  const { call, file } = await start();
  await call("diagnostics");
  writeFileSync(file("Web/Page.cs"), PAGE.replace("Sum", "Sun"));
  expect(await call("diagnostics", { since: 1 })).toMatch(/^Web\/Page.cs:5: error CS1061/);
  renameSync(file("Web/Page.cs"), file("Core/Page.cs"));
  expect(await call("diagnostics", { project: "Core" })).toMatch(/^Core\/Page.cs:5: error CS1061/);
  writeFileSync(file("../Directory.Build.props"), "<Project />");
  expect(await call("speculate", { path: "Core/Page.cs", line: 5, code: "Math.PI" })).toContain("CS0103");
  writeFileSync(file("Web/Broken.csproj"), "<Project");
  expect(await call("diagnostics")).toContain("Not checked: Web/Broken.csproj: It is not loaded.");
});

test("the tools that write can preview, tell what breaks, and keep a file's mark and line ends", async () => {
  const { call, read } = await start([], { pin: "2026-07-28" });
  const breaking = { symbol: "Till.Sum", action: "replace", code: "int ITill.Sum() => 1;", preview: true };
  expect([await call("edit_member", breaking), read("Core/Till.cs")]).toEqual([
    expect.stringContaining("Web/Page.cs:5: error CS1929"),
    TILL,
  ]);
  expect(await call("rename", { symbol: "Till.Sum", newName: "Total" })).toContain("New: 0 errors");
  expect([read("Core/Till.cs"), read("Web/Page.cs")]).toEqual([TILL, PAGE].map((text) => text.replaceAll("Sum", "Total")));
  const diff = "--- /dev/null\n+++ b/Web/New/Cart.cs\n@@ -0,0 +1 @@\n+class Cart : Till { }\n";
  expect(await call("edit", { changes: [{ op: "patch", diff }] })).toContain("Web/New/Cart.cs:1: error CS0246");
  const selection = { path: "Web/New/Cart.cs", line: 1, at: "Till" };
  const id = JSON.parse(/^(".*"): .*using Shop/m.exec(await call("actions", selection))[1]);
  expect(await call("apply_action", { ...selection, id })).toContain("Mended: 1");
  expect(read("Web/New/Cart.cs")).toContain("using Shop;");
});

test("nothing is written outside the folder, and nothing at all when one change is refused", async () => {
  const { call, file, read } = await start();
  symlinkSync(file("../elsewhere"), file("Web/linked"), "junction");
  for (const path of [
    "../elsewhere/New.cs",
    "Web/linked/New.cs",
    "Web/linked/Secret.cs",
    "../Directory.Build.props",
    ".git/x.cs",
    "run.sh",
  ]) {
    const changes = [
      { op: "put", path: "Web/Page.cs", text: "" },
      { op: "put", path, text: "<Project />" },
    ];
    expect(await call("edit", { changes }), path).toMatch(/outside the folder|within the folder/);
  }
  expect([read("Web/Page.cs"), read("../elsewhere/Secret.cs"), existsSync(file("../elsewhere/New.cs"))]).toEqual([PAGE, "", false]);
});

test("--read-only leaves out the tools that write", async () => {
  const { tools } = await start(["--read-only"]);
  expect([tools.length, tools.filter(({ annotations }) => !annotations.readOnlyHint)]).toEqual([12, []]);
});
