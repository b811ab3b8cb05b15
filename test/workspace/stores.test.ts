/** One suite for both stores. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Libsql from "libsql";
import { describe, expect, test, vi } from "vitest";
import { createSnapshot } from "../../engine/snapshots/changes";
import { migrate } from "../../workspace/store/migrations";
import { openDatabase } from "../../workspace/store/open";
import { eventually, insert, project } from "../routes/client";
import { ownServer, scratchFolder } from "../routes/server";
import { lacksPostgres, usePostgres } from "./postgres";

/** Texts that are each different, of 10,000 characters. */
const textsOf = (word, count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.cs`, `// ${word} ${index}`.padEnd(10_000, ".")]));

describe("SQLite", () => {
  storeSuite(async () => ["--data", scratchFolder()]);

  test("a deletion gives the disk back, and leaves no text in any file", async () => {
    const data = scratchFolder();
    const onDisk = () => ["diesis.db", "diesis.db-wal"].map((file) => readFileSync(join(data, file), "latin1")).join("");
    const { client } = await ownServer("--data", data);
    const kept = await client.create(textsOf("kept", 1));
    const origin = await client.create(textsOf("secret", 300));
    const fork = client.workspace((await origin.ask("fork")).id);
    await fork.change(insert("0.cs", 0, "// a short secret"), { op: "put", path: "New.cs", text: "secret ".repeat(1000) });
    await client.ok("delete", origin.path);
    expect(onDisk().length).toBeGreaterThan(3_000_000);
    await client.ok("delete", fork.path);
    expect(onDisk().length).toBeLessThan(200_000);
    expect(onDisk().includes("secret ")).toBe(false);
    expect(onDisk().includes("short secret")).toBe(false);
    expect(await kept.text("0.cs")).toHaveLength(10_000);
  });

  test("while another process holds the write lock, reads go on and a write gets 503", async () => {
    const data = scratchFolder();
    const workspace = await (await ownServer("--data", data)).client.create({ "A.cs": "a" });
    const other = new Libsql(join(data, "diesis.db"));
    other.exec("BEGIN IMMEDIATE");
    const writing = workspace.refused("changes", { changes: [insert("A.cs", 0, "b")] });
    expect(await Promise.race([writing, sleep(100).then(() => workspace.text("A.cs"))])).toBe("a");
    expect(await writing).toMatchObject({ status: 503, detail: expect.stringContaining("locked") });
    other.exec("ROLLBACK");
    other.close();
    expect(await workspace.change(insert("A.cs", 0, "c"))).toBe(2);
  });
});

describe.skipIf(lacksPostgres)("PostgreSQL", () => {
  const { newStore } = usePostgres();
  storeSuite(newStore);

  test("a database that cannot hold all source is refused at the start", async () => {
    const [, databaseUrl] = await newStore("ENCODING 'LATIN1' TEMPLATE template0");
    await expect(openDatabase({ databaseUrl })).rejects.toThrow("LATIN1");
  });

  test("a database that turns read-only is still read, gives 503 for a write, and is refused at the next start", async () => {
    const store = await newStore();
    const { client, service } = await ownServer(...store);
    const workspace = await client.create({ "A.cs": "a" });
    await service.database.read(`ALTER DATABASE ${store[1].split("/").at(-1)} SET default_transaction_read_only = on`);
    const ending =
      "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() ORDER BY pid = pg_backend_pid()";
    await service.database.read(ending).catch(() => {});
    const refusal = { status: 503, detail: expect.stringContaining("read-only") };
    await eventually(async () => expect(await workspace.refused("changes", { changes: [insert("A.cs", 0, "b")] })).toMatchObject(refusal));
    expect(await workspace.text("A.cs")).toBe("a");
    await expect(openDatabase({ databaseUrl: store[1] })).rejects.toThrow("read-only");
  });
});

async function textsIn({ database }) {
  const rows = await database.read(`SELECT content FROM objects WHERE content LIKE '"%'`);
  return rows.map(({ content }) => JSON.parse(content)).sort();
}

function storeSuite(newStore) {
  /** Fills a store, and gives the same workspace in a new server. */
  async function restartedAfter(fill, ...flags) {
    const store = [...(await newStore()), ...flags];
    const first = await ownServer(...store);
    const { id } = await fill(first.client);
    await first.stop();
    const second = await ownServer(...store);
    return { ...second, workspace: second.client.workspace(id) };
  }

  test("every version survives a restart, with its text exactly as it was sent", async () => {
    const odd = "\uFEFFa\0b\r\n\uD800'; DROP TABLE documents; --😀";
    const { workspace } = await restartedAfter(async (client) => {
      const created = await client.create({ "A.cs": odd, "Gone.cs": "g" });
      await created.change(insert("A.cs", 1, odd), { op: "remove", path: "Gone.cs" });
      await created.change({ op: "rename", path: "A.cs", to: "src/Ä b.cs" });
      return created;
    });
    expect(await workspace.text("A.cs", 1)).toBe(odd);
    expect(await workspace.text(encodeURI("src/Ä b.cs"))).toBe(odd[0] + odd + odd.slice(1));
    expect(await workspace.outline()).toMatchObject({ version: 3, projects: [{ documents: [{ path: "src/Ä b.cs" }] }] });
  });

  test("history is compacted, and the stated retention stays readable", async () => {
    const fill = async (client) => {
      const created = await client.create({ "A.cs": "", "Still.cs": "same", "Gone.cs": "" });
      await created.change({ op: "remove", path: "Gone.cs" });
      for (let version = 3; version <= 330; version++) await created.change(insert("A.cs", 0, "x"));
      return created;
    };
    const { workspace, client, service } = await restartedAfter(fill, "--kept-versions", 100);
    for (const version of [201, 230, 300, 301, 330]) expect(await workspace.text("A.cs", version)).toHaveLength(version - 2);
    expect(await workspace.text("Still.cs", 201)).toBe("same");
    expect((await client.send("get", `${workspace.path}?version=200`)).body).toMatchObject({ status: 410, version: 330 });
    await service.sweep();
    expect(await textsIn(service)).toEqual(["same", "x".repeat(199), "x".repeat(299)]);
  });

  test("a retried change applies once, across a restart too", async () => {
    const request = { baseVersion: 1, changes: [insert("A.cs", 0, "x")] };
    const { workspace, client } = await restartedAfter(async (first) => {
      const created = await first.create({ "A.cs": "" });
      await Promise.all([1, 2, 3].map(() => created.ask("changes", { ...request, idempotencyKey: "k" })));
      return created;
    });
    expect(await client.with({ "idempotency-key": "k" }).workspace(workspace.id).ask("changes", request)).toEqual({ version: 2 });
    expect(await workspace.text("A.cs")).toBe("x");
    const other = await workspace.refused("changes", { changes: [insert("A.cs", 0, "y")], idempotencyKey: "k" });
    expect(other.code).toBe("idempotency-key-reused");
  });

  test("of writers that race from one base version, one wins", async () => {
    const workspace = await (await ownServer(...(await newStore()))).client.create({ "A.cs": "" });
    const race = [..."abcde"].map((letter) => workspace.refused("changes", { baseVersion: 1, changes: [insert("A.cs", 0, letter)] }));
    expect((await Promise.all(race)).map(({ code }) => code).sort()).toEqual([...Array(4).fill("stale-version"), undefined]);
    expect(await workspace.text("A.cs")).toHaveLength(1);
  });

  test("a deleted workspace leaves nothing, and its id can be used again", async () => {
    const { client, service } = await ownServer(...(await newStore()), "--max-workspaces", 1);
    const workspace = await client.create({ "A.cs": "old" }, "same");
    expect((await client.send("post", "/v1/workspaces", { id: "same", projects: [] })).body.code).toBe("already-exists");
    expect((await client.send("post", "/v1/workspaces", { projects: [] })).body.limit).toBe("max-workspaces");
    await client.ok("delete", workspace.path);
    expect(await service.database.read("SELECT hash FROM objects UNION SELECT workspace FROM versions")).toEqual([]);
    await client.create({ "A.cs": "new" }, "same");
    expect(await workspace.text("A.cs")).toBe("new");
  });

  test("a fork and a second upload store no text again, and another tenant shares none", async () => {
    const { client, service } = await ownServer(...(await newStore()));
    const objects = async () => (await service.database.read("SELECT hash FROM objects")).length;
    const origin = await client.create(textsOf("same", 200));
    const before = await objects();
    await origin.ask("fork");
    await client.create(textsOf("same", 200));
    expect(await objects()).toBe(before);
    await origin.change(insert("0.cs", 0, "x"));
    await origin.ask("fork");
    // The text, its page and the root.
    expect(await objects()).toBe(before + 3);
    await service.workspaces.create("other", "w", createSnapshot([project(textsOf("same", 200))]));
    expect(await objects()).toBe(2 * before + 3);
  });

  test("a tenant's texts and history count against its disk, across a restart, until they are deleted", async () => {
    const fill = async (client) => {
      const created = await client.create(textsOf("first", 5));
      for (let count = 0; count < 30; count++) await created.change(insert("0.cs", 0, "x".repeat(1000)));
      return created;
    };
    const { workspace, client, service } = await restartedAfter(fill, "--max-stored-bytes", 100_000);
    const second = { projects: [project(textsOf("second", 3))] };
    expect((await client.send("post", "/v1/workspaces", second)).body).toMatchObject({ status: 413, limit: "max-stored-bytes" });
    expect((await workspace.refused("changes", { changes: [insert("0.cs", 0, "y".repeat(30_000))] })).limit).toBe("max-stored-bytes");
    expect((await workspace.outline()).version).toBe(31);
    await service.workspaces.create("other", "w", createSnapshot(second.projects));
    await client.ok("delete", workspace.path);
    await client.ok("post", "/v1/workspaces", second);
  });

  test("workspaces are listed in pages", async () => {
    const { client } = await ownServer(...(await newStore()));
    for (const id of ["c", "a", "b"]) await client.create([], id);
    expect(await client.ok("get", "/v1/workspaces?limit=2")).toMatchObject({
      workspaces: [{ id: "a", version: 1 }, { id: "b" }],
      next: "b",
    });
    expect(await client.ok("get", "/v1/workspaces?limit=2&after=b")).toEqual({ workspaces: [expect.objectContaining({ id: "c" })] });
  });

  test("only the workspaces that nobody uses expire", async () => {
    const { client, service } = await ownServer(...(await newStore()), "--expire-days", 2);
    const [used] = [await client.create([], "used"), await client.create([], "idle")];
    const [now, day] = [Date.now(), 86_400_000];
    const clock = vi.spyOn(Date, "now").mockReturnValue(now + day);
    await used.outline();
    await used.change({ op: "putProject", project: project({}) });
    clock.mockReturnValue(now + 2.5 * day);
    await service.sweep().finally(() => clock.mockRestore());
    expect((await client.ok("get", "/v1/workspaces")).workspaces.map(({ id }) => id)).toEqual(["used"]);
  });

  test("assemblies keep their bytes, belong to one tenant, and count against its room", async () => {
    const { assemblies } = (await ownServer(...(await newStore()), "--max-assembly-bytes", 12)).service;
    const bytes = Uint8Array.of(0, 255, 39, 92, 0);
    const { id } = await assemblies.add("red", "Lib", bytes, "<doc/>");
    const file = await assemblies.file("red", id);
    expect([[...file.bytes], Buffer.from(file.documentation).toString()]).toEqual([[...bytes], "<doc/>"]);
    expect(await assemblies.file("blue", id)).toBeUndefined();
    expect((await assemblies.add("red", "Lib", bytes, "<doc/>")).id).toBe(id);
    await expect(assemblies.add("red", "Lib", bytes)).rejects.toThrow("max-assembly-bytes");
  });

  test("a database of a later release is not touched", async () => {
    const { database } = (await ownServer(...(await newStore()))).service;
    await database.write([["INSERT INTO schema_versions VALUES (1000)"]]);
    await expect(migrate(database)).rejects.toThrow("Use a newer release");
  });
}
