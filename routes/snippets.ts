/** Every query on a piece of text, with no workspace and nothing stored. */

import { QUERIES } from "../openapi/queries";
import { answerOf, type Query, snippetRequestOf, textExampleOf } from "../openapi/query";
import { Path } from "../openapi/text";
import { createSnapshot, type Project } from "../engine/changes";
import type { Service, Subject } from "../workspace/service";
import { CONSOLE_OPTIONS } from "../workspace/console-options";
import { abandonment, type RouteGroup, sendJson } from "./route-group";

export const snippetRoutes: RouteGroup = (app, { service }) => {
  for (const query of QUERIES as readonly Query[]) {
    const { name, summary, description } = query;
    const operation = { operationId: `snippet-${name}`, summary, description, tags: ["Snippets"] };
    const schema = { ...operation, body: snippetRequestOf(query), example: textExampleOf(query), response: { 200: answerOf(query) } };
    app.post(`/v1/snippets/${name}`, { schema }, async ({ caller: { tenant }, body: { text, options, references, ...own } }, reply) => {
      const { subject, path } = await snippetSubject(service, tenant, { text, options, references });
      return sendJson(reply, await service.ask(tenant, subject, name, aimedAt(path, query, own), abandonment(reply)));
    });
  }
};

/** Adds the path of the one document, if the request is about a document or a place in one. */
export function aimedAt(path: string, query: Query, request: object): object {
  return query.request.path === Path || "position" in request || "range" in request ? { ...request, path } : request;
}

interface Snippet extends Pick<Project, "options" | "references"> {
  readonly text: string;
}

export async function snippetSubject(
  service: Service,
  tenant: string,
  { text, options, references }: Snippet,
): Promise<{ subject: Subject; path: string }> {
  const path = options?.kind === "script" ? "Script.csx" : "Program.cs";
  const project = { name: "Snippet", documents: [{ path, text }], references, options: { ...CONSOLE_OPTIONS, ...options } };
  const snapshot = createSnapshot([project], service.limits);
  await service.assemblies.demandAll(tenant, snapshot.projects);
  return { subject: { version: 0, snapshot }, path };
}
