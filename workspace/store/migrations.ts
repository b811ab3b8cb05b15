/** The schema, as the steps that build it. A released step never changes: add another. */

import type { Database, Statement } from "./database";

interface Migration {
  /** Moves users' data beforehand, in as many transactions as it takes. It may be cut off anywhere, and is then run again. */
  readonly before?: (database: Database) => Promise<void>;
  statements(database: Database): string[];
}

const MIGRATIONS: Migration[] = [
  {
    statements: ({ dialect: { bytes } }) => [
      `CREATE TABLE workspaces (
         uid TEXT PRIMARY KEY, tenant TEXT NOT NULL, id TEXT NOT NULL, created_at BIGINT NOT NULL, used_at BIGINT NOT NULL,
         UNIQUE (tenant, id))`,
      `CREATE TABLE versions (
         workspace TEXT NOT NULL REFERENCES workspaces ON DELETE CASCADE, version BIGINT NOT NULL,
         request_key TEXT, changes TEXT NOT NULL, projects TEXT,
         PRIMARY KEY (workspace, version))`,
      "CREATE INDEX checkpoints ON versions (workspace, version) WHERE projects IS NOT NULL",
      "CREATE INDEX request_keys ON versions (workspace, request_key) WHERE request_key IS NOT NULL",
      // A text belongs to every version with `projects` from `since` up to, but without, `until`.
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
  },
  {
    statements: ({ dialect: { serialKey }, isShared }) => [
      "CREATE TABLE objects (hash TEXT PRIMARY KEY, tenant TEXT NOT NULL, size BIGINT NOT NULL, content TEXT NOT NULL)",
      "CREATE INDEX sizes ON objects (tenant, size)",
      `CREATE TABLE links (
         parent TEXT NOT NULL REFERENCES objects ON DELETE CASCADE, child TEXT NOT NULL REFERENCES objects, PRIMARY KEY (parent, child))`,
      "CREATE INDEX parents ON links (child)",
      // Objects that may have lost their last referrer, to be looked at from `due` on. `upload` names one that is under way.
      `CREATE TABLE releases (id ${serialKey}, due BIGINT NOT NULL, upload TEXT, hashes TEXT NOT NULL)`,
      // A version with a `tree` is a checkpoint: it can be read without replaying the changes before it.
      "ALTER TABLE versions ADD COLUMN tree TEXT REFERENCES objects",
      // The tree of the long texts that were taken out of `changes`.
      "ALTER TABLE versions ADD COLUMN attached TEXT REFERENCES objects",
      // A running total of the bytes in the workspace's log, so that two rows tell its size.
      "ALTER TABLE versions ADD COLUMN logged BIGINT NOT NULL DEFAULT 0",
      // A replica of the earlier release that still runs must fail to write, since the next step would drop what it wrote.
      ...(isShared ? ["ALTER TABLE versions ALTER COLUMN logged DROP DEFAULT"] : []),
      "CREATE INDEX trees ON versions (tree) WHERE tree IS NOT NULL",
      "CREATE INDEX attachments ON versions (attached) WHERE attached IS NOT NULL",
    ],
  },
  {
    before: async (database) => (await import("./convert-documents")).convertDocuments(database),
    statements: () => [
      "DROP TABLE documents",
      "DROP INDEX checkpoints",
      "ALTER TABLE versions DROP COLUMN projects",
      "CREATE INDEX checkpoints ON versions (workspace, version) WHERE tree IS NOT NULL",
    ],
  },
  {
    // For a fork: the version of its parent that it last took, whose tree is kept as the base of the next merge.
    statements: () => [
      `CREATE TABLE forks (
         workspace TEXT PRIMARY KEY REFERENCES workspaces ON DELETE CASCADE,
         parent TEXT NOT NULL, parent_version BIGINT NOT NULL, base TEXT NOT NULL REFERENCES objects)`,
      "CREATE INDEX bases ON forks (base)",
    ],
  },
];

export const SCHEMA_TABLE = "CREATE TABLE IF NOT EXISTS schema_versions (version BIGINT PRIMARY KEY)";

/** Replicas may start together: the one that records a step runs it, and the others wait for that and pass it over. */
export async function migrate(database: Database): Promise<void> {
  const statementsOf = ({ statements }: Migration, step: number): Statement[] => [
    ["INSERT INTO schema_versions VALUES ($1) ON CONFLICT DO NOTHING", step + 1],
    ...statements(database).map((sql): Statement => [sql]),
  ];
  const applied = await appliedSteps(database);
  if (applied === MIGRATIONS.length) return;
  if (applied === 0) {
    await database.write(MIGRATIONS.flatMap(statementsOf));
    return;
  }
  await database.alone(async () => {
    for (let step = await appliedSteps(database); step < MIGRATIONS.length; step++) {
      await MIGRATIONS[step].before?.(database);
      await database.write(statementsOf(MIGRATIONS[step], step));
    }
  });
}

async function appliedSteps(database: Database): Promise<number> {
  const applied = (await database.read("SELECT version FROM schema_versions")).length;
  if (applied <= MIGRATIONS.length) return applied;
  throw new Error(`The database has schema version ${applied}, and this release knows ${MIGRATIONS.length}. Use a newer release.`);
}
