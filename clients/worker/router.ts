/** The service's routes, as far as they make sense within one page. */

import "./without-eval";
import { createSnapshot } from "../../engine/snapshots/changes";
import { DEFAULT_LIMITS } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { documentIn } from "../../engine/snapshots/snapshot";
import { validate } from "../../engine/validation";
import { DefineEnvironment } from "../../openapi/environments";
import { AssemblyWithDocumentation, CreateWorkspace, ForkWorkspace, WorkspaceParameters } from "../../openapi/workspaces";
import { SOCKET, type WorkerCall, type WorkerReply } from "../typescript/worker-link";
import { callOnEnvironment, callOnSnippet, callOnWorkspace, type MethodCall, problemOf } from "./methods";
import { WorkerService } from "./service";
import { Socket } from "./socket";
import type { Thread } from "./thread";

interface RouteCall extends MethodCall {
  readonly version: number | undefined;
}

/** Answers with JSON, or with what is to become JSON. */
type Route = (call: RouteCall) => string | object | void | Promise<string | object>;

/** `:name` is all that follows the id. */
const ROUTES: Readonly<Record<string, Route>> = {
  "POST workspaces": ({ service, body }) => {
    const { id, projects } = validate(CreateWorkspace, body);
    return service.workspaces.create(id, createSnapshot(projects, DEFAULT_LIMITS));
  },
  "GET workspaces": ({ service }) => ({
    workspaces: [...service.workspaces.all].map(([id, { createdAt, versions }]) => ({ id, version: versions.at(-1)!.version, createdAt })),
  }),
  "GET workspaces/:id": ({ service, id, version }) => {
    const found = service.workspaces.read({ id }, version);
    const projects = found.snapshot.projects.map(({ paths, ...project }) => ({ ...project, documents: paths.map((path) => ({ path })) }));
    return { id, version: found.version, projects };
  },
  "DELETE workspaces/:id": ({ service, id }) => service.compiler.forget(service.workspaces.remove({ id })),
  "GET workspaces/:id/:name": ({ service, id, name, version }) => {
    if (!name.startsWith("documents/")) throw new Refusal("route-not-found", `The worker has no route GET workspaces/${id}/${name}.`);
    const found = service.workspaces.read({ id }, version);
    const path = name.slice("documents/".length);
    return { version: found.version, path, text: documentIn(found.snapshot.documents, path).text };
  },
  "POST workspaces/:id/:name": (call) => {
    if (call.name !== "fork") return callOnWorkspace(call);
    const { id, version } = validate(ForkWorkspace, call.body);
    return call.service.workspaces.create(id, call.service.workspaces.read(call, version).snapshot);
  },
  "POST snippets/:id": (call) => callOnSnippet({ ...call, name: call.id }),
  "PUT environments/:id": ({ service, id, body }) =>
    service.define(validate(WorkspaceParameters, { id }).id, validate(DefineEnvironment, body)),
  "GET environments": ({ service }) => ({ environments: [...service.environments].map(([id, { version }]) => ({ id, version })) }),
  "GET environments/:id": async ({ service, id }) => {
    const { version, environment } = service.environment(id);
    return { id, version, ...(await environment.describe(false)) };
  },
  "DELETE environments/:id": ({ service, id }) => service.removeEnvironment(id),
  "POST environments/:id/:name": callOnEnvironment,
  "POST assemblies": ({ service, body }) => {
    if (body instanceof Uint8Array) return service.addAssembly(body);
    const { image, documentation } = validate(AssemblyWithDocumentation, body);
    return service.addAssembly(
      Uint8Array.from(atob(image), (character) => character.charCodeAt(0)),
      documentation,
    );
  },
  "DELETE assemblies/:id": ({ service, id }) => {
    if (!service.references.files.delete(id)) throw new Refusal("assembly-not-found", `There is no assembly '${id}'.`);
  },
};

export class Router {
  private readonly service: WorkerService;

  constructor(thread: Thread) {
    this.service = new WorkerService(thread);
  }

  accept(call: WorkerCall, port: MessagePort): void {
    if (call.method === SOCKET) return void new Socket(this.service, decodeURIComponent(call.route.split("/")[1]), port);
    const controller = new AbortController();
    port.onmessage = () => {
      controller.abort();
      port.close();
    };
    const reply = (message: WorkerReply) => port.postMessage(message);
    this.answer(call, controller.signal).then(
      (json) => reply({ json }),
      (error: unknown) => reply({ problem: problemOf(error) }),
    );
  }

  private async answer({ method, route, body }: WorkerCall, signal: AbortSignal): Promise<string | undefined> {
    const [path, search] = route.split("?");
    const [kind, id, ...rest] = path.split("/").map(decodeURIComponent);
    const pattern = `${method.toUpperCase()} ${kind}${id === undefined ? "" : "/:id"}${rest.length > 0 ? "/:name" : ""}`;
    if (!(pattern in ROUTES)) throw new Refusal("route-not-found", `The worker has no route ${method} ${path}.`);
    const version = Number(new URLSearchParams(search).get("version")) || undefined;
    const given: unknown = typeof body === "string" ? JSON.parse(body) : body;
    const answer = await ROUTES[pattern]({ service: this.service, id, name: rest.join("/"), version, body: given, signal });
    return typeof answer === "string" ? answer : JSON.stringify(answer);
  }
}
