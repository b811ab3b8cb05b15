/** Runs the service inside the test's process. Every response that a test sees is checked against the OpenAPI document. */

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Ajv2020 } from "ajv/dist/2020";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { parseSettings } from "../../bin/settings";
import { startService } from "../../bin/start-service";
import { buildApp } from "../../routes/app";
import { describeApi } from "../../tools/openapi/document";
import { Client } from "./client";

const distFolder = resolve("dist");

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "diesis-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Takes the flags of `diesis serve`. Nothing is stored unless they say where. */
export async function startServer(...flags) {
  const settings = parseSettings(["--data", ":memory:", ...flags.map(String)], {});
  const service = await startService(settings, distFolder);
  const log = [];
  const logger = { stream: { write: (line) => log.push(line) } };
  const app = buildApp(service, { ...settings, distFolder, logger, beforeRoutes: describeApi });
  const url = await app.listen({ port: 0, host: "127.0.0.1" });
  const document = app.swagger();
  let stopping;
  const stop = () => (stopping ??= app.close().then(() => service.close()));
  return { client: new Client(url, {}, responseChecker(document)), service, document, log, stop };
}

/** A server for one test. */
export async function ownServer(...flags) {
  const server = await startServer(...flags);
  onTestFinished(server.stop);
  return server;
}

/** A server for all tests of a file or a `describe`. Its members are there once the tests run. */
export function sharedServer(flags = () => []) {
  const server = {};
  beforeAll(async () => void Object.assign(server, await startServer(...(await flags()))));
  afterAll(() => server.stop());
  return server;
}

function responseChecker(document) {
  const ajv = new Ajv2020({ strict: false, validateFormats: false, validateSchema: false }).addSchema(document, "api");
  const patternOf = (template) => new RegExp(`^${template.replace("{path}", ".+").replace(/\{\w+\}/g, "[^/]+")}(\\?|$)`);
  return (method, path, { status, type, body }) => {
    const template = Object.keys(document.paths).find((candidate) => document.paths[candidate][method] && patternOf(candidate).test(path));
    if (!path.startsWith("/v1/") || !type.includes("json") || body.code === "route-not-found") return;
    if (!template) throw new Error(`The OpenAPI document has no ${method} ${path}`);
    const response = status in document.paths[template][method].responses ? String(status) : "default";
    const steps = ["paths", template, method, "responses", response, "content", type, "schema"];
    const validate = ajv.getSchema(`api#/${steps.map((step) => encodeURIComponent(step.replaceAll("/", "~1"))).join("/")}`);
    if (!validate) throw new Error(`The OpenAPI document has no ${status} ${type} for ${method} ${template}`);
    if (!validate(body)) throw new Error(`${method} ${path} does not match the OpenAPI document: ${ajv.errorsText(validate.errors)}`);
  };
}
