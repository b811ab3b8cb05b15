/** What the service does behind its routes, for one page and in memory. */

import { addingReference, type Change, createSnapshot } from "../../engine/snapshots/changes";
import {
  type Definition,
  Environment,
  type Hosting,
  projectsOf,
  SCRIPT_PATH,
  type Snippet,
  snippetProject,
} from "../../engine/environment";
import { versionView } from "../../engine/held-workspaces";
import { DEFAULT_LIMITS } from "../../engine/limits";
import { INSPECT_ASSEMBLY } from "../../engine/protocol";
import { Refusal } from "../../engine/refusal";
import { EMPTY_SNAPSHOT, type Snapshot } from "../../engine/snapshots/snapshot";
import type { Diagnostic } from "../../openapi/queries/diagnostics";
import type { Applier } from "../../routes/apply";
import type { PlannedEdit } from "../../workspace/checkout/project-reference";
import type { QueryRequest, Subject } from "../../workspace/service";
import { Compiler } from "./compiler";
import { References } from "./references";
import type { Thread } from "./thread";
import { Workspaces } from "./workspaces";

export const TENANT = "page";

export class WorkerService implements Applier {
  readonly compiler: Compiler;
  readonly references: References;
  readonly workspaces: Workspaces;
  readonly environments = new Map<string, { readonly version: number; readonly environment: Environment }>();

  constructor(thread: Thread) {
    this.compiler = new Compiler(thread);
    this.references = new References(this.compiler);
    this.workspaces = new Workspaces(this.references);
  }

  async subjectOf(name: { id: string }, { version, overlay }: QueryRequest, asker?: string): Promise<Subject> {
    const [newest, stored] = [this.workspaces.read(name), this.workspaces.read(name, version)];
    if (!overlay?.length)
      return stored === newest ? newest : { ...stored, view: { key: versionView(stored.version, newest.version), newest } };
    return {
      ...stored,
      snapshot: this.workspaces.changed(stored.snapshot, overlay),
      typist: asker,
      view: { key: asker ?? "overlay", newest },
    };
  }

  async ask(tenant: string, subject: Subject, query: string, request: object, signal?: AbortSignal): Promise<string> {
    const stateOf = async ({ version, snapshot }: Subject) => ({
      version,
      snapshot,
      projects: await this.references.resolve(snapshot.projects),
    });
    const view = subject.view && { key: subject.view.key, newest: await stateOf(subject.view.newest) };
    const typist = query === "completions" ? subject.typist : undefined;
    return this.compiler.run({ tenant, workspace: subject.uid, ...(await stateOf(subject)), view, typist, query, request }, signal);
  }

  changesOfPlan({ changes, addedReference: added }: PlannedEdit, snapshot: Snapshot): Change[] {
    return [...(added ? [addingReference(snapshot, added.to, added.reference)] : []), ...changes];
  }

  async addAssembly(bytes: Uint8Array, documentation?: string) {
    const inspected = await this.ask(TENANT, { version: 0, snapshot: EMPTY_SNAPSHOT }, INSPECT_ASSEMBLY, { bytes });
    return this.references.add((JSON.parse(inspected) as { name: string }).name, bytes, documentation);
  }

  snippetSubject(snippet: Snippet): { subject: Subject; path: string } {
    const project = snippetProject(snippet);
    const snapshot = createSnapshot([project], DEFAULT_LIMITS);
    this.references.demandAll(snapshot.projects);
    return { subject: { version: 0, snapshot }, path: project.documents[0].path };
  }

  async define(id: string, definition: Definition) {
    const snapshot = createSnapshot(projectsOf(definition), DEFAULT_LIMITS);
    this.references.demandAll(snapshot.projects);
    const environment = new Environment(snapshot, async (inspected) => {
      const answer = await this.ask(TENANT, { version: 0, snapshot: inspected }, "diagnostics", {});
      return (JSON.parse(answer) as { diagnostics: Diagnostic[] }).diagnostics;
    });
    const version = (this.environments.get(id)?.version ?? 0) + 1;
    this.environments.set(id, { version, environment });
    return { id, version, diagnostics: await environment.diagnostics() };
  }

  environment(id: string): { readonly version: number; readonly environment: Environment } {
    const found = this.environments.get(id);
    if (found) return found;
    throw new Refusal("environment-not-found", `There is no environment '${id}'. Define it with the client's defineEnvironment.`);
  }

  removeEnvironment(id: string): void {
    this.environment(id);
    this.environments.delete(id);
    this.compiler.forget(`environment ${id}`);
  }

  async scriptSubject(id: string, text: string, hosting: Hosting): Promise<Subject> {
    const { version, environment } = this.environment(id);
    const newest = { uid: `environment ${id}`, version, snapshot: environment.stored };
    const { snapshot, key } = await environment.withTexts(new Map([[SCRIPT_PATH, text]]), hosting, false, DEFAULT_LIMITS);
    return { ...newest, snapshot, view: { key, newest } };
  }
}
