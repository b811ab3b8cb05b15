/** What every file of routes is given, and the pieces that most of them need. */

import type { Readable } from "node:stream";
import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifyReply,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import type { Service } from "../workspace/service";
import type { Gate } from "./access";
import type { Connections } from "./sockets/connections";
import type { Metrics } from "./metrics";

declare module "fastify" {
  interface FastifySchema {
    /** Of the body. Each route that takes JSON has one, about what openapi/examples.ts holds, and a test runs it. */
    example?: object;
  }
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export interface RouteContext {
  readonly service: Service;
  readonly gate: Gate;
  readonly connections: Connections;
  readonly metrics: Metrics;
  /** The folder of the built files, such as the viewer of /docs. */
  readonly distFolder: string;
}

export type RouteGroup = (app: App, context: RouteContext) => void;

/** Fires when the client goes away before it has its answer. */
export function abandonment({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  raw.once("close", () => raw.writableEnded || controller.abort());
  return controller.signal;
}

/** For an answer that is JSON already. */
export function sendJson(reply: FastifyReply, json: string | Readable): FastifyReply {
  return reply.type("application/json; charset=utf-8").send(json);
}

/** Cuts a page from rows of which one more than `limit` was asked for. */
export function pageOf<Row extends { id: string }>(rows: Row[], limit: number): { rows: Row[]; next: string | undefined } {
  return { rows: rows.slice(0, limit), next: rows.length > limit ? rows[limit - 1].id : undefined };
}
