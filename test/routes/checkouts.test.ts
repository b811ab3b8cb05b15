import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { bytesOf } from "../metadata/fixtures";
import { sdkProject } from "../workspace/import/trees";
import { project } from "./client";
import { ownServer, scratchFolder, sharedServer } from "./server";

const server = sharedServer();

const SHOP = {
  "Web/Web.csproj": sdkProject(),
  "Web/Page.cs": "public class Page { public string Title = null; }",
  "Tests/Tests.csproj": sdkProject("", '<ProjectReference Include="../Web/Web.csproj" />'),
  "Tests/A.cs": "class A : Page { }",
};

async function imported(files = SHOP, client = server.client) {
  const zip = zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])));
  const { id } = await client.with({ "content-type": "application/zip" }).ok("post", "/v1/workspaces/import", Buffer.from(zip));
  return client.workspace(id);
}

const put = (path, text, project?) => ({ op: "put", path, text, project });
const codesOf = async (workspace) => (await workspace.ask("diagnostics")).diagnostics.map(({ code }) => code);
const layoutOf = async (workspace) =>
  Object.fromEntries((await workspace.outline()).projects.map(({ name, documents }) => [name, documents.map(({ path }) => path).sort()]));

test("a changed project file is evaluated again, in one version with a report", async () => {
  const workspace = await imported();
  const request = { changes: [put("Web/Web.csproj", sdkProject("<Nullable>enable</Nullable>"))], idempotencyKey: "once" };
  expect(await workspace.ask("changes", request)).toMatchObject({ version: 2, report: { projects: [{}, {}], problems: [] } });
  expect(await codesOf(workspace)).toEqual(["CS8625"]);
  expect((await workspace.ask("versions")).versions[0].projects).toEqual(["Web"]);
  expect(await workspace.ask("changes", request)).toEqual({ version: 2 });
  expect(await workspace.ask("changes", { changes: [put("Web/Page.cs", "")] })).toEqual({ version: 3 });
});

test("the folder decides where a new or a moved file belongs, also after a restart", async () => {
  const data = ["--data", scratchFolder()];
  const first = await ownServer(...data);
  const workspace = await imported(SHOP, first.client);
  await workspace.change({ op: "rename", path: "Tests/A.cs", to: "Web/A.cs" }, put("Tests/New.cs", "class New { }"), put("Notes.cs", "x"));
  await workspace.change(put("Web/Web.csproj", sdkProject("", '<Compile Remove="A.cs" />')));
  await workspace.change(put("Web/Web.csproj", sdkProject()));
  await first.stop();
  const reopened = (await ownServer(...data)).client.workspace(workspace.id);
  expect(await layoutOf(reopened)).toEqual({ Web: ["Web/A.cs", "Web/Page.cs"], Tests: ["Tests/New.cs"] });
  expect((await reopened.refused("diagnostics", { path: "Notes.cs" })).detail).toBe("No project compiles 'Notes.cs'.");
});

test("projects come and go with their files, and one that is half typed stays", async () => {
  const workspace = await imported();
  await workspace.change(put("Api/Api.csproj", sdkProject()), { op: "remove", path: "Tests/Tests.csproj" });
  await workspace.change(put("Web/Web.csproj", "<Project"));
  expect(await layoutOf(workspace)).toEqual({ Web: ["Web/Page.cs"], Api: [] });
  expect((await workspace.ask("diagnostics")).incomplete).toEqual([expect.stringContaining("Web.csproj")]);
  await workspace.change(put("Web/Web.csproj", sdkProject()));
  expect([(await workspace.ask("diagnostics")).incomplete, await workspace.text("Tests/A.cs")]).toEqual([undefined, SHOP["Tests/A.cs"]]);
});

test("what a client decides by itself outlasts an evaluation", async () => {
  const workspace = await imported();
  await workspace.change(put("Scratch.cs", "", "Web"), { op: "putProject", project: project({ "Tests/A.cs": "" }, { name: "Tests" }) });
  await workspace.change(put("Tests/B.cs", ""));
  expect(await layoutOf(workspace)).toEqual({ Web: ["Scratch.cs", "Web/Page.cs"], Tests: ["Tests/A.cs"] });
  await workspace.change(put("Tests/Tests.csproj", sdkProject()));
  expect((await layoutOf(workspace)).Tests).toEqual(["Tests/A.cs", "Tests/B.cs"]);

  const single = await imported({ "src/App.csproj": sdkProject() });
  await single.change(put("Scratch.cs", ""));
  expect(await layoutOf(single)).toEqual({ App: ["Scratch.cs"] });
});

test("changes to project files can be tried out", async () => {
  const workspace = await imported();
  const { introduced } = await workspace.ask("check-changes", {
    changes: [put("Tests/Tests.csproj", sdkProject()), put("Web/B.cs", "class")],
  });
  expect(new Set(introduced.map(({ path }) => path))).toEqual(new Set(["Web/B.cs", "Tests/A.cs"]));
});

test("a fix that adds a reference edits the project file", async () => {
  const workspace = await imported({ ...SHOP, "Tests/Tests.csproj": sdkProject() });
  const selection = { path: "Tests/A.cs", range: { start: { offset: 11 }, end: { offset: 11 } } };
  const { actions } = await workspace.ask("code-actions", { ...selection, resolve: true });
  await workspace.ask("apply-code-action", { ...selection, id: actions.find(({ outcome }) => outcome.addedReference).id });
  expect([await workspace.text("Tests/Tests.csproj"), await codesOf(workspace)]).toEqual([
    expect.stringContaining('"../Web/Web.csproj"'),
    [],
  ]);
});

test("DLLs and files that were not kept still count, and the export has the user's own files", async () => {
  const items = `<Reference Include="lib/Vendor.dll" /><Using Include="Vendor" Condition="Exists('README.md')" />`;
  const files = {
    "A.csproj": sdkProject("", items),
    "A.cs": "public class A { public Brush Brush; }",
    "lib/Vendor.dll": bytesOf("Vendor"),
  };
  const workspace = await imported({ ...files, "README.md": "" });
  await workspace.change(put("B.cs", ""));
  expect(await codesOf(workspace)).toEqual([]);
  const zip = unzipSync(new Uint8Array(await (await fetch(`${server.client.url}${workspace.path}/export`)).arrayBuffer()));
  const inHex = (tree) => Object.fromEntries(Object.entries(tree).map(([path, content]) => [path, Buffer.from(content).toString("hex")]));
  expect(inHex(zip)).toEqual(inHex({ ...files, "B.cs": "" }));
});

test("no client writes the checkout's state", async () => {
  for (const workspace of [await imported(), await server.client.create({ "A.cs": "" })]) {
    expect((await workspace.refused("changes", { changes: [put(".diesis/checkout.json", "{}")] })).code).toBe("read-only");
  }
});
