/** Finds packages in the operator's folders, in the cache, or on the operator's feeds. */

import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { LRUCache } from "lru-cache";
import { entriesOf, FileFault, filesIn } from "../files/file-source";
import { ZipSource } from "../files/zip";
import type { Limits } from "../../engine/limits";
import { Refusal } from "../../engine/refusal";
import { Feed, FeedFault } from "./feed";
import { Package } from "./package";
import { bestVersion, parseVersion, type Version, type VersionRange } from "./version";

/** Ends the reason why a package is missing. It is for whoever starts Diesis, and an editor says something else. */
export const NO_FEED = ", and no feed is set (see --feeds)";

export interface PackageSettings {
  /** The addresses of V3 service indexes. */
  readonly feeds: readonly string[];
  /** Folders that are laid out as NuGet's own, `id/version/`. They are only read. */
  readonly packageFolders: readonly string[];
  /** Where downloads are unpacked, in the same layout. */
  readonly packageCache: string;
  /** Where a .NET installation may be. */
  readonly dotnetRoots: readonly string[];
  readonly limits: Limits;
}

/** Why a package cannot be had, as the end of a sentence. */
export class PackageMissing extends Error {}

export class PackageStore {
  /** Where the user's own restores have put packages. Only a command on a local folder adds to these, never an upload. */
  readonly restoredFolders = new Set<string>();
  private readonly feeds: Feed[];
  /** By folder. */
  private readonly opened = new LRUCache<string, Package>({ max: 2000 });
  private readonly downloads = new Map<string, Promise<void>>();

  constructor(readonly settings: PackageSettings) {
    this.feeds = settings.feeds.map((address) => new Feed(address, settings.limits));
  }

  /** The package that NuGet would choose. Throws `PackageMissing`. */
  async find(name: string, range: VersionRange, onDownload?: (what: string) => void): Promise<Package> {
    if (!/^(?=.{1,100}$)\w+(?:[.-]+\w+)*$/.test(name)) throw new PackageMissing("that is not the id of a package");
    const id = name.toLowerCase();
    const local = this.localVersions(id);
    const bestLocal = bestVersion(local, range);
    if (bestLocal && !range.floats && bestLocal.text === range.min?.text) return this.open(id, bestLocal);

    const lists = await Promise.allSettled(this.feeds.map((feed) => feed.versionsOf(id)));
    const offers = lists.map((list) => (list.status === "fulfilled" ? list.value : []));
    const version = bestVersion([...local, ...offers.flat()], range);
    if (!version) throw this.whyMissing(lists);
    if (!local.includes(version)) {
      onDownload?.(`${name} ${version.text}`);
      await this.download(this.feeds[offers.findIndex((offer) => offer.includes(version))], id, version);
    }
    return this.open(id, version);
  }

  private get folders(): string[] {
    return [...this.restoredFolders, ...this.settings.packageFolders, this.settings.packageCache];
  }

  private localVersions(id: string): Version[] {
    const names = this.folders.flatMap((folder) => entriesOf(join(folder, id)));
    return names.flatMap(({ name }) => parseVersion(name) ?? []).filter((version) => this.folderOf(id, version));
  }

  private folderOf(id: string, { text }: Version): string | undefined {
    return this.folders.map((folder) => join(folder, id, text)).find((folder) => existsSync(join(folder, `${id}.nuspec`)));
  }

  private open(id: string, version: Version): Package {
    const folder = this.folderOf(id, version);
    if (!folder) throw new PackageMissing("it has no manifest of its own name");
    try {
      const found = this.opened.get(folder) ?? new Package(folder, version);
      this.opened.set(folder, found);
      return found;
    } catch (error) {
      throw error instanceof FileFault ? new PackageMissing("its manifest is damaged") : error;
    }
  }

  private whyMissing(lists: PromiseSettledResult<unknown>[]): Error {
    const failure = lists.find((list) => list.status === "rejected");
    if (failure) return asMissing(failure.reason);
    return new PackageMissing(`it is in no package folder${lists.length > 0 ? " and on no feed" : NO_FEED}`);
  }

  private download(feed: Feed, id: string, version: Version): Promise<void> {
    const folder = join(this.settings.packageCache, id, version.text);
    let download = this.downloads.get(folder);
    if (!download) {
      download = feed
        .download(id, version)
        .then((bytes) => this.unpack(bytes, folder))
        .catch((error: unknown) => Promise.reject(asMissing(error)))
        .finally(() => this.downloads.delete(folder));
      this.downloads.set(folder, download);
    }
    return download;
  }

  /** The folder appears whole or not at all, so threads and processes can share the cache. */
  private async unpack(bytes: Buffer | undefined, folder: string): Promise<void> {
    if (!bytes) throw new PackageMissing("a feed lists it but does not serve it");
    const zip = await ZipSource.open(bytes, this.settings.limits);
    await mkdir(dirname(folder), { recursive: true });
    const partial = await mkdtemp(join(dirname(folder), "partial-"));
    try {
      for (const path of filesIn(zip)) {
        const file = join(partial, /^[^/]+\.nuspec$/i.test(path) ? path.toLowerCase() : unescapeName(path));
        await mkdir(dirname(file), { recursive: true });
        await writeFile(file, zip.read(path));
      }
      await rename(partial, folder).catch((error: unknown) => existsSync(folder) || Promise.reject(error as Error));
    } finally {
      await rm(partial, { recursive: true, force: true });
    }
  }
}

/** Names in a package are escaped as in a URL. What could make a path lead elsewhere stays escaped. */
function unescapeName(path: string): string {
  return path.replace(/%(2[0-9A-D]|40|5[BD])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function asMissing(error: unknown): Error {
  if (error instanceof FeedFault) return new PackageMissing(error.message);
  if (error instanceof Refusal) return new PackageMissing(`its file was refused (${error.message})`);
  const { syscall, code } = error as NodeJS.ErrnoException;
  return syscall ? new PackageMissing(`it cannot be written to the package cache (${code})`) : (error as Error);
}
