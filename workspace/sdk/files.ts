/** The files that a compiler or a runner is given. It reaches nothing else of this machine but the .NET installation. */

import { createHash } from "node:crypto";
import { chown, constants, copyFile, mkdir, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { Refusal } from "../../engine/refusal";
import { type Installation, isInstalled } from "./installation";

/** By relative path. */
export type Files = Map<string, string | Uint8Array | { readonly copyOf: string }>;

export interface Owner {
  readonly uid: number;
  readonly gid: number;
}

const digests = new WeakMap<Uint8Array, string>();

/** The path by which a file of this machine, such as a package's, is reached. Adds a copy to `files` if it takes one. */
export function reach(installation: Installation, path: string, files: Files): string {
  if (files.has(path) || isInstalled(installation, path)) return path;
  const copy = `copies/${digestOf(dirname(path)).slice(0, 16)}/${basename(path)}`;
  files.set(copy, { copyOf: path });
  return copy;
}

/** Equal for equal files and `settings`. A file of this machine counts by its path. */
export function keyOf(settings: unknown, files: Files): string {
  const hash = createHash("sha256").update(JSON.stringify(settings));
  for (const [path, content] of files) {
    const text = typeof content === "string" ? content : "copyOf" in content ? content.copyOf : imageDigestOf(content);
    hash.update(`${path}\0${text.length}\0`).update(text);
  }
  return hash.digest("hex");
}

export async function writeFiles(folder: string, files: Files, owner: Owner | undefined): Promise<void> {
  const made = new Set([dirname(folder)]);
  const give = async (path: string) => owner && chown(path, owner.uid, owner.gid);
  const make = async (path: string): Promise<void> => {
    if (made.has(path)) return;
    await make(dirname(path));
    await mkdir(path, { recursive: true });
    await give(path);
    made.add(path);
  };
  for (const [path, content] of files) {
    const file = join(folder, path);
    try {
      await make(dirname(file));
      if (typeof content === "object" && "copyOf" in content) await copyFile(content.copyOf, file, constants.COPYFILE_FICLONE);
      else await writeFile(file, content, { flag: "wx" });
      await give(file);
    } catch (error) {
      throw explained(error as NodeJS.ErrnoException, path);
    }
  }
}

function explained(error: NodeJS.ErrnoException, path: string): Error {
  const { code = "" } = error;
  if (code === "ENOSPC") return new Refusal("storage-full", "There is no room for the files of a build.");
  if (!["ENAMETOOLONG", "EEXIST", "ENOTDIR", "EISDIR"].includes(code)) return error;
  return new Refusal("invalid-project", `'${path.slice(path.indexOf("/") + 1)}' cannot be a file on disk (${code}). Rename it.`);
}

function imageDigestOf(image: Uint8Array): string {
  let digest = digests.get(image);
  if (digest === undefined) digests.set(image, (digest = digestOf(image)));
  return digest;
}

const digestOf = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");
