/** Answers `completions`. */

import type { completionsQuery } from "../../openapi/queries/completions";
import { completionsAt } from "../../src/ide/completion/complete";
import { type Handler, rangeIn } from "./context";

export const completions: Handler<typeof completionsQuery> = (request, context) => {
  const { document, offset } = context.place(request);
  const { model } = document;
  const { source } = model.tree;
  const { items, span, isIncomplete } = completionsAt(model, offset, {
    maxItems: request.maxItems ?? 200,
    includeUnimported: request.includeUnimported,
  });
  return {
    items: items.map(({ label, kind, insertText, namespace, edits, isObsolete }) => ({
      label,
      kind,
      insertText,
      namespace,
      additionalEdits: edits.length > 0 ? edits.map((edit) => ({ range: rangeIn(source, edit), text: edit.newText })) : undefined,
      deprecated: isObsolete || undefined,
    })),
    range: rangeIn(source, span),
    isIncomplete,
  };
};
