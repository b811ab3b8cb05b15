/** Chooses the files of an imported zip that its workspace keeps, beside those that projects hold. */

import type { Limits } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { isCleanPath } from "../../src/text/path";
import { decodeFile } from "../files/encoding";
import { filesIn, type FileSource } from "../files/file-source";
import type { TextTree } from "../files/text-source";
import type { Evaluated } from "../import/report";
import { publicKeyOf } from "../import/options/strong-name";
import { entersFolder, isAssemblyPath, isDerived, isKeyPath, isTracked } from "./files";

/** Of the room that the projects leave in a workspace, other files take at most this share. */
const SHARE = 0.5;

/** What the evaluation read comes first. A file that finds no room, or is damaged, is kept by its name alone. */
export function keptFilesOf(source: FileSource, { projects, readPaths }: Evaluated, limits: Limits): TextTree {
  const held = new Map(projects.flatMap(({ documents }) => documents.map(({ path, text }) => [path, text.length])));
  let chars = SHARE * (limits.maxWorkspaceChars - [...held.values()].reduce((sum, length) => sum + length, 0));
  let count = Math.floor(SHARE * (limits.maxDocuments - held.size));
  const read = new Set(readPaths);
  const others = [...new Set([...read, ...filesIn(source, "", entersFolder)])];
  const [files, unread]: [[string, string][], string[]] = [[], []];
  for (const path of others.filter((each) => !held.has(each) && isCleanPath(each) && !isDerived(each) && !isAssemblyPath(each))) {
    const isWanted = isTracked(path) || (read.has(path) && !isAssemblyDocumentation(path, others));
    const text = isWanted && count > 0 ? textOf(source, path) : undefined;
    if (text === undefined || text.length > Math.min(chars, limits.maxDocumentChars)) {
      if (!/(?:^|\/)obj\//.test(path)) unread.push(path);
      continue;
    }
    files.push([path, text]);
    chars -= text.length;
    count--;
  }
  return { files, unread: unread.slice(0, MAX_UNREAD) };
}

/** The names are a part of one document. */
const MAX_UNREAD = 10_000;

/** It is stored with its assembly. */
const isAssemblyDocumentation = (path: string, all: readonly string[]): boolean =>
  path.endsWith(".xml") && all.includes(path.replace(/xml$/, "dll"));

function textOf(source: FileSource, path: string): string | undefined {
  try {
    return isKeyPath(path) ? (publicKeyOf(source.read(path)) ?? "") : decodeFile(source.read(path)).text;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
