/** As much of OpenAPI and JSON Schema as the rewriting of the document reads. */

export interface Schema {
  $ref?: string;
  type?: string | string[];
  description?: string;
  properties?: Schemas;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
  enum?: unknown[];
  const?: unknown;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  discriminator?: { propertyName: string; mapping: Record<string, string> };
}

export type Schemas = Record<string, Schema>;

interface Body {
  description?: string;
  content?: Record<string, { schema: Schema }>;
}

export interface Operation {
  operationId: string;
  requestBody?: Body;
  responses: Record<string, Body>;
}

export interface ApiDocument {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Schemas };
}

export const referenceTo = (name: string) => ({ $ref: `#/components/schemas/${name}` });

export const resolve = (schema: Schema, schemas: Schemas): Schema => (schema.$ref ? schemas[schema.$ref.split("/").at(-1)!] : schema);

export const operationsOf = ({ paths }: ApiDocument): Operation[] => Object.values(paths).flatMap((methods) => Object.values(methods));

export const pascalCase = (name: string): string => name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());

/** Those in JSON, each with a name after its operation: `CreateTokenRequest`, `CreateTokenResponse`. */
export function bodiesOf(document: ApiDocument): { name: string; media: { schema: Schema } }[] {
  return operationsOf(document).flatMap(({ operationId, requestBody, responses }) => {
    const named = (body: Body | undefined, suffix: string) => {
      const media = body?.content?.["application/json"];
      return media ? [{ name: pascalCase(operationId) + suffix, media }] : [];
    };
    return [...named(requestBody, "Request"), ...named(responses[200], "Response"), ...named(responses[201], "Response")];
  });
}

/** Maps the schemas that stand directly within one. `word` says what each is: `edits` for a property, and `edit` for its items. */
export function mapParts(schema: Schema, map: (part: Schema, word: string) => Schema, word = ""): Schema {
  const { properties, items, additionalProperties: values, allOf } = schema;
  const singular = word.replace(/ies$/, "y").replace(/(?<=ss|ch|x)es$|(?<!s)s$/, "");
  const mapped = { ...schema };
  if (properties) mapped.properties = Object.fromEntries(Object.entries(properties).map(([key, part]) => [key, map(part, key)]));
  if (items) mapped.items = map(items, singular);
  if (typeof values === "object") mapped.additionalProperties = map(values, singular);
  if (allOf) mapped.allOf = allOf.map((part) => mapParts(part, map, word));
  return mapped;
}
