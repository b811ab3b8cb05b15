import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Remote } from "../../bin/remote";
import { Synchronizer } from "../../bin/sync/synchronizer";
import { Disk } from "../../workspace/checkout/disk";
import { bytesOf } from "../metadata/fixtures";
import { eventually } from "../routes/client";
import { scratchFolder, sharedServer } from "../routes/server";
import { folderOf, sdkProject, zipOf } from "../workspace/import/trees";
import { DIESIS, diesis, spawnServer } from "./process";

const server = sharedServer();
const TEXT = "class Till\n{\n    int first;\n\n    int last;\n}\n";
let count = 0;

function pair(files, options = {}) {
  const [folder, id, said] = [folderOf(files), `checkout${++count}`, []];
  const remote = new Remote(server.client.url, {});
  return {
    folder,
    said,
    remote,
    workspace: server.client.workspace(id),
    /** Each time as a new process would. */
    sync: (more = {}) => new Synchronizer(folder, remote, { id, writesBack: true, ...options, ...more }, (line) => said.push(line)).run(),
    read: (path) => readFileSync(join(folder, path), "utf8"),
    write(path, text) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    },
  };
}

const replacing = (old, text) => ({ op: "replaceText", path: "Till.cs", old, new: text });

test("only what differs is sent, DLLs included", async () => {
  const project = sdkProject("", '<Reference Include="lib/Vendor.dll" />');
  const files = {
    "A.csproj": project,
    "A.cs": "public class A { public Vendor.Brush Brush; }",
    "lib/Vendor.dll": bytesOf("Vendor"),
    "native.dll": "MZ",
    ".env": "",
  };
  const { sync, workspace, write } = pair(files);
  expect([await sync(), await sync()]).toEqual(Array(2).fill({ version: 2, conflicts: 0 }));
  expect(await workspace.ask("diagnostics")).toEqual({ version: 2, diagnostics: [] });
  write("A.cs", "");
  await sync();
  expect((await workspace.ask("versions")).versions[0].paths).toEqual(["A.cs"]);
  expect((await workspace.ask("files")).files.map(({ path }) => path)).not.toContain(".env");
});

test("changes on both sides are merged in the file's own encoding, or else left alone", async () => {
  const inUtf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const { sync, workspace, write, folder, said } = pair({ "Till.cs": inUtf16(TEXT) });
  await sync();
  write("Till.cs", inUtf16(TEXT.replace("first", "one")));
  await workspace.change(replacing("last", "two"));
  await sync();
  const merged = TEXT.replace("first", "one").replace("last", "two");
  expect([readFileSync(join(folder, "Till.cs")), await workspace.text("Till.cs")]).toEqual([inUtf16(merged), merged]);

  write("Till.cs", merged.replace("one", "uno"));
  await workspace.change(replacing("one", "eins"));
  expect([(await sync()).conflicts, said.join()]).toEqual([1, expect.stringContaining("Till.cs has changed on both sides")]);
  expect(await workspace.text("Till.cs")).toContain("eins");
  expect([(await sync({ prefer: "disk" })).conflicts, await workspace.text("Till.cs")]).toEqual([0, expect.stringContaining("uno")]);
});

test("without --watch the disk is not written, and the workspace's changes stay", async () => {
  const { sync, workspace, write, read } = pair({ "Till.cs": TEXT }, { writesBack: false });
  await sync();
  await workspace.change(replacing("last", "two"));
  write("Till.cs", TEXT.replace("first", "one"));
  await sync();
  await sync();
  expect([read("Till.cs"), await workspace.text("Till.cs")]).toEqual([
    expect.stringContaining("last"),
    expect.stringMatching(/one[^]*two/),
  ]);
});

test("a change whose answer was lost is not taken for the workspace's own", async () => {
  const { sync, workspace, write, remote } = pair({ "Till.cs": TEXT });
  await sync();
  write("Till.cs", "class Draft { }");
  remote.json = async (path, body) => {
    const answer = await Remote.prototype.json.call(remote, path, body);
    if (path.endsWith("/sync")) throw new Error("Cut off");
    return answer;
  };
  await expect(sync()).rejects.toThrow("Cut off");
  delete remote.json;
  write("Till.cs", TEXT);
  await sync();
  expect(await workspace.text("Till.cs")).toBe(TEXT);
});

test("nothing is written outside the folder, nor where no source belongs", async () => {
  const [{ sync, workspace, folder }, elsewhere] = [pair({ "Till.cs": TEXT }), scratchFolder()];
  symlinkSync(elsewhere, join(folder, "linked"), "junction");
  await sync();
  const paths = ["linked/deep/A.cs", ".git/hooks/a.cs", "run.sh"];
  await workspace.change(...paths.map((path) => ({ op: "put", path, text: "" })));
  expect([(await sync()).conflicts, ["linked/deep", ...paths].filter((path) => existsSync(join(folder, path)))]).toEqual([1, []]);
});

test("after random edits, moves and branch switches on both sides, the checkout, the workspace and a fresh import agree", async () => {
  const projectFiles = [sdkProject(), sdkProject("<Nullable>enable</Nullable>"), sdkProject("", '<Compile Remove="Deep/**" />')];
  const branches = [0, 1].map((branch) => ({
    "Core/Core.csproj": projectFiles[branch],
    [`${["Web/Web", "Api/Api"][branch]}.csproj`]: sdkProject("", '<ProjectReference Include="../Core/Core.csproj" />'),
    ...Object.fromEntries(
      ["Core/A", "Core/Deep/B", `Core/Only${branch}`, "Web/C"].map((path) => [`${path}.cs`, TEXT.replace("Till", path.at(-1) + branch)]),
    ),
  }));
  const { sync, workspace, write, read, folder } = pair(branches[0]);
  const onDisk = () => new Disk(folder).trackedIn("");
  const stored = async () => (await workspace.ask("files")).files.map(({ path }) => path);
  await sync();
  for (const [step, [kind, isRemote, pick, other]] of fc
    .sample(fc.tuple(fc.nat(6), fc.boolean(), fc.nat(999), fc.nat(999)), { seed: 20, numRuns: 40, unbiased: true })
    .entries()) {
    const sources = (isRemote ? await stored() : onDisk()).filter((path) => path.endsWith(".cs"));
    const path = sources[pick % sources.length];
    const fresh = `${["Core", "Core/Deep", "Web", "Api"][other % 4]}/New${step}.cs`;
    const put = (to, text) => (isRemote ? workspace.change({ op: "put", path: to, text }) : write(to, text));
    if (kind === 0 || !path) await put(fresh, `class New${step} { string text = null; }`);
    else if (kind <= 2) {
      const text = isRemote ? await workspace.text(path) : read(path);
      await put(path, other % 2 ? `// ${step}\n${text}` : `${text}// ${step}\n`);
    } else if (kind === 3 && isRemote) await workspace.change({ op: "rename", path, to: fresh });
    else if (kind === 3) {
      write(fresh, "");
      renameSync(join(folder, path), join(folder, fresh));
    } else if (kind === 4) await put("Core/Core.csproj", projectFiles[other % 3]);
    else if (kind === 5 && isRemote) await workspace.change({ op: "remove", path });
    else if (kind === 5) {
      for (const each of onDisk()) rmSync(join(folder, each));
      for (const [each, text] of Object.entries(branches[other % 2])) write(each, text);
    } else await sync();
  }
  expect((await sync({ prefer: "disk" })).conflicts).toBe(0);

  const files = Object.fromEntries(onDisk().map((path) => [path, read(path)]));
  const { id } = await server.client.with({ "content-type": "application/zip" }).ok("post", "/v1/workspaces/import", zipOf(files));
  const viewOf = async (each) => ({
    files: (await each.ask("files")).files,
    projects: new Set((await each.outline()).projects.map((project) => ({ ...project, documents: new Set(project.documents) }))),
    diagnostics: new Set((await each.ask("diagnostics")).diagnostics),
  });
  expect(await viewOf(workspace)).toEqual(await viewOf(server.client.workspace(id)));
});

test("--watch follows both sides, across a restart of the service", async () => {
  const [data, folder] = [["--data", scratchFolder()], folderOf({ "A.csproj": sdkProject(), "Till.cs": TEXT })];
  const first = await spawnServer(data);
  const flags = ["sync", folder, "--id", "mine", "--url", first.client.url];
  expect(diesis(flags)).toMatchObject({
    status: 0,
    stdout: "Workspace mine is at version 2\n",
    stderr: expect.stringContaining("Sent 2 of 2"),
  });
  const child = spawn(DIESIS[0], [DIESIS[1], ...flags, "--watch"], { stdio: "ignore" });
  onTestFinished(() => void child.kill());
  const workspace = first.client.workspace("mine");
  await workspace.change(replacing("first", "one"));
  await eventually(() => expect(readFileSync(join(folder, "Till.cs"), "utf8")).toContain("one"));

  await first.signal("SIGKILL");
  writeFileSync(join(folder, "New.cs"), "class New { }");
  await spawnServer([...data, "--port", new URL(first.client.url).port]);
  await eventually(async () => expect(await workspace.text("New.cs")).toBe("class New { }"));
  await workspace.change({ op: "remove", path: "Till.cs" });
  await eventually(() => expect(existsSync(join(folder, "Till.cs"))).toBe(false));
});
