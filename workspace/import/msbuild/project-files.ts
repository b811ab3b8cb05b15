/** The files that project files can see, under made-up absolute paths. Letter case and the kind of slash do not matter. */

import { posix } from "node:path";
import JSON5 from "json5";
import picomatch from "picomatch";
import { decodeFile } from "../../files/encoding";
import { FileFault, type FileSource, type FolderEntry } from "../../files/file-source";
import { parseXml, type XmlElement } from "../../files/xml";

/** Where the imported tree is. It is not `/`, so that `..` cannot come back to it from outside. */
export const ROOT = "/_";

/** Where the packages are, each in `id/version`. */
export const PACKAGES_FOLDER = "/.packages";

export class ProjectFiles {
  /** By the path at which each is seen. */
  private readonly sources = new Map<string, FileSource>();
  private readonly listings = new Map<string, readonly FolderEntry[]>();
  private readonly documents = new Map<string, XmlElement>();
  private readonly texts = new Map<string, string>();
  /** For each file that may have been misread, a sentence that says so. */
  readonly doubts = new Map<string, string>();
  /** Whether the tree is a folder of the user's own machine, and no upload. */
  readonly isLocal: boolean;

  constructor(source: FileSource) {
    this.isLocal = source.isLocal ?? false;
    this.mount(ROOT, source);
  }

  mount(path: string, source: FileSource): void {
    this.sources.set(path, source);
  }

  /** The files whose text has been asked for. */
  get readPaths(): string[] {
    return [...this.texts.keys()];
  }

  /** The path as it is really spelled, if there is such a file. */
  findFile(path: string): string | undefined {
    const found = this.find(path);
    return found && !found.isFolder ? found.name : undefined;
  }

  findFolder(path: string): string | undefined {
    const found = this.find(path);
    return found?.isFolder ? found.name : undefined;
  }

  /** The files of a name in a folder and in those above it, the nearest first. */
  findAbove(folder: string, name: string): string[] {
    const here = this.findFile(posix.join(folder, name));
    return [...(here ? [here] : []), ...(folder === "/" ? [] : this.findAbove(posix.dirname(folder), name))];
  }

  /** From here on, paths are those that a search gave. */
  bytes(path: string): Uint8Array {
    const [source, inner] = this.locate(path)!;
    return source.read(inner);
  }

  modifiedAt(path: string): number | undefined {
    const [source, inner] = this.locate(path) ?? [];
    return source?.modifiedAt?.(inner!);
  }

  text(path: string): string {
    let text = this.texts.get(path);
    if (text === undefined) {
      const decoded = decodeFile(this.bytes(path));
      if (decoded.doubt) this.doubts.set(path, decoded.doubt);
      this.texts.set(path, (text = decoded.text));
    }
    return text;
  }

  /** Undefined for a file that is missing or is no JSON. Comments and trailing commas are allowed. */
  json(path: string | undefined): unknown {
    try {
      return path && parseJson(this.text(path));
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof FileFault) return undefined;
      throw error;
    }
  }

  xml(path: string): XmlElement {
    const root = this.documents.get(path) ?? parseXml(this.text(path));
    this.documents.set(path, root);
    return root;
  }

  /** The files that match an absolute pattern, but none of `excluded`. */
  glob(pattern: string, excluded: readonly string[] = []): string[] {
    const segments = pattern.split("/");
    const fixed = segments.findIndex(hasWildcard);
    const top = this.findFolder(segments.slice(0, fixed).join("/") || "/");
    const depth = pattern.includes("**") ? Infinity : segments.length - fixed;
    const [matches, isExcluded] = [matcherOf([pattern]), matcherOf(excluded)];
    const isPruned = matcherOf(excluded.filter((other) => other.endsWith("/**")).map((other) => other.slice(0, -"/**".length)));
    const walk = (folder: string, levels: number): string[] =>
      this.list(folder).flatMap(({ name, isFolder }) => {
        const path = `${folder}/${name}`;
        if (isFolder) return levels > 1 && !isPruned(path) ? walk(path, levels - 1) : [];
        return matches(path) && !isExcluded(path) ? path : [];
      });
    return top ? walk(top, depth) : [];
  }

  /** An exact spelling wins over one in another case. */
  private find(path: string): FolderEntry | undefined {
    const inner = this.locate(path)?.[1];
    if (inner === undefined) return undefined;
    let found: FolderEntry = { name: path.slice(0, path.length - inner.length).replace(/\/$/, ""), isFolder: true };
    for (const name of inner.split("/").filter(Boolean)) {
      const entry = found.isFolder ? this.entryIn(found.name, name) : undefined;
      if (!entry) return undefined;
      found = { name: `${found.name}/${entry.name}`, isFolder: entry.isFolder };
    }
    return found;
  }

  /** A folder that may not be listed can still be passed through. */
  private entryIn(folder: string, name: string): FolderEntry | undefined {
    const entries = this.list(folder);
    if (entries.length > 0)
      return entries.find((other) => other.name === name) ?? entries.find((other) => folded(other.name) === folded(name));
    const [source, inner] = this.locate(folder)!;
    return source.probe?.(inner, name);
  }

  private list(folder: string): readonly FolderEntry[] {
    let entries = this.listings.get(folder);
    if (!entries) {
      const [source, inner] = this.locate(folder)!;
      this.listings.set(folder, (entries = source.list(inner).toSorted((left, right) => (left.name < right.name ? -1 : 1))));
    }
    return entries;
  }

  private locate(path: string): [FileSource, string] | undefined {
    for (const [top, source] of this.sources) if (path === top || path.startsWith(`${top}/`)) return [source, path.slice(top.length + 1)];
    return undefined;
  }
}

/** The lenient parser is much slower, and `project.assets.json` is large. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON5.parse(text);
  }
}

const folded = (name: string) => name.normalize().toLowerCase();

export const hasWildcard = (path: string): boolean => /[*?]/.test(path);

/** A path as a project file spells it, made absolute. */
export function fullPath(folder: string, path: string): string {
  return posix.resolve(folder, path.trim().replaceAll("\\", "/"));
}

/** The path as the workspace and the report give it. */
export function documentPath(path: string): string {
  return path.slice(path === ROOT || path.startsWith(`${ROOT}/`) ? ROOT.length + 1 : 1);
}

/** MSBuild knows only the wildcards `*`, `**` and `?`. */
export function matcherOf(patterns: readonly string[]): (path: string) => boolean {
  const literals = new Set(patterns.filter((pattern) => !hasWildcard(pattern)).map(folded));
  const globs = patterns.filter(hasWildcard).map((pattern) => pattern.replace(/[()[\]{}!+@|"]/g, "\\$&").replace(/\/\*\.\*$/, "/*"));
  const matches = picomatch(globs, { dot: true, nocase: true });
  return (path) => literals.has(folded(path)) || matches(path);
}
