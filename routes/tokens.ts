/** Short-lived tokens, which a host's back end hands to a browser in place of its API key. */

import { CreateToken, Token } from "../openapi/workspaces";
import type { RouteGroup } from "./route-group";

const schema = {
  operationId: "create-token",
  summary: "Make a token for one workspace",
  description: "Send it as `Authorization: Bearer`, or to a socket as `?token=`. It ends early when the key that made it is revoked.",
  tags: ["Access"],
  body: CreateToken,
  response: { 201: Token },
};

export const tokenRoutes: RouteGroup = (app, { service, gate }) => {
  app.post("/v1/tokens", { schema }, async ({ caller: { tenant, keyId }, body: { workspace, readOnly, expiresInSeconds } }, reply) => {
    await service.workspaces.read({ tenant, id: workspace });
    const exp = Math.ceil(Date.now() / 1000) + expiresInSeconds;
    const token = await gate.sign({ tenant, keyId, scope: `workspaces/${workspace}`, readOnly, exp });
    reply.code(201).header("cache-control", "no-store");
    return { token, expiresAt: new Date(exp * 1000).toISOString() };
  });
};
