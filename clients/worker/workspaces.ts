/** The workspaces of a page, which last as long as its worker. */

import { applyChanges, type Change } from "../../engine/snapshots/changes";
import { DEFAULT_LIMITS } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import type { References } from "./references";

const KEPT_VERSIONS = 200;

export interface Version {
  readonly uid: string;
  readonly version: number;
  readonly snapshot: Snapshot;
  /** Those that made it. */
  readonly changes: readonly Change[];
  readonly idempotencyKey?: string;
}

interface Named {
  readonly id: string;
}

export class Workspaces {
  /** The oldest version first. */
  readonly all = new Map<string, { readonly createdAt: string; readonly versions: Version[] }>();
  /** An event has the id of a workspace that has changed, or is gone. */
  readonly events = new EventTarget();
  private created = 0;

  constructor(private readonly references: References) {}

  create(given: string | undefined, snapshot: Snapshot): { id: string; version: number } {
    const uid = `workspace-${++this.created}`;
    const id = given ?? uid;
    if (this.all.has(id)) throw new Refusal("already-exists", `A workspace '${id}' exists already.`);
    this.references.demandAll(snapshot.projects);
    this.all.set(id, { createdAt: new Date().toISOString(), versions: [{ uid, version: 1, snapshot, changes: [] }] });
    return { id, version: 1 };
  }

  /** The newest version by default. */
  read({ id }: Named, version?: number): Version {
    const versions = this.all.get(id)?.versions;
    if (!versions) throw new Refusal("workspace-not-found", `There is no workspace '${id}'.`);
    const head = versions.at(-1)!;
    const found = version === undefined ? head : versions.find((each) => each.version === version);
    if (found) return found;
    const facts = { version: head.version };
    if (version! > head.version)
      throw new Refusal("version-not-found", `There is no version ${version}; the newest is ${head.version}.`, facts);
    throw new Refusal("version-expired", `Version ${version} is no longer kept; the newest is ${head.version}.`, facts);
  }

  async change(name: Named, request: { changes: readonly Change[]; baseVersion?: number; idempotencyKey?: string }): Promise<number> {
    const { changes, baseVersion, idempotencyKey } = request;
    const head = this.read(name);
    const { versions } = this.all.get(name.id)!;
    const before = idempotencyKey === undefined ? undefined : versions.find((each) => each.idempotencyKey === idempotencyKey);
    if (before && JSON.stringify(before.changes) === JSON.stringify(changes)) return before.version;
    if (before) throw new Refusal("idempotency-key-reused", `This idempotency key made version ${before.version}, with other changes.`);
    if (baseVersion !== undefined && baseVersion !== head.version) {
      const detail = `The changes are based on version ${baseVersion}, but the workspace is at ${head.version}. Rebase them on that.`;
      throw new Refusal("stale-version", detail, { version: head.version });
    }
    versions.push({ uid: head.uid, version: head.version + 1, snapshot: this.changed(head.snapshot, changes), changes, idempotencyKey });
    if (versions.length > KEPT_VERSIONS) versions.shift();
    this.events.dispatchEvent(new Event(name.id));
    return head.version + 1;
  }

  changed(before: Snapshot, changes: readonly Change[]): Snapshot {
    const snapshot = applyChanges(before, changes, DEFAULT_LIMITS);
    if (snapshot.projects !== before.projects) this.references.demandAll(snapshot.projects);
    return snapshot;
  }

  /** Answers with the uid that it had. */
  remove(name: Named): string {
    const { uid } = this.read(name);
    this.all.delete(name.id);
    this.events.dispatchEvent(new Event(name.id));
    return uid;
  }
}
