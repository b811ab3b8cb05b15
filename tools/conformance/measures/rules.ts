/** The SDK's rules, all turned on: what they report, and what their fixes do to the code. */

import { SDK_RULES } from "../../../src/rules/rules";
import type { Trial } from "../survey";
import { place } from "../text";
import type { Answers, Diagnostic, DocumentEdit, Project } from "../wire";
import { compareWarnings } from "./diagnostics";

const severities = Object.fromEntries(SDK_RULES.map(({ code }) => [code, "warning"]));

/** The SDK finds unneeded usings only where it checks doc comments. */
const withComments = (project: Project): Project => ({ ...project, options: { ...project.options, documentationFile: true } });

export const withAllRules = (project: Project): Project => withComments({ ...project, options: { ...project.options, severities } });

export function rules(trial: Trial): Promise<void> {
  return compareWarnings("rule", withAllRules(trial.corpus.project), /^(?:CA|IDE)/, trial);
}

/** Makes the fixes as `diesis fix` does. No file may then have more of any error or warning of Roslyn's. */
export async function ruleFixes({ corpus, files, diesis, oracle, tally }: Trial): Promise<void> {
  const changes: DocumentEdit[] = [];
  await diesis.within(withAllRules(corpus.project), async (ask) => {
    const refused: string[] = [];
    for (let paths: readonly string[] = files.map(({ path }) => path); paths.length > 0;) {
      const round: Answers["fix-rules"] = await ask("fix-rules", { paths, refused });
      if (round.changes.length > 0) await ask("changes", { changes: round.changes });
      changes.push(...round.changes);
      refused.push(...round.refused);
      for (const count of Object.values(round.fixed)) tally.count("ruleFixes", count);
      paths = round.unfinished;
    }
  });
  const check = async (overlay: readonly DocumentEdit[]): Promise<Diagnostic[]> => {
    const { diagnostics } = await (await oracle()).within(withComments(corpus.project), (ask) => ask("diagnostics", { overlay }));
    return diagnostics.filter(({ severity, path }) => path && (severity === "error" || severity === "warning"));
  };
  const earlier = new Map<string, number>();
  const keyOf = ({ code, path }: Diagnostic): string => `${code} ${path}`;
  for (const key of (await check([])).map(keyOf)) earlier.set(key, (earlier.get(key) ?? 0) + 1);
  tally.count("newAfterRuleFixes", 0);
  for (const found of await check(changes)) {
    const left = earlier.get(keyOf(found)) ?? 0;
    earlier.set(keyOf(found), left - 1);
    if (left > 0) continue;
    tally.count("newAfterRuleFixes", 1);
    tally.miss(`${found.code} after the fixes of rules`, place(found.path!, found.range!.start), found.message);
  }
}
