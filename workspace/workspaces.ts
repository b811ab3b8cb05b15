/** All workspaces of all tenants. The store is the truth; the newest versions of those in use are kept in memory. */

import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { LRUCache } from "lru-cache";
import type { Assemblies } from "./assemblies";
import { applyChanges, type Change } from "../engine/changes";
import { demandWritable } from "../engine/generated";
import { type Limits, overLimit } from "../engine/limits";
import { Refusal } from "../engine/refusal";
import type { Snapshot } from "../engine/snapshot";
import type { Database } from "./store/database";
import { History, type LogEntry, type Version, type WorkspaceRow } from "./store/history";

export interface WorkspaceName {
  readonly tenant: string;
  readonly id: string;
  /** With it, the name means that one workspace, and no later one that has the same id. */
  readonly uid?: string;
}

export interface ChangeRequest {
  readonly changes: readonly Change[];
  readonly baseVersion?: number;
  readonly idempotencyKey?: string;
  /** Only a build may write generated documents. */
  readonly isFromBuild?: boolean;
}

export interface WorkspaceSettings {
  readonly limits: Limits;
  readonly keptVersions: number;
  /** For the texts that the main thread holds. */
  readonly cacheMegabytes: number;
  /** How long a workspace stays in memory after its last use. */
  readonly warmSeconds: number;
}

interface Warm {
  head: Version;
  usedAt: number;
  /** The earlier version that was asked for last. */
  earlier: Version | undefined;
}

/** Use is noted in the store this seldom, which is fine for an expiry in days. */
const USE_GRANULE_MS = 3_600_000;

const keyOf = ({ tenant, id }: WorkspaceName): string => `${tenant}/${id}`;

export class Workspaces {
  private readonly history: History;
  private readonly warm: LRUCache<string, Warm>;
  /** The end of each workspace's line of writes and loads. */
  private readonly turns = new Map<string, Promise<unknown>>();
  private readonly watchers = new EventEmitter().setMaxListeners(0);

  constructor(
    private readonly database: Database,
    private readonly assemblies: Assemblies,
    private readonly settings: WorkspaceSettings,
  ) {
    this.history = new History(database, settings.keptVersions);
    const maxSize = settings.cacheMegabytes * 1024 * 1024;
    const sizeCalculation = ({ head }: Warm) => Math.min(maxSize, 2048 + 2 * head.snapshot.size + 200 * head.snapshot.documents.size);
    this.warm = new LRUCache({ maxSize, sizeCalculation, ttl: settings.warmSeconds * 1000, ttlResolution: 0, updateAgeOnGet: true });
    database.listen((notice) => {
      for (const key of notice === undefined ? this.watchers.eventNames() : [notice]) this.watchers.emit(key);
    });
  }

  async create(tenant: string, id: string | undefined, snapshot: Snapshot): Promise<{ id: string; version: number }> {
    const name = { tenant, id: id ?? randomUUID() };
    const { limits } = this.settings;
    await this.assemblies.demandAll(tenant, snapshot.projects);
    return this.inTurn(name, async () => {
      const head = await this.history.create(tenant, name.id, snapshot, limits.maxWorkspaces);
      if (head) return { id: name.id, version: this.keep(name, head, Date.now()).head.version };
      if (await this.history.find(tenant, name.id)) throw new Refusal("already-exists", `A workspace '${name.id}' exists already.`);
      throw overLimit(limits, "maxWorkspaces", "There would be too many workspaces: delete some");
    });
  }

  find({ tenant, id }: WorkspaceName): Promise<WorkspaceRow | undefined> {
    return this.history.find(tenant, id);
  }

  list(tenant: string, after: string, count: number): Promise<WorkspaceRow[]> {
    return this.history.list(tenant, after, count);
  }

  /** The newest version by default. */
  async read(name: WorkspaceName, version?: number): Promise<Version> {
    const warm = (!this.database.isShared && this.warm.get(keyOf(name))) || (await this.inTurn(name, () => this.current(name)));
    const { head } = warm;
    demandSame(name, head);
    this.noteUse(warm);
    if (version === undefined || version === head.version) return head;
    if (version > head.version) {
      throw new Refusal("version-not-found", `There is no version ${version}; the newest is ${head.version}.`, { version: head.version });
    }
    if (warm.earlier?.version === version) return warm.earlier;
    const earlier = await this.history.load(head.uid, version);
    if (!earlier) throw expired(version, head);
    return (warm.earlier = earlier);
  }

  /** Some of the changes that lead from a version to `head`: ask again for the rest. */
  async changesAfter(version: number, head: Version): Promise<LogEntry[]> {
    const entries = await this.history.log(head.uid, version + 1, head.version);
    if (entries[0]?.version !== version + 1) throw expired(version, head);
    return entries;
  }

  /** Answers with the new version once it is durable. */
  change(name: WorkspaceName, request: ChangeRequest): Promise<number> {
    return this.inTurn(name, async () => {
      if (!request.isFromBuild) demandWritable(request.changes);
      let version: number | undefined;
      while (version === undefined) version = await this.tryChange(name, request);
      return version;
    });
  }

  /** Answers with the uid that the workspace had. */
  remove(name: WorkspaceName): Promise<string> {
    return this.inTurn(name, async () => {
      const { uid } = await this.stored(name);
      demandSame(name, { uid });
      await this.history.remove(uid, keyOf(name));
      this.warm.delete(keyOf(name));
      this.watchers.emit(keyOf(name));
      return uid;
    });
  }

  /** Calls the watcher whenever the workspace may have changed or gone, in any replica. Answers with the way to stop. */
  watch(name: WorkspaceName, watcher: () => void): () => void {
    this.watchers.on(keyOf(name), watcher);
    return () => void this.watchers.off(keyOf(name), watcher);
  }

  /** Deletes a batch of the workspaces that nobody has used since a time. */
  async expire(usedBefore: number): Promise<void> {
    for (const name of await this.history.unusedSince(usedBefore, 1000)) await this.remove(name);
  }

  releaseIdle(): void {
    this.warm.purgeStale();
  }

  /** Undefined when another replica wrote first. */
  private async tryChange(name: WorkspaceName, { changes, baseVersion, idempotencyKey }: ChangeRequest): Promise<number | undefined> {
    const warm = await this.current(name);
    const { head } = warm;
    demandSame(name, head);
    const logged = JSON.stringify(changes);
    const before = idempotencyKey === undefined ? undefined : await this.history.findRequest(head.uid, idempotencyKey);
    if (before?.changes === logged) return before.version;
    if (before) throw new Refusal("idempotency-key-reused", `This idempotency key made version ${before.version}, with other changes.`);
    if (baseVersion !== undefined && baseVersion !== head.version) {
      const detail = `The changes are based on version ${baseVersion}, but the workspace is at ${head.version}. Rebase them on that.`;
      throw new Refusal("stale-version", detail, { version: head.version });
    }
    const snapshot = applyChanges(head.snapshot, changes, this.settings.limits);
    if (snapshot.projects !== head.snapshot.projects) await this.assemblies.demandAll(name.tenant, snapshot.projects);
    const next = await this.history.append(head, snapshot, logged, idempotencyKey, keyOf(name));
    if (!next) {
      await this.refresh(name, warm);
      return undefined;
    }
    this.noteUse(this.keep(name, next, warm.usedAt));
    this.watchers.emit(keyOf(name));
    return next.version;
  }

  private async current(name: WorkspaceName): Promise<Warm> {
    const warm = this.warm.get(keyOf(name));
    return warm && !this.database.isShared ? warm : this.refresh(name, warm);
  }

  private async refresh(name: WorkspaceName, warm: Warm | undefined): Promise<Warm> {
    const { uid, version, used_at } = await this.stored(name);
    const known = warm?.head.uid === uid && warm.head.version <= version ? warm : undefined;
    if (known?.head.version === version) return known;
    const head = (known && (await this.history.advance(known.head, version))) ?? (await this.history.load(uid, version));
    if (head) return this.keep(name, head, used_at);
    throw new Refusal("unavailable", `Workspace '${name.id}' changed while it was being read. Try again.`);
  }

  private async stored(name: WorkspaceName): Promise<WorkspaceRow> {
    const row = await this.history.find(name.tenant, name.id);
    if (row) return row;
    this.warm.delete(keyOf(name));
    throw new Refusal("workspace-not-found", `There is no workspace '${name.id}'.`);
  }

  private keep(name: WorkspaceName, head: Version, usedAt: number): Warm {
    const warm: Warm = { head, usedAt, earlier: undefined };
    this.warm.set(keyOf(name), warm);
    return warm;
  }

  private noteUse(warm: Warm): void {
    if (Date.now() - warm.usedAt < USE_GRANULE_MS) return;
    warm.usedAt = Date.now();
    // A read must not fail because the disk is full; the next hour brings another try.
    this.history.markUsed(warm.head.uid).catch(() => {});
  }

  private inTurn<T>(name: WorkspaceName, work: () => Promise<T>): Promise<T> {
    const key = keyOf(name);
    const result = this.turns.get(key)?.then(work) ?? work();
    const leave = () => void (this.turns.get(key) === turn && this.turns.delete(key));
    const turn = result.then(leave, leave);
    this.turns.set(key, turn);
    return result;
  }
}

/** Check the very version that is then used: all reads and writes go by its uid, so nothing can come in between. */
function demandSame({ id, uid }: WorkspaceName, found: { readonly uid: string }): void {
  if (uid !== undefined && uid !== found.uid) throw new Refusal("workspace-not-found", `The workspace '${id}' was deleted.`);
}

function expired(version: number, head: Version): Refusal {
  return new Refusal("version-expired", `Version ${version} is no longer kept; the newest is ${head.version}.`, { version: head.version });
}
