/** The C# that a build on the user's machine left in `obj`, for the generators and build steps that are not known here. */

import { posix } from "node:path";
import { generatedFolderOf, LOCAL_OUTPUT, recordPathOf } from "../../engine/generation/generated";
import { GENERATORS } from "../../src/generators/generators";
import { FileFault } from "../files/file-source";
import type { LoadedProject } from "./project-loader";
import { fullPath, type ProjectFiles } from "./msbuild/project-files";

/** What an import makes up itself, or src/generators declares. */
const KNOWN_OUTPUT = /(?:AssemblyInfo|AssemblyAttributes|GlobalUsings|\.Designer|\.i)(?:\.g)?\.cs$|^GeneratedInternalTypeHelper/i;

/** One run of the compiler writes all its files within this time. */
const BUILD_MS = 60_000;

export interface LocalOutput {
  /** By the paths that they get in the workspace. */
  readonly documents: ReadonlyMap<string, string>;
  /** A sentence, unless the output is known to be newer than all the sources. */
  readonly doubt: string | undefined;
}

/** `sources` are the files that the project has already. With `hasBuildSteps`, a target may have left sources too. */
export function localOutputOf(
  loaded: LoadedProject,
  name: string,
  sources: readonly string[],
  hasBuildSteps: boolean,
): LocalOutput | undefined {
  const { evaluation: project, frameworkName } = loaded;
  const { files, projectFolder } = project;
  const base = fullPath(projectFolder, project.value("BaseIntermediateOutputPath") || "obj");
  const intermediate = fullPath(
    projectFolder,
    project.value("IntermediateOutputPath") || `${base}/${project.value("Configuration")}/${frameworkName}`,
  );
  const generated = fullPath(projectFolder, project.value("CompilerGeneratedFilesOutputPath") || `${intermediate}/generated`);
  const stems = new Set(sources.map((path) => posix.basename(path).split(".")[0]));
  const isOfBuildStep = (path: string): boolean =>
    !KNOWN_OUTPUT.test(posix.basename(path)) && !(path.endsWith(".g.cs") && stems.has(posix.basename(path, ".g.cs")));
  // A folder of generated files that is checked in may hold those of generators that are long gone.
  const isBuilt = generated.startsWith(`${base}/`) || files.glob(`${intermediate}/*`).length > 0;
  const found = [
    ...ofLastBuild(isBuilt ? files.glob(`${generated}/*/**/*.cs`) : [], files).filter(
      (path) => !GENERATORS.some(({ replaces }) => replaces?.test(path)),
    ),
    ...(hasBuildSteps ? [base, intermediate] : []).flatMap((folder) => files.glob(`${folder}/*.cs`).filter(isOfBuildStep)),
  ].filter((path) => !sources.includes(path) && !/[\\\p{Cc}\p{Cs}]/u.test(path));

  const documents = new Map<string, string>();
  for (const path of found) {
    const relative = path.startsWith(`${generated}/`) ? path.slice(generated.length + 1) : posix.basename(path);
    try {
      const text = files.text(path);
      if (!text.slice(0, 200).includes("protocol buffer compiler"))
        documents.set(generatedFolderOf({ name }) + LOCAL_OUTPUT + relative, text);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
    }
  }
  if (documents.size === 0) return undefined;

  const builtAt = found.reduce((latest, path) => Math.max(latest, files.modifiedAt(path) ?? NaN), 0);
  const newer = [project.path, ...sources].find((path) => (files.modifiedAt(path) ?? 0) > builtAt);
  const doubt = Number.isNaN(builtAt)
    ? `What was generated for ${name} comes from an earlier build, of unknown age.`
    : newer && `What was generated for ${name} comes from a build that is older than ${posix.basename(newer)}.`;
  return { documents: documents.set(recordPathOf({ name }, "local"), doubt ?? ""), doubt };
}

/** The compiler writes all that is generated anew each time, and never deletes what no longer is. */
function ofLastBuild(paths: readonly string[], files: ProjectFiles): string[] {
  const latest = paths.reduce((time, path) => Math.max(time, files.modifiedAt(path) ?? 0), 0);
  return paths.filter((path) => (files.modifiedAt(path) ?? latest) > latest - BUILD_MS);
}
