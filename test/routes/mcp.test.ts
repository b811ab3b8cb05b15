import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { expect, onTestFinished, test } from "vitest";
import { sharedServer } from "./server";

const KEY = "a-key-of-twenty-four-characters";
const server = sharedServer(() => ["--api-keys", `red:${KEY}`]);

const create = () => server.client.as(KEY).create({ "Till.cs": "class Till\n{\n    int Sum() => 1;\n    int Twice() => 2 * Sum();\n}\n" });

async function connect(workspace, key, mode = "legacy") {
  const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL(`${server.client.url}${workspace.path}/mcp`), { requestInit }));
  onTestFinished(() => client.close());
  return client;
}

test.each([
  ["2025-11-25", "legacy"],
  ["2026-07-28", { pin: "2026-07-28" }],
])("revision %s reads and writes a workspace", async (revision, mode) => {
  const workspace = await create();
  const client = await connect(workspace, KEY, mode);
  expect(client.getNegotiatedProtocolVersion()).toBe(revision);
  const { content, structuredContent } = await client.callTool({ name: "references", arguments: { symbol: "Till.Sum" } });
  expect([content[0].text, structuredContent.total]).toEqual([expect.stringContaining("Till.cs:4: int Twice() => 2 * Sum();"), 1]);
  const renames = [
    ["Sum", "Total"],
    ["Twice", "Double"],
  ].map(([symbol, newName]) => client.callTool({ name: "rename", arguments: { symbol, newName } }));
  await Promise.all(renames);
  expect(await workspace.text("Till.cs")).toContain("int Double() => 2 * Total();");
});

test("keys and tokens hold as they do elsewhere", async () => {
  const [workspace, other] = [await create(), await create()];
  const { token } = await server.client.as(KEY).ok("post", "/v1/tokens", { workspace: workspace.id, readOnly: true });
  await expect(connect(workspace, "wrong")).rejects.toThrow();
  await expect(connect(other, token)).rejects.toThrow();
  const client = await connect(workspace, token);
  expect((await client.listTools()).tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  const changes = [{ op: "replaceText", path: "Till.cs", old: "int Sum", new: "void Sum" }];
  await expect(client.callTool({ name: "edit", arguments: { changes } })).rejects.toThrow("edit");
  expect((await client.callTool({ name: "what_if", arguments: { changes } })).content[0].text).toContain("Till.cs:4: error CS0019");
  expect((await workspace.outline()).version).toBe(1);
});
