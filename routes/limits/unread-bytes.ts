/** Bounds the answers and socket messages that the main thread holds because their clients have not read them yet. */

import type { FastifyReply } from "fastify";
import type { Limits } from "../../engine/limits";
import type { Caller } from "../access";
import { Budget } from "./budget";
import { onRequestEnd } from "./request-end";

/** The system's buffer takes so much at once. Such an answer is never refused, so the acknowledgement of a change is not. */
const SMALL_BYTES = 64 * 1024;

export class UnreadBytes extends Budget {
  private readonly timeoutMs: number;

  constructor(limits: Limits) {
    super(limits, "maxUnreadBytes", "Too many answers are unread");
    this.timeoutMs = limits.maxUnreadMs;
  }

  /** Counts a message. `backlog` is what its connection has unread already. One message alone may have any size. */
  takeMessage(caller: Caller, bytes: number, backlog = 0): void {
    if (backlog + bytes <= SMALL_BYTES || this.isUnused(caller)) this.add(caller, bytes);
    else this.take(caller, bytes);
  }

  /** A stream holds only a chunk at a time. Whoever feeds one from memory calls `hold`. */
  meter(reply: FastifyReply, payload: unknown): void {
    if (typeof payload === "string" || Buffer.isBuffer(payload)) this.hold(reply, Buffer.byteLength(payload));
  }

  /** Counts an answer until it is out, and ends a connection that stops reading it. */
  hold(reply: FastifyReply, bytes: number): void {
    const { caller, raw, routeOptions } = reply.request;
    if (bytes <= SMALL_BYTES) return;
    if (caller) {
      // What has been done is not refused afterwards. The next such request is, if this one passes the limit.
      if (routeOptions.config.access === "write" || reply.statusCode === 201) this.add(caller, bytes);
      else this.takeMessage(caller, bytes);
      onRequestEnd(reply, () => this.release(caller, bytes));
    }
    reply.raw.setTimeout(this.timeoutMs, () => raw.socket.destroy());
  }
}
