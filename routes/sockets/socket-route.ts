/** Declares a WebSocket under a workspace or an environment, so that the JSON-RPC socket and LSP are opened by the same rules. */

import type { FastifyBaseLogger } from "fastify";
import * as z from "zod";
import { WorkspaceParameters } from "../../openapi/workspaces";
import { Refusal } from "../../engine/refusal";
import type { WorkspaceName } from "../../workspace/workspaces";
import { nameIn } from "../access";
import type { Connection } from "./connections";
import type { App, RouteContext } from "../route-group";

export interface WorkspaceSocket {
  /** Whether it is that of an environment, and not of a workspace. */
  readonly isForScripts?: boolean;
  /** The last segment of its URL. */
  readonly name: string;
  readonly summary: string;
  readonly description: string;
  /** Must attach its listeners, or pause the socket, before it returns or waits. */
  open(connection: Connection, workspace: WorkspaceName, log: FastifyBaseLogger): void | Promise<void>;
}

const querystring = z.strictObject({ token: z.string().optional().describe("For browsers, which cannot set a header.") });

export function addWorkspaceSocket(
  app: App,
  { service, gate, connections }: RouteContext,
  { name, summary, description, isForScripts, open }: WorkspaceSocket,
): void {
  const response = { 101: z.undefined().describe("The connection is now a WebSocket.") };
  const kind = isForScripts ? "environments" : "workspaces";
  const operationId = isForScripts ? `script-${name}` : name;
  app.route({
    method: "GET",
    url: `/v1/${kind}/:id/${name}`,
    schema: { operationId, summary, description, tags: ["Sockets"], params: WorkspaceParameters, querystring, response },
    config: { access: "read" },
    preHandler: async ({ caller, params }) => {
      await service[kind].read(nameIn({ caller, params }));
      connections.demandRoom(caller);
    },
    handler: () => {
      throw new Refusal("invalid-request", "This is a WebSocket: connect to it with ws:// or wss://.");
    },
    wsHandler: (socket, request) => {
      const { caller, log } = request;
      const connection = connections.accept(socket, caller);
      gate.pendingBytes.meterSocket(request, socket, (refusal) => connection.refuse(refusal));
      return open(connection, nameIn(request), log);
    },
  });
}
