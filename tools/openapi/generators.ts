/**
 * Rewrites the document into the forms that generators of clients understand, in languages that have classes and no unions.
 * The wire format is the same.
 */

import {
  type ApiDocument,
  bodiesOf,
  mapParts,
  type Operation,
  operationsOf,
  pascalCase,
  referenceTo,
  resolve,
  type Schema,
  type Schemas,
} from "./schema";
import { nameSchemas } from "./names";

/** Of the schemas in requests. */
const INPUT = /(?:Input|Request)$/;

export function fitToGenerators(document: ApiDocument): void {
  const { schemas } = document.components;
  for (const { responses } of operationsOf(document)) if (responses[200] && responses[201]) keepOneSuccess(responses);
  for (const { name, media } of bodiesOf(document)) {
    if (media.schema.type !== "object") continue;
    if (name in schemas) throw new Error(`Two schemas are named ${name}.`);
    schemas[name] = media.schema;
    media.schema = referenceTo(name);
  }
  for (const [name, schema] of Object.entries(schemas)) if (schema.oneOf) Object.assign(schemas, asSubclasses(name, schema, schemas));
  const withUnions = { ...schemas };
  for (const name in schemas) schemas[name] = withoutUnions(schemas[name], withUnions, INPUT.test(name));
  nameSchemas(schemas, (name) => INPUT.test(name));
  for (const name in schemas) if (INPUT.test(name)) schemas[name] = withNulls(schemas[name], schemas);
}

/** A method has one type of result, and would throw for the other status. The 200 is for callers who ask for progress. */
function keepOneSuccess(responses: Operation["responses"]): void {
  const content = { ...responses.default.content, ...responses[200].content };
  responses.default = { description: "A problem document; or with status 200, the lines that `Accept` asked for.", content };
  delete responses[200];
}

/** A union whose members have a tag becomes a base class: `ChangeInput`, with `PutChangeInput` and the others. */
function asSubclasses(name: string, { oneOf = [], description = "" }: Schema, schemas: Schemas): Schemas {
  const members = oneOf.map((member) => resolve(member, schemas));
  const [tag] = Object.entries(members[0].properties!).find(([, property]) => "const" in property)!;
  const subclasses: Schemas = {};
  const mapping: Record<string, string> = {};
  for (const { properties: { [tag]: own, ...properties } = {}, required } of members) {
    const subclass = pascalCase(own.const as string) + name;
    mapping[own.const as string] = referenceTo(subclass).$ref;
    subclasses[subclass] = { allOf: [referenceTo(name), { type: "object", properties, required: required?.filter((key) => key !== tag) }] };
  }
  const base: Schema = {
    description: `${description} By its \`${tag}\`, one of ${Object.keys(subclasses).join(", ")}.`.trim(),
    type: "object",
    properties: { [tag]: { type: "string" } },
    required: [tag],
    discriminator: { propertyName: tag, mapping },
  };
  return { [name]: base, ...subclasses };
}

function withoutUnions(given: Schema, schemas: Schemas, isInput: boolean): Schema {
  // A named schema becomes a class, and a union of unlike values fits none.
  const named = given.$ref ? resolve(given, schemas) : undefined;
  if (named && (Array.isArray(named.type) || named.anyOf?.some((member) => !resolve(member, schemas).properties)))
    return withoutUnions({ ...named, description: given.description ?? named.description }, schemas, isInput);
  const { anyOf, ...schema } = mapParts(given, (part) => withoutUnions(part, schemas, isInput));
  // `;` names no member of an enum.
  if (schema.enum?.some((value) => !/^[a-z]/i.test(String(value)))) {
    const { enum: values, description = "" } = schema;
    return { type: "string", description: `${description} One of ${values.map((value) => JSON.stringify(value)).join(", ")}.`.trim() };
  }
  const kinds = [schema.type ?? []].flat().filter((type) => type !== "null");
  if (kinds.length > 1) return { description: schema.description };
  if (!anyOf) return schema;
  const members = anyOf.map((member) => resolve(member, schemas));
  if (members.every(({ type }) => type === "string")) return { ...schema, type: "string" };
  if (members.every(({ properties }) => properties)) return asOneClass(schema, members);
  // A string is short for the object, and a generator that can have only one of them takes the first.
  if (isInput && members.length === 2 && members[0].type === "string" && members[1].properties)
    return { ...schema, oneOf: anyOf.toReversed() };
  return schema;
}

/** Objects that are told apart by the members that they have. */
function asOneClass(schema: Schema, members: readonly Schema[]): Schema {
  const forms = members.map(({ required = [] }) => `\`{${required.join(", ")}}\``);
  return {
    description: `${forms.join(" or ")}. ${schema.description ?? ""}`.trim(),
    type: "object",
    properties: Object.assign({}, ...members.map(({ properties }) => properties)),
    additionalProperties: false,
  };
}

/** Where a number, a Boolean or an enum cannot be `null`, a client sends its zero when it was not set. */
function withNulls(schema: Schema, schemas: Schemas): Schema {
  if (schema.allOf) return { ...schema, allOf: schema.allOf.map((part) => withNulls(part, schemas)) };
  const nullable = ([key, property]: [string, Schema]): [string, Schema] => {
    if (schema.required?.includes(key)) return [key, property];
    const { $ref, ...rest } = property;
    if ($ref && resolve(property, schemas).enum) return [key, { ...rest, oneOf: [{ type: "null" }, { $ref }] }];
    const type = String(property.type);
    return [key, ["integer", "number", "boolean"].includes(type) ? { ...property, type: [type, "null"] } : property];
  };
  return schema.properties ? { ...schema, properties: Object.fromEntries(Object.entries(schema.properties).map(nullable)) } : schema;
}
