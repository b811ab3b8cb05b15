/** Between the URIs of a client and the paths of a workspace. */

import { posix } from "node:path";
import { URI, Utils } from "vscode-uri";
import { isCSharpPath } from "../../src/semantics/project-input";
import { isCleanPath } from "../../src/text/path";
import type { LocalFiles } from "./host";

/** For the declarations of a library's type, where there is no disk to write them to. The query is the type's id. */
export const LIBRARY_SCHEME = "diesis-library";

/** The folder of the documents that no path reaches. Each is a project of its own, and is never saved. */
const LOOSE_FOLDER = ".loose/";

/** A copy that a local server has written for its editor, whose tab may outlive that server. */
const EXPOSED_COPY = /\/diesis-\w{6}\/[\da-f]{12}\/[^/]+$/;

export const isLoose = (path: string): boolean => path.startsWith(LOOSE_FOLDER);

/** Clients differ in what they escape, in the case of a drive letter, and in the slashes before a server's name. */
function canonical(uri: string): URI {
  try {
    return URI.parse(URI.parse(uri.replace(/^file:\/{4,}/i, "file://")).toString());
  } catch {
    return URI.from({ scheme: "unreadable", query: Buffer.from(uri).toString() });
  }
}

/** Undefined for what is on no disk. */
export function fileAt(uri: string): string | undefined {
  const parsed = canonical(uri);
  return parsed.scheme === "file" && (parsed.authority === "" || process.platform === "win32") ? parsed.fsPath : undefined;
}

export class Addresses {
  /** What the paths of a stored workspace are below. On a shared disk, `local` knows. */
  private readonly root: URI;
  /** The documents whose URI does not follow from their path, and the client's own spelling of those that it has open. */
  private readonly uris = new Map<string, string>();
  private readonly paths = new Map<string, string>();
  /** The id of the type that each shows. */
  private readonly libraryFiles = new Map<string, string>();
  private looseCount = 0;

  constructor(
    rootUri: string,
    private readonly local: LocalFiles | undefined,
  ) {
    this.root = canonical(rootUri);
  }

  /** Undefined for what is no document, such as the view of a library's type. */
  pathOf(uri: string): string | undefined {
    if (this.isView(uri)) return undefined;
    return this.paths.get(canonical(uri).toString()) ?? this.plainPathOf(uri);
  }

  libraryTypeOf(uri: string): string | undefined {
    const parsed = canonical(uri);
    return parsed.scheme === LIBRARY_SCHEME ? parsed.query : this.libraryFiles.get(parsed.toString());
  }

  /** Like `pathOf`, but also finds a place for a document that lies elsewhere. */
  open(uri: string): string | undefined {
    if (this.isView(uri)) return undefined;
    const name = posix.basename(canonical(uri).path).slice(-100);
    const path = this.pathOf(uri) ?? `${LOOSE_FOLDER}${++this.looseCount}/${isCleanPath(name) && isCSharpPath(name) ? name : "Program.cs"}`;
    this.remember(path, uri);
    return path;
  }

  close(path: string): void {
    const uri = this.uris.get(path);
    if (uri === undefined || (!isLoose(path) && this.plainPathOf(uri) !== path)) return;
    this.uris.delete(path);
    this.paths.delete(canonical(uri).toString());
  }

  /** A generated document has no file, so with its text a local editor is given a copy. */
  uriOf(path: string, text?: string): string {
    const { local } = this;
    if (!this.uris.has(path) && text !== undefined && local && !local.has(path))
      this.remember(path, URI.file(local.expose(path, text)).toString());
    return this.uris.get(path) ?? (local ? URI.file(local.fileOf(path)) : Utils.joinPath(this.root, path)).toString();
  }

  uriOfLibraryType({ type, fileName, text }: { type: string; fileName: string; text: string }): string {
    if (!this.local) return URI.from({ scheme: LIBRARY_SCHEME, path: `/${fileName}`, query: type }).toString();
    const uri = URI.file(this.local.expose(fileName, text)).toString();
    this.libraryFiles.set(uri, type);
    return uri;
  }

  /** For a sentence. */
  nameOf(path: string): string {
    return this.local ? posix.basename(path) : path;
  }

  private isView(uri: string): boolean {
    const parsed = canonical(uri);
    return parsed.scheme === LIBRARY_SCHEME || (EXPOSED_COPY.test(parsed.path) && !this.paths.has(parsed.toString()));
  }

  private remember(path: string, uri: string): void {
    this.uris.set(path, uri);
    this.paths.set(canonical(uri).toString(), path);
  }

  private plainPathOf(uri: string): string | undefined {
    const file = fileAt(uri);
    const path = this.local ? file && this.local.pathOf(file) : this.pathUnderRoot(canonical(uri));
    return path !== undefined && isCleanPath(path) ? path : undefined;
  }

  private pathUnderRoot({ scheme, authority, path }: URI): string | undefined {
    const prefix = this.root.path.replace(/\/?$/, "/");
    return scheme === this.root.scheme && authority === this.root.authority && path.startsWith(prefix)
      ? path.slice(prefix.length)
      : undefined;
  }
}
