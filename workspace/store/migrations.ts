/** The schema, as the steps that build it. A released step never changes: add another. */

import type { Database, Statement } from "./database";

type Migration = (types: { bytes: string }) => string[];

const MIGRATIONS: Migration[] = [
  ({ bytes }) => [
    `CREATE TABLE workspaces (
       uid TEXT PRIMARY KEY, tenant TEXT NOT NULL, id TEXT NOT NULL, created_at BIGINT NOT NULL, used_at BIGINT NOT NULL,
       UNIQUE (tenant, id))`,
    // A version with `projects` is a checkpoint: it can be read without replaying the changes before it.
    `CREATE TABLE versions (
       workspace TEXT NOT NULL REFERENCES workspaces ON DELETE CASCADE, version BIGINT NOT NULL,
       request_key TEXT, changes TEXT NOT NULL, projects TEXT,
       PRIMARY KEY (workspace, version))`,
    "CREATE INDEX checkpoints ON versions (workspace, version) WHERE projects IS NOT NULL",
    "CREATE INDEX request_keys ON versions (workspace, request_key) WHERE request_key IS NOT NULL",
    // A text belongs to every checkpoint from `since` up to, but without, `until`.
    `CREATE TABLE documents (
       workspace TEXT NOT NULL REFERENCES workspaces ON DELETE CASCADE, path TEXT NOT NULL,
       since BIGINT NOT NULL, until BIGINT, text TEXT NOT NULL,
       PRIMARY KEY (workspace, path, since))`,
    `CREATE TABLE assemblies (
       tenant TEXT NOT NULL, id TEXT NOT NULL, name TEXT NOT NULL, size BIGINT NOT NULL, image ${bytes} NOT NULL, documentation TEXT,
       PRIMARY KEY (tenant, id))`,
    "CREATE TABLE api_keys (hash TEXT PRIMARY KEY, tenant TEXT NOT NULL, created_at BIGINT NOT NULL)",
    "CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
  ],
];

export const SCHEMA_TABLE = "CREATE TABLE IF NOT EXISTS schema_versions (version BIGINT PRIMARY KEY)";

/** Replicas may start together: the one that records a step runs it, and the others wait for that and pass it over. */
export async function migrate(database: Database): Promise<void> {
  const applied = (await database.read("SELECT version FROM schema_versions")).length;
  if (applied > MIGRATIONS.length) {
    throw new Error(`The database has schema version ${applied}, and this release knows ${MIGRATIONS.length}. Use a newer release.`);
  }
  const types = { bytes: database.dialect === "postgres" ? "BYTEA" : "BLOB" };
  for (let step = applied; step < MIGRATIONS.length; step++) {
    const statements = MIGRATIONS[step](types).map((sql): Statement => [sql]);
    await database.write([["INSERT INTO schema_versions VALUES ($1) ON CONFLICT DO NOTHING", step + 1], ...statements]);
  }
}
