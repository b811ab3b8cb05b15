/** Every query on a piece of text, with no workspace and nothing stored. */

import { QUERIES } from "../openapi/queries";
import { answerOf, type Query, snippetRequestOf } from "../openapi/query";
import { Path } from "../openapi/text";
import { createSnapshot } from "../workspace/changes";
import type { ProjectOptions } from "../workspace/snapshot";
import { abandonment, type RouteGroup, sendJson } from "./route-group";

/** Those of a new console project. */
const DEFAULT_OPTIONS: ProjectOptions = {
  nullable: "enable",
  usings: [
    "System",
    "System.Collections.Generic",
    "System.IO",
    "System.Linq",
    "System.Net.Http",
    "System.Threading",
    "System.Threading.Tasks",
  ],
};

export const snippetRoutes: RouteGroup = (app, { service }) => {
  for (const query of QUERIES as readonly Query[]) {
    const { name, summary, description } = query;
    const operation = { operationId: `snippet-${name}`, summary, description, tags: ["Snippets"] };
    const schema = { ...operation, body: snippetRequestOf(query), response: { 200: answerOf(query) } };
    app.post(`/v1/snippets/${name}`, { schema }, async ({ caller: { tenant }, body: { text, options, references, ...own } }, reply) => {
      const path = options?.kind === "script" ? "Script.csx" : "Program.cs";
      const project = { name: "Snippet", documents: [{ path, text }], references, options: { ...DEFAULT_OPTIONS, ...options } };
      const snapshot = createSnapshot([project], service.limits);
      await service.assemblies.demandAll(tenant, snapshot.projects);
      const needsPath = query.request.path === Path || "position" in own || "range" in own;
      return sendJson(
        reply,
        await service.ask(tenant, { version: 0, snapshot }, name, needsPath ? { ...own, path } : own, abandonment(reply)),
      );
    });
  }
};
