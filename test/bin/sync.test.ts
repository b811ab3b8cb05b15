import { spawn } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Remote } from "../../bin/remote";
import { bytesOf } from "../metadata/fixtures";
import { eventually } from "../routes/client";
import { scratchFolder, sharedServer } from "../routes/server";
import { folderOf, sdkProject } from "../workspace/import/trees";
import { DIESIS, diesis, spawnServer } from "./process";
import { pairOf } from "./sync-pair";

const server = sharedServer();
const TEXT = "class Till\n{\n    int first;\n\n    int last;\n}\n";
const pair = (files, options) => pairOf(server, files, options);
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
