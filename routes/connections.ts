/** What every WebSocket needs, whichever protocol it speaks: limits, a heartbeat, expiry, and a clean end at shutdown. */

import type { WebSocket } from "@fastify/websocket";
import { type Limits, overLimit } from "../engine/limits";
import { Refusal } from "../engine/refusal";
import type { Caller, Gate } from "./access";

const HEARTBEAT_MS = 30_000;
const CLOSE_GOING_AWAY = 1001;

/** A refusal closes a socket with this plus its HTTP status: 4401, 4404, 4429. */
const CLOSE_REFUSED = 4000;
const LONGEST_CLOSE_REASON = 123;

export class Connection {
  /** Fires when the socket has closed. */
  readonly closed: AbortSignal;
  private readonly work = new Set<Promise<unknown>>();
  private isAlive = true;
  private isDraining = false;

  constructor(
    readonly socket: WebSocket,
    readonly caller: Caller,
    private readonly gate: Gate,
    private readonly limits: Limits,
  ) {
    const controller = new AbortController();
    this.closed = controller.signal;
    const heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS);
    const expiry = caller.exp === undefined ? undefined : setTimeout(() => void this.isEntitled(), caller.exp * 1000 - Date.now() + 10);
    socket.on("pong", () => (this.isAlive = true));
    socket.once("close", () => {
      clearInterval(heartbeat);
      clearTimeout(expiry);
      controller.abort();
    });
  }

  /** A client that does not read is cut off, and can resume from its version. */
  send(message: string): void {
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (this.socket.bufferedAmount <= this.limits.maxSocketBacklogBytes) return this.socket.send(message);
    this.refuse(overLimit(this.limits, "maxSocketBacklogBytes", "Too many messages are unread"));
  }

  /** Every incoming request goes through here: it is counted and checked, and a shutdown waits for it. */
  async serve<T>(respond: () => Promise<T>): Promise<T> {
    if (this.isDraining) throw new Refusal("unavailable", "The server is shutting down. Connect again.");
    if (this.work.size >= this.limits.maxPendingQueries) {
      throw overLimit(this.limits, "maxPendingQueries", "Too many requests are waiting", "rate-limited");
    }
    const response = this.gate.admit(this.caller).then(respond);
    this.work.add(response);
    try {
      return await response;
    } finally {
      this.work.delete(response);
    }
  }

  /** Closes the socket if its key was revoked or its token has expired. Ask before pushing anything. */
  isEntitled(): Promise<boolean> {
    return this.gate.demandEntitled(this.caller).then(
      () => true,
      (error: unknown) => {
        if (error instanceof Refusal && error.code === "unauthorized") this.refuse(error);
        return false;
      },
    );
  }

  refuse({ status, code, message }: Refusal): void {
    const reason = `${code}: ${message}`;
    this.socket.close(CLOSE_REFUSED + status, Buffer.byteLength(reason) <= LONGEST_CLOSE_REASON ? reason : code);
  }

  async drain(): Promise<void> {
    this.isDraining = true;
    await Promise.allSettled(this.work);
    // The responses to that work are sent a few ticks after it ends.
    await new Promise(setImmediate);
    this.socket.close(CLOSE_GOING_AWAY, "The server is shutting down.");
  }

  private beat(): void {
    if (!this.isAlive) return this.socket.terminate();
    this.isAlive = false;
    this.socket.ping();
    void this.isEntitled();
  }
}

export class Connections {
  private readonly byTenant = new Map<string, Set<Connection>>();

  constructor(
    private readonly gate: Gate,
    private readonly limits: Limits,
  ) {}

  get all(): Connection[] {
    return [...this.byTenant.values()].flatMap((connections) => [...connections]);
  }

  /** Call this before the upgrade, while the refusal can still be an HTTP answer. */
  demandRoom({ tenant }: Caller): void {
    if ((this.byTenant.get(tenant)?.size ?? 0) < this.limits.maxSockets) return;
    throw overLimit(this.limits, "maxSockets", "Too many sockets are open", "rate-limited");
  }

  accept(socket: WebSocket, caller: Caller): Connection {
    const connection = new Connection(socket, caller, this.gate, this.limits);
    const open = this.byTenant.get(caller.tenant) ?? new Set();
    this.byTenant.set(caller.tenant, open.add(connection));
    socket.once("close", () => open.delete(connection));
    return connection;
  }
}
