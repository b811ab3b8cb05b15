/** Where the sources that generators made stand among a project's documents. Only a build writes there. */

import type { Change } from "../snapshots/changes";
import { Refusal } from "../refusal";
import type { ProjectState } from "../snapshots/snapshot";

const GENERATED = ".generated/";

export const isGeneratedPath = (path: string): boolean => path.startsWith(GENERATED);

export { isRazorPath } from "../../src/generators/razor/syntax/parse";

/** A project's name as one segment of a path. */
export function folderNameOf(projectName: string): string {
  return projectName.replace(/[^\p{L}\p{N} ().+-]|^\.|[. ]$/gu, (character) => `_${character.codePointAt(0)!.toString(16)}_`);
}

export function generatedFolderOf({ name }: Pick<ProjectState, "name">): string {
  return `${GENERATED}${folderNameOf(name)}/`;
}

/** Below a project's folder here, what an import found in `obj`. */
export const LOCAL_OUTPUT = "obj/";

export const isLocalOutputPath = (path: string): boolean =>
  isGeneratedPath(path) && path.startsWith(LOCAL_OUTPUT, path.indexOf("/", GENERATED.length) + 1);

/** The document that records a build. It lists the generators that ran: all, or only the SDK's. For `local` output, it says what is amiss with that. */
export function recordPathOf(project: Pick<ProjectState, "name">, which: "all" | "sdk" | "local"): string {
  return `${generatedFolderOf(project)}${which}-generators.txt`;
}

export function hasBeenGenerated(project: ProjectState, documents: ReadonlyMap<string, unknown>, which: "all" | "sdk" = "sdk"): boolean {
  return documents.has(recordPathOf(project, "all")) || documents.has(recordPathOf(project, which));
}

/** They may be removed, and a project that is put again may bring them along. */
export function demandWritable(changes: readonly Change[]): void {
  for (const change of changes) {
    const paths = change.op === "rename" ? [change.path, change.to] : change.op === "edit" || change.op === "put" ? [change.path] : [];
    const path = paths.find(isGeneratedPath);
    if (path) throw new Refusal("read-only", `'${path}' belongs to a source generator. Change what it is made from, and build again.`);
  }
}
