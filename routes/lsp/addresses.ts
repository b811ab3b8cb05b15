/** Between the URIs of a client and the paths of a workspace. */

import { posix } from "node:path";
import { URI, Utils } from "vscode-uri";
import { Path } from "../../openapi/text";
import { isCSharpPath } from "../../src/semantics/project-input";
import type { LocalFiles } from "./host";

/** For the declarations of a library's type, where there is no disk to write them to. The query is the type's id. */
export const LIBRARY_SCHEME = "diesis-library";

/** The folder of the documents that lie outside the root. Each is a project of its own, and is never saved. */
const LOOSE_FOLDER = ".loose/";

export const isLoose = (path: string): boolean => path.startsWith(LOOSE_FOLDER);

/** Clients differ in what they escape, and in the case of a drive letter. */
const canonical = (uri: string): URI => URI.parse(URI.parse(uri).toString());

export class Addresses {
  private readonly root: URI | undefined;
  /** The documents whose URI does not follow from their path, and the client's own spelling of those that it has open. */
  private readonly uris = new Map<string, string>();
  private readonly paths = new Map<string, string>();
  private readonly libraryFiles = new Set<string>();
  private looseCount = 0;

  constructor(
    rootUri: string | undefined,
    private readonly local: LocalFiles | undefined,
  ) {
    this.root = rootUri === undefined ? undefined : canonical(rootUri);
  }

  get rootFolder(): string | undefined {
    return this.root?.scheme === "file" ? this.root.fsPath : undefined;
  }

  /** Undefined for what is no document, such as the view of a library's type. */
  pathOf(uri: string): string | undefined {
    const parsed = canonical(uri);
    return this.paths.get(parsed.toString()) ?? this.pathUnderRoot(parsed);
  }

  /** Like `pathOf`, but also finds a place for a document that lies elsewhere. */
  open(uri: string): string | undefined {
    const parsed = canonical(uri);
    if (parsed.scheme === LIBRARY_SCHEME || this.libraryFiles.has(parsed.toString())) return undefined;
    const name = posix.basename(parsed.path);
    const path = this.pathOf(uri) ?? `${LOOSE_FOLDER}${++this.looseCount}/${name && isCSharpPath(name) ? name : "Program.cs"}`;
    this.remember(path, uri);
    return path;
  }

  close(path: string): void {
    const uri = this.uris.get(path);
    if (uri === undefined || (!isLoose(path) && this.pathUnderRoot(canonical(uri)) !== path)) return;
    this.uris.delete(path);
    this.paths.delete(canonical(uri).toString());
  }

  /** A generated document has no file, so a local editor is given a copy. */
  uriOf(path: string, text: string): string {
    if (!this.uris.has(path) && this.local && !this.local.has(path))
      this.remember(path, URI.file(this.local.expose(path, text)).toString());
    return this.uris.get(path) ?? Utils.joinPath(this.root!, path).toString();
  }

  uriOfLibraryType({ type, fileName, text }: { type: string; fileName: string; text: string }): string {
    if (!this.local) return URI.from({ scheme: LIBRARY_SCHEME, path: `/${fileName}`, query: type }).toString();
    const uri = URI.file(this.local.expose(fileName, text)).toString();
    this.libraryFiles.add(uri);
    return uri;
  }

  private remember(path: string, uri: string): void {
    this.uris.set(path, uri);
    this.paths.set(canonical(uri).toString(), path);
  }

  private pathUnderRoot({ scheme, authority, path }: URI): string | undefined {
    if (scheme !== this.root?.scheme || authority !== this.root.authority) return undefined;
    const prefix = this.root.path.replace(/\/?$/, "/");
    return path.startsWith(prefix) ? Path.safeParse(path.slice(prefix.length)).data : undefined;
  }
}
