/** What an import is asked for, and what it answers. */

import type { Project } from "../../engine/snapshots/changes";
import type { TextTree } from "../files/text-source";

export interface ImportOptions {
  /** A solution, project, C# file or folder, relative to the root. */
  readonly entry?: string;
  /** By default that of the solution or the project, which is usually `Debug`. */
  readonly configuration?: string;
  /** Of a project with several: `all`, or the one nearest to this. The newest by default. */
  readonly framework?: string;
}

export interface ImportProblem {
  readonly path?: string;
  readonly project?: string;
  readonly message: string;
  /** Answers about the project will be marked as incomplete because of it. */
  readonly isGap: boolean;
  /** A whole project or solution could not be loaded. */
  readonly isFatal?: boolean;
}

export interface ImportedProject {
  readonly name: string;
  /** Its project file. Absent for loose files. */
  readonly path?: string;
  readonly framework: string;
  /** The frameworks that it also targets. */
  readonly otherFrameworks: string[];
  readonly documents: number;
  readonly packages: string[];
}

export interface ImportReport {
  readonly solution?: string;
  readonly projects: ImportedProject[];
  readonly problems: ImportProblem[];
}

/** A DLL of the imported tree, which the projects refer to as `{assembly: path}` until it is stored. */
export interface LooseAssembly {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly documentation: string | undefined;
}

export interface Imported {
  readonly projects: readonly Project[];
  readonly report: ImportReport;
  /** Of a zip: the files that no project holds. */
  readonly others?: TextTree;
  /** The files of the tree that were read as text. */
  readonly readPaths?: readonly string[];
}

export interface Evaluated extends Imported {
  readonly assemblies: readonly LooseAssembly[];
  /** Where restores have put the packages of a local folder. */
  readonly packageFolders: readonly string[];
  readonly readPaths: readonly string[];
}

export type Describer = (problem: ImportProblem) => string;

export function describeProblem({ path, message }: ImportProblem): string {
  return path ? `${path}: ${message}` : message;
}
