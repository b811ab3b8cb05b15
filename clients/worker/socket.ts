/** JSON-RPC for one workspace on a message port: its methods, cancellation and a subscription. */

import { validate } from "../../engine/validation";
import { Subscribe } from "../../openapi/workspaces";
import { HANG_UP } from "../typescript/worker-link";
import { callOnWorkspace, problemOf } from "./methods";
import { TENANT, type WorkerService } from "./service";
import type { Version } from "./workspaces";

/** Lets the completion of a keystroke go first. */
const CHECK_DELAY_MS = 60;

let opened = 0;

export class Socket {
  private readonly asker = `socket:${++opened}`;
  private readonly pending = new Map<unknown, AbortController>();
  private readonly closed = new AbortController();
  private checking = new AbortController();
  /** The client has every change up to `version`. */
  private subscription: { paths: readonly string[]; version: number } | undefined;

  constructor(
    private readonly service: WorkerService,
    private readonly id: string,
    private readonly port: MessagePort,
  ) {
    port.onmessage = ({ data }: MessageEvent<string | null>) => (data === HANG_UP ? this.close() : void this.receive(data));
    service.workspaces.events.addEventListener(id, () => this.catchUp(), { signal: this.closed.signal });
  }

  private close(): void {
    for (const controller of [this.closed, this.checking, ...this.pending.values()]) controller.abort();
    this.service.compiler.forgetView(this.asker);
    this.port.postMessage(HANG_UP);
    this.port.close();
  }

  private async receive(frame: string): Promise<void> {
    const { id, method, params } = JSON.parse(frame) as { id?: unknown; method: string; params?: { id?: unknown } };
    if (method === "$/cancelRequest") return this.pending.get(params?.id)?.abort();
    const controller = new AbortController();
    this.pending.set(id, controller);
    try {
      this.send(`"id":${JSON.stringify(id ?? null)},"result":${await this.respond(method, params, controller.signal)}`);
    } catch (error) {
      const data = problemOf(error);
      this.send(`"id":${JSON.stringify(id ?? null)},"error":${JSON.stringify({ code: data.status, message: data.detail, data })}`);
    } finally {
      this.pending.delete(id);
    }
  }

  private async respond(name: string, body: unknown, signal: AbortSignal): Promise<string> {
    const { service, id, asker } = this;
    if (name !== "subscribe" && name !== "unsubscribe") return callOnWorkspace({ service, id, name, body, signal, asker });
    const { paths, since } = name === "subscribe" ? validate(Subscribe, body) : {};
    this.subscription = paths && { paths, version: service.workspaces.read({ id }, since).version };
    setTimeout(() => this.catchUp());
    return JSON.stringify({ version: service.workspaces.read({ id }).version });
  }

  private catchUp(): void {
    const { subscription, service, id } = this;
    const versions = service.workspaces.all.get(id)?.versions;
    if (!versions) return this.close();
    this.checking.abort();
    if (!subscription) return;
    for (const { version, changes } of versions.filter((each) => each.version > subscription.version)) {
      this.send(`"method":"changed","params":${JSON.stringify({ version, changes })}`);
      subscription.version = version;
    }
    const { signal } = (this.checking = new AbortController());
    const head = versions.at(-1)!;
    setTimeout(() => void this.check(head, subscription.paths, signal), CHECK_DELAY_MS);
  }

  private async check(head: Version, paths: readonly string[], signal: AbortSignal): Promise<void> {
    const none = { version: head.version, diagnostics: [] };
    for (const path of paths) {
      const asked = head.snapshot.documents.has(path) ? this.service.ask(TENANT, head, "diagnostics", { path }, signal) : undefined;
      const answer =
        (await asked?.catch((error: unknown) => JSON.stringify({ ...none, problem: problemOf(error) }))) ?? JSON.stringify(none);
      if (signal.aborted) return;
      this.send(`"method":"diagnostics","params":{"path":${JSON.stringify(path)},${answer.slice(1)}`);
    }
  }

  private send(members: string): void {
    this.port.postMessage(`{"jsonrpc":"2.0",${members}}`);
  }
}
