/** Keeps a workspace the same as a folder on disk. */

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, sep } from "node:path";
import { watch } from "chokidar";
import type { LocalFiles, Reporter } from "../routes/lsp/host";
import type { Change } from "../engine/changes";
import { decodeFile } from "../workspace/files/encoding";
import { importFolder, shapesProjects } from "../workspace/import/folder";
import { Refusal } from "../engine/refusal";
import type { Service } from "../workspace/service";
import type { WorkspaceName } from "../workspace/workspaces";

/** A checkout or a build touches many files, which are then read together. */
const QUIET_MS = 100;

/** Directly in `obj` lies what a restore found. */
const UNWATCHED = /(^|\/)(\.git|\.vs|node_modules|bin|obj\/[^/]+\/[^/]+)(\/|$)/;
const JOINS_PROJECTS = /\.(?:csx?|razor|cshtml|a?xaml|resx|proto|editorconfig|globalconfig)$/i;

export class LocalFolder implements LocalFiles {
  private root = "";
  private exposed: string | undefined;
  private touched = new Set<string>();
  private updating: Promise<void> = Promise.resolve();

  constructor(
    private readonly service: Service,
    private readonly workspace: WorkspaceName,
  ) {}

  /** The watch begins first, so that nothing slips in between the reading and the watching. */
  async open(root: string, reporter: Reporter): Promise<void> {
    this.root = root;
    const warn = (error: unknown) => reporter.warn(`The workspace may differ from the disk. ${(error as Error).message}`);
    const timer = setTimeout(() => (this.updating = this.updating.then(() => this.catchUp(reporter)).catch(warn)), QUIET_MS);
    const watcher = watch(root, {
      ignoreInitial: true,
      followSymlinks: false,
      ignorePermissionErrors: true,
      ignored: (file, stats) => this.isIgnored(file, stats?.isFile()),
    });
    watcher.on("error", warn).on("all", (_, file) => {
      this.touched.add(this.pathOf(file));
      timer.refresh();
    });
    const opening = new Promise<void>((resolve) => watcher.once("ready", resolve)).then(() => this.import(reporter, reporter.progress));
    this.updating = opening.catch(() => {});
    await opening;
  }

  has(path: string): boolean {
    return existsSync(join(this.root, path));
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

  private pathOf(file: string): string {
    return relative(this.root, file).replaceAll(sep, "/");
  }

  private isIgnored(file: string, isFile: boolean | undefined): boolean {
    const path = this.pathOf(file);
    return UNWATCHED.test(path) || (isFile === true && !JOINS_PROJECTS.test(path) && !shapesProjects(path));
  }

  /** A new text is put in. A new or a lost file, like a changed project file, may change what belongs where. */
  private async catchUp(reporter: Reporter): Promise<void> {
    const paths = [...this.touched].filter((path) => JOINS_PROJECTS.test(path) || shapesProjects(path));
    this.touched = new Set();
    const { documents } = (await this.service.workspaces.read(this.workspace)).snapshot;
    const changes: Change[] = [];
    for (const path of paths) {
      const bytes = documents.has(path) && !shapesProjects(path) && (await readFile(join(this.root, path)).catch(() => undefined));
      if (!bytes) return this.import(reporter);
      const { text } = decodeFile(bytes);
      if (text !== documents.get(path)!.text) changes.push({ op: "put", path, text });
    }
    if (changes.length > 0) await this.service.workspaces.change(this.workspace, { changes });
  }

  private async import(reporter: Reporter, onProgress?: (sentence: string) => void): Promise<void> {
    const { service, workspace } = this;
    const { projects, report } = await importFolder(this.root, service, workspace.tenant, { onProgress }).catch((error: unknown) => {
      if (error instanceof Refusal && error.code === "invalid-project") return { projects: [], report: undefined };
      throw error;
    });
    const before = (await service.workspaces.read(workspace)).snapshot.projects;
    const changes = [
      ...projects.map((project): Change => ({ op: "putProject", project })),
      ...before
        .filter(({ name }) => !projects.some((kept) => kept.name === name))
        .map(({ name }): Change => ({ op: "removeProject", name })),
    ];
    if (changes.length > 0) await service.workspaces.change(workspace, { changes });
    for (const { path, message, isGap } of report?.problems ?? []) if (!isGap) reporter.warn(path ? `${path}: ${message}` : message);
  }
}
