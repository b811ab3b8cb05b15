/** The REST API, typed. It talks to a service, or to `diesis/worker` in the same way. */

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
  type Assembly,
  type DefinedEnvironment,
  type EnvironmentDefinition,
  type EnvironmentOutline,
  type Hosting,
  type RunAnswer,
  type RunRequest,
} from "./wire";
import { WorkerLink } from "./worker-link";

export interface ClientOptions {
  /** Where the service is, such as `http://localhost:7420`. */
  readonly url?: string;
  /** In place of `url`: a Web Worker that runs `diesis/worker`. */
  readonly worker?: Worker;
  /** An API key. Keep it out of pages that others load: give those a `token`. A function is asked before each request. */
  readonly key?: string | (() => string | undefined);
  /** A token for one workspace or environment. A function is asked again before each request, so it can renew one. */
  readonly token?: string | (() => Promise<string>);
  /** For Node 20, which has none of its own: that of the `ws` package. */
  readonly WebSocket?: typeof WebSocket;
}

interface Versioned {
  readonly version: number;
}

type TokenRequest = ({ workspace: string } | { environment: string }) & { readOnly?: boolean; expiresInSeconds?: number };

type OnText<Name extends QueryName> = Omit<Request<Name>, "path" | "project"> & Hosting & { readonly text: string };

export class Client {
  /** Of the routes. Undefined for a worker. */
  readonly root: string | undefined;
  private readonly link: WorkerLink | undefined;

  constructor(private readonly options: ClientOptions) {
    const { url, worker } = options;
    if ((url === undefined) === (worker === undefined)) throw new TypeError("Give the client either a 'url' or a 'worker'.");
    this.root = url === undefined ? undefined : `${url.replace(/\/+$/, "")}/v1/`;
    this.link = worker && new WorkerLink(worker);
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
    request: OnText<Name> & Pick<Project, "options" | "references">,
    signal?: AbortSignal,
  ): Promise<Answer<Name>> {
    return this.send("POST", `snippets/${name}`, request, signal);
  }

  /** Its id goes into a reference: `{assembly: id}`. `documentation` is the text of its XML file. */
  uploadAssembly(image: Uint8Array, documentation?: string): Promise<Assembly> {
    const base64 = () => btoa(Array.from(image, (byte) => String.fromCharCode(byte)).join(""));
    return this.send("POST", "assemblies", documentation === undefined ? image : { image: base64(), documentation });
  }

  defineEnvironment(id: string, definition: EnvironmentDefinition): Promise<DefinedEnvironment> {
    return this.send("PUT", environmentRouteOf(id), definition);
  }

  environment(id: string): Promise<EnvironmentOutline> {
    return this.send("GET", environmentRouteOf(id));
  }

  deleteEnvironment(id: string): Promise<void> {
    return this.send("DELETE", environmentRouteOf(id));
  }

  /** A query on a text in an environment. */
  script<Name extends QueryName>(id: string, name: Name, request: OnText<Name>, signal?: AbortSignal): Promise<Answer<Name>> {
    return this.send("POST", `${environmentRouteOf(id)}/${name}`, request, signal);
  }

  runScript(id: string, request: RunRequest & Omit<Hosting, "globals"> & { text: string }, signal?: AbortSignal): Promise<RunAnswer> {
    return this.send("POST", `${environmentRouteOf(id)}/run`, request, signal);
  }

  /** What a back end hands to a page in place of its key. */
  createToken(request: TokenRequest): Promise<{ readonly token: string; readonly expiresAt: string }> {
    return this.send("POST", "tokens", request);
  }

  /** Any route below `/v1/`. Bytes, such as those of a DLL for `assemblies`, go as they are; another body goes as JSON. */
  async send<T>(method: string, route: string, body?: object, signal?: AbortSignal): Promise<T> {
    const isBytes = body instanceof Uint8Array;
    const payload = isBytes ? (body as Uint8Array<ArrayBuffer>) : body && JSON.stringify(body);
    if (this.link) return this.link.send({ method, route, body: payload }, signal);
    const secret = this.key ?? (await this.givenToken());
    if (secret && /[^ -~]/.test(secret)) throw new DiesisError(NOT_A_KEY);
    const headers = new Headers(secret ? { authorization: `Bearer ${secret}` } : {});
    if (body) headers.set("content-type", isBytes ? "application/octet-stream" : "application/json");
    const response = await fetch(this.root! + route, { method, headers, body: payload, signal }).catch((error: unknown) => {
      throw signal?.aborted ? error : unavailable(`The service at ${this.options.url} does not answer.`);
    });
    if (response.ok) return (response.status === 204 ? undefined : await response.json()) as T;
    if (response.headers.get("content-type")?.includes("problem+json")) throw new DiesisError((await response.json()) as Problem);
    throw unavailable(`${this.options.url} answered with status ${response.status}, and not as Diesis does.`);
  }

  /** A socket takes no key, so a client that has one asks for a token first. */
  async openSocket(id: string): Promise<WebSocket> {
    if (this.link) return this.link.openSocket(routeOf(id, "socket"));
    const Socket = this.options.WebSocket ?? globalThis.WebSocket;
    if (!Socket) throw new TypeError("There is no WebSocket here. Pass that of the 'ws' package as the client's WebSocket option.");
    const token = this.key ? (await this.createToken({ workspace: id })).token : await this.givenToken();
    return new Socket(this.root!.replace(/^http/, "ws") + routeOf(id, "socket") + (token ? `?token=${encodeURIComponent(token)}` : ""));
  }

  private get key(): string | undefined {
    const { key } = this.options;
    return typeof key === "function" ? key() : key;
  }

  private async givenToken(): Promise<string | undefined> {
    const { token } = this.options;
    return typeof token === "function" ? token() : token;
  }
}

const routeOf = (...segments: string[]): string => `workspaces/${segments.map(encodeURIComponent).join("/")}`;
const environmentRouteOf = (id: string): string => `environments/${encodeURIComponent(id)}`;

const NOT_A_KEY: Problem = {
  type: "about:blank",
  title: "Unauthorized",
  status: 401,
  code: "unauthorized",
  detail: "The key or token has a character that none has, such as a curly quote.",
};
