/** Answers `symbol`. */

import type { symbolQuery } from "../openapi/queries/symbol";
import { meaningAt, meaningOfSymbol } from "../src/semantics/meaning";
import type { Handler } from "./context";
import { describeMeaning, symbolWithId } from "./symbols";

export const symbol: Handler<typeof symbolQuery> = (request, context) => {
  if (request.symbol !== undefined) return describeMeaning(meaningOfSymbol(symbolWithId(request.symbol, request, context).symbol));
  const { document, offset } = context.place(request);
  return describeMeaning(meaningAt(document.model, offset));
};
