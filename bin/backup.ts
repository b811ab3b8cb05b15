/** `diesis backup`: a consistent copy of the embedded database. To restore it, make it the diesis.db of an empty data folder. */

import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DATABASE_FILE } from "../workspace/store/open";
import { copyDatabase } from "../workspace/store/sqlite";
import { readCommandLine, UsageError } from "./settings";

export async function run(args: string[]): Promise<void> {
  const { settings, positionals } = readCommandLine(args);
  const [target] = positionals;
  const source = join(settings.data, DATABASE_FILE);
  if (positionals.length !== 1) throw new UsageError("Name the file to write: diesis backup FILE.");
  if (settings.databaseUrl) throw new UsageError("This copies the embedded database. For PostgreSQL, use pg_dump.");
  if (!existsSync(source)) throw new Error(`There is no database in ${settings.data}. Name its folder with --data.`);
  if (existsSync(target)) throw new Error(`${target} exists, and is left as it is. Name a new file.`);
  if (!existsSync(dirname(target))) throw new Error(`There is no folder ${dirname(target)}.`);

  const partial = `${target}.${process.pid}.partial`;
  try {
    writeFileSync(partial, "", { mode: 0o600 });
    copyDatabase(source, partial);
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}
