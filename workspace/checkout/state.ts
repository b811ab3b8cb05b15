/** What a checkout remembers. It is a document of the workspace, and so is versioned, stored and forked with the rest. */

import { type PlainChange, applyChanges, createSnapshot } from "../../engine/snapshots/changes";
import type { Limits } from "../../engine/limits";
import { CHECKOUT_PATH, type Snapshot } from "../../engine/snapshots/snapshot";
import type { SourceText } from "../../src/text/source-text";
import type { Imported, ImportOptions, ImportReport } from "../import/report";

export interface Checkout {
  readonly options: ImportOptions;
  /** Of the last evaluation. */
  readonly report: ImportReport;
  /** The files of an imported zip that were not kept. Conditions and globs still find them. */
  readonly unread: readonly string[];
  /** The projects that a client has put or removed. Each stays so until its project file changes. */
  readonly pinned: readonly string[];
  /** The documents that a client has given to a project whose file does not take them. A stray one stays only until some project takes it. */
  readonly placed: readonly { readonly path: string; readonly project: string; readonly isStray?: boolean }[];
}

export const NEW_CHECKOUT: Checkout = { options: {}, report: { projects: [], problems: [] }, unread: [], pinned: [], placed: [] };

const parsed = new WeakMap<SourceText, Checkout>();

/** Undefined for a workspace that is none. */
export function checkoutOf({ documents }: Snapshot): Checkout | undefined {
  const source = documents.get(CHECKOUT_PATH);
  if (source && !parsed.has(source)) parsed.set(source, JSON.parse(source.text) as Checkout);
  return source && parsed.get(source);
}

export const storing = (checkout: Checkout): PlainChange => ({ op: "put", path: CHECKOUT_PATH, text: JSON.stringify(checkout) });

/** Notes what the changes decide by themselves, apart from the project files. */
export function withOverrides(checkout: Checkout, changes: readonly PlainChange[]): Checkout {
  let { pinned, placed, unread } = checkout;
  for (const change of changes) {
    if (change.op === "putProject" || change.op === "removeProject") {
      pinned = [...new Set([...pinned, change.op === "putProject" ? change.project.name : change.name])];
      continue;
    }
    const { path } = change;
    const owned = checkout.report.projects.filter((project) => project.path === path);
    if (owned.length > 0) pinned = pinned.filter((name) => !owned.some((project) => project.name === name));
    if (change.op === "remove" || change.op === "rename") {
      placed = placed.filter((each) => each.path !== path);
      unread = unread.filter((other) => other !== path);
    }
    if (
      change.op === "put" &&
      change.project !== undefined &&
      !placed.some((each) => each.path === path && each.project === change.project)
    )
      placed = [...placed, { path, project: change.project }];
  }
  return pinned === checkout.pinned && placed === checkout.placed ? checkout : { ...checkout, pinned, placed, unread };
}

/** The first version of an imported zip. */
export function importedSnapshot({ projects, report, others }: Imported, options: ImportOptions, limits: Limits): Snapshot {
  const snapshot = createSnapshot(projects, limits);
  const files = (others?.files ?? []).map(([path, text]): PlainChange => ({ op: "put", path, text }));
  return applyChanges(snapshot, [storing({ ...NEW_CHECKOUT, options, report, unread: others?.unread ?? [] }), ...files]);
}
