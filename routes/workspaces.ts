/** Creating, listing, reading, forking and deleting workspaces. */

import * as z from "zod";
import { EXAMPLE_ID, EXAMPLE_PROJECT } from "../openapi/examples";
import { Path } from "../openapi/text";
import * as wire from "../openapi/workspaces";
import { createSnapshot } from "../engine/changes";
import { documentIn } from "../engine/snapshot";
import { nameIn } from "./access";
import { pageOf, type RouteGroup } from "./route-group";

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

export const workspaceRoutes: RouteGroup = (app, { service }) => {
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

  app.get("/v1/workspaces/:id/documents/*", { schema: SCHEMAS.document, config }, async (request) => {
    const path = request.params["*"];
    const { version, snapshot } = await workspaces.read(nameIn(request), request.query.version);
    return { version, path, text: documentIn(snapshot.documents, path).text };
  });

  app.post("/v1/workspaces/:id/fork", { schema: SCHEMAS.fork }, async ({ caller: { tenant }, params: { id }, body }, reply) => {
    const origin = await workspaces.read({ tenant, id }, body.version);
    const created = await workspaces.create(tenant, body.id, origin.snapshot, origin);
    return reply.code(201).header("location", `/v1/workspaces/${created.id}`).send(created);
  });
};
