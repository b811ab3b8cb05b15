/** JSON-RPC over one socket, for as long as that socket lasts. */

import { DiesisError, type Problem, unavailable } from "./wire";

interface Message {
  readonly id?: number;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly data: Problem };
}

interface Caller {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const lost = (): DiesisError => unavailable("The connection to the service was lost.");

export class Rpc {
  readonly opened: Promise<void>;
  readonly closed: Promise<void>;
  private readonly callers = new Map<number, Caller>();
  private lastId = 0;
  private noteClosed!: () => void;

  constructor(
    private readonly socket: WebSocket,
    onNotification: (method: string, params: unknown) => void,
  ) {
    this.closed = new Promise((resolve) => (this.noteClosed = resolve));
    this.opened = new Promise((resolve, reject) => {
      socket.addEventListener("open", () => resolve());
      void this.closed.then(() => reject(lost()));
    });
    for (const event of ["close", "error"]) socket.addEventListener(event, () => this.close());
    socket.addEventListener("message", ({ data }) => {
      const { id, method, params, result, error } = JSON.parse(String(data)) as Message;
      if (method) onNotification(method, params);
      else if (error) this.callers.get(id!)?.reject(new DiesisError(error.data));
      else this.callers.get(id!)?.resolve(result);
    });
  }

  async call<T>(method: string, params: object, signal?: AbortSignal): Promise<T> {
    if (this.socket.readyState !== this.socket.OPEN) throw lost();
    const id = ++this.lastId;
    const cancel = (): void => this.send({ method: "$/cancelRequest", params: { id } });
    signal?.addEventListener("abort", cancel);
    try {
      return (await new Promise((resolve, reject) => {
        this.callers.set(id, { resolve, reject });
        this.send({ id, method, params });
      })) as T;
    } finally {
      this.callers.delete(id);
      signal?.removeEventListener("abort", cancel);
    }
  }

  /** It does not wait for the other end, which may hang. */
  close(): void {
    this.noteClosed();
    for (const caller of this.callers.values()) caller.reject(lost());
    this.socket.close();
  }

  private send(message: Message): void {
    this.socket.send(JSON.stringify({ jsonrpc: "2.0", ...message }));
  }
}
