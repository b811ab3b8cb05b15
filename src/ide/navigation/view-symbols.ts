/** What a word means in the view of a library's type, which is never bound. */

import { TypePrinter } from "../../symbols/display/display-types";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TextSpan } from "../../text/source-text";

/** One declaration. */
export interface ViewLine extends TextSpan {
  readonly symbol: CodeSymbol;
  readonly name: TextSpan;
  /** Those that its signature names. */
  readonly types: readonly NamedTypeSymbol[];
}

export function symbolInView(text: string, lines: readonly ViewLine[], offset: number): { symbol: CodeSymbol; span: TextSpan } | undefined {
  const holds = ({ start, end }: TextSpan): boolean => start <= offset && offset <= end;
  const line = lines.find(holds);
  if (!line) return undefined;
  if (holds(line.name)) return { symbol: line.symbol, span: line.name };
  const span = [...text.slice(line.start, line.end).matchAll(/[\p{L}\p{N}_]+/gu)]
    .map(({ index, 0: word }) => ({ start: line.start + index, end: line.start + index + word.length }))
    .find(holds);
  if (!span) return undefined;
  const [word, arity] = [text.slice(span.start, span.end), arityAt(text, span.end)];
  const symbol = line.types.find((type) => (type.name === word ? type.arity === arity : new TypePrinter(false).type(type) === word));
  return symbol && !symbol.isError ? { symbol, span } : undefined;
}

/** The number of type arguments that start at an offset. */
function arityAt(text: string, offset: number): number {
  if (text[offset] !== "<") return 0;
  let [arity, depth] = [1, 1];
  for (let index = offset + 1; depth > 0 && index < text.length; index++) {
    if ("<([".includes(text[index])) depth++;
    else if (">)]".includes(text[index])) depth--;
    else if (text[index] === "," && depth === 1) arity++;
  }
  return arity;
}
