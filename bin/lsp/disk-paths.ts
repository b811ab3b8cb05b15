/** Between an editor's files and a workspace's paths, which start at the root of the disk: a project may import from above its folder. */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, parse, relative, resolve, sep } from "node:path";
import { isWithin } from "../../workspace/files/file-source";

/** The way from a folder to what is in it. Undefined for anything else. */
export function wayInto(folder: string, file: string): string | undefined {
  return isWithin(folder, file) ? relative(folder, file) : undefined;
}

/** Of a folder that may not exist yet. */
function withoutLinks(folder: string): string {
  try {
    return realpathSync(folder);
  } catch {
    return dirname(folder) === folder ? folder : join(withoutLinks(dirname(folder)), basename(folder));
  }
}

export class DiskPaths {
  /** On Windows, the drive of the first folder or file. */
  root = "";
  /** Each of the editor's folders as it spells that, and with no symbolic link. */
  folders: readonly { readonly given: string; readonly real: string }[] = [];
  private exposed: string | undefined;

  setFolders(folders: readonly string[]): void {
    this.folders = folders.map((given) => ({ given: resolve(given), real: withoutLinks(resolve(given)) }));
    if (this.folders.length > 0) this.root ||= parse(this.folders[0].real).root;
  }

  pathOf(file: string): string | undefined {
    const real =
      this.translated(file, "given", "real") ?? this.translated(file, "real", "real") ?? join(withoutLinks(dirname(file)), basename(file));
    this.root ||= parse(real).root;
    return wayInto(this.root, real)?.replaceAll(sep, "/");
  }

  fileOf(path: string): string {
    return this.translated(this.realFileOf(path), "real", "given") ?? this.realFileOf(path);
  }

  realFileOf(path: string): string {
    return join(this.root, path);
  }

  has(path: string): boolean {
    return existsSync(this.realFileOf(path));
  }

  /** Read-only, in a folder that goes with the process. */
  expose(name: string, text: string): string {
    if (this.exposed === undefined) {
      const folder = (this.exposed = mkdtempSync(join(tmpdir(), "diesis-")));
      process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
    }
    const hash = createHash("sha256").update(name).update(text).digest("hex").slice(0, 12);
    const file = join(this.exposed, hash, basename(name).replace(/[^\p{L}\p{N}.-]/gu, "_"));
    mkdirSync(dirname(file), { recursive: true });
    if (!existsSync(file)) writeFileSync(file, text, { mode: 0o444 });
    return file;
  }

  private translated(file: string, from: "given" | "real", to: "given" | "real"): string | undefined {
    for (const folder of this.folders) {
      const way = wayInto(folder[from], file);
      if (way !== undefined) return join(folder[to], way);
    }
    return undefined;
  }
}
