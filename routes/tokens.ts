/** Short-lived tokens, which a host's back end hands to a browser in place of its API key. */

import { EXAMPLE_ID } from "../openapi/examples";
import { CreateToken, Token } from "../openapi/workspaces";
import { Refusal } from "../engine/refusal";
import type { RouteGroup } from "./route-group";

const schema = {
  operationId: "create-token",
  summary: "Make a token for one workspace or script environment",
  description: "Send it as `Authorization: Bearer`, or to a socket as `?token=`. It ends early when the key that made it is revoked.",
  tags: ["Access"],
  body: CreateToken,
  example: { workspace: EXAMPLE_ID, expiresInSeconds: 900 },
  response: { 201: Token },
};

export const tokenRoutes: RouteGroup = (app, { service, gate }) => {
  /** Refuses what does not exist. */
  async function scopeOf(tenant: string, workspace?: string, environment?: string): Promise<{ scope: string; uid: string }> {
    if ((workspace === undefined) === (environment === undefined))
      throw new Refusal("invalid-request", "Give either 'workspace' or 'environment'.");
    if (workspace !== undefined) {
      const { uid } = await service.workspaces.read({ tenant, id: workspace });
      return { scope: `workspaces/${workspace}`, uid };
    }
    const { uid } = await service.environments.read({ tenant, id: environment! });
    return { scope: `environments/${environment}`, uid };
  }

  app.post(
    "/v1/tokens",
    { schema },
    async ({ caller: { tenant, keyId }, body: { workspace, environment, readOnly, expiresInSeconds } }, reply) => {
      const { scope, uid } = await scopeOf(tenant, workspace, environment);
      const exp = Math.ceil(Date.now() / 1000) + expiresInSeconds;
      const token = await gate.sign({ tenant, keyId, scope, uid, readOnly, exp });
      reply.code(201).header("cache-control", "no-store");
      return { token, expiresAt: new Date(exp * 1000).toISOString() };
    },
  );
};
