/** The stored versions of workspaces: a log of changes, with a checkpoint now and then. */

import { randomUUID } from "node:crypto";
import { applyChanges, type Change } from "../../engine/snapshots/changes";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import type { Codec } from "../codec/codec";
import { attachTexts, detachTexts, sharingTexts } from "./attachments";
import type { Database, Statement } from "./database";
import type { DiskQuota } from "./disk-quota";
import { ObjectStore, releasing } from "./objects";
import { type Tree, Trees } from "./trees";

const VERSIONS_PER_CHECKPOINT = 100;

/** Large changes bring the next checkpoint forward, which bounds both a replay and the stored history. */
const CHARS_PER_CHECKPOINT = 4 * 1024 * 1024;

/** About what a version takes beside its changes. */
const ROW_BYTES = 100;

/** Starts the id of a script environment. No workspace's id has a colon. */
export const ENVIRONMENT_PREFIX = "environment:";

/** What a compaction has released is collected after this time, together with what others release meanwhile. */
const COLLECTION_DELAY_MS = 5000;

export interface Version {
  readonly tenant: string;
  /** Unlike its id, a workspace's uid is never used again after a deletion. */
  readonly uid: string;
  readonly version: number;
  readonly snapshot: Snapshot;
  readonly checkpoint: { readonly version: number; readonly tree: Tree };
  /** The length of the changes that were logged after the checkpoint. */
  readonly loggedChars: number;
}

export interface ForkBase {
  readonly parentUid: string;
  readonly parentId: string | undefined;
  readonly snapshot: Snapshot;
}

export interface LogEntry {
  readonly version: number;
  /** JSON */
  readonly changes: string;
}

interface VersionRow extends LogEntry {
  readonly tree: string | null;
  readonly attached: string | null;
}

type Owner = Pick<Version, "tenant" | "uid">;

export interface WorkspaceRow {
  readonly uid: string;
  readonly tenant: string;
  readonly id: string;
  readonly created_at: number;
  readonly used_at: number;
  readonly version: number;
}

const WORKSPACE_ROWS = `SELECT uid, tenant, id, created_at, used_at, (SELECT MAX(version) FROM versions WHERE workspace = uid) AS version
  FROM workspaces`;

const LOGGING = `INSERT INTO versions (workspace, version, request_key, changes, logged)
  SELECT workspace, version + 1, $3, $4, logged + $5 FROM versions WHERE workspace = $1 AND version = $2 ON CONFLICT DO NOTHING`;

const REFERRING = "UPDATE versions SET tree = $3, attached = $4 WHERE workspace = $1 AND version = $2";

const NOTING_BASE = `INSERT INTO forks VALUES ($1, $2, $3, $4)
  ON CONFLICT (workspace) DO UPDATE SET parent = $2, parent_version = $3, base = $4`;

const RELEASING_BASE = "INSERT INTO releases (due, hashes) SELECT 0, base FROM forks WHERE workspace = $1";

export class History {
  private readonly objects: ObjectStore;
  private readonly trees: Trees;
  private collection: NodeJS.Timeout | undefined;

  constructor(
    private readonly database: Database,
    codec: Codec,
    private readonly keptVersions: number,
    private readonly quota: DiskQuota,
  ) {
    this.objects = new ObjectStore(database, quota);
    this.trees = new Trees(this.objects, codec);
  }

  async find(tenant: string, id: string): Promise<WorkspaceRow | undefined> {
    return (await this.database.read<WorkspaceRow>(`${WORKSPACE_ROWS} WHERE tenant = $1 AND id = $2`, tenant, id))[0];
  }

  /** Environments when `after` has their prefix, and workspaces otherwise. */
  list(tenant: string, after: string, count: number): Promise<WorkspaceRow[]> {
    const kind = `id ${after.startsWith(ENVIRONMENT_PREFIX) ? "" : "NOT "}LIKE '%:%'`;
    return this.database.read(`${WORKSPACE_ROWS} WHERE tenant = $1 AND id > $2 AND ${kind} ORDER BY id LIMIT $3`, tenant, after, count);
  }

  unusedSince(time: number, count: number): Promise<WorkspaceRow[]> {
    return this.database.read(`${WORKSPACE_ROWS} WHERE used_at < $1 LIMIT $2`, time, count);
  }

  /** Undefined when the id is taken, or the tenant has its `quota` of workspaces. A fork names its `origin`. */
  async create(
    tenant: string,
    id: string,
    snapshot: Snapshot,
    quota: number,
    origin?: Version,
    onWriting?: (version: Version) => void,
  ): Promise<Version | undefined> {
    const uid = randomUUID();
    const draft = await this.trees.draft(tenant, snapshot, origin?.checkpoint.tree);
    const first = checkpointAt({ tenant, uid }, 1, draft.tree);
    onWriting?.(first);
    const adding = `INSERT INTO workspaces SELECT $1, $2, $3, $4, $4 WHERE (SELECT COUNT(*) FROM workspaces WHERE tenant = $2) < $5
      ON CONFLICT DO NOTHING`;
    const created = await this.trees.save([draft], (inserts) =>
      this.database.write([
        [adding, uid, tenant, id, Date.now(), quota],
        ...inserts,
        ["INSERT INTO versions (workspace, version, changes, tree, logged) VALUES ($1, 1, '[]', $2, 0)", uid, draft.tree.hash],
        ...(origin ? [[NOTING_BASE, uid, origin.uid, origin.version, draft.tree.hash] as const] : []),
      ]),
    );
    return created ? first : undefined;
  }

  /** What a fork last took from its parent. `parentId` is undefined once that has been deleted. */
  async baseOf({ tenant, uid }: Owner): Promise<ForkBase | undefined> {
    const [row] = await this.database.read<{ parent: string; id: string | null; base: string }>(
      "SELECT parent, id, base FROM forks LEFT JOIN workspaces ON uid = parent WHERE workspace = $1",
      uid,
    );
    const tree = row && (await this.trees.load(tenant, row.base));
    return tree && { parentUid: row.parent, parentId: row.id ?? undefined, snapshot: tree.snapshot };
  }

  async noteBase({ tenant, uid }: Owner, parent: Version): Promise<void> {
    const draft = await this.trees.draft(tenant, parent.snapshot, parent.checkpoint.tree);
    await this.trees.save([draft], (inserts) =>
      this.database.write([
        ["UPDATE workspaces SET used_at = $2 WHERE uid = $1", uid, Date.now()],
        ...inserts,
        [RELEASING_BASE, uid],
        [NOTING_BASE, uid, parent.uid, parent.version, draft.tree.hash],
      ]),
    );
    this.collectSoon();
  }

  /** Its texts stay until `purge`. */
  remove(uid: string, notice: string): Promise<boolean> {
    const statements: Statement[] = [
      // Changing a key locks out another replica's append, whose tree would otherwise never be released.
      ["UPDATE workspaces SET id = ':' || uid WHERE uid = $1", uid],
      releasing("workspace = $1", uid),
      [RELEASING_BASE, uid],
      ["DELETE FROM workspaces WHERE uid = $1", uid],
    ];
    return this.database.write(statements, notice);
  }

  /** Deletes the texts that no version has any more, and their traces on the disk. */
  async purge(): Promise<void> {
    await this.objects.collect();
    await this.database.erase();
  }

  markUsed(uid: string): Promise<boolean> {
    return this.database.write([["UPDATE workspaces SET used_at = $2 WHERE uid = $1", uid, Date.now()]]);
  }

  /** Compare and set: undefined when `head` is no longer the newest version. `result` is what the changes make of it. */
  async append(
    head: Version,
    changes: readonly Change[],
    result: Snapshot,
    requestKey: string | undefined,
    notice: string,
  ): Promise<Version | undefined> {
    const { tenant, uid, checkpoint } = head;
    const version = head.version + 1;
    const { json, attached } = detachTexts(changes, result);
    const attachment = attached && (await this.trees.draft(tenant, attached));
    const snapshot = sharingTexts(result, changes, attachment?.tree.snapshot);
    const loggedChars = head.loggedChars + json.length + (attached?.size ?? 0);
    const isCheckpoint = version - checkpoint.version >= VERSIONS_PER_CHECKPOINT || loggedChars >= CHARS_PER_CHECKPOINT;
    const draft = isCheckpoint ? await this.trees.draft(tenant, snapshot, checkpoint.tree) : undefined;
    const drafts = [attachment, draft].filter((each) => each !== undefined);
    const rowBytes = ROW_BYTES + Buffer.byteLength(json) + (requestKey?.length ?? 0);
    await this.quota.take(tenant, rowBytes);
    const logging: Statement = [LOGGING, uid, head.version, requestKey ?? null, json, rowBytes];
    const referring: Statement = [REFERRING, uid, version, draft?.tree.hash ?? null, attachment?.tree.hash ?? null];
    const rest = [...(drafts.length > 0 ? [referring] : []), ...(draft ? this.compaction(uid) : [])];
    if (!(await this.trees.save(drafts, (inserts) => this.database.write([logging, ...inserts, ...rest], notice)))) return undefined;
    if (!draft) return { tenant, uid, version, snapshot, checkpoint, loggedChars };
    this.collectSoon();
    return checkpointAt(head, version, draft.tree);
  }

  /** The versions from `first` to `head`, or as many of them as lie between two checkpoints at most. */
  async log(head: Version, first: number): Promise<LogEntry[]> {
    const entries: LogEntry[] = [];
    for (const row of await this.rows(head.uid, first, head.version)) {
      const entry = await this.entryOf(head.tenant, row);
      if (!entry) break;
      entries.push(entry);
    }
    return entries;
  }

  /** The versions below `before`, the newest first, with changes that may lack their texts. */
  async outline({ uid }: Owner, before: number, count: number): Promise<{ entries: LogEntry[]; oldest: number }> {
    const sql = "SELECT version, changes FROM versions WHERE workspace = $1 AND version < $2 ORDER BY version DESC LIMIT $3";
    const [{ oldest }] = await this.database.read<{ oldest: number }>(
      "SELECT MIN(version) AS oldest FROM versions WHERE workspace = $1",
      uid,
    );
    return { entries: await this.database.read<LogEntry>(sql, uid, before, count), oldest };
  }

  async findRequest({ tenant, uid }: Owner, requestKey: string): Promise<LogEntry | undefined> {
    const sql = "SELECT version, changes, tree, attached FROM versions WHERE workspace = $1 AND request_key = $2";
    const [row] = await this.database.read<VersionRow>(sql, uid, requestKey);
    return row && this.entryOf(tenant, row);
  }

  /** Undefined when the version is not kept. The log is read last, so it also shows a compaction that came in between. */
  async load(owner: Owner, version: number): Promise<Version | undefined> {
    const [checkpoint] = await this.database.read<{ version: number; tree: string }>(
      "SELECT version, tree FROM versions WHERE workspace = $1 AND version <= $2 AND tree IS NOT NULL ORDER BY version DESC LIMIT 1",
      owner.uid,
      version,
    );
    const tree = checkpoint && (await this.trees.load(owner.tenant, checkpoint.tree));
    return tree && this.advance(checkpointAt(owner, checkpoint.version, tree), version);
  }

  /** Replays what came after a version, up to `last`. Undefined when that version is no longer kept. */
  async advance(from: Version, last: number): Promise<Version | undefined> {
    const [first, ...rows] = await this.rows(from.uid, from.version, last);
    if (first?.version !== from.version) return undefined;
    let reached: Version | undefined = from;
    for (const row of rows) reached &&= await this.replay(reached, row);
    if (!reached || reached.version === last) return reached;
    return rows.length > 0 ? this.advance(reached, last) : undefined;
  }

  private async replay(before: Version, row: VersionRow): Promise<Version | undefined> {
    const { tenant, checkpoint } = before;
    const attached = row.attached === null ? undefined : (await this.trees.load(tenant, row.attached))?.snapshot;
    if (row.attached !== null && !attached) return undefined;
    const changes = attachTexts(row.changes, attached);
    const snapshot = sharingTexts(applyChanges(before.snapshot, changes), changes, attached);
    if (row.tree !== null) return checkpointAt(before, row.version, (await this.trees.draft(tenant, snapshot, checkpoint.tree)).tree);
    return { ...before, version: row.version, snapshot, loggedChars: before.loggedChars + row.changes.length + (attached?.size ?? 0) };
  }

  private rows(uid: string, first: number, last: number): Promise<VersionRow[]> {
    const sql = `SELECT version, changes, tree, attached FROM versions
      WHERE workspace = $1 AND version >= $2 AND version <= $3 AND version <= COALESCE(
        (SELECT MIN(version) FROM versions WHERE workspace = $1 AND version > $2 AND tree IS NOT NULL), $3)
      ORDER BY version`;
    return this.database.read(sql, uid, first, last);
  }

  /** Undefined when its texts have been collected meanwhile. */
  private async entryOf(tenant: string, { version, changes, attached }: VersionRow): Promise<LogEntry | undefined> {
    if (attached === null) return { version, changes };
    const tree = await this.trees.load(tenant, attached);
    return tree && { version, changes: JSON.stringify(attachTexts(changes, tree.snapshot)) };
  }

  /** Drops all that precedes the oldest checkpoint which the retention needs. */
  private compaction(uid: string): Statement[] {
    const isDropped = `workspace = $1 AND version <
      (SELECT version FROM versions WHERE workspace = $1 AND tree IS NOT NULL ORDER BY version DESC LIMIT 1 OFFSET $2)`;
    const checkpoints = Math.ceil(this.keptVersions / VERSIONS_PER_CHECKPOINT);
    return [releasing(isDropped, uid, checkpoints), [`DELETE FROM versions WHERE ${isDropped}`, uid, checkpoints]];
  }

  private collectSoon(): void {
    this.collection ??= setTimeout(() => {
      this.collection = undefined;
      // What is not collected now stays noted for the next time.
      this.objects.collect().catch(() => {});
    }, COLLECTION_DELAY_MS).unref();
  }
}

function checkpointAt({ tenant, uid }: Owner, version: number, tree: Tree): Version {
  return { tenant, uid, version, snapshot: tree.snapshot, checkpoint: { version, tree }, loggedChars: 0 };
}
