/** Puts one mistake at a time into real code. Roslyn decides whether the result is still valid. */

import { type Pick, probesOf, sample, sitesOf, type SurveyedFile, type Trial } from "../survey";
import type { Tally } from "../tally";
import { brief, editOf, errorsIn, place, positionAt, rangeAt } from "../text";
import type { Ask, Diagnostic, DocumentEdit, SiteKind } from "../wire";

const PROBES_PER_MISTAKE = 10;

/** The kind of site, and its new text, given the old text and that of another site in the same file. */
type Mistake = readonly [SiteKind, (old: string, other: string) => string];

const MISTAKES: Record<string, Mistake> = {
  "misspelt name": ["values", (old) => `${old}x`],
  "misspelt member": ["members", (old) => `${old}x`],
  "another name": ["values", (_, other) => other],
  "another member": ["members", (_, other) => other],
  "another type": ["types", (_, other) => other],
  "another literal": ["literals", (old) => (old.includes('"') ? "7" : '"7"')],
  "no argument": ["arguments", () => ""],
  "no statement": ["statements", () => ""],
  "no declaration": ["declarations", () => ""],
  "no using": ["usings", () => ""],
  "no keyword": ["keywords", () => ""],
  "no punctuation": ["punctuation", () => " "],
  "statement twice": ["statements", (old) => `${old} ${old}`],
  "declaration twice": ["declarations", (old) => `${old} ${old}`],
};

export interface Mutant {
  readonly request: { readonly path: string; readonly overlay: readonly DocumentEdit[] };
  readonly what: string;
  readonly where: string;
  readonly expected: readonly Diagnostic[];
}

export async function mutants(trial: Trial): Promise<void> {
  const { corpus, diesis, tally } = trial;
  const probes = await mutantsOf(trial);
  await diesis.within(corpus.project, async (ask) => {
    for (const mutant of probes) judge(errorsIn(await tally.answer(ask("diagnostics", mutant.request), mutant.where)), mutant, tally);
  });
}

export function mutantsOf(trial: Trial): Promise<Mutant[]> {
  return probesOf("mutants", trial, (ask, pick) => plantMistakes(Object.keys(MISTAKES), trial, ask, pick));
}

/** The files that may get a mistake, and their texts. */
interface Sources {
  readonly files: readonly SurveyedFile[];
  readonly corpus: { textOf(path: string): string };
}

export async function plantMistakes(names: readonly string[], sources: Sources, ask: Ask, pick: Pick): Promise<Mutant[]> {
  const made: Mutant[] = [];
  for (const name of names) made.push(...(await makeMutants(name, sources, ask, pick)));
  return made;
}

/** Adds to the percentage `figure` whether an invalid mutant gets an error on a line where Roslyn has one. */
export async function scoreSeen(figure: string, { request, what, where, expected }: Mutant, ask: Ask, tally: Tally): Promise<void> {
  const given = errorsIn(await tally.answer(ask("diagnostics", request), where));
  const isSeen = given.some((error) => expected.map(lineOf).includes(lineOf(error)));
  if (!tally.share(figure, isSeen)) tally.miss(`not ${figure} ${expected[0].code}`, where, what);
}

function makeMutants(name: string, { corpus, files }: Sources, ask: Ask, pick: Pick): Promise<Mutant[]> {
  const [kind, rewrite] = MISTAKES[name];
  const sites = sitesOf(files, kind);
  return sample(sites, PROBES_PER_MISTAKE, pick, async ({ path, span: [start, end] }) => {
    const text = corpus.textOf(path);
    const old = text.slice(start, end);
    const replacement = rewrite(old, text.slice(...pick(sites.filter((site) => site.path === path)).span));
    if (replacement === old) return undefined;
    const request = { path, overlay: [editOf(path, rangeAt(text, start, end), replacement)] };
    const what = `${name}: '${brief(old)}' -> '${brief(replacement)}'`;
    return { request, what, where: place(path, positionAt(text, start)), expected: errorsIn(await ask("diagnostics", request)) };
  });
}

const lineOf = ({ range }: Diagnostic): number | undefined => range && range.start.line + 1;
const describe = (error: Diagnostic): string => `${error.code} on line ${lineOf(error) ?? "none"}`;

function judge(given: readonly Diagnostic[], { expected, what, where }: Mutant, tally: Tally): void {
  const got = given.length > 0 ? describe(given[0]) : "no error";
  if (expected.length === 0) {
    if (!tally.share("spared", given.length === 0)) tally.miss(`false ${given[0].code}`, where, `${what}; got ${got}: ${given[0].message}`);
    return;
  }
  const sharesWithRoslyn = (key: (error: Diagnostic) => unknown): boolean => given.some((error) => expected.map(key).includes(key(error)));
  tally.share("caught", sharesWithRoslyn(lineOf));
  if (!tally.share("coded", sharesWithRoslyn(describe)))
    tally.miss(`missed ${expected[0].code}`, where, `${what}; want ${describe(expected[0])}, got ${got}`);
  if (given.length > 0 && !tally.share("quiet", given.length <= 2 * expected.length + 1)) {
    tally.miss("follow-on errors", where, `${what}; ${given.length} errors against Roslyn's ${expected.length}`);
  }
}
