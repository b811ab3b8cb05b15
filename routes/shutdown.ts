/** Makes `app.close()` end as soon as no request runs, whatever idle or stalled connections there are. */

import type { FastifyInstance } from "fastify";
import { onRequestEnd } from "./request-end";

const LOOK_MS = 50;

export function closeWhenIdle(app: FastifyInstance): void {
  let running = 0;
  let looking: NodeJS.Timeout | undefined;
  app.addHook("onRequest", (request, reply, done) => {
    // A socket is drained by its own rules.
    if (request.headers.upgrade?.toLowerCase() === "websocket") return done();
    running++;
    onRequestEnd(reply, () => running--);
    done();
  });
  app.addHook("preClose", (done) => {
    // To Node, a connection that has sent nothing yet, or half its headers, is not idle.
    looking = setInterval(() => (running > 0 ? app.server.closeIdleConnections() : app.server.closeAllConnections()), LOOK_MS).unref();
    done();
  });
  app.server.once("close", () => clearInterval(looking));
}
