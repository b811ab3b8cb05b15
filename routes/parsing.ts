/** Checks a request or a socket message against its schema, and says precisely what is wrong with it. */

import type * as z from "zod";
import { Refusal } from "../engine/refusal";

const REPORTED_ISSUES = 3;

/** An absent body counts as `{}`. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, REPORTED_ISSUES).map((issue) => describe(issue, []));
  throw new Refusal("invalid-request", faults.join(" "));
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
