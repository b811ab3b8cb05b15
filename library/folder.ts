/** Loads a solution, a project or a folder from disk, as `diesis check` does, but in the caller's thread. */

import { statSync } from "node:fs";
import { dirname, join, parse, posix, relative, resolve, sep } from "node:path";
import { createSnapshot, type Project as ImportedProject } from "../engine/snapshots/changes";
import { Libraries } from "../engine/libraries";
import { DEFAULT_LIMITS } from "../engine/limits";
import { WarmWorkspace } from "../engine/warm-workspace";
import type { Project } from "../src/semantics/project";
import type { Solution } from "../src/semantics/solution";
import { SolutionGroup } from "../src/semantics/solution-group";
import { isDerived } from "../workspace/checkout/files";
import { FolderSource } from "../workspace/files/file-source";
import { importFiles } from "../workspace/import/importer";
import { describeProblem, type ImportOptions } from "../workspace/import/report";
import { Dependencies } from "../workspace/nuget/dependencies";
import { dotnetRoots, nuGetFolder, userCacheFolder } from "../workspace/nuget/machine";
import { PackageStore } from "../workspace/nuget/package-store";
import { libraryHostOf } from "../workspace/pool/library-host";
import { ReferenceResolver } from "../workspace/references";
import { surroundings } from "./origins";

export interface FolderOptions extends ImportOptions {
  /** NuGet's own by default. */
  readonly packageFolders?: readonly string[];
  /** The service indexes of NuGet V3 feeds. None by default. */
  readonly feeds?: readonly string[];
}

export interface OpenedFolder {
  readonly solution: Solution;
  /** Those of the project files. The solution may also hold one again, as a project with other references sees it. */
  readonly projects: readonly Project[];
  /** What paths are relative to: the folder, or the nearest above it that holds every document. */
  readonly root: string;
  /** The paths of the documents that are files on disk, and not made by the SDK or a generator. */
  readonly files: ReadonlySet<string>;
  /** A sentence for everything that did not load. */
  readonly problems: readonly string[];
}

export async function loadFolder(given: string, { packageFolders, feeds = [], ...options }: FolderOptions = {}): Promise<OpenedFolder> {
  const place = resolve(given);
  const { root } = parse(place);
  const pathOf = (file: string) => relative(root, file).replaceAll(sep, "/");
  const settings = {
    feeds,
    limits: DEFAULT_LIMITS,
    dotnetRoots: dotnetRoots(process.env),
    packageFolders: packageFolders?.map((folder) => resolve(folder)) ?? [nuGetFolder(process.env)],
    packageCache: join(userCacheFolder(process.env), "packages"),
  };
  const store = new PackageStore(settings);
  const folder = pathOf(statSync(place).isDirectory() ? place : dirname(place));
  const imported = await importFiles(new FolderSource(root), store, { ...options, entry: pathOf(join(place, options.entry ?? "")) });
  const base = commonFolder(folder, imported.projects);
  const within = (path: string) => (base && `${path}/`.startsWith(`${base}/`) ? path.slice(base.length + 1) : path);
  const snapshot = createSnapshot(imported.projects.map((project) => rebased(project, within)));

  const file = async (_: string, path: string) => {
    const { bytes, documentation } = imported.assemblies.find((each) => each.path === path)!;
    return { key: path, bytes, documentation: documentation === undefined ? undefined : Buffer.from(documentation) };
  };
  const resolved = await new ReferenceResolver({ file }, new Dependencies(store)).resolve("", snapshot);
  const libraries = new Libraries(libraryHostOf({ ...settings, catalogue: join(__dirname, "../catalogue") }));
  const workspace = new WarmWorkspace(libraries, new SolutionGroup());
  workspace.moveTo(
    resolved,
    [...snapshot.documents].map(([path, { text }]) => [path, { path, text }]),
  );
  const { solution, derivation } = workspace;
  surroundings.set(solution, { derivation, libraries });
  return {
    solution,
    projects: resolved.map(({ name }) => solution.project(name)!),
    root: join(root, base),
    files: new Set([...snapshot.documents.keys()].filter((path) => !isDerived(path))),
    problems: [
      ...new Set(imported.report.problems.map((problem) => describeProblem({ ...problem, path: problem.path && within(problem.path) }))),
    ],
  };
}

function commonFolder(folder: string, projects: readonly ImportedProject[]): string {
  const holdsAll = projects.every(({ documents }) =>
    documents.every(({ path }) => path.startsWith(`${folder}/`) || path.startsWith(".packages/")),
  );
  return holdsAll || folder === "" ? folder : commonFolder(posix.dirname(`/${folder}`).slice(1), projects);
}

function rebased({ documents, options, ...project }: ImportedProject, within: (path: string) => string): ImportedProject {
  const build = options?.build?.folder === undefined ? options?.build : { ...options.build, folder: within(options.build.folder) };
  return { ...project, documents: documents.map(({ path, text }) => ({ path: within(path), text })), options: { ...options, build } };
}
