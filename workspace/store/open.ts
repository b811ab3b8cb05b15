/** Opens the database that the settings name, and brings its schema up to date. */

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Database } from "./database";
import { migrate } from "./migrations";

export interface StoreSettings {
  /** The folder of the embedded database, or `IN_MEMORY` to keep nothing. */
  readonly data: string;
  /** A PostgreSQL URL, which takes the place of the embedded database. */
  readonly databaseUrl?: string;
}

export const DATABASE_FILE = "diesis.db";
export const IN_MEMORY = ":memory:";

export function openDatabase(settings: StoreSettings): Promise<Database> {
  return connect(settings).catch((error: NodeJS.ErrnoException) => {
    // Not the URL, which may hold a password.
    const place = settings.databaseUrl ? "that database-url names" : `in ${settings.data}`;
    throw new Error(`The database ${place} cannot be opened: ${error.message || error.code}`, { cause: error });
  });
}

/** Each driver is loaded only when it is used. */
async function connect({ data, databaseUrl }: StoreSettings): Promise<Database> {
  if (databaseUrl) return migrated(await (await import("./postgres")).PostgresDatabase.open(databaseUrl));
  const { SqliteDatabase } = await import("./sqlite");
  if (data === IN_MEMORY) return migrated(SqliteDatabase.inMemory());
  mkdirSync(data, { recursive: true, mode: 0o700 });
  const database = await migrated(await SqliteDatabase.open(join(data, DATABASE_FILE)));
  await database.turnOnAutoVacuum();
  return database;
}

async function migrated<Kind extends Database>(database: Kind): Promise<Kind> {
  try {
    await migrate(database);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}
