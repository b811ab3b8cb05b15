/** Binds a sampled expression at the start of the next statement, and compares its type and symbol. */

import { probesOf, sample, sitesOf, type Trial } from "../survey";
import { brief, place, positionAt, sameType } from "../text";

const PROBES = 200;

export async function speculation(trial: Trial): Promise<void> {
  const { corpus, files, diesis, tally } = trial;
  const probes = await probesOf("speculation", trial, (ask, pick) =>
    sample(sitesOf(files, "expressions"), PROBES, pick, async ({ path, span: [start, end, elsewhere] }) => {
      const text = corpus.textOf(path);
      const request = { path, position: positionAt(text, elsewhere), code: text.slice(start, end) };
      const expected = await ask("speculate", request);
      return expected.bindsCleanly ? { request, expected } : undefined;
    }),
  );

  await diesis.within(corpus.project, async (ask) => {
    for (const { request, expected } of probes) {
      const where = place(request.path, request.position);
      const given = await tally.answer(ask("speculate", request), where);
      const id = expected.symbol?.id.startsWith("@") ? undefined : expected.symbol?.id;
      const hasType = sameType(given?.type, expected.type!, expected.isValueType);
      if (tally.share("speculation", hasType && (id === undefined || id === given?.symbol?.id))) continue;
      const detail = hasType ? `want ${id}, got ${given?.symbol?.id}` : `want ${expected.type}, got ${given?.type}`;
      tally.miss(`speculated ${hasType ? "symbol" : "type"}`, where, `${brief(request.code)}: ${detail}`);
    }
  });
}
