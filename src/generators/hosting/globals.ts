/** The C# that a host's globals stand for: a class or an enum for each one that a schema or a sample describes. */

import type { Global, GlobalDeclaration } from "../../binding/symbols/options";
import { escapeName } from "../../symbols/display/display-types";
import { descriptionOf, shapeOfSchema } from "./json-schema";
import { shapeOfSample } from "./sample";
import { type EnumShape, namedShapesIn, nullable, type ObjectShape, type Shape } from "./shapes";

export interface DeclaredGlobals {
  /** Each with its type in C#. */
  readonly globals: Readonly<Record<string, GlobalDeclaration & { readonly type: string }>>;
  /** The declarations of the types that were made for them. Empty when there is none. */
  readonly types: string;
}

/** Undefined for a global whose type is given in C#. */
export function shapeOfGlobal(name: string, global: Global): Shape | undefined {
  if (typeof global === "string" || global.type !== undefined) return undefined;
  return global.schema === undefined ? shapeOfSample(global.sample, name) : shapeOfSchema(global.schema, name);
}

/** `isTaken` tells the names of other types that scripts see, which a new one would hide. */
export function declareGlobals(given: Readonly<Record<string, Global>>, isTaken: (name: string) => boolean): DeclaredGlobals {
  const entries = Object.entries(given).map(([name, global]) => ({ name, global, shape: shapeOfGlobal(name, global) }));
  const writer = new TypeWriter(namedShapesIn(entries.flatMap(({ shape }) => shape ?? [])), isTaken);
  const globals = entries.map(({ name, global, shape }) => {
    const {
      type,
      schema,
      description = descriptionOf(schema),
      readOnly,
    } = typeof global === "string" ? ({ type: global } as GlobalDeclaration) : global;
    return [name, { type: shape ? writer.typeOf(shape) : type!, description, readOnly }] as const;
  });
  return { globals: Object.fromEntries(globals), types: writer.declarations() };
}

/** A class with a property for each global, which Roslyn's scripting takes as its `globalsType`. */
export function globalsClass(name: string, { globals }: DeclaredGlobals, base: string | undefined): string {
  const members = Object.entries(globals).map(([key, { type, description, readOnly }]) => [
    ...summary(description),
    property(type, escapeName(key), readOnly),
  ]);
  return block(`public class ${name}${base ? ` : ${base.replaceAll("+", ".")}` : ""}`, members);
}

/** Members are filled in from JSON, and may have any name, such as `Equals`. */
export const GLOBALS_HEADER = "#nullable enable\n#pragma warning disable CS0108, CS0114, CS8618, CS8981\n\n";

const SERIALIZATION = "System.Text.Json.Serialization";
const MAX_NAME = 60;

class TypeWriter {
  private readonly names = new Map<ObjectShape | EnumShape, string>();

  constructor(shapes: readonly (ObjectShape | EnumShape)[], isTaken: (name: string) => boolean) {
    const used = new Set<string>();
    for (const shape of shapes) {
      const wish = identifierFor(
        shape.name.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase()).slice(-MAX_NAME),
      );
      // A member cannot have the name of its class.
      const members = shape.kind === "object" ? shape.members().map(({ name }) => identifierFor(name)) : [];
      const stem = isTaken(wish) || members.includes(wish) ? `${wish}Data` : wish;
      const name = freeName(stem, (each) => used.has(each) || isTaken(each) || members.includes(each));
      used.add(name);
      this.names.set(shape, name);
    }
  }

  typeOf(shape: Shape): string {
    switch (shape.kind) {
      case "primitive":
        return shape.type;
      case "nothing":
        return "object";
      case "nullable":
        return `${this.typeOf(shape.item)}?`;
      case "array":
        return `${this.typeOf(shape.item)}[]`;
      case "map":
        return `System.Collections.Generic.Dictionary<string, ${this.typeOf(shape.item)}>`;
      default:
        return this.names.get(shape)!;
    }
  }

  declarations(): string {
    const declarationOf = (shape: ObjectShape | EnumShape, name: string) =>
      shape.kind === "enum" ? this.enum(shape, name) : this.class(shape, name);
    return [...this.names].map(([shape, name]) => [...summary(shape.description), declarationOf(shape, name)].join("\n")).join("\n");
  }

  private class({ members }: ObjectShape, name: string): string {
    const identifiers = identifiersFor(members().map((member) => member.name));
    const lines = members().map(({ name: key, shape, description, isOptional, isReadOnly, isDeprecated }, index) => [
      ...summary(description),
      ...(isDeprecated ? ["[System.Obsolete]"] : []),
      ...(identifiers[index] === key ? [] : [`[${SERIALIZATION}.JsonPropertyName(${stringLiteral(key)})]`]),
      property(this.typeOf(isOptional ? nullable(shape) : shape), escapeName(identifiers[index]), isReadOnly),
    ]);
    return block(`public class ${name}`, lines);
  }

  private enum({ values }: EnumShape, name: string): string {
    const lines = identifiersFor(values).map((identifier, index) => [
      ...(identifier === values[index] ? [] : [`[${SERIALIZATION}.JsonStringEnumMemberName(${stringLiteral(values[index])})]`]),
      `${escapeName(identifier)},`,
    ]);
    return block(`[${SERIALIZATION}.JsonConverter(typeof(${SERIALIZATION}.JsonStringEnumConverter))]\npublic enum ${name}`, lines);
  }
}

const property = (type: string, name: string, isReadOnly = false): string =>
  `public ${type} ${name} { get; ${isReadOnly ? "init" : "set"}; }`;

const block = (head: string, members: readonly (readonly string[])[]): string =>
  [head, "{", ...members.flat().map((line) => `    ${line}`), "}\n"].join("\n");

function summary(description: string | undefined): string[] {
  const escaped = description
    ?.replace(/[\s\u0085]+/g, " ")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
  return escaped ? [`/// <summary>${escaped}</summary>`] : [];
}

export const stringLiteral = (text: string): string =>
  JSON.stringify(text).replace(/[\u0085\u2028\u2029]/g, (lineBreak) => `\\u${lineBreak.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** `first-name` gives `first_name`. */
const identifierFor = (name: string): string =>
  name.replace(/[^\p{L}\p{Nd}_]|[\u{10000}-\u{10ffff}]/gu, "_").replace(/^(?=\p{Nd}|$)/u, "_");

/** A name that is an identifier already keeps it. */
function identifiersFor(names: readonly string[]): string[] {
  const used = new Set(names.filter((name) => identifierFor(name) === name));
  return names.map((name) => {
    const identifier = identifierFor(name) === name ? name : freeName(identifierFor(name), (each) => used.has(each));
    used.add(identifier);
    return identifier;
  });
}

function freeName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = stem + count;
  return name;
}
