/** Lets Diesis change a corpus, by renames, formatting and code actions. Roslyn must then still find no error in it. */

import { sample, seeded, sitesOf, type Trial } from "../survey";
import { errorsIn, lineOf, place, rangeAt } from "../text";
import type { Ask, DocumentEdit } from "../wire";

const RENAMES = 200;
const ROUNDS_OF_ACTIONS = 4;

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
      if (!tally.share("withoutConflict", !conflict)) return void tally.miss("conflict of a new name", symbol, conflict.message);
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

/** In each round, every file gets one of the actions that a sampled selection in it offers. */
export async function actions(trial: Trial): Promise<void> {
  const { corpus, files, diesis, seed, tally } = trial;
  const pick = seeded(seed);
  const tryAt = async (ask: Ask, path: string, [start, end]: readonly number[], name: string) => {
    const selection = { path, range: rangeAt(corpus.textOf(path), start, end), name };
    const where = place(path, selection.range.start);
    const offered = (await tally.answer(ask("code-actions", { ...selection, resolve: true }), where))?.actions ?? [];
    return offered.length > 0 ? pick(offered).outcome.changes : [];
  };
  await diesis.within(corpus.project, async (ask) => {
    for (let round = 0; round < ROUNDS_OF_ACTIONS; round++) {
      const changes: DocumentEdit[] = [];
      for (const file of files) {
        const sites = sitesOf([file], pick(["expressions", "statements", "calls", "values", "types", "usings"] as const));
        const own = sites.length > 0 ? await tryAt(ask, file.path, pick(sites).span, `made${changes.length}`) : [];
        if (own.length === 0 || own.some(({ path }) => changes.some((change) => change.path === path))) continue;
        changes.push(...own);
        tally.count("actions", 1);
      }
      await judge("Actions", changes, trial);
    }
  });
}

async function judge(cause: string, changes: readonly DocumentEdit[], { corpus, files, oracle, tally }: Trial): Promise<void> {
  const clean = new Set(files.map(({ path }) => path));
  const answer = await (await oracle()).within(corpus.project, (ask) => ask("diagnostics", { overlay: changes }));
  const errors = errorsIn(answer).filter(({ path }) => path && clean.has(path));
  tally.count(`errorsAfter${cause}`, errors.length);
  for (const { code, path, range, message } of errors) {
    const old = lineOf(corpus.textOf(path!), range!.start.line);
    tally.miss(`${code} after ${cause.toLowerCase()}`, place(path!, range!.start), `${message} The line was: ${old}`);
  }
}
