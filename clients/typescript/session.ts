/**
 * The documents of a workspace, kept in step with the service. What is typed stays here until the service has stored it, so
 * a lost connection loses no text. One change is under way at a time, and it names the version that it was made from.
 */

import type { Client } from "./client";
import { Rpc } from "./rpc";
import { merge, spliceBetween } from "./splice";
import { type Answer, type Change, type Diagnostic, DiesisError, type QueryName, type Request, unavailable } from "./wire";

const FIRST_RETRY_MS = 200;
const LAST_RETRY_MS = 5000;

/** `refused` is for what waiting cannot mend, such as a deleted workspace or a document that is too large. */
export type SessionState = "saved" | "saving" | "offline" | "refused";

export interface SessionEvents {
  /** Somebody else changed a document, added it or, with no text, removed it. */
  text(path: string, text: string | undefined): void;
  diagnostics(path: string, diagnostics: readonly Diagnostic[]): void;
  state(state: SessionState, error?: DiesisError): void;
}

export class Session {
  /** The newest version that the session has. */
  version = 0;
  readonly texts: ReadonlyMap<string, string>;
  readonly diagnostics = new Map<string, readonly Diagnostic[]>();

  private readonly typed = new Map<string, string>();
  /** The texts of `version`. */
  private stored = new Map<string, string>();
  /** The texts of a change whose answer has not come. It may have been stored all the same. */
  private unanswered: ReadonlyMap<string, string> | undefined;
  private newestVersion = 0;
  private subscribed = "";
  private rpc: Rpc | undefined;
  private syncing: Promise<void> | undefined;
  private isClosed = false;
  private readonly listeners = new Set<Partial<SessionEvents>>();

  private constructor(
    private readonly client: Client,
    readonly id: string,
    private readonly paths: readonly string[] | undefined,
  ) {
    this.texts = this.typed;
  }

  /** Loads `paths`, or else every document. It fails if the first connection does; later ones are tried until `close`. */
  static async open(client: Client, id: string, paths?: readonly string[]): Promise<Session> {
    const session = new Session(client, id, paths);
    await session.connect();
    void session.stayConnected();
    return session;
  }

  /** Returns the function that ends the listening. */
  listen(listener: Partial<SessionEvents>): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  setText(path: string, text: string): void {
    if (!this.typed.has(path)) throw new RangeError(`The session has no document '${path}'.`);
    this.typed.set(path, text);
    void this.sync();
  }

  /** Answers on the text as it is here, stored yet or not. */
  async query<Name extends QueryName>(name: Name, request: Request<Name>, signal?: AbortSignal): Promise<Answer<Name>> {
    return this.connection.call(name, { ...request, version: this.version, overlay: this.unsavedChanges() }, signal);
  }

  /** Calls a method that makes a version, such as `changes` or `apply-code-action`, after what was typed. */
  async write<T>(method: string, request: object): Promise<T> {
    await this.sync();
    return this.connection.call(method, request);
  }

  close(): void {
    this.isClosed = true;
    this.rpc?.close();
  }

  private get connection(): Rpc {
    if (!this.rpc) throw unavailable("The session is not connected to the service.");
    return this.rpc;
  }

  private async connect(): Promise<void> {
    // A refused socket does not tell why, and a request does.
    await this.pull();
    const rpc = new Rpc(await this.client.openSocket(this.id), (method, params) => this.receive(method, params));
    await rpc.opened;
    if (this.isClosed) return rpc.close();
    this.rpc = rpc;
    this.subscribed = "";
    await this.sync();
  }

  private async stayConnected(): Promise<void> {
    for (let delay = FIRST_RETRY_MS; !this.isClosed; delay = Math.min(delay * 2, LAST_RETRY_MS)) {
      if (this.rpc) {
        await this.rpc.closed;
        await this.syncing;
        this.rpc = undefined;
        delay = FIRST_RETRY_MS;
        if (!this.isClosed) this.announce("offline");
      }
      await new Promise((resolve) => setTimeout(resolve, delay));
      if (!this.isClosed) await this.connect().catch((error: unknown) => this.fail(error));
    }
  }

  private receive(method: string, params: unknown): void {
    const { version, path, diagnostics } = params as { version: number; path: string; diagnostics: Diagnostic[] };
    this.newestVersion = Math.max(this.newestVersion, version);
    if (method === "changed") return void this.sync();
    // Their ranges fit only the text that they were made for.
    void Promise.resolve(this.syncing).then(() => {
      if (version !== this.version || this.typed.get(path) !== this.stored.get(path)) return;
      this.diagnostics.set(path, diagnostics);
      for (const listener of this.listeners) listener.diagnostics?.(path, diagnostics);
    });
  }

  private sync(): Promise<void> {
    if (!this.rpc) return Promise.resolve();
    return (this.syncing ??= this.catchUp());
  }

  private async catchUp(): Promise<void> {
    try {
      // Edits that are made together, such as those of a rename, become one version.
      await Promise.resolve();
      while (!this.isClosed) {
        if (this.subscribed !== JSON.stringify([...this.typed.keys()])) await this.subscribe();
        else if (this.newestVersion > this.version) await this.pull();
        else if (this.unsavedChanges().length > 0) await this.push();
        else return this.announce("saved");
      }
    } catch (error) {
      if (this.fail(error) === "offline") this.rpc?.close();
    } finally {
      this.syncing = undefined;
    }
  }

  private async subscribe(): Promise<void> {
    const paths = [...this.typed.keys()];
    const { version } = await this.connection.call<{ version: number }>("subscribe", { paths, since: this.version });
    this.newestVersion = Math.max(this.newestVersion, version);
    this.subscribed = JSON.stringify(paths);
  }

  private async pull(): Promise<void> {
    const { version, projects } = await this.client.workspace(this.id);
    const present = new Set(projects.flatMap(({ documents }) => documents.map(({ path }) => path)));
    const paths = this.paths?.filter((path) => present.has(path)) ?? [...present];
    const fetchText = async (path: string) => [path, (await this.client.document(this.id, path, version)).text] as const;
    const theirs = new Map(await Promise.all(paths.map(fetchText)));
    for (const path of new Set([...this.typed.keys(), ...paths])) this.take(path, theirs.get(path));
    this.stored = theirs;
    this.unanswered = undefined;
    this.version = this.newestVersion = version;
  }

  private take(path: string, theirs: string | undefined): void {
    const ours = this.typed.get(path);
    const base = this.unanswered?.get(path) === theirs ? theirs : this.stored.get(path);
    const text = theirs === undefined || ours === undefined ? theirs : merge(base!, ours, theirs);
    if (text === ours) return;
    if (text === undefined) this.typed.delete(path);
    else this.typed.set(path, text);
    for (const listener of this.listeners) listener.text?.(path, text);
  }

  private async push(): Promise<void> {
    const changes = this.unsavedChanges();
    this.announce("saving");
    const sent = new Map(this.typed);
    this.unanswered = sent;
    try {
      ({ version: this.version } = await this.connection.call<{ version: number }>("changes", { baseVersion: this.version, changes }));
      this.stored = sent;
    } catch (error) {
      if (!(error instanceof DiesisError) || error.problem.code !== "stale-version") throw error;
      this.newestVersion = error.problem.version!;
    }
    this.unanswered = undefined;
  }

  private unsavedChanges(): Change[] {
    return [...this.typed].flatMap(([path, typed]): Change[] => {
      const stored = this.stored.get(path)!;
      if (typed === stored) return [];
      const { start, end, text } = spliceBetween(stored, typed);
      return [{ op: "edit", path, edits: [{ range: { start: { offset: start }, end: { offset: end } }, text }] }];
    });
  }

  private fail(cause: unknown): SessionState {
    const error = cause instanceof DiesisError ? cause : unavailable(String(cause));
    const state = error.problem.status >= 500 || error.problem.status === 429 ? "offline" : "refused";
    this.announce(state, error);
    return state;
  }

  private announce(state: SessionState, error?: DiesisError): void {
    for (const listener of this.listeners) listener.state?.(state, error);
  }
}
