/** What a benchmark asks of a language service, whatever protocol it speaks. */

import type { Diagnostic, Position, Project } from "../../conformance/wire";

/** One user's view of one project. */
export interface Editor {
  /** Resolves once the next question would see the edit. */
  replace(path: string, start: number, end: number, text: string): Promise<void>;
  labelsAt(path: string, offset: number): Promise<string[]>;
  /** Of one file, or of the whole project. */
  errors(path?: string): Promise<Pick<Diagnostic, "code" | "path">[]>;
  countReferences(path: string, position: Position): Promise<number>;
  close(): Promise<void>;
}

export interface Host {
  /** Does what a user would have done beforehand, and gives the step that is timed. */
  prepare(project: Project): Promise<() => Promise<Editor>>;
  residentMegabytes(): number;
  stop(): Promise<void>;
}

export interface Contender {
  readonly name: string;
  /** For one that needs a process for each user: how many are measured. Memory for more is multiplied from that. */
  readonly mostUsers?: number;
  /** Starts no process before the first project is opened. */
  createHost(): Host;
}
