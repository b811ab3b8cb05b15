/** The arguments of sampled calls: which parameter each is for, how it came about, and their order of evaluation. */

import { probesOf, sample, sitesOf, type Trial } from "../survey";
import { brief, place, rangeAt } from "../text";
import type { Operation } from "../wire";

const PROBES = 300;

const describe = (args: readonly Pick<Operation, "parameter" | "variant">[]): string =>
  args.map(({ parameter, variant }) => `${parameter}:${variant}`).join(" ");

export async function calls(trial: Trial): Promise<void> {
  const { corpus, files, diesis, tally } = trial;
  const probes = await probesOf("calls", trial, (ask, pick) =>
    sample(sitesOf(files, "calls"), PROBES, pick, async ({ path, span: [start, end] }) => {
      const text = corpus.textOf(path);
      const request = { path, range: rangeAt(text, start, end) };
      const { arguments: args } = await ask("arguments", request);
      return args?.length ? { request, code: brief(text.slice(start, end)), expected: describe(args) } : undefined;
    }),
  );

  await diesis.within(corpus.project, async (ask) => {
    for (const { request, code, expected } of probes) {
      const where = place(request.path, request.range.start);
      const answer = await tally.answer(ask("operations", request), where);
      const given = describe(answer?.root.children.filter(({ kind }) => kind === "Argument") ?? []);
      if (!tally.share("arguments", given === expected))
        tally.miss("arguments", where, `${code}: want ${expected}, got ${given || answer?.root.kind}`);
    }
  });
}
