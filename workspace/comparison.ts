/** Checks two states of a workspace, and tells which diagnostics only one of them has. */

import { compareDiagnostics } from "../engine/snapshots/new-diagnostics";
import { documentDifference, type Snapshot } from "../engine/snapshots/snapshot";
import type { Diagnostic, diagnosticsQuery } from "../openapi/queries/diagnostics";
import type { RequestOf } from "../openapi/query";
import type { Service, Subject } from "./service";

export interface Comparison {
  readonly introduced: Diagnostic[];
  readonly resolved: Diagnostic[];
  /** The projects that were checked: those that differ, and all that depend on them. */
  readonly projects: string[];
  readonly incomplete?: string[];
  /** In those projects, afterwards. */
  readonly unchecked?: number;
}

type Filter = Omit<RequestOf<typeof diagnosticsQuery>, "limit" | "after">;
type Answer = Pick<Comparison, "incomplete" | "unchecked"> & { readonly diagnostics: Diagnostic[] };

export async function compareChecks(
  service: Service,
  tenant: string,
  before: Subject,
  after: Subject,
  filter: Filter,
  signal?: AbortSignal,
): Promise<Comparison> {
  const { severities, project, path, paths = path === undefined ? undefined : [path] } = filter;
  // A name that is wrong must be refused, and not pass for a place without errors.
  if (paths || project !== undefined) await service.ask(tenant, after, "diagnostics", { ...filter, limit: 1 }, signal);
  const affected = affectedProjects(before.snapshot, after.snapshot);
  const check = async (subject: Subject) => {
    const names = subject.snapshot.projects.map(({ name }) => name).filter((name) => affected.has(name) && (project ?? name) === name);
    const answers: Answer[] = [];
    for (const name of names)
      answers.push(JSON.parse(await service.ask(tenant, subject, "diagnostics", { project: name, severities }, signal)) as Answer);
    return { names, answers, snapshot: subject.snapshot, diagnostics: answers.flatMap(({ diagnostics }) => diagnostics) };
  };
  const [old, now] = [await check(before), await check(after)];
  const { introduced, resolved } = await compareDiagnostics(old, now, service.comparerFor(tenant, signal));
  const isWanted = (diagnostic: Diagnostic) => paths?.some((each) => `${diagnostic.path}/`.startsWith(`${each}/`)) ?? true;
  return {
    introduced: introduced.filter(isWanted),
    resolved: resolved.filter(isWanted),
    projects: now.names,
    incomplete: now.answers.at(0)?.incomplete,
    unchecked: now.answers.reduce((sum, { unchecked = 0 }) => sum + unchecked, 0) || undefined,
  };
}

function affectedProjects(before: Snapshot, after: Snapshot): Set<string> {
  const { written, removed } = documentDifference(before.documents, after.documents);
  const touched = new Set([...written.map(([path]) => path), ...removed]);
  const setups = [before, after].map(
    ({ projects }) => new Map(before.projects === after.projects ? [] : projects.map((each) => [each.name, JSON.stringify(each)])),
  );
  const all = [...before.projects, ...after.projects];
  const affected = new Set(
    all
      .filter(({ name, paths }) => setups[0].get(name) !== setups[1].get(name) || paths.some((path) => touched.has(path)))
      .map(({ name }) => name),
  );
  for (const name of affected) {
    for (const other of all) if (other.references.some((each) => "project" in each && each.project === name)) affected.add(other.name);
  }
  return affected;
}
