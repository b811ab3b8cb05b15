/** The shape that a JSON Schema describes, in any draft from 4 on, or in OpenAPI's dialect. Keywords that only validate are passed over. */

import { numberTypeFor, shapeOfSample } from "./sample";
import {
  ANY,
  eitherOf,
  itemName,
  MAX_DEPTH,
  type Member,
  membersByName,
  NOTHING,
  nullable,
  objectShape,
  primitive,
  type Shape,
  ShapeError,
} from "./shapes";

type Schema = Readonly<Record<string, unknown>>;
type SchemaPath = readonly (string | number)[];

/** Each is a type that System.Text.Json reads from such a value. */
const TYPES_BY_FORMAT = new Map([
  ["string date-time", "System.DateTimeOffset"],
  ["string date", "System.DateOnly"],
  ["string time", "System.TimeOnly"],
  ["string uuid", "System.Guid"],
  ["string guid", "System.Guid"],
  ["string uri", "System.Uri"],
  ["string byte", "byte[]"],
  ["integer int32", "int"],
  ["integer int64", "long"],
  ["number float", "float"],
  ["number decimal", "decimal"],
]);

const isObject = (value: unknown): value is Schema => typeof value === "object" && value !== null && !Array.isArray(value);
const textIn = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

export function shapeOfSchema(root: unknown, name: string): Shape {
  return new SchemaReader(root).shapeOf(root, name, []);
}

export const descriptionOf = (schema: unknown): string | undefined => (isObject(schema) ? textIn(schema.description) : undefined);

class SchemaReader {
  private readonly shapes = new Map<Schema, Shape>();
  private readonly underWay: Schema[] = [];

  constructor(private readonly root: unknown) {}

  shapeOf(schema: unknown, name: string, place: SchemaPath): Shape {
    if (typeof schema === "boolean") return schema ? ANY : NOTHING;
    if (!isObject(schema)) throw new ShapeError(place, "A schema is an object");
    const known = this.shapes.get(schema);
    if (known) return known;
    if (this.underWay.includes(schema)) return this.shapeOfCycle(schema, place);
    if (this.underWay.length > MAX_DEPTH) throw new ShapeError(place, `It is nested more than ${MAX_DEPTH} deep`);
    this.underWay.push(schema);
    const plain = this.read(schema, textIn(schema.title) ?? name, place);
    this.underWay.pop();
    const shape = schema.nullable === true ? nullable(plain) : plain;
    this.shapes.set(schema, shape);
    return shape;
  }

  /** A list of lists without end has no type in C#, but it has values. References that only go round have neither. */
  private shapeOfCycle(schema: Schema, place: SchemaPath): Shape {
    if (this.underWay.slice(this.underWay.indexOf(schema)).some(({ $ref }) => $ref === undefined)) return ANY;
    throw new ShapeError([...place, "$ref"], "The reference leads back to itself, and to no schema");
  }

  private read(schema: Schema, name: string, place: SchemaPath): Shape {
    const listed = (key: string) => listIn(schema, key, place).map((part, index) => this.shapeOf(part, name, [...place, key, index]));
    const alternatives = [...listed("oneOf"), ...listed("anyOf")];
    const parts = [
      ...(schema.$ref === undefined ? [] : [this.follow(schema.$ref, name, [...place, "$ref"])]),
      ...listed("allOf"),
      ...(alternatives.length > 0 ? [eitherOf(alternatives, name)] : []),
      this.ownShapeOf(schema, name, place),
    ].filter((part) => part !== ANY);
    const objects = parts.map((part) => (part.kind === "nullable" ? part.item : part)).filter((part) => part.kind === "object");
    const required = requiredBy(schema, place);
    if (objects.length === 0) return parts.at(0) ?? ANY;
    if (objects.length === 1 && required.length === 0) return parts.find((part) => part.kind === "object" || part.kind === "nullable")!;
    const joined = objectShape(name, descriptionOf(schema), () =>
      [...membersByName(objects)].map(([key, namesakes]) => ({
        ...(namesakes.findLast(({ shape }) => shape !== ANY) ?? namesakes[0]),
        isOptional: !required.includes(key) && namesakes.every(({ isOptional }) => isOptional),
      })),
    );
    return parts.every(({ kind }) => kind === "nullable") ? nullable(joined) : joined;
  }

  private follow(reference: unknown, name: string, place: SchemaPath): Shape {
    const own = isObject(this.root) ? (textIn(this.root.$id) ?? "") : "";
    const [document, pointer = ""] = textIn(reference)?.split("#") ?? [];
    if ((document !== "" && document !== own) || !/^(\/|$)/.test(pointer))
      throw new ShapeError(place, "Only a pointer into the same schema is followed, such as '#/$defs/Order'");
    const keys = pointer.split("/").slice(1).map(unescapeKey);
    const memberOf = (holder: unknown, key: string) =>
      holder instanceof Object && Object.hasOwn(holder, key) ? (holder as Schema)[key] : undefined;
    const target = keys.reduce(memberOf, this.root);
    if (target === undefined) throw new ShapeError(place, `Nothing is at '${String(reference)}'`);
    return this.shapeOf(target, keys.at(-1) ?? name, keys);
  }

  private ownShapeOf(schema: Schema, name: string, place: SchemaPath): Shape {
    const values = "const" in schema ? [schema.const] : listIn(schema, "enum", place);
    const implied = (schema.properties ?? schema.additionalProperties) ? "object" : schema.items ? "array" : [];
    const types = [schema.type ?? implied].flat().map((type) => this.shapeOfType(type, schema, name, place));
    if (values.length === 0) return types.length > 0 ? eitherOf(types, name) : ANY;
    const words = [...new Set(values.filter((value) => typeof value === "string"))];
    const others = values.filter((value) => typeof value !== "string").map((value) => shapeOfSample(value, name));
    const enums: Shape[] = words.length > 0 ? [{ kind: "enum", name, description: descriptionOf(schema), values: words }] : [];
    return eitherOf([...enums, ...others, ...(enums.length > 0 ? [] : types)], name);
  }

  private shapeOfType(type: unknown, schema: Schema, name: string, place: SchemaPath): Shape {
    const formatted = TYPES_BY_FORMAT.get(`${textIn(type)} ${textIn(schema.format)}`);
    if (formatted) return primitive(formatted);
    switch (type) {
      case "string":
        return primitive("string");
      case "boolean":
        return primitive("bool");
      case "number":
        return primitive("double");
      case "integer": {
        const bounds = [schema.minimum, schema.maximum].filter((bound) => typeof bound === "number");
        return primitive(bounds.every((bound) => numberTypeFor(Math.trunc(bound)) === "int") ? "int" : "long");
      }
      case "null":
        return nullable(NOTHING);
      case "array":
        return { kind: "array", item: this.itemOf(schema, itemName(name), place) };
      case "object":
        if (schema.properties !== undefined) return objectShape(name, descriptionOf(schema), () => this.membersOf(schema, name, place));
        return { kind: "map", item: this.shapeOf(schema.additionalProperties ?? true, itemName(name), [...place, "additionalProperties"]) };
      default:
        throw new ShapeError(
          [...place, "type"],
          `${JSON.stringify(type)} is none of object, array, string, integer, number, boolean and null`,
        );
    }
  }

  private itemOf(schema: Schema, name: string, place: SchemaPath): Shape {
    const key = Array.isArray(schema.items) ? "items" : "prefixItems";
    const first = listIn(schema, key, place).map((item, index) => this.shapeOf(item, name, [...place, key, index]));
    const rest = key === "items" || schema.items === undefined ? [] : [this.shapeOf(schema.items, name, [...place, "items"])];
    return eitherOf([...first, ...rest], name);
  }

  private membersOf(schema: Schema, name: string, place: SchemaPath): Member[] {
    if (!isObject(schema.properties)) throw new ShapeError([...place, "properties"], "It must be an object, with a schema for each name");
    const required = new Set(requiredBy(schema, place));
    return Object.entries(schema.properties).map(([key, member]) => {
      const shape = this.shapeOf(member, `${name} ${key}`, [...place, "properties", key]);
      const { readOnly, deprecated, required: isRequired } = isObject(member) ? member : ({} as Schema);
      return {
        name: key,
        shape,
        description: descriptionOf(member) ?? ("name" in shape ? shape.description : undefined),
        isOptional: !required.has(key) && isRequired !== true,
        isReadOnly: readOnly === true,
        isDeprecated: deprecated === true,
      };
    });
  }
}

function listIn(schema: Schema, key: string, place: SchemaPath): readonly unknown[] {
  const list = schema[key] ?? [];
  if (!Array.isArray(list)) throw new ShapeError([...place, key], "It must be a list");
  return list;
}

/** Draft 3 has `required: true` on the member itself. */
const requiredBy = (schema: Schema, place: SchemaPath) => (typeof schema.required === "boolean" ? [] : listIn(schema, "required", place));

function unescapeKey(key: string): string {
  const decoded = key.replace(/(?:%[0-9a-f]{2})+/gi, (run) => new URLSearchParams(`=${run}`).get("")!);
  return decoded.replaceAll("~1", "/").replaceAll("~0", "~");
}
