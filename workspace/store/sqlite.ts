/** The embedded database. The writes of one turn of the event loop share a commit, and so a flush to disk. */

import Libsql from "libsql";
import { Refusal } from "../../engine/refusal";
import type { Database, Statement, Value } from "./database";
import { SCHEMA_TABLE } from "./migrations";

interface PendingWrite {
  readonly statements: readonly Statement[];
  resolve(applied: boolean): void;
  reject(error: unknown): void;
}

export class SqliteDatabase implements Database {
  readonly dialect = "sqlite";
  readonly isShared = false;
  private readonly connection: Libsql.Database;
  private readonly prepared = new Map<string, Libsql.Statement>();
  private pending: PendingWrite[] = [];

  constructor(file: string) {
    this.connection = new Libsql(file);
    this.connection.exec(`
      PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;
      PRAGMA journal_size_limit = 16777216; ${SCHEMA_TABLE}`);
  }

  async read<Row>(sql: string, ...parameters: Value[]): Promise<Row[]> {
    return this.statement(sql).all(parameters.map(toBindable)) as Row[];
  }

  write(statements: readonly Statement[]): Promise<boolean> {
    if (this.pending.length === 0) setImmediate(() => this.flush());
    return new Promise((resolve, reject) => this.pending.push({ statements, resolve, reject }));
  }

  listen(): void {
    // One process serves this database, and it knows of its own writes.
  }

  /** Writes a consistent copy, while others go on reading and writing. */
  copyTo(file: string): void {
    this.connection.prepare("VACUUM INTO ?").run([file]);
  }

  async close(): Promise<void> {
    this.flush();
    if (this.connection.open) this.emptyLog();
    this.connection.close();
  }

  /**
   * Leaves all data in the one file that an operator would copy. SQLite does that as it closes, but the driver puts off closing until
   * its statements are collected.
   */
  private emptyLog(): void {
    try {
      this.connection.exec("PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE)");
    } catch {
      // On a full disk the log stays, and is read at the next start.
    }
  }

  private flush(): void {
    const batch = this.pending;
    this.pending = [];
    if (batch.length > 0) this.commit(batch);
  }

  /** When a batch fails, each write is tried alone, so that only the one at fault is refused. */
  private commit(batch: readonly PendingWrite[]): void {
    try {
      this.connection.exec("BEGIN IMMEDIATE");
      const results = batch.map(({ statements }) => this.run(statements));
      this.connection.exec("COMMIT");
      batch.forEach((write, index) => write.resolve(results[index]));
    } catch (error) {
      if (this.connection.open && this.connection.inTransaction) this.connection.exec("ROLLBACK");
      if (batch.length === 1) batch[0].reject(explained(error));
      else for (const write of batch) this.commit([write]);
    }
  }

  private run(statements: readonly Statement[]): boolean {
    return statements.every(([sql, ...parameters], index) => {
      const { changes } = this.statement(sql).run(parameters.map(toBindable));
      return index > 0 || changes > 0;
    });
  }

  private statement(sql: string): Libsql.Statement {
    let statement = this.prepared.get(sql);
    if (!statement) this.prepared.set(sql, (statement = this.connection.prepare(sql.replace(/\$(\d+)/g, "?$1"))));
    return statement;
  }
}

/** The driver takes a number as a float, and bytes only as a Buffer. */
function toBindable(value: Value): string | bigint | Buffer | null {
  if (typeof value === "number") return BigInt(value);
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
}

function explained(error: unknown): unknown {
  const code = String((error as { code?: unknown }).code);
  if (!/^SQLITE_(FULL|IOERR)/.test(code)) return error;
  return new Refusal(
    "storage-full",
    "The server's disk is full or failing, so nothing was changed. Reads still work.",
    {},
    { cause: error },
  );
}

/** Holds a lock that the system frees when the process ends, however it ends. Undefined when another process has it. */
export function tryLock(file: string): { release(): void } | undefined {
  const connection = new Libsql(file);
  try {
    connection.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return { release: () => connection.close() };
  } catch (error) {
    connection.close();
    if ((error as { code?: unknown }).code === "SQLITE_BUSY") return undefined;
    throw error;
  }
}
