import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { createDecoder, createSigner } from "fast-jwt";
import { describe, expect, test } from "vitest";
import { eventually, insert, project } from "./client";
import { ownServer, sharedServer } from "./server";

const [RED, BLUE] = ["red", "blue"].map((tenant) => `${tenant}-key-of-at-least-24-characters`);
const KEYS = ["--api-keys", `red:${RED},blue:${BLUE}`];
const EDIT = { changes: [insert("A.cs", 0, "x")] };

const statusOf = async (client, method, path, body?) => (await client.send(method, path, body)).status;

describe("without keys", () => {
  const server = sharedServer(() => ["--allowed-origins", "https://editor.example"]);

  test("only a loopback name is served", async () => {
    expect(await statusOf(server.client.with({ host: "rebound.example" }), "get", "/v1/workspaces")).toBe(403);
    expect(await statusOf(server.client.with({ host: "127.0.0.1.rebound.example" }), "get", "/v1/workspaces")).toBe(403);
    expect(await statusOf(server.client.with({ host: "localhost:80" }), "get", "/v1/workspaces")).toBe(200);
  });

  test("a page of another origin is refused, on sockets too", async () => {
    const { id } = await server.client.create({});
    const stranger = server.client.with({ origin: "https://stranger.example" });
    expect(await statusOf(stranger, "get", "/v1/workspaces")).toBe(403);
    await expect(stranger.workspace(id).connect()).rejects.toThrow("403");
    await server.client.with({ origin: server.client.url }).workspace(id).connect();
  });

  test("a listed origin gets CORS headers, on a preflight and on an error", async () => {
    const editor = server.client.with({ origin: "https://editor.example" });
    const preflight = await editor.with({ "access-control-request-method": "POST" }).send("options", "/v1/workspaces");
    const failure = await editor.send("get", "/v1/workspaces/nobody");
    expect([preflight, failure].map(({ status, headers }) => [status, headers["access-control-allow-origin"]])).toEqual([
      [204, "https://editor.example"],
      [404, "https://editor.example"],
    ]);
  });
});

describe("with keys", () => {
  const server = sharedServer(() => KEYS);
  const tokenFor = async ({ id }, rest = {}) => (await server.client.as(RED).ok("post", "/v1/tokens", { workspace: id, ...rest })).token;

  test("every operation of the API needs one", async () => {
    const operations = Object.entries(server.document.paths).filter(([path]) => path.startsWith("/v1/"));
    expect(operations.length).toBeGreaterThan(20);
    for (const [path, methods] of operations) {
      for (const method of Object.keys(methods)) {
        expect([path, await statusOf(server.client.as("wrong"), method, path.replace(/\{\w+\}/g, "x"))]).toEqual([path, 401]);
      }
    }
    expect(await statusOf(server.client, "get", "/v1/workspaces")).toBe(401);
    expect(await statusOf(server.client, "get", "/healthz")).toBe(200);
  });

  test("tenants do not see each other, and may use the same id", async () => {
    const [red, blue] = [server.client.as(RED), server.client.as(BLUE)];
    const workspace = await red.create({ "A.cs": "class Red {}" }, "shared-id");
    expect((await blue.ok("get", "/v1/workspaces")).workspaces).toEqual([]);
    expect(await statusOf(blue, "post", `${workspace.path}/changes`, EDIT)).toBe(404);
    expect(await statusOf(blue, "delete", workspace.path)).toBe(404);
    expect(await statusOf(blue, "post", "/v1/tokens", { workspace: workspace.id })).toBe(404);
    await expect(blue.workspace(workspace.id).connect()).rejects.toThrow("404");
    const twin = await blue.create({ "A.cs": "class Blue {}" }, "shared-id");
    const trees = await Promise.all([workspace, twin].map((each) => each.ask("syntax-tree", { path: "A.cs" })));
    expect(trees.map((tree) => /Red|Blue/.exec(JSON.stringify(tree))[0])).toEqual(["Red", "Blue"]);
  });

  test("a token reaches its one workspace and nothing else", async () => {
    const [workspace, other] = [await server.client.as(RED).create({ "A.cs": "" }), await server.client.as(RED).create({})];
    const browser = server.client.as(await tokenFor(workspace));
    expect(await statusOf(browser, "post", `${workspace.path}/changes`, EDIT)).toBe(200);
    expect(await statusOf(browser, "get", other.path)).toBe(403);
    expect(await statusOf(browser, "get", "/v1/workspaces")).toBe(403);
    expect(await statusOf(browser, "delete", workspace.path)).toBe(403);
    expect(await statusOf(browser, "post", `${workspace.path}/fork`, {})).toBe(403);
    expect(await statusOf(browser, "post", "/v1/tokens", { workspace: workspace.id })).toBe(403);
  });

  test("a read-only token cannot write, over REST or the socket", async () => {
    const workspace = await server.client.as(RED).create({ "A.cs": "" });
    const token = await tokenFor(workspace, { readOnly: true });
    expect(await statusOf(server.client.as(token), "post", `${workspace.path}/changes`, EDIT)).toBe(403);
    const socket = await server.client.workspace(workspace.id).connect(`?token=${token}`);
    expect((await socket.call("changes", EDIT)).error.data.code).toBe("forbidden");
    expect((await socket.call("syntax-tree", { path: "A.cs", overlay: EDIT.changes })).result.version).toBe(1);
  });

  test("a token that was altered is refused, and so is a key in a URL", async () => {
    const workspace = await server.client.as(RED).create({});
    const [header, claims, signature] = (await tokenFor(workspace, { readOnly: true })).split(".");
    const altered = Buffer.from(Buffer.from(claims, "base64url").toString().replace("true", "false")).toString("base64url");
    expect(await statusOf(server.client.as([header, altered, signature].join(".")), "get", workspace.path)).toBe(401);
    await expect(server.client.workspace(workspace.id).connect(`?token=${RED}`)).rejects.toThrow("401");
  });

  test("a token ends with its workspace, and does not reach the next one of that id", async () => {
    const red = server.client.as(RED);
    const old = await red.create({ "A.cs": "class Old {}" }, "reused");
    const browser = server.client.as(await tokenFor(old));
    const [socket, lsp] = [await browser.workspace(old.id).connect(), await browser.connect(`${old.path}/lsp`)];
    const textDocument = { uri: "file:///A.cs" };
    await lsp.call("initialize", {
      capabilities: { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } },
    });
    await red.ok("delete", old.path);
    const next = await red.create({ "A.cs": "class Next {}" }, "reused");

    for (const path of ["", "/documents/A.cs", "/export"]) expect(await statusOf(browser, "get", old.path + path)).toBe(404);
    const rename = { path: "A.cs", position: { offset: 7 }, newName: "Mine" };
    for (const [method, body] of Object.entries({ changes: EDIT, diagnostics: {}, "apply-rename": rename, build: {} })) {
      expect((await browser.workspace(old.id).refused(method, body)).code).toBe("workspace-not-found");
      expect((await socket.call(method, body)).error.data.code).toBe("workspace-not-found");
    }
    expect((await socket.call("subscribe", { paths: [] })).error.data.code).toBe("workspace-not-found");
    expect((await lsp.call("textDocument/documentSymbol", { textDocument })).error.data.code).toBe("workspace-not-found");
    lsp.notify("textDocument/didOpen", { textDocument: { ...textDocument, version: 1, text: "class Mine {}" } });
    lsp.notify("textDocument/didSave", { textDocument });
    await lsp.received(({ params }) => params?.message?.includes("was not saved"));
    for (const name of ["socket", "lsp"]) await expect(browser.connect(`${old.path}/${name}`)).rejects.toThrow("404");
    expect((await next.outline()).version).toBe(1);
    expect(await statusOf(server.client.as(await tokenFor(next)), "post", `${next.path}/changes`, EDIT)).toBe(200);
  });

  test("a change that was admitted before the id was taken again is refused too", async () => {
    const red = server.client.as(RED);
    const old = await red.create({ "A.cs": "" }, "raced");
    const headers = { ...server.client.as(await tokenFor(old)).headers, "content-type": "application/json", expect: "100-continue" };
    const change = request(`${red.url}${old.path}/changes`, { method: "POST", headers });
    await once(change, "continue");
    await red.ok("delete", old.path);
    const next = await red.create({ "A.cs": "" }, "raced");
    const [response] = await once(change.end(JSON.stringify(EDIT)), "response");
    expect(await json(response)).toMatchObject({ code: "workspace-not-found" });
    expect(await next.text("A.cs")).toBe("");
  });

  test("a token outlasts the replacement of its environment, but not the deletion", async () => {
    const [red, path] = [server.client.as(RED), "/v1/environments/rules"];
    await red.ok("put", path, {});
    const browser = server.client.as(await tokenFor({}, { environment: "rules" }));
    const ask = () => statusOf(browser, "post", `${path}/diagnostics`, { text: "1" });
    await red.ok("put", path, { options: { globals: { count: "int" } } });
    expect(await ask()).toBe(200);
    await red.ok("delete", path);
    await red.ok("put", path, {});
    expect(await ask()).toBe(404);
  });

  test("a token of the first release holds only for a workspace that is no younger than it", async () => {
    const workspace = await server.client.as(RED).create({});
    const { uid: _, ...claims } = createDecoder()(await tokenFor(workspace));
    const sign = createSigner({ key: await server.service.keys.tokenSecret() });
    expect(await statusOf(server.client.as(sign(claims)), "get", workspace.path)).toBe(200);
    expect(await statusOf(server.client.as(sign({ ...claims, iat: claims.iat - 600 })), "get", workspace.path)).toBe(401);
  });

  test("when a token expires, its socket closes", async () => {
    const workspace = await server.client.as(RED).create({});
    const browser = server.client.as(await tokenFor(workspace, { expiresInSeconds: 2 }));
    const socket = await browser.workspace(workspace.id).connect();
    expect((await socket.closed).code).toBe(4401);
    expect((await browser.send("get", workspace.path)).body.detail).toContain("expired");
  });

  test("the log holds no key, token, path or source", async () => {
    const workspace = await server.client.as(RED).create({ "SecretPath.cs": "class SecretSource {}" });
    const token = await tokenFor(workspace);
    await server.client.workspace(workspace.id).connect(`?token=${token}`);
    await workspace.text("SecretPath.cs");
    await server.client.as(RED).with({ "content-type": "application/json" }).send("post", "/v1/workspaces", "SecretSource");
    expect(server.log.map((line) => JSON.parse(line))).toContainEqual(expect.objectContaining({ tenant: "red", status: 400 }));
    for (const secret of [RED, token, "Secret"]) expect(server.log.join("")).not.toContain(secret);
  });
});

test("a stored key is kept only as a hash; revoking it ends its tokens, and does not open the service", async () => {
  const { client, service } = await ownServer();
  const { id, secret } = await service.keys.add("green");
  expect(JSON.stringify(await service.database.read("SELECT * FROM api_keys"))).not.toContain(secret);
  await eventually(async () => expect(await statusOf(client, "get", "/v1/workspaces")).toBe(401));
  const workspace = await client.as(secret).create({});
  const { token } = await client.as(secret).ok("post", "/v1/tokens", { workspace: workspace.id });
  await service.keys.revoke(id);
  await eventually(async () => expect(await statusOf(client.as(token), "get", workspace.path)).toBe(401));
  expect(await statusOf(client, "get", "/v1/workspaces")).toBe(401);
});

test.each([
  ["of known length", { "content-length": 600 }],
  ["in chunks", {}],
])("bodies %s that are under way count against their tenant until they end", async (_, headers) => {
  const { client } = await ownServer(...KEYS, "--max-pending-bytes", 1000);
  const [red, blue] = [client.as(RED), client.as(BLUE)];
  const begin = () => {
    const upload = request(`${client.url}/v1/workspaces`, {
      method: "POST",
      headers: { ...red.headers, ...headers, "content-type": "application/json" },
    });
    upload.on("error", () => {}).write(" ".repeat(599));
    return upload;
  };
  const body = { projects: [project({ "A.cs": " ".repeat(500) })] };
  const uploads = [begin(), begin()];
  const [refusal] = await Promise.any(uploads.map((upload) => once(upload, "response")));
  expect(await json(refusal)).toMatchObject({ status: 429, limit: "max-pending-bytes" });
  expect([await statusOf(red, "post", "/v1/workspaces", body), await statusOf(blue, "post", "/v1/workspaces", body)]).toEqual([429, 201]);
  for (const upload of uploads) upload.destroy();
  await eventually(() => red.ok("post", "/v1/workspaces", body));
});

test("one tenant's request rate does not limit another", async () => {
  const { client } = await ownServer(...KEYS, "--max-requests-per-second", 2);
  const responses = await Promise.all(Array.from({ length: 30 }, () => client.as(RED).send("get", "/v1/workspaces")));
  const refused = responses.find(({ status }) => status === 429);
  expect([refused.body.limit, refused.headers["retry-after"]]).toEqual(["max-requests-per-second", "1"]);
  expect(await statusOf(client.as(BLUE), "get", "/v1/workspaces")).toBe(200);
});
