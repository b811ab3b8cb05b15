import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { FolderSource } from "../../workspace/files/file-source";
import { importFiles } from "../../workspace/import/importer";
import { bytesOf } from "../metadata/fixtures";
import { folderOf, sdkProject, storeOf } from "../workspace/import/trees";
import { packageFolder } from "../workspace/nuget/packages";
import { diesis } from "./process";

test("packages are found where the last restore put them", () => {
  const packages = packageFolder({ "Kit 1.0.0": { files: { "lib/net8.0/Vendor.dll": bytesOf("Vendor") } } });
  const folder = folderOf({
    "A.csproj": sdkProject("", '<PackageReference Include="Kit" Version="1.0" />'),
    "A.cs": "class A { public Vendor.Brush Brush; }",
    "obj/project.assets.json": JSON.stringify({ packageFolders: { [packages]: {} } }),
  });
  expect(JSON.parse(diesis(["check", folder, "--format", "json"]).stdout)).toMatchObject({ incomplete: [], problems: [] });
});

test("a folder that may be passed but not listed is no obstacle", async () => {
  const source = new FolderSource(folderOf({ "home/Directory.Build.props": "<Project />", "home/me/A.csproj": sdkProject() }));
  const list = source.list.bind(source);
  // A mode of 711 would not hold back a test that runs as root.
  vi.spyOn(source, "list").mockImplementation((folder) => (folder === "home" ? [] : list(folder)));
  expect((await importFiles(source, storeOf(), { entry: "home/me" })).projects).toMatchObject([{ name: "A" }]);
});

test("a check needs no database driver", () => {
  const folder = folderOf({
    "A.cs": "class A { }",
    "no-driver.cjs": `const Module = require("node:module"), load = Module._load;
      Module._load = (name, ...rest) => { if (name.includes("libsql")) throw new Error("No binary"); return load(name, ...rest); };`,
  });
  const NODE_OPTIONS = `--require "${join(folder, "no-driver.cjs")}"`;
  expect(diesis(["check", folder], { NODE_OPTIONS }).status).toBe(0);
  expect(diesis(["keys", "list", "--data", ":memory:"], { NODE_OPTIONS }).stderr).toContain("No binary");
});

test("--entry chooses within the folder", () => {
  const folder = folderOf({ "A/A.csproj": sdkProject(), "B/B.csproj": sdkProject(), "B/B.cs": "class" });
  expect(["A", "B/B.csproj", "C"].map((entry) => diesis(["check", folder, "--entry", entry]).status)).toEqual([0, 1, 2]);
});

test("an empty project file is named from the folder that is checked", () => {
  expect(diesis(["check", folderOf({ "App.csproj": "" })]).stderr).toContain("No project could be loaded. App.csproj: ");
});

test("SARIF has a place for every result, escapes its texts, and tells of a project that cannot be read", () => {
  const sarifOf = (files) => JSON.parse(diesis(["check", folderOf(files), "--format", "sarif"]).stdout).runs[0];
  const { results } = sarifOf({ "app.cs": "#:package Absent@1.0\n#warning [a](b) {0}\nreturn;" });
  expect(results.map(({ locations }) => locations[0].physicalLocation.region.startLine).sort()).toEqual([1, 2]);
  expect(results.map(({ message }) => message.text)).toContainEqual(expect.stringContaining("\\[a\\](b) {{0}}"));
  expect(sarifOf({ "A/A.csproj": sdkProject(), "B/B.csproj": "<Project>" }).invocations[0].executionSuccessful).toBe(false);
});

test("a package's own sources are not blamed for defines that only a build knows", () => {
  const targets = `<Project><Target Name="Features" BeforeTargets="CoreCompile"><PropertyGroup>
    <DefineConstants Condition="'@(ReferencePath)' != ''">$(DefineConstants);FAST</DefineConstants></PropertyGroup></Target></Project>`;
  const source = "class Kit {\n#if FAST\nint size = 1;\n#endif\nint Size => size; }";
  const packages = packageFolder({ "Kit 1.0.0": { files: { "build/Kit.targets": targets, "contentFiles/cs/any/Kit.cs": source } } });
  const folder = folderOf({
    "A.csproj": sdkProject("", '<PackageReference Include="Kit" Version="1.0" />'),
    "A.cs": 'class A { public int N = ""; }',
  });
  const { diagnostics, incomplete } = JSON.parse(diesis(["check", folder, "--package-folders", packages, "--format", "json"]).stdout);
  expect(diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code)).toEqual(["CS0029"]);
  expect(incomplete).toEqual([expect.stringContaining("defines are not all known")]);
});
