/** Script environments: a host defines one once, and any number of scripts are then queried in it, with nothing stored for them. */

import * as z from "zod";
import { type Hosting, SCRIPT_PATH } from "../engine/environment";
import { Refusal } from "../engine/refusal";
import {
  DefineEnvironment,
  EnvironmentPage,
  scriptRequestOf,
  DefinedEnvironment,
  EnvironmentOutline,
  aimedAtScript,
} from "../openapi/environments";
import { EXAMPLE_ENVIRONMENT } from "../openapi/examples";
import { QUERIES } from "../openapi/queries";
import { answerOf, type Query, textExampleOf } from "../openapi/query";
import { runQuery } from "../openapi/sdk";
import { Paging, WorkspaceParameters } from "../openapi/workspaces";
import type { Subject } from "../workspace/service";
import { nameIn } from "./access";
import type { Call, WorkspaceMethod } from "./methods";
import { abandonment, pageOf, type RouteGroup, sendJson } from "./route-group";

const tags = ["Environments"];
const params = WorkspaceParameters;

const SCHEMAS = {
  define: {
    operationId: "define-environment",
    summary: "Define or replace a script environment",
    ...{ tags, params, body: DefineEnvironment, example: EXAMPLE_ENVIRONMENT, response: { 200: DefinedEnvironment } },
  },
  get: {
    operationId: "get-environment",
    summary: "Its definition, and what is wrong with it",
    description: "A token gets neither the hidden documents, the prefix, the suffix nor the diagnostics.",
    ...{ tags, params, response: { 200: EnvironmentOutline } },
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

type ScriptMethod = WorkspaceMethod<ReturnType<typeof scriptRequestOf>>;

function scriptMethod(query: Query, run: ScriptMethod["run"]): ScriptMethod {
  const request = scriptRequestOf(query);
  return { ...query, tag: tags[0], access: "read", request, answer: answerOf(query), example: textExampleOf(query), run };
}

function subjectOf(text: string, hosting: Hosting, { service, workspace, isToken = false }: Call): Promise<Subject> {
  return service.environments.withTexts(workspace, new Map([[SCRIPT_PATH, text]]), hosting, isToken);
}

/** What can be asked of an environment, over REST and on its socket. */
export const SCRIPT_METHODS: readonly ScriptMethod[] = [
  ...QUERIES.map((query: Query) =>
    scriptMethod(query, async ({ text, globals, prefix, suffix, mode, ...own }, call) => {
      const subject = await subjectOf(text, { globals, prefix, suffix, mode }, call);
      const request = aimedAtScript(SCRIPT_PATH, query, own);
      return call.service.ask(call.workspace.tenant, subject, query.name, request, call.signal);
    }),
  ),
  scriptMethod(runQuery, async ({ text, prefix, suffix, mode, ...own }, call) => {
    // Code that runs can read all that is hidden.
    if (call.isToken) throw new Refusal("forbidden", "Running a script needs an API key; a token is not enough.");
    const subject = await subjectOf(text, { prefix, suffix, mode }, call);
    return JSON.stringify(
      await call.service.sdk.run(call.workspace.tenant, subject, { ...(own as object), path: SCRIPT_PATH }, call.signal),
    );
  }),
];

export const environmentRoutes: RouteGroup = (app, { service }) => {
  const { environments } = service;

  app.put("/v1/environments/:id", { schema: SCHEMAS.define }, async ({ caller: { tenant }, params: { id }, body }) => {
    return { id, ...(await environments.define({ tenant, id }, body)) } as z.infer<typeof DefinedEnvironment>;
  });

  app.get("/v1/environments/:id", { schema: SCHEMAS.get, config: { access: "read" } }, async (request) => {
    return (await environments.describe(nameIn(request), request.caller.scope !== undefined)) as z.infer<typeof EnvironmentOutline>;
  });

  app.get("/v1/environments", { schema: SCHEMAS.list }, async ({ caller, query: { after = "", limit } }) => {
    const { rows, next } = pageOf(await environments.list(caller.tenant, after, limit + 1), limit);
    return { environments: rows, next };
  });

  app.delete("/v1/environments/:id", { schema: SCHEMAS.remove }, async ({ caller: { tenant }, params: { id } }, reply) => {
    service.pool.forget(await environments.remove({ tenant, id }));
    return reply.code(204).send(undefined);
  });

  for (const method of SCRIPT_METHODS) {
    const { name, summary, description, request: body, example, answer } = method;
    const schema = { operationId: `script-${name}`, summary, description, tags, params, body, example, response: { 200: answer } };
    app.post(`/v1/environments/:id/${name}`, { schema, config: { access: "read" } }, async (request, reply) => {
      const call = { service, workspace: nameIn(request), signal: abandonment(reply), isToken: request.caller.scope !== undefined };
      return sendJson(reply, await method.run(request.body, call));
    });
  }
};
