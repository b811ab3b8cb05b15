/** MCP over HTTP. Each request stands alone, so any replica can answer it. */

import * as z from "zod";
import { WorkspaceParameters } from "../../openapi/workspaces";
import { storedWorkspace } from "../../workspace/checkout/live-workspace";
import { nameIn } from "../access";
import { problemOf } from "../problems";
import { abandonment, type RouteGroup } from "../route-group";

const PATH = "/v1/workspaces/:id/mcp";
const message = z.unknown().describe("A JSON-RPC message of MCP.");

const schema = {
  operationId: "mcp",
  summary: "The Model Context Protocol, over Streamable HTTP",
  description: "With a read-only token, or with `readOnly=true`, the tools that write are not offered.",
  tags: ["Workspaces"],
  params: WorkspaceParameters,
  querystring: z.strictObject({ readOnly: z.enum(["true", "false"]).optional() }),
  body: message,
  example: { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "references", arguments: { symbol: "Till.Sum" } } },
  response: { 200: message, 400: message },
};

export const mcpRoutes: RouteGroup = (app, { service }) => {
  const config = { access: "read" } as const;

  app.post(PATH, { schema, config }, async (request, reply) => {
    const [{ createMcpHandler }, { createMcpServer }] = await Promise.all([import("@modelcontextprotocol/server"), import("./server")]);
    const { uid } = await service.workspaces.read(nameIn(request));
    const signal = abandonment(reply);
    const host = {
      workspace: storedWorkspace(service, { ...nameIn(request), uid }),
      isReadOnly: request.caller.readOnly === true || request.query.readOnly === "true",
      signal,
      problemOf: (error: unknown) => problemOf(error, service.limits, request.log),
    };
    // The tools never change, so there is nothing to subscribe to, and every answer has an end.
    const handler = createMcpHandler(() => createMcpServer(host), { maxSubscriptions: 0, keepAliveMs: 0 });
    const own = Object.entries(request.headers).filter(([name]) => name.startsWith("mcp-")) as [string, string][];
    const headers = [...own, ["content-type", "application/json"], ["accept", "application/json, text/event-stream"]];
    const response = await handler.fetch(new Request(`http://localhost${request.url}`, { method: "POST", headers, signal }), {
      parsedBody: request.body,
    });
    const body = await response.text();
    return reply
      .code(response.status as 200)
      .type(response.headers.get("content-type") ?? "text/plain")
      .send(body);
  });

  // This tells a client of the 2025 revisions that there is no stream to open and no session to end.
  app.route({
    method: ["GET", "DELETE"],
    url: PATH,
    schema: { hide: true },
    config,
    handler: (_, reply) => reply.code(405).header("allow", "POST").send(),
  });
};
