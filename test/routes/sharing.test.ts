/** Forks, views and evictions, with the real compiler behind them. */

import { expect, test } from "vitest";
import { insert, project } from "./client";
import { ownServer } from "./server";

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

const manyClasses = (count, prefix = "C") =>
  Object.fromEntries(
    Array.from({ length: count }, (_, file) => [
      `${file}.cs`,
      Array.from({ length: 100 }, (_, index) => `class ${prefix}${file}_${index} { int M(int x) => x + ${index}; }`).join("\n"),
    ]),
  );

test("a fork starts from its origin's newest version, whatever view was asked last", async () => {
  const { client } = await ownServer();
  const origin = await client.create({ "A.cs": "class A : B { }", "B.cs": "class B { }", "C.cs": "" });
  await origin.change(insert("C.cs", 0, "class C : A { }"));
  const overlay = [{ op: "remove", path: "B.cs" }];
  expect(codesOf(await origin.ask("diagnostics", { overlay }))).toEqual(["CS0246"]);
  const fork = client.workspace((await origin.ask("fork")).id);
  expect(codesOf(await fork.ask("diagnostics"))).toEqual([]);
  await fork.change({ op: "remove", path: "A.cs" });
  expect(codesOf(await fork.ask("diagnostics"))).toEqual(["CS0246"]);
  expect(codesOf(await fork.ask("diagnostics", { version: 1 }))).toEqual([]);
  await fork.change({ op: "put", path: "D.cs", text: "class D { }" });
  expect(codesOf(await fork.ask("diagnostics", { version: 1 }))).toEqual([]);
  expect(codesOf(await origin.ask("diagnostics"))).toEqual([]);
});

test("texts that reach a worker in slices all arrive", async () => {
  const documents = { "First.cs": "class First : C199_0 { }", ...manyClasses(200), "Last.cs": "class Last : First, Absent { }" };
  const workspace = await (await ownServer()).client.create(documents);
  expect(codesOf(await workspace.ask("diagnostics", { path: "First.cs" }))).toEqual([]);
  expect(codesOf(await workspace.ask("diagnostics", { path: "Last.cs" }))).toEqual(["CS0246"]);
});

test("workspaces are evicted before a worker's heap is full", async () => {
  const { client, service } = await ownServer("--max-worker-megabytes", 128, "--workers", 1);
  const documents = manyClasses(60);
  for (let user = 0; user < 16; user++) {
    // With other symbols defined, the texts are shared and the trees are not.
    const workspace = await client.create([project(documents, { options: { defines: [`USER${user}`] } })]);
    expect(codesOf(await workspace.ask("diagnostics", { path: "0.cs" }))).toEqual([]);
  }
  expect(service.pool.losses).toBe(0);
});
