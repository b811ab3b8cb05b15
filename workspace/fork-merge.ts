/** The changes that bring into a fork what its parent has changed since their common base. */

import type { Change, Project } from "../engine/snapshots/changes";
import { isGeneratedPath } from "../engine/generation/generated";
import type { ProjectState, Snapshot } from "../engine/snapshots/snapshot";
import type { TextComparer } from "../engine/text-comparisons";
import { fileDifferences } from "../engine/snapshots/unified-diff";
import { isBinaryPath, isDerived } from "./checkout/files";
import { checkoutOf } from "./checkout/state";

/** What becomes of a conflict: one side's file or settings, or both texts between git's markers. */
export type Resolution = "fork" | "parent" | "markers";

export interface ForkConflict {
  readonly path?: string;
  readonly project?: string;
}

export interface ForkMerge {
  readonly changes: readonly Change[];
  readonly conflicts: readonly ForkConflict[];
}

export async function mergeFork(
  base: Snapshot,
  fork: Snapshot,
  parent: Snapshot,
  compare: TextComparer,
  resolution: Resolution = "markers",
): Promise<ForkMerge> {
  const checkouts = [fork, parent].map(checkoutOf);
  const followsFiles = checkouts.every((checkout) => checkout?.pinned.length === 0 && checkout.placed.every(({ isStray }) => isStray));
  const conflicts: ForkConflict[] = [];
  /** The texts that the fork gets. Undefined stands for a removal. */
  const texts = new Map<string, string | undefined>();
  for (const { path, before, after } of fileDifferences(base.documents, parent.documents)) {
    const own = fork.documents.get(path)?.text;
    if (own === after || isDerived(path)) continue;
    const merged = own === before ? { text: after, isClean: true } : await mergeFile(path, before, own, after, compare);
    if (!merged.isClean) conflicts.push({ path });
    const text = merged.isClean ? merged.text : { fork: own, parent: after, markers: merged.text }[resolution];
    if (text !== own) texts.set(path, text);
  }

  const keptOf = (path: string) => fork.documents.get(path) ?? (isDerived(path) ? parent.documents.get(path) : undefined);
  const textOf = (path: string) => (texts.has(path) ? texts.get(path) : keptOf(path)?.text);
  const projectChanges = followsFiles ? [] : mergeProjects([base, fork, parent], textOf, resolution, conflicts);
  // Where no project files decide, a new document comes with the project that holds it.
  const isCheckout = checkouts[0] !== undefined;
  const documentChanges = [...texts].flatMap(([path, text]): Change[] => {
    if (text === undefined) return [{ op: "remove", path }];
    return isCheckout || fork.documents.has(path) ? [{ op: "put", path, text }] : [];
  });
  return { changes: [...documentChanges, ...projectChanges], conflicts };
}

async function mergeFile(
  path: string,
  base = "",
  own: string | undefined,
  theirs: string | undefined,
  compare: TextComparer,
): Promise<{ text: string | undefined; isClean: boolean }> {
  if (own === undefined || theirs === undefined || isBinaryPath(path)) return { text: own ?? theirs, isClean: false };
  const { text, conflicts } = await compare("mergeTexts", base, own, theirs, { ours: "fork", theirs: "parent" });
  return { text, isClean: conflicts.length === 0 };
}

function mergeProjects(
  sides: readonly Snapshot[],
  textOf: (path: string) => string | undefined,
  resolution: Resolution,
  conflicts: ForkConflict[],
): Change[] {
  const [, fork, parent] = sides;
  const settingsOf = (project: ProjectState | undefined) => project && JSON.stringify([project.references, project.options]);
  const names = new Set(sides.flatMap(({ projects }) => projects.map(({ name }) => name)));
  const [puts, removals]: Change[][] = [[], []];
  for (const name of names) {
    const [base, own, theirs] = sides.map(({ projects }) => projects.find((project) => project.name === name));
    const [wasHeld, isOwn, isTheirs] = [base, own, theirs].map((project) => new Set(project?.paths));
    // A document that one side removed, and that a conflict has kept, stays where the other side has it.
    const paths = [...new Set([...isOwn, ...isTheirs])].filter((path) => {
      if (isGeneratedPath(path)) return isOwn.has(path);
      const isKept = !isDerived(path) && !(fork.documents.has(path) && parent.documents.has(path));
      return textOf(path) !== undefined && (isKept || !wasHeld.has(path) || (isOwn.has(path) && isTheirs.has(path)));
    });
    const [before, ownSettings, theirSettings] = [base, own, theirs].map(settingsOf);
    const isClean = ownSettings === before || theirSettings === before || ownSettings === theirSettings;
    let chosen = (isClean ? ownSettings === before : resolution === "parent") ? theirs : own;
    const isOrphaning =
      !chosen &&
      paths.some(
        (path) =>
          !isDerived(path) && !sides.some(({ projects }) => projects.some((other) => other.name !== name && other.paths.includes(path))),
      );
    if (!isClean || isOrphaning) conflicts.push({ project: name });
    if (isOrphaning) chosen = { fork: own, parent: theirs, markers: own ?? theirs }[resolution];
    if (!chosen && own) removals.push({ op: "removeProject", name });
    if (!chosen || (settingsOf(chosen) === ownSettings && paths.length === isOwn.size && paths.every((path) => isOwn.has(path)))) continue;
    const project: Project = {
      name,
      references: chosen.references,
      options: chosen.options,
      documents: paths.map((path) => ({ path, text: textOf(path)! })),
    };
    puts.push({ op: "putProject", project });
  }
  return [...puts, ...removals];
}
