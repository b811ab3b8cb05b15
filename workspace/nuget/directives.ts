/** The packages that source asks for itself: `#r "nuget: Name, 1.0"` in a script, `#:package Name@1.0` in a file-based app. */

import { isCSharpPath, parseOptionsFor } from "../../src/semantics/project-input";
import type { SourceText } from "../../src/text/source-text";
import type { ProjectState, Snapshot } from "../../engine/snapshots/snapshot";
import { Assets } from "./package";
import type { PackageRequest } from "./restore";

const DIRECTIVE = /^\uFEFF?[ \t]*#[ \t]*(?:r[ \t]+"nuget:[ \t]*([\w.-]+)[ \t]*(?:[,/]([^"\r\n]*))?"|:package[ \t]+([\w.-]+)(?:@(\S+))?)/gim;

const pathsByProject = new WeakMap<ProjectState, readonly string[]>();
const requestsByText = new WeakMap<SourceText, readonly PackageRequest[]>();

/** A package that the project refers to anyway is left out. Without a version, the latest is meant. */
export function packageDirectivesOf(project: ProjectState, { documents }: Snapshot): PackageRequest[] {
  const isReferenced = (id: string) =>
    project.references.some((each) => "package" in each && each.package.toLowerCase() === id.toLowerCase());
  return pathsWithDirectives(project)
    .flatMap((path) => requestsIn(documents.get(path)!))
    .filter(({ id }) => !isReferenced(id));
}

function pathsWithDirectives(project: ProjectState): readonly string[] {
  let paths = pathsByProject.get(project);
  if (!paths) {
    const isApp = project.options.features?.includes("FileBasedProgram") === true && !project.options.build;
    paths = project.paths.filter((path) => isCSharpPath(path) && (isApp || parseOptionsFor(path, project.options).kind === "script"));
    pathsByProject.set(project, paths);
  }
  return paths;
}

function requestsIn(source: SourceText): readonly PackageRequest[] {
  let requests = requestsByText.get(source);
  if (!requests) {
    requests = [...source.text.matchAll(DIRECTIVE)].map((match) => {
      const [id, version = "*"] = match.slice(1).flatMap((part: string | undefined) => part?.trim() || []);
      return { id, version, assets: Assets.All };
    });
    requestsByText.set(source, requests);
  }
  return requests;
}
