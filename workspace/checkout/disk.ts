/** Reads a checkout's files as they are now, and writes them without losing what somebody else has written. */

import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { Refusal } from "../../engine/refusal";
import type { FileDifference } from "../../engine/snapshots/unified-diff";
import { decodeFile, encodeLike } from "../files/encoding";
import { filesIn, FolderSource, isWithin } from "../files/file-source";
import { publicKeyOf } from "../import/options/strong-name";
import { entersFolder, hashText, isAssemblyPath, isBinaryPath, isKeyPath, isTracked } from "./files";

/** Some file systems keep times this coarsely, so a file that young may change again with no trace in them. */
const COARSEST_TIME_MS = 2000;

/** A longer `.txt` file is data, and not for an analyzer. */
const LONGEST_TXT_BYTES = 1024 * 1024;

export class DiskFile {
  private cachedHash: string | undefined;

  /** For a DLL, the text is just something that changes with it. */
  constructor(readonly text: string) {}

  get hash(): string {
    return (this.cachedHash ??= hashText(this.text));
  }
}

export class Disk {
  private readonly source: FolderSource;
  private known = new Map<string, { readonly stamp: string | undefined; readonly file: DiskFile }>();

  /** Paths are relative to `root`. Nothing is written outside `folder`. */
  constructor(
    readonly root: string,
    private readonly folder = root,
  ) {
    this.source = new FolderSource(root);
  }

  trackedIn(folder: string): string[] {
    return filesIn(this.source, folder, entersFolder).filter((path) => isTracked(folder ? path.slice(folder.length + 1) : path));
  }

  /** Only what has changed is read again. A file that is not there is left out, and a string says why one is not read. */
  readAll(paths: Iterable<string>): Map<string, DiskFile | string> {
    const files = new Map<string, DiskFile | string>();
    for (const path of paths) {
      const file = this.read(path);
      if (file !== undefined) files.set(path, file);
    }
    this.known = new Map([...this.known].filter(([path]) => files.has(path)));
    return files;
  }

  /** Each file must still have its text `before`. Otherwise, or if one may not be written, none is. */
  write(differences: readonly FileDifference[]): void {
    try {
      this.replace(
        differences,
        differences.map((difference) => this.contentFor(difference)),
      );
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw new Refusal("forbidden", `Not all files could be written. ${(error as Error).message}.`);
    }
  }

  private replace(differences: readonly FileDifference[], contents: readonly (Uint8Array | undefined)[]): void {
    // Removals come first, for a rename that changes only the case of a letter.
    for (const { path, after } of differences) if (after === undefined) rmSync(join(this.root, path));
    differences.forEach(({ path }, index) => {
      if (!contents[index]) return;
      mkdirSync(dirname(join(this.root, path)), { recursive: true });
      writeFileAtomic.sync(join(this.root, path), Buffer.from(contents[index]));
    });
  }

  /** Links count as what they lead to. */
  mayWrite(path: string): boolean {
    let nearest = join(this.root, path);
    for (; !existsSync(nearest); nearest = dirname(nearest)) if (lstatSync(nearest, { throwIfNoEntry: false })) return false;
    return isWithin(realpathSync(this.folder), realpathSync(nearest));
  }

  private read(path: string): DiskFile | string | undefined {
    try {
      const stats = statSync(join(this.root, path));
      if (/\.txt$/i.test(path) && stats.size > LONGEST_TXT_BYTES) return "It is a text file of more than a megabyte.";
      const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      const known = this.known.get(path);
      if (known?.stamp === stamp) return known.file;
      const bytes = isAssemblyPath(path) ? undefined : readFileSync(join(this.root, path));
      const text = !bytes ? stamp : isKeyPath(path) ? (publicKeyOf(bytes) ?? "") : decodeFile(bytes).text;
      const file = known?.file.text === text ? known.file : new DiskFile(text);
      this.known.set(path, { stamp: Date.now() - stats.ctimeMs > COARSEST_TIME_MS ? stamp : undefined, file });
      return file;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      return code === "ENOENT" || code === "ENOTDIR" ? undefined : `It cannot be read (${code}).`;
    }
  }

  private contentFor({ path, before, after }: FileDifference): Uint8Array | undefined {
    const refuse = (reason: string) => new Refusal("forbidden", `'${path}' is not written: ${reason}.`);
    if (isBinaryPath(path)) throw refuse("it is no text");
    if (!this.mayWrite(path)) throw refuse("it lies outside the folder");
    const bytes = existsSync(join(this.root, path)) ? readFileSync(join(this.root, path)) : undefined;
    if ((bytes && decodeFile(bytes).text) !== before) throw new Refusal("stale-version", `'${path}' has just been changed on disk.`);
    if (after === undefined) return undefined;
    const content = bytes ? encodeLike(bytes, after) : Buffer.from(after);
    if (!content) throw refuse("some of its bytes are not in its encoding, and would be lost");
    return content;
  }
}
