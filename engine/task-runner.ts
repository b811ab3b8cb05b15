/** Carries out the main thread's commands, one at a time. */

import type { QueryName } from "../openapi/queries";
import type { Query } from "../openapi/query";
import { readAssembly } from "../src/metadata/assembly-image";
import { BadImageError } from "../src/metadata/bad-image";
import { isStackOverflow } from "../src/semantics/diagnostics/containment";
import { SolutionGroup } from "../src/semantics/solution-group";
import { Interruption, withInterrupt } from "../src/symbols/cancellation";
import { SyntaxKind } from "../src/syntax/kind";
import {
  COMPARE_TEXTS,
  HAS_TOP_LEVEL_STATEMENTS,
  INSPECT_ASSEMBLY,
  type Preparation,
  type TaskOutcome,
  type Task,
  INDEX_PROJECT,
} from "./protocol";
import { hostFaultsIn } from "./queries/declarations";
import { Refusal } from "./refusal";
import { type Handler, QueryContext } from "./queries/context";
import { HANDLERS } from "./queries/handlers";
import { HeadStart } from "./head-start";
import type { Libraries } from "./libraries";
import { indexProject } from "./scip/project-index";
import { compareTexts, type ComparisonRequest } from "./text-comparisons";
import type { WarmWorkspace } from "./warm-workspace";
import { WorkspaceStates } from "./workspace-states";

export class TaskRunner {
  private readonly workspaces = new Map<string, { readonly tenant: string; readonly states: WorkspaceStates }>();
  /** By tenant, with how many workspaces it has here. */
  private readonly groups = new Map<string, { readonly group: SolutionGroup; count: number }>();

  /** For the last preparation, until it is done or outdated. */
  private headStart: HeadStart | undefined;

  constructor(private readonly libraries: Libraries) {}

  forget(workspace: string, view?: string): void {
    const held = this.workspaces.get(workspace);
    if (!held) return;
    if (view !== undefined) return held.states.closeView(view);
    if (this.headStart?.uid === workspace) this.headStart = undefined;
    held.states.close();
    this.workspaces.delete(workspace);
    if (--this.groups.get(held.tenant)!.count === 0) this.groups.delete(held.tenant);
  }

  run(task: Task, shouldStop: () => boolean): TaskOutcome {
    const workspace = this.statesFor(task).update(task);
    if (this.headStart?.uid === task.workspace && task.written.length + task.removed.length > 0) this.headStart = undefined;
    const check = () => {
      if (shouldStop()) throw new Interruption();
    };
    try {
      check();
      return { type: "answered", json: withInterrupt(check, () => JSON.stringify(this.answer(task, workspace))) };
    } catch (error) {
      if (error instanceof Interruption) return { type: "interrupted" };
      if (error instanceof Refusal) return { type: "refused", code: error.code, detail: error.message, facts: error.facts };
      if (error instanceof BadImageError) return { type: "refused", code: "invalid-assembly", detail: error.message, facts: {} };
      workspace.discardResults();
      return faultOutcome(error);
    }
  }

  prepare(preparation: Preparation): void {
    const { workspace: uid, written, checks } = preparation;
    const workspace = this.statesFor(preparation).update(preparation);
    const paths = written.map(([path]) => path);
    this.headStart = new HeadStart(uid, workspace, paths, checks);
  }

  workAhead(isTaskWaiting: () => boolean): void {
    if (this.headStart?.work(isTaskWaiting)) this.headStart = undefined;
  }

  private statesFor({ workspace: uid, tenant, like }: Task | Preparation): WorkspaceStates {
    const known = uid === undefined ? undefined : this.workspaces.get(uid);
    if (known) return known.states;
    const origin = like === undefined ? undefined : this.workspaces.get(like)?.states;
    if (uid === undefined) return new WorkspaceStates(this.libraries, new SolutionGroup(), origin);
    const shared = this.groups.get(tenant) ?? { group: new SolutionGroup(), count: 0 };
    shared.count++;
    this.groups.set(tenant, shared);
    const states = new WorkspaceStates(this.libraries, shared.group, origin);
    this.workspaces.set(uid, { tenant, states });
    return states;
  }

  private answer({ query, request, version }: Task, workspace: WarmWorkspace): object {
    if (query === INSPECT_ASSEMBLY) return { name: readAssembly((request as { bytes: Uint8Array }).bytes).name };
    if (query === COMPARE_TEXTS) return { result: compareTexts(request as ComparisonRequest) };
    if (query === HAS_TOP_LEVEL_STATEMENTS) return { found: hasTopLevelStatements(workspace, (request as { project: string }).project) };
    const handler = HANDLERS[query as QueryName] as unknown as Handler<Query>;
    const context = new QueryContext(workspace, this.libraries);
    if (query === INDEX_PROJECT) return indexProject((request as { project: string }).project, context);
    const answer = handler(request as Record<string, unknown>, context);
    const gaps = [...workspace.gaps.reasons, ...hostFaultsIn(workspace.projects, context)];
    return { version, incomplete: gaps.length > 0 ? gaps : undefined, ...answer };
  }
}

function hasTopLevelStatements({ solution }: WarmWorkspace, name: string): boolean {
  const project = solution.project(name)!;
  const trees = project.sourcePaths.map((path) => project.treeOf(path));
  return trees.some(({ isScript, root }) => !isScript && root.members.some(({ kind }) => kind === SyntaxKind.GlobalStatement));
}

/** What the engine cannot hold is the input's doing; anything else is a bug. */
function faultOutcome(error: unknown): TaskOutcome {
  const tooComplex = (detail: string): TaskOutcome => ({ type: "refused", code: "too-complex", detail, facts: {} });
  if (isStackOverflow(error)) return tooComplex("The source is nested too deeply to analyse.");
  if (error instanceof RangeError && error.message.includes("string length"))
    return tooComplex("The answer would be too large. Ask for less.");
  return { type: "failed", error };
}
