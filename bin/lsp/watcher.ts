/** Notices changes on disk: through the editor where it can, since it watches its folders anyway. */

import { unwatchFile, watchFile } from "node:fs";
import { sep } from "node:path";
import { watch } from "chokidar";
import type { LocalEditor } from "../../routes/lsp/host";
import { shapesProjects } from "../../workspace/import/folder";
import { wayInto } from "./disk-paths";

/** Single files may not exist yet, and lie in folders too busy to watch, so they are polled. */
const POLL_MS = 500;

/** Directly in `obj` lies what a restore found. */
const UNWATCHED = /(^|\/)(\.git|\.vs|node_modules|bin|obj\/[^/]+\/[^/]+)(\/|$)/;
const JOINS_PROJECTS = /\.(?:csx?|razor|cshtml|a?xaml|resx|proto|editorconfig|globalconfig)$/i;

export const bearsOnProjects = (path: string): boolean => JOINS_PROJECTS.test(path) || shapesProjects(path);

export class Watcher {
  /** With the way to stop. */
  private readonly trees = new Map<string, () => void>();
  private files = new Set<string>();

  constructor(
    private readonly editor: LocalEditor,
    private readonly touch: (file: string) => void,
  ) {}

  /** Whether a change to this file or folder can matter. */
  covers(file: string): boolean {
    return this.files.has(file) || [...this.trees.keys()].some((tree) => isWatchedIn(tree, file));
  }

  /** Watches these folders, with all below them, and no others. */
  async followTrees(own: readonly string[], others: readonly string[]): Promise<void> {
    const all = [...new Set([...own, ...others])];
    const wanted = all.filter((tree) => !all.some((outer) => outer !== tree && isWatchedIn(outer, tree)));
    for (const tree of wanted) {
      if (!this.trees.has(tree)) this.trees.set(tree, (await this.editor.watch(tree, own.includes(tree))) ?? (await this.watchTree(tree)));
    }
    for (const [tree, stop] of this.trees) {
      if (wanted.includes(tree)) continue;
      stop();
      this.trees.delete(tree);
    }
  }

  /** Also watches those of these files that are in none of the folders. */
  followFiles(files: readonly string[]): void {
    const trees = [...this.trees.keys()];
    const wanted = new Set(files.filter((file) => !trees.some((tree) => file.startsWith(tree + sep))));
    for (const file of this.files) if (!wanted.has(file)) unwatchFile(file);
    for (const file of wanted) {
      if (!this.files.has(file)) watchFile(file, { interval: POLL_MS }, (now, before) => now.ino + before.ino > 0 && this.touch(file));
    }
    this.files = wanted;
  }

  private async watchTree(tree: string): Promise<() => void> {
    const watcher = watch(tree, {
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
      ignored: (file, stats) => !isWatchedIn(tree, file) || (stats?.isFile() === true && !bearsOnProjects(file.replaceAll(sep, "/"))),
    });
    watcher.on("error", (error) => this.editor.warn(`Changes on disk may go unnoticed. ${(error as Error).message}`));
    watcher.on("all", (_, file) => this.touch(file));
    await new Promise<void>((resolve) => watcher.once("ready", resolve));
    return () => void watcher.close();
  }
}

function isWatchedIn(tree: string, file: string): boolean {
  const way = wayInto(tree, file);
  return way !== undefined && !UNWATCHED.test(way.replaceAll(sep, "/"));
}
