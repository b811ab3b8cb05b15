/** Expands `$(Property)` and `$(Property.Function())` in the text of project files. */

import { FileFault } from "../../files/file-source";
import { callMember, callStatic, type FunctionHost, textOf, type Value } from "./property-functions";

export interface PropertyScope extends FunctionHost {
  /** Empty when it is not set. */
  property(name: string): string;
}

/** Properties that double at each step would otherwise fill the memory. */
const LONGEST_VALUE = 1_000_000;
const DEEPEST_NESTING = 50;

/** Throws a `FileFault` for a function that is not known. Escapes such as `%3B` stay until `unescapeValue`. */
export function expandProperties(text: string, scope: PropertyScope, depth = 0): string {
  let [result, done] = ["", 0];
  for (let start = text.indexOf("$("); start >= 0; start = text.indexOf("$(", done)) {
    const end = closingParenthesis(text, start + 1);
    if (end < 0) break;
    if (depth > DEEPEST_NESTING) throw new FileFault("An expression is nested too deeply.");
    result += text.slice(done, start) + bounded(textOf(evaluate(text.slice(start + 2, end).trim(), scope, depth + 1)));
    bounded(result);
    done = end + 1;
  }
  return result + text.slice(done);
}

export function unescapeValue(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Keeps a real path from being read as a list or a pattern. */
export function escapeValue(text: string): string {
  return text.replace(/[%;$@]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

/** `a; b;;c` gives `a`, `b` and `c`. */
export function splitList(text: string, separator: string | RegExp = ";"): string[] {
  return text.split(separator).flatMap((part) => unescapeValue(part.trim()) || []);
}

/** The index of the `)` for the `(` at `open`, or -1. Parentheses in quotes do not count. */
export function closingParenthesis(text: string, open: number): number {
  return scan(text, open + 1, ")");
}

/** The first of the characters `stops` that stands outside quotes and parentheses. */
function scan(text: string, from: number, stops: string): number {
  for (let [index, depth] = [from, 0]; index < text.length; index++) {
    const character = text[index];
    if (depth === 0 && stops.includes(character)) return index;
    if (character === "(") depth++;
    else if (character === ")") depth--;
    else if ("'\"`".includes(character) && (index = text.indexOf(character, index + 1)) < 0) break;
  }
  return -1;
}

/** `Name`, `Name.Trim().Length` or `[Type]::Function(a, 'b')[0]`. */
function evaluate(expression: string, scope: PropertyScope, depth: number): Value {
  const head = /^(?:\[([\w.]+)\]\s*::|[\w-]*)/.exec(expression)!;
  let type = head[1] as string | undefined;
  let value: Value = type ? "" : scope.property(head[0]);
  let rest = (type ? "." : "") + expression.slice(head[0].length).trim();
  while (rest !== "") {
    const step = /^(?:\.\s*(\w+)\s*|\[['"`]?(\w+)['"`]?\])/.exec(rest);
    if (!step) throw new FileFault(`'$(${expression.slice(0, 200)})' is not an expression that is understood here.`);
    const end = rest[step[0].length] === "(" ? closingParenthesis(rest, step[0].length) : -1;
    const written = end < 0 ? [] : splitArguments(rest.slice(step[0].length + 1, end));
    const values = written.map((argument) => unescapeValue(expandProperties(argument, scope, depth)));
    if (!step[1]) value = callMember(value, "get_Item", [step[2]]);
    else
      value = type
        ? callStatic(type, step[1], values, scope)
        : callMember(typeof value === "string" ? unescapeValue(value) : value, step[1], values);
    if (typeof value === "string") bounded(value);
    type = undefined;
    rest = rest.slice(end < 0 ? step[0].length : end + 1).trim();
  }
  return value;
}

function splitArguments(text: string): string[] {
  const parts: string[] = [];
  for (let start = 0; start <= text.length && text.trim() !== "";) {
    const comma = scan(text, start, ",");
    const end = comma < 0 ? text.length : comma;
    parts.push(
      text
        .slice(start, end)
        .trim()
        .replace(/^(['"`])(.*)\1$/s, "$2"),
    );
    start = end + 1;
  }
  return parts;
}

function bounded(text: string): string {
  if (text.length > LONGEST_VALUE) throw new FileFault(`A value is longer than ${LONGEST_VALUE} characters.`);
  return text;
}
