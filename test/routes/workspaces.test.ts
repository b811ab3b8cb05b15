import { describe, expect, test } from "vitest";
import { eventually, insert, project, replace } from "./client";
import { ownServer, sharedServer } from "./server";

const server = sharedServer();

test("a workspace shows its projects, options and paths", async () => {
  const options = { nullable: "enable", defines: ["FAST"] };
  const workspace = await server.client.create([
    project({ "src/A.cs": "" }, { options, references: [{ project: "Lib" }] }),
    project({}, { name: "Lib" }),
  ]);
  expect((await workspace.outline()).projects).toEqual([
    { name: "App", documents: [{ path: "src/A.cs" }], references: [{ project: "Lib" }], options },
    { name: "Lib", documents: [], references: [], options: {} },
  ]);
});

test("a fork starts from a version, and then goes its own way", async () => {
  const workspace = await server.client.create({ "A.cs": "1" });
  await workspace.change(insert("A.cs", 1, "2"));
  const fork = server.client.workspace((await workspace.ask("fork", { version: 1 })).id);
  await fork.change(insert("A.cs", 1, "f"));
  expect([await workspace.text("A.cs"), await fork.text("A.cs")]).toEqual(["12", "1f"]);
});

test("a workspace that has left memory comes back unnoticed", async () => {
  const { client, service } = await ownServer("--warm-seconds", 1);
  const workspace = await client.create({ "A.cs": "class A {}" });
  await workspace.change(replace("A.cs", 6, 7, "Bee"));
  const before = await workspace.ask("syntax-tree", { path: "A.cs" });
  await eventually(async () => {
    await service.sweep();
    expect(service.pool.load.warm).toBe(0);
  });
  expect(await workspace.ask("syntax-tree", { path: "A.cs" })).toEqual(before);
});

describe("a bad request names its cause and changes nothing", () => {
  const good = insert("A.cs", 0, "x");
  const overlapping = { ...good, edits: [0, 1].flatMap((start) => replace("A.cs", start, 3, "").edits) };

  test.each([
    ["malformed JSON", '{"changes": [', 400, "This is not JSON"],
    ["no body", "", 400, "The field 'changes' is missing"],
    ["an unknown field", { changes: [good], base: 1 }, 400, "Unknown field 'base'"],
    [
      "an unknown field deep down",
      { changes: [{ ...good, edits: [{ text: "", range: { start: { line: 0, column: 0 }, end: { offset: 0 } } }] }] },
      400,
      "'changes[0].edits[0].range.start.column'",
    ],
    ["an unknown operation", { changes: [{ op: "move" }] }, 400, "changes[0].op"],
    ["a path that leaves the workspace", { changes: [{ op: "put", path: "../x.cs", text: "" }] }, 400, "A path is relative"],
    ["a path on a drive", { changes: [{ op: "put", path: "C:/x.cs", text: "" }] }, 400, "A path is relative"],
    ["a bad range after a good change", { changes: [good, insert("A.cs", 99, "")] }, 422, "Offset 99 is outside 'A.cs'"],
    ["overlapping edits", { changes: [overlapping] }, 422, "overlap"],
    ["a stale base", { baseVersion: 7, changes: [good] }, 409, "the workspace is at 1"],
    ["a cycle", { changes: [{ op: "putProject", project: project({}, { references: [{ project: "App" }] }) }] }, 422, "circle"],
    [
      "an unknown assembly",
      { changes: [{ op: "putProject", project: project({}, { references: [{ assembly: "0".repeat(64) }] }) }] },
      404,
      "Upload it",
    ],
    [
      "an unknown language version",
      { changes: [{ op: "putProject", project: project({}, { options: { languageVersion: "99" } }) }] },
      400,
      "Not a version of C#",
    ],
    ["a flood of values", `{"changes": [${"0,".repeat(300_000)}0]}`, 413, "max-request-values"],
  ])("%s", async (_, body, status, words) => {
    const workspace = await server.client.create({ "A.cs": "abc" });
    const response = await server.client.with({ "content-type": "application/json" }).send("post", `${workspace.path}/changes`, body);
    expect(response.type).toBe("application/problem+json");
    expect(response.body).toMatchObject({ status, detail: expect.stringContaining(words) });
    expect([(await workspace.outline()).version, await workspace.text("A.cs")]).toEqual([1, "abc"]);
  });

  test.each([
    ["get", "/v1/workspaces/nobody", "workspace-not-found"],
    ["delete", "/v1/workspaces/nobody", "workspace-not-found"],
    ["post", "/v1/workspaces/nobody/diagnostics", "workspace-not-found"],
    ["post", "/v1/workspaces/nobody/no-such-query", "route-not-found"],
    ["get", "/v1/workspaces/%ff", "invalid-request"],
    ["get", "/v1/workspaces?limit=0", "invalid-request"],
  ])("%s %s", async (method, path, code) => {
    expect((await server.client.send(method, path)).body.code).toBe(code);
  });

  test("a version from the future", async () => {
    const workspace = await server.client.create({});
    expect(await workspace.refused("diagnostics", { version: 2 })).toMatchObject({ code: "version-not-found", version: 1 });
  });

  test("a body that is not labelled as JSON", async () => {
    const { body } = await server.client.send("post", "/v1/workspaces", '{"projects": []}');
    expect(body).toMatchObject({ status: 415, detail: expect.stringContaining("Content-Type") });
  });

  test("a body that is too large", async () => {
    const { client } = await ownServer("--max-request-bytes", 100);
    const { body } = await client.send("post", "/v1/workspaces", { projects: [project({ "A.cs": "x".repeat(100) })] });
    expect(body).toMatchObject({ status: 413, limit: "max-request-bytes" });
  });
});

test("commas and quotes inside a text do not count as values", async () => {
  const text = '"\\",[{'.repeat(100_000);
  expect(await (await server.client.create({ "A.cs": text })).text("A.cs")).toBe(text);
});

test("health, readiness and metrics", async () => {
  await (await server.client.create({ "A.cs": "" })).ask("syntax-tree", { path: "A.cs" });
  expect([await server.client.ok("get", "/healthz"), await server.client.ok("get", "/readyz")]).toEqual([
    { status: "ok" },
    { status: "ok" },
  ]);
  const { text } = await server.client.send("get", "/metrics");
  expect(text).toContain('diesis_request_duration_seconds_count{route="POST /v1/workspaces/:id/syntax-tree",status="200"} 1');
  expect(text).toMatch(/^diesis_workers 1$/m);
  expect(text).toMatch(/^process_resident_memory_bytes \d+$/m);
});
