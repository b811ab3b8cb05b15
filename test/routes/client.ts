/** Talks to a running service, over HTTP and over the JSON-RPC socket. */

import { once } from "node:events";
import supertest from "supertest";
import { onTestFinished, vi } from "vitest";
import { WebSocket } from "ws";

export const project = (documents, rest = {}) => ({
  name: "App",
  documents: Object.entries(documents).map(([path, text]) => ({ path, text })),
  ...rest,
});

export const replace = (path, start, end, text) => ({
  op: "edit",
  path,
  edits: [{ range: { start: { offset: start }, end: { offset: end } }, text }],
});

export const insert = (path, offset, text) => replace(path, offset, offset, text);

/** Takes long enough to check that something else can happen meanwhile. */
export const LONG_FILE = Array.from({ length: 10_000 }, (_, index) => `class C${index} { int M(int x) => x + ${index}; }`).join("\n");

/** Retries until the assertion holds. The time-out is a guard against a hang, not a measure of speed. */
export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 20 });

export class Client {
  constructor(
    readonly url,
    readonly headers = {},
    readonly checkResponse = (_method, _path, _response) => {},
  ) {}

  with(headers) {
    return new Client(this.url, { ...this.headers, ...headers }, this.checkResponse);
  }

  as(key) {
    return this.with({ authorization: `Bearer ${key}` });
  }

  /** Answers with the response, whatever its status. */
  async send(method, path, body?) {
    const response = await supertest(this.url)[method](path).set(this.headers).send(body);
    this.checkResponse(method, path, response);
    return response;
  }

  /** Answers with the body, and throws unless the status is 2xx. */
  async ok(method, path, body?) {
    const response = await this.send(method, path, body);
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${response.text}`);
    return response.body;
  }

  /** Creates a workspace from projects, or from the texts of one project by path. */
  async create(content, id?) {
    const projects = Array.isArray(content) ? content : [project(content)];
    return this.workspace((await this.ok("post", "/v1/workspaces", { id, projects })).id);
  }

  workspace(id) {
    const path = `/v1/workspaces/${id}`;
    return {
      id,
      path,
      ask: (method, body = {}) => this.ok("post", `${path}/${method}`, body),
      /** The problem document, for a request that is to fail. */
      refused: async (method, body = {}) => (await this.send("post", `${path}/${method}`, body)).body,
      change: async (...changes) => (await this.ok("post", `${path}/changes`, { changes })).version,
      text: async (document, version?) =>
        (await this.ok("get", `${path}/documents/${document}${version ? `?version=${version}` : ""}`)).text,
      outline: () => this.ok("get", path),
      connect: (query = "") => this.connect(`${path}/socket${query}`),
    };
  }

  /** The socket closes with the test. */
  async connect(path) {
    const socket = new WebSocket(this.url.replace("http", "ws") + path, { headers: this.headers });
    const rpc = new RpcSocket(socket);
    await once(socket, "open");
    onTestFinished(() => socket.terminate());
    return rpc;
  }
}

class RpcSocket {
  readonly messages = [];
  readonly closed;
  private lastId = 0;

  constructor(readonly socket) {
    socket.setMaxListeners(0);
    socket.on("message", (data) => this.messages.push(JSON.parse(data)));
    this.closed = new Promise((resolve) => socket.on("close", (code, reason) => resolve({ code, reason: String(reason) })));
  }

  /** Answers with the whole response: its `result` or its `error`. */
  call(method, params?, id = ++this.lastId) {
    this.socket.send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    return this.received((message) => message.id === id);
  }

  notify(method, params) {
    this.socket.send(JSON.stringify({ jsonrpc: "2.0", method, params }));
  }

  notifications(method) {
    return this.messages.filter((message) => message.method === method).map(({ params }) => params);
  }

  async notified(method, version) {
    return (await this.received((message) => message.method === method && message.params.version === version)).params;
  }

  async received(matches) {
    while (!this.messages.some(matches)) await once(this.socket, "message");
    return this.messages.find(matches);
  }
}
