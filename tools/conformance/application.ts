/** What Roslyn makes of a repository, with the references and generators that MSBuild gives it. */

import { statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { ImportReport } from "../../workspace/import/report";
import { cached } from "./cache";
import { pathsIn, readText } from "./corpus";
import { MSBuild } from "./import/msbuild";
import { type Mutant, plantMistakes } from "./measures/mutants";
import { type Oracle, type Pick, sample, seeded, type SurveyedFile } from "./survey";
import { editOf, errorsIn, lineOf, place } from "./text";
import type { Ask, Occurrence } from "./wire";

const MISTAKES = [
  "misspelt name",
  "misspelt member",
  "another name",
  "another member",
  "another type",
  "another literal",
  "no argument",
  "no using",
];
const RAZOR_MISTAKES = 30;

export interface Application {
  /** The C# and Razor files of the repository in which Roslyn finds no error, with their uses of names that have a documentation id. */
  readonly files: readonly FileUses[];
  readonly filesLeftOut: number;
  /** Those for which MSBuild gave no command line. */
  readonly projectsLeftOut: number;
  /** Roslyn finds an error in each. */
  readonly mutants: readonly Mutant[];
}

interface FileUses {
  readonly path: string;
  readonly uses: readonly Occurrence[];
}

export const isRazor = (path: string): boolean => /\.(?:razor|cshtml)$/.test(path);

/** `report` says which projects to load, and for which frameworks. */
export function surveyApplication(folder: string, report: ImportReport, oracle: Oracle, seed: number): Promise<Application> {
  const paths = pathsIn(folder);
  const stamps = paths.map((path) => [path, statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs]);
  const projects = report.projects.filter(({ path }) => path?.endsWith(".csproj"));
  if (projects.length === 0) throw new Error(`There is no .csproj in '${folder}'.`);
  return cached(["application", folder, stamps, projects.map(({ name }) => name), seed], async () => {
    const msbuild = new MSBuild(folder);
    msbuild.evaluate({ ...report, projects });
    const commandLines = projects.flatMap((project) => msbuild.commandLineOf(project) ?? []);
    if (commandLines.length === 0) throw new Error(`MSBuild could evaluate no project of '${folder}'. Its logs are in ${msbuild.copy}.`);
    const workspace = await (await oracle()).create("/v1/applications", { commandLines });
    try {
      const found = await surveyFiles(folder, new Set(paths), rootedAt(msbuild.copy, workspace.ask), seeded(seed));
      return { ...found, projectsLeftOut: projects.length - commandLines.length };
    } finally {
      await workspace.close();
    }
  });
}

async function surveyFiles(folder: string, inRepository: ReadonlySet<string>, ask: Ask, pick: Pick) {
  const written = (await ask("paths", {})).paths.map(({ path }) => path).filter((path) => inRepository.has(path));
  const broken = new Set(errorsIn(await ask("diagnostics", {})).map(({ path }) => path));
  const files: FileUses[] = [];
  const inCSharp: SurveyedFile[] = [];
  for (const path of written.filter((each) => !broken.has(each))) {
    const { occurrences } = await ask("occurrences", { path });
    files.push({ path, uses: occurrences.filter(({ role, symbol }) => role === "use" && !symbol.startsWith("@")) });
    if (!isRazor(path)) inCSharp.push({ path, occurrences, sites: await ask("sites", { path }) });
  }
  const corpus = { textOf: (path: string) => readText(folder, path) };
  const mutants = await plantMistakes(MISTAKES, { corpus, files: inCSharp }, ask, pick);
  const inRazor = files.filter(({ path }) => isRazor(path)).flatMap(({ path, uses }) => uses.map(({ range }) => ({ path, range })));
  const misspelt = await sample(inRazor, RAZOR_MISTAKES, pick, async ({ path, range: { start, end } }) => {
    const request = { path, overlay: [editOf(path, { start: end, end }, "x")] };
    const expected = errorsIn(await ask("diagnostics", request));
    const what = `misspelt name in '${lineOf(corpus.textOf(path), start.line)}'`;
    return expected.length > 0 ? { request, what, where: place(path, start), expected } : undefined;
  });
  return {
    files,
    filesLeftOut: written.length - files.length,
    mutants: [...mutants.filter(({ expected }) => expected.length > 0), ...misspelt],
  };
}

/** Lets the oracle, which knows absolute paths, speak of them as Diesis does. */
function rootedAt(root: string, ask: Ask): Ask {
  const withPaths = <T>(value: T, map: (path: string) => string) =>
    JSON.parse(JSON.stringify(value), (key, member: unknown) => (key === "path" ? map(member as string) : member)) as T;
  return async (query, body) => {
    const answer = await ask(
      query,
      withPaths(body, (path) => join(root, path)),
    );
    return withPaths(answer, (path) => relative(root, path).replaceAll(sep, "/"));
  };
}
