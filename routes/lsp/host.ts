/** What an LSP session needs from its surroundings, which differ between a socket and a local editor. */

import type { Change } from "../../engine/snapshots/changes";
import type { Hosting } from "../../engine/environment";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import type { Problem } from "../../openapi/workspaces";
import type { Head } from "../../workspace/head";
import type { ImportOptions, ImportProblem } from "../../workspace/import/report";
import type { Service, Subject } from "../../workspace/service";
import type { WorkspaceName } from "../../workspace/workspaces";

/** What the files on a shared disk need from the editor. */
export interface LocalEditor {
  progress(sentence: string): void;
  warn(sentence: string): void;
  /** All that is wrong with the projects now. */
  report(problems: readonly ImportProblem[]): void;
  /** Has the editor watch all below a folder, and answers with the way to stop. Undefined if it cannot. */
  watch(folder: string, isOwn: boolean): Promise<(() => void) | undefined>;
}

export interface LocalFiles {
  /** The editor's folders. It counts for `pathOf` at once, and for the workspace after `load`. */
  setFolders(folders: readonly string[]): void;
  /** Reads the folders into the workspace, and keeps it up to date. */
  load(editor: LocalEditor, options: ImportOptions): Promise<void>;
  /** Also loads the project that a document lies in, if the folders have not brought that. */
  include(path: string): Promise<void>;
  /** The editor has seen a file or a folder change. */
  touch(file: string): void;
  /** Undefined for a file that no path reaches. */
  pathOf(file: string): string | undefined;
  /** As the editor spells it. It need not exist. */
  fileOf(path: string): string;
  has(path: string): boolean;
  /** The change that finds a project for a document that none holds. */
  place(snapshot: Snapshot, path: string): Change;
  /** Writes a text where the editor can open it, and answers with that file. */
  expose(name: string, text: string): string;
}

export interface LspHost {
  readonly service: Service;
  readonly head: Head;
  /** Only for a stored workspace, which has a history. */
  readonly workspace?: WorkspaceName;
  readonly isReadOnly: boolean;
  /** Only when the editor and the service share a disk. */
  readonly local?: LocalFiles;
  /** Only on an environment, where each open document is a script: what requests about these texts, by path, run on. */
  readonly withScripts?: (texts: ReadonlyMap<string, string>, hosting: Hosting) => Promise<Subject>;
  /** Runs a request, if the caller may still make one. */
  admit<T>(work: () => Promise<T>): Promise<T>;
  /** Accounts for text that the session holds; negative when it lets go. Throws when that is too much. */
  hold(chars: number): void;
  problemOf(error: unknown): Problem;
  /** Ends a session that cannot go on. */
  fail(error: unknown): void;
  exit(code: number): void;
}
