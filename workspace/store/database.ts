/** What the stores need from SQLite or PostgreSQL. The SQL is the same for both, with `$1` for a parameter. */

export type Value = string | number | null | Uint8Array;

export type Statement = readonly [sql: string, ...parameters: Value[]];

export interface Database {
  readonly dialect: "sqlite" | "postgres";

  /** Whether other processes change workspaces too, so that what is in memory must be checked against the store. */
  readonly isShared: boolean;

  read<Row>(sql: string, ...parameters: Value[]): Promise<Row[]>;

  /**
   * Runs the statements as one durable transaction. The first is the condition: when it changes no row, the others
   * do not run and the answer is false. A `notice` reaches the listeners of all processes that share the database.
   */
  write(statements: readonly Statement[], notice?: string): Promise<boolean>;

  /** The listener gets undefined when notices may have been lost. */
  listen(listener: (notice: string | undefined) => void): void;

  close(): Promise<void>;
}

/** Neither database keeps NUL or half a surrogate pair in a text column. JSON escapes both. */
export const encodeText = (text: string): string => JSON.stringify(text);
export const decodeText = (stored: string): string => JSON.parse(stored) as string;
