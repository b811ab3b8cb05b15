/** Answers `occurrences`. */

import type { occurrencesQuery } from "../../openapi/queries/occurrences";
import type { LineRange } from "../../openapi/text";
import { type Occurrence, occurrencesIn } from "../../src/semantics/occurrences";
import type { TextSpan } from "../../src/text/source-text";
import { type Handler, rangeIn } from "./context";
import { describeType, idCache } from "./symbols";

export const occurrences: Handler<typeof occurrencesQuery> = (request, context) => {
  const { model } = context.document(request);
  return { occurrences: describeOccurrences(occurrencesIn(model), (span) => rangeIn(model.tree.source, span)) };
};

export function describeOccurrences(found: readonly Occurrence[], rangeOf: (span: TextSpan) => LineRange) {
  const idOf = idCache();
  return found.map(({ token, symbol, role, type }) => ({ range: rangeOf(token), symbol: idOf(symbol), role, type: describeType(type) }));
}
