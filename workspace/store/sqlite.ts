/** The embedded database. One connection writes and another reads, so that no read waits for a write. */

import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import Libsql from "libsql";
import AsyncLibsql from "libsql/promise";
import type { Database, Dialect, Statement, Value } from "./database";
import { SCHEMA_TABLE } from "./migrations";
import { closedDatabase, explained, inSqlite, isLocked, LOCK_WAIT_MS, SqliteWriter, toBindable } from "./sqlite-writer";

export const LOCK_FILE = "serve.lock";

const DIALECT: Dialect = {
  bytes: "BLOB",
  serialKey: "INTEGER PRIMARY KEY",
  each: (parameter) => `SELECT value FROM json_each(${parameter})`,
};

/** `secure_delete` zeroes what is deleted. Only macOS needs `fullfsync` to flush. */
const FILE_SETTINGS = `
  PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA secure_delete = ON;
  PRAGMA journal_size_limit = 16777216; PRAGMA cache_size = -8192`;

/** Each commit gives the free pages back to the disk. */
const AUTO_VACUUM = "PRAGMA auto_vacuum = FULL";

/** Emptying the log waits this long for readers, and is otherwise tried again later. */
const READER_WAIT_MS = 50;
const ERASE_AGAIN_MS = 5000;

export class SqliteDatabase implements Database {
  readonly dialect = DIALECT;
  readonly isShared = false;
  private readonly writer: SqliteWriter;
  private readonly prepared = new Map<string, Libsql.Statement>();
  private eraseAgain: NodeJS.Timeout | undefined;
  private isClosed = false;

  private constructor(
    private readonly file: string | undefined,
    private readonly reading: Libsql.Database,
    private readonly writing: AsyncLibsql | Libsql.Database,
  ) {
    this.writer = new SqliteWriter(writing);
  }

  static inMemory(): SqliteDatabase {
    const connection = new Libsql(":memory:");
    connection.exec(`PRAGMA foreign_keys = ON; ${SCHEMA_TABLE}`);
    return new SqliteDatabase(undefined, connection, connection);
  }

  static async open(file: string): Promise<SqliteDatabase> {
    const isNew = !existsSync(file);
    for (const path of [dirname(file), file, `${file}-wal`, `${file}-shm`].filter(existsSync)) demandWritable(path);
    const writing = new AsyncLibsql(file, {});
    await writing.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}; ${isNew ? `${AUTO_VACUUM};` : ""} ${FILE_SETTINGS};
      PRAGMA foreign_keys = ON; ${SCHEMA_TABLE}; PRAGMA busy_timeout = 0`);
    return new SqliteDatabase(file, new Libsql(file, { timeout: LOCK_WAIT_MS }), writing);
  }

  async read<Row>(sql: string, ...parameters: Value[]): Promise<Row[]> {
    const read = () => this.statement(sql).all(parameters.map(toBindable)) as Row[];
    // In memory there is one connection, which would show a transaction that is under way.
    return this.file === undefined ? this.writer.inTurn(read) : read();
  }

  write(statements: readonly Statement[]): Promise<boolean> {
    return this.writer.write(statements);
  }

  /** The log holds earlier states of pages until it is emptied, which a backup or a full disk may put off. */
  async erase(): Promise<void> {
    if (this.file === undefined || this.isClosed) return;
    const isEmpty = await this.writer.inTurn(() => this.emptyLog());
    clearTimeout(this.eraseAgain);
    if (!isEmpty) this.eraseAgain = setTimeout(() => void this.erase(), ERASE_AGAIN_MS).unref();
  }

  async alone(migration: () => Promise<void>): Promise<void> {
    const lock = tryLock(join(dirname(this.file!), LOCK_FILE));
    if (!lock) throw new Error("The database must be migrated, but another process is serving it. Stop that first.");
    try {
      await migration();
    } finally {
      lock.release();
    }
  }

  /** Writes a file from before `auto_vacuum` anew, which also drops all that was ever deleted from it. */
  async turnOnAutoVacuum(): Promise<void> {
    const [{ auto_vacuum: isOn }] = await this.read<{ auto_vacuum: number }>("SELECT auto_vacuum FROM pragma_auto_vacuum");
    if (isOn) return;
    try {
      await this.writer.inTurn(() => this.writing.exec(`${AUTO_VACUUM}; VACUUM`));
    } catch (error) {
      throw explained(error);
    }
    await this.erase();
  }

  listen(): void {
    // One process serves this database, and it knows of its own writes.
  }

  /**
   * Leaves all data in the one file that an operator would copy. SQLite does that as it closes, but the driver puts off closing until
   * its statements are collected.
   */
  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.eraseAgain);
    await this.writer.close(() => (this.file === undefined ? undefined : this.emptyLog()));
    for (const connection of new Set([this.reading, this.writing])) connection.close();
  }

  private async emptyLog(): Promise<boolean> {
    try {
      await this.writing.exec(`PRAGMA busy_timeout = ${READER_WAIT_MS}; PRAGMA wal_checkpoint(TRUNCATE)`);
      return statSync(`${this.file}-wal`).size === 0;
    } catch {
      // On a full disk the log stays, and is read at the next start.
      return false;
    } finally {
      await this.writing.exec("PRAGMA busy_timeout = 0");
    }
  }

  private statement(sql: string): Libsql.Statement {
    if (this.isClosed) throw closedDatabase();
    let statement = this.prepared.get(sql);
    if (!statement) this.prepared.set(sql, (statement = this.reading.prepare(inSqlite(sql))));
    return statement;
  }
}

/** SQLite would open such a database without a word, and fail at the first write. */
function demandWritable(path: string): void {
  try {
    accessSync(path, constants.W_OK);
  } catch (cause) {
    throw new Error(`${path} is read-only for this process.`, { cause });
  }
}

/** Writes a consistent copy, while others go on reading and writing. */
export function copyDatabase(file: string, copy: string): void {
  const connection = new Libsql(file, { timeout: LOCK_WAIT_MS });
  try {
    connection.prepare("VACUUM INTO ?").run([copy]);
  } finally {
    connection.close();
  }
}

/** Holds a lock that the system frees when the process ends, however it ends. Undefined when another process has it. */
export function tryLock(file: string): { release(): void } | undefined {
  const connection = new Libsql(file);
  try {
    connection.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return { release: () => connection.close() };
  } catch (error) {
    connection.close();
    if (isLocked(error)) return undefined;
    throw error;
  }
}
