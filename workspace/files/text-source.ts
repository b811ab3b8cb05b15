/** A tree of files that is made of a checkout's documents. */

import { isKeyPath } from "../checkout/files";
import { FileFault, type FileSource, type FolderEntry, FolderSource } from "./file-source";

export interface TextTree {
  /** Each as its path and its text. */
  readonly files: readonly (readonly [string, string])[];
  /** Files that are there, but whose content is not at hand. */
  readonly unread?: readonly string[];
  /** A folder of this machine that has all other files, but for the `hidden` ones. */
  readonly disk?: { readonly root: string; readonly hidden: readonly string[] };
}

export class TextSource implements FileSource {
  readonly isLocal: boolean;
  private readonly texts: Map<string, string>;
  /** For each folder, its names and whether each is a folder. */
  private readonly folders = new Map<string, Map<string, boolean>>();
  private readonly disk: FolderSource | undefined;
  private readonly hidden: Set<string>;

  constructor({ files, unread = [], disk }: TextTree) {
    this.texts = new Map(files);
    this.disk = disk && new FolderSource(disk.root);
    this.hidden = new Set(disk?.hidden);
    this.isLocal = disk !== undefined;
    for (const path of [...unread, ...this.texts.keys()]) {
      path.split("/").forEach((name, depth, names) => {
        const folder = names.slice(0, depth).join("/");
        this.folders.set(folder, (this.folders.get(folder) ?? new Map<string, boolean>()).set(name, depth < names.length - 1));
      });
    }
  }

  list(folder: string): FolderEntry[] {
    const own = this.folders.get(folder) ?? new Map<string, boolean>();
    const others = this.disk?.list(folder).filter(({ name }) => !own.has(name) && !this.hidden.has(folder ? `${folder}/${name}` : name));
    return [...[...own].map(([name, isFolder]) => ({ name, isFolder })), ...(others ?? [])];
  }

  read(path: string): Uint8Array {
    const text = this.texts.get(path);
    if (text !== undefined) return Buffer.from(text, isKeyPath(path) ? "hex" : "utf8");
    if (this.disk) return this.disk.read(path);
    throw new FileFault("The workspace did not keep it when it was imported. Put it as a document.");
  }
}
