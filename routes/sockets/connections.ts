/** What every WebSocket needs, whichever protocol it speaks: limits, a heartbeat, expiry, and a clean end at shutdown. */

import type { WebSocket } from "@fastify/websocket";
import { type Limits, overLimit } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import type { Caller, Gate } from "../access";
import { Budget } from "../limits/budget";

const HEARTBEAT_MS = 30_000;
const CLOSE_GOING_AWAY = 1001;

/** At a shutdown, a client has this long to read what is left and to close too. */
const FAREWELL_MS = 1000;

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
    const { socket, caller, limits } = this;
    const { unreadBytes } = this.gate;
    if (socket.readyState !== socket.OPEN) return;
    const backlog = socket.bufferedAmount;
    if (backlog > limits.maxSocketBacklogBytes)
      return this.refuse(overLimit(limits, "maxSocketBacklogBytes", "Too many messages are unread"));
    const bytes = Buffer.byteLength(message);
    try {
      unreadBytes.takeMessage(caller, bytes, backlog);
    } catch (refusal) {
      return this.refuse(refusal as Refusal);
    }
    socket.send(message, () => unreadBytes.release(caller, bytes));
  }

  /** Every incoming request goes through here: it is counted and checked, and a shutdown waits for it. */
  async serve<T>(respond: () => Promise<T>): Promise<T> {
    if (this.isDraining) throw new Refusal("unavailable", "The server is shutting down. Connect again.");
    if (this.work.size >= this.limits.maxPendingQueries) {
      throw overLimit(this.limits, "maxPendingQueries", "Too many requests are waiting", "rate-limited");
    }
    const end = this.gate.begin(this.caller);
    const response = this.gate.admit(this.caller).then(respond);
    this.work.add(response);
    try {
      return await response;
    } finally {
      this.work.delete(response);
      end();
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
    setTimeout(() => this.socket.terminate(), FAREWELL_MS).unref();
  }

  private beat(): void {
    if (!this.isAlive) return this.socket.terminate();
    this.isAlive = false;
    this.socket.ping();
    void this.isEntitled();
  }
}

export class Connections {
  private readonly open = new Set<Connection>();
  private readonly sockets: Budget;

  constructor(
    private readonly gate: Gate,
    private readonly limits: Limits,
  ) {
    this.sockets = new Budget(limits, "maxSockets", "Too many sockets are open");
  }

  get all(): Connection[] {
    return [...this.open];
  }

  /** Call this before the upgrade, while the refusal can still be an HTTP answer. */
  demandRoom(caller: Caller): void {
    const refusal = this.sockets.refusalOf(caller, 1);
    if (refusal) throw refusal;
  }

  accept(socket: WebSocket, caller: Caller): Connection {
    const connection = new Connection(socket, caller, this.gate, this.limits);
    this.open.add(connection);
    this.sockets.add(caller, 1);
    socket.once("close", () => {
      this.open.delete(connection);
      this.sockets.release(caller, 1);
    });
    return connection;
  }
}
