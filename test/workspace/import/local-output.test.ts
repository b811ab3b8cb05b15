import { utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FolderSource } from "../../../workspace/files/file-source";
import { importFiles } from "../../../workspace/import/importer";
import { diesis } from "../../bin/process";
import { packageFolder } from "../nuget/packages";
import { evaluate, folderOf, sdkProject, storeOf } from "./trees";

const OBJ = "obj/Debug/net10.0";
const MADE = `${OBJ}/generated/Maker/Maker.Kits/Kit.g.cs`;
const FILES = { "A.csproj": sdkProject(), "A.cs": "", [MADE]: "class Kit { }" };

/** Each file is as many hours old as `ages` says, or else two. */
function builtFolder(files, ages) {
  const [folder, now] = [folderOf(files), Date.now()];
  for (const path of Object.keys(files)) {
    const time = new Date(now - (ages[path] ?? 2) * 3_600_000);
    utimesSync(join(folder, path), time, time);
  }
  return folder;
}

async function outputOf(files, ages = {}) {
  const { projects, report } = await importFiles(new FolderSource(builtFolder(files, ages)), storeOf(), {});
  const names = projects[0].documents.flatMap(({ path }) => /^\.generated\/.*\/(.*\.cs)$/.exec(path)?.[1] ?? []);
  return { names, messages: report.problems.map(({ message }) => message) };
}

test("what a package's generator left in obj is compiled, and its members are checked", () => {
  const packages = packageFolder({ "Maker 1.0.0": { files: { "analyzers/dotnet/cs/Maker.dll": "" } } });
  const project = sdkProject("", '<PackageReference Include="Maker" Version="1.0" />');
  const folder = builtFolder({ ...FILES, "A.csproj": project, "A.cs": "class A { int Size() => new Kit(); }" }, { [MADE]: 1 });
  const { diagnostics, incomplete } = JSON.parse(diesis(["check", folder, "--package-folders", packages, "--format", "json"]).stdout);
  expect([diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code), incomplete]).toEqual([["CS0029"], []]);
});

test("output that is older than a source, or of unknown age, is used with a word", async () => {
  expect(await outputOf(FILES, { "A.cs": 1 })).toEqual({ names: ["Kit.g.cs"], messages: [expect.stringContaining("older than A.cs")] });
  expect((await evaluate(FILES)).messages).toEqual([expect.stringContaining("of unknown age")]);
});

test("what an earlier build made, and what is derived here anyway, is left out", async () => {
  const [gone, page] = [`${OBJ}/generated/Maker/Maker.Kits/Gone.g.cs`, `${OBJ}/generated/Razor/Razor.Pages/Home_razor.g.cs`];
  expect(await outputOf({ ...FILES, [gone]: "", [page]: "" }, { [MADE]: 1, [page]: 1 })).toEqual({ names: ["Kit.g.cs"], messages: [] });
});

test("a folder of generated files that is checked in counts only after a local build", async () => {
  const project = sdkProject(
    "<CompilerGeneratedFilesOutputPath>Generated</CompilerGeneratedFilesOutputPath>",
    '<Compile Remove="Generated/**" />',
  );
  const files = { "A.csproj": project, "A.cs": "", "Generated/Maker/Maker.Kits/Kit.g.cs": "" };
  expect((await outputOf(files)).names).toEqual([]);
  expect((await outputOf({ ...files, [`${OBJ}/A.dll`]: "" })).names).toEqual(["Kit.g.cs"]);
});

test("what a target left in obj is compiled, but not what the SDK writes there", async () => {
  const target =
    '<Target Name="Stamp" BeforeTargets="CoreCompile"><Exec Command="stamp" /><ItemGroup><Compile Include="$(IntermediateOutputPath)V*.cs" /></ItemGroup></Target>';
  const project = sdkProject().replace("</Project>", `${target}</Project>`);
  const files = { "A.csproj": project, "A.cs": "", [`${OBJ}/Version.cs`]: "", [`${OBJ}/A.AssemblyInfo.cs`]: "" };
  expect((await outputOf(files)).names).toEqual(["Version.cs"]);
});
