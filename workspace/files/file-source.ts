/** A tree of files that can be read: a folder on disk, or the content of a zip. */

import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";

/** One file cannot be read or understood. Its message is a sentence for the report. */
export class FileFault extends Error {}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** Paths are relative, with `/`, and in the letter case that `list` gave. The root is the empty path. */
export interface FileSource {
  /** Whether it is a folder of the user's own machine, and no upload. */
  readonly isLocal?: boolean;
  list(folder: string): readonly FolderEntry[];
  /** Finds an entry by its exact name, where `list` may be forbidden. */
  probe?(folder: string, name: string): FolderEntry | undefined;
  read(path: string): Uint8Array;
  /** In milliseconds, where that is known. */
  modifiedAt?(path: string): number | undefined;
}

export class FolderSource implements FileSource {
  readonly isLocal = true;

  constructor(private readonly root: string) {}

  list(folder: string): FolderEntry[] {
    const place = join(this.root, folder);
    return entriesOf(place).flatMap((entry) => {
      if (entry.isSymbolicLink()) return this.follow(place, entry.name) ?? [];
      return entry.isFile() || entry.isDirectory() ? { name: entry.name, isFolder: entry.isDirectory() } : [];
    });
  }

  probe(folder: string, name: string): FolderEntry | undefined {
    return this.follow(join(this.root, folder), name);
  }

  read(path: string): Uint8Array {
    try {
      return readFileSync(join(this.root, path));
    } catch (error) {
      throw new FileFault(`It cannot be read (${(error as NodeJS.ErrnoException).code}).`);
    }
  }

  modifiedAt(path: string): number | undefined {
    return statSync(join(this.root, path), { throwIfNoEntry: false })?.mtimeMs;
  }

  /** A link counts unless it is broken, leaves the root, or leads back to a folder that it was reached through. */
  private follow(folder: string, name: string): FolderEntry | undefined {
    try {
      const target = realpathSync(join(folder, name));
      if (!isWithin(realpathSync(this.root), target)) return undefined;
      for (let above = folder; above.length > this.root.length; above = join(above, "..")) {
        if (isWithin(target, realpathSync(above))) return undefined;
      }
      const stats = statSync(target);
      return (stats.isFile() || stats.isDirectory()) && target !== realpathSync(this.root)
        ? { name, isFolder: stats.isDirectory() }
        : undefined;
    } catch {
      return undefined;
    }
  }
}

/** A folder that is not there, or may not be read, is empty. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** All files below a folder, in the order of their names. `enters` says which folders to look into. */
export function filesIn(source: FileSource, folder = "", enters: (name: string) => boolean = () => true): string[] {
  return source
    .list(folder)
    .toSorted((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap(({ name, isFolder }) => {
      const path = folder ? `${folder}/${name}` : name;
      return !isFolder ? path : enters(name) ? filesIn(source, path, enters) : [];
    });
}
