/** Reads a tree of files into projects, with a report of all that did not load. Nothing in the files is executed. */

import { posix } from "node:path";
import { FileFault, type FileSource } from "../files/file-source";
import type { PackageStore } from "../nuget/package-store";
import { nearest, parseFramework } from "../nuget/target-framework";
import { Refusal } from "../../engine/refusal";
import { BUILT_IN_FRAMEWORK } from "../../engine/snapshots/snapshot";
import { discover, type Discovery } from "./discovery";
import { projectsForLooseFiles } from "./loose-files";
import { documentPath, fullPath, PACKAGES_FOLDER, ProjectFiles, ROOT } from "./msbuild/project-files";
import { type LoadedProject, ProjectLoader } from "./project-loader";
import { ProjectWriter } from "./project-writer";
import { describeProblem, type Describer, type Evaluated, type ImportOptions, type ImportProblem } from "./report";
import { responseFileProperties } from "./options/response-file";
import { scriptHostsFor } from "./script-hosts";

export async function importFiles(
  source: FileSource,
  store: PackageStore,
  options: ImportOptions = {},
  onProgress: (sentence: string) => void = () => {},
): Promise<Evaluated> {
  if (options.framework && options.framework !== "all" && !parseFramework(options.framework))
    throw new Refusal("invalid-request", `'${options.framework}' is neither a framework such as net8.0, nor 'all'.`);
  const files = new ProjectFiles(source);
  const discovery = discover(files, options);
  const { solution, projectFiles, looseFiles } = discovery;
  const problems = [...discovery.problems];
  const loader = new ProjectLoader(files, store, (path) => globalsOf(files, path, discovery, options), onProgress);
  const entry = fullPath(ROOT, options.entry ?? "");
  const describe = describerFrom(files.findFolder(entry) ?? posix.dirname(entry));
  const hosts = scriptHostsFor(files, entry);
  problems.push(...hosts.problems);
  const unclaimed = looseFiles.filter((path) => !hosts.claimed.has(path));
  for (const project of [...hosts.projects, ...projectsForLooseFiles(files, unclaimed)]) loader.madeUp.set(project.path, project);

  for (const path of [...projectFiles, ...loader.madeUp.keys()]) {
    try {
      for (const name of chooseFrameworks(await loader.frameworksOf(path), options.framework)) await loader.load(path, name);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      problems.push({ path: documentPath(path), message: `It is not loaded. ${error.message}`, isGap: false, isFatal: true });
    }
  }
  if (loader.loaded.size === 0) throw nothingToImport(problems, describe);

  const imported = await writeProjects(loader, problems, describe);
  const guesses = [...files.doubts].map(([path, message]) => ({ path: documentPath(path), message, isGap: false }));
  return {
    ...imported,
    readPaths: files.readPaths.filter((path) => path.startsWith(`${ROOT}/`)).map(documentPath),
    packageFolders: [...store.restoredFolders],
    report: { ...imported.report, solution: solution && documentPath(solution), problems: [...imported.report.problems, ...guesses] },
  };
}

/** What the command line of a build would hold. */
function globalsOf(files: ProjectFiles, path: string, discovery: Discovery, { configuration }: ImportOptions): Record<string, string> {
  return {
    ...responseFileProperties(files, discovery.solution ?? path),
    ...(configuration ? { configuration } : {}),
    ...discovery.solutionProperties,
    ...discovery.globals.get(path),
  };
}

/** A sentence names a file by the way from the entry's folder, since the root may be that of a whole disk. */
function describerFrom(folder: string): Describer {
  return (problem) => {
    const { path } = problem;
    const isInTree = path !== undefined && !`/${path}`.startsWith(PACKAGES_FOLDER);
    return describeProblem(isInTree ? { ...problem, path: posix.relative(folder, `${ROOT}/${path}`) } : problem);
  };
}

/** The one nearest to what is wanted; else the one nearest to the built-in framework; else the last. */
function chooseFrameworks(names: string[], wanted: string | undefined): string[] {
  if (wanted === "all") return names;
  const targets = [wanted ?? "", BUILT_IN_FRAMEWORK].flatMap((name) => parseFramework(name) ?? []);
  return [targets.map((target) => nearest(target, names, String)).find(Boolean) ?? names.at(-1)!];
}

async function writeProjects(
  loader: ProjectLoader,
  problems: readonly ImportProblem[],
  describe: Describer,
): Promise<Omit<Evaluated, "packageFolders" | "readPaths">> {
  const all = [...loader.loaded.values()];
  const names = new Map(all.map((project) => [project, nameAmong(all, project)]));
  const writers = all.map((project) => new ProjectWriter(project, loader, (other) => names.get(other)!, describe));
  const projects = writers.map((writer) => writer.write());
  const summaries = all.map(async ({ evaluation: { path }, frameworkName, restored }, index) => ({
    name: projects[index].name,
    path: loader.madeUp.has(path) ? undefined : documentPath(path),
    framework: frameworkName,
    otherFrameworks: (await loader.frameworksOf(path)).filter((name) => name !== frameworkName),
    documents: projects[index].documents.length,
    packages: restored.packages.map((each) => `${each.package.id} ${each.package.version.text}`).sort(),
  }));
  return {
    projects,
    assemblies: [...new Map(writers.flatMap(({ assemblies }) => assemblies).map((assembly) => [assembly.path, assembly])).values()],
    report: { projects: await Promise.all(summaries), problems: [...problems, ...writers.flatMap((writer) => writer.problems)] },
  };
}

/** `Core`; `tests/Core` when two files have that name; `Core (net8.0)` when it is loaded for several frameworks. */
function nameAmong(all: readonly LoadedProject[], project: LoadedProject): string {
  const { path } = project.evaluation;
  const others = all.filter((other) => other !== project).map((other) => other.evaluation.path);
  const isTaken = others.some((other) => other !== path && posix.basename(other) === posix.basename(path));
  const name =
    (isTaken ? documentPath(path) : posix.basename(path))
      .replace(/\.csproj$/i, "")
      .replace(/\p{Cc}/gu, "_")
      .slice(-170) || "App";
  return others.includes(path) ? `${name} (${project.frameworkName})` : name;
}

function nothingToImport(problems: readonly ImportProblem[], describe: Describer): Refusal {
  const reasons = problems.slice(0, 3).map(describe).join(" ");
  return new Refusal(
    "invalid-project",
    reasons ? `No project could be loaded. ${reasons}` : "There is no solution, C# project or C# file to import.",
    { problems },
  );
}
