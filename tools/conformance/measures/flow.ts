/** Data flow and control flow of sampled statements. A statement counts only if every list in the answer is Roslyn's. */

import { probesOf, sample, sitesOf, type Trial } from "../survey";
import type { Tally } from "../tally";
import { overlap, place, rangeAt } from "../text";
import { type Answers, CONTROL_FLOW_LISTS, DATA_FLOW_LISTS } from "../wire";

const PROBES = 300;

type Lists = Record<string, string[]>;

const dataLists = (answer: Answers["data-flow"]): Lists =>
  Object.fromEntries(DATA_FLOW_LISTS.map((list) => [list, answer[list].map(({ name }) => name)]));

const controlLists = (answer: Answers["control-flow"]): Lists => ({
  ...Object.fromEntries(CONTROL_FLOW_LISTS.map((list) => [list, answer[list].map(({ range }) => place("", range.start))])),
  reachable: [`start:${answer.startPointIsReachable}`, `end:${answer.endPointIsReachable}`],
});

export async function flow(trial: Trial): Promise<void> {
  const { corpus, files, diesis, tally } = trial;
  const probes = await probesOf("flow", trial, (ask, pick) =>
    sample(sitesOf(files, "statements"), PROBES, pick, async ({ path, span: [start, end] }) => {
      const request = { path, range: rangeAt(corpus.textOf(path), start, end) };
      const data = await ask("data-flow", request);
      return data.succeeded ? { request, data: dataLists(data), control: controlLists(await ask("control-flow", request)) } : undefined;
    }),
  );

  await diesis.within(corpus.project, async (ask) => {
    for (const { request, data, control } of probes) {
      const where = place(request.path, request.range.start);
      judge("dataFlow", await tally.answer(ask("data-flow", request).then(dataLists), where), data, where, tally);
      judge("controlFlow", await tally.answer(ask("control-flow", request).then(controlLists), where), control, where, tally);
    }
  });
}

function judge(figure: string, given: Lists | undefined, expected: Lists, where: string, tally: Tally): void {
  const differences = Object.keys(given ?? {})
    .map((list) => ({ list, ...overlap(given![list], expected[list]) }))
    .filter(({ share }) => share < 1);
  tally.share(figure, given !== undefined && differences.length === 0);
  for (const { list, detail } of differences) tally.miss(`${figure}: ${list}`, where, detail);
}
