/** Finds the expressions of a template: `Dear {{ customer.Name }},`. */

import type { TextSpan } from "../../text/source-text";

/** Its span is that of the expression, between the braces. */
export interface Placeholder extends TextSpan {
  readonly isClosed: boolean;
}

/** A literal, a comment or a brace. An interpolated string counts as a plain one, which holds for all but quotes within its holes. */
const TOKEN = /("{3,})[^]*?\1|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.[\da-f]*)'|\/\*[^]*?\*\/|[{}]/gi;

/** Braces within an expression may nest, and those in its literals do not count. One that is not closed ends with its line. */
export function placeholdersIn(text: string): Placeholder[] {
  const placeholders: Placeholder[] = [];
  for (let open = text.indexOf("{{"); open >= 0; open = text.indexOf("{{", placeholders.at(-1)!.end)) {
    // In `{{{ x }}}`, as in JSON, the outer braces are text.
    let start = open + 2;
    while (text[start] === "{") start++;
    const { end, isClosed } = endOfExpression(text, start);
    const lineEnd = isClosed ? -1 : text.slice(start, end).search(/[\r\n]/);
    placeholders.push({ start, end: lineEnd < 0 ? end : start + lineEnd, isClosed });
  }
  return placeholders;
}

/** Where each `{{` and `}}` of a placeholder stands, in order. */
export function bracesIn(text: string): TextSpan[] {
  const offsets = placeholdersIn(text).flatMap(({ start, end, isClosed }) => (isClosed ? [start - 2, end] : [start - 2]));
  return offsets.map((start) => ({ start, end: start + 2 }));
}

function endOfExpression(text: string, start: number): { end: number; isClosed: boolean } {
  let depth = 0;
  let firstClosing: number | undefined;
  TOKEN.lastIndex = start;
  for (let token = TOKEN.exec(text); token; token = TOKEN.exec(text)) {
    const isDouble = text[token.index + 1] === token[0];
    if (token[0] === "{" && isDouble) break;
    if (token[0] === "{") depth++;
    if (token[0] !== "}") continue;
    if (isDouble && depth === 0) return { end: token.index, isClosed: true };
    if (isDouble) firstClosing ??= token.index;
    depth = Math.max(0, depth - 1);
  }
  if (firstClosing !== undefined) return { end: firstClosing, isClosed: true };
  const next = text.indexOf("{{", start);
  return { end: next < 0 ? text.length : next, isClosed: false };
}
