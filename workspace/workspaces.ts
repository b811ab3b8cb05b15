/** All workspaces of all tenants. The store is the truth; the newest versions of those in use are kept in memory. */

import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import type { Assemblies } from "./assemblies";
import type { CacheCounts } from "../engine/cache-counts";
import type { ChangedCheckout, CheckoutChanges, Checkouts } from "./checkout/checkouts";
import type { ImportReport } from "./import/report";
import type { Codec } from "./codec/codec";
import { type PlainChange, resolveChanges } from "../engine/snapshots/changes";
import { demandWritable } from "../engine/generation/generated";
import { type Limits, overLimit } from "../engine/limits";
import { Refusal } from "../engine/refusal";
import { type Snapshot, CHECKOUT_PATH } from "../engine/snapshots/snapshot";
import type { Database } from "./store/database";
import { DiskQuota } from "./store/disk-quota";
import { History, type LogEntry, type Version, type WorkspaceRow, type ForkBase } from "./store/history";
import { FairSemaphore } from "./fair-semaphore";
import { type Warm, WarmVersions } from "./warm-versions";

export interface WorkspaceName {
  readonly tenant: string;
  readonly id: string;
  /** With it, the name means that one workspace, and no later one that has the same id. */
  readonly uid?: string;
}

export interface ChangeRequest extends CheckoutChanges {
  readonly baseVersion?: number;
  readonly idempotencyKey?: string;
  /** Only a build may write generated documents. */
  readonly isFromBuild?: boolean;
}

export type NewVersion = Pick<Version, "tenant" | "uid" | "version" | "snapshot">;

export interface Committed {
  readonly version: number;
  /** When the project files of a checkout were evaluated for it. */
  readonly report?: ImportReport;
}

export interface WorkspaceSettings {
  readonly limits: Limits;
  readonly keptVersions: number;
  /** For the texts that the main thread holds. */
  readonly cacheMegabytes: number;
  /** How long a workspace stays in memory after its last use. */
  readonly warmSeconds: number;
}

/** Use is noted in the store this seldom, which is fine for an expiry in days. */
const USE_GRANULE_MS = 3_600_000;

/** Texts that are on their way from the store count against no limit yet. */
const COLD_LOADS_AT_ONCE = 4;

const keyOf = ({ tenant, id }: WorkspaceName): string => `${tenant}/${id}`;

export class Workspaces {
  /** Is told of each new version while it is on its way to the disk. It may never get there. */
  onWriting: (id: string, version: NewVersion) => void = () => {};
  private readonly history: History;
  private readonly warm: WarmVersions;
  private readonly writes = new Lines();
  /** Whatever loads or sets a workspace's head does so in this line, which never waits for a write. */
  private readonly loads = new Lines();
  private readonly coldLoads = new FairSemaphore(COLD_LOADS_AT_ONCE);
  private readonly watchers = new EventEmitter().setMaxListeners(0);

  constructor(
    private readonly database: Database,
    private readonly assemblies: Assemblies,
    private readonly checkouts: Checkouts,
    codec: Codec,
    private readonly settings: WorkspaceSettings,
  ) {
    this.history = new History(database, codec, settings.keptVersions, new DiskQuota(database, settings.limits));
    this.warm = new WarmVersions(settings.cacheMegabytes * 1024 * 1024, settings.warmSeconds);
    database.listen((notice) => {
      for (const key of notice === undefined ? this.watchers.eventNames() : [notice]) this.watchers.emit(key);
    });
  }

  /** An estimate of the memory that the kept versions take. */
  get cachedBytes(): number {
    return this.warm.bytes;
  }

  get counts(): CacheCounts {
    return this.warm.counts;
  }

  /** A fork names the `origin` whose snapshot it takes. */
  async create(tenant: string, id: string | undefined, snapshot: Snapshot, origin?: Version): Promise<{ id: string; version: number }> {
    const name = { tenant, id: id ?? randomUUID() };
    const { limits } = this.settings;
    const taken = () => new Refusal("already-exists", `A workspace '${name.id}' exists already.`);
    await this.assemblies.demandAll(tenant, snapshot.projects);
    return this.writes.inTurn(keyOf(name), async () => {
      if (id !== undefined && (await this.find(name))) throw taken();
      const onWriting = (first: Version) => this.onWriting(name.id, first);
      const head = await this.history.create(tenant, name.id, snapshot, limits.maxWorkspaces, origin, onWriting);
      if (!head)
        throw (await this.find(name)) ? taken() : overLimit(limits, "maxWorkspaces", "There would be too many workspaces: delete some");
      await this.keep(name, head, Date.now());
      return { id: name.id, version: head.version };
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
    const warm = this.trusted(name) ?? (await this.refresh(name));
    const { head } = warm;
    demandSame(name, head);
    this.noteUse(warm);
    if (version === undefined || version === head.version) return head;
    if (version > head.version) {
      throw new Refusal("version-not-found", `There is no version ${version}; the newest is ${head.version}.`, { version: head.version });
    }
    // A version that is in memory may have left the store, but not while no checkpoint has come after it.
    const known = warm.earlier.find((earlier) => earlier.version === version);
    if (known && (version >= head.checkpoint.version || (await this.history.advance(known, version)))) return known;
    const earlier = await this.load(head, version);
    if (!earlier) throw expired(version, head);
    this.warm.keepEarlier(keyOf(name), earlier);
    return earlier;
  }

  /** Some of the changes that lead from a version to `head`: ask again for the rest. */
  async changesAfter(version: number, head: Version): Promise<LogEntry[]> {
    const entries = await this.history.log(head, version + 1);
    if (entries[0]?.version !== version + 1) throw expired(version, head);
    return entries;
  }

  /** Answers with the new version once it is durable. */
  async change(name: WorkspaceName, request: ChangeRequest): Promise<number> {
    return (await this.commit(name, request)).version;
  }

  commit(name: WorkspaceName, request: ChangeRequest): Promise<Committed> {
    return this.writes.inTurn(keyOf(name), async () => {
      if (!request.isFromBuild) demandWritable(request.changes);
      let committed: Committed | undefined;
      while (!committed) committed = await this.tryChange(name, request);
      return committed;
    });
  }

  /** Answers with the uid that the workspace had, once the texts that only it had are gone. */
  async remove(name: WorkspaceName): Promise<string> {
    const uid = await this.unlist(name);
    // The workspace is gone either way, and the next sweep tries again.
    await this.history.purge().catch(() => {});
    return uid;
  }

  /** Calls the watcher whenever the workspace may have changed or gone, in any replica. Answers with the way to stop. */
  watch(name: WorkspaceName, watcher: () => void): () => void {
    this.watchers.on(keyOf(name), watcher);
    return () => void this.watchers.off(keyOf(name), watcher);
  }

  /** Deletes a batch of the workspaces that nobody has used since a time. */
  async expire(usedBefore: number): Promise<void> {
    for (const name of await this.history.unusedSince(usedBefore, 1000)) await this.unlist(name);
  }

  /** Frees the memory of idle workspaces, and finishes deletions that were cut off. */
  async tidy(): Promise<void> {
    this.warm.releaseIdle();
    await this.history.purge();
  }

  private unlist(name: WorkspaceName): Promise<string> {
    const key = keyOf(name);
    return this.writes.inTurn(key, async () => {
      const { uid } = await this.stored(name);
      demandSame(name, { uid });
      await this.history.remove(uid, key);
      await this.loads.inTurn(key, async () => this.warm.delete(key));
      this.watchers.emit(key);
      return uid;
    });
  }

  /** Undefined when another replica wrote first. */
  private async tryChange(name: WorkspaceName, request: ChangeRequest): Promise<Committed | undefined> {
    const { baseVersion, idempotencyKey } = request;
    const { head, usedAt } = this.trusted(name) ?? (await this.refresh(name));
    demandSame(name, head);
    const before = idempotencyKey === undefined ? undefined : await this.history.findRequest(head, idempotencyKey);
    if (before && (await this.isRetry(name, request, before))) return { version: before.version };
    if (before) throw new Refusal("idempotency-key-reused", `This idempotency key made version ${before.version}, with other changes.`);
    if (baseVersion !== undefined && baseVersion !== head.version) {
      const detail = `The changes are based on version ${baseVersion}, but the workspace is at ${head.version}. Rebase them on that.`;
      throw new Refusal("stale-version", detail, { version: head.version });
    }
    const { snapshot, changes, report }: ChangedCheckout = request.isFromBuild
      ? resolveChanges(head.snapshot, request.changes, this.settings.limits)
      : await this.checkouts.apply(name.tenant, head.snapshot, request);
    // Only now is it known what a patch writes.
    if (!request.isFromBuild) demandWritable(changes);
    if (snapshot.projects !== head.snapshot.projects) await this.assemblies.demandAll(name.tenant, snapshot.projects);
    this.onWriting(name.id, { ...head, version: head.version + 1, snapshot });
    const next = await this.history.append(head, changes, snapshot, idempotencyKey, keyOf(name));
    if (!next) {
      await this.refresh(name);
      return undefined;
    }
    this.noteUse(await this.keep(name, next, usedAt));
    this.watchers.emit(keyOf(name));
    return { version: next.version, report };
  }

  /** The log has plain changes, and after them those of a checkout's evaluation, which end with its state. */
  private async isRetry(name: WorkspaceName, { changes }: ChangeRequest, logged: LogEntry): Promise<boolean> {
    if (logged.changes === JSON.stringify(changes)) return true;
    const { snapshot } = await this.read(name, logged.version - 1);
    const made = JSON.parse(logged.changes) as PlainChange[];
    const last = made.at(-1);
    try {
      const asked = resolveChanges(snapshot, changes, this.settings.limits).changes;
      return (
        JSON.stringify(last?.op === "put" && last.path === CHECKOUT_PATH ? made.slice(0, asked.length) : made) === JSON.stringify(asked)
      );
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  }

  /** Undefined for a workspace that is no fork, or was forked by release 0.1.0. */
  baseOf(fork: Version): Promise<ForkBase | undefined> {
    return this.history.baseOf(fork);
  }

  /** Notes that a fork has taken all that a version of its parent has. */
  noteBase(fork: Version, parent: Version): Promise<void> {
    return this.history.noteBase(fork, parent);
  }

  /** The newest first. */
  async versions(
    name: WorkspaceName,
    before: number | undefined,
    count: number,
  ): Promise<{ entries: LogEntry[]; oldest: number; newest: number }> {
    const head = await this.read(name);
    return { ...(await this.history.outline(head, Math.min(before ?? Infinity, head.version + 1), count)), newest: head.version };
  }

  /** What is in memory, where no other process can have changed it. */
  private trusted(name: WorkspaceName): Warm | undefined {
    const warm = this.database.isShared ? undefined : this.warm.get(keyOf(name));
    if (warm) this.counts.hits++;
    return warm;
  }

  private refresh(name: WorkspaceName): Promise<Warm> {
    const key = keyOf(name);
    return this.loads.inTurn(key, async () => {
      const row = await this.stored(name);
      const warm = this.warm.get(key);
      const known = warm?.head.uid === row.uid && warm.head.version <= row.version ? warm : undefined;
      this.counts.noteLookup(known !== undefined);
      if (known?.head.version === row.version) return known;
      // A database that was restored may be behind what is in memory.
      if (!known) this.warm.delete(key);
      const head = (known && (await this.history.advance(known.head, row.version))) ?? (await this.load(row, row.version));
      if (head) return this.warm.keepHead(key, head, row.used_at);
      throw new Refusal("unavailable", `Workspace '${name.id}' changed while it was being read. Try again.`);
    });
  }

  private load(owner: Version | WorkspaceRow, version: number): Promise<Version | undefined> {
    return this.coldLoads.pass(owner.tenant, undefined, () => this.history.load(owner, version));
  }

  private async stored(name: WorkspaceName): Promise<WorkspaceRow> {
    const row = await this.find(name);
    if (row) return row;
    this.warm.delete(keyOf(name));
    throw new Refusal("workspace-not-found", `There is no workspace '${name.id}'.`);
  }

  private keep(name: WorkspaceName, head: Version, usedAt: number): Promise<Warm> {
    const key = keyOf(name);
    return this.loads.inTurn(key, async () => this.warm.keepHead(key, head, usedAt));
  }

  private noteUse(warm: Warm): void {
    if (Date.now() - warm.usedAt < USE_GRANULE_MS) return;
    warm.usedAt = Date.now();
    // A read must not fail because the disk is full; the next hour brings another try.
    this.history.markUsed(warm.head.uid).catch(() => {});
  }
}

/** Runs the work of each key one piece at a time, in order. */
class Lines {
  private readonly ends = new Map<string, Promise<unknown>>();

  inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
    const result = this.ends.get(key)?.then(work) ?? work();
    const leave = () => {
      if (this.ends.get(key) === end) this.ends.delete(key);
    };
    const end = result.then(leave, leave);
    this.ends.set(key, end);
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
