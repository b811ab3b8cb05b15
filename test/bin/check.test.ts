import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderOf, sdkProject } from "../workspace/import/trees";
import { diesis } from "./process";

const WARNED = "class A\r\n{\r\n  void M() { int idle; }\r\n}";

test("diagnostics are printed as the compiler prints them, and an error fails", () => {
  const folder = folderOf({ "A.csproj": sdkProject(), "A.cs": WARNED, "B.cs": 'class B { public int X = ""; }' });
  const { status, stdout } = diesis(["check", folder]);
  expect([status, stdout.replaceAll(folder, "").replace(/(CS\d+):.*/g, "$1")]).toEqual([
    1,
    "/A.cs(3,18): warning CS0168\n/B.cs(1,26): error CS0029\n1 error, 1 warning\n",
  ]);
});

test("after #line, the mapped place is printed with the real one", () => {
  const folder = folderOf({ "A.csproj": sdkProject(), "A.cs": '#line 40 "user.cs"\nclass A : Nope { }' });
  expect(diesis(["check", folder]).stdout.replaceAll(folder, "")).toMatch(/^\/user.cs\(40,11\): error CS0246: .* \[\/A.cs\(2,11\)\]\n/);
});

test("a warning fails only on request, in any format", () => {
  const folder = folderOf({ "Directory.Build.props": "<Project />", "src/A.csproj": sdkProject(), "src/A.cs": WARNED });
  const json = diesis(["check", join(folder, "src/A.csproj"), "--format", "json"]);
  expect([json.status, JSON.parse(json.stdout)]).toMatchObject([0, { diagnostics: [{ code: "CS0168" }], incomplete: [], problems: [] }]);

  const sarif = diesis(["check", folder, "--format", "sarif", "--fail-on", "warning"]);
  const physicalLocation = {
    artifactLocation: { uri: pathToFileURL(join(folder, "src/A.cs")).href },
    region: { startLine: 3, startColumn: 18, endLine: 3, endColumn: 22 },
  };
  expect([sarif.status, JSON.parse(sarif.stdout)]).toMatchObject([
    1,
    { version: "2.1.0", runs: [{ results: [{ ruleId: "CS0168", level: "warning", locations: [{ physicalLocation }] }] }] },
  ]);
});

test("beside an absent package the rest is checked, the places left are counted, and only --require-complete fails for them", () => {
  const project =
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup><PackageReference Include="Absent.Widgets" Version="1.0.0" /></ItemGroup></Project>';
  const folder = folderOf({ "A.csproj": project, "A.cs": "public class A : Widget { }" });
  expect(diesis(["check", folder])).toMatchObject({ status: 0, stdout: expect.stringMatching(/0 errors.*1 place/) });
  expect(diesis(["check", folder, "--require-complete"]).status).toBe(1);
});

test("a project that cannot be read fails the check of its solution", () => {
  const folder = folderOf({ "A/A.csproj": sdkProject(), "B/B.csproj": "<Project>" });
  expect(diesis(["check", folder])).toMatchObject({ status: 1, stderr: expect.stringContaining("B.csproj: It is not loaded") });
});

test.each([
  [["check", "no/such/folder"], "no file or folder"],
  [["check", ".", "--format", "xml"], "choices are text, json, sarif"],
])("%j is a mistake of usage", (args, words) => {
  expect(diesis(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
