/** One client's conversation: its buffers, its saves, and the frame in which each request runs. */

import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import * as lsp from "vscode-languageserver";
import * as z from "zod";
import type { Change } from "../../engine/changes";
import { Refusal } from "../../engine/refusal";
import type { Hosting } from "../../engine/environment";
import type { Snapshot } from "../../engine/snapshot";
import { hostingFields } from "../../openapi/hosting";
import { demandWriter } from "../access";
import { validate } from "../../engine/validation";
import { Addresses, isLoose } from "./addresses";
import { Buffers, type OpenText } from "./buffers";
import type { LspHost } from "./host";
import { baseOf, isAtOrBelow, mergedText, moving, saving } from "./saves";
import { AboutDocument, NotADocument, View } from "./view";

const Identifier = AboutDocument.shape.textDocument.extend({ version: z.number() });
const Opened = z.object({ textDocument: Identifier.extend({ text: z.string() }) });
const Changed = z.object({ textDocument: Identifier, contentChanges: z.array(z.looseObject({ text: z.string() })) });

const FileList = <Shape extends z.ZodRawShape>(shape: Shape) => z.object({ files: z.array(z.object(shape)).max(10_000) });
const Renamed = FileList({ oldUri: z.string(), newUri: z.string() });
const Deleted = FileList({ uri: z.string() });

/** So often a save is merged again when others write in between. */
const STORE_ATTEMPTS = 10;

const ERROR_CODES: Record<string, number> = {
  "invalid-request": lsp.ErrorCodes.InvalidParams,
  "internal-error": lsp.ErrorCodes.InternalError,
  cancelled: lsp.LSPErrorCodes.RequestCancelled,
};

/** Adds the handlers of some requests, and answers with the capabilities that announce them. */
export type Feature = (session: Session) => lsp.ServerCapabilities;

export class Session {
  readonly addresses: Addresses;
  readonly client: lsp.ClientCapabilities;
  readonly buffers: Buffers;
  /** `edited` and `closed` come with a path. `stored` means that the workspace may have a new version. */
  readonly events = new EventEmitter<{ edited: [string]; closed: [string]; stored: []; ended: [] }>();
  /** Requests wait here for the opening of the folder, and for the saves before them. */
  private settled: Promise<unknown> = Promise.resolve();
  private readonly running = new Set<AbortController>();
  private readonly warnings = new Set<string>();
  private readonly viewKey = `lsp:${randomUUID()}`;
  /** For each open document, the text that its changes count from. */
  private readonly bases = new Map<string, string | undefined>();
  private readonly unwatch: () => void;
  private hosting: Hosting | undefined;

  constructor(
    readonly connection: lsp.Connection,
    readonly host: LspHost,
    readonly initialization: lsp.InitializeParams,
  ) {
    const rootUri = initialization.rootUri ?? initialization.workspaceFolders?.[0]?.uri ?? (host.local ? undefined : "file:///");
    this.addresses = new Addresses(rootUri, host.local);
    this.client = initialization.capabilities;
    this.buffers = new Buffers(host.service.limits, host.hold);
    this.followDocuments();
    this.unwatch = host.service.workspaces.watch(host.workspace, () => this.events.emit("stored"));
    connection.onInitialized(() => this.before(() => this.openFolder()));
  }

  /** The part of the client's `initializationOptions` that a feature reads. */
  options<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const given: unknown = this.initialization.initializationOptions;
    // Lua sends an empty table as a list.
    return validate(schema, Array.isArray(given) ? {} : given);
  }

  /** Handles a request. A `Refusal` becomes its error, and `nothing` answers one about what is no document. */
  on<Params, Result>(
    type: { method: string; _?: [Params, Result, ...unknown[]] },
    respond: (params: Params, view: View) => Promise<Result>,
    nothing: Result | null = null,
  ): void {
    // Under this type the library refuses a request whose parameters are missing or a list.
    const byName = new lsp.RequestType<unknown, unknown, object>(type.method, lsp.ParameterStructures.byName);
    this.connection.onRequest(byName, async (params, token) => {
      const controller = new AbortController();
      if (token.isCancellationRequested) controller.abort();
      const cancellation = token.onCancellationRequested(() => controller.abort());
      try {
        return await this.withView(controller, (view) => respond((params ?? {}) as Params, view));
      } catch (error) {
        if (error instanceof NotADocument) return nothing;
        const problem = this.host.problemOf(error);
        return new lsp.ResponseError(ERROR_CODES[problem.code] ?? lsp.LSPErrorCodes.RequestFailed, problem.detail, problem);
      } finally {
        cancellation.dispose();
      }
    });
  }

  /** The buffers are taken at once, so an edit that comes later does not change the answer. */
  withView<T>(controller: AbortController, work: (view: View) => Promise<T>): Promise<T> {
    const { settled, host } = this;
    const { texts } = this.buffers;
    this.running.add(controller);
    const result = host.admit(async () => {
      await settled;
      if (host.withScripts) {
        const scripts = new Map([...texts].map(([path, { source }]) => [path, source.text]));
        this.hosting ??= this.options(z.object(hostingFields));
        return work(new View(this, await host.withScripts(scripts, this.hosting), texts, controller.signal));
      }
      const head = await host.service.workspaces.read(host.workspace);
      host.service.generators.notice(host.workspace, head);
      const subject = {
        ...head,
        snapshot: this.buffers.layOver(head.snapshot, texts),
        view: { key: this.viewKey, newest: head },
        typist: this.viewKey,
      };
      return work(new View(this, subject, texts, controller.signal));
    });
    return result.finally(() => this.running.delete(controller));
  }

  /** Makes a version from the newest, unless there is nothing to change. */
  async store(changesFor: (snapshot: Snapshot) => Change[]): Promise<void> {
    const { service, workspace, isReadOnly } = this.host;
    demandWriter({ tenant: workspace.tenant, readOnly: isReadOnly });
    for (let attempt = 1; ; attempt++) {
      const { snapshot, version } = await service.workspaces.read(workspace);
      const changes = changesFor(snapshot);
      try {
        if (changes.length > 0) await service.workspaces.change(workspace, { changes, baseVersion: version });
        return;
      } catch (error) {
        if (!(error instanceof Refusal) || error.code !== "stale-version" || attempt === STORE_ATTEMPTS) throw error;
      }
    }
  }

  warnOnce(sentence: string): void {
    if (!this.warnings.has(sentence)) this.show(lsp.MessageType.Warning, sentence);
    this.warnings.add(sentence);
  }

  end(): void {
    this.unwatch();
    this.events.emit("ended");
    this.buffers.closeAll();
    this.host.service.pool.forgetView(this.viewKey);
    for (const controller of this.running) controller.abort();
  }

  /** What is sent to a client that has gone is dropped. */
  send(sending: () => Promise<unknown>): void {
    new Promise((resolve) => resolve(sending())).catch(() => {});
  }

  show(type: lsp.MessageType, message: string): void {
    this.send(() => this.connection.sendNotification(lsp.ShowMessageNotification.type, { type, message }));
  }

  /** A notification has no answer. When one about a text fails, the client and the server disagree, and must start over. */
  private followDocuments(): void {
    const { connection, addresses, buffers, events } = this;
    const follow = <T>(schema: z.ZodType<T>, handle: (params: T) => void) => {
      return (params: unknown) => {
        try {
          handle(validate(schema, params));
        } catch (error) {
          this.host.fail(error);
        }
      };
    };
    const whenOpen = (uri: string, handle: (path: string) => void) => {
      const path = addresses.pathOf(uri);
      if (path !== undefined && buffers.texts.has(path)) handle(path);
    };
    connection.onDidOpenTextDocument(
      follow(Opened, ({ textDocument: { uri, text, version } }) => {
        const path = addresses.open(uri);
        if (path === undefined) return;
        buffers.put(path, text, version);
        if (!this.host.local) this.before(async () => void this.bases.set(path, await baseOf(this.host, path, text)));
        events.emit("edited", path);
      }),
    );
    connection.onDidChangeTextDocument(
      follow(Changed, ({ textDocument: { uri, version }, contentChanges }) =>
        whenOpen(uri, (path) => {
          buffers.change(path, contentChanges, version);
          events.emit("edited", path);
        }),
      ),
    );
    connection.onDidSaveTextDocument(follow(AboutDocument, ({ textDocument }) => whenOpen(textDocument.uri, (path) => this.save(path))));
    connection.onDidCloseTextDocument(follow(AboutDocument, ({ textDocument }) => whenOpen(textDocument.uri, (path) => this.close(path))));
    if (this.host.local) return;
    connection.onNotification(
      lsp.DidRenameFilesNotification.type,
      follow(Renamed, ({ files }) => this.move(files)),
    );
    connection.onNotification(
      lsp.DidDeleteFilesNotification.type,
      follow(Deleted, ({ files }) => this.move(files.map(({ uri }) => ({ oldUri: uri })))),
    );
  }

  private close(path: string): void {
    this.events.emit("closed", path);
    this.buffers.close(path);
    this.addresses.close(path);
    this.before(async () => void this.bases.delete(path));
  }

  /** A file that leaves the root is deleted. */
  private move(files: readonly { oldUri: string; newUri?: string }[]): void {
    for (const { oldUri, newUri } of files) {
      const [from, to] = [oldUri, newUri].map((uri) => (uri === undefined ? undefined : this.addresses.pathOf(uri)));
      if (from === undefined || from === to) continue;
      for (const path of this.buffers.texts.keys()) if (isAtOrBelow(path, from)) this.close(path);
      const changesFor = (snapshot: Snapshot) => moving(snapshot, from, to === undefined || isLoose(to) ? undefined : to);
      this.before(() => this.host.admit(() => this.store(changesFor)), `The workspace still has '${from}'. `);
    }
  }

  private save(path: string): void {
    const buffer = this.buffers.texts.get(path)!;
    const { text } = buffer.source;
    let saved = text;
    const changesFor = (snapshot: Snapshot) => {
      const stored = snapshot.documents.get(path)?.text;
      // On a shared disk it is for the project files to say where a new document belongs.
      if (stored === undefined && (isLoose(path) || this.host.local !== undefined)) return [];
      saved = this.host.local ? text : mergedText(this.bases.get(path), text, stored);
      return saving(snapshot, path, saved);
    };
    const work = async () => {
      await this.host.admit(() => this.store(changesFor));
      this.bases.set(path, text);
      if (saved !== text) this.send(() => this.showMerged(path, buffer, saved));
    };
    this.before(work, `'${path}' was not saved to the workspace. `);
  }

  /** Puts the others' changes into the editor, unless its user has typed on. */
  private async showMerged(path: string, { source, version }: OpenText, merged: string): Promise<void> {
    const { applyEdit, workspaceEdit } = this.client.workspace ?? {};
    if (!applyEdit || !workspaceEdit?.documentChanges) return;
    const edits = [{ range: { start: source.positionAt(0), end: source.positionAt(source.text.length) }, newText: merged }];
    const textDocument = { uri: this.addresses.uriOf(path, merged), version };
    const { applied } = await this.connection.workspace.applyEdit({ documentChanges: [{ textDocument, edits }] });
    if (applied && this.bases.get(path) === source.text) this.bases.set(path, merged);
  }

  private async openFolder(): Promise<void> {
    const { rootFolder } = this.addresses;
    if (!this.host.local || rootFolder === undefined) return;
    const progress = await this.connection.window.createWorkDoneProgress();
    progress.begin("Opening the projects");
    const reporter = { progress: (sentence: string) => progress.report(sentence), warn: (sentence: string) => this.warnOnce(sentence) };
    await this.host.local.open(rootFolder, reporter).finally(() => progress.done());
  }

  /** Runs work that every later request waits for, and tells the user if it fails. */
  private before(work: () => Promise<void>, consequence = ""): void {
    const report = (error: unknown) => this.show(lsp.MessageType.Error, consequence + this.host.problemOf(error).detail);
    this.settled = this.settled.then(work).catch(report);
  }
}
