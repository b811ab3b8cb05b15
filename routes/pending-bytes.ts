/** Bounds the bodies that the main thread holds for one tenant, so that many large requests at once cannot exhaust its memory. */

import { type Readable, Transform } from "node:stream";
import type { WebSocket } from "@fastify/websocket";
import type { FastifyReply, FastifyRequest } from "fastify";
import { type Limits, overLimit } from "../engine/limits";
import type { Refusal } from "../engine/refusal";

/** Of a message that is still arriving, this much is not counted, so that small ones never cost a client its socket. */
const UNCOUNTED_BYTES = 128 * 1024;

export class PendingBytes {
  private readonly byTenant = new Map<string, number>();

  constructor(private readonly limits: Limits) {}

  take(tenant: string, bytes: number): void {
    const total = (this.byTenant.get(tenant) ?? 0) + bytes;
    if (total > this.limits.maxPendingBytes) {
      throw overLimit(this.limits, "maxPendingBytes", "Too many large requests are under way", "rate-limited");
    }
    this.byTenant.set(tenant, total);
  }

  release(tenant: string, bytes: number): void {
    this.byTenant.set(tenant, (this.byTenant.get(tenant) ?? 0) - bytes);
  }

  /** Counts a request's body until the request has ended: at once if its length is known, or else as it arrives. */
  meter({ caller: { tenant }, headers }: FastifyRequest, reply: FastifyReply, body: Readable): Readable {
    let taken = 0;
    const take = (bytes: number) => {
      if (reply.raw.closed) return;
      this.take(tenant, bytes);
      taken += bytes;
    };
    reply.raw.once("close", () => this.release(tenant, taken));
    if (headers["transfer-encoding"] === undefined) {
      take(Math.min(Number(headers["content-length"] ?? 0), this.limits.maxRequestBytes));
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
  meterSocket({ caller: { tenant }, raw }: FastifyRequest, socket: WebSocket, refuse: (refusal: Refusal) => void): void {
    let [arrived, taken] = [0, 0];
    const count = ({ length }: Buffer) => {
      if ((arrived += length) <= UNCOUNTED_BYTES) return;
      try {
        this.take(tenant, length);
        taken += length;
      } catch (error) {
        refuse(error as Refusal);
        // While it waited for the client to close too, the rest would still be read.
        socket.terminate();
      }
    };
    const reset = () => {
      this.release(tenant, taken);
      arrived = taken = 0;
    };
    raw.socket.prependListener("data", count);
    socket.on("message", reset).once("close", reset);
  }
}
