/** Serves files that the build put in the package. */

import type { FastifyReply, FastifyRequest } from "fastify";
import { Refusal } from "../engine/refusal";

/** For a route that anybody may fetch, and that is no part of the API. */
export const PUBLIC_PAGE = { schema: { hide: true }, config: { access: "public" } } as const;

/** Sends the file at `path` below `root`; a path that leaves the root finds nothing. */
export async function sendFile(request: FastifyRequest, reply: FastifyReply, root: string, path: string): Promise<FastifyReply> {
  const { send } = await import("@fastify/send");
  const { type, statusCode, headers, stream } = await send(request.raw, encodeURI(`/${path}`), { root, index: false });
  if (type !== "file") throw new Refusal("route-not-found", `There is no file '${path}'.`);
  return reply.code(statusCode).headers(headers).header("x-content-type-options", "nosniff").send(stream);
}
