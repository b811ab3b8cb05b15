import { expect, test } from "vitest";
import { sdkProject, zipOf } from "../workspace/import/trees";
import { project } from "./client";
import { sharedServer } from "./server";

const server = sharedServer(() => ["--kept-versions", 1]);

const TEXT = "class Till\n{\n    int first;\n\n    int last;\n}\n";
const replacing = (old, text) => ({ op: "replaceText", path: "Till.cs", old, new: text });
const forkOf = async (parent) => server.client.workspace((await parent.ask("fork")).id);

async function family() {
  const parent = await server.client.create({ "Till.cs": TEXT, "Old.cs": "", "Mine.cs": "" });
  return { parent, fork: await forkOf(parent) };
}

test("a fork takes its parent's texts, documents and settings, again and again", async () => {
  const { parent, fork } = await family();
  await fork.change(replacing("first", "one"), { op: "remove", path: "Mine.cs" }, { op: "put", path: "Own.cs", text: "" });
  const documents = { "Till.cs": TEXT.replace("last", "two"), "New.cs": "", "Mine.cs": "" };
  await parent.change({ op: "putProject", project: project(documents, { options: { nullable: "enable" } }) });
  expect(await fork.ask("merge-parent")).toEqual({ version: 3, parent: { id: parent.id, version: 2 }, conflicts: [] });
  const [{ options, documents: held }] = (await fork.outline()).projects;
  expect([options, held.map(({ path }) => path).sort()]).toEqual([{ nullable: "enable" }, ["New.cs", "Own.cs", "Till.cs"]]);
  await parent.change(replacing("two", "three"));
  expect([(await fork.ask("merge-parent")).version, (await fork.ask("merge-parent")).version]).toEqual([4, 4]);
  expect(await fork.text("Till.cs")).toBe(TEXT.replace("first", "one").replace("last", "three"));
});

test("a conflict changes nothing, unless it is said what to do", async () => {
  const { parent, fork } = await family();
  await fork.change(replacing("first", "one"), { op: "put", path: "Old.cs", text: "// kept" });
  await parent.change(replacing("first", "uno"), { op: "remove", path: "Old.cs" });
  expect(await fork.refused("merge-parent")).toMatchObject({
    code: "merge-conflicts",
    conflicts: [{ path: "Old.cs" }, { path: "Till.cs" }],
  });
  await fork.ask("merge-parent", { onConflict: "markers" });
  expect([await fork.text("Till.cs"), await fork.text("Old.cs")]).toEqual([
    expect.stringMatching(/<<< fork\n.*one;\n=+\n.*uno;/),
    "// kept",
  ]);
});

test("the base outlasts the parent's history, but the merge not the parent", async () => {
  const { parent, fork } = await family();
  for (let count = 0; count < 201; count++) await parent.change({ op: "put", path: "Old.cs", text: `// ${count}` });
  expect((await parent.refused("diff", { from: 1 })).code).toBe("version-expired");
  await fork.ask("merge-parent");
  expect(await fork.text("Old.cs")).toBe("// 200");
  await server.client.ok("delete", parent.path);
  expect((await fork.refused("merge-parent")).detail).toBe("The fork's parent has been deleted.");
});

test("in a checkout, the merged project files decide", async () => {
  const zip = zipOf({ "A/A.csproj": sdkProject(), "A/A.cs": "" });
  const parent = server.client.workspace(
    (await server.client.with({ "content-type": "application/zip" }).ok("post", "/v1/workspaces/import", zip)).id,
  );
  const fork = await forkOf(parent);
  await fork.change({ op: "put", path: "B/Own.cs", text: "" });
  await parent.change({ op: "put", path: "B/B.csproj", text: sdkProject() });
  expect((await fork.ask("merge-parent")).report.projects).toHaveLength(2);
  expect((await fork.outline()).projects.find(({ name }) => name === "B").documents).toEqual([{ path: "B/Own.cs" }]);
});
