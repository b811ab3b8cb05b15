/** A page's end of the messages with `diesis/worker`. They carry the service's own requests and sockets. */

import { DiesisError, type Problem, unavailable } from "./wire";

/** A request for a route below `/v1/`, or a socket on one. Each comes with a port of its own. */
export interface WorkerCall {
  readonly method: string;
  readonly route: string;
  /** JSON, or the bytes of a DLL. */
  readonly body?: string | Uint8Array;
}

export type WorkerReply = { readonly json: string | undefined } | { readonly problem: Problem };

export const SOCKET = "SOCKET";

/** What a page sends on a call's port to end it, and what the worker sends to end a socket. */
export const HANG_UP = null;

export class WorkerLink {
  private fault: DiesisError | undefined;
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(private readonly worker: Worker) {
    // Only a script that did not load gives an event without a message.
    worker.addEventListener("error", ({ message }) => {
      if (message) return;
      this.fault = unavailable("The worker's script did not load. Check the address that 'new Worker' is given.");
      for (const reject of this.waiting) reject(this.fault);
    });
  }

  async send<T>(call: WorkerCall, signal?: AbortSignal): Promise<T> {
    if (this.fault) throw this.fault;
    signal?.throwIfAborted();
    const port = this.dial(call);
    let fail!: (error: Error) => void;
    const abort = () => fail(signal!.reason as Error);
    try {
      const reply = await new Promise<WorkerReply>((resolve, reject) => {
        this.waiting.add((fail = reject));
        signal?.addEventListener("abort", abort);
        port.onmessage = ({ data }: MessageEvent<WorkerReply>) => resolve(data);
      });
      if ("problem" in reply) throw new DiesisError(reply.problem);
      return (reply.json && JSON.parse(reply.json)) as T;
    } finally {
      this.waiting.delete(fail);
      signal?.removeEventListener("abort", abort);
      port.postMessage(HANG_UP);
      port.close();
    }
  }

  /** It has as much of a WebSocket as JSON-RPC needs. */
  openSocket(route: string): WebSocket {
    return new PortSocket(this.dial({ method: SOCKET, route })) as EventTarget as WebSocket;
  }

  private dial(call: WorkerCall): MessagePort {
    const { port1, port2 } = new MessageChannel();
    this.worker.postMessage(call, [port2]);
    return port1;
  }
}

const [OPEN, CLOSED] = [1, 3];

class PortSocket extends EventTarget {
  readonly OPEN = OPEN;
  readyState = OPEN;

  constructor(private readonly port: MessagePort) {
    super();
    port.onmessage = ({ data }: MessageEvent<string | null>) =>
      data === HANG_UP ? this.close() : this.dispatchEvent(new MessageEvent("message", { data }));
    setTimeout(() => this.dispatchEvent(new Event("open")));
  }

  send(frame: string): void {
    this.port.postMessage(frame);
  }

  close(): void {
    if (this.readyState === CLOSED) return;
    this.readyState = CLOSED;
    this.port.postMessage(HANG_UP);
    this.port.close();
    this.dispatchEvent(new Event("close"));
  }
}
