/** Answers `fix-rules`. */

import type { fixRulesQuery } from "../../openapi/queries/refactoring";
import { fixRules as fixRound } from "../../src/ide/actions/rules/fix-rules";
import { isGeneratedPath } from "../generation/generated";
import { normalizeCode } from "../../src/semantics/diagnostics/severity";
import { SDK_RULES } from "../../src/rules/rules";
import { Refusal } from "../refusal";
import type { Handler } from "./context";
import { describeEdits } from "./wire/edits";

export const fixRules: Handler<typeof fixRulesQuery> = ({ paths, severity = "warning", codes, refused, editable }, context) => {
  const wanted = codes?.map(normalizeCode);
  const absent = wanted?.find((code) => /^(?:CA|IDE)\d/.test(code) && !SDK_RULES.some((rule) => rule.code === code));
  if (absent) throw new Refusal("invalid-request", `Diesis does not have the rule ${absent}.`);
  const { solution, derivation, libraries, places } = context;
  const allowed = editable && new Set(editable);
  const mayEdit = (path: string): boolean => !derivation.documentAt(path) && !isGeneratedPath(path) && (allowed?.has(path) ?? true);
  const chosen = new Set(paths ?? solution.documents.map(({ path }) => path));
  const files = [...chosen].filter(mayEdit).map((path) => context.document({ path }).path);
  const round = fixRound(solution, files, { severity, codes: wanted, refused, mayEdit }, libraries.plugInRules);
  const fixed: Record<string, number> = {};
  for (const { code } of round.fixed) fixed[code] = (fixed[code] ?? 0) + 1;
  return { changes: describeEdits(round.edits, places), fixed, refused: [...round.refused], unfinished: [...round.unfinished] };
};
