/** What can be asked of a workspace. Each method is both `POST /v1/workspaces/{id}/{name}` and a method of the socket. */

import type { FastifyRequest } from "fastify";
import type * as z from "zod";
import { ChangedWorkspace } from "../openapi/checkouts";
import { QUERIES } from "../openapi/queries";
import { answerOf, type Query, workspaceRequestOf } from "../openapi/query";
import { ChangeWorkspace, WorkspaceParameters } from "../openapi/workspaces";
import type { Service } from "../workspace/service";
import type { WorkspaceName } from "../workspace/workspaces";
import { nameIn } from "./access";
import { APPLYING_METHODS } from "./apply";
import { CHECKOUT_METHODS, diagnosticsMethod } from "./checkouts";
import { abandonment, type RouteGroup, sendJson } from "./route-group";
import { SDK_METHODS } from "./sdk";

export interface Call {
  readonly service: Service;
  readonly workspace: WorkspaceName;
  readonly signal: AbortSignal;
  /** Names the connection, for a call on a socket. */
  readonly asker?: string;
  /** Whether the caller has only a browser's token. */
  readonly isToken?: boolean;
}

export interface WorkspaceMethod<Request extends z.ZodType = z.ZodType> {
  readonly name: string;
  readonly summary: string;
  readonly description?: string;
  readonly tag: string;
  /** On a socket, later messages wait for a method that writes. */
  readonly access: "read" | "write";
  /** They do not wait for one that is long. */
  readonly isLong?: boolean;
  readonly request: Request;
  readonly answer: z.ZodType;
  /** A request for the workspace in openapi/examples.ts. */
  readonly example: object;
  /** Runs on the main thread, and answers with JSON. */
  run(request: z.output<Request>, call: Call): Promise<string>;
}

const changes: WorkspaceMethod<typeof ChangeWorkspace> = {
  name: "changes",
  summary: "Make a new version",
  description: "The answer comes once the version is durable. The header `Idempotency-Key` may stand for `idempotencyKey`.",
  tag: "Workspaces",
  access: "write",
  request: ChangeWorkspace,
  answer: ChangedWorkspace,
  example: { changes: [{ op: "put", path: "Receipt.cs", text: "record Receipt(decimal Total);" }] },
  run: async (request, { service, workspace }) => JSON.stringify(await service.workspaces.commit(workspace, request)),
};

function queryMethod(query: Query): WorkspaceMethod<ReturnType<typeof workspaceRequestOf>> {
  return {
    ...query,
    tag: "Queries",
    access: "read",
    request: workspaceRequestOf(query),
    answer: answerOf(query),
    run: (request, { service, workspace, signal, asker }) => service.query(workspace, query.name, request, signal, asker),
  };
}

export const METHODS: readonly WorkspaceMethod[] = [
  changes,
  ...APPLYING_METHODS,
  ...CHECKOUT_METHODS,
  ...QUERIES.map((query) => (query.name === diagnosticsMethod.name ? diagnosticsMethod : queryMethod(query))),
  ...SDK_METHODS,
];

export const methodRoutes: RouteGroup = (app, { service }) => {
  for (const method of METHODS) {
    const { name, summary, description, tag, access, request: body, answer, example } = method;
    const operation = { operationId: name, summary, description, tags: [tag] };
    const schema = { ...operation, params: WorkspaceParameters, body, example, response: { 200: answer } };
    app.post(
      `/v1/workspaces/:id/${name}`,
      { schema, config: { access }, preValidation: method === changes ? adoptIdempotencyHeader : [] },
      async (request, reply) => {
        const call = { service, workspace: nameIn(request), signal: abandonment(reply), isToken: request.caller.scope !== undefined };
        return sendJson(reply, await method.run(request.body, call));
      },
    );
  }
};

async function adoptIdempotencyHeader({ headers, body }: FastifyRequest): Promise<void> {
  const key = headers["idempotency-key"];
  if (key !== undefined && body instanceof Object) (body as { idempotencyKey?: unknown }).idempotencyKey ??= key;
}
