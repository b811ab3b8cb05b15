/** What an editor's binding works on: the documents of a workspace, or one text in an environment. */

import type { MergeConflict } from "../../engine/snapshots/merge";
import { type Answer, type Diagnostic, DiesisError, type Mode, type QueryName, type Request, unavailable } from "./wire";

export type { MergeConflict };

/** `refused` is for what waiting cannot mend, such as a deleted workspace or a document that is too large. */
export type SessionState = "saved" | "saving" | "offline" | "refused";

export interface SessionEvents {
  /** Somebody else changed a document, added it or, with no text, removed it. */
  text(path: string, text: string | undefined): void;
  /** `setText` was called, as it is for each key in an editor. */
  typed(path: string, text: string): void;
  /** Somebody else changed the same words. The text now has both versions, between git's markers. */
  conflict(path: string, conflicts: readonly MergeConflict[]): void;
  diagnostics(path: string, diagnostics: readonly Diagnostic[]): void;
  state(state: SessionState, error?: DiesisError): void;
}

export abstract class EditorSession {
  abstract readonly id: string;
  readonly diagnostics = new Map<string, readonly Diagnostic[]>();
  state: SessionState = "saved";
  protected readonly typed = new Map<string, string>();
  private readonly listeners = new Set<Partial<SessionEvents>>();

  /** The documents as they are here, by path. */
  get texts(): ReadonlyMap<string, string> {
    return this.typed;
  }

  /** Returns the function that ends the listening. */
  listen(listener: Partial<SessionEvents>): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  setText(path: string, text: string): void {
    if (!this.typed.has(path)) throw new RangeError(`The session has no document '${path}'.`);
    this.typed.set(path, text);
    this.afterTyping();
    this.emit("typed", path, text);
  }

  abstract modeOf(path: string): Mode;

  /** Answers on the text as it is here, stored yet or not. */
  abstract query<Name extends QueryName>(name: Name, request: Request<Name>, signal?: AbortSignal): Promise<Answer<Name>>;

  /** Calls a method that makes a version, such as `changes` or `apply-code-action`, after what was typed. */
  abstract write<T>(method: string, request: object): Promise<T>;

  abstract close(): void;

  protected abstract afterTyping(): void;

  protected emit<Name extends keyof SessionEvents>(name: Name, ...args: Parameters<SessionEvents[Name]>): void {
    for (const listener of this.listeners) (listener[name] as ((...given: typeof args) => void) | undefined)?.(...args);
  }

  protected announce(state: SessionState, error?: DiesisError): void {
    this.emit("state", (this.state = state), error);
  }

  protected fail(cause: unknown): DiesisError {
    const error = cause instanceof DiesisError ? cause : unavailable(String(cause));
    this.announce(error.problem.status >= 500 || error.problem.status === 429 ? "offline" : "refused", error);
    return error;
  }
}
