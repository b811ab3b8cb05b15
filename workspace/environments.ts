/**
 * An environment is stored as a workspace that no workspace route can name. It has a project for the host's declarations,
 * which a worker binds once, and one with an empty script, whose place each request's script takes.
 */

import { applyChanges, type Change, createSnapshot, type Project } from "../engine/changes";
import type { Limits } from "../engine/limits";
import { Refusal } from "../engine/refusal";
import type { Subject } from "./service";
import { ENVIRONMENT_PREFIX, type Version, type WorkspaceRow } from "./store/history";
import type { WorkspaceName, Workspaces } from "./workspaces";

export const SCRIPT_PATH = "Script.csx";

export type Definition = Partial<Omit<Project, "name">>;

const stored = (name: WorkspaceName): WorkspaceName => ({ ...name, id: ENVIRONMENT_PREFIX + name.id });

export class Environments {
  constructor(
    private readonly workspaces: Workspaces,
    private readonly limits: Limits,
  ) {}

  /** Answers with its version, which each replacement advances. */
  async define(name: WorkspaceName, definition: Definition): Promise<number> {
    const { tenant, id } = stored(name);
    const projects = projectsOf(definition);
    try {
      return (await this.workspaces.create(tenant, id, createSnapshot(projects, this.limits))).version;
    } catch (error) {
      if (!(error instanceof Refusal && error.code === "already-exists")) throw error;
      return this.workspaces.change({ tenant, id }, { changes: projects.map((project): Change => ({ op: "putProject", project })) });
    }
  }

  find(name: WorkspaceName): Promise<WorkspaceRow | undefined> {
    return this.workspaces.find(stored(name));
  }

  async list(tenant: string, after: string, count: number): Promise<{ id: string; version: number }[]> {
    const rows = await this.workspaces.list(tenant, ENVIRONMENT_PREFIX + after, count);
    return rows.map(({ id, version }) => ({ id: id.slice(ENVIRONMENT_PREFIX.length), version }));
  }

  /** Answers with the uid that it had. */
  remove(name: WorkspaceName): Promise<string> {
    return this.workspaces.remove(stored(name)).catch(explain(name));
  }

  async withScript(name: WorkspaceName, text: string): Promise<Subject & Version> {
    const head = await this.workspaces.read(stored(name)).catch(explain(name));
    const snapshot = applyChanges(head.snapshot, [{ op: "put", path: SCRIPT_PATH, text }], this.limits);
    return { ...head, snapshot, view: { key: "script", newest: head } };
  }
}

function projectsOf({ documents = [], references = [], options = {} }: Definition): Project[] {
  if (documents.some(({ path }) => path === SCRIPT_PATH)) {
    throw new Refusal("invalid-project", `'${SCRIPT_PATH}' is the path of the script that is queried. Give the document another.`);
  }
  const isDeclarations = ({ path }: { path: string }) => /\.cs$/i.test(path);
  const { languageVersion, nullable, defines, usings, allowUnsafe, checked, framework } = options;
  const hostOptions = { languageVersion, nullable, defines, usings, allowUnsafe, checked, framework, outputKind: "library" } as const;
  const scripts = [...documents.filter((document) => !isDeclarations(document)), { path: SCRIPT_PATH, text: "" }];
  return [
    { name: "Scripts", documents: scripts, references: [...references, { project: "Host" }], options },
    { name: "Host", documents: documents.filter(isDeclarations), references, options: hostOptions },
  ];
}

function explain({ id, uid }: WorkspaceName): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof Refusal && error.code === "workspace-not-found")) throw error;
    if (uid !== undefined) throw new Refusal("environment-not-found", `The environment '${id}' was deleted.`);
    throw new Refusal("environment-not-found", `There is no environment '${id}'. Define it with PUT /v1/environments/${id}.`);
  };
}
