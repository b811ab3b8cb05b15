/** What one tenant, or one token, can make the service hold. */

import { once } from "node:events";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { eventually, insert, LONG_FILE } from "./client";
import { ownServer } from "./server";

const [RED, BLUE] = ["red", "blue"].map((tenant) => `${tenant}-key-of-at-least-24-characters`);
const KEYS = ["--api-keys", `red:${RED},blue:${BLUE}`];

/** More than the system's buffers take. */
const LARGE = "x".repeat(12_000_000);

async function metricOf(client, name) {
  const line = (await client.send("get", "/metrics")).text.split("\n").find((each) => each.startsWith(`diesis_${name} `));
  return Number(line.split(" ")[1]);
}

/** Sends these bytes to the test's server, and reads nothing. */
async function rawConnection(client, text) {
  const socket = connect(Number(new URL(client.url).port), "127.0.0.1").on("error", () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  socket.pause().write(text);
  return socket;
}

const getting = (path) => `GET ${path} HTTP/1.1\r\nhost: localhost\r\nauthorization: Bearer ${RED}\r\n\r\n`;

async function tokensFor(client, workspace) {
  const token = async () => client.as((await client.as(RED).ok("post", "/v1/tokens", { workspace: workspace.id })).token);
  return [await token(), await token()];
}

test("unread answers count against their tenant until the connection goes, pipelined ones too", async () => {
  const { client } = await ownServer(...KEYS, "--max-unread-bytes", 30_000_000);
  const [red, blue] = await Promise.all([RED, BLUE].map((key) => client.as(key).create({ "A.txt": LARGE, "B.txt": "b" })));
  const stalled = await rawConnection(client, getting(`${red.path}/documents/A.txt`).repeat(3));
  await eventually(async () => expect(Math.round((await metricOf(client, "unread_bytes")) / LARGE.length)).toBe(2));
  await expect(red.text("A.txt")).rejects.toThrow(/429.*max-unread-bytes/);
  expect([await red.change(insert("B.txt", 0, "a")), await red.text("B.txt")]).toEqual([2, "ab"]);
  expect(await blue.text("A.txt")).toHaveLength(LARGE.length);
  stalled.destroy();
  await eventually(async () => expect(await metricOf(client, "unread_bytes")).toBe(0));
});

test("a long document is sent in slices, which may end anywhere", async () => {
  const { client } = await ownServer();
  const text = `"${"😀".repeat(300_000)}\\\n`;
  expect(await (await client.create({ "A.txt": text })).text("A.txt")).toBe(text);
});

test("an answer that is not read times out", async () => {
  const { client } = await ownServer(...KEYS, "--max-unread-ms", 100);
  const workspace = await client.as(RED).create({ "A.txt": LARGE });
  const stalled = await rawConnection(client, getting(`${workspace.path}/documents/A.txt`));
  await once(stalled, "readable");
  await eventually(async () => expect(await metricOf(client, "unread_bytes")).toBe(0));
  await once(stalled.resume(), "close");
  expect(stalled.bytesRead).toBeLessThan(LARGE.length);
});

test("the backlogs of a tenant's sockets count together", async () => {
  const { client } = await ownServer("--max-unread-bytes", 30_000_000);
  const workspace = await client.create({ "A.txt": "" });
  const subscribers = await Promise.all([1, 2, 3, 4].map(() => workspace.connect()));
  for (const subscriber of subscribers) await subscriber.call("subscribe", { paths: [] }).then(() => subscriber.socket.pause());
  await workspace.change({ op: "put", path: "A.txt", text: LARGE });
  await eventually(async () => expect(Math.round((await metricOf(client, "unread_bytes")) / LARGE.length)).toBe(2));
  for (const { socket } of subscribers) socket.resume();
  const ends = await Promise.all(subscribers.map((each) => Promise.race([each.closed, each.notified("changed", 2)])));
  expect(ends.map(({ code }) => code).sort()).toEqual([4429, 4429, undefined, undefined]);
});

test("a token gets only a share of its tenant's sockets and requests", async () => {
  const { client } = await ownServer(...KEYS, "--max-sockets", 4, "--max-requests-per-second", 40);
  const workspace = await client.as(RED).create({});
  const [greedy, other] = await tokensFor(client, workspace);
  await greedy.workspace(workspace.id).connect();
  await expect(greedy.workspace(workspace.id).connect()).rejects.toThrow("429");
  const socket = await other.workspace(workspace.id).connect();
  const answers = await Promise.all(Array.from({ length: 200 }, () => socket.call("unsubscribe")));
  expect(answers.find(({ error }) => error).error.message).toContain("max-token-percent");
  expect((await workspace.outline()).version).toBe(1);
});

test("and of its waiting queries and its bytes", async () => {
  const { client } = await ownServer(...KEYS, "--max-pending-queries", 8, "--max-pending-bytes", 40_000);
  const workspace = await client.as(RED).create({ "A.cs": "" });
  const browser = (await tokensFor(client, workspace))[0].workspace(workspace.id);
  const changes = [insert("A.cs", 0, " ".repeat(20_000))];
  expect((await browser.refused("changes", { changes })).limit).toBe("max-pending-bytes");
  await workspace.change(...changes);
  const socket = await browser.connect();
  socket.socket.send(JSON.stringify([1, 2, 3].map((id) => ({ jsonrpc: "2.0", id, method: "diagnostics" }))));
  expect((await socket.received(Array.isArray)).map(({ error }) => error?.data.limit)).toEqual([
    undefined,
    undefined,
    "max-pending-queries",
  ]);
  expect((await browser.ask("diagnostics")).version).toBe(2);
});

test("the texts that are being queried are bounded, and shared ones count once", async () => {
  const { client } = await ownServer("--max-queried-chars", 250_000);
  const socket = await (await client.create({ "A.txt": "a".repeat(100_000), "B.cs": "" })).connect();
  const limitsOf = async (overlayOf) => {
    socket.messages.length = 0;
    socket.socket.send(
      JSON.stringify([1, 2, 3].map((id) => ({ jsonrpc: "2.0", id, method: "diagnostics", params: { overlay: [overlayOf(id)] } }))),
    );
    return (await socket.received(Array.isArray)).map(({ error }) => error?.data.limit);
  };
  expect(await limitsOf((id) => insert("A.txt", id, "b"))).toEqual([undefined, "max-queried-chars", "max-queried-chars"]);
  expect(await limitsOf((id) => insert("B.cs", 0, " ".repeat(id)))).toEqual([undefined, undefined, undefined]);
});

test("completions that a newer key has overtaken are dropped, and those for one text are all answered", async () => {
  const { client } = await ownServer("--workers", 1);
  const socket = await (await client.create({ "A.cs": "class A { int Count; void M() {  } }", "Long.cs": LONG_FILE })).connect();
  const complete = (offset) => socket.call("completions", { path: "A.cs", position: { offset } });
  const same = await Promise.all([31, 31, 31].map(complete));
  expect(same.map(({ result }) => result.version)).toEqual([1, 1, 1]);
  for (let count = 0; count < 3; count++) void socket.call("occurrences", { path: "Long.cs" });
  const keys = [..."Coun"].map((letter, index) => {
    socket.notify("changes", { changes: [insert("A.cs", 31 + index, letter)] });
    return complete(32 + index);
  });
  const answers = await Promise.all(keys);
  expect(answers.slice(0, 3).map(({ error }) => error?.code)).toEqual([-32800, -32800, -32800]);
  expect(answers[3].result.items[0].label).toBe("Count");
  expect(await metricOf(client, "queries_overtaken_total")).toBe(3);
});

test("a diff or an old text that nearly fits everywhere is refused, and not tried at every place", async () => {
  const { client } = await ownServer("--max-edited-chars", 1_000_000);
  const lines = "a\n".repeat(1000);
  const workspace = await client.create({ "A.txt": lines.repeat(20) });
  const diff = `--- a/A.txt\n+++ b/A.txt\n@@ -1,1001 +1,1000 @@\n${" a\n".repeat(1000)}-b\n`;
  for (const change of [
    { op: "patch", diff },
    { op: "replaceText", path: "A.txt", old: `${lines}b`, new: "" },
  ]) {
    expect((await workspace.refused("changes", { changes: [change] })).limit).toBe("max-edited-chars");
  }
});

test("the metrics show hits, evictions and the wait for a worker", async () => {
  const { client } = await ownServer("--workers", 1, "--warm-megabytes", 1, "--cache-megabytes", 1);
  const [first, second] = [await client.create({ "A.txt": "a".repeat(400_000) }), await client.create({ "A.txt": "b".repeat(400_000) })];
  for (const workspace of [second, second, first]) await workspace.ask("diagnostics");
  const counts = (cache) =>
    Promise.all(["hits", "misses", "evictions"].map((event) => metricOf(client, `cache_${event}_total{cache="${cache}"}`)));
  expect([await counts("workers"), await counts("texts")]).toEqual([
    [1, 2, 1],
    [2, 1, 2],
  ]);
  expect(await metricOf(client, "worker_wait_seconds_count")).toBe(3);
});

test("a shutdown does not wait for connections that are stalled or silent", async () => {
  const { client, stop } = await ownServer(...KEYS, "--max-unread-ms", 1_000_000);
  const workspace = await client.as(RED).create({ "A.txt": LARGE });
  const stalled = await workspace.connect();
  stalled.socket.pause();
  await once(await rawConnection(client, getting(`${workspace.path}/documents/A.txt`)), "readable");
  await rawConnection(client, "GET /healthz HT");
  await stop();
  stalled.socket.resume();
  expect((await stalled.closed).code).toBe(1001);
});

test("headers that are too large get a problem document", async () => {
  const { client } = await ownServer();
  const { status, type, body } = await client.with({ cookie: "x".repeat(20_000) }).send("get", "/v1/workspaces");
  expect([status, type, body.code]).toEqual([431, "application/problem+json", "headers-too-large"]);
});

test("an id that a number cannot hold is refused, and the request does nothing", async () => {
  const workspace = await (await ownServer()).client.create({ "A.cs": "" });
  const [socket, params] = [await workspace.connect(), JSON.stringify({ changes: [insert("A.cs", 0, "a")] })];
  socket.socket.send(`{"jsonrpc":"2.0","id":9007199254740993,"method":"changes","params":${params}}`);
  expect((await socket.received(({ id }) => id === null)).error).toMatchObject({
    code: -32600,
    message: expect.stringContaining("string"),
  });
  expect(await workspace.text("A.cs")).toBe("");
});

test("the operations of a long chain of strings grow with its length", async () => {
  const { client } = await ownServer();
  const sizeOf = async (count) => {
    const chain = Array(count)
      .fill(`"${"a".repeat(50)}"`)
      .join(" + ");
    const range = { start: { offset: 8 }, end: { offset: 8 + chain.length } };
    const { root } = await client.ok("post", "/v1/snippets/operations", { text: `var s = ${chain};`, range });
    expect(root.constant).toHaveLength(50 * count);
    return JSON.stringify(root).length;
  };
  expect((await sizeOf(200)) / (await sizeOf(100))).toBeLessThan(2.1);
});

test("a path that ends in a space survives an export and an import", async () => {
  const { client } = await ownServer();
  const workspace = await client.create({ "A.cs": "", "notes ": "kept" });
  const zip = Buffer.from(await (await fetch(`${client.url}${workspace.path}/export`)).arrayBuffer());
  const { id } = await client.with({ "content-type": "application/zip" }).ok("post", "/v1/workspaces/import", zip);
  expect(await client.workspace(id).text("notes%20")).toBe("kept");
});
