/** The messages between the main thread and a worker. */

import type { Limits } from "./limits";
import type { RefusalCode } from "./refusal";
import type { DocumentDifference, ProjectState } from "./snapshot";

export interface AssemblyFile {
  /** Equal keys mean equal content, and the right to share what was read from it. */
  readonly key: string;
  readonly bytes: Uint8Array;
  /** Its XML documentation, in UTF-8. */
  readonly documentation: Uint8Array | undefined;
  /** For a file of this machine: where its XML documentation may be. */
  readonly documentationPath?: string;
  /** In place of the bytes: the catalogue of a shared framework, for all of whose assemblies this file stands. */
  readonly catalogue?: string;
}

export interface FileReference {
  readonly file: AssemblyFile;
  readonly aliases?: readonly string[];
}

export interface ResolvedProject extends ProjectState {
  readonly assemblies: readonly FileReference[];
  /** Why answers may be incomplete: a sentence for each reference that could not be loaded. */
  readonly gaps: readonly string[];
  /** Whether a name that is not found may be one of what the gaps are about. */
  readonly lacksNames: boolean;
  /** The one among the gaps that says that the built-in class library stands in for an earlier one. */
  readonly standIn?: string;
  /** In place of the built-in one. */
  readonly classLibrary?: readonly AssemblyFile[];
  /** The packages that bring source generators. */
  readonly generators?: readonly string[];
}

/** What the operator has set up for the compiler. */
export interface CompilerSettings {
  /** The folder of the framework catalogue. */
  readonly catalogue: string;
  /** Where a .NET installation may be, whose XML files give the framework's documentation. */
  readonly dotnetRoots: readonly string[];
  /** Folders of packages, where a reference pack may give it instead. */
  readonly packageFolders?: readonly string[];
  /** The absolute paths of the operator's modules of rules. */
  readonly rules?: readonly string[];
}

export interface WorkerData extends CompilerSettings {
  /** One shared cell. The main thread stops a task by storing its id here. */
  readonly interrupt: Int32Array;
  readonly limits: Limits;
  /** Whether it is to leave the cores to other workers when they are short. */
  readonly isBackground: boolean;
}

/** A worker knows nothing of versions or overlays: each task says how its workspace differs from the task before. */
export interface Task extends DocumentDifference {
  readonly type: "task";
  readonly id: number;
  /** Undefined when nothing is to be kept afterwards. */
  readonly workspace: string | undefined;
  /** Undefined when they are as before. */
  readonly projects: readonly ResolvedProject[] | undefined;
  readonly query: string;
  readonly request: object;
  readonly version: number;
}

export type Command = Task | { readonly type: "forget"; readonly workspace: string };

/** The task that checks an uploaded DLL, `{bytes}`, and answers `{name}`. */
export const INSPECT_ASSEMBLY = "$inspect-assembly";

/** The task that tells whether `{project}` is a program of top-level statements, and answers `{found}`. */
export const HAS_TOP_LEVEL_STATEMENTS = "$has-top-level-statements";

export type Outcome =
  | { readonly type: "answered"; readonly json: string }
  | { readonly type: "refused"; readonly code: RefusalCode; readonly detail: string; readonly facts: Readonly<Record<string, unknown>> }
  | { readonly type: "interrupted" }
  | { readonly type: "failed"; readonly error: unknown };

export type Report = Outcome | { readonly type: "ready" };
