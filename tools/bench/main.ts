/** `npm run bench -- DIR`: measures speed and memory on a folder of C#. See docs/performance.md. */

import { parseArgs } from "node:util";
import { readFolder } from "../conformance/corpus";
import { buildOracle } from "../conformance/servers";
import type { Project } from "../conformance/wire";
import { check } from "./benchmarks/check";
import { memory } from "./benchmarks/memory";
import { race } from "./benchmarks/race";
import { scale } from "./benchmarks/scale";
import type { Setup } from "./benchmarks/setup";
import { typists } from "./benchmarks/typists";
import { CSHARP_LS } from "./contenders/csharp-ls";
import { ROSLYN } from "./contenders/http";

const BENCHMARKS = new Map<string, (setup: Setup) => Promise<void>>(Object.entries({ race, check, scale, memory, typists }));
const RIVALS = new Map([ROSLYN, CSHARP_LS].map((rival) => [rival.name, rival]));

const namesIn = (choices: ReadonlyMap<string, unknown>): string => [...choices.keys()].join();

const USAGE = `Usage: npm run bench -- DIR [--benchmarks ${namesIn(BENCHMARKS)}] [--rivals ${namesIn(RIVALS)}] [--rounds N] [--options JSON]`;

function choose<T>(choices: ReadonlyMap<string, T>, names: string): T[] {
  return names.split(",").map((name) => {
    const choice = choices.get(name);
    if (!choice) throw new Error(`'${name}' is none of ${namesIn(choices)}.\n${USAGE}`);
    return choice;
  });
}

async function main(): Promise<void> {
  const { values: flags, positionals: folders } = parseArgs({
    allowPositionals: true,
    options: {
      benchmarks: { type: "string", default: "race" },
      rivals: { type: "string", default: namesIn(RIVALS) },
      rounds: { type: "string", default: "3" },
      options: { type: "string", default: "{}" },
    },
  });
  if (folders.length !== 1 || !/^[1-9]\d*$/.test(flags.rounds)) throw new Error(USAGE);
  const benchmarks = choose(BENCHMARKS, flags.benchmarks);
  const setup: Setup = {
    rivals: choose(RIVALS, flags.rivals),
    rounds: Number(flags.rounds),
    corpus: readFolder(folders[0], JSON.parse(flags.options) as Project["options"]),
  };
  buildOracle();
  for (const benchmark of benchmarks) await benchmark(setup);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
