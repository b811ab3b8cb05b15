/** The JSON-RPC 2.0 socket of a workspace: its methods, cancellation and subscriptions. */

import { randomUUID } from "node:crypto";
import type { FastifyBaseLogger } from "fastify";
import * as z from "zod";
import { type Problem, Subscribe } from "../../openapi/workspaces";
import { Refusal } from "../../engine/refusal";
import type { WorkspaceName } from "../../workspace/workspaces";
import { demandWriter } from "../access";
import type { Connection } from "./connections";
import { SCRIPT_METHODS } from "../environments";
import { type Call, METHODS, type WorkspaceMethod } from "../methods";
import { demandExactId, validate } from "../../engine/validation";
import { problemOf } from "../problems";
import type { RouteContext, RouteGroup } from "../route-group";
import { addWorkspaceSocket } from "./socket-route";
import { Subscription } from "./subscription";

const Id = z.union([z.string().max(200), z.number().min(-Number.MAX_SAFE_INTEGER).max(Number.MAX_SAFE_INTEGER)]);
const Message = z.strictObject({
  jsonrpc: z.literal("2.0"),
  id: Id.nullish(),
  method: z.string().max(200),
  params: z.unknown().optional(),
});
const Cancel = z.strictObject({ id: Id });

type Id = z.infer<typeof Id>;
type Message = z.infer<typeof Message>;

const INVALID_MESSAGE = -32600;

/** JSON-RPC's own codes, and LSP's for a cancellation. Any other error has its HTTP status as its code. */
const ERROR_CODES: Record<string, number> = {
  "malformed-json": -32700,
  "route-not-found": -32601,
  "invalid-request": -32602,
  "internal-error": -32603,
  cancelled: -32800,
};

const METHODS_BY_NAME = new Map(METHODS.map((method) => [method.name, method]));

const SCRIPT_METHODS_BY_NAME = new Map<string, WorkspaceMethod>(SCRIPT_METHODS.map((method) => [method.name, method]));

export const jsonRpcRoutes: RouteGroup = (app, context) => {
  addWorkspaceSocket(app, context, {
    name: "socket",
    summary: "JSON-RPC 2.0",
    description:
      "The methods are `changes` and the queries, with the bodies that they have over REST; `$/cancelRequest {id}` cancels. " +
      "After `subscribe {paths, since?}` the server sends `changed {version, changes}` and `diagnostics {version, path, diagnostics}`, " +
      "whoever made the change, until `unsubscribe`. An error's `data` is a problem document.",
    open: (connection, workspace, log) => new Session(context, connection, workspace, log, METHODS_BY_NAME).listen(),
  });
  addWorkspaceSocket(app, context, {
    isForScripts: true,
    name: "socket",
    summary: "JSON-RPC 2.0, for scripts",
    description: "The methods are the queries and `run`, with the bodies that they have over REST; `$/cancelRequest {id}` cancels.",
    open: (connection, environment, log) => new Session(context, connection, environment, log, SCRIPT_METHODS_BY_NAME).listen(),
  });
};

class Session {
  private readonly view = `socket:${randomUUID()}`;
  private readonly pending = new Map<Id, AbortController>();
  private earlierFrames: Promise<void> = Promise.resolve();
  private subscription: Subscription | undefined;
  /** Messages take effect in the order in which they came: each waits here for the writes before it. */
  private earlierWrites: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: RouteContext,
    private readonly connection: Connection,
    private readonly workspace: WorkspaceName,
    private readonly log: FastifyBaseLogger,
    private readonly methods: ReadonlyMap<string, WorkspaceMethod>,
  ) {
    connection.closed.addEventListener("abort", () => {
      for (const request of this.pending.values()) request.abort();
      this.subscription?.stop();
      context.service.pool.forgetView(this.view);
    });
  }

  listen(): void {
    this.connection.socket.on("message", (data) => void this.receive(data as Buffer));
  }

  private async receive(frame: Buffer): Promise<void> {
    const response = await this.respondToFrame(frame);
    if (response) this.connection.send(response);
  }

  private async respondToFrame(frame: Buffer): Promise<string | undefined> {
    const { pendingBytes } = this.context.gate;
    const { caller } = this.connection;
    const { length } = frame;
    try {
      pendingBytes.take(caller, length);
      return await this.respondToAll(frame).finally(() => pendingBytes.release(caller, length));
    } catch (error) {
      return failure(null, this.problem(error));
    }
  }

  /** A frame holds one message, or a batch. */
  private async respondToAll(frame: Buffer): Promise<string | undefined> {
    const { limits, codec } = this.context.service;
    // A large frame is parsed on another thread, and must not be overtaken meanwhile.
    const parsing = this.earlierFrames.then(() => codec.parse(frame, mayRun(frame)));
    this.earlierFrames = parsing.then(ignore, ignore);
    const parsed = await parsing;
    if (!Array.isArray(parsed) || parsed.length === 0 || parsed.length > limits.maxPendingQueries) return this.respond(parsed);
    const responses = (await Promise.all(parsed.map((message) => this.respond(message)))).filter(Boolean);
    return responses.length > 0 ? `[${responses.join(",")}]` : undefined;
  }

  /** Undefined for a notification. */
  private async respond(parsed: unknown): Promise<string | undefined> {
    const sentId: unknown = (parsed as Message | null)?.id;
    let message: Message;
    try {
      demandExactId(sentId);
      message = validate(Message, parsed);
    } catch (error) {
      return failure(Id.safeParse(sentId).data ?? null, this.problem(error), INVALID_MESSAGE);
    }
    const { id = null, method } = message;
    const controller = new AbortController();
    const began = performance.now();
    let problem: Problem | undefined;
    if (id !== null) this.pending.set(id, controller);
    try {
      const result = await this.dispatch(message, controller);
      return "id" in message ? `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":${result}}` : undefined;
    } catch (error) {
      problem = this.problem(error);
      return "id" in message ? failure(id, problem) : undefined;
    } finally {
      if (id !== null) this.pending.delete(id);
      if (this.methods.has(method)) this.context.metrics.observe(`socket ${method}`, problem?.status ?? 200, performance.now() - began);
    }
  }

  private dispatch({ method: name, params }: Message, controller: AbortController): Promise<string> {
    const { connection, workspace } = this;
    if (name === "$/cancelRequest") return this.cancel(params);
    if (name === "subscribe" && this.methods.has("changes")) return this.inOrder(true, () => this.subscribe(params));
    if (name === "unsubscribe") return this.inOrder(true, () => this.unsubscribe());
    const method = this.methods.get(name);
    return this.inOrder(method?.access === "write" && !method.isLong, () => {
      if (!method) throw new Refusal("route-not-found", `There is no method '${name}'. /docs lists them.`);
      if (method.access === "write") demandWriter(connection.caller);
      const call: Call = {
        service: this.context.service,
        workspace,
        asker: this.view,
        isToken: connection.caller.scope !== undefined,
        // Node takes long to make a signal, and a change never reads it.
        get signal() {
          return controller.signal;
        },
      };
      return method.run(validate(method.request, params), call);
    });
  }

  private inOrder(writes: boolean, run: () => Promise<string>): Promise<string> {
    const { earlierWrites } = this;
    const result = this.connection.serve(() => earlierWrites.then(run));
    if (writes) this.earlierWrites = Promise.allSettled([earlierWrites, result]).then(() => {});
    return result;
  }

  private async cancel(params: unknown): Promise<string> {
    this.pending.get(validate(Cancel, params).id)?.abort();
    return "null";
  }

  private async subscribe(params: unknown): Promise<string> {
    const { service } = this.context;
    const report = (error: unknown) => this.problem(error);
    const subscription = new Subscription(service, this.connection, this.workspace, report);
    const version = await subscription.start(validate(Subscribe, params));
    this.subscription?.stop();
    this.subscription = subscription;
    if (this.connection.closed.aborted) subscription.stop();
    return JSON.stringify({ version });
  }

  private async unsubscribe(): Promise<string> {
    this.subscription?.stop();
    return "null";
  }

  private problem(error: unknown): Problem {
    return problemOf(error, this.context.service.limits, this.log);
  }
}

/** Within a text, the last quote would have a backslash before it. */
const mayRun = (frame: Buffer): boolean => frame.includes('"run"');

function ignore(): void {}

function failure(id: Id | null, problem: Problem, code = ERROR_CODES[problem.code] ?? problem.status): string {
  return JSON.stringify({ jsonrpc: "2.0", id, error: { code, message: problem.detail, data: problem } });
}
