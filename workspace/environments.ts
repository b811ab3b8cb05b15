/** The stored environments. Each is a workspace that no workspace route can name. */

import { type Change, createSnapshot } from "../engine/snapshots/changes";
import { type Definition, Environment, type Hosting, projectsOf } from "../engine/environment";
import { Refusal } from "../engine/refusal";
import type { Snapshot } from "../engine/snapshots/snapshot";
import type { Diagnostic } from "../openapi/queries/diagnostics";
import type { Service, Subject } from "./service";
import { ENVIRONMENT_PREFIX, type Version, type WorkspaceRow } from "./store/history";
import type { WorkspaceName } from "./workspaces";

export const storedName = (name: WorkspaceName): WorkspaceName => ({ ...name, id: ENVIRONMENT_PREFIX + name.id });

export class Environments {
  private readonly opened = new WeakMap<Snapshot, Environment>();

  constructor(private readonly service: Service) {}

  /** Each replacement advances its version. One with errors is stored all the same. */
  async define(name: WorkspaceName, definition: Definition): Promise<{ version: number; diagnostics: readonly Diagnostic[] }> {
    const { workspaces, limits } = this.service;
    const { tenant, id } = storedName(name);
    const projects = projectsOf(definition);
    const snapshot = createSnapshot(projects, limits);
    const diagnostics = await this.environmentOf(tenant, snapshot).diagnostics();
    const version = await workspaces.create(tenant, id, snapshot).then(
      (created) => created.version,
      (error: unknown) => {
        if (!(error instanceof Refusal && error.code === "already-exists")) throw error;
        return workspaces.change({ tenant, id }, { changes: projects.map((project): Change => ({ op: "putProject", project })) });
      },
    );
    const head = await this.read(name);
    if (head.version === version) this.opened.set(head.snapshot, this.environmentOf(tenant, head.snapshot, diagnostics));
    return { version, diagnostics };
  }

  find(name: WorkspaceName): Promise<WorkspaceRow | undefined> {
    return this.service.workspaces.find(storedName(name));
  }

  async list(tenant: string, after: string, count: number): Promise<{ id: string; version: number }[]> {
    const rows = await this.service.workspaces.list(tenant, ENVIRONMENT_PREFIX + after, count);
    return rows.map(({ id, version }) => ({ id: id.slice(ENVIRONMENT_PREFIX.length), version }));
  }

  /** Answers with the uid that it had. */
  remove(name: WorkspaceName): Promise<string> {
    return this.service.workspaces.remove(storedName(name)).catch(explain(name));
  }

  read(name: WorkspaceName): Promise<Version> {
    return this.service.workspaces.read(storedName(name)).catch(explain(name));
  }

  async describe(name: WorkspaceName, isForBrowser: boolean) {
    const head = await this.read(name);
    return { id: name.id, version: head.version, ...(await this.open(name, head).describe(isForBrowser)) };
  }

  /** What queries on users' texts run on. The texts are given by path. */
  async withTexts(name: WorkspaceName, texts: ReadonlyMap<string, string>, hosting: Hosting, isForBrowser: boolean): Promise<Subject> {
    const head = await this.read(name);
    const { snapshot, key } = await this.open(name, head).withTexts(texts, hosting, isForBrowser, this.service.limits);
    return { ...head, snapshot, view: { key, newest: head } };
  }

  private open({ tenant }: WorkspaceName, { snapshot }: Version): Environment {
    if (!this.opened.has(snapshot)) this.opened.set(snapshot, this.environmentOf(tenant, snapshot));
    return this.opened.get(snapshot)!;
  }

  private environmentOf(tenant: string, stored: Snapshot, known?: readonly Diagnostic[]): Environment {
    const check = async (snapshot: Snapshot) => {
      const answer = await this.service.ask(tenant, { version: 0, snapshot }, "diagnostics", {});
      return (JSON.parse(answer) as { diagnostics: Diagnostic[] }).diagnostics;
    };
    return new Environment(stored, check, known);
  }
}

function explain({ id, uid }: WorkspaceName): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof Refusal && error.code === "workspace-not-found")) throw error;
    if (uid !== undefined) throw new Refusal("environment-not-found", `The environment '${id}' was deleted.`);
    throw new Refusal("environment-not-found", `There is no environment '${id}'. Define it with PUT /v1/environments/${id}.`);
  };
}
