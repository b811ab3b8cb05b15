/** Answers `completions`. */

import type { completionsQuery } from "../../openapi/queries/completions";
import type { AnswerOf, RequestOf } from "../../openapi/query";
import { completionsAt } from "../../src/ide/completion/complete";
import { detailOf } from "../../src/ide/completion/detail";
import type { Offer } from "../../src/ide/completion/offers";
import type { TextSpan } from "../../src/text/source-text";
import type { Handler, QueryContext } from "./context";
import { fitsFrame } from "./wire/hidden-code";
import { markupCompletionsAt } from "./markup";
import { type FileView, rangeIn } from "./wire/places";

type Query = typeof completionsQuery;

const DEFAULT_MAX_ITEMS = 200;

export const completions: Handler<Query> = (request, context) => {
  const file = context.file(request);
  const markup = markupCompletionsAt(file, request.position, request.includeUnimported);
  if (!markup) return completeCode(request, context);
  const code = markup.allowsCode ? completeCode(request, context) : undefined;
  const offered = markup.offers.map(({ label, kind, namespace, edit }) => {
    return { label, kind, namespace, additionalEdits: edit && [{ range: rangeIn(file.source, edit), text: edit.newText }] };
  });
  const others = code?.items.filter(({ label, kind }) => kind !== "keyword" || !offered.some((each) => each.label === label)) ?? [];
  const items = [...offered, ...others];
  const { maxItems = DEFAULT_MAX_ITEMS } = request;
  return { items: items.slice(0, maxItems), range: markup.range, isIncomplete: items.length > maxItems || code?.isIncomplete === true };
};

function completeCode(request: RequestOf<Query>, context: QueryContext): AnswerOf<Query> {
  const { file, document, offset } = context.place(request);
  const caret = file.writtenOffsetOf(request.position);
  const followsTransition = file.derived?.markup !== undefined && file.source.text[caret - 1] === "@";
  const { items, span, isIncomplete, commitCharacters } = completionsAt(document.model, offset, {
    maxItems: request.maxItems ?? DEFAULT_MAX_ITEMS,
    includeUnimported: request.includeUnimported,
    includeSnippets: request.includeSnippets,
    isAutomatic: request.isAutomatic && !followsTransition,
  });
  return {
    items: items
      .filter((item) => fitsFrame(item, file) && !isGeneratorsOwn(item, context) && !(item.hasTabStops && isInMarkup(item, span, file)))
      .map((item) => ({
        label: item.label,
        kind: item.kind,
        insertText: item.insertText,
        hasTabStops: item.hasTabStops,
        detail: request.includeDetails ? detailOf(item) : undefined,
        namespace: item.namespace,
        additionalEdits: item.edits.length > 0 ? file.describeEdits(item.edits) : undefined,
        deprecated: item.isObsolete || undefined,
      })),
    range: rangeIn(file.source, file.writtenSpanOf(span) ?? { start: caret, end: caret }),
    isIncomplete,
    commitCharacters: request.includeDetails ? commitCharacters() : undefined,
  };
}

/** Scaffolding starts the names that are not meant for people with two underscores. */
function isGeneratorsOwn({ label, symbols }: Offer, { places }: QueryContext): boolean {
  return label.startsWith("__") && symbols.some((symbol) => places.isScaffolding(symbol));
}

/** An expression in markup may be a statement of the derived document, but no statement can take its place. */
function isInMarkup({ edits }: Offer, word: TextSpan, file: FileView): boolean {
  if (!file.derived?.markup) return false;
  const { start } = edits.at(0) ?? word;
  const written = file.writtenSpanOf({ start, end: start });
  return !written || /[@("']/.test(file.source.text[written.start - 1] ?? "");
}
