/** What each compiler says of a small program. Diesis runs in this process, since a workspace for each would cost more than its check. */

import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ProjectOptions } from "../../../src/semantics/project-input";
import { Solution } from "../../../src/semantics/solution";
import { loadFramework } from "../../../src/symbols/metadata/framework";
import { cacheFolder, hash } from "../cache";
import type { Server } from "../servers";
import type { Document } from "../wire";

export interface SmallProject {
  readonly name: string;
  readonly documents: readonly Document[];
  /** All earlier projects, by default. */
  readonly references?: readonly { project: string }[];
  readonly options: ProjectOptions;
}

export type SmallProgram = readonly SmallProject[];

export interface Report {
  readonly code: string;
  readonly severity: string;
  readonly message: string;
  readonly path?: string;
  readonly start: number;
  readonly end: number;
}

const BATCH = 100;

export async function roslynVerdicts(programs: readonly SmallProgram[], oracle: () => Promise<Server>): Promise<Report[][]> {
  const file = join(cacheFolder("answers"), "verdicts.jsonl");
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : [];
  const known = new Map(lines.map((line) => line.split("\t") as [string, string]));
  const keyed = programs.map((program) => ({ program, key: hash(JSON.stringify(program)) }));
  const unknown = keyed.filter(({ key }) => !known.has(key));
  while (unknown.length > 0) {
    const batch = unknown.splice(0, BATCH);
    const verdicts = await (
      await oracle()
    ).send<Report[][]>(
      "POST",
      "/v1/verdicts",
      batch.map(({ program }) => program),
    );
    batch.forEach(({ key }, index) => known.set(key, JSON.stringify(verdicts[index])));
    appendFileSync(file, batch.map(({ key }) => `${key}\t${known.get(key)}\n`).join(""));
  }
  return keyed.map(({ key }) => JSON.parse(known.get(key)!) as Report[]);
}

let framework: ReturnType<typeof loadFramework> | undefined;

export function diesisVerdict(program: SmallProgram): Report[] {
  const assemblies = [{ assembly: (framework ??= loadFramework(readFileSync("catalogue/net10.0.bin"))).coreAssembly }];
  const inputs = program.map(({ references, ...project }, index) => ({
    ...project,
    assemblies,
    projects: references ?? program.slice(0, index).map(({ name }) => ({ project: name })),
  }));
  return new Solution(inputs).projects
    .flatMap(({ compilation }) => compilation.diagnostics())
    .map(({ code, severity, message, tree, start, end }) => ({ code, severity, message, path: tree?.path, start, end }));
}

export const isError = ({ severity }: Report): boolean => severity === "error";
export const isWarning = ({ severity }: Report): boolean => severity === "warning";

/** Roslyn itself throws on a few programs, or takes too long. */
export const hasCrashed = (verdict: readonly Report[]): boolean => verdict.some(({ code }) => code === "Crash");
