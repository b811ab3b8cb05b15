/** Takes times and memory, sums them up, and prints them. */

import { type ChildProcess, execFileSync } from "node:child_process";
import type { Server } from "../conformance/servers";

/** By the name of a row, with its unit. */
export type Figures = Record<string, number>;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((left, right) => left - right)[Math.min(Math.floor(values.length * share), values.length - 1)];
}

export const median = (values: readonly number[]): number => percentile(values, 0.5);

export const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/** Of a process and all that it started. */
export function residentMegabytes({ pid }: ChildProcess): number {
  const lines = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const processes = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const kilobytesUnder = (root: number | undefined): number =>
    processes.reduce((sum, [id, parent, kilobytes]) => sum + (id === root ? kilobytes : parent === root ? kilobytesUnder(id) : 0), 0);
  return kilobytesUnder(pid) / 1024;
}

export async function warmWorkspaces({ url }: Server): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  return Number(/^diesis_workspaces_warm (\d+)/m.exec(metrics)![1]);
}

/** Runs the entrants in turn, `rounds` times, and prints their medians, with the ratio of the first to each of the others. */
export async function compare<Entrant extends { readonly name: string }>(
  entrants: readonly Entrant[],
  rounds: number,
  run: (entrant: Entrant) => Promise<Figures>,
): Promise<void> {
  const runs = entrants.map((): Figures[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, entrant] of entrants.entries()) runs[index].push(await run(entrant));
  }
  const [first, ...others] = entrants;
  printRow("", [first.name, ...others.flatMap(({ name }) => [name, "ratio"])]);
  for (const row of Object.keys(runs[0][0])) {
    const [own, ...theirs] = runs.map((figures) => median(figures.map((each) => each[row])));
    printRow(row, [own.toFixed(1), ...theirs.flatMap((value) => [value.toFixed(1), (own / value).toFixed(3)])]);
  }
}

export function printRow(title: string, cells: readonly string[]): void {
  console.log(title.padEnd(24) + cells.map((cell) => cell.padStart(11)).join(""));
}
