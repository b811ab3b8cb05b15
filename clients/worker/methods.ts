/** The methods of a workspace, an environment and a snippet, by the schemas that the service has for them. */

import type { ZodType } from "zod";
import { SCRIPT_PATH } from "../../engine/environment";
import { Refusal } from "../../engine/refusal";
import { validate } from "../../engine/validation";
import { aimedAtScript, scriptRequestOf } from "../../openapi/environments";
import { QUERIES } from "../../openapi/queries";
import { aimedAt, type Query, snippetRequestOf, workspaceRequestOf } from "../../openapi/query";
import { ChangeWorkspace, type Problem } from "../../openapi/workspaces";
import { APPLYING_METHODS } from "../../routes/apply";
import type { Service } from "../../workspace/service";
import { TENANT, type WorkerService } from "./service";

export interface MethodCall {
  readonly service: WorkerService;
  readonly id: string;
  readonly name: string;
  readonly body: unknown;
  readonly signal: AbortSignal;
  /** Names the socket, for a call on one. */
  readonly asker?: string;
}

function queryNamed(name: string): Query {
  const query = QUERIES.find((each) => each.name === name);
  if (query) return query;
  if (name === "build" || name === "run") throw new Refusal("sdk-missing", `'${name}' needs a .NET SDK, and so a service.`);
  throw new Refusal("route-not-found", `The worker has no method '${name}'.`);
}

/** Each schema is made when it is first needed, since a page asks few of the queries. */
function schemas<Schema extends ZodType>(make: (query: Query) => Schema): (query: Query) => Schema {
  const made = new Map<Query, Schema>();
  return (query) => made.get(query) ?? made.set(query, make(query)).get(query)!;
}

const [onWorkspace, onScript, onSnippet] = [schemas(workspaceRequestOf), schemas(scriptRequestOf), schemas(snippetRequestOf)];

export async function callOnWorkspace({ service, id, name, body, signal, asker }: MethodCall): Promise<string> {
  if (name === "changes") return JSON.stringify({ version: await service.workspaces.change({ id }, validate(ChangeWorkspace, body)) });
  const applying = APPLYING_METHODS.find((method) => method.name === name);
  // These ask no more of a service than an `Applier` has.
  if (applying)
    return applying.run(validate(applying.request, body), {
      service: service as object as Service,
      workspace: { tenant: TENANT, id },
      signal,
    });
  const { version, overlay, ...own } = validate(onWorkspace(queryNamed(name)), body);
  return service.ask(TENANT, await service.subjectOf({ id }, { version, overlay }, asker), name, own, signal);
}

export async function callOnEnvironment({ service, id, name, body, signal }: MethodCall): Promise<string> {
  const query = queryNamed(name);
  const { text, globals, prefix, suffix, mode, ...own } = validate(onScript(query), body);
  const subject = await service.scriptSubject(id, text, { globals, prefix, suffix, mode });
  return service.ask(TENANT, subject, name, aimedAtScript(SCRIPT_PATH, query, own), signal);
}

export async function callOnSnippet({ service, name, body, signal }: MethodCall): Promise<string> {
  const query = queryNamed(name);
  const { text, options, references, globals, prefix, suffix, mode, ...own } = validate(onSnippet(query), body);
  const { subject, path } = service.snippetSubject({ text, options, references, globals, prefix, suffix, mode });
  return service.ask(TENANT, subject, name, aimedAt(path, query, own), signal);
}

export function problemOf(error: unknown): Problem {
  if (!(error instanceof Refusal)) console.error(error);
  const { code, status, message, facts } =
    error instanceof Refusal
      ? error
      : new Refusal("internal-error", "Diesis failed on this request, which is a bug. The console says where.");
  return { type: "about:blank", title: code, status, code, detail: message, ...facts };
}
