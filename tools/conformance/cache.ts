/** Keeps Roslyn's answers on disk, so that only the first run of a measure pays for them. */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const ORACLE_SOURCE = resolve("tools/conformance/oracle");

export const hash = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 16);

/** Each version of the oracle has a folder of its own. */
export function cacheFolder(name: string): string {
  const sources = readdirSync(ORACLE_SOURCE).map((file) => readFileSync(join(ORACLE_SOURCE, file), "utf8"));
  const folder = resolve("node_modules/.cache/conformance", hash(sources.sort().join("\0")), name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

export async function cached<T>(key: unknown, compute: () => Promise<T>): Promise<T> {
  const file = join(cacheFolder("answers"), `${hash(JSON.stringify(key))}.json`);
  if (!existsSync(file)) {
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(await compute()));
    renameSync(`${file}.${process.pid}`, file);
  }
  return JSON.parse(readFileSync(file, "utf8")) as T;
}
