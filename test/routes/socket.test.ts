import { expect, test } from "vitest";
import { eventually, insert, replace, LONG_FILE } from "./client";
import { ownServer, sharedServer } from "./server";

const server = sharedServer();
const path = "A.cs";

test("an edit over the socket brings the change and new diagnostics to a second subscriber", async () => {
  const workspace = await server.client.create({ [path]: "class A { int x = 1; int X => x; }" });
  const [writer, reader] = [await workspace.connect(), await workspace.connect()];
  expect((await reader.call("subscribe", { paths: [path] })).result).toEqual({ version: 1 });
  expect(await reader.notified("diagnostics", 1)).toEqual({ version: 1, path, diagnostics: [] });
  const changes = [replace(path, 18, 19, "y")];
  expect((await writer.call("changes", { changes })).result).toEqual({ version: 2 });
  expect(await reader.notified("changed", 2)).toEqual({ version: 2, changes });
  expect((await reader.notified("diagnostics", 2)).diagnostics).toMatchObject([{ code: "CS0103" }]);
});

test("messages take effect in the order in which they were sent", async () => {
  const socket = await (await server.client.create({ [path]: "" })).connect();
  const query = () => socket.call("syntax-tree", { path });
  const change = () => socket.call("changes", { changes: [insert(path, 0, " ")] });
  const responses = await Promise.all([query(), change(), change(), query(), change(), query()]);
  expect(responses.map(({ result }) => result.version)).toEqual([1, 2, 3, 3, 4, 4]);
});

test("a client that reconnects resumes from its version, across checkpoints", async () => {
  const workspace = await server.client.create({ [path]: "" });
  for (let version = 2; version <= 120; version++) await workspace.change(insert(path, 0, " "));
  const socket = await workspace.connect();
  expect((await socket.call("subscribe", { paths: [], since: 3 })).result).toEqual({ version: 120 });
  await workspace.change(insert(path, 0, " "));
  await socket.notified("changed", 121);
  expect(socket.notifications("changed").map(({ version }) => version)).toEqual(Array.from({ length: 118 }, (_, index) => index + 4));
});

test("after unsubscribe nothing more is pushed", async () => {
  const socket = await (await server.client.create({ [path]: "" })).connect();
  await socket.call("subscribe", { paths: [] });
  await socket.call("unsubscribe");
  await socket.call("changes", { changes: [insert(path, 0, " ")] });
  await socket.call("syntax-tree", { path });
  expect(socket.notifications("changed")).toEqual([]);
});

test("a request can be cancelled", async () => {
  const socket = await (await server.client.create({ [path]: LONG_FILE })).connect();
  const response = socket.call("diagnostics", {}, "long");
  socket.notify("$/cancelRequest", { id: "long" });
  expect((await response).error).toMatchObject({ code: -32800, data: { code: "cancelled" } });
});

test("errors follow JSON-RPC, carry a problem document, and leave the socket open", async () => {
  const socket = await (await server.client.create({ [path]: "" })).connect();
  socket.socket.send("{");
  expect((await socket.received(({ id }) => id === null)).error.code).toBe(-32700);
  socket.socket.send('{"id": "bare"}');
  expect((await socket.received(({ id }) => id === "bare")).error.code).toBe(-32600);
  expect((await socket.call("constructor")).error.code).toBe(-32601);
  expect((await socket.call("syntax-tree", { file: path })).error.code).toBe(-32602);
  expect((await socket.call("subscribe", { paths: ["B.cs"] })).error.data.code).toBe("document-not-found");
  expect((await socket.call("subscribe", { paths: [], since: 9 })).error.data.code).toBe("version-not-found");
  const stale = await socket.call("changes", { baseVersion: 5, changes: [insert(path, 0, " ")] });
  expect(stale.error).toMatchObject({ code: 409, data: { code: "stale-version", version: 1 } });
});

test("a batch is answered as one", async () => {
  const socket = await (await server.client.create({ [path]: "" })).connect();
  const change = { jsonrpc: "2.0", method: "changes", params: { changes: [insert(path, 0, " ")] } };
  socket.socket.send(JSON.stringify([change, { ...change, id: 1 }]));
  expect(await socket.received(Array.isArray)).toEqual([{ jsonrpc: "2.0", id: 1, result: { version: 3 } }]);
});

test("a subscriber is told when its workspace is deleted", async () => {
  const workspace = await server.client.create({});
  const socket = await workspace.connect();
  await socket.call("subscribe", { paths: [] });
  await server.client.ok("delete", workspace.path);
  expect((await socket.closed).code).toBe(4404);
});

test("a tenant's sockets are limited", async () => {
  const workspace = await (await ownServer("--max-sockets", 1)).client.create({});
  await workspace.connect();
  await expect(workspace.connect()).rejects.toThrow("429");
});

test("a subscriber that does not read is cut off", async () => {
  const workspace = await (await ownServer("--max-socket-backlog-bytes", 1000)).client.create({ [path]: "" });
  const socket = await workspace.connect();
  await socket.call("subscribe", { paths: [] });
  socket.socket.pause();
  for (const letter of "abcdefgh") await workspace.change({ op: "put", path, text: letter.repeat(3_000_000) });
  socket.socket.resume();
  await eventually(() => expect(socket.socket.readyState).toBe(socket.socket.CLOSED));
  expect(await socket.closed).toMatchObject({ code: 4413, reason: expect.stringContaining("max-socket-backlog-bytes") });
});

test("messages that are still arriving count against the tenant's pending bytes, until their socket closes", async () => {
  const workspace = await (await ownServer("--max-pending-bytes", 1_000_000)).client.create({ [path]: "" });
  const sockets = [await workspace.connect(), await workspace.connect()];
  for (const { socket } of sockets) socket.send(" ".repeat(800_000), { fin: false });
  await eventually(() => expect(sockets.some(({ socket }) => socket.readyState === socket.CLOSED)).toBe(true));
  for (const { socket } of sockets) socket.terminate();
  const changes = [{ op: "put", path, text: " ".repeat(900_000) }];
  await eventually(() => workspace.ask("changes", { changes }));
  const socket = await workspace.connect();
  for (const version of [3, 4]) expect((await socket.call("changes", { changes })).result).toEqual({ version });
});
