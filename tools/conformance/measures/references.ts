/** Find-references from sampled declarations. Only the uses that spell the name are compared, as Roslyn finds few others. */

import { probesOf, sample, type Trial } from "../survey";
import { overlap, place } from "../text";
import type { Answers } from "../wire";

const MEMBER_PROBES = 70;
const VARIABLE_PROBES = 15;

export async function references(trial: Trial): Promise<void> {
  const { corpus, files, diesis, tally } = trial;
  const all = files.flatMap(({ path, occurrences }) => occurrences.map((occurrence) => ({ ...occurrence, path })));
  const uses = new Set(all.filter(({ role }) => role !== "declaration").map(({ path, range }) => place(path, range.start)));
  const declarations = (isOpaque: boolean): typeof all =>
    all.filter(({ role, symbol }) => role === "declaration" && symbol.startsWith("@") === isOpaque);
  const placesIn = (answer: Answers["references"] | undefined): string[] =>
    (answer?.references ?? []).map(({ path, range }) => place(path, range.start)).filter((where) => uses.has(where));

  const probes = await probesOf("references", trial, async (ask, pick) => {
    const probe = async ({ path, range, symbol, kind }: (typeof all)[number]) => {
      const request = { path, position: range.start };
      const expected = placesIn(await ask("references", request));
      return expected.length > 0 ? { request, symbol, kind, expected } : undefined;
    };
    return [
      ...(await sample(declarations(false), MEMBER_PROBES, pick, probe)),
      ...(await sample(declarations(true), VARIABLE_PROBES, pick, probe)),
    ];
  });

  await diesis.within(corpus.project, async (ask) => {
    for (const { request, symbol, kind, expected } of probes) {
      const where = place(request.path, request.position);
      const { share, detail } = overlap(placesIn(await tally.answer(ask("references", request), where)), expected);
      if (!tally.share("references", share)) tally.miss(`references to ${kind}`, where, `${symbol}: ${detail}`);
    }
  });
}
