/** Lets Diesis change a corpus, by renames and formatting. Roslyn must then still find no error in it. */

import { sample, seeded, type Trial } from "../survey";
import { errorsIn, lineOf, place } from "../text";
import type { DocumentEdit } from "../wire";

const RENAMES = 200;

/** One rename after another, each of a declaration in the text as it is by then. */
export async function renames(trial: Trial): Promise<void> {
  const { corpus, files, diesis, seed, tally } = trial;
  const pick = seeded(seed);
  const changes: DocumentEdit[] = [];
  const paths = files.flatMap(({ path, occurrences }) => occurrences.filter(({ role }) => role === "declaration").map(() => path));
  await diesis.within(corpus.project, async (ask) => {
    const renamed = await sample(paths, RENAMES, pick, async (path) => {
      const { occurrences } = await ask("occurrences", { path });
      const { range, symbol } = pick(occurrences.filter(({ role }) => role === "declaration"));
      const request = { path, position: range.start };
      const name = (await ask("prepare-rename", request)).symbol?.name;
      const answer = name && (await tally.answer(ask("rename", { ...request, newName: `R${changes.length}_${name}` }), symbol));
      if (!answer) return undefined;
      const [conflict] = answer.conflicts;
      if (!tally.share("withoutConflict", !conflict)) {
        tally.miss("conflict of a new name", symbol, conflict.message);
        return;
      }
      changes.push(...answer.changes);
      return ask("changes", { changes: answer.changes });
    });
    tally.count("renames", renamed.length);
  });
  await judge("Renames", changes, trial);
}

export async function formatting(trial: Trial): Promise<void> {
  const { corpus, files, diesis, tally } = trial;
  const changes: DocumentEdit[] = [];
  await diesis.within(corpus.project, async (ask) => {
    for (const { path } of files) {
      // Tabs, and braces at the ends of lines, are far from most code, so that nearly every line changes.
      const defaults = { indent_style: "tab", csharp_new_line_before_open_brace: "none" };
      const answer = await tally.answer(ask("format", { path, defaults }), path);
      if (answer?.edits.length) changes.push({ op: "edit", path, edits: answer.edits });
    }
  });
  tally.count("formatted", changes.length);
  await judge("Formatting", changes, trial);
}

/** Counts the errors that Roslyn finds after the changes. */
export async function judge(cause: string, changes: readonly DocumentEdit[], { corpus, files, oracle, tally }: Trial): Promise<void> {
  const clean = new Set(files.map(({ path }) => path));
  const answer = await (await oracle()).within(corpus.project, (ask) => ask("diagnostics", { overlay: changes }));
  const errors = errorsIn(answer).filter(({ path }) => path && clean.has(path));
  tally.count(`errorsAfter${cause}`, errors.length);
  for (const { code, path, range, message } of errors) {
    const old = lineOf(corpus.textOf(path!), range!.start.line);
    tally.miss(`${code} after ${cause.toLowerCase()}`, place(path!, range!.start), `${message} The line was: ${old}`);
  }
}
