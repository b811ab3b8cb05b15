/** One cold check of a whole project by Diesis and by Roslyn, for a corpus that is too slow to race on. */

import { DIESIS, ROSLYN } from "../contenders/http";
import { insist } from "../plan";
import { compare } from "../readings";
import { type Setup, withHost } from "./setup";

export async function check({ corpus, rounds }: Setup): Promise<void> {
  const faultyPaths = new Map<string, Set<string | undefined>>();
  await compare([DIESIS, ROSLYN], rounds, (contender) =>
    withHost(contender, async (host) => {
      const open = await host.prepare(corpus.project);
      const began = performance.now();
      const errors = await (await open()).errors();
      const seconds = (performance.now() - began) / 1000;
      faultyPaths.set(contender.name, new Set(errors.map(({ path }) => path)));
      return { "start and check (s)": seconds, "memory (MB)": host.residentMegabytes() };
    }),
  );
  for (const path of faultyPaths.get(DIESIS.name)!) insist(faultyPaths.get(ROSLYN.name)!.has(path), `${path} is valid, and has an error`);
}
