/** `diesis backup`: a consistent copy of the embedded database. To restore it, make it the diesis.db of an empty data folder. */

import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DATABASE_FILE } from "../workspace/store/open";
import { defineCommand } from "./command";
import { type Settings, settingsOf, UsageError } from "./settings";

export const command = defineCommand("backup", "Copy the embedded database, even while it is served", ["data"])
  .argument("<file>", "The file to write, which must not exist")
  .action((target): Promise<void> => backUp(target, settingsOf(command)));

async function backUp(target: string, settings: Settings): Promise<void> {
  const source = join(settings.data, DATABASE_FILE);
  if (settings.databaseUrl) throw new UsageError("This copies the embedded database. For PostgreSQL, use pg_dump.");
  if (!existsSync(source)) throw new Error(`There is no database in ${settings.data}. Name its folder with --data.`);
  if (existsSync(target)) throw new Error(`${target} exists, and is left as it is. Name a new file.`);
  if (!existsSync(dirname(target))) throw new Error(`There is no folder ${dirname(target)}.`);

  const { copyDatabase } = await import("../workspace/store/sqlite");
  const partial = `${target}.${process.pid}.partial`;
  try {
    writeFileSync(partial, "", { mode: 0o600 });
    copyDatabase(source, partial);
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}
