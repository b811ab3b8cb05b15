/** Every query on a piece of text, with no workspace and nothing stored. */

import { type Snippet, snippetProject } from "../engine/environment";
import { QUERIES } from "../openapi/queries";
import { answerOf, type Query, snippetRequestOf, textExampleOf, aimedAt } from "../openapi/query";
import { createSnapshot } from "../engine/snapshots/changes";
import type { Service, Subject } from "../workspace/service";
import { abandonment, type RouteGroup, sendJson } from "./route-group";

export const snippetRoutes: RouteGroup = (app, { service }) => {
  for (const query of QUERIES as readonly Query[]) {
    const { name, summary, description } = query;
    const operation = { operationId: `snippet-${name}`, summary, description, tags: ["Snippets"] };
    const schema = { ...operation, body: snippetRequestOf(query), example: textExampleOf(query), response: { 200: answerOf(query) } };
    app.post(`/v1/snippets/${name}`, { schema }, async ({ caller: { tenant }, body }, reply) => {
      const { text, options, references, globals, prefix, suffix, mode, ...own } = body;
      const { subject, path } = await snippetSubject(service, tenant, { text, options, references, globals, prefix, suffix, mode });
      return sendJson(reply, await service.ask(tenant, subject, name, aimedAt(path, query, own), abandonment(reply)));
    });
  }
};

export async function snippetSubject(service: Service, tenant: string, snippet: Snippet): Promise<{ subject: Subject; path: string }> {
  const project = snippetProject(snippet);
  const snapshot = createSnapshot([project], service.limits);
  await service.assemblies.demandAll(tenant, snapshot.projects);
  return { subject: { version: 0, snapshot }, path: project.documents[0].path };
}
