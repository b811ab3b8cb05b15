/** A zip in, and a zip out. */

import { PassThrough } from "node:stream";
import * as z from "zod";
import { ImportedWorkspace, ImportParameters } from "../openapi/imports";
import { VersionParameter, WorkspaceParameters } from "../openapi/workspaces";
import { Refusal } from "../engine/refusal";
import { FairSemaphore } from "../workspace/fair-semaphore";
import { importedSnapshot } from "../workspace/checkout/state";
import { nameIn } from "./access";
import { problemOf } from "./problems";
import { abandonment, type App, type RouteGroup } from "./route-group";

const tags = ["Workspaces"];
const JSON_LINES = "application/x-ndjson";
const zip = { content: { "application/zip": { schema: z.unknown().meta({ type: "string", format: "binary" }) } } };
const progressLines = { content: { [JSON_LINES]: { schema: z.unknown().describe("Lines of JSON.") } } };

const importing = {
  operationId: "import-workspace",
  summary: "Create a workspace from a zip of a repository",
  description:
    `Nothing in it is executed. With \`Accept: ${JSON_LINES}\` the status is 200, and the answer comes as lines of JSON: ` +
    "`{progress}` any number of times, and then `{result}` or `{problem}`.",
  ...{ tags, querystring: ImportParameters, body: zip, response: { 200: progressLines, 201: ImportedWorkspace } },
};

const exporting = {
  operationId: "export-workspace",
  summary: "A zip of the documents, with a checkout's own project files, or else with made-up ones",
  ...{ tags, params: WorkspaceParameters, querystring: z.strictObject({ version: VersionParameter }), response: { 200: zip } },
};

export const importRoutes: RouteGroup = (app, { service }) => {
  /** Each zip is made in memory. */
  const exportTurns = new FairSemaphore(service.limits.maxParallelImports);

  app.register(async (uploads) => {
    uploads.addContentTypeParser("*", { parseAs: "buffer" }, (_, bytes, done) => done(null, bytes));
    (uploads as App).post(
      "/v1/workspaces/import",
      { schema: importing },
      async ({ caller: { tenant }, query, body, headers, log }, reply) => {
        if (!(body instanceof Buffer)) throw new Refusal("unsupported-media-type", "Send the bytes of a zip, as application/zip.");
        const { id, ...options } = query;
        const run = async (onProgress?: (sentence: string) => void) => {
          const imported = await service.imports.run(tenant, body, { ...options, onProgress, signal: abandonment(reply) });
          const snapshot = importedSnapshot(imported, options, service.limits);
          return { ...(await service.workspaces.create(tenant, id, snapshot)), report: imported.report };
        };
        if (!headers.accept?.includes(JSON_LINES)) {
          const created = await run();
          return reply.code(201).header("location", `/v1/workspaces/${created.id}`).send(created);
        }
        const lines = new PassThrough();
        const line = (message: object) => `${JSON.stringify(message)}\n`;
        run((progress) => lines.writable && lines.write(line({ progress }))).then(
          (result) => lines.end(line({ result })),
          (error: unknown) => lines.end(line({ problem: problemOf(error, service.limits, log) })),
        );
        // The header keeps nginx from holding the lines back.
        return reply
          .type(JSON_LINES)
          .header("x-accel-buffering", "no")
          .send(lines as never);
      },
    );
  });

  app.get("/v1/workspaces/:id/export", { schema: exporting, config: { access: "read" } }, async (request, reply) => {
    const name = nameIn(request);
    const { tenant, id } = name;
    const { exportZip } = await import("../workspace/import/export");
    const bytes = await exportTurns.pass(tenant, abandonment(reply), async () => {
      const { snapshot } = await service.workspaces.read(name, request.query.version);
      return exportZip(id, snapshot, tenant, service.assemblies);
    });
    return reply.type("application/zip").header("content-disposition", `attachment; filename="${id}.zip"`).send(bytes);
  });
};
