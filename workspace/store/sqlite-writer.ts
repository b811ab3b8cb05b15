/**
 * Writes to the embedded database. Statements only change pages in memory; the commit, which writes and flushes them, runs on a
 * thread of the driver. All writes that come up meanwhile share the next commit.
 */

import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../../engine/refusal";
import { LostRace, readOnlyDatabase, type Statement, type Value } from "./database";

/** How long a write waits for a lock that another process holds, and how often it looks. */
export const LOCK_WAIT_MS = 5000;
const LOCK_POLL_MS = 10;

/** The statements of a transaction leave the main thread to others this often. */
const SLICE_MS = 2;

interface Prepared {
  run(parameters: unknown[]): { changes: number };
}

/** What the driver's asynchronous and synchronous connections have in common. */
export interface Connection {
  readonly inTransaction?: boolean;
  exec(sql: string): unknown;
  prepare(sql: string): Prepared | Promise<Prepared>;
}

interface PendingWrite {
  readonly statements: readonly Statement[];
  readonly queuedAt: number;
  resolve(applied: boolean): void;
  reject(error: unknown): void;
}

export class SqliteWriter {
  private readonly prepared = new Map<string, Prepared>();
  private pending: PendingWrite[] = [];
  /** The end of the line for the connection. */
  private line: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly connection: Connection) {}

  write(statements: readonly Statement[]): Promise<boolean> {
    if (this.isClosed) return Promise.reject(closedDatabase());
    if (this.pending.length === 0) void this.inTurn(() => this.flush());
    return new Promise((resolve, reject) => this.pending.push({ statements, queuedAt: performance.now(), resolve, reject }));
  }

  /** Runs work between two transactions. */
  inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const result = this.line.then(work);
    this.line = result.catch(() => {});
    return result;
  }

  /** Takes no more writes, and runs `last` after those that it has. */
  async close(last: () => unknown): Promise<void> {
    this.isClosed = true;
    await this.inTurn(last);
  }

  private async flush(): Promise<void> {
    // The writes of this turn of the event loop join in.
    await nextTurn();
    const batch = this.pending;
    this.pending = [];
    await this.commit(batch);
  }

  /** When a batch fails, each write is tried alone, so that only the one at fault is refused. */
  private async commit(batch: readonly PendingWrite[]): Promise<void> {
    try {
      await this.begin(batch[0].queuedAt + LOCK_WAIT_MS);
      const results = await this.run(batch);
      await this.connection.exec("COMMIT");
      batch.forEach((write, index) => write.resolve(results[index]));
    } catch (error) {
      await this.rollBack();
      if (batch.length === 1 || isLocked(error)) for (const write of batch) write.reject(explained(error));
      else for (const write of batch) await this.commit([write]);
    }
  }

  private async begin(deadline: number): Promise<void> {
    const begin = this.prepared.get("BEGIN IMMEDIATE") ?? (await this.prepare("BEGIN IMMEDIATE"));
    for (;;) {
      try {
        begin.run([]);
        return;
      } catch (error) {
        if (!isLocked(error) || performance.now() >= deadline) throw error;
        await sleep(LOCK_POLL_MS);
      }
    }
  }

  private async run(batch: readonly PendingWrite[]): Promise<boolean[]> {
    const results: boolean[] = [];
    let pauseAt = performance.now() + SLICE_MS;
    for (const { statements } of batch) {
      let applies = true;
      for (let index = 0; applies && index < statements.length; index++) {
        const [sql, ...parameters] = statements[index];
        const { changes } = (this.prepared.get(sql) ?? (await this.prepare(sql))).run(parameters.map(toBindable));
        applies = index > 0 || changes > 0;
        if (performance.now() < pauseAt) continue;
        await nextTurn();
        pauseAt = performance.now() + SLICE_MS;
      }
      results.push(applies);
    }
    return results;
  }

  private async rollBack(): Promise<void> {
    try {
      if (this.connection.inTransaction) await this.connection.exec("ROLLBACK");
    } catch {
      // The error that led here is the one to report, and the next write comes by again.
    }
  }

  private async prepare(sql: string): Promise<Prepared> {
    const statement = await this.connection.prepare(inSqlite(sql));
    this.prepared.set(sql, statement);
    return statement;
  }
}

export const inSqlite = (sql: string): string => sql.replace(/\$(\d+)/g, "?$1");

/** The driver takes a number as a float, and bytes only as a Buffer. */
export function toBindable(value: Value): string | bigint | Buffer | null {
  if (typeof value === "number") return BigInt(value);
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.byteLength) : value;
}

export const closedDatabase = (): Refusal => new Refusal("unavailable", "The server is shutting down. Try again.");

const codeOf = (error: unknown): string => String((error as { code?: unknown }).code);

export const isLocked = (error: unknown): boolean => codeOf(error).startsWith("SQLITE_BUSY");

export function explained(cause: unknown): unknown {
  const code = codeOf(cause);
  if (code === "SQLITE_CONSTRAINT_FOREIGNKEY") return new LostRace(cause);
  if (code.startsWith("SQLITE_READONLY")) return readOnlyDatabase(cause);
  if (isLocked(cause)) {
    return new Refusal("unavailable", "Another process has locked the database, so nothing was changed. Try again.", {}, { cause });
  }
  if (!/^SQLITE_(FULL|IOERR)/.test(code)) return cause;
  return new Refusal("storage-full", "The server's disk is full or failing, so nothing was changed. Reads still work.", {}, { cause });
}
