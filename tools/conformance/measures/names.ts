/** Does each identifier mean what it means to Roslyn, and does each `var` or lambda parameter have its type? */

import type { Trial } from "../survey";
import { place, sameType } from "../text";
import type { Occurrence } from "../wire";

type Placed = Occurrence & { readonly where: string };

export async function names({ corpus, files, diesis, tally }: Trial): Promise<void> {
  const given = new Map<string, Occurrence>();
  await diesis.within(corpus.project, async (ask) => {
    for (const { path } of files) {
      const answer = await tally.answer(ask("occurrences", { path }), path);
      for (const occurrence of answer?.occurrences ?? []) given.set(place(path, occurrence.range.start), occurrence);
    }
  });

  const expected = files.flatMap(({ path, occurrences }) =>
    occurrences.map((occurrence) => ({ ...occurrence, where: place(path, occurrence.range.start) })),
  );
  const opaqueIds = pairOpaqueIds(expected, given);
  for (const { where, symbol, kind, type, isValueType } of expected) {
    const answer = given.get(where);
    const isOpaque = symbol.startsWith("@");
    if (isOpaque && !opaqueIds.has(symbol)) continue;
    if (!tally.share("names", answer !== undefined && (isOpaque ? opaqueIds.get(symbol) : symbol) === answer.symbol)) {
      tally.miss(`${answer ? "wrong" : "unbound"} ${kind}`, where, `want ${symbol}${answer ? `, got ${answer.symbol}` : ""}`);
    }
    if (type && !tally.share("types", sameType(answer?.type, type, isValueType)))
      tally.miss("wrong type", where, `want ${type}, got ${answer?.type}`);
  }
}

/** A symbol with no documentation id is known by the id that Diesis gave its declaration. Two may not share one. */
function pairOpaqueIds(expected: readonly Placed[], given: ReadonlyMap<string, Occurrence>): Map<string, string | undefined> {
  const pairs = new Map<string, string | undefined>();
  const taken = new Set<string | undefined>();
  for (const { symbol, role, where } of expected) {
    if (role !== "declaration" || !symbol.startsWith("@") || pairs.has(symbol)) continue;
    const id = given.get(where)?.symbol;
    pairs.set(symbol, taken.has(id) ? undefined : id);
    taken.add(id);
  }
  return pairs;
}
