/** Every release must open the database of the first, also when its migration is cut off. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { migrate } from "../../workspace/store/migrations";
import { PostgresDatabase } from "../../workspace/store/postgres";
import { SqliteDatabase } from "../../workspace/store/sqlite";
import { DIESIS } from "../bin/process";
import { insert } from "../routes/client";
import { ownServer } from "../routes/server";
import { KEY, releasedPostgres, releasedSqlite } from "./first-release";
import { lacksPostgres, usePostgres } from "./postgres";

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);

const unmigrated = ([flag, place]) => (flag === "--data" ? SqliteDatabase.open(join(place, "diesis.db")) : PostgresDatabase.open(place));

async function open(store) {
  const { client, service, stop } = await ownServer(...store);
  return { client: client.as(KEY), service, stop };
}

/** Every version of a workspace. */
async function historyOf({ workspaces }, id) {
  const versions = [];
  const { version: newest } = await workspaces.read({ tenant: "acme", id });
  for (let version = 1; version <= newest; version++) {
    const { projects, documents } = (await workspaces.read({ tenant: "acme", id }, version)).snapshot;
    versions.push({ projects, texts: Object.fromEntries([...documents].map(([path, { text }]) => [path, text])) });
  }
  return versions;
}

async function contentOf(store) {
  const { service, stop } = await open(store);
  const ids = ["early", "edited", "environment:painting", "imported", "late"];
  const histories = await Promise.all(ids.map((id) => historyOf(service, id)));
  await service.sweep();
  const objects = await service.database.read("SELECT hash FROM objects ORDER BY hash");
  await stop();
  return { histories, objects };
}

describe("SQLite", () => {
  releaseSuite(releasedSqlite);

  test("it has rows in every table", async () => {
    const { database } = (await open(await releasedSqlite())).service;
    const tables = await database.read("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('releases', 'forks')");
    expect(tables.length).toBeGreaterThan(6);
    for (const { name } of tables) expect(await database.read(`SELECT 1 FROM ${name} LIMIT 1`), name).toHaveLength(1);
  });

  test("what is deleted after the migration leaves the file", async () => {
    const store = await releasedSqlite();
    const { client, stop } = await open(store);
    await client.ok("delete", "/v1/workspaces/late");
    await stop();
    expect(readFileSync(join(store[1], "diesis.db"), "latin1")).not.toMatch(/Passing|Forgotten/);
  });
});

describe.skipIf(lacksPostgres)("PostgreSQL", () => {
  const { newStore } = usePostgres();
  releaseSuite((copies) => releasedPostgres(newStore, copies));

  test("replicas that start together migrate once, and one of the first release can no longer write", async () => {
    const store = await releasedPostgres(newStore);
    const replicas = await Promise.all([open(store), open(store), open(store)]);
    for (const { client } of replicas) expect(await client.workspace("late").text("Crate.cs")).toBe("class Passing { }");
    const earlier = new pg.Client(store[1]);
    await earlier.connect();
    const append = "INSERT INTO versions SELECT workspace, 1000, NULL, '[]', NULL FROM versions WHERE version = 104";
    await expect(earlier.query(append).finally(() => earlier.end())).rejects.toThrow("not-null");
  });
});

function releaseSuite(releasedStore) {
  const openFixture = async () => open(await releasedStore());

  test("its history is read, its idempotency keys hold, and it can be edited further", async () => {
    const workspace = (await openFixture()).client.workspace("edited");
    expect(await workspace.outline()).toMatchObject({
      version: 104,
      projects: [{ name: "Lib" }, { name: "App", documents: [], references: [{ project: "Lib" }] }],
    });
    expect(await workspace.text("Box.cs", 1)).toBe("public class Box { }");
    expect(await workspace.text("Crate.cs", 103)).toBe(`${" ".repeat(101)}public class Box { }`);
    const retry = { changes: [{ op: "put", path: "Crate.cs", text: "" }], idempotencyKey: "once" };
    expect(await workspace.ask("changes", retry)).toEqual({ version: 104 });
    expect(await workspace.change(insert("Crate.cs", 0, " "))).toBe(105);
  });

  test("its assemblies bind, with their documentation", async () => {
    const workspace = (await openFixture()).client.workspace("edited");
    expect(JSON.stringify(await workspace.ask("hover", { path: "Pen.cs", position: { offset: 28 } }))).toContain("Paints.");
  });

  test("its import keeps what a build generated, and what it lacks", async () => {
    const workspace = (await openFixture()).client.workspace("imported");
    const answer = await workspace.ask("diagnostics");
    expect(errorsOf(answer)).toEqual([]);
    expect(answer.incomplete).toEqual([expect.stringContaining("Diesis.Absent"), expect.stringContaining("Lost.dll")]);
    const { projects } = await workspace.outline();
    expect(projects[0].documents).toContainEqual({ path: expect.stringMatching(/^\.generated\/App\/.*\.cs$/) });
  });

  test("its script environment keeps its globals and rules", async () => {
    const { client } = await openFixture();
    const errorsIn = async (text) => errorsOf(await client.ok("post", "/v1/environments/painting/diagnostics", { text }));
    expect(await Promise.all(["brush != null", "brush", 'System.IO.File.Exists("a")'].map(errorsIn))).toEqual([[], ["CS0029"], ["DX0101"]]);
  });

  test("its forks keep their own texts, also when their origin goes", async () => {
    const { client } = await openFixture();
    await client.ok("delete", "/v1/workspaces/edited");
    expect(await client.workspace("early").text("Box.cs")).toBe(" public class Box { }");
    expect(await client.workspace("late").text("Pen.cs", 1)).toBe("public class Pen : Vendor.Brush { }");
    expect(await client.workspace("late").text(encodeURI("Ä.txt"))).toBe("\uFEFF\0\r\n\uD800😀");
  });

  test("a migration that ends after any of its transactions is finished by the next start", async () => {
    const whole = await contentOf(await releasedStore());
    let isCutOff = true;
    let allowed = 0;
    while (isCutOff) {
      const store = await releasedStore();
      const database = await unmigrated(store);
      const write = database.write.bind(database);
      let left = ++allowed;
      vi.spyOn(database, "write").mockImplementation((statements) =>
        left-- > 0 ? write(statements) : Promise.reject(new Error("cut off")),
      );
      await migrate(database).catch((error) => expect(error.message).toBe("cut off"));
      await database.close();
      isCutOff = left < 0;
      expect(await contentOf(store)).toEqual(whole);
    }
    expect(allowed).toBeGreaterThan(6);
  });

  test("a service that is killed while it migrates loses nothing", async () => {
    const copies = 150;
    const store = await releasedStore(copies);
    const database = await unmigrated(store);
    const count = async (rows) => (await database.read(`SELECT COUNT(*) AS count FROM ${rows}`))[0].count;
    const [program, ...args] = [...DIESIS, "serve", "--port", "0", ...store];
    const child = spawn(program, args, { stdio: "ignore" });
    onTestFinished(() => void child.kill("SIGKILL"));
    const hasBegun = async () => expect(await count("versions WHERE tree IS NOT NULL")).toBeGreaterThan(2);
    await vi.waitFor(hasBegun, { timeout: 60_000, interval: 1 });
    child.kill("SIGKILL");
    await once(child, "exit");
    expect(await count("versions WHERE projects IS NOT NULL")).toBeGreaterThan(0);
    await database.close();

    const { client, service } = await open(store);
    expect(await historyOf(service, "copy0")).toEqual(await historyOf(service, "edited"));
    for (let copy = 0; copy < copies; copy++) {
      const workspace = client.workspace(`copy${copy}`);
      expect([await workspace.text("Box.cs", 1), await workspace.text("Crate.cs", 103)]).toEqual([
        "public class Box { }",
        `${" ".repeat(101)}public class Box { }`,
      ]);
    }
  });
}
