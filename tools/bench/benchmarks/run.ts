/** `run` in the sandbox, against Roslyn's CSharpScript in a warm process with no sandbox. docs/performance.md explains the rows. */

import { execFileSync, spawn } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { cacheFolder } from "../../conformance/cache";
import { startDiesis } from "../../conformance/servers";
import { insist } from "../plan";
import { compare, type Figures, median, timed } from "../readings";
import type { Setup } from "./setup";

const WARM_UPS = 60;
const RUNS = 30;
const LIST_LENGTH = 100;

/** Between requests, so that a used runner has been replaced. */
const PAUSE_MS = 200;

const OPTIONS = { kind: "script", usings: ["System", "System.Linq"], globals: { Count: "int" } };

const scriptOf = (seed: number): string =>
  `var squares = Enumerable.Range(1, Count).Select(n => n * n).ToList(); return squares.Sum() + ${seed};`;
const resultOf = (seed: number, count: number): number => (count * (count + 1) * (2 * count + 1)) / 6 + seed;

interface Evaluator {
  /** The result for each count. */
  evaluate(script: string, counts: readonly number[]): Promise<unknown[]>;
  stop(): Promise<void>;
}

export async function run({ rounds }: Setup): Promise<void> {
  const program = buildCSharpScript();
  const entrants = [
    { name: "Diesis", start: startSandboxed, compilesAnew: false },
    { name: "Roslyn", start: async () => startCSharpScript(program), compilesAnew: true },
  ];
  await compare(entrants, rounds, async ({ start, compilesAnew }) => {
    const evaluator = await start();
    return timeScripts(evaluator, compilesAnew).finally(() => evaluator.stop());
  });
}

/** The yardstick for every row is a new script, so one that `compilesAnew` is given nothing else. */
async function timeScripts(evaluator: Evaluator, compilesAnew: boolean): Promise<Figures> {
  let lastSeed = 0;
  async function timeRuns(runs: number, isNew: boolean, pauseMs: number, length = 1): Promise<number> {
    const times: number[] = [];
    for (let index = 0; index < runs; index++) {
      const seed = isNew || compilesAnew ? ++lastSeed : lastSeed;
      const counts = Array.from({ length }, (_, offset) => 1 + index + offset);
      const expected = String(counts.map((count) => resultOf(seed, count)));
      await sleep(pauseMs);
      times.push(
        await timed(async () => insist(String(await evaluator.evaluate(scriptOf(seed), counts)) === expected, "a result differs")),
      );
    }
    return median(times) / length;
  }
  await timeRuns(WARM_UPS, true, 0);
  return {
    "newScript (ms)": await timeRuns(RUNS, true, PAUSE_MS),
    "sameScript (ms)": await timeRuns(RUNS, false, PAUSE_MS),
    "backToBack (ms)": await timeRuns(RUNS, false, 0),
    "eachOfList (ms)": await timeRuns(3, false, PAUSE_MS, compilesAnew ? 1 : LIST_LENGTH),
  };
}

async function startSandboxed(): Promise<Evaluator> {
  const server = await startDiesis("--allow-code", "sandboxed");
  return {
    async evaluate(text, counts) {
      const request = { text, options: OPTIONS, inputs: counts.map((Count) => ({ globals: { Count } })) };
      const { results = [] } = await server.send<{ results?: { result?: { value: unknown } }[] }>("POST", "/v1/snippets/run", request);
      return results.map(({ result }) => result?.value);
    },
    stop: () => server.stop("SIGTERM"),
  };
}

function startCSharpScript(program: string): Evaluator {
  const child = spawn("dotnet", [program], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async evaluate(text, [count]) {
      child.stdin.write(`${count} ${text}\n`);
      return [(await lines.next()).value as string];
    },
    stop: async () => void child.stdin.end(),
  };
}

function buildCSharpScript(): string {
  const folder = cacheFolder("csharp-script");
  cpSync("tools/bench/contenders/csharp-script", folder, { recursive: true });
  execFileSync("dotnet", ["build", "-c", "Release", "-o", "out", "-v", "q", "--nologo", "--disable-build-servers"], {
    cwd: folder,
    encoding: "utf8",
  });
  return join(folder, "out/CSharpScript.dll");
}
