/** The files, defines and references of an imported project, and how they differ from MSBuild's. */

import { basename } from "node:path";
import type { Dependencies } from "../../../workspace/nuget/dependencies";
import type { ProjectState } from "../../../engine/snapshots/snapshot";
import type { CompilerInputs } from "./msbuild";

const NAMES_SHOWN = 8;

export async function inputsOf(project: ProjectState, all: readonly ProjectState[], dependencies: Dependencies): Promise<CompilerInputs> {
  const { classLibrary = [], references } = await dependencies.of(project, []);
  const projects = all.filter(({ name }) => project.references.some((each) => "project" in each && each.project === name));
  return {
    files: project.paths.filter((path) => /\.cs$/i.test(path)),
    defines: project.options.defines ?? [],
    references: [...classLibrary, ...references.map(({ path }) => path), ...projects.map(({ options }) => `${options.assemblyName}.dll`)],
  };
}

/** A line for each kind of input that one side has and the other has not. */
export function differences(expected: CompilerInputs, actual: CompilerInputs): string[] {
  const [theirs, ours] = [comparable(expected), comparable(actual)];
  return (["files", "defines", "references"] as const).flatMap((kind) => [
    ...describe(`lacks ${kind}`, theirs[kind], ours[kind]),
    ...describe(`has more ${kind}`, ours[kind], theirs[kind]),
  ]);
}

function describe(title: string, names: readonly string[], others: readonly string[]): string[] {
  const only = names.filter((name) => !others.includes(name));
  return only.length > 0 ? [`${title} (${only.length}): ${only.slice(0, NAMES_SHOWN).join(" ")}`] : [];
}

/** What a build writes below `obj` is left out: the attributes of the assembly and the global usings, which are options here. */
function comparable({ files, defines, references }: CompilerInputs): CompilerInputs {
  return {
    files: files.filter((path) => !/(?:^|\/)obj\//.test(path)).map((path) => inPackage(path) ?? path),
    defines: defines.map((name) => name.trim()).filter(Boolean),
    references: references.map((path) => inPackage(path) ?? basename(path)),
  };
}

/** `id/version/lib/net8.0/Name.dll`. A reference pack counts by its major version, since any patch has the same API. */
function inPackage(path: string): string | undefined {
  const tail = /[^/]+\/\d+\.\d+\.\d+[^/]*\/.*$/.exec(path.toLowerCase())?.[0];
  return tail?.replace(/^(.*\.ref\/\d+)[^/]*/, "$1");
}
