/** Answers `speculate`. */

import type { speculateQuery } from "../../openapi/queries/speculate";
import { speculateAt, speculateReplacement, type Speculation } from "../../src/semantics/speculation";
import { SourceText, type TextSpan } from "../../src/text/source-text";
import { Refusal } from "../refusal";
import type { Handler } from "./context";
import { describeOccurrences } from "./occurrences";
import { rangeIn } from "./wire/places";
import { describeMeaning } from "./wire/symbols";

export const speculate: Handler<typeof speculateQuery> = (request, context) => {
  const { code, replace, position, as = "expression" } = request;
  if ((replace === undefined) === (position === undefined))
    throw new Refusal("invalid-request", "Give exactly one of 'position' and 'replace'.");
  if (replace) {
    const file = context.file(request);
    return speculateReplacement(file.document, file.spanOf(replace), code, (result, changesMeaning) => ({
      ...describe(result, code),
      changesMeaning,
    }));
  }
  const { document, offset } = context.place(request);
  const answer = speculateAt(document, offset, code, as, (result) => describe(result, code));
  if (!answer) throw new Refusal("invalid-request", "To speculate a body, the position must be in a member that has one.");
  return answer;
};

function describe({ meaning, diagnostics, occurrences, offset }: Speculation, text: string) {
  const code = new SourceText(text);
  const rangeOf = ({ start, end }: TextSpan) => rangeIn(code, { start: start - offset, end: end - offset });
  return {
    ...describeMeaning(meaning),
    diagnostics: diagnostics.map((finding) => {
      const { code, severity, message, source } = finding;
      return { code, severity, message, source, range: finding.tree && rangeOf(finding) };
    }),
    occurrences: describeOccurrences(occurrences.map((item) => ({ item, range: rangeOf(item.token) }))),
  };
}
