/** Picks what a `run` request means, and has Diesis's own compiler judge it. */

import { posix } from "node:path";
import { Refusal } from "../../engine/refusal";
import { documentIn, type ProjectState, type Snapshot, unknownProject } from "../../engine/snapshots/snapshot";
import type { Diagnostic } from "../../openapi/queries/diagnostics";
import { isCSharpPath } from "../../src/semantics/project-input";
import type { Service, Subject } from "../service";
import { scriptsOf } from "./command-line";

/** A project, or the last of some scripts that build on each other. */
export interface RunTarget {
  readonly project: ProjectState;
  readonly scripts: readonly string[];
}

/** The options by which a host says what its users' code may be. The SDK's compiler knows none of them. */
const HOST_RULES = ["host", "allow", "deny", "returnType", "mode", "prefix", "suffix"];

export function targetOf({ projects, documents }: Snapshot, { project: name, path }: { project?: string; path?: string }): RunTarget {
  if (path !== undefined) documentIn(documents, path);
  const named = projects.filter((each) => name === undefined || each.name === name);
  if (name !== undefined && named.length === 0)
    throw unknownProject(
      name,
      projects.map((each) => each.name),
    );
  const candidates = named.filter(({ paths }) => path === undefined || paths.includes(path));
  const programs = candidates.filter(({ options }) => options.outputKind === "exe");
  const project = candidates.length === 1 || path !== undefined ? candidates.at(0) : programs.length === 1 ? programs[0] : undefined;
  if (!project) throw new Refusal("invalid-request", "It is not clear what to run. Name a 'project', or the 'path' of a script in it.");
  const all = scriptsOf(project);
  const isOnlyScripts = all.length === project.paths.filter(isCSharpPath).length;
  if (path === undefined && isOnlyScripts && all.length > 1)
    throw new Refusal("invalid-request", "There are several scripts. Name one in 'path'.");
  const index = path === undefined ? (isOnlyScripts ? all.length - 1 : -1) : all.indexOf(path);
  return { project, scripts: index < 0 ? [] : all.slice(project.options.scriptScope === "chain" ? 0 : index, index + 1) };
}

/**
 * The diagnostics that forbid the run. Under a host's rules that is any error, and any code that could not be analysed, since either
 * may hide a breach. Otherwise the errors that the SDK knows too are for it to find.
 */
export async function objectionsTo(
  target: RunTarget,
  service: Service,
  tenant: string,
  subject: Subject,
  signal: AbortSignal,
): Promise<Diagnostic[]> {
  const { name, options } = target.project;
  const answer = await service.ask(tenant, subject, "diagnostics", { project: name }, signal);
  const { diagnostics, unchecked = 0 } = JSON.parse(answer) as { diagnostics: Diagnostic[]; unchecked?: number };
  const hasRules = Object.entries(options).some(([key, value]) => HOST_RULES.includes(key) && value !== undefined);
  const hasPolicy = options.allow !== undefined || options.deny !== undefined;
  const unrelated = unrelatedScripts(target, subject.snapshot);
  const isUnchecked = (code: string) => code === "DX0001" || (unchecked > 0 && code.startsWith("DX02"));
  return diagnostics.filter(({ code, severity, path = "" }) => {
    if (unrelated.has(path)) return false;
    return severity === "error" ? hasRules || !/^(CS|CA|IDE|RZ|SYSLIB)\d/.test(code) : hasPolicy && isUnchecked(code);
  });
}

/** Those that cannot run with the target. One whose file name stands in a script that has a `#load` is taken to be loaded. */
function unrelatedScripts({ project, scripts }: RunTarget, { documents }: Snapshot): Set<string> {
  const isShared = project.options.scriptScope === "shared" && scripts.length > 0;
  const unrelated = new Set(isShared ? [] : scriptsOf(project).filter((path) => !scripts.includes(path)));
  const reached = [...scripts];
  for (const script of reached) {
    const { text } = documents.get(script)!;
    if (!/#\s*load/.test(text)) continue;
    const loaded = [...unrelated].filter((path) => text.includes(posix.basename(path)));
    for (const path of loaded) unrelated.delete(path);
    reached.push(...loaded);
  }
  return unrelated;
}
