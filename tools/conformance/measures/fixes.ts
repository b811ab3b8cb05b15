/** Makes a mistake in each file, and takes the first fix of each error until none is left. Roslyn must then find none either. */

import { type Pick, seeded, type SurveyedFile, type Trial } from "../survey";
import { editOf, errorsIn, place, rangeAt } from "../text";
import type { Ask, DocumentEdit } from "../wire";
import { judge } from "./edits";

const MAX_FIXES_PER_MISTAKE = 3;

type Span = readonly number[];

const spansOf = (text: string, pattern: RegExp): Span[] =>
  [...text.matchAll(pattern)].map((match) => [match.index, match.index + match[0].length]);

/** Each takes some text away, and breaks nothing outside its file. */
const MISTAKES: Record<string, (file: SurveyedFile, text: string) => readonly Span[]> = {
  using: ({ sites }, text) => sites.usings.filter(([start, end]) => /^using [\w.]+;$/.test(text.slice(start, end))),
  letter: ({ sites }) =>
    [...sites.members, ...sites.values].filter(([start, end]) => end - start > 5).map(([start]) => [start + 2, start + 3]),
  cast: (_, text) => spansOf(text, /(?<=(?: =|return) )\(\w+\) ?(?=\w)/g),
  await: (_, text) => spansOf(text, /(?<= = )await /g),
  async: (_, text) => spansOf(text, /\basync /g),
  member: ({ sites }, text) => sites.declarations.filter(([start, end]) => /^(?:private|\w+ override) /.test(text.slice(start, end))),
};

export async function fixes(trial: Trial): Promise<void> {
  const { corpus, files, diesis, seed, tally } = trial;
  const pick = seeded(seed);
  const changes: DocumentEdit[] = [];
  await diesis.within(corpus.project, async (ask) => {
    for (const file of files) {
      const mistake = mistakeIn(file, corpus.textOf(file.path), pick);
      const mended = mistake && (await tally.answer(mend(mistake, ask, trial), file.path));
      if (mended?.every(({ path }) => path === file.path)) changes.push(...mended);
    }
  });
  await judge("Fixes", changes, trial);
}

interface Mistake {
  readonly kind: string;
  readonly change: DocumentEdit;
}

function mistakeIn(file: SurveyedFile, text: string, pick: Pick): Mistake | undefined {
  const possible = Object.entries(MISTAKES)
    .map(([kind, find]) => ({ kind, spans: find(file, text) }))
    .filter(({ spans }) => spans.length > 0);
  if (possible.length === 0) return undefined;
  const { kind, spans } = pick(possible);
  const [start, end] = pick(spans);
  return { kind, change: editOf(file.path, rangeAt(text, start, end), "") };
}

/** The mistake and its fixes. None if it was no error, or if errors stay. */
async function mend({ kind, change }: Mistake, ask: Ask, { tally }: Trial): Promise<DocumentEdit[]> {
  const { path } = change;
  const overlay = [change];
  const firstError = async () => errorsIn(await ask("diagnostics", { path, overlay })).at(0);
  let error = await firstError();
  if (!error) return [];
  for (let count = 0; error && count < MAX_FIXES_PER_MISTAKE; count++) {
    const selection = { path, range: error.range, overlay };
    const fix = (await ask("code-actions", { ...selection, only: ["quickfix"] })).actions.at(0);
    if (!fix) break;
    overlay.push(...(await ask("code-action", { ...selection, id: fix.id })).changes);
    error = await firstError();
  }
  if (tally.share("mended", !error)) return overlay;
  tally.miss(`${kind} not mended`, place(path, change.edits[0].range.start), `${error!.code}: ${error!.message}`);
  return [];
}
