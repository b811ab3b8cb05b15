/** `npm run bench -- DIR`: measures speed and memory on a folder of C#. See docs/performance.md. */

import { parseArgs } from "node:util";
import { readFolder } from "../conformance/corpus";
import { buildOracle } from "../conformance/servers";
import type { Project } from "../conformance/wire";
import { index, mcp } from "./benchmarks/agents";
import { browser } from "./benchmarks/browser";
import { check } from "./benchmarks/check";
import { forkMemory, forks } from "./benchmarks/forks";
import { layers } from "./benchmarks/layers";
import { memory } from "./benchmarks/memory";
import { race } from "./benchmarks/race";
import { razor } from "./benchmarks/razor";
import { run } from "./benchmarks/run";
import { rewrite, rules } from "./benchmarks/rules";
import { scale } from "./benchmarks/scale";
import { script } from "./benchmarks/script";
import type { Setup } from "./benchmarks/setup";
import { typists } from "./benchmarks/typists";
import { CSHARP_LS } from "./contenders/csharp-ls";
import { ROSLYN } from "./contenders/http";

const BENCHMARKS = new Map<string, (setup: Setup) => Promise<void>>(
  Object.entries({
    race,
    forks,
    forkMemory,
    layers,
    script,
    razor,
    check,
    rules,
    rewrite,
    scale,
    memory,
    typists,
    run,
    mcp,
    index,
    browser,
  }),
);
const RIVALS = new Map([ROSLYN, CSHARP_LS].map((rival) => [rival.name, rival]));

const namesIn = (choices: ReadonlyMap<string, unknown>): string => [...choices.keys()].join();

const USAGE = `Usage: npm run bench -- [DIR] [--benchmarks ${namesIn(BENCHMARKS)}] [--rivals ${namesIn(RIVALS)}] [--rounds N] [--options JSON] [--forks N] [--projects N] [--lines N]`;

function choose<T>(choices: ReadonlyMap<string, T>, names: string): T[] {
  return names.split(",").map((name) => {
    const choice = choices.get(name);
    if (!choice) throw new Error(`'${name}' is none of ${namesIn(choices)}.\n${USAGE}`);
    return choice;
  });
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`'${text}' is not a positive whole number.\n${USAGE}`);
  return Number(text);
}

async function main(): Promise<void> {
  const { values: flags, positionals: folders } = parseArgs({
    allowPositionals: true,
    options: {
      benchmarks: { type: "string", default: "race" },
      rivals: { type: "string", default: namesIn(RIVALS) },
      rounds: { type: "string", default: "3" },
      options: { type: "string", default: "{}" },
      forks: { type: "string", default: "30" },
      projects: { type: "string", default: "200" },
      lines: { type: "string", default: "50000" },
    },
  });
  if (folders.length > 1) throw new Error(USAGE);
  const corpus = folders.length > 0 ? readFolder(folders[0], JSON.parse(flags.options) as Project["options"]) : undefined;
  const benchmarks = choose(BENCHMARKS, flags.benchmarks);
  const setup: Setup = {
    rivals: choose(RIVALS, flags.rivals),
    rounds: count(flags.rounds),
    sizes: { forks: count(flags.forks), projects: count(flags.projects), lines: count(flags.lines) },
    get corpus() {
      if (!corpus) throw new Error(`Only browser, layers, razor, run and script need no folder.\n${USAGE}`);
      return corpus;
    },
  };
  if (benchmarks.some((benchmark) => benchmark !== browser && benchmark !== razor)) buildOracle();
  for (const benchmark of benchmarks) await benchmark(setup);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
