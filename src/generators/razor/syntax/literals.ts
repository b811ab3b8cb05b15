/** Finds where a C# string, character or comment ends, since brackets and tags in them mean nothing. */

import { endOfLine } from "../../../syntax/characters";

const OPENER = /(\$*)(@?)(\$*)("{3,}|")/y;
const CHARACTER = /'(?:[^'\\\r\n]|\\.[^'\r\n]{0,8})'/y;

/** `start` itself when none starts there. */
export function endOfComment(text: string, start: number): number {
  if (text.startsWith("//", start)) return endOfLine(text, start);
  if (!text.startsWith("/*", start)) return start;
  const end = text.indexOf("*/", start + 2);
  return end < 0 ? text.length : end + 2;
}

/** `start` itself when none starts there. A plain string that is not closed ends with its line. */
export function endOfLiteral(text: string, start: number): number {
  CHARACTER.lastIndex = OPENER.lastIndex = start;
  if (text[start] === "'") return CHARACTER.test(text) ? CHARACTER.lastIndex : start;
  const match = text[start - 1] === "$" ? null : OPENER.exec(text);
  if (!match) return start;
  const [opener, dollars, at, laterDollars, quotes] = match;
  if (quotes.length > 1 && !at) {
    const end = text.indexOf(quotes, start + opener.length);
    return end < 0 ? text.length : end + quotes.length;
  }
  return endOfString(text, start + opener.length - quotes.length + 1, at !== "", dollars + laterDollars !== "");
}

function endOfString(text: string, start: number, isVerbatim: boolean, isInterpolated: boolean): number {
  let index = start;
  while (index < text.length) {
    const character = text[index];
    const isDoubled = text[index + 1] === character && (character === '"' ? isVerbatim : character === "{");
    if (isDoubled || (character === "\\" && !isVerbatim)) index += 2;
    else if (character === '"') return index + 1;
    else if (!isVerbatim && (character === "\n" || character === "\r")) return index;
    else index = character === "{" && isInterpolated ? endOfHole(text, index + 1) : index + 1;
  }
  return text.length;
}

/** After the `}` of `{value:format}`. A format is text, in which a quote starts nothing. */
function endOfHole(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length;) {
    const character = text[index];
    if (depth === 0 && character === "}") return index + 1;
    if (depth === 0 && character === ":" && text[index + 1] !== ":" && text[index - 1] !== ":") return index;
    depth += "([{".includes(character) ? 1 : ")]}".includes(character) ? -1 : 0;
    if (depth < 0) return index;
    index = Math.max(index + 1, endOfLiteral(text, index));
  }
  return text.length;
}
