/** What an orchestrator and a monitor ask. */

import * as z from "zod";
import { Refusal } from "../engine/refusal";
import type { RouteGroup } from "./route-group";

const Status = z.strictObject({ status: z.literal("ok") });
const OK = { status: "ok" } as const;

const options = <Answer>(operationId: string, summary: string, answer: Answer) => ({
  schema: { operationId, summary, tags: ["Operations"], security: [], response: { 200: answer } },
  config: { access: "public" } as const,
  logLevel: "warn" as const,
});

export const healthRoutes: RouteGroup = (app, { service, metrics }) => {
  app.get("/healthz", options("health", "Whether requests are served", Status), async () => OK);

  app.get("/readyz", options("readiness", "Whether the store answers and the compiler has started", Status), async () => {
    if (!service.pool.hasStarted) throw new Refusal("unavailable", "The compiler has not started yet.");
    await service.database.read("SELECT 1");
    return OK;
  });

  const exposition = { content: { "text/plain": { schema: z.string() } } };
  app.get("/metrics", options("metrics", "Prometheus metrics", exposition), async (_, reply) => {
    const { contentType, text } = await metrics.scrape();
    return reply.type(contentType).send(text);
  });
};
