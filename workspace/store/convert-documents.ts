/** Turns the checkpoints of schema 1, which had texts of their own, into trees. The log of changes stays as it is. */

import type { ProjectState } from "../../engine/snapshots/snapshot";
import { SourceText } from "../../src/text/source-text";
import { encode } from "../codec/encoded";
import { type Database, decodeText } from "./database";
import { ObjectStore } from "./objects";
import { Trees } from "./trees";

const ROWS_AT_ONCE = 100;

export async function convertDocuments(database: Database): Promise<void> {
  const objects = new ObjectStore(database);
  const trees = new Trees(objects, { encode: async (tenant, texts) => texts.map((text) => encode(tenant, text)) });
  for (let after = ""; ;) {
    const workspaces = await database.read<{ uid: string; tenant: string }>(
      "SELECT uid, tenant FROM workspaces WHERE uid > $1 ORDER BY uid LIMIT $2",
      after,
      ROWS_AT_ONCE,
    );
    if (workspaces.length === 0) return;
    for (const { uid, tenant } of workspaces) await convertWorkspace(database, trees, tenant, uid);
    after = workspaces.at(-1)!.uid;
  }
}

async function convertWorkspace(database: Database, trees: Trees, tenant: string, uid: string): Promise<void> {
  const checkpoints = await database.read<{ version: number; projects: string }>(
    "SELECT version, projects FROM versions WHERE workspace = $1 AND projects IS NOT NULL ORDER BY version",
    uid,
  );
  for (const { version, projects } of checkpoints) {
    const rows = await database.read<{ path: string; text: string }>(
      "SELECT path, text FROM documents WHERE workspace = $1 AND since <= $2 AND (until IS NULL OR until > $2)",
      uid,
      version,
    );
    const documents = new Map(rows.map(({ path, text }) => [path, new SourceText(decodeText(text))]));
    const size = [...documents.values()].reduce((sum, { text }) => sum + text.length, 0);
    const draft = await trees.draft(tenant, { projects: JSON.parse(projects) as ProjectState[], documents, size });
    await trees.save([draft], (inserts) =>
      database.write([
        ["UPDATE versions SET projects = NULL WHERE workspace = $1 AND version = $2", uid, version],
        ...inserts,
        ["UPDATE versions SET tree = $3 WHERE workspace = $1 AND version = $2", uid, version, draft.tree.hash],
        // The room is used again at once, so that the database does not grow to hold both forms.
        [
          `DELETE FROM documents WHERE workspace = $1
           AND NOT EXISTS (SELECT 1 FROM versions WHERE workspace = $1 AND projects IS NOT NULL)`,
          uid,
        ],
      ]),
    );
  }
}
