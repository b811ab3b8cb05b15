/** A workspace as a tool sees it, whether it is stored or is a folder on disk. */

import type { Change } from "../../engine/snapshots/changes";
import type { Service, Subject } from "../service";
import type { WorkspaceName } from "../workspaces";

export interface LiveWorkspace {
  readonly service: Service;
  readonly tenant: string;
  /** What the user's paths are relative to, as a path of the workspace. */
  readonly folder: string;
  /** The newest by default. */
  read(version?: number): Promise<Subject>;
  preview(base: Subject, changes: readonly Change[]): Promise<Subject>;
  /** Refuses with `stale-version` unless `base` is still the newest. */
  commit(base: Subject, changes: readonly Change[]): Promise<number>;
}

export function storedWorkspace(service: Service, name: WorkspaceName): LiveWorkspace {
  return {
    service,
    tenant: name.tenant,
    folder: "",
    read: (version) => service.subjectOf(name, { version }),
    preview: ({ uid, version }, overlay) => service.subjectOf({ ...name, uid }, { version, overlay }),
    commit: ({ uid, version }, changes) => service.workspaces.change({ ...name, uid }, { baseVersion: version, changes }),
  };
}
