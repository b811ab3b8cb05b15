/** Uploading, listing and deleting DLLs. */

import * as z from "zod";
import { AssemblyId } from "../openapi/projects";
import { Assembly, AssemblyPage, AssemblyWithDocumentation, Paging } from "../openapi/workspaces";
import { validate } from "../engine/validation";
import { pageOf, type RouteGroup } from "./route-group";

const tags = ["Assemblies"];

const upload = {
  operationId: "upload-assembly",
  summary: "Upload a DLL, to refer to it as `{assembly: id}`",
  description: "Send its bytes, or JSON to add its XML documentation. The id is a hash of the content. No code of it is ever run.",
  tags,
  body: {
    content: {
      // NSwag takes the first schema, and sends it as JSON.
      "application/json": { schema: AssemblyWithDocumentation },
      "application/octet-stream": { schema: z.unknown().meta({ type: "string", format: "binary" }) },
    },
  },
  response: { 201: Assembly },
};

const list = { operationId: "list-assemblies", summary: "List uploaded DLLs", tags, querystring: Paging, response: { 200: AssemblyPage } };

const remove = {
  operationId: "delete-assembly",
  summary: "Delete a DLL",
  description: "Projects that still refer to it get answers that are marked as incomplete, once they have left memory.",
  ...{ tags, params: z.object({ id: AssemblyId }), response: { 204: z.undefined() } },
};

export const assemblyRoutes: RouteGroup = (app, { service }) => {
  app.register(async (uploads) => {
    // Clients label a DLL in many ways, and `curl --data-binary` calls it a form.
    uploads.addContentTypeParser("*", { parseAs: "buffer" }, (_, bytes, done) => done(null, bytes));
    uploads.post("/v1/assemblies", { schema: upload }, async ({ caller: { tenant }, body }, reply) => {
      reply.code(201);
      if (body instanceof Buffer) return service.addAssembly(tenant, body);
      const { image, documentation } = validate(AssemblyWithDocumentation, body);
      return service.addAssembly(tenant, Buffer.from(image, "base64"), documentation);
    });
  });

  app.get("/v1/assemblies", { schema: list }, async ({ caller, query: { after = "", limit } }) => {
    const { rows, next } = pageOf(await service.assemblies.list(caller.tenant, after, limit + 1), limit);
    return { assemblies: rows, next };
  });

  app.delete("/v1/assemblies/:id", { schema: remove }, async ({ caller, params }, reply) => {
    await service.assemblies.remove(caller.tenant, params.id);
    return reply.code(204).send(undefined);
  });
};
