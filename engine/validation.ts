/** Checks a request or a socket message against its schema, and says precisely what is wrong with it. */

import type * as z from "zod";
import { Refusal } from "./refusal";

const REPORTED_ISSUES = 3;

/** An absent body counts as `{}`, and a member that is `null` as absent, which is how generated clients send what is not set. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const first = schema.safeParse(value ?? {});
  const result = first.success ? first : schema.safeParse(withoutNulls(value ?? {}, [schema]));
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, REPORTED_ISSUES).map((issue) => describe(issue, []));
  throw new Refusal("invalid-request", faults.join(" "));
}

/** `schemas` are those that the value may have. What is free JSON to them, such as a sample, stays as it is. */
function withoutNulls(value: unknown, schemas: readonly z.core.$ZodType[]): unknown {
  if (typeof value !== "object" || value === null) return value;
  const definitions = schemas.flatMap(alternativesOf);
  if (Array.isArray(value)) {
    const elements = definitions.flatMap((each) => (each.type === "array" ? each.element : []));
    return elements.length > 0 ? value.map((element) => withoutNulls(element, elements)) : value;
  }
  const holders = definitions.filter((each) => each.type === "object" || each.type === "record");
  if (holders.length === 0) return value;
  const members = Object.entries(value).flatMap(([key, member]) => {
    const own = holders.flatMap((each) =>
      each.type === "record" ? each.valueType : Object.hasOwn(each.shape, key) ? each.shape[key] : [],
    );
    const isFree = own.flatMap(alternativesOf).some(({ type }) => type === "unknown");
    return member === null && !isFree ? [] : [[key, withoutNulls(member, own)]];
  });
  return Object.fromEntries(members);
}

function alternativesOf(schema: z.core.$ZodType): z.core.$ZodTypes["_zod"]["def"][] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === "union") return def.options.flatMap(alternativesOf);
  return "innerType" in def ? alternativesOf(def.innerType) : def.type === "pipe" ? alternativesOf(def.in) : [def];
}

/** A JSON-RPC id that was rounded as it was read would be answered as another. */
export function demandExactId(id: unknown): void {
  if (typeof id !== "number" || Math.abs(id) <= Number.MAX_SAFE_INTEGER) return;
  throw new Refusal("invalid-request", "An id of 2^53 or more cannot be kept exactly. Send it as a string.");
}

function describe(issue: z.core.$ZodIssue, outer: readonly PropertyKey[]): string {
  const path = [...outer, ...issue.path];
  if (issue.code === "invalid_union" && issue.errors.length > 0) {
    const nearest = issue.errors.reduce((best, issues) => (issues.length < best.length ? issues : best));
    return describe(nearest.find(({ code }) => code === "unrecognized_keys") ?? nearest[0], path);
  }
  if (issue.code === "unrecognized_keys") {
    const fields = issue.keys.slice(0, REPORTED_ISSUES).map((key) => `'${fieldName([...path, key.slice(0, 100)])}'`);
    return `Unknown field ${fields.join(", ")}.`;
  }
  if (issue.code === "invalid_type" && issue.message.endsWith("received undefined")) return `The field '${fieldName(path)}' is missing.`;
  return `${path.length > 0 ? `'${fieldName(path)}'` : "The request"}: ${issue.message}.`;
}

/** `changes[0].path` */
function fieldName(path: readonly PropertyKey[]): string {
  return path.map((key, index) => (typeof key === "number" ? `[${key}]` : `${index > 0 ? "." : ""}${String(key)}`)).join("");
}
