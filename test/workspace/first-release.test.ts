/** Every release must open the database of the first. fixtures/make-database.mjs says what it holds. */

import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { insert } from "../routes/client";
import { ownServer, scratchFolder } from "../routes/server";

/** It opens nothing but the fixture. */
const KEY = "dsk_yjWZo0F-jke6ZN5opId1i8MGVHgqLHZnlNGwmnHjt0g";

async function openFixture() {
  const data = scratchFolder();
  copyFileSync("test/workspace/fixtures/schema-1.db", join(data, "diesis.db"));
  const { client, service } = await ownServer("--data", data);
  return { client: client.as(KEY), service };
}

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);

test("it has rows in every table", async () => {
  const { database } = (await openFixture()).service;
  const tables = await database.read("SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'releases'");
  expect(tables.length).toBeGreaterThan(6);
  for (const { name } of tables) expect(await database.read(`SELECT 1 FROM ${name} LIMIT 1`), name).toHaveLength(1);
});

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
