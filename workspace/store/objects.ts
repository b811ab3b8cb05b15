/**
 * Values that are stored once, under their hash, and refer to each other by it. Foreign keys see to it that an object is there only with
 * all that it refers to. Whoever drops a reference notes the object in `releases`, and the collector deletes it if that was the last.
 */

import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Encoded } from "../codec/encoded";
import { SLICE_CHARS, slicesOf } from "../slices";
import { type Database, LostRace, type Statement } from "./database";
import type { DiskQuota } from "./disk-quota";

/** The commits of others wait for no more than this. */
const TRANSACTION_BYTES = 2 * SLICE_CHARS;

/** What a link costs to write, in bytes of text. */
const LINK_BYTES = 1024;

/** An upload that is unfinished after so long was cut off, and what it has stored is collected. */
const UPLOAD_MS = 3_600_000;

const HASHES_AT_ONCE = 256;
const RELEASES_AT_ONCE = 16;
const RACES_RUN = 5;

const IS_UNREFERENCED = `NOT EXISTS (SELECT 1 FROM links WHERE child = hash) AND NOT EXISTS (SELECT 1 FROM forks WHERE base = hash)
  AND NOT EXISTS (SELECT 1 FROM versions WHERE tree = hash) AND NOT EXISTS (SELECT 1 FROM versions WHERE attached = hash)`;

export interface NewObject extends Encoded {
  readonly children?: readonly string[];
}

export class ObjectStore {
  private readonly eachHash: string;
  private collecting: Promise<unknown> = Promise.resolve();
  private nextCollection: Promise<void> | undefined;

  constructor(
    private readonly database: Database,
    private readonly quota?: DiskQuota,
  ) {
    this.eachHash = database.dialect.each("$1");
  }

  async missing(hashes: Iterable<string>): Promise<Set<string>> {
    const missing = new Set(hashes);
    const sql = `SELECT hash FROM objects WHERE hash IN (${this.eachHash})`;
    for (const [index, some] of batchesOf([...missing]).entries()) {
      if (index > 0) await nextTurn();
      for (const { hash } of await this.database.read<{ hash: string }>(sql, JSON.stringify(some))) missing.delete(hash);
    }
    return missing;
  }

  /** Takes each hash with about the length of its value. Undefined when one has been collected. */
  async read<Value>(lengths: Iterable<readonly [string, number]>): Promise<Map<string, Value> | undefined> {
    const values = new Map<string, Value>();
    const sql = `SELECT hash, content FROM objects WHERE hash IN (${this.eachHash})`;
    for (const slice of slicesOf(new Map(lengths), ([, length]) => length)) {
      if (values.size > 0) await nextTurn();
      const rows = await this.database.read<{ hash: string; content: string }>(sql, JSON.stringify(slice.map(([hash]) => hash)));
      if (rows.length < slice.length) return undefined;
      for (const { hash, content } of rows) values.set(hash, JSON.parse(content) as Value);
    }
    return values;
  }

  /**
   * Stores the objects that `lacking` gives, children first. `commit` must write its `inserts` and a reference to the roots in one
   * transaction. What is too much for that goes ahead, and is collected again if nothing comes to refer to it.
   */
  async save(tenant: string, lacking: () => Promise<NewObject[]>, commit: (inserts: Statement[]) => Promise<boolean>): Promise<boolean> {
    for (let race = 1; ; race++) {
      try {
        return await this.upload(tenant, await lacking(), commit);
      } catch (error) {
        if (!(error instanceof LostRace) || race === RACES_RUN) throw error;
        // An object that was there has been collected, and more may be about to go.
        await this.collect();
      }
    }
  }

  /** Deletes all that has been released and is no longer referred to. */
  collect(): Promise<void> {
    if (this.nextCollection) return this.nextCollection;
    this.nextCollection = this.collecting.then(async () => {
      this.nextCollection = undefined;
      while (await this.collectSome()) this.quota?.noteDeletion();
    });
    this.collecting = this.nextCollection.catch(() => {});
    return this.nextCollection;
  }

  private async upload(tenant: string, objects: NewObject[], commit: (inserts: Statement[]) => Promise<boolean>): Promise<boolean> {
    const { database } = this;
    await this.quota?.take(
      tenant,
      objects.reduce((sum, { bytes }) => sum + bytes.length, 0),
    );
    const slices = slicesOf(objects, ({ bytes, children = [] }) => bytes.length + LINK_BYTES * children.length, TRANSACTION_BYTES);
    const inserts = this.inserts(tenant, slices.pop() ?? []);
    if (slices.length === 0) return commit(inserts);
    const upload = randomUUID();
    const due = Date.now() + UPLOAD_MS;
    let isCommitted = false;
    try {
      for (const slice of slices) {
        const hashes = slice.map(({ hash }) => hash).join(" ");
        await database.write([
          ["INSERT INTO releases (due, upload, hashes) VALUES ($1, $2, $3)", due, upload, hashes],
          ...this.inserts(tenant, slice),
        ]);
      }
      isCommitted = await commit([...inserts, ["DELETE FROM releases WHERE upload = $1", upload]]);
      return isCommitted;
    } finally {
      // If even this fails, they are collected when they are due.
      if (!isCommitted) await database.write([["UPDATE releases SET due = 0 WHERE upload = $1", upload]]).catch(() => {});
    }
  }

  private inserts(tenant: string, objects: readonly NewObject[]): Statement[] {
    const linking = `INSERT INTO links SELECT $2, value FROM (${this.eachHash}) AS children WHERE TRUE ON CONFLICT DO NOTHING`;
    return objects.flatMap(({ hash, bytes, children }): Statement[] => [
      ["INSERT INTO objects VALUES ($1, $2, $3, CAST($4 AS TEXT)) ON CONFLICT DO NOTHING", hash, tenant, bytes.length, bytes],
      ...(children ? [[linking, JSON.stringify(children), hash] as const] : []),
    ]);
  }

  /** One transaction's worth. False when nothing is due. */
  private async collectSome(): Promise<boolean> {
    const { database, eachHash } = this;
    const due = "SELECT id, hashes FROM releases WHERE due <= $1 ORDER BY id LIMIT $2";
    const releases = await database.read<{ id: number; hashes: string }>(due, Date.now(), RELEASES_AT_ONCE);
    if (releases.length === 0) return false;
    const [taken] = slicesOf(releases, ({ hashes }) => hashes.length, HASHES_AT_ONCE * 64);
    const unreferenced = await database.read<{ hash: string; size: number; links: number }>(
      `SELECT hash, size, (SELECT COUNT(*) FROM links WHERE parent = hash) AS links FROM objects
       WHERE hash IN (${eachHash}) AND ${IS_UNREFERENCED}`,
      JSON.stringify(taken.flatMap(({ hashes }) => hashes.split(" "))),
    );
    const [now = [], ...later] = slicesOf(unreferenced, ({ size, links }) => size + LINK_BYTES * links, TRANSACTION_BYTES);
    const children = await database.read<{ hash: string }>(
      `SELECT DISTINCT child AS hash FROM links WHERE parent IN (${eachHash})`,
      JSON.stringify(now.map(({ hash }) => hash)),
    );
    const released = batchesOf([...later.flat(), ...children].map(({ hash }) => hash));
    try {
      await database.write([
        ...taken.map(({ id }): Statement => ["DELETE FROM releases WHERE id = $1", id]),
        ...now.map(({ hash }): Statement => [`DELETE FROM objects WHERE hash = $1 AND ${IS_UNREFERENCED}`, hash]),
        ...released.map((hashes): Statement => ["INSERT INTO releases (due, hashes) VALUES (0, $1)", hashes.join(" ")]),
      ]);
    } catch (error) {
      // Another replica has just come to refer to one of them, as the next look will show.
      if (!(error instanceof LostRace)) throw error;
    }
    return true;
  }
}

/** Releases what the versions that a condition picks refer to. It belongs in the transaction that deletes them. */
export function releasing(condition: string, ...parameters: (string | number)[]): Statement {
  const referred = (column: string) => `SELECT 0, ${column} FROM versions WHERE ${column} IS NOT NULL AND ${condition}`;
  return [`INSERT INTO releases (due, hashes) ${referred("tree")} UNION ${referred("attached")}`, ...parameters];
}

function batchesOf(hashes: readonly string[]): string[][] {
  const count = Math.ceil(hashes.length / HASHES_AT_ONCE);
  return Array.from({ length: count }, (_, index) => hashes.slice(index * HASHES_AT_ONCE, (index + 1) * HASHES_AT_ONCE));
}
