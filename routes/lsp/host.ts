/** What an LSP session needs from its surroundings, which differ between a socket and a local editor. */

import type { Hosting } from "../../engine/environment";
import type { Problem } from "../../openapi/workspaces";
import type { Service, Subject } from "../../workspace/service";
import type { WorkspaceName } from "../../workspace/workspaces";

export interface Reporter {
  progress(sentence: string): void;
  warn(sentence: string): void;
}

export interface LocalFiles {
  /** Reads the client's root into the workspace, and keeps it up to date. */
  open(folder: string, reporter: Reporter): Promise<void>;
  /** Whether a document of the workspace is a file below the root. */
  has(path: string): boolean;
  /** Writes a text where the editor can open it, and answers with that file. */
  expose(name: string, text: string): string;
}

export interface LspHost {
  readonly service: Service;
  readonly workspace: WorkspaceName;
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
