/** What Roslyn knows of a corpus as it stands, and seeded samples from it. */

import { cached } from "./cache";
import type { Corpus } from "./corpus";
import type { Server } from "./servers";
import type { Tally } from "./tally";
import { errorsIn } from "./text";
import type { Ask, Occurrence, SiteKind, Sites } from "./wire";

export interface SurveyedFile {
  readonly path: string;
  readonly occurrences: readonly Occurrence[];
  readonly sites: Sites;
}

/** Starts the oracle when it is first needed. */
export type Oracle = () => Promise<Server>;

/** What a measure works with. */
export interface Trial {
  readonly corpus: Corpus;
  /** Those in which Roslyn finds no error. The others are left out of every measure. */
  readonly files: readonly SurveyedFile[];
  readonly diesis: Server;
  readonly oracle: Oracle;
  readonly seed: number;
  readonly tally: Tally;
}

export function survey({ project }: Corpus, oracle: Oracle): Promise<SurveyedFile[]> {
  return cached(["survey", project], async () =>
    (await oracle()).within(project, async (ask) => {
      const broken = new Set(errorsIn(await ask("diagnostics", {})).map(({ path }) => path));
      const files: SurveyedFile[] = [];
      for (const { path } of project.documents) {
        if (!broken.has(path)) files.push({ path, ...(await ask("occurrences", { path })), sites: await ask("sites", { path }) });
      }
      return files;
    }),
  );
}

/** Draws a measure's questions with Roslyn's answers to them, or takes them from an earlier run. */
export function probesOf<T>(measure: string, { corpus, oracle, seed }: Trial, draw: (ask: Ask, pick: Pick) => Promise<T>): Promise<T> {
  return cached([measure, corpus.project, seed], async () => (await oracle()).within(corpus.project, (ask) => draw(ask, seeded(seed))));
}

export interface Site {
  readonly path: string;
  readonly span: readonly number[];
}

export const sitesOf = (files: readonly SurveyedFile[], kind: SiteKind): Site[] =>
  files.flatMap(({ path, sites }) => sites[kind].map((span) => ({ path, span })));

export type Pick = <T>(items: readonly T[]) => T;

export function seeded(seed: number): Pick {
  let state = Math.imul(seed, 0x9e3779b1);
  return (items) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
}

/** Draws from `items` until `probe` has accepted `count` of them, or too many were refused. */
export async function sample<T, Probe>(
  items: readonly T[],
  count: number,
  pick: Pick,
  probe: (item: T) => Promise<Probe | undefined>,
): Promise<Probe[]> {
  const probes: Probe[] = [];
  for (let tries = 0; items.length > 0 && probes.length < count && tries < count * 4; tries++) {
    const accepted = await probe(pick(items));
    if (accepted) probes.push(accepted);
  }
  return probes;
}
