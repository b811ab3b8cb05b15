/**
 * Pushes a workspace's changes, and the diagnostics of some of its documents, to one socket. Changes are always read from
 * the store's log, so a live edit, an edit on another replica and a resume after a lost connection are all the same case.
 */

import type { Problem } from "../../openapi/workspaces";
import { Refusal } from "../../engine/refusal";
import type { Service } from "../../workspace/service";
import { documentIn } from "../../engine/snapshots/snapshot";
import type { Version } from "../../workspace/store/history";
import type { WorkspaceName } from "../../workspace/workspaces";
import type { Connection } from "./connections";

const RETRY_MS = 500;

export class Subscription {
  private uid = "";
  private paths: readonly string[] = [];
  /** The client has every change up to this version. */
  private sentVersion = 0;
  private checkedVersion = 0;
  private checking: AbortController | undefined;
  private unwatch: (() => void) | undefined;
  private isBehind = false;
  private isCatchingUp = false;

  constructor(
    private readonly service: Service,
    private readonly connection: Connection,
    private readonly workspace: WorkspaceName,
    private readonly report: (error: unknown) => Problem,
  ) {}

  /** Answers with the newest version. */
  async start({ paths, since }: { paths: readonly string[]; since?: number }): Promise<number> {
    const { workspaces } = this.service;
    const head = await workspaces.read(this.workspace);
    if (since === undefined) for (const path of paths) documentIn(head.snapshot.documents, path);
    else if (since < head.version) await workspaces.changesAfter(since, head);
    else await workspaces.read(this.workspace, since);
    this.uid = head.uid;
    this.paths = [...new Set(paths)];
    this.sentVersion = since ?? head.version;
    this.unwatch = workspaces.watch(this.workspace, () => this.wake());
    // After the response to `subscribe` has gone out.
    setImmediate(() => this.wake());
    return head.version;
  }

  stop(): void {
    this.unwatch?.();
    this.unwatch = undefined;
    this.checking?.abort();
  }

  private wake(): void {
    this.isBehind = true;
    if (!this.isCatchingUp) void this.catchUp();
  }

  private async catchUp(): Promise<void> {
    this.isCatchingUp = true;
    try {
      while (this.isBehind && this.unwatch) {
        this.isBehind = false;
        if (await this.connection.isEntitled()) await this.sendChanges();
        else this.retryLater();
      }
    } catch (error) {
      if (error instanceof Refusal && error.status < 500) this.connection.refuse(error);
      else this.retryLater(error);
    } finally {
      this.isCatchingUp = false;
    }
  }

  private retryLater(error?: unknown): void {
    if (error !== undefined) this.report(error);
    setTimeout(() => this.wake(), RETRY_MS).unref();
  }

  private async sendChanges(): Promise<void> {
    const { workspaces } = this.service;
    const head = await workspaces.read(this.workspace);
    if (head.uid !== this.uid) throw new Refusal("workspace-not-found", "The workspace was deleted.");
    while (this.sentVersion < head.version && this.unwatch) {
      for (const { version, changes } of await workspaces.changesAfter(this.sentVersion, head)) {
        this.notify("changed", `{"version":${version},"changes":${changes}}`);
        this.sentVersion = version;
      }
    }
    if (this.checkedVersion < head.version && this.unwatch) void this.sendDiagnostics(head);
  }

  /** A newer version cancels the check of an older one. */
  private async sendDiagnostics(head: Version): Promise<void> {
    this.checking?.abort();
    this.checking = new AbortController();
    this.checkedVersion = head.version;
    const { signal } = this.checking;
    for (const path of this.paths) {
      const answer = await this.diagnose(head, path, signal);
      if (signal.aborted) return;
      this.notify("diagnostics", `{"path":${JSON.stringify(path)},${answer.slice(1)}`);
    }
  }

  /** A document that is gone has no diagnostics. A check that fails has none either, but has a `problem`. */
  private async diagnose(head: Version, path: string, signal: AbortSignal): Promise<string> {
    const none = { version: head.version, diagnostics: [] };
    if (!head.snapshot.documents.has(path)) return JSON.stringify(none);
    const answer = this.service.ask(this.workspace.tenant, head, "diagnostics", { path }, signal);
    return answer.catch((error: unknown) => JSON.stringify({ ...none, problem: this.report(error) }));
  }

  private notify(method: string, params: string): void {
    if (this.unwatch) this.connection.send(`{"jsonrpc":"2.0","method":"${method}","params":${params}}`);
  }
}
