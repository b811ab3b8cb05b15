/** The database that replicas share. LISTEN and NOTIFY tell each of them what the others wrote. */

import pg from "pg";
import { Refusal } from "../../engine/refusal";
import { type Database, type Dialect, LostRace, readOnlyDatabase, type Statement, type Value } from "./database";
import { SCHEMA_TABLE } from "./migrations";

const CHANNEL = "diesis";
const RECONNECT_MS = 500;
const CONNECT_TIMEOUT_MS = 5000;
const QUERY_TIMEOUT_MS = 60_000;

/** A replica that freezes or loses its network within a write would otherwise hold its locks, and so the workspace, for hours. */
const BEGIN = "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '15s'";

/** Versions and times are BIGINT, and fit a number. */
const TYPES: pg.CustomTypesConfig = {
  getTypeParser: (id, format) => (id === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(id, format)),
};

const DIALECT: Dialect = {
  bytes: "BYTEA",
  serialKey: "BIGSERIAL PRIMARY KEY",
  each: (parameter) => `SELECT value FROM json_array_elements_text(CAST(${parameter} AS JSON))`,
};

/** SQL_ASCII keeps bytes as they come, so UTF-8 survives it. */
const FIT_ENCODINGS = ["UTF8", "SQL_ASCII"];

export class PostgresDatabase implements Database {
  readonly dialect = DIALECT;
  readonly isShared = true;
  private readonly config: pg.ClientConfig;
  private readonly pool: pg.Pool;
  private listening: pg.Client | undefined;
  private isClosed = false;

  private constructor(url: string) {
    const timeouts = { connectionTimeoutMillis: CONNECT_TIMEOUT_MS, query_timeout: QUERY_TIMEOUT_MS };
    this.config = { connectionString: url, types: TYPES, keepAlive: true, keepAliveInitialDelayMillis: 10_000, ...timeouts };
    this.pool = new pg.Pool(this.config);
    // A broken connection fails the query that is using it; the event must only not end the process.
    this.pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));
  }

  static async open(url: string): Promise<PostgresDatabase> {
    const database = new PostgresDatabase(url);
    await database.demandFit().catch(async (error: unknown) => {
      await database.close();
      throw error;
    });
    // Two replicas that create a table at the same moment would collide, IF NOT EXISTS or not.
    await database.pool.query(`SELECT pg_advisory_xact_lock(hashtext('${CHANNEL}')); ${SCHEMA_TABLE}`);
    return database;
  }

  async read<Row>(sql: string, ...parameters: Value[]): Promise<Row[]> {
    return (await this.pool.query(sql, parameters).catch(explain)).rows as Row[];
  }

  async write(statements: readonly Statement[], notice?: string): Promise<boolean> {
    const client = await this.pool.connect().catch(explain);
    try {
      const applied = await transact(client, notice ? [...statements, ["SELECT pg_notify($1, $2)", CHANNEL, notice]] : statements);
      client.release();
      return applied;
    } catch (error) {
      client.release(true);
      return explain(error);
    }
  }

  async erase(): Promise<void> {
    // Dead rows are for autovacuum to clear away.
  }

  /** The lock belongs to a connection of its own, and ends with it. Waiting for it has no time-out. */
  async alone(migration: () => Promise<void>): Promise<void> {
    const client = new pg.Client({ ...this.config, query_timeout: undefined }).on("error", ignore);
    try {
      await client.connect();
      await client.query(`SELECT pg_advisory_lock(hashtext('${CHANNEL} migration'))`);
      await migration();
    } finally {
      await client.end();
    }
  }

  listen(listener: (notice: string | undefined) => void): void {
    if (this.isClosed) return;
    const client = (this.listening = new pg.Client(this.config));
    const reconnect = () => {
      if (this.listening !== client) return;
      this.listening = undefined;
      client.end().catch(ignore);
      setTimeout(() => this.listen(listener), RECONNECT_MS).unref();
    };
    client.on("notification", ({ payload }) => listener(payload));
    client.on("error", reconnect).on("end", reconnect);
    client
      .connect()
      .then(() => client.query(`LISTEN ${CHANNEL}`))
      .then(() => listener(undefined), reconnect);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled([this.listening?.end(), this.pool.end()]);
  }

  private async demandFit(): Promise<void> {
    const { rows } = await this.pool.query<{ encoding: string; read_only: string }>(
      "SELECT current_setting('server_encoding') AS encoding, current_setting('transaction_read_only') AS read_only",
    );
    const [{ encoding, read_only }] = rows;
    if (read_only === "on") throw new Error("It is read-only, as a standby is. Name the primary.");
    if (FIT_ENCODINGS.includes(encoding)) return;
    throw new Error(`Its encoding is ${encoding}, which cannot hold all source. Restore a dump of it into one with ENCODING 'UTF8'.`);
  }
}

async function transact(client: pg.PoolClient, statements: readonly Statement[]): Promise<boolean> {
  await client.query(BEGIN);
  for (const [index, [sql, ...parameters]] of statements.entries()) {
    const { rowCount } = await client.query(sql, parameters);
    if (index === 0 && !rowCount) {
      await client.query("ROLLBACK");
      return false;
    }
  }
  await client.query("COMMIT");
  return true;
}

function ignore(): void {}

/** SQLSTATE classes: 08 is the connection, 40 a transaction that lost a race, 53 resources, 57 a shutdown. 25P03 is the time-out of `BEGIN`. */
function explain(error: unknown): never {
  const state = error instanceof pg.DatabaseError ? error.code : "08";
  if (state === "53100") throw new Refusal("storage-full", "The database is full, so nothing was changed.", {}, { cause: error });
  if (state === "25006") throw readOnlyDatabase(error);
  if (state === "23503" || state === "40P01") throw new LostRace(error);
  if (!/^(08|40|53|57|25P03)/.test(state ?? "")) throw error;
  const detail = "The database did not answer. Try again; an idempotency key makes that safe for a change.";
  throw new Refusal("unavailable", detail, {}, { cause: error });
}
