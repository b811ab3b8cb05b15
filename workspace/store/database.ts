/** What the stores need from SQLite or PostgreSQL. The SQL is the same for both, with `$1` for a parameter. */

import { Refusal } from "../../engine/refusal";

export type Value = string | number | null | Uint8Array;

export type Statement = readonly [sql: string, ...parameters: Value[]];

/** The little SQL that differs. */
export interface Dialect {
  readonly bytes: string;
  /** The type of a primary key that numbers itself. */
  readonly serialKey: string;
  /** A query with the column `value`, for a parameter that is a JSON array of strings. */
  each(parameter: string): string;
}

export interface Database {
  readonly dialect: Dialect;

  /** Whether other processes change workspaces too, so that what is in memory must be checked against the store. */
  readonly isShared: boolean;

  /** Never waits for a write. */
  read<Row>(sql: string, ...parameters: Value[]): Promise<Row[]>;

  /**
   * Runs the statements as one durable transaction. The first is the condition: when it changes no row, the others
   * do not run and the answer is false. A `notice` reaches the listeners of all processes that share the database.
   */
  write(statements: readonly Statement[], notice?: string): Promise<boolean>;

  /** Removes the last traces of deleted rows from the disk, as far as a client of the database can. */
  erase(): Promise<void>;

  /** Runs a migration of users' data, while no other process does. */
  alone(migration: () => Promise<void>): Promise<void>;

  /** The listener gets undefined when notices may have been lost. */
  listen(listener: (notice: string | undefined) => void): void;

  close(): Promise<void>;
}

/** A write raced with a deletion, and broke a foreign key or ran into a deadlock. */
export class LostRace extends Refusal {
  constructor(cause: unknown) {
    super("unavailable", "A deletion came in between, so nothing was changed. Try again.", {}, { cause });
  }
}

export function readOnlyDatabase(cause: unknown): Refusal {
  return new Refusal("unavailable", "The database is read-only, so nothing was changed. Reads still work.", {}, { cause });
}

/** Neither database keeps NUL or half a surrogate pair in a text column. JSON escapes both. */
export const encodeText = (text: string): string => JSON.stringify(text);
export const decodeText = (stored: string): string => JSON.parse(stored) as string;
