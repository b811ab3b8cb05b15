/** Takes types out of a corpus, as if they were in a package that is absent. No error may follow, and mistakes should still show. */

import { seeded, type Trial } from "../survey";
import { place } from "../text";
import type { Diagnostic, Document } from "../wire";
import { mutantsOf, scoreSeen } from "./mutants";

/** One file in so many is taken out. */
const SHARE = 20;

const ABSENT_PACKAGE = { package: "Diesis.Conformance.Absent", version: "1.0.0" };

/** No package could hold a part of one of the project's types, its global usings or its attributes. */
const BELONGS_TO_PROJECT = /\b(?:partial|global\s+using)\b|\[\s*assembly\s*:/;

export async function holes(trial: Trial): Promise<void> {
  const { corpus, files, diesis, seed, tally } = trial;
  const removed = drawFiles(corpus.project.documents, seed);
  const documents = corpus.project.documents.filter(({ path }) => !removed.has(path));
  const sound = new Set(files.map(({ path }) => path));
  const whole = await diesis.within(corpus.project, (ask) => ask("diagnostics", {}));
  const known = new Set(whole.diagnostics.map(keyOf));
  const invalid = (await mutantsOf(trial)).filter(({ request, expected }) => expected.length > 0 && !removed.has(request.path));

  tally.count("filesTakenOut", removed.size);
  await diesis.within({ ...corpus.project, documents, references: [ABSENT_PACKAGE] }, async (ask) => {
    const { diagnostics } = await ask("diagnostics", {});
    const added = diagnostics.filter((each) => each.code.startsWith("CS") && each.path && sound.has(each.path) && !known.has(keyOf(each)));
    for (const [severity, figure] of Object.entries({ error: "holeErrors", warning: "holeWarnings" })) {
      const wrong = added.filter((each) => each.severity === severity);
      tally.count(figure, wrong.length);
      for (const { code, path, range, message } of wrong) tally.miss(`${figure} ${code}`, place(path!, range!.start), message);
    }
    for (const mutant of invalid) await scoreSeen("seen", mutant, ask, tally);
  });
}

/** At least one, where there are two to choose from. */
function drawFiles(documents: readonly Document[], seed: number): Set<string> {
  const candidates = documents.filter(({ text }) => !BELONGS_TO_PROJECT.test(text)).map(({ path }) => path);
  const wanted = candidates.length > 1 ? Math.ceil(candidates.length / SHARE) : 0;
  const pick = seeded(seed);
  const drawn = new Set<string>();
  while (drawn.size < wanted) drawn.add(pick(candidates));
  return drawn;
}

function keyOf({ code, path, range }: Diagnostic): string {
  return `${code} ${path}:${range?.start.line}`;
}
