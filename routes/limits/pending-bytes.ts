/** Bounds the bodies that the main thread holds for one tenant, so that many large requests at once cannot exhaust its memory. */

import { type Readable, Transform } from "node:stream";
import type { WebSocket } from "@fastify/websocket";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Limits } from "../../engine/limits";
import type { Refusal } from "../../engine/refusal";
import { Budget } from "./budget";
import { onRequestEnd } from "./request-end";

/** Of a message that is still arriving, this much is not counted, so that small ones never cost a client its socket. */
const UNCOUNTED_BYTES = 128 * 1024;

export class PendingBytes extends Budget {
  private readonly maxRequestBytes: number;

  constructor(limits: Limits) {
    super(limits, "maxPendingBytes", "Too many large requests are under way");
    this.maxRequestBytes = limits.maxRequestBytes;
  }

  /** Counts a request's body until the request has ended: at once if its length is known, or else as it arrives. */
  meter({ caller, headers }: FastifyRequest, reply: FastifyReply, body: Readable): Readable {
    let taken = 0;
    let hasEnded = false;
    const take = (bytes: number) => {
      if (hasEnded) return;
      this.take(caller, bytes);
      taken += bytes;
    };
    onRequestEnd(reply, () => {
      hasEnded = true;
      this.release(caller, taken);
    });
    if (headers["transfer-encoding"] === undefined) {
      take(Math.min(Number(headers["content-length"] ?? 0), this.maxRequestBytes));
      return body;
    }
    const counter = new Transform({
      transform(chunk: Buffer, _encoding, done) {
        try {
          take(chunk.length);
          done(null, chunk);
        } catch (error) {
          done(error as Error);
        }
      },
    });
    // Unlike `pipeline`, this leaves the connection open for the refusal.
    body.on("error", (error) => counter.destroy(error));
    return body.pipe(counter.on("error", () => {}));
  }

  /** Counts what has arrived of a socket's next message, which nothing else sees until it is whole. */
  meterSocket({ caller, raw }: FastifyRequest, socket: WebSocket, refuse: (refusal: Refusal) => void): void {
    let [arrived, taken] = [0, 0];
    const count = ({ length }: Buffer) => {
      if ((arrived += length) <= UNCOUNTED_BYTES) return;
      try {
        this.take(caller, length);
        taken += length;
      } catch (error) {
        refuse(error as Refusal);
        // While it waited for the client to close too, the rest would still be read.
        socket.terminate();
      }
    };
    const reset = () => {
      this.release(caller, taken);
      arrived = taken = 0;
    };
    raw.socket.prependListener("data", count);
    socket.on("message", reset).once("close", reset);
  }
}
