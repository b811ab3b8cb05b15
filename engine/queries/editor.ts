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
import { type Handler, rangeIn, spanOf } from "./context";
import { describeDocumentation, documentationSourceOf } from "./documentation";
import { describeSymbol } from "./symbols";

export const hover: Handler<typeof hoverQuery> = (request, context) => {
  const { document, offset } = context.place(request);
  const found = hoverAt(document.model, offset, documentationSourceOf(context));
  return { hover: found && { range: rangeIn(document.tree.source, found.token), ...describeExplanation(found) } };
};

export const completionDetails: Handler<typeof completionDetailsQuery> = (request, context) => {
  const { document, offset } = context.place(request);
  const { items } = completionsAt(document.model, offset, { includeUnimported: request.namespace !== undefined });
  const symbols = items
    .filter(({ label, namespace }) => label === request.label && namespace === request.namespace)
    .flatMap((item) => item.symbols);
  return { overloads: symbols.map((symbol) => describeExplanation(explain(symbol, documentationSourceOf(context)))) };
};

function describeExplanation(explanation: Explanation) {
  const { symbol, signature, documentation } = explanation;
  return {
    symbol: symbol && describeSymbol(symbol),
    signature,
    documentation: describeDocumentation(documentation),
    markdown: hoverMarkdown(explanation),
  };
}

export const highlights: Handler<typeof highlightsQuery> = (request, context) => {
  const { document, offset } = context.place(request);
  const { model } = document;
  return { highlights: highlightsAt(model, offset).map(({ site, role }) => ({ range: rangeIn(model.tree.source, site), role })) };
};

export const semanticTokens: Handler<typeof semanticTokensQuery> = (request, context) => {
  const document = context.document(request);
  const { model } = document;
  const tokens = semanticTokensIn(model, request.range && spanOf(document, request.range));
  return { tokens: tokens.map((token) => ({ range: rangeIn(model.tree.source, token), type: token.type, modifiers: token.modifiers })) };
};

export const inlayHints: Handler<typeof inlayHintsQuery> = (request, context) => {
  const document = context.document(request);
  const { model } = document;
  const span = request.range ? spanOf(document, request.range) : { start: 0, end: document.text.length };
  return { hints: inlayHintsIn(model, span, request).map((hint) => ({ ...hint, position: model.tree.source.positionAt(hint.position) })) };
};
