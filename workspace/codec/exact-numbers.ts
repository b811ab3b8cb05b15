/** Carries the numbers that a double would round, such as a `long` or a `decimal`, through JSON. */

import type { Limits } from "../../engine/limits";
import { endOfString, parseJson } from "./json";

/** An object with only this member stands for the number that it has as text. */
const NUMBER = "\0number";
const WRAPPED_NUMBER = /\{"\\u0000number":"(-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?)"\}/g;

/** The members of a `run` request that hold users' values. */
const VALUE_MEMBERS = ["globals", "arguments", "inputs"];

/** Such numbers become strings. */
export function parseKeepingDigits(json: string): unknown {
  return JSON.parse(replaceInexact(json, (number) => `"${number}"`));
}

/** Where the JSON `mayRun`, as a `run` request or as JSON-RPC messages, its values keep their digits for `stringifyExactly`. */
export function parseRequest(json: string, limits: Limits, mayRun: boolean): unknown {
  const parsed = parseJson(json, limits);
  const wrapped = mayRun ? replaceInexact(json, (number) => JSON.stringify({ [NUMBER]: number })) : json;
  if (wrapped !== json) copyValues(JSON.parse(wrapped.trimStart()), parsed);
  return parsed;
}

export function stringifyExactly(value: object): string {
  return JSON.stringify(value).replace(WRAPPED_NUMBER, "$1");
}

function copyValues(from: unknown, to: unknown): void {
  if (typeof to !== "object" || to === null) return;
  const [source, target] = [from, to] as Record<string, unknown>[];
  if (Array.isArray(to)) to.forEach((message, index) => !Array.isArray(message) && copyValues(source[index], message));
  else if (target.method === "run" && "jsonrpc" in target) copyValues(source.params, target.params);
  else for (const name of VALUE_MEMBERS) if (typeof target[name] === "object") target[name] = source[name];
}

function replaceInexact(json: string, replacement: (number: string) => string): string {
  if (!/[\d.]{16}/.test(json)) return json;
  const token = /"|-?\d[\d.eE+-]*/g;
  let result = "";
  let done = 0;
  for (let found = token.exec(json); found; found = token.exec(json)) {
    if (found[0] === '"') token.lastIndex = endOfString(json, token.lastIndex);
    else if (!isExact(found[0])) {
      result += json.slice(done, found.index) + replacement(found[0]);
      done = token.lastIndex;
    }
  }
  return result + json.slice(done);
}

/** A whole number above 2^53 is not, even where a double has the same digits: its neighbours have none. */
function isExact(number: string): boolean {
  if (/^-?\d+$/.test(number)) return Math.abs(Number(number)) <= 2 ** 53 && String(Math.abs(Number(number))) === number.replace("-", "");
  return digitsOf(number) === digitsOf(String(Number(number)));
}

/** The significant ones. */
function digitsOf(number: string): string {
  const digits = number.split(/e/i)[0].replace(/\D/g, "");
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0] ?? "";
}
