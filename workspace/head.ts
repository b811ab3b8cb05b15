/** The newest version of one workspace, for whoever needs no history. It is stored, or only in memory. */

import { applyChanges, type Change } from "../engine/snapshots/changes";
import type { Limits } from "../engine/limits";
import { Refusal } from "../engine/refusal";
import { EMPTY_SNAPSHOT } from "../engine/snapshots/snapshot";
import type { Subject } from "./service";
import type { WorkspaceName, Workspaces } from "./workspaces";

export interface HeadChange {
  readonly changes: readonly Change[];
  /** Refuses with `stale-version` unless this is still the newest. */
  readonly baseVersion?: number;
  readonly isFromBuild?: boolean;
}

export interface Head {
  readonly tenant: string;
  read(): Promise<Subject>;
  /** Answers with the new version. */
  change(request: HeadChange): Promise<number>;
  /** Answers with the way to stop. */
  watch(watcher: () => void): () => void;
}

export function storedHead(workspaces: Workspaces, name: WorkspaceName): Head {
  return {
    tenant: name.tenant,
    read: () => workspaces.read(name),
    change: (request) => workspaces.change(name, request),
    watch: (watcher) => workspaces.watch(name, watcher),
  };
}

export function memoryHead(tenant: string, limits: Limits): Head {
  let newest: Subject = { uid: "memory", version: 1, snapshot: EMPTY_SNAPSHOT };
  const watchers = new Set<() => void>();
  return {
    tenant,
    read: async () => newest,
    async change({ changes, baseVersion = newest.version }) {
      if (baseVersion !== newest.version) throw new Refusal("stale-version", `The newest version is ${newest.version}.`);
      newest = { ...newest, version: newest.version + 1, snapshot: applyChanges(newest.snapshot, changes, limits) };
      for (const watcher of watchers) watcher();
      return newest.version;
    },
    watch(watcher) {
      watchers.add(watcher);
      return () => void watchers.delete(watcher);
    },
  };
}
