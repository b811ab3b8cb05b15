/** Nothing that was acknowledged is lost, whatever happens to the process or its disk. */

import { execFile } from "node:child_process";
import { copyFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { eventually, insert, LONG_FILE } from "../routes/client";
import { ownServer, scratchFolder } from "../routes/server";
import { DIESIS, spawnServer } from "./process";
import { LEDGERS, Writers } from "./writers";

const KILLS = Number(process.env.DIESIS_TEST_KILLS ?? 4);

test(
  `killed ${KILLS} times during concurrent edits, it keeps every acknowledged change and no half one`,
  { timeout: KILLS * 30_000 },
  async () => {
    const flags = ["--data", scratchFolder()];
    const writers = new Writers();
    let server = await spawnServer(flags);
    await server.client.create(LEDGERS, "ledgers");
    for (let kill = 0; kill < KILLS; kill++) {
      const goal = writers.acknowledged.size + 1 + ((kill * 37) % 60);
      const writing = [1, 2, 3, 4].map(() => writers.write(server.client.workspace("ledgers")));
      await eventually(() => expect(writers.acknowledged.size).toBeGreaterThanOrEqual(goal));
      await Promise.all([server.signal("SIGKILL"), ...writing]);
      server = await spawnServer(flags);
      await writers.verify(server.client.workspace("ledgers"));
    }
  },
);

test.skipIf(process.platform === "win32")("a disk that takes no more refuses the write, and reads go on", async () => {
  const flags = ["--data", scratchFolder()];
  const command = ["sh", "-c", 'ulimit -f 2000; exec "$@"', "sh", ...DIESIS];
  const full = await spawnServer(flags, { command });
  const workspace = await full.client.create({ "A.cs": "class A {}" }, "kept");
  const refusal = await workspace.refused("changes", { changes: [insert("A.cs", 0, " ".repeat(3_000_000))] });
  expect(refusal).toMatchObject({ status: 507, code: "storage-full" });
  expect((await workspace.ask("syntax-tree", { path: "A.cs" })).version).toBe(1);
  expect(await workspace.change(insert("A.cs", 0, "// fits\n"))).toBe(2);
  await full.signal("SIGKILL");
  expect(await (await spawnServer(flags)).client.workspace("kept").text("A.cs")).toBe("// fits\nclass A {}");
});

test("SIGTERM lets running requests finish, closes sockets and exits cleanly", async () => {
  const { client, signal } = await spawnServer(["--data", scratchFolder()]);
  const workspace = await client.create({ "A.cs": LONG_FILE });
  const socket = await workspace.connect();
  const answers = Promise.all([workspace.ask("diagnostics"), socket.call("diagnostics", {})]);
  await eventually(async () => expect((await client.send("get", "/metrics")).text).toMatch(/^diesis_queries_waiting 1$/m));
  expect(await signal("SIGTERM")).toBe(0);
  expect(await answers).toMatchObject([{ diagnostics: [] }, { result: { diagnostics: [] } }]);
  expect((await socket.closed).code).toBe(1001);
});

test("after SIGTERM, diesis.db alone holds everything", async () => {
  const [data, moved] = [scratchFolder(), scratchFolder()];
  const { client, signal } = await spawnServer(["--data", data]);
  await client.create({ "A.cs": "class A {}" }, "kept");
  await signal("SIGTERM");
  copyFileSync(join(data, "diesis.db"), join(moved, "diesis.db"));
  expect(await (await ownServer("--data", moved)).client.workspace("kept").text("A.cs")).toBe("class A {}");
});

test("a backup that is taken during edits is whole, and can be served", async () => {
  const [data, restored] = [scratchFolder(), scratchFolder()];
  const server = await spawnServer(["--data", data]);
  const workspace = await server.client.create(LEDGERS, "ledgers");
  const writers = new Writers();
  await writers.write(workspace, 5);
  const writing = writers.write(workspace);
  const [node, ...args] = [...DIESIS, "backup", join(restored, "diesis.db"), "--data", data];
  await promisify(execFile)(node, args);
  await Promise.all([server.signal("SIGKILL"), writing]);
  if (process.platform !== "win32") expect(statSync(join(restored, "diesis.db")).mode & 0o777).toBe(0o600);
  const copy = (await ownServer("--data", restored)).client.workspace("ledgers");
  const { version } = await copy.outline();
  expect(version).toBeGreaterThan(5);
  for (const [entry, at] of writers.acknowledged) if (at > version) writers.acknowledged.delete(entry);
  await writers.verify(copy);
});
