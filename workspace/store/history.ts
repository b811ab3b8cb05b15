/** The stored versions of workspaces: a log of changes, with a checkpoint now and then. */

import { randomUUID } from "node:crypto";
import { SourceText } from "../../src/text/source-text";
import { applyChanges, type Change } from "../../engine/changes";
import { documentDifference, EMPTY_SNAPSHOT, type ProjectState, type Snapshot } from "../../engine/snapshot";
import { type Database, decodeText, encodeText, type Statement } from "./database";

const VERSIONS_PER_CHECKPOINT = 100;

/** Large changes bring the next checkpoint forward, which bounds both a replay and the stored history. */
const CHARS_PER_CHECKPOINT = 4 * 1024 * 1024;

/** Starts the id of a script environment. No workspace's id has a colon. */
export const ENVIRONMENT_PREFIX = "environment:";

export interface Version {
  /** Unlike its id, a workspace's uid is never used again after a deletion. */
  readonly uid: string;
  readonly version: number;
  readonly snapshot: Snapshot;
  readonly checkpoint: { readonly version: number; readonly snapshot: Snapshot };
  /** The length of the changes that were logged after the checkpoint. */
  readonly loggedChars: number;
}

export interface LogEntry {
  readonly version: number;
  /** JSON */
  readonly changes: string;
  readonly checkpoint: 0 | 1;
}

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

export class History {
  constructor(
    private readonly database: Database,
    private readonly keptVersions: number,
  ) {}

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

  /** Undefined when the id is taken, or the tenant has its `quota` of workspaces. */
  async create(tenant: string, id: string, snapshot: Snapshot, quota: number): Promise<Version | undefined> {
    const uid = randomUUID();
    const created = await this.database.write([
      [
        `INSERT INTO workspaces SELECT $1, $2, $3, $4, $4 WHERE (SELECT COUNT(*) FROM workspaces WHERE tenant = $2) < $5
         ON CONFLICT DO NOTHING`,
        ...[uid, tenant, id, Date.now(), quota],
      ],
      ["INSERT INTO versions VALUES ($1, 1, NULL, '[]', $2)", uid, JSON.stringify(snapshot.projects)],
      ...documentStatements(uid, 1, EMPTY_SNAPSHOT, snapshot),
    ]);
    return created ? checkpointAt(uid, 1, snapshot) : undefined;
  }

  remove(uid: string, notice: string): Promise<boolean> {
    return this.database.write([["DELETE FROM workspaces WHERE uid = $1", uid]], notice);
  }

  markUsed(uid: string): Promise<boolean> {
    return this.database.write([["UPDATE workspaces SET used_at = $2 WHERE uid = $1", uid, Date.now()]]);
  }

  /** Compare and set: undefined when `head` is no longer the newest version. */
  async append(
    head: Version,
    snapshot: Snapshot,
    changes: string,
    requestKey: string | undefined,
    notice: string,
  ): Promise<Version | undefined> {
    const { uid, checkpoint } = head;
    const version = head.version + 1;
    const isCheckpoint =
      version - checkpoint.version >= VERSIONS_PER_CHECKPOINT || head.loggedChars + changes.length >= CHARS_PER_CHECKPOINT;
    const statements: Statement[] = [
      [
        `INSERT INTO versions SELECT workspace, version + 1, $3, $4, $5 FROM versions WHERE workspace = $1 AND version = $2
         ON CONFLICT DO NOTHING`,
        ...[uid, head.version, requestKey ?? null, changes, isCheckpoint ? JSON.stringify(snapshot.projects) : null],
      ],
      ...(isCheckpoint ? [...documentStatements(uid, version, checkpoint.snapshot, snapshot), ...this.compaction(uid)] : []),
    ];
    if (!(await this.database.write(statements, notice))) return undefined;
    return successor(head, snapshot, { version, changes, checkpoint: isCheckpoint ? 1 : 0 });
  }

  /** The versions from `first` to `last`, or as many of them as lie between two checkpoints at most. */
  log(uid: string, first: number, last: number): Promise<LogEntry[]> {
    return this.database.read(
      `SELECT version, changes, CASE WHEN projects IS NULL THEN 0 ELSE 1 END AS checkpoint FROM versions
       WHERE workspace = $1 AND version >= $2 AND version <= $3 AND version <= COALESCE(
         (SELECT MIN(version) FROM versions WHERE workspace = $1 AND version > $2 AND projects IS NOT NULL), $3)
       ORDER BY version`,
      ...[uid, first, last],
    );
  }

  async findRequest(uid: string, requestKey: string): Promise<Omit<LogEntry, "checkpoint"> | undefined> {
    const sql = "SELECT version, changes FROM versions WHERE workspace = $1 AND request_key = $2";
    return (await this.database.read<LogEntry>(sql, uid, requestKey))[0];
  }

  /** Undefined when the version is not kept. The log is read last, so it also shows a compaction that came in between. */
  async load(uid: string, version: number): Promise<Version | undefined> {
    const [checkpoint] = await this.database.read<{ version: number; projects: string }>(
      "SELECT version, projects FROM versions WHERE workspace = $1 AND version <= $2 AND projects IS NOT NULL ORDER BY version DESC LIMIT 1",
      ...[uid, version],
    );
    if (!checkpoint) return undefined;
    const rows = await this.database.read<{ path: string; text: string }>(
      "SELECT path, text FROM documents WHERE workspace = $1 AND since <= $2 AND (until IS NULL OR until > $2)",
      ...[uid, checkpoint.version],
    );
    const documents = new Map(rows.map(({ path, text }) => [path, new SourceText(decodeText(text))]));
    const size = [...documents.values()].reduce((sum, { text }) => sum + text.length, 0);
    const projects = JSON.parse(checkpoint.projects) as ProjectState[];
    return this.advance(checkpointAt(uid, checkpoint.version, { projects, documents, size }), version);
  }

  /** Replays what came after a version, up to `last`. Undefined when that version is no longer kept. */
  async advance(from: Version, last: number): Promise<Version | undefined> {
    const [first, ...entries] = await this.log(from.uid, from.version, last);
    if (first?.version !== from.version) return undefined;
    const reached = entries.reduce((before, entry) => {
      return successor(before, applyChanges(before.snapshot, JSON.parse(entry.changes) as Change[]), entry);
    }, from);
    if (reached.version === last) return reached;
    return entries.length > 0 ? this.advance(reached, last) : undefined;
  }

  /** Drops all that precedes the oldest checkpoint which the retention needs. */
  private compaction(uid: string): Statement[] {
    const oldest = `(SELECT version FROM versions WHERE workspace = $1 AND projects IS NOT NULL ORDER BY version DESC LIMIT 1 OFFSET $2)`;
    const checkpoints = Math.ceil(this.keptVersions / VERSIONS_PER_CHECKPOINT);
    return [
      [`DELETE FROM documents WHERE workspace = $1 AND until <= ${oldest}`, uid, checkpoints],
      [`DELETE FROM versions WHERE workspace = $1 AND version < ${oldest}`, uid, checkpoints],
    ];
  }
}

function checkpointAt(uid: string, version: number, snapshot: Snapshot): Version {
  return { uid, version, snapshot, checkpoint: { version, snapshot }, loggedChars: 0 };
}

function successor(before: Version, snapshot: Snapshot, entry: LogEntry): Version {
  if (entry.checkpoint) return checkpointAt(before.uid, entry.version, snapshot);
  return { ...before, version: entry.version, snapshot, loggedChars: before.loggedChars + entry.changes.length };
}

/** A checkpoint stores only the texts that differ from the one before. */
function documentStatements(uid: string, version: number, before: Snapshot, after: Snapshot): Statement[] {
  const { written, removed } = documentDifference(before.documents, after.documents);
  const ended = [...removed, ...written.map(([path]) => path).filter((path) => before.documents.has(path))];
  return [
    ...ended.map((path): Statement => [
      "UPDATE documents SET until = $3 WHERE workspace = $1 AND path = $2 AND until IS NULL",
      uid,
      path,
      version,
    ]),
    ...written.map(([path, text]): Statement => [
      "INSERT INTO documents VALUES ($1, $2, $3, NULL, $4)",
      uid,
      path,
      version,
      encodeText(text),
    ]),
  ];
}
