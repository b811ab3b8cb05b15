/** The REST API, typed. */

import {
  type Answer,
  type Change,
  type ChangeRequest,
  DiesisError,
  type Problem,
  type Project,
  type QueryName,
  type Request,
  unavailable,
  type WorkspaceOutline,
} from "./wire";

export interface ClientOptions {
  /** Where the service is, such as `http://localhost:7420`. */
  readonly url: string;
  /** An API key. Keep it out of pages that others load: give those a `token`. */
  readonly key?: string;
  /** A token for one workspace. A function is asked again before each request, so it can renew one. */
  readonly token?: string | (() => Promise<string>);
  /** For Node 20, which has none of its own: that of the `ws` package. */
  readonly WebSocket?: typeof WebSocket;
}

interface Versioned {
  readonly version: number;
}

type Snippet = { readonly text: string } & Pick<Project, "options" | "references">;

export class Client {
  private readonly root: string;

  constructor(private readonly options: ClientOptions) {
    this.root = `${options.url.replace(/\/+$/, "")}/v1/`;
  }

  createWorkspace(projects: readonly Project[], id?: string): Promise<Versioned & { readonly id: string }> {
    return this.send("POST", "workspaces", { id, projects });
  }

  workspace(id: string): Promise<WorkspaceOutline> {
    return this.send("GET", routeOf(id));
  }

  deleteWorkspace(id: string): Promise<void> {
    return this.send("DELETE", routeOf(id));
  }

  document(id: string, path: string, version?: number): Promise<Versioned & { readonly text: string }> {
    return this.send("GET", routeOf(id, "documents", ...path.split("/")) + (version ? `?version=${version}` : ""));
  }

  change(id: string, request: ChangeRequest): Promise<Versioned> {
    return this.send("POST", routeOf(id, "changes"), request);
  }

  query<Name extends QueryName>(
    id: string,
    name: Name,
    request: Request<Name> & { version?: number; overlay?: Change[] },
    signal?: AbortSignal,
  ): Promise<Answer<Name>> {
    return this.send("POST", routeOf(id, name), request, signal);
  }

  snippet<Name extends QueryName>(
    name: Name,
    request: Omit<Request<Name>, "path" | "project"> & Snippet,
    signal?: AbortSignal,
  ): Promise<Answer<Name>> {
    return this.send("POST", `snippets/${name}`, request, signal);
  }

  /** Any route below `/v1/`. Bytes, such as those of a DLL for `assemblies`, go as they are; another body goes as JSON. */
  async send<T>(method: string, route: string, body?: object, signal?: AbortSignal): Promise<T> {
    const secret = this.options.key ?? (await this.givenToken());
    const isBytes = body instanceof Uint8Array;
    const headers = new Headers(secret ? { authorization: `Bearer ${secret}` } : {});
    if (body) headers.set("content-type", isBytes ? "application/octet-stream" : "application/json");
    const payload = isBytes ? (body as Uint8Array<ArrayBuffer>) : body && JSON.stringify(body);
    const response = await fetch(this.root + route, { method, headers, body: payload, signal }).catch((error: unknown) => {
      throw signal?.aborted ? error : unavailable(`The service at ${this.options.url} does not answer.`);
    });
    if (response.ok) return (response.status === 204 ? undefined : await response.json()) as T;
    if (response.headers.get("content-type")?.includes("problem+json")) throw new DiesisError((await response.json()) as Problem);
    throw unavailable(`${this.options.url} answered with status ${response.status}, and not as Diesis does.`);
  }

  /** A socket takes no key, so a client that has one asks for a token first. */
  async openSocket(id: string): Promise<WebSocket> {
    const Socket = this.options.WebSocket ?? globalThis.WebSocket;
    if (!Socket) throw new TypeError("There is no WebSocket here. Pass that of the 'ws' package as the client's WebSocket option.");
    const token = this.options.key
      ? (await this.send<{ token: string }>("POST", "tokens", { workspace: id })).token
      : await this.givenToken();
    return new Socket(this.root.replace(/^http/, "ws") + routeOf(id, "socket") + (token ? `?token=${encodeURIComponent(token)}` : ""));
  }

  private async givenToken(): Promise<string | undefined> {
    const { token } = this.options;
    return typeof token === "function" ? token() : token;
  }
}

const routeOf = (...segments: string[]): string => `workspaces/${segments.map(encodeURIComponent).join("/")}`;
