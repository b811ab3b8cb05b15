/** Makes `app.close()` end as soon as no request runs, whatever idle or stalled connections there are. */

import type { ServerResponse } from "node:http";
import type { FastifyInstance } from "fastify";
import { onRequestEnd } from "./limits/request-end";

const LOOK_MS = 50;

export function closeWhenIdle(app: FastifyInstance): void {
  const responses = new Set<ServerResponse>();
  let looking: NodeJS.Timeout | undefined;
  app.addHook("onRequest", (request, reply, done) => {
    // A socket is drained by its own rules.
    if (request.headers.upgrade?.toLowerCase() === "websocket") return done();
    responses.add(reply.raw);
    onRequestEnd(reply, () => responses.delete(reply.raw));
    done();
  });
  app.addHook("preClose", (done) => {
    // To Node, a connection that has sent nothing yet, or half its headers, or that does not read a stream, is not idle.
    const isAnyRunning = () => [...responses].some((response) => !response.writableNeedDrain);
    looking = setInterval(() => (isAnyRunning() ? app.server.closeIdleConnections() : app.server.closeAllConnections()), LOOK_MS).unref();
    done();
  });
  app.server.once("close", () => clearInterval(looking));
}
