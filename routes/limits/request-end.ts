/** Tells when a request holds nothing any more. */

import type { Socket } from "node:net";
import type { FastifyReply } from "fastify";

const waitingBySocket = new WeakMap<Socket, Set<() => void>>();

/** Once its answer is out, or its connection is gone. A pipelined request that waits for its turn gets no event of its own then. */
export function onRequestEnd({ raw, request }: FastifyReply, listener: () => void): void {
  const { socket } = request.raw;
  if (raw.closed || socket.destroyed) return listener();
  const waiting = waitingOn(socket);
  const end = () => {
    if (waiting.delete(end)) listener();
  };
  waiting.add(end);
  raw.once("close", end);
}

function waitingOn(socket: Socket): Set<() => void> {
  const known = waitingBySocket.get(socket);
  if (known) return known;
  const waiting = new Set<() => void>();
  waitingBySocket.set(socket, waiting);
  socket.once("close", () => waiting.forEach((end) => end()));
  return waiting;
}
