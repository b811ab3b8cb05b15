/** Answers `hover`, `completion-details`, `highlights`, `semantic-tokens` and `inlay-hints`. */

import type {
  completionDetailsQuery,
  highlightsQuery,
  hoverQuery,
  inlayHintsQuery,
  semanticTokensQuery,
} from "../../openapi/queries/editor";
import { completionsAt } from "../../src/ide/completion/complete";
import { highlightsAt } from "../../src/ide/highlights";
import { explain, type Explanation, hoverAt, hoverMarkdown } from "../../src/ide/hover";
import { inlayHintsIn } from "../../src/ide/inlay-hints";
import { semanticTokensIn } from "../../src/ide/semantic-tokens";
import type { Handler } from "./context";
import { describeDocumentation, documentationSourceOf } from "./wire/documentation";
import { markupCompletionsAt, symbolOfOffer } from "./markup";
import { describeSymbol } from "./wire/symbols";

export const hover: Handler<typeof hoverQuery> = (request, context) => {
  const { file, document, offset } = context.place(request);
  const found = hoverAt(document.model, offset, documentationSourceOf(context));
  return { hover: found && { range: file.rangeOf(found.token), ...describeExplanation(found) } };
};

export const completionDetails: Handler<typeof completionDetailsQuery> = (request, context) => {
  const { file, document, offset } = context.place(request);
  const includeUnimported = request.namespace !== undefined;
  const isMeant = (item: { label: string; namespace?: string }): boolean =>
    item.label === request.label && item.namespace === request.namespace;
  const inMarkup = markupCompletionsAt(file, request.position, includeUnimported)?.offers.find(isMeant);
  const symbols = inMarkup
    ? [symbolOfOffer(inMarkup, file) ?? []].flat()
    : completionsAt(document.model, offset, { includeUnimported })
        .items.filter(isMeant)
        .flatMap((item) => item.symbols);
  return { overloads: symbols.map((symbol) => describeExplanation(explain(symbol, documentationSourceOf(context)))) };
};

export function describeExplanation(explanation: Explanation) {
  const { symbol, signature, documentation } = explanation;
  return {
    symbol: symbol && describeSymbol(symbol),
    signature,
    documentation: describeDocumentation(documentation),
    markdown: hoverMarkdown(explanation),
  };
}

export const highlights: Handler<typeof highlightsQuery> = (request, context) => {
  const { file, document, offset } = context.place(request);
  const found = file.ranged(highlightsAt(document.model, offset), ({ site }) => site);
  return { highlights: found.map(({ item, range }) => ({ range, role: item.role })) };
};

export const semanticTokens: Handler<typeof semanticTokensQuery> = (request, context) => {
  const file = context.file(request);
  const tokens = file.ranged(semanticTokensIn(file.document.model, file.spanAround(request.range)), (token) => token, request.range);
  return { tokens: tokens.map(({ item, range }) => ({ range, type: item.type, modifiers: item.modifiers })) };
};

export const inlayHints: Handler<typeof inlayHintsQuery> = (request, context) => {
  const file = context.file(request);
  const found = inlayHintsIn(file.document.model, file.spanAround(request.range), request);
  const hints = file.ranged(found, ({ position }) => ({ start: position, end: position }), request.range);
  return { hints: hints.map(({ item, range }) => ({ ...item, position: range.start })) };
};
