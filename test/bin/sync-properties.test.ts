import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Disk } from "../../workspace/checkout/disk";
import { sharedServer } from "../routes/server";
import { runs } from "../support/property-runs";
import { sdkProject, zipOf } from "../workspace/import/trees";
import { pairOf } from "./sync-pair";

const server = sharedServer();

const SETTINGS = ["", "<Nullable>enable</Nullable>", "<DefineConstants>FAST</DefineConstants>"];
const CORE_PROJECTS = [...SETTINGS.map((each) => sdkProject(each)), sdkProject("", '<Compile Remove="Deep/**" />')];
const FOLDERS = ["Core", "Core/Deep", "Web", "Api"];

const BRANCHES = ["Web/Web", "Api/Api"].map((app, branch) => ({
  "Core/Core.csproj": CORE_PROJECTS[branch],
  [`${app}.csproj`]: sdkProject("", '<ProjectReference Include="../Core/Core.csproj" />'),
  ...Object.fromEntries(
    ["Core/A", "Core/Deep/B", `Core/Only${branch}`, "Web/C"].map((path) => [
      `${path}.cs`,
      `class ${path.split("/").at(-1)}\n{\n    string on${branch} = null;\n\n    int last;\n}\n`,
    ]),
  ),
}));

function sidesOf({ workspace, folder, read, write }) {
  const disk = {
    paths: () => new Disk(folder).trackedIn(""),
    read,
    put: write,
    remove: (path) => rmSync(join(folder, path)),
    move(path, to) {
      write(to, "");
      renameSync(join(folder, path), join(folder, to));
    },
  };
  const service = {
    paths: async () => (await workspace.ask("files")).files.map(({ path }) => path),
    read: (path) => workspace.text(path),
    put: (path, text) => workspace.change({ op: "put", path, text }),
    remove: (path) => workspace.change({ op: "remove", path }),
    move: (path, to) => workspace.change({ op: "rename", path, to }),
  };
  return { disk, service };
}

const filesOf = async (side) =>
  Object.fromEntries(await Promise.all((await side.paths()).map(async (path) => [path, await side.read(path)])));

const viewOf = async (workspace) => ({
  files: (await workspace.ask("files")).files,
  projects: new Set((await workspace.outline()).projects.map((project) => ({ ...project, documents: new Set(project.documents) }))),
  diagnostics: new Set((await workspace.ask("diagnostics")).diagnostics),
});

const Step = fc.record({
  kind: fc.constantFrom("add", "edit", "edit", "move", "remove", "project", "props", "moveProject", "switch", "sync", "sync"),
  where: fc.constantFrom("disk", "service"),
  pick: fc.nat(999),
  other: fc.nat(999),
});

/** Each edit leaves a mark. Answers with those that nobody has removed since. */
async function play(steps, sides, sync) {
  const marks = new Set();
  const remove = async (side, path) => {
    for (const mark of (await side.read(path)).match(/<\d+>/g) ?? []) marks.delete(mark);
    await side.remove(path);
  };
  for (const [index, { kind, where, pick, other }] of steps.entries()) {
    const side = sides[where];
    const paths = await side.paths();
    const sources = paths.filter((path) => path.endsWith(".cs"));
    const [path, mark] = [sources[pick % sources.length], `<${index}>`];
    const fresh = `${FOLDERS[other % FOLDERS.length]}/New${index}`;
    const app = paths.find((each) => /^(Web|Api)\/.*\.csproj$/.test(each));
    if (kind === "sync") await sync();
    else if (kind === "switch") {
      for (const each of await side.paths()) await remove(side, each);
      for (const [each, text] of Object.entries(BRANCHES[other % 2])) await side.put(each, text);
    } else if (kind === "project") await side.put("Core/Core.csproj", CORE_PROJECTS[other % CORE_PROJECTS.length]);
    else if (kind === "props")
      await side.put("Directory.Build.props", `<Project><PropertyGroup>${SETTINGS[other % 3]}</PropertyGroup></Project>`);
    else if (kind === "moveProject" && app) await side.move(app, `${FOLDERS[2 + (other % 2)]}/App${index}.csproj`);
    else if (kind === "move" && path) await side.move(path, `${fresh}.cs`);
    else if (kind === "remove" && path) await remove(side, path);
    else {
      const [target, text] = kind === "edit" && path ? [path, await side.read(path)] : [`${fresh}.cs`, `class New${index} { }\n`];
      await side.put(target, other % 2 ? `// ${mark}\n${text}` : `${text}// ${mark}\n`);
      marks.add(mark);
    }
  }
  return [...marks];
}

test("after random edits, moves and branch switches on both sides, no edit is lost, and the checkout, the workspace and a fresh import agree", () =>
  fc.assert(
    fc.asyncProperty(fc.array(Step, { maxLength: 30, size: "max" }), async (steps) => {
      const pair = pairOf(server, BRANCHES[0]);
      const sides = sidesOf(pair);
      await pair.sync();
      const marks = await play(steps, sides, pair.sync);
      await pair.sync();
      const texts = JSON.stringify([await filesOf(sides.disk), await filesOf(sides.service)]);
      expect(marks.filter((mark) => !texts.includes(mark))).toEqual([]);

      expect((await pair.sync({ prefer: "disk" })).conflicts).toBe(0);
      const zip = zipOf(await filesOf(sides.disk));
      const { id } = await server.client.with({ "content-type": "application/zip" }).ok("post", "/v1/workspaces/import", zip);
      expect(await viewOf(pair.workspace)).toEqual(await viewOf(server.client.workspace(id)));
    }),
    { ...runs(2), unbiased: true },
  ));
