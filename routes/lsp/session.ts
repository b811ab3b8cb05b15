/** One client's conversation: its buffers, its settings, and the frame in which each request runs. */

import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import * as lsp from "vscode-languageserver";
import * as z from "zod";
import type { Change } from "../../engine/snapshots/changes";
import type { Hosting } from "../../engine/environment";
import { Refusal } from "../../engine/refusal";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import { validate } from "../../engine/validation";
import { hostingFields } from "../../openapi/hosting";
import type { ImportProblem } from "../../workspace/import/report";
import { demandWriter } from "../access";
import { Addresses } from "./addresses";
import { Buffers } from "./buffers";
import type { LspHost } from "./host";
import { Messages } from "./messages";
import { readSettings, SECTION, type Settings } from "./settings";
import { NotADocument, View } from "./view";

/** So often a save is merged again when others write in between. */
const STORE_ATTEMPTS = 10;

const ERROR_CODES: Record<string, number> = {
  "invalid-request": lsp.ErrorCodes.InvalidParams,
  "internal-error": lsp.ErrorCodes.InternalError,
  cancelled: lsp.LSPErrorCodes.RequestCancelled,
};

/** Adds the handlers of some requests, and answers with the capabilities that announce them. */
export type Feature = (session: Session) => lsp.ServerCapabilities;

type RequestOfType<Params, Result> = { method: string; _?: [Params, Result, ...unknown[]] };

interface Events {
  /** The client has said `initialized`. Work that is given to `before` from now on sees its settings. */
  started: [];
  opened: [path: string];
  /** It also follows `opened`. */
  edited: [path: string];
  closed: [path: string];
  /** The workspace may have a new version. */
  stored: [];
  configured: [];
  /** All that is wrong with the projects on a shared disk. */
  imported: [problems: readonly ImportProblem[]];
  ended: [];
}

export class Session {
  readonly addresses: Addresses;
  readonly client: lsp.ClientCapabilities;
  readonly buffers: Buffers;
  readonly messages: Messages;
  readonly events = new EventEmitter<Events>().setMaxListeners(0);
  settings: Settings;
  /** After `shutdown`, only `exit` counts. */
  isShutDown = false;
  /** Requests wait here for the opening of the folders, and for the saves before them. */
  private settled: Promise<unknown> = Promise.resolve();
  private readonly running = new Set<AbortController>();
  private readonly viewKey = `lsp:${randomUUID()}`;
  private readonly unwatch: () => void;
  private hosting: Hosting | undefined;

  constructor(
    readonly connection: lsp.Connection,
    readonly host: LspHost,
    readonly initialization: lsp.InitializeParams,
  ) {
    const { local } = host;
    this.settings = readSettings(initialization.initializationOptions);
    this.addresses = new Addresses(initialization.rootUri ?? initialization.workspaceFolders?.[0]?.uri ?? "file:///", local);
    this.client = initialization.capabilities ?? {};
    this.buffers = new Buffers(host.service.limits, host.hold, local && ((snapshot, path) => local.place(snapshot, path)));
    this.messages = new Messages(this);
    this.unwatch = host.head.watch(() => this.events.emit("stored"));
    connection.onInitialized(() => {
      this.before(() => this.configure(undefined), "The settings are not used. ");
      this.events.emit("started");
    });
    this.listen(lsp.DidChangeConfigurationNotification.type, z.object({ settings: z.unknown().optional() }), ({ settings }) => {
      this.before(() => this.configure((settings as Record<string, unknown> | null)?.[SECTION]), "The settings are not used. ");
    });
  }

  /** Handles a request. A `Refusal` becomes its error, and `nothing` answers one about what is no document. */
  on<Params, Result>(
    type: RequestOfType<Params, Result>,
    respond: (params: Params, view: View) => Promise<Result>,
    nothing: Result | null = null,
  ): void {
    this.handle(type, (params, controller) => this.withView(controller, (view) => respond(params, view)), nothing);
  }

  /** As `on`, for a request that takes its view later. */
  handle<Params, Result>(
    type: RequestOfType<Params, Result>,
    respond: (params: Params, controller: AbortController) => Promise<Result>,
    nothing: Result | null = null,
  ): void {
    // Under this type the library refuses a request whose parameters are missing or a list.
    const byName = new lsp.RequestType<unknown, unknown, object>(type.method, lsp.ParameterStructures.byName);
    this.connection.onRequest(byName, async (params, token) => {
      if (this.isShutDown) return afterShutdown();
      const controller = new AbortController();
      if (token.isCancellationRequested) controller.abort();
      const cancellation = token.onCancellationRequested(() => controller.abort());
      try {
        return await respond((params ?? {}) as Params, controller);
      } catch (error) {
        if (error instanceof NotADocument) return nothing;
        const problem = this.host.problemOf(error);
        return new lsp.ResponseError(ERROR_CODES[problem.code] ?? lsp.LSPErrorCodes.RequestFailed, problem.detail, problem);
      } finally {
        cancellation.dispose();
      }
    });
  }

  /** Handles a notification, which has no answer that could say no. */
  listen<Params>({ method }: { method: string }, schema: z.ZodType<Params>, handle: (params: Params) => void): void {
    this.connection.onNotification(method, (params: unknown) => {
      try {
        if (!this.isShutDown) handle(validate(schema, params));
      } catch (error) {
        this.host.fail(error);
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
        // Lua sends an empty table as a list.
        this.hosting ??= validate(z.object(hostingFields), { ...(this.initialization.initializationOptions as object) });
        return work(new View(this, await host.withScripts(scripts, this.hosting), texts, controller.signal));
      }
      const head = await host.head.read();
      host.service.generators.notice(host.head, head);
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
  async store(changesFor: (snapshot: Snapshot) => Change[] | Promise<Change[]>): Promise<void> {
    const { head, isReadOnly } = this.host;
    demandWriter({ tenant: head.tenant, readOnly: isReadOnly });
    for (let attempt = 1; ; attempt++) {
      const { snapshot, version } = await head.read();
      const changes = await changesFor(snapshot);
      try {
        if (changes.length > 0) await head.change({ changes, baseVersion: version });
        return;
      } catch (error) {
        if (!(error instanceof Refusal) || error.code !== "stale-version" || attempt === STORE_ATTEMPTS) throw error;
      }
    }
  }

  /** Runs work that every later request waits for, and tells the user if it fails. */
  before(work: () => Promise<void>, consequence = ""): void {
    this.settled = this.settled.then(work).catch((error) => this.messages.error(consequence + this.host.problemOf(error).detail));
  }

  /** What is sent to a client that has gone is dropped. */
  send(sending: () => Promise<unknown>): void {
    if (!this.isShutDown) new Promise((resolve) => resolve(sending())).catch(() => {});
  }

  end(): void {
    this.unwatch();
    this.events.emit("ended");
    this.buffers.closeAll();
    this.host.service.pool.forgetView(this.viewKey);
    for (const controller of this.running) controller.abort();
  }

  /** A client may say only that something has changed, and is then asked. */
  private async configure(given: unknown): Promise<void> {
    const isAsked = given === undefined && this.client.workspace?.configuration;
    const section: unknown = isAsked ? await this.connection.workspace.getConfiguration(SECTION).catch(() => undefined) : given;
    if (section === undefined) return;
    const before = this.settings;
    this.settings = readSettings(this.initialization.initializationOptions, section);
    if (JSON.stringify(before) !== JSON.stringify(this.settings)) this.events.emit("configured");
  }
}

export const afterShutdown = () => new lsp.ResponseError<never>(lsp.ErrorCodes.InvalidRequest, "The server is shut down. Send 'exit'.");
