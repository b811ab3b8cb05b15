/** Answers `symbol`. */

import type { symbolQuery } from "../../openapi/queries/symbol";
import { annotatedTypeAt } from "../../src/ide/annotated-types";
import { meaningAt, meaningOfSymbol } from "../../src/semantics/meaning";
import type { Handler } from "./context";
import { describeMeaning, symbolWithId } from "./wire/symbols";

export const symbol: Handler<typeof symbolQuery> = (request, context) => {
  if (request.symbol !== undefined) return describeMeaning(meaningOfSymbol(symbolWithId(request.symbol, request, context).symbol));
  const { document, offset } = context.place(request);
  const meaning = meaningAt(document.model, offset);
  const answer = describeMeaning(meaning);
  const type = annotatedTypeAt(document.model, offset, meaning) ?? answer.type;
  return { ...answer, type, convertedType: meaning.convertedType === meaning.type ? type : answer.convertedType };
};
