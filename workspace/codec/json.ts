/** Reads the JSON of a request or a socket message, and finds the texts in it. */

import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";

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

export function endOfString(json: string, start: number): number {
  for (let quote = json.indexOf('"', start); quote >= 0; quote = json.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (json[quote - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return json.length;
}

/** A document, a change or an edit. */
export interface TextHolder {
  text: string;
  readonly path?: unknown;
}

/** Every object with a member `text`, in an order that depends only on the shape of the JSON. */
export function textHoldersIn(json: unknown): TextHolder[] {
  const holders: TextHolder[] = [];
  const unvisited = [json];
  while (unvisited.length > 0) {
    const value = unvisited.pop();
    if (typeof value !== "object" || value === null) continue;
    if ("text" in value && typeof value.text === "string") holders.push(value as TextHolder);
    for (const member of Object.values(value)) unvisited.push(member);
  }
  return holders;
}
