/** What the load benchmarks share: the built service in a process of its own, and generated C#. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";

const OPTIONS = { nullable: "enable", usings: ["System", "System.Collections.Generic", "System.Linq"] };

/** A key is the tenant's name, padded. */
const headersOf = (tenant) => ({ authorization: `Bearer ${tenant.padEnd(24, "-")}`, "content-type": "application/json" });

/** With a durable store in a temporary folder, and a key for each tenant. */
export async function startService(tenants, ...flags) {
  const data = mkdtempSync(join(tmpdir(), "diesis-bench-"));
  const keys = tenants.map((tenant) => `${tenant}:${tenant.padEnd(24, "-")}`).join();
  const args = ["dist/diesis.cjs", "serve", "--port", "0", "--data", data, "--api-keys", keys, ...flags];
  const child = spawn(process.execPath, [...process.execArgv, ...args], { stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => rmSync(data, { recursive: true, force: true }));
  process.on("exit", () => child.kill("SIGKILL"));
  const [line] = await once(createInterface(child.stdout), "line");
  const url = /http:[^"]+/.exec(line)[0];

  async function send(tenant, method, path, body = {}) {
    const response = await fetch(url + path, { method, headers: headersOf(tenant), body: JSON.stringify(body) });
    if (!response.ok) throw new Error(await response.text());
    return response.status === 204 ? undefined : response.json();
  }

  return {
    send,
    async create(tenant, documents) {
      const { id } = await send(tenant, "POST", "/v1/workspaces", { projects: [{ name: "App", documents, options: OPTIONS }] });
      return `/v1/workspaces/${id}`;
    },
    connect: (tenant, workspace) => connect(`${url.replace("http", "ws")}${workspace}/socket`, headersOf(tenant)),
    async metric(name) {
      const text = await (await fetch(`${url}/metrics`)).text();
      return Number(new RegExp(`^${name} (\\S+)`, "m").exec(text)[1]);
    },
    stop: () => child.kill() && once(child, "exit"),
  };
}

/** Gives a function that calls a method on the socket. */
async function connect(url, headers) {
  const socket = new WebSocket(url, { headers });
  const waiting = new Map();
  let lastId = 0;
  socket.on("message", (data) => {
    const { id, result, error } = JSON.parse(data);
    if (error) throw new Error(error.message);
    waiting.get(id)(result);
    waiting.delete(id);
  });
  await once(socket, "open");
  return (method, params) => {
    socket.send(JSON.stringify({ jsonrpc: "2.0", id: ++lastId, method, params }));
    return new Promise((resolve) => waiting.set(lastId, resolve));
  };
}

const report = (index, name) => `
    public static string Report${index}(IEnumerable<${name}> orders, decimal floor)
    {
        var totals = new Dictionary<string, decimal>();
        foreach (var group in orders.Where(order => order.Amount > floor + ${index}).GroupBy(order => order.Customer))
            totals[group.Key.Trim()] = group.Sum(order => order.Amount);
        return string.Join(", ", totals.OrderBy(pair => pair.Value).Select(pair => $"{pair.Key}: {pair.Value:F2}"));
    }
`;

/** A file of seven lines for each method, all of them LINQ. */
export function generatedFile(index, methods) {
  const name = `Order${index}`;
  const body = Array.from({ length: methods }, (_, method) => report(method, name)).join("");
  const text = `public record ${name}(string Customer, decimal Amount);\npublic static class Reports${index}\n{${body}}\n`;
  return { path: `Reports${index}.cs`, text };
}

const STATEMENT = "var first = orders.First().Customer.Trim().Length;";

/** Types one statement into a method of a generated file, key by key, again and again. */
export class Typist {
  constructor({ path, text }, typed = 0) {
    this.path = path;
    this.start = text.lastIndexOf("return");
    this.inText = 0;
    this.typed = typed % STATEMENT.length;
  }

  /** The `changes` request of the next key, the caret after it, and the name that completion must then offer, if any. */
  press() {
    this.typed = (this.typed % STATEMENT.length) + 1;
    const kept = this.typed === this.inText + 1 ? this.inText : 0;
    const range = { start: { offset: this.start + kept }, end: { offset: this.start + this.inText } };
    const edit = { op: "edit", path: this.path, edits: [{ range, text: STATEMENT.slice(kept, this.typed) + (this.inText ? "" : "\n") }] };
    this.inText = this.typed;
    const expected = STATEMENT[this.typed - 1] === "." ? /\w+/.exec(STATEMENT.slice(this.typed))[0] : undefined;
    return { request: { changes: [edit] }, caret: { path: this.path, position: { offset: this.start + this.typed } }, expected };
  }
}
