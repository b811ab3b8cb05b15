/** Answers `completions`. */

import type { completionsQuery } from "../../openapi/queries/completions";
import { completionsAt } from "../../src/ide/completion/complete";
import type { Handler } from "./context";
import { fitsFrame } from "./hidden-code";
import { rangeIn } from "./places";

export const completions: Handler<typeof completionsQuery> = (request, context) => {
  const { file, document, offset } = context.place(request);
  const { items, span, isIncomplete } = completionsAt(document.model, offset, {
    maxItems: request.maxItems ?? 200,
    includeUnimported: request.includeUnimported,
  });
  const caret = file.writtenOffsetOf(request.position);
  return {
    items: items
      .filter((item) => fitsFrame(item, file))
      .map(({ label, kind, insertText, namespace, edits, isObsolete }) => ({
        label,
        kind,
        insertText,
        namespace,
        additionalEdits: edits.length > 0 ? file.describeEdits(edits) : undefined,
        deprecated: isObsolete || undefined,
      })),
    range: rangeIn(file.source, file.writtenSpanOf(span) ?? { start: caret, end: caret }),
    isIncomplete,
  };
};
