/** `build` and `run`, for workspaces and for snippets. */

import { answerOf, snippetRequestOf, textExampleOf, workspaceRequestOf } from "../openapi/query";
import { buildQuery, runQuery } from "../openapi/sdk";
import type { WorkspaceMethod } from "./methods";
import { abandonment, type RouteGroup, sendJson } from "./route-group";
import { snippetSubject } from "./snippets";

const traits = { tag: "SDK", access: "write", isLong: true } as const;

const build: WorkspaceMethod<ReturnType<typeof workspaceRequestOf>> = {
  ...{ ...buildQuery, ...traits, request: workspaceRequestOf(buildQuery), answer: answerOf(buildQuery) },
  run: async (request, { service, workspace, signal }) => JSON.stringify(await service.sdk.buildWorkspace(workspace, request, signal)),
};

const run: WorkspaceMethod<ReturnType<typeof workspaceRequestOf>> = {
  ...{ ...runQuery, ...traits, request: workspaceRequestOf(runQuery), answer: answerOf(runQuery) },
  async run({ version, overlay, ...request }, { service, workspace, signal, isToken }) {
    const subject = await service.subjectOf(workspace, { version, overlay });
    return JSON.stringify(await service.sdk[isToken ? "runForToken" : "run"](workspace.tenant, subject, request, signal));
  },
};

export const SDK_METHODS: readonly WorkspaceMethod[] = [build, run];

export const sdkSnippetRoutes: RouteGroup = (app, { service }) => {
  for (const query of [buildQuery, runQuery]) {
    const { name, summary, description } = query;
    const operation = { operationId: `snippet-${name}`, summary, description, tags: ["Snippets"] };
    const schema = { ...operation, body: snippetRequestOf(query), example: textExampleOf(query), response: { 200: answerOf(query) } };
    app.post(`/v1/snippets/${name}`, { schema }, async ({ caller: { tenant }, body }, reply) => {
      const { text, options, references, prefix, suffix, mode, ...own } = body;
      const { subject } = await snippetSubject(service, tenant, { text, options, references, prefix, suffix, mode });
      return sendJson(reply, JSON.stringify(await service.sdk[name](tenant, subject, own as object, abandonment(reply))));
    });
  }
};
