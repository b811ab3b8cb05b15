/** Does with each operation what "Try it out" at /docs does. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sharedServer } from "../routes/server";

const server = sharedServer();
const { paths } = JSON.parse(readFileSync("openapi/openapi.json", "utf8"));

const operations = Object.entries(paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
);
const named = (id) => operations.find(({ operationId }) => operationId === id);

/** What the viewer's user picks where an operation takes a file. */
const FILES = {
  "application/octet-stream": async () => readFileSync("test/fixtures/assemblies/Vendor.dll"),
  "application/zip": async () => Buffer.from(await (await fetch(`${server.client.url}/v1/workspaces/demo/export`)).arrayBuffer()),
};

async function tryOut({ path, method, parameters = [], requestBody }, given = {}) {
  const url = path.replace(/\{(\w+)\}/g, (_, name) => {
    const { example, schema } = parameters.find((parameter) => parameter.name === name);
    return given[name] ?? example ?? schema.examples[0];
  });
  if (!requestBody) return server.client.send(method, url);
  const [type, { example }] = Object.entries(requestBody.content).at(-1);
  const body = (await FILES[type]?.()) ?? example;
  expect(body, "The route's schema needs an example").toBeDefined();
  return server.client.with({ "content-type": type }).send(method, url, body);
}

test.each(operations.filter(({ tags }) => !tags.includes("Sockets")))("the example of $operationId works", async (operation) => {
  const { operationId } = operation;
  await tryOut(named("delete-workspace"));
  if (operationId !== "create-workspace") await tryOut(named("create-workspace"));
  if (operation.tags.includes("Environments")) await tryOut(named("define-environment"));
  const given = operationId === "delete-assembly" ? (await tryOut(named("upload-assembly"))).body : {};
  const { status, text } = await tryOut(operation, given);
  // 501 is for what needs an SDK or the operator's permission, and comes after the request has been accepted.
  expect(status < 300 || status === 501, text).toBe(true);
});

test.each(operations.filter(({ tags }) => tags.includes("Sockets")))("the example of $operationId answers", async ({ path }) => {
  for (const id of ["create-workspace", "define-environment"]) await tryOut(named(id));
  const socket = await server.client.connect(path.replace("{id}", "demo"));
  const request = path.includes("environments") ? { text: "1" } : {};
  const answer = path.endsWith("lsp")
    ? await socket.call("initialize", { processId: null, rootUri: null, capabilities: {} })
    : await socket.call("diagnostics", request);
  expect(answer).toHaveProperty("result");
});
