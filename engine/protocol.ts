/** The messages between the main thread and a worker. */

import type { Limits } from "./limits";
import type { RefusalCode } from "./refusal";
import type { DocumentDifference, ProjectState } from "./snapshots/snapshot";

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
  /** The ids of the packages that could not be had. */
  readonly absentPackages?: readonly string[];
  /** The names of the assemblies of packages that stand in for another version. */
  readonly standInAssemblies?: readonly string[];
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
  /** Shared cells. The main thread stops a task by storing its id in one: at the id, modulo their number. */
  readonly interrupt: Int32Array;
  /** One shared cell, which counts the commands that the main thread has sent. */
  readonly sentCommands: Int32Array;
  readonly limits: Limits;
  /** Whether it is to leave the cores to other workers when they are short. */
  readonly isBackground: boolean;
  /** How much of its heap may stay in use between tasks. */
  readonly heapBudgetBytes: number;
}

export interface Difference extends DocumentDifference {
  /** Undefined when they are as before. */
  readonly projects: readonly ResolvedProject[] | undefined;
}

/**
 * A state beside a workspace's newest: an earlier version, an overlay, an editor's buffers or an environment's script.
 * Each task gives the whole difference from the newest state, as that is after the task's own difference.
 */
export interface View extends DocumentDifference {
  /** Stays the same for one asker, within the workspace. */
  readonly key: string;
  /** Its own; or those of the newest state; or the same as in the last task with this key. */
  readonly projects: readonly ResolvedProject[] | "newest" | "unchanged";
}

/** Its difference leads from the newest state that the worker has of the workspace to the newest state there is. */
export interface Task extends Difference {
  readonly type: "task";
  readonly id: number;
  /** Nothing that was made from one tenant's source is shared with another. */
  readonly tenant: string;
  /** Undefined when nothing is to be kept afterwards. */
  readonly workspace: string | undefined;
  /** For a workspace that is new to the worker: another of the tenant, from whose newest state the difference leads. */
  readonly like?: string;
  /** What the query is about, if not the newest state. */
  readonly view?: View;
  readonly query: string;
  readonly request: object;
  readonly version: number;
}

/** Brings a state that nobody has asked about yet, so that the worker can start on it while it has no task. It gets no answer. */
export interface Preparation extends Difference, Pick<Task, "tenant" | "like"> {
  readonly type: "prepare";
  readonly workspace: string;
  /** Whether to check the documents that it brings, and not only to parse them. */
  readonly checks: boolean;
}

export type Command =
  | Task
  | Preparation
  /** A workspace with all its views, or one view. */
  | { readonly type: "forget"; readonly workspace: string; readonly view?: string }
  /** A part of the next task's `written`. One large message would hold up the main thread. */
  | { readonly type: "texts"; readonly written: DocumentDifference["written"] };

/** The task that checks an uploaded DLL, `{bytes}`, and answers `{name}`. */
export const INSPECT_ASSEMBLY = "$inspect-assembly";

/** The task that tells whether `{project}` is a program of top-level statements, and answers `{found}`. */
export const HAS_TOP_LEVEL_STATEMENTS = "$has-top-level-statements";

/** The task that answers `{project}` with its `ProjectIndex`. */
export const INDEX_PROJECT = "$index-project";

/** The task that answers a `ComparisonRequest` with `{result}`. */
export const COMPARE_TEXTS = "$compare-texts";

export type TaskOutcome =
  | { readonly type: "answered"; readonly json: string }
  | { readonly type: "refused"; readonly code: RefusalCode; readonly detail: string; readonly facts: Readonly<Record<string, unknown>> }
  | { readonly type: "interrupted" }
  | { readonly type: "failed"; readonly error: unknown };

/** `aliveBytes` comes with an outcome when the heap is over its budget. */
export type Report = (TaskOutcome & { readonly aliveBytes?: number }) | { readonly type: "ready" };
