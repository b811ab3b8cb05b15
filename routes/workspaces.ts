/** Creating, listing, reading, forking and deleting workspaces. */

import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import * as z from "zod";
import { EXAMPLE_ID, EXAMPLE_PROJECT } from "../openapi/examples";
import { Path } from "../openapi/text";
import * as wire from "../openapi/workspaces";
import { createSnapshot } from "../engine/snapshots/changes";
import { documentIn } from "../engine/snapshots/snapshot";
import { SLICE_CHARS } from "../workspace/slices";
import { nameIn } from "./access";
import { pageOf, type RouteGroup, sendJson } from "./route-group";

const tags = ["Workspaces"];
const params = wire.WorkspaceParameters;
const atVersion = z.strictObject({ version: wire.VersionParameter });

const SCHEMAS = {
  create: {
    operationId: "create-workspace",
    summary: "Create a workspace",
    tags,
    description: "Try this first: the other examples are about the workspace that this one creates.",
    body: wire.CreateWorkspace,
    example: { id: EXAMPLE_ID, projects: [EXAMPLE_PROJECT] },
    response: { 201: wire.CreatedWorkspace },
  },
  list: {
    operationId: "list-workspaces",
    summary: "List workspaces, by id",
    tags,
    querystring: wire.Paging,
    response: { 200: wire.WorkspacePage },
  },
  get: {
    operationId: "get-workspace",
    summary: "Its projects, options and document paths",
    ...{ tags, params, querystring: atVersion, response: { 200: wire.WorkspaceOutline } },
  },
  remove: {
    operationId: "delete-workspace",
    summary: "Delete a workspace and its history",
    tags,
    params,
    response: { 204: z.undefined() },
  },
  document: {
    operationId: "get-document",
    summary: "The text of a document",
    ...{ tags, params: params.extend({ "*": Path }), querystring: atVersion, response: { 200: wire.DocumentText } },
  },
  fork: {
    operationId: "fork-workspace",
    summary: "Start a new workspace from a version of this one",
    ...{ tags, params, body: wire.ForkWorkspace, example: { version: 1 }, response: { 201: wire.CreatedWorkspace } },
  },
};

export const workspaceRoutes: RouteGroup = (app, { service, gate }) => {
  const { workspaces } = service;
  const config = { access: "read" } as const;

  app.post("/v1/workspaces", { schema: SCHEMAS.create }, async ({ caller, body }, reply) => {
    const created = await workspaces.create(caller.tenant, body.id, createSnapshot(body.projects, service.limits));
    return reply.code(201).header("location", `/v1/workspaces/${created.id}`).send(created);
  });

  app.get("/v1/workspaces", { schema: SCHEMAS.list }, async ({ caller, query: { after = "", limit } }) => {
    const { rows, next } = pageOf(await workspaces.list(caller.tenant, after, limit + 1), limit);
    return {
      workspaces: rows.map(({ id, version, created_at }) => ({ id, version, createdAt: new Date(created_at).toISOString() })),
      next,
    };
  });

  app.get("/v1/workspaces/:id", { schema: SCHEMAS.get, config }, async (request) => {
    const { version, snapshot } = await workspaces.read(nameIn(request), request.query.version);
    const projects = snapshot.projects.map(({ paths, ...project }) => ({ ...project, documents: paths.map((path) => ({ path })) }));
    return { id: request.params.id, version, projects } as z.infer<typeof wire.WorkspaceOutline>;
  });

  app.delete("/v1/workspaces/:id", { schema: SCHEMAS.remove }, async ({ caller: { tenant }, params: { id } }, reply) => {
    await service.removeWorkspace({ tenant, id });
    return reply.code(204).send(undefined);
  });

  app.get("/v1/workspaces/:id/documents/*", { schema: SCHEMAS.document, config }, async (request, reply) => {
    const path = request.params["*"];
    const { version, snapshot } = await workspaces.read(nameIn(request), request.query.version);
    const { text } = documentIn(snapshot.documents, path);
    if (text.length <= SLICE_CHARS) return { version, path, text };
    gate.unreadBytes.hold(reply, text.length);
    return sendJson(reply, Readable.from(jsonInSlices({ version, path }, text), { objectMode: false }));
  });

  app.post("/v1/workspaces/:id/fork", { schema: SCHEMAS.fork }, async ({ caller: { tenant }, params: { id }, body }, reply) => {
    const origin = await workspaces.read({ tenant, id }, body.version);
    const created = await workspaces.create(tenant, body.id, origin.snapshot, origin);
    return reply.code(201).header("location", `/v1/workspaces/${created.id}`).send(created);
  });
};

/** The JSON of `members` and a long `text`, between whose slices others are served. */
async function* jsonInSlices(members: object, text: string): AsyncGenerator<string> {
  yield JSON.stringify({ ...members, text: "" }).slice(0, -2);
  for (let start = 0; start < text.length; start += SLICE_CHARS) {
    // A surrogate pair that is cut in two becomes two escapes, which JSON joins again.
    yield JSON.stringify(text.slice(start, start + SLICE_CHARS)).slice(1, -1);
    await nextTurn();
  }
  yield '"}';
}
