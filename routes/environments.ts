/** Script environments: a host defines one once, and any number of scripts are then queried in it, with nothing stored for them. */

import * as z from "zod";
import { DefineEnvironment, EnvironmentPage, scriptRequestOf } from "../openapi/environments";
import { EXAMPLE_ENVIRONMENT } from "../openapi/examples";
import { QUERIES } from "../openapi/queries";
import { answerOf, type Query, textExampleOf } from "../openapi/query";
import { CreatedWorkspace, Paging, WorkspaceParameters } from "../openapi/workspaces";
import { SCRIPT_PATH } from "../workspace/environments";
import { nameIn } from "./access";
import { abandonment, pageOf, type RouteGroup, sendJson } from "./route-group";
import { aimedAt } from "./snippets";

const tags = ["Environments"];
const params = WorkspaceParameters;

const SCHEMAS = {
  define: {
    operationId: "define-environment",
    summary: "Define or replace a script environment",
    ...{ tags, params, body: DefineEnvironment, example: EXAMPLE_ENVIRONMENT, response: { 200: CreatedWorkspace } },
  },
  list: {
    operationId: "list-environments",
    summary: "List environments, by id",
    tags,
    querystring: Paging,
    response: { 200: EnvironmentPage },
  },
  remove: { operationId: "delete-environment", summary: "Delete an environment", tags, params, response: { 204: z.undefined() } },
};

export const environmentRoutes: RouteGroup = (app, { service }) => {
  const { environments } = service;

  app.put("/v1/environments/:id", { schema: SCHEMAS.define }, async ({ caller: { tenant }, params: { id }, body }) => {
    return { id, version: await environments.define({ tenant, id }, body) };
  });

  app.get("/v1/environments", { schema: SCHEMAS.list }, async ({ caller, query: { after = "", limit } }) => {
    const { rows, next } = pageOf(await environments.list(caller.tenant, after, limit + 1), limit);
    return { environments: rows, next };
  });

  app.delete("/v1/environments/:id", { schema: SCHEMAS.remove }, async ({ caller: { tenant }, params: { id } }, reply) => {
    service.pool.forget(await environments.remove({ tenant, id }));
    return reply.code(204).send(undefined);
  });

  for (const query of QUERIES as readonly Query[]) {
    const { name, summary, description } = query;
    const operation = { operationId: `script-${name}`, summary, description, tags, params };
    const schema = { ...operation, body: scriptRequestOf(query), example: textExampleOf(query), response: { 200: answerOf(query) } };
    app.post(`/v1/environments/:id/${name}`, { schema, config: { access: "read" } }, async ({ caller, params, body }, reply) => {
      const { text, ...own } = body;
      const subject = await environments.withScript(nameIn({ caller, params }), text);
      const request = name === "diagnostics" ? { path: SCRIPT_PATH } : aimedAt(SCRIPT_PATH, query, own);
      return sendJson(reply, await service.ask(caller.tenant, subject, name, request, abandonment(reply)));
    });
  }
};
