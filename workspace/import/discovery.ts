/** Finds what there is to import: a solution, project files, or loose C# files. */

import { posix } from "node:path";
import { FileFault } from "../files/file-source";
import { Refusal } from "../../engine/refusal";
import { isFileBasedApp } from "./loose-files";
import { escapeValue } from "./msbuild/expansion";
import { documentPath, fullPath, type ProjectFiles, ROOT } from "./msbuild/project-files";
import type { ImportOptions, ImportProblem } from "./report";
import { responseFileProperties } from "./options/response-file";
import { readSolution } from "./solution";

export interface Discovery {
  readonly solution: string | undefined;
  /** `SolutionDir` and its like. */
  readonly solutionProperties: Readonly<Record<string, string>>;
  /** The configuration and the platform that the solution gives each of its projects. */
  readonly globals: ReadonlyMap<string, Readonly<Record<string, string>>>;
  readonly projectFiles: readonly string[];
  /** C# files and scripts, when there is no project. */
  readonly looseFiles: readonly string[];
  readonly problems: readonly ImportProblem[];
}

const NOTHING: Discovery = {
  solution: undefined,
  solutionProperties: {},
  globals: new Map(),
  projectFiles: [],
  looseFiles: [],
  problems: [],
};

export function discover(files: ProjectFiles, { entry = "", configuration }: ImportOptions): Discovery {
  const path = fullPath(ROOT, entry);
  const [file, folder] = [files.findFile(path), files.findFolder(path)];
  if (folder) return discoverIn(files, folder, configuration);
  if (!file) throw new Refusal("invalid-project", `There is no file or folder '${entry}' to import.`);
  if (/\.csx?$/i.test(file)) return discoverAround(files, posix.dirname(file), [file]);
  if (/\.csproj$/i.test(file)) return { ...NOTHING, projectFiles: [file] };
  if (/\.sln[xf]?$/i.test(file)) return discoverFrom(files, file, configuration);
  throw new Refusal("invalid-project", `'${entry}' is no solution, C# project or C# file.`);
}

/** Alone, the files of a project would lack all that its other files declare. Scripts and apps need no project. */
function discoverAround(files: ProjectFiles, folder: string, paths: readonly string[]): Discovery {
  const standsAlone = paths.length === 0 || paths.some((path) => /\.csx$/i.test(path) || isFileBasedApp(files, path));
  const projectFiles = standsAlone ? [] : projectsAbove(files, folder);
  return { ...NOTHING, projectFiles, looseFiles: projectFiles.length > 0 ? [] : paths };
}

/** Those of the nearest folder that has any. */
export function projectsAbove(files: ProjectFiles, folder: string): string[] {
  const here = files.glob(`${folder}/*.csproj`);
  return here.length > 0 || folder === ROOT ? here : projectsAbove(files, posix.dirname(folder));
}

export function findBelow(files: ProjectFiles, folder: string, name: string): string[] {
  const ignored = [".*", "bin", "obj", "node_modules"].map((each) => `${folder}/**/${each}/**`);
  return files.glob(`${folder}/**/${name}`, ignored);
}

/** A solution counts unless a project lies above it. Of several, the topmost wins, and then the one with most projects. */
function discoverIn(files: ProjectFiles, folder: string, configuration: string | undefined): Discovery {
  const find = (name: string) => findBelow(files, folder, name);
  const depthOf = (path: string) => path.split("/").length;
  const projectFiles = find("*.csproj");
  const solutions = [...find("*.slnx"), ...find("*.sln")]
    .filter((path) => projectFiles.every((project) => depthOf(project) >= depthOf(path)))
    .map((path) => discoverFrom(files, path, configuration))
    .sort((left, right) => depthOf(left.solution!) - depthOf(right.solution!) || right.projectFiles.length - left.projectFiles.length);
  const chosen = solutions.find((solution) => solution.projectFiles.length > 0);
  if (chosen) {
    const message = `It is not in ${posix.basename(chosen.solution!)}. To load it, name it or another solution as the entry.`;
    const others = projectFiles.filter((path) => !chosen.globals.has(path));
    return { ...chosen, problems: [...chosen.problems, ...others.map((path) => problem(path, message))] };
  }
  const found = projectFiles.length > 0 ? { ...NOTHING, projectFiles } : discoverAround(files, folder, [...find("*.cs"), ...find("*.csx")]);
  return { ...found, problems: solutions.flatMap((solution) => solution.problems) };
}

function discoverFrom(files: ProjectFiles, solution: string, configuration: string | undefined): Discovery {
  const [projectFiles, problems]: [string[], ImportProblem[]] = [[], []];
  const globals = new Map<string, Record<string, string>>();
  let solutionProperties = {};
  try {
    const switches: Record<string, string | undefined> = responseFileProperties(files, solution);
    const listed = readSolution(files, solution, { configuration: configuration ?? switches.configuration, platform: switches.platform });
    const { dir, name, base, ext } = posix.parse(escapeValue(listed.path));
    solutionProperties = {
      SolutionDir: `${dir}/`,
      SolutionName: name,
      SolutionFileName: base,
      SolutionExt: ext,
      SolutionPath: `${dir}/${base}`,
    };
    for (const { path, isBuilt, ...settings } of listed.projects) {
      const found = files.findFile(path);
      if (found) globals.set(found, settings);
      if (!/\.csproj$/i.test(path)) problems.push(problem(solution, `${posix.basename(path)} is not a C# project, and is not loaded.`));
      else if (!isBuilt) problems.push(problem(path, `${base} does not build it. To load it, name it as the entry.`));
      else if (found) projectFiles.push(found);
      else problems.push(problem(solution, `It lists ${posix.relative(posix.dirname(solution), path)}, which is not there.`, true));
    }
    if (projectFiles.length + problems.length === 0) throw new FileFault("It lists no project.");
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    problems.push(problem(solution, error.message, true));
  }
  return { solution, solutionProperties, globals, projectFiles, looseFiles: [], problems };
}

function problem(path: string, message: string, isFatal?: true): ImportProblem {
  return { path: documentPath(path), message, isGap: false, isFatal };
}
