/** The marked-up programs of the compiler's tests. */

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { ProjectOptions } from "../../../src/semantics/project-input";
import { type Mark, readMarkup } from "../../../test/support/markup";
import { COMMON_USINGS, type ListedProgram, readProgramList } from "../../../test/support/program-list";
import { cacheFolder, hash } from "../cache";
import type { SmallProgram } from "./verdicts";

export interface TestProgram {
  readonly program: SmallProgram;
  readonly marks: readonly Mark[];
}

type Files = string | Record<string, string>;

interface WrittenProject {
  readonly name: string;
  readonly files: Files;
  readonly options?: ProjectOptions;
  readonly references?: readonly string[];
}

const SUITES = ["test/binding", "test/flow"];

function filesIn(folder: string, ending: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => join(folder, name));
}

export const programLists = (): string[] => filesIn("test/programs", ".txt");

export function testPrograms(): TestProgram[] {
  const listed = programLists().flatMap((file) => readProgramList(readFileSync(file, "utf8")));
  return [...recordedPrograms().filter((test) => !testsLimits(test)), ...listed.map(fromList)];
}

/** Deeply nested lambdas and very long chains would take Roslyn hours, or overflow its stack. */
const testsLimits = ({ program }: TestProgram): boolean =>
  program.some(({ documents }) => documents.some(({ text }) => text.length > 5000 || /(=>[^;]*){6}/.test(text)));

export const fromList = ({ projects, options }: ListedProgram): TestProgram => unmark(projects, options);

/** Runs the suites in a mode in which `expectDiagnostics` only notes its arguments. */
function recordedPrograms(): TestProgram[] {
  const sources = SUITES.flatMap((suite) => filesIn(suite, ".ts")).map((file) => readFileSync(file, "utf8"));
  const file = join(cacheFolder("answers"), `tests-${hash(sources.join("\0"))}.jsonl`);
  if (!existsSync(file)) {
    const record = `${file}.part`;
    rmSync(record, { force: true });
    const command = ["node_modules/vitest/vitest.mjs", "run", "--project", "compiler", "--maxWorkers", "1", ...SUITES];
    spawnSync(process.execPath, command, { env: { ...process.env, DIESIS_RECORD_PROGRAMS: record }, stdio: "ignore" });
    renameSync(record, file);
  }
  const lines = readFileSync(file, "utf8").trim().split("\n").sort();
  return lines.map((line) => {
    const { program, options } = JSON.parse(line) as { program: Files | WrittenProject[]; options: ProjectOptions };
    return unmark(Array.isArray(program) ? program : [{ name: "App", files: program }], options);
  });
}

function unmark(projects: readonly WrittenProject[], shared: ProjectOptions): TestProgram {
  const marks: Mark[] = [];
  const program = projects.map(({ name, files, options, references }) => {
    const texts = Object.entries(typeof files === "string" ? { "Program.cs": files } : files).map(([path, text]) => readMarkup(path, text));
    marks.push(...texts.flatMap((text) => text.marks));
    return {
      name,
      documents: texts.map(({ path, text }) => ({ path, text })),
      references: references?.map((project) => ({ project })),
      options: { usings: COMMON_USINGS, ...shared, ...options },
    };
  });
  return { program, marks };
}
