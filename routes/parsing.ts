/** Reads the JSON of a request or a socket message, and says precisely what is wrong with it. */

import type * as z from "zod";
import { type Limits, overLimit } from "../engine/limits";
import { Refusal } from "../engine/refusal";

const REPORTED_ISSUES = 3;

export function parseJson(text: string, limits: Limits): unknown {
  if (text.length > limits.maxRequestValues && hasMoreValues(text, limits.maxRequestValues)) {
    throw overLimit(limits, "maxRequestValues", "The JSON has too many values");
  }
  try {
    return JSON.parse(text.startsWith("\uFEFF") ? text.slice(1) : text);
  } catch (error) {
    throw new Refusal("malformed-json", `This is not JSON: ${(error as Error).message}.`);
  }
}

/** Millions of tiny values would keep the main thread busy for seconds, so they are counted before any is built. */
function hasMoreValues(json: string, limit: number): boolean {
  const mark = /["[{,]/g;
  let count = 0;
  let strings = 0;
  while (count <= limit && strings <= 2 * limit && mark.test(json)) {
    if (json[mark.lastIndex - 1] !== '"') count++;
    else [mark.lastIndex, strings] = [endOfString(json, mark.lastIndex), strings + 1];
  }
  return count > limit || strings > 2 * limit;
}

function endOfString(json: string, start: number): number {
  for (let quote = json.indexOf('"', start); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return json.length;
}

/** An absent body counts as `{}`. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, REPORTED_ISSUES).map((issue) => describe(issue, []));
  throw new Refusal("invalid-request", faults.join(" "));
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
