/** Generates the OpenAPI document from the routes' zod schemas. `npm run openapi` writes it to openapi/openapi.json. */

import swagger, { type SwaggerTransform, type SwaggerTransformObject } from "@fastify/swagger";
import type { FastifyInstance, FastifySchema } from "fastify";
import { jsonSchemaTransform, jsonSchemaTransformObject } from "fastify-type-provider-zod";
import { inExample } from "../../openapi/examples";
import { Problem } from "../../openapi/workspaces";
import { description, license, version } from "../../package.json";
import { fitToGenerators } from "./generators";
import type { ApiDocument } from "./schema";

const PROBLEM = { description: "A problem document.", content: { "application/problem+json": { schema: Problem } } };

/** Call this before the routes are added. Once the app is ready, `app.swagger()` gives the document. */
export function describeApi(app: FastifyInstance): void {
  app.register(swagger, {
    openapi: {
      openapi: "3.1.0",
      info: { title: "Diesis", version, description, license: { name: license, identifier: license } },
      components: {
        securitySchemes: { bearer: { type: "http", scheme: "bearer", description: "An API key or a token, once the service has keys." } },
      },
      security: [{ bearer: [] }, {}],
    },
    transform: describeRoute,
    transformObject: describeComponents,
  });
}

const describeRoute: SwaggerTransform = (route) => {
  const convert = (schema: FastifySchema) => jsonSchemaTransform({ ...route, schema }).schema;
  const { body, response, example, ...rest } = route.schema ?? {};
  const schema = convert({ ...rest, response: { ...(response as object), default: PROBLEM } });
  const { content } = (body ?? {}) as { content?: Record<string, { schema: unknown }> };
  if (content) {
    const converted = Object.entries(content).map(([type, media]) => [type, { schema: convert({ body: media.schema }).body }]);
    schema.body = { content: Object.fromEntries(converted) };
  } else if (body) schema.body = { ...(convert({ body }).body as object), examples: example && [example] };
  return { schema, url: route.url };
};

/** The wildcard of a route is a document's path, and every named schema comes in two forms, of which one is mostly unused. */
const describeComponents: SwaggerTransformObject = (draft) => {
  const json = JSON.stringify(jsonSchemaTransformObject(draft), withoutNoise);
  const document = JSON.parse(json.replaceAll("/{*}", "/{path}").replaceAll('"name":"*"', `"name":"path","example":"${inExample.path}"`));
  dropUnused(document);
  fitToGenerators(document);
  dropUnused(document);
  return document;
};

function dropUnused(document: ApiDocument): void {
  const { schemas } = document.components;
  const used = new Set(referencesIn(document.paths));
  for (const name of used) for (const inner of referencesIn(schemas[name])) used.add(inner);
  document.components.schemas = Object.fromEntries([...used].sort().map((name) => [name, schemas[name]]));
}

/** The generators bound every integer by 2^53, and give every response the same description. */
function withoutNoise(_key: string, value: unknown): unknown {
  if (typeof value === "number" && Math.abs(value) === Number.MAX_SAFE_INTEGER) return undefined;
  return value === "Default Response" ? "Success." : value;
}

function referencesIn(part: unknown): string[] {
  return [...JSON.stringify(part).matchAll(/"#\/components\/schemas\/(\w+)"/g)].map(([, name]) => name);
}
