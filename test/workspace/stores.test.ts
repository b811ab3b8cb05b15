/** One suite for both stores. */

import { describe, expect, test, vi } from "vitest";
import { migrate } from "../../workspace/store/migrations";
import { insert, project } from "../routes/client";
import { ownServer, scratchFolder } from "../routes/server";
import { lacksPostgres, usePostgres } from "./postgres";

describe("SQLite", () => storeSuite(async () => ["--data", scratchFolder()]));
describe.skipIf(lacksPostgres)("PostgreSQL", () => storeSuite(usePostgres().newStore));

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
