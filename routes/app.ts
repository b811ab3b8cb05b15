/** Builds the Fastify app, apart from listening. */

import { isUtf8 } from "node:buffer";
import websocket from "@fastify/websocket";
import Fastify, { type FastifyInstance, type FastifyRequest, type FastifyServerOptions, LogController } from "fastify";
import type * as z from "zod";
import { Refusal } from "../engine/refusal";
import type { Service } from "../workspace/service";
import { Gate } from "./access";
import { assemblyRoutes } from "./assemblies";
import { Connections } from "./sockets/connections";
import { docsRoutes } from "./docs";
import { environmentRoutes } from "./environments";
import { forkRoutes } from "./forks";
import { healthRoutes } from "./health";
import { importRoutes } from "./imports";
import { jsonRpcRoutes } from "./sockets/json-rpc";
import { lspRoutes } from "./lsp/route";
import { mcpRoutes } from "./mcp/route";
import { methodRoutes } from "./methods";
import { Metrics } from "./metrics";
import { validate } from "../engine/validation";
import { playgroundRoutes } from "./playground";
import { problemOf, sendProblem, refuseConnection } from "./problems";
import type { App, RouteContext, RouteGroup } from "./route-group";
import { sdkSnippetRoutes } from "./sdk";
import { closeWhenIdle } from "./shutdown";
import { snippetRoutes } from "./snippets";
import { tokenRoutes } from "./tokens";
import { workspaceRoutes } from "./workspaces";

// prettier-ignore
const ROUTE_GROUPS: readonly RouteGroup[] = [
  workspaceRoutes,
  forkRoutes,
  methodRoutes,
  snippetRoutes,
  environmentRoutes,
  assemblyRoutes,
  importRoutes,
  sdkSnippetRoutes,
  jsonRpcRoutes,
  lspRoutes,
  mcpRoutes,
  tokenRoutes,
  healthRoutes,
  docsRoutes,
  playgroundRoutes,
];

/** A client has this long to send its request. */
const REQUEST_TIMEOUT_MS = 300_000;

export interface AppSettings {
  readonly distFolder: string;
  readonly allowedOrigins: readonly string[];
  readonly logger?: FastifyServerOptions["logger"];
  /** The place to register a plugin that must see every route. */
  readonly beforeRoutes?: (app: FastifyInstance) => void;
}

export function buildApp(service: Service, { distFolder, allowedOrigins, logger, beforeRoutes }: AppSettings): FastifyInstance {
  const { limits } = service;
  const app = Fastify({
    logger,
    logController: new LogController({ disableRequestLogging: true }),
    bodyLimit: limits.maxRequestBytes,
    requestTimeout: REQUEST_TIMEOUT_MS,
    return503OnClosing: false,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: (error, request, reply) => void sendProblem(reply, problemOf(error, limits, request.log)),
    clientErrorHandler: refuseConnection,
    schemaController: { compilersFactory: SCHEMA_COMPILERS },
  });
  const gate = new Gate(service, allowedOrigins);
  const connections = new Connections(gate, limits);
  const context: RouteContext = { service, gate, connections, metrics: new Metrics(service, gate, connections), distFolder };

  beforeRoutes?.(app);
  closeWhenIdle(app);
  app.register(websocket, {
    options: { maxPayload: limits.maxRequestBytes },
    preClose: async () => void (await Promise.all(connections.all.map((connection) => connection.drain()))),
    errorHandler: (_, socket) => socket.terminate(),
  });
  app.register(async (root) => {
    if (allowedOrigins.length > 0) await allowOrigins(root, allowedOrigins);
    addHooks(root, context);
    for (const addRoutes of ROUTE_GROUPS) addRoutes(root as App, context);
  });
  return app;
}

/** Requests are checked by zod. Answers are typed in the source and checked against the OpenAPI document in tests, not here. */
const SCHEMA_COMPILERS = {
  buildValidator: () => (route: { schema: z.ZodType }) => (data: unknown) => {
    try {
      return { value: validate(route.schema, data) };
    } catch (error) {
      return { error };
    }
  },
  buildSerializer: () => () => JSON.stringify,
} as unknown as NonNullable<FastifyServerOptions["schemaController"]>["compilersFactory"];

async function allowOrigins(app: FastifyInstance, origins: readonly string[]): Promise<void> {
  const { fastifyCors } = await import("@fastify/cors");
  await app.register(fastifyCors, { origin: [...origins], methods: ["GET", "POST", "PUT", "DELETE"], maxAge: 3600 });
}

function addHooks(app: FastifyInstance, { service: { limits, codec }, gate, metrics }: RouteContext): void {
  app.decorateRequest("caller");
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("application/json", { parseAs: "buffer" }, async ({ routeOptions }: FastifyRequest, body: Buffer) => {
    if (!isUtf8(body)) throw new Refusal("invalid-request", "The body is not UTF-8, as JSON must be.");
    return body.length === 0 ? undefined : codec.parse(body, routeOptions.url?.endsWith("/run"));
  });
  app.addHook("onRequest", (request, reply) => gate.check(request, reply));
  app.addHook("preParsing", async (request, reply, body) => (request.caller ? gate.pendingBytes.meter(request, reply, body) : body));
  app.addHook("onSend", async (_, reply, payload) => void gate.unreadBytes.meter(reply, payload));
  app.addHook("onResponse", ({ method, routeOptions, caller, log }, { statusCode: status, elapsedTime }, done) => {
    // The route's pattern, never the URL, which may hold a token or a user's path.
    const route = routeOptions.url === undefined ? "unknown" : `${method} ${routeOptions.url}`;
    metrics.observe(route, status, elapsedTime);
    log.info({ route, status, ms: Math.round(elapsedTime * 10) / 10, tenant: caller?.tenant }, "request");
    done();
  });
  app.setErrorHandler((error, request, reply) => sendProblem(reply, problemOf(error, limits, request.log)));
  app.setNotFoundHandler(({ method, url }) => {
    throw new Refusal("route-not-found", `There is no route ${method} ${url.split("?")[0]}. /docs lists them.`);
  });
}
