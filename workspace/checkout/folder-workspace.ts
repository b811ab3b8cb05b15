/** A folder of this machine as a workspace. It needs no watcher and no database: each reading looks at the disk. */

import { statSync } from "node:fs";
import { dirname, join, parse, posix, relative, sep } from "node:path";
import { LRUCache } from "lru-cache";
import { applyChanges, type Change } from "../../engine/snapshots/changes";
import { Refusal } from "../../engine/refusal";
import { EMPTY_SNAPSHOT, type Snapshot } from "../../engine/snapshots/snapshot";
import { type FileDifference, fileDifferences } from "../../engine/snapshots/unified-diff";
import { entriesOf } from "../files/file-source";
import { shapesProjects } from "../import/folder";
import type { ImportOptions } from "../import/report";
import { versionView } from "../../engine/held-workspaces";
import type { Service, Subject } from "../service";
import { FairSemaphore } from "../fair-semaphore";
import { Checkouts } from "./checkouts";
import { Disk } from "./disk";
import { isBinaryPath, isDerived, isTracked } from "./files";
import type { LiveWorkspace } from "./live-workspace";
import { checkoutOf } from "./state";

const KEPT_VERSIONS = 200;

export class FolderWorkspace implements LiveWorkspace {
  readonly folder: string;
  private readonly disk: Disk;
  private readonly checkouts: Checkouts;
  private readonly options: ImportOptions;
  private readonly turns = new FairSemaphore(1);
  private readonly versions = new LRUCache<number, Snapshot>({ max: KEPT_VERSIONS });
  private head: Subject = { uid: "folder", version: 0, snapshot: EMPTY_SNAPSHOT };

  /** `place` is absolute. The workspace's paths start at the root of the disk, since a project may import from the folders above it. */
  constructor(
    readonly service: Service,
    readonly tenant: string,
    place: string,
    { entry = "", configuration, framework }: ImportOptions,
  ) {
    const { root } = parse(place);
    const pathOf = (file: string) => relative(root, file).replaceAll(sep, "/");
    const folder = statSync(place).isDirectory() ? place : dirname(place);
    this.folder = pathOf(folder);
    this.disk = new Disk(root, folder);
    this.options = { entry: pathOf(join(place, entry)), configuration, framework };
    this.checkouts = new Checkouts((_, { files }, options) => {
      const present = new Set(files.map(([path]) => path));
      const hidden = [...this.head.snapshot.documents.keys()].filter((path) => !present.has(path));
      return service.imports.run(tenant, { files: files.filter(([path]) => !isBinaryPath(path)), disk: { root, hidden } }, options);
    }, service.limits);
  }

  async read(version?: number): Promise<Subject> {
    const newest = await this.turns.pass("", undefined, () => this.catchUp());
    if (version === undefined || version === newest.version) return newest;
    const snapshot = this.versions.get(version);
    if (snapshot) return { ...newest, version, snapshot, view: { key: versionView(version, newest.version), newest } };
    throw new Refusal("version-not-found", `Version ${version} is not kept; the newest is ${newest.version}.`);
  }

  async preview(base: Subject, changes: readonly Change[]): Promise<Subject> {
    this.differencesOf(base, changes);
    const { snapshot } = await this.checkouts.apply(this.tenant, base.snapshot, { changes, sync: this.options });
    return { ...base, snapshot, view: { key: "preview", newest: base } };
  }

  commit(base: Subject, changes: readonly Change[]): Promise<number> {
    return this.turns.pass("", undefined, async () => {
      if ((await this.catchUp()).version !== base.version) throw new Refusal("stale-version", "The files have just been changed on disk.");
      this.disk.write(this.differencesOf(base, changes));
      return (await this.catchUp()).version;
    });
  }

  /** Refuses what would write anything but the folder's own sources and project files. */
  private differencesOf({ snapshot }: Subject, changes: readonly Change[]): FileDifference[] {
    const differences = fileDifferences(snapshot.documents, applyChanges(snapshot, changes, this.service.limits).documents);
    for (const { path, before } of differences) {
      const inner = posix.relative(`/${this.folder}`, `/${path}`);
      if (inner.startsWith("../") || isDerived(path) || (before === undefined && (!isTracked(inner) || /\.txt$/i.test(path))))
        throw new Refusal("forbidden", `'${inner}' is not a source file or a project file within the folder.`);
    }
    return differences;
  }

  private async catchUp(): Promise<Subject> {
    const { snapshot: before, version } = this.head;
    const known = [...before.documents.keys()].filter((path) => !isDerived(path));
    const files = this.disk.readAll(new Set([...this.watchedPaths(), ...known]));
    const changes: Change[] = known.filter((path) => typeof files.get(path) !== "object").map((path) => ({ op: "remove", path }));
    for (const [path, file] of files) {
      if (typeof file !== "string" && file.text !== before.documents.get(path)?.text) changes.push({ op: "put", path, text: file.text });
    }
    if (changes.length === 0 && version > 0) return this.head;
    const { snapshot } = await this.checkouts.apply(this.tenant, before, { changes, sync: this.options });
    this.versions.set(version + 1, snapshot);
    this.head = { ...this.head, version: version + 1, snapshot };
    return this.head;
  }

  /** The folder, the projects outside it that it refers to, and the settings in the folders above. */
  private watchedPaths(): string[] {
    const outside = (checkoutOf(this.head.snapshot)?.report.projects ?? []).flatMap(({ path }) =>
      path === undefined || path.startsWith(`${this.folder}/`) ? [] : posix.dirname(path),
    );
    const above = this.folder.split("/").flatMap((_, depth, names) => {
      const folder = names.slice(0, depth).join("/");
      return entriesOf(join(this.disk.root, folder)).map(({ name }) => posix.join(folder, name));
    });
    return [
      ...[this.folder, ...outside].flatMap((folder) => this.disk.trackedIn(folder)).filter((path) => !/\.txt$/i.test(path)),
      ...above.filter((path) => (shapesProjects(path) && !isBinaryPath(path)) || /\.(?:editor|global)config$/.test(path)),
    ];
  }
}
