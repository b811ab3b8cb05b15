/** Answers `occurrences`. */

import type { occurrencesQuery } from "../../openapi/queries/occurrences";
import type { LineRange } from "../../openapi/text";
import { type Occurrence, occurrencesIn } from "../../src/semantics/occurrences";
import type { Handler } from "./context";
import { describeType, idCache } from "./wire/symbols";

export const occurrences: Handler<typeof occurrencesQuery> = (request, context) => {
  const file = context.file(request);
  return { occurrences: describeOccurrences(file.ranged(occurrencesIn(file.document.model), ({ token }) => token)) };
};

export function describeOccurrences(found: readonly { item: Occurrence; range: LineRange }[]) {
  const idOf = idCache();
  return found.map(({ item: { symbol, role, type }, range }) => ({ range, symbol: idOf(symbol), role, type: describeType(type) }));
}
