/**
 * The documents of a workspace, kept in step with the service. What is typed stays here until the service has stored it, so
 * a lost connection loses no text. One change is under way at a time, and it names the version that it was made from.
 */

import { mergeTexts } from "../../engine/snapshots/merge";
import type { Client } from "./client";
import { type Draft, Drafts, type DraftStorage, randomId, type Unanswered } from "./drafts";
import { EditorSession } from "./editor-session";
import { Rpc } from "./rpc";
import { spliceBetween } from "./splice";
import {
  type Answer,
  type Change,
  codeOf,
  type Diagnostic,
  type DiesisError,
  type Mode,
  type QueryName,
  type Request,
  unavailable,
  type WorkspaceOutline,
} from "./wire";

const FIRST_RETRY_MS = 200;
const LAST_RETRY_MS = 5000;

/** A service that says nothing for so long counts as away. The wait doubles each time, for a large text on a slow line. */
const FIRST_PATIENCE_MS = 5000;

export interface SessionOptions {
  /** Where text that is not yet stored outlasts the page: `localStorage` by default, and nowhere with `null`. */
  readonly storage?: DraftStorage | null;
}

type Projects = WorkspaceOutline["projects"];

export class Session extends EditorSession {
  /** The newest version that the session has. */
  version = 0;
  projects: Projects = [];

  /** The texts of `version`. A document that is only in `typed` is still to be added. */
  private stored = new Map<string, string>();
  /** The project of each document that there has been. */
  private readonly homes = new Map<string, string | undefined>();
  private unanswered: Unanswered | undefined;
  private newestVersion = 0;
  /** Which documents each version after `version` has edited. One that did more is left out. */
  private readonly editedIn = new Map<number, readonly string[]>();
  /** Whether `stored` is that of `version`, and not what a draft or an earlier connection left. */
  private isInStep = false;
  private subscribed = "";
  private rpc: Rpc | undefined;
  private syncing: Promise<void> | undefined;
  private patience = FIRST_PATIENCE_MS;
  private isClosed = false;
  private readonly drafts: Drafts;
  private readonly leave = (): void => this.drafts.keep(this.draft, true);

  private constructor(
    private readonly client: Client,
    readonly id: string,
    private readonly paths: readonly string[] | undefined,
    { storage }: SessionOptions,
  ) {
    super();
    // A worker's workspace ends with the page.
    const usual = () => (client.root !== undefined && typeof window === "object" ? localStorage : undefined);
    this.drafts = new Drafts(
      () => (storage === undefined ? usual() : (storage ?? undefined)),
      `${client.root}${id} ${paths?.join() ?? ""}`,
    );
    if (typeof window === "object") addEventListener("pagehide", this.leave);
  }

  /** Loads `paths`, or else every document. It fails if the first connection does; later ones are tried until `close`. */
  static async open(client: Client, id: string, paths?: readonly string[], options: SessionOptions = {}): Promise<Session> {
    const session = new Session(client, id, paths, options);
    await session.connect().catch((error: unknown) => {
      session.close();
      throw error;
    });
    void session.stayConnected();
    return session;
  }

  /** Starts while the service is away, from a copy that the page has kept of an earlier session's `projects` and `texts`. */
  static resume(
    client: Client,
    id: string,
    copy: { projects: Projects; texts: ReadonlyMap<string, string> },
    options: SessionOptions = {},
  ): Session {
    const session = new Session(client, id, undefined, options);
    session.setProjects(copy.projects);
    session.stored = new Map(copy.texts);
    for (const [path, text] of copy.texts) session.typed.set(path, text);
    session.adoptDraft();
    session.announce("offline");
    void session.stayConnected();
    return session;
  }

  modeOf(path: string): Mode {
    const options = this.projects.find(({ name }) => name === this.homes.get(path))?.options;
    return ((/\.csx$/i.test(path) || options?.kind === "script") && options?.mode) || "script";
  }

  async query<Name extends QueryName>(name: Name, request: Request<Name>, signal?: AbortSignal): Promise<Answer<Name>> {
    if (!this.isInStep) await this.syncing;
    return this.connection.call(name, { ...request, version: this.version, overlay: this.unsavedChanges() }, signal);
  }

  async write<T>(method: string, request: object): Promise<T> {
    await this.sync();
    const answer = await this.connection.call<T & { version?: number }>(method, request);
    this.newestVersion = Math.max(this.newestVersion, answer?.version ?? 0);
    await this.sync();
    return answer;
  }

  close(): void {
    this.isClosed = true;
    this.leave();
    if (typeof window === "object") removeEventListener("pagehide", this.leave);
    this.rpc?.close();
  }

  protected afterTyping(): void {
    this.keepDraft();
    void this.sync();
  }

  private get connection(): Rpc {
    if (!this.rpc) throw unavailable("The session is not connected to the service.");
    return this.rpc;
  }

  private async connect(): Promise<void> {
    this.isInStep = false;
    this.editedIn.clear();
    // A refused socket does not tell why, and a request does.
    await this.pull();
    const socket = await this.patiently(this.client.openSocket(this.id));
    const rpc = new Rpc(socket, (method, params) => this.receive(method, params));
    await this.patiently(rpc.opened).catch((error: unknown) => {
      rpc.close();
      throw error;
    });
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
      this.keepDraft();
      if (!this.isClosed) await this.connect().catch((error: unknown) => this.fail(error));
    }
  }

  private receive(method: string, params: unknown): void {
    const { version, path, diagnostics, changes } = params as {
      version: number;
      path: string;
      diagnostics: Diagnostic[];
      changes: Change[];
    };
    this.newestVersion = Math.max(this.newestVersion, version);
    if (method === "changed") {
      if (changes.every((change) => change.op === "edit"))
        this.editedIn.set(
          version,
          changes.map((change) => change.path),
        );
      return void this.sync();
    }
    // Their ranges fit only the text that they were made for.
    void Promise.resolve(this.syncing).then(() => {
      if (version !== this.version || !this.typed.has(path) || this.typed.get(path) !== this.stored.get(path)) return;
      this.diagnostics.set(path, diagnostics);
      this.emit("diagnostics", path, diagnostics);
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
        if (!this.isInStep || this.newestVersion > this.version) await this.pull();
        else if (this.subscribed !== JSON.stringify([...this.stored.keys()])) await this.subscribe();
        else if (this.unsavedChanges().length > 0) await this.push();
        else if (!this.adoptDraft()) break;
      }
      this.patience = FIRST_PATIENCE_MS;
      if (!this.isClosed) this.announce("saved");
    } catch (error) {
      // A new connection has a new token or key.
      if (codeOf(this.fail(error)) === "unauthorized" || this.state === "offline") this.rpc?.close();
    } finally {
      this.syncing = undefined;
    }
  }

  private async subscribe(): Promise<void> {
    const paths = [...this.stored.keys()];
    const { version } = await this.patiently(this.connection.call<{ version: number }>("subscribe", { paths, since: this.version }));
    this.newestVersion = Math.max(this.newestVersion, version);
    this.subscribed = JSON.stringify(paths);
  }

  private async pull(): Promise<void> {
    if (this.unanswered) await this.settle(this.unanswered);
    const { version, projects } = await this.patiently(this.client.workspace(this.id));
    const present = new Set(projects.flatMap(({ documents }) => documents.map(({ path }) => path)));
    const paths = this.paths?.filter((path) => present.has(path)) ?? [...present];
    const edits = Array.from({ length: this.isInStep ? version - this.version : 0 }, (_, index) =>
      this.editedIn.get(this.version + 1 + index),
    );
    const isAsStored = (path: string) =>
      this.isInStep && this.stored.has(path) && edits.every((edited) => edited?.includes(path) === false);
    const textOf = async (path: string) =>
      isAsStored(path) ? this.stored.get(path)! : (await this.client.document(this.id, path, version)).text;
    const texts = await this.patiently(Promise.all(paths.map(textOf)));
    const theirs = new Map(paths.map((path, index) => [path, texts[index]]));

    const [bases, before] = [this.stored, new Map(this.typed)];
    this.setProjects(projects);
    this.stored = theirs;
    this.version = version;
    this.newestVersion = this.isInStep ? Math.max(this.newestVersion, version) : version;
    this.isInStep = true;
    for (const known of this.editedIn.keys()) if (known <= version) this.editedIn.delete(known);
    const conflicts = this.merge(bases, theirs);
    this.keepDraft();
    this.tellChangesFrom(before);
    for (const [path, found] of conflicts) this.emit("conflict", path, found);
  }

  /** Unsent text follows a document that was renamed, and brings back one that was deleted. */
  private merge(bases: ReadonlyMap<string, string>, theirs: ReadonlyMap<string, string>) {
    const added = [...theirs.keys()].filter((path) => !this.typed.has(path));
    const unsent = [...this.typed].filter(([path, text]) => text !== bases.get(path));
    this.typed.clear();
    for (const [path, text] of theirs) this.typed.set(path, text);
    return unsent.flatMap(([from, ours]) => {
      const base = bases.get(from) ?? "";
      const path = theirs.has(from) ? from : (added.find((each) => this.typed.get(each) === bases.get(from)) ?? from);
      const { text, conflicts } = mergeTexts(base, ours, theirs.get(path) ?? base);
      this.typed.set(path, text);
      return conflicts.length > 0 ? [[path, conflicts] as const] : [];
    });
  }

  private tellChangesFrom(before: ReadonlyMap<string, string>): void {
    for (const path of new Set([...this.typed.keys(), ...before.keys()])) {
      if (!this.typed.has(path)) this.diagnostics.delete(path);
      if (this.typed.get(path) !== before.get(path)) this.emit("text", path, this.typed.get(path));
    }
  }

  private setProjects(projects: Projects): void {
    this.projects = projects;
    for (const { name, documents } of projects.toReversed()) for (const { path } of documents) this.homes.set(path, name);
  }

  private async push(): Promise<void> {
    const request = { baseVersion: this.version, changes: this.unsavedChanges(), idempotencyKey: randomId() };
    const texts = [...this.typed].filter(([path, text]) => text !== this.stored.get(path));
    this.unanswered = { request, texts };
    this.keepDraft();
    this.announce("saving");
    const version = await this.outcomeOf(this.unanswered, this.connection.call("changes", request));
    if (version === undefined) return;
    this.version = version;
    // A document that was brought back is not in `projects` yet.
    if (request.changes.some(({ op }) => op === "put")) this.isInStep = false;
  }

  /** Finds out whether a change was stored, by sending it again: without that, its text would be merged with itself. */
  private async settle(unanswered: Unanswered): Promise<void> {
    const { request, texts } = unanswered;
    this.isInStep = false;
    // A workspace that was made anew may have the same version with other texts, which the edits do not fit.
    const hasBase = async ([path]: readonly [string, string]) =>
      !this.stored.has(path) || (await this.client.document(this.id, path, request.baseVersion)).text === this.stored.get(path);
    const fits = await this.patiently(Promise.all(texts.map(hasBase))).catch((error: DiesisError) => {
      if (!["version-not-found", "document-not-found", "version-expired"].includes(codeOf(error)!)) throw error;
      return [codeOf(error) === "version-expired"];
    });
    if (fits.every(Boolean)) await this.outcomeOf(unanswered, this.client.change(this.id, request));
    else this.unanswered = undefined;
  }

  /** The version that a change made. Undefined when another came first. */
  private async outcomeOf({ texts }: Unanswered, answer: Promise<{ version: number }>): Promise<number | undefined> {
    try {
      const { version } = await this.patiently(answer);
      for (const [path, text] of texts) this.stored.set(path, text);
      this.unanswered = undefined;
      return version;
    } catch (error) {
      const { code, status, version = 0 } = (error as DiesisError).problem;
      // These three say nothing about an earlier try.
      if (status < 500 && ![401, 404, 429].includes(status)) this.unanswered = undefined;
      if (code !== "stale-version") throw error;
      if (version <= this.version) this.isInStep = false;
      this.newestVersion = Math.max(this.newestVersion, version);
      return undefined;
    } finally {
      this.keepDraft();
    }
  }

  private unsavedChanges(): Change[] {
    return [...this.typed].flatMap(([path, typed]): Change[] => {
      const stored = this.stored.get(path);
      if (typed === stored) return [];
      const home = this.projects.find(({ name }) => name === this.homes.get(path)) ?? this.projects.at(0);
      if (stored === undefined) return [{ op: "put", path, text: typed, project: home?.name }];
      const { start, end, text } = spliceBetween(stored, typed);
      return [{ op: "edit", path, edits: [{ range: { start: { offset: start }, end: { offset: end } }, text }] }];
    });
  }

  private get draft(): Draft | undefined {
    const isUnderWay = (path: string) => this.unanswered?.texts.some(([each]) => each === path);
    const documents = [...this.typed]
      .filter(([path, text]) => text !== this.stored.get(path) || isUnderWay(path))
      .map(([path, text]) => ({ path, project: this.homes.get(path), base: this.stored.get(path), text }));
    return documents.length > 0 ? { documents, unanswered: this.unanswered } : undefined;
  }

  private keepDraft(): void {
    if (!this.isClosed) this.drafts.keep(this.draft);
  }

  /** Goes back to where an earlier session stopped. The next pull merges that with all that has happened since. */
  private adoptDraft(): boolean {
    const draft = this.drafts.adopt();
    if (!draft) return false;
    const before = new Map(this.typed);
    for (const { path, project, base, text } of draft.documents) {
      this.homes.set(path, project);
      this.typed.set(path, text);
      if (base === undefined) this.stored.delete(path);
      else this.stored.set(path, base);
    }
    this.unanswered = draft.unanswered;
    this.isInStep = false;
    this.tellChangesFrom(before);
    return true;
  }

  private async patiently<T>(work: Promise<T>): Promise<T> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        this.patience *= 2;
        reject(unavailable("The service does not answer."));
      }, this.patience);
    });
    // A worker may take its time to load, and does not go away.
    return (this.client.root === undefined ? work : Promise.race([work, silence])).finally(() => clearTimeout(timer));
  }
}
