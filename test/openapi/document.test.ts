import { expect, test } from "vitest";
import { QUERIES } from "../../openapi/queries";
import { sharedServer } from "../routes/server";

const server = sharedServer();

test("the committed document is the one that the schemas give (npm run openapi writes it)", async () => {
  await expect(`${JSON.stringify(server.document, null, 2)}\n`).toMatchFileSnapshot("../../openapi/openapi.json");
});

test("every query is described for workspaces and for snippets, and every operation has its own id", () => {
  const { paths } = server.document;
  for (const { name } of QUERIES) {
    expect(paths[`/v1/workspaces/{id}/${name}`].post.requestBody).toBeDefined();
    expect(paths[`/v1/snippets/${name}`].post.responses[200]).toBeDefined();
  }
  const ids = Object.values(paths).flatMap((path) => Object.values(path).map((operation) => operation.operationId));
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).not.toContain(undefined);
});

test("every class and enum has a name, and every union of classes a discriminator", () => {
  const { paths, components } = server.document;
  const unnamed = [];
  function visit(part, place) {
    if (typeof part !== "object" || part === null || /\/(example|parameters|propertyNames|allOf)$/.test(place)) return;
    const isClass = (part.type === "object" && part.properties) || Array.isArray(part.enum);
    if ((isClass && place.includes("/")) || part.anyOf || part.oneOf?.every(({ $ref }) => $ref)) unnamed.push(place);
    for (const [key, inner] of Object.entries(part)) visit(inner, `${place}/${key}`);
  }
  for (const [place, part] of Object.entries({ ...paths, ...components.schemas })) visit(part, place);
  expect(unnamed).toEqual([]);
  expect(components.schemas.ChangeInput.discriminator.mapping.put).toBe("#/components/schemas/PutChangeInput");
});

test("the document and its viewer are served from the package", async () => {
  expect((await server.client.ok("get", "/openapi.json")).openapi).toBe("3.1.0");
  const page = (await server.client.send("get", "/docs")).text;
  const assets = [...page.matchAll(/"(docs\/[^"]+)"/g)].map(([, path]) => server.client.send("get", `/${path}`));
  expect((await Promise.all(assets)).map(({ status }) => status)).toEqual([200, 200]);
});

test("the viewer's route serves nothing outside its folder", async () => {
  expect((await server.client.send("get", "/docs/..%2Fworker.cjs")).status).toBe(404);
});
