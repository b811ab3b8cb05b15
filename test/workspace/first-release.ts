/** Gives a store the content of the first release's fixture. fixtures/make-database.mjs says what it holds. */

import { copyFileSync } from "node:fs";
import { join } from "node:path";
import Libsql from "libsql";
import pg from "pg";
import { scratchFolder } from "../routes/server";

/** It opens nothing but the fixture. */
export const KEY = "dsk_yjWZo0F-jke6ZN5opId1i8MGVHgqLHZnlNGwmnHjt0g";

/** Answers with the flags that name the store. It has so many more `copies` of the workspace `edited`. */
export async function releasedSqlite(copies = 0) {
  const data = scratchFolder();
  copyFileSync("test/workspace/fixtures/schema-1.db", join(data, "diesis.db"));
  const database = new Libsql(join(data, "diesis.db"));
  const edited = "(SELECT uid FROM workspaces WHERE id = 'edited')";
  for (let copy = 0; copy < copies; copy++) {
    database.exec(`BEGIN;
      INSERT INTO workspaces SELECT '${copy}', tenant, 'copy${copy}', created_at, used_at FROM workspaces WHERE uid = ${edited};
      INSERT INTO versions SELECT '${copy}', version, request_key, changes, projects FROM versions WHERE workspace = ${edited};
      INSERT INTO documents SELECT '${copy}', path, since, until, text FROM documents WHERE workspace = ${edited};
      COMMIT`);
  }
  database.close();
  return ["--data", data];
}

/** That release had the same tables and rows in both databases. */
export async function releasedPostgres(newStore, copies = 0) {
  const [[, data], flags] = [await releasedSqlite(copies), await newStore()];
  const [source, target] = [new Libsql(join(data, "diesis.db")), new pg.Client(flags[1])];
  await target.connect();
  for (const { type, name, sql } of source.prepare("SELECT * FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY rowid").all()) {
    await target.query(sql.replace("BLOB", "BYTEA"));
    if (type !== "table") continue;
    const rows = JSON.stringify(source.prepare(`SELECT * FROM ${name}`).all(), function (key, value) {
      return key === "image" ? `\\x${Buffer.from(this.image).toString("hex")}` : value;
    });
    await target.query(`INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`, [rows]);
  }
  source.close();
  await target.end();
  return flags;
}
