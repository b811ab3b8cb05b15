import { expect, test } from "vitest";
import { project, replace } from "./client";
import { sharedServer } from "./server";

const server = sharedServer();
const at = (line, character) => ({ line, character });
const span = (line, from, to) => ({ start: at(line, from), end: at(line, to) });

async function workspace(...projects) {
  const { id } = await server.client.ok("post", "/v1/workspaces", { projects });
  const base = `/v1/workspaces/${id}`;
  return {
    ask: (method, body) => server.client.ok("post", `${base}/${method}`, body),
    refused: async (method, body) => (await server.client.send("post", `${base}/${method}`, body)).body,
    read: (path) => server.client.ok("get", `${base}/documents/${path}`),
  };
}

const GO = { "A.cs": "class A { public void Go() { } void Stop() { } }", "B.cs": "class B { void M(A a) => a.Go(); }" };
const onGo = { path: "B.cs", position: at(0, 27) };

test("a preview of a rename makes no version; applying it gives the same edits, a version and the caret", async () => {
  const { ask, read } = await workspace(project(GO));
  expect(await ask("prepare-rename", onGo)).toMatchObject({ symbol: { name: "Go" }, range: span(0, 27, 29) });
  const preview = await ask("rename", { ...onGo, newName: "GoFast" });
  expect(preview).toMatchObject({ version: 1, conflicts: [], caret: { path: "B.cs", range: span(0, 27, 33) } });
  expect((await read("B.cs")).version).toBe(1);
  const request = { ...onGo, newName: "GoFast", baseVersion: 1, idempotencyKey: "once" };
  expect(await ask("apply-rename", request)).toEqual({ ...preview, version: 2 });
  expect(await ask("apply-rename", request)).toEqual({ ...preview, version: 2 });
  expect((await read("A.cs")).text).toContain("void GoFast()");
});

test("a rename is refused for conflicts unless it is forced, for a stale version, and for what has no name", async () => {
  const { ask, refused } = await workspace(project(GO));
  const clash = { symbol: "M:A.Go", newName: "Stop" };
  expect(await refused("apply-rename", clash)).toMatchObject({ code: "rename-conflicts", conflicts: expect.any(Array) });
  expect((await refused("rename", { ...onGo, newName: "1st" })).code).toBe("invalid-request");
  expect((await refused("rename", { path: "B.cs", position: at(0, 11), newName: "X" })).code).toBe("cannot-rename");
  expect((await ask("apply-rename", { ...clash, force: true })).version).toBe(2);
  expect((await refused("apply-rename", { ...onGo, newName: "X", baseVersion: 1 })).code).toBe("stale-version");
});

test("an action is listed, resolved and applied", async () => {
  const { ask, refused, read } = await workspace(project({ "A.cs": "class A { int F(int n) { return n * 2; } }" }));
  const selection = { path: "A.cs", range: span(0, 32, 37), name: "twice" };
  const { actions } = await ask("code-actions", { ...selection, only: ["refactor.extract"], resolve: true });
  expect(actions.map(({ id }) => id)).toEqual(["extract-method", "introduce-local"]);
  expect(await ask("code-action", { ...selection, id: "introduce-local" })).toEqual({ version: 1, ...actions[1].outcome });
  expect((await refused("code-action", { ...selection, id: "introduce-local", name: "n" })).detail).toMatch(/would add an error/);
  expect((await refused("code-action", { ...selection, id: "inline-local" })).code).toBe("action-not-applicable");
  expect(await ask("apply-code-action", { ...selection, id: "introduce-local" })).toMatchObject({
    version: 2,
    caret: { range: span(0, 29, 34) },
  });
  expect((await read("A.cs")).text).toBe("class A { int F(int n) { var twice = n * 2; return twice; } }");
});

test("an action that is asked for by its id still gives its caution", async () => {
  const { ask } = await workspace(project({ "A.cs": "var a = args[0]; args[0] = null; _ = a;" }));
  expect((await ask("apply-code-action", { path: "A.cs", range: span(0, 4, 4), id: "inline-local" })).caution).toMatch(/may have changed/);
});

test("the fix of a using that only an unreferenced project declares adds the reference", async () => {
  const store = project({ "Row.cs": "namespace Shop.Data { public class Row { } }" }, { name: "Store" });
  const { ask } = await workspace(store, project({ "A.cs": "using Shop.Data;" }));
  const selection = { path: "A.cs", range: span(0, 6, 6) };
  const [fix] = (await ask("code-actions", selection)).actions;
  expect(fix).toMatchObject({ id: "add-project-reference:Store", fixes: { code: "CS0246" } });
  await ask("apply-code-action", { ...selection, id: fix.id });
  expect(await ask("diagnostics", {})).toMatchObject({ version: 2, diagnostics: [{ code: "CS8019", severity: "hint" }] });
});

test("fix-all makes one version, and none when there is nothing to do", async () => {
  const { ask, refused } = await workspace(project({ "A.cs": "using System;\nclass A { }", "B.cs": "using System;\nclass B { }" }));
  expect(await ask("apply-fix-all", { action: "remove-usings" })).toMatchObject({ version: 2, fixed: 2 });
  expect(await ask("apply-fix-all", { action: "remove-usings" })).toMatchObject({ version: 2, fixed: 0, changes: [] });
  expect((await refused("fix-all", { action: "tidy" })).detail).toContain("remove-usings");
});

test("replacing a literal keeps the comment, and gives the new range", async () => {
  const { ask, read } = await workspace(project({ "A.cs": "int k = 1; // one" }));
  expect((await ask("apply-replace", { path: "A.cs", range: span(0, 8, 9), code: "2" })).caret.range).toEqual(span(0, 8, 9));
  expect((await read("A.cs")).text).toBe("int k = 2; // one");
});

test("a replacement gets parentheses and the file's line ends, and keeps the byte order mark", async () => {
  const { ask, read } = await workspace(project({ "A.cs": "\uFEFFint k =\r\n  F(/* in */ 1) * 3;\r\n" }));
  await ask("apply-replace", { path: "A.cs", range: span(1, 2, 15), code: "1 +\n2" });
  expect((await read("A.cs")).text).toBe("\uFEFFint k =\r\n  /* in */ (1 +\r\n  2) * 3;\r\n");
});

test("an old version still lists the old member", async () => {
  const { ask } = await workspace(project({ "A.cs": "class Box { int W; }" }));
  await ask("changes", { changes: [replace("A.cs", 16, 17, "H")] });
  const memberIn = async (version) => (await ask("document-symbols", { path: "A.cs", version })).symbols[0].children[0].name;
  expect([await memberIn(1), await memberIn(2)]).toEqual(["W", "H"]);
});

test("a use that cannot be bound is no reference, and is noted", async () => {
  const { ask } = await workspace(project({ "A.cs": "class R { void Run() { } } class P { void M(Missing m) { m.Run(); } }" }));
  expect(await ask("references", { symbol: "M:R.Run" })).toMatchObject({ references: [], unbound: [{ range: span(0, 59, 62) }] });
});
