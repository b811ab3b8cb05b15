/** Keeps a workspace the same as an editor's folders on disk. */

import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join, posix } from "node:path";
import type { Change, Project } from "../../engine/snapshots/changes";
import { CONSOLE_OPTIONS } from "../../engine/console-options";
import { Refusal } from "../../engine/refusal";
import type { Snapshot } from "../../engine/snapshots/snapshot";
import { isLoose } from "../../routes/lsp/addresses";
import type { LocalEditor, LocalFiles } from "../../routes/lsp/host";
import { isDerived, shapingTextOf } from "../../workspace/checkout/files";
import { decodeFile } from "../../workspace/files/encoding";
import { entriesOf } from "../../workspace/files/file-source";
import type { Head } from "../../workspace/head";
import { importFolder, shapesProjects } from "../../workspace/import/folder";
import type { Imported, ImportOptions, ImportProblem } from "../../workspace/import/report";
import type { Service } from "../../workspace/service";
import { DiskPaths } from "./disk-paths";
import { freeName, joinImports } from "./projects";
import { bearsOnProjects, Watcher } from "./watcher";

/** A checkout or a build touches many files, which are then read together. */
const QUIET_MS = 100;

/** What counts for a project from the folders above it. */
// prettier-ignore
const INHERITED = ["Directory.Build.props", "Directory.Build.targets", "Directory.Packages.props", ".editorconfig", ".globalconfig", "diesis.json"];

const foldersAbove = (path: string): string[] => path.split("/").map((_, depth, names) => names.slice(0, depth).join("/"));

export class LocalFolders extends DiskPaths implements LocalFiles {
  private editor: LocalEditor | undefined;
  private watcher: Watcher | undefined;
  private options: ImportOptions = {};
  /** By the path of its entry. */
  private readonly imports = new Map<string, Imported>();
  /** The project files that are loaded because one of their documents was opened. */
  private readonly included = new Set<string>();
  private projectFiles: ReadonlySet<string> = new Set();
  private touched = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private updating: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly service: Service,
    private readonly head: Head,
  ) {
    super();
  }

  load(editor: LocalEditor, options: ImportOptions): Promise<void> {
    this.editor = editor;
    const watcher = (this.watcher ??= new Watcher(editor, (file) => this.touch(file)));
    return this.inTurn(async () => {
      if (JSON.stringify(options) !== JSON.stringify(this.options)) this.imports.clear();
      this.options = options;
      // The watch begins first, so that nothing slips in between the reading and the watching.
      await watcher.followTrees(this.ownTrees, this.projectTrees);
      await this.importMissing();
    });
  }

  async include(path: string): Promise<void> {
    if (!this.editor || isLoose(path) || isDerived(path) || !/\.(?:cs|razor|cshtml)$/i.test(path)) return;
    if ((await this.head.read()).snapshot.documents.has(path)) return;
    const files = this.projectFilesAbove(path);
    if (files.length === 0 || files.some((each) => this.projectFiles.has(each) || this.included.has(each))) return;
    this.included.add(files[0]);
    await this.inTurn(() => this.importMissing());
  }

  touch(file: string): void {
    const path = this.pathOf(file);
    if (path === undefined || !this.watcher?.covers(this.realFileOf(path))) return;
    this.touched.add(path);
    clearTimeout(this.timer);
    const warn = (error: unknown) => this.editor?.warn(`The workspace may differ from the disk. ${(error as Error).message}`);
    this.timer = setTimeout(() => void this.inTurn(() => this.catchUp()).catch(warn), QUIET_MS);
  }

  /** It joins the project of its folder. Where that could not be loaded, all names that it does not declare are unknown. */
  place({ projects }: Snapshot, path: string): Change {
    const projectFile = isLoose(path) ? undefined : this.projectFilesAbove(path).at(0);
    const folders = projectFile === undefined ? foldersAbove(path).reverse() : [foldersAbove(projectFile).at(-1)];
    const holder = folders.flatMap((folder) => projects.filter(({ options }) => options.build?.folder === folder)).at(0);
    if (holder && !isLoose(path)) return { op: "put", path, text: "", project: holder.name };
    const documents = [{ path, text: "" }];
    if (projectFile === undefined) return { op: "putProject", project: { name: path, documents, options: CONSOLE_OPTIONS } };
    const name = freeName(posix.parse(projectFile).name, new Set(projects.map((each) => each.name)));
    const missing = [`${posix.basename(projectFile)} is not loaded.`];
    const options = { ...CONSOLE_OPTIONS, nullable: "annotations" as const, allowUnsafe: true, missing, build: { folder: folders[0] } };
    return { op: "putProject", project: { name, documents, options } };
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.updating.then(work);
    this.updating = done.catch(() => {});
    return done;
  }

  private get ownTrees(): string[] {
    return this.folders.map(({ real }) => real);
  }

  private get projectTrees(): string[] {
    return [...this.projectFiles, ...this.included].map((path) => this.realFileOf(posix.dirname(path)));
  }

  /** Those of the nearest folder that has any. */
  private projectFilesAbove(path: string): string[] {
    for (const folder of foldersAbove(path).reverse()) {
      const names = entriesOf(this.realFileOf(folder)).filter(({ name }) => /\.csproj$/i.test(name));
      if (names.length > 0) return names.map(({ name }) => posix.join(folder, name));
    }
    return [];
  }

  /** The setting `entry` counts in the folders that have it. */
  private entries(editor: LocalEditor): string[] {
    const { entry } = this.options;
    const places = this.ownTrees.map((folder) => (entry && existsSync(join(folder, entry)) ? join(folder, entry) : folder));
    if (entry && places.every((place, index) => place === this.ownTrees[index])) editor.warn(`No open folder has the entry '${entry}'.`);
    const paths = places.flatMap((place) => {
      const path = this.pathOf(place);
      if (path === undefined) editor.warn(`'${place}' is on another drive than the first folder, and is not loaded.`);
      return path ?? [];
    });
    return [...paths, ...[...this.included].filter((path) => this.has(path))];
  }

  /** A new text is put in. A new or a lost file, like a changed project file, may change what belongs where. */
  private async catchUp(): Promise<void> {
    const paths = this.touched;
    this.touched = new Set();
    const imported = new Map([...this.imports.values()].flatMap(documentsOf).map(({ path, text }) => [path, text]));
    const texts = new Map<string, string>();
    for (const path of paths) {
      const file = this.realFileOf(path);
      if (!bearsOnProjects(path) && !imported.has(path)) {
        // It may be a folder that has come or gone, with no word of its files.
        const had = [...imported.keys()].some((each) => each.startsWith(`${path}/`));
        const names = await readdir(file, { recursive: !had }).catch(() => undefined);
        if (had ? names === undefined : names?.some((name) => bearsOnProjects(name) && this.watcher!.covers(join(file, name))))
          return this.importAll();
        continue;
      }
      const bytes = imported.has(path) && !shapesProjects(path) && (await readFile(file).catch(() => undefined));
      const text = bytes ? decodeFile(bytes).text : undefined;
      if (text === undefined || shapingTextOf(path, text) !== shapingTextOf(path, imported.get(path)!)) return this.importAll();
      texts.set(path, text);
    }
    const { documents } = (await this.head.read()).snapshot;
    if ([...texts.keys()].some((path) => !documents.has(path))) return this.importAll();
    const changes = [...texts].flatMap(([path, text]): Change | [] =>
      text === documents.get(path)!.text ? [] : { op: "put", path, text },
    );
    if (changes.length > 0) await this.head.change({ changes });
  }

  private importAll(): Promise<void> {
    this.imports.clear();
    return this.importMissing();
  }

  private async importMissing(): Promise<void> {
    const [editor, watcher] = [this.editor!, this.watcher!];
    const entries = this.entries(editor);
    for (const entry of this.imports.keys()) if (!entries.includes(entry)) this.imports.delete(entry);
    const earlier = new Set([...this.imports.values()].flatMap(documentsOf).map(({ path }) => path));
    for (const entry of entries) if (!this.imports.has(entry)) this.imports.set(entry, await this.import(entry, editor));
    const { projects, projectFiles, problems } = joinImports(entries.map((entry) => this.imports.get(entry)!));
    this.projectFiles = projectFiles;

    const { snapshot } = await this.head.read();
    // The texts of an earlier import may have changed since.
    const current = ({ path, text }: Project["documents"][number]) => ({
      path,
      text: (earlier.has(path) ? snapshot.documents.get(path)?.text : undefined) ?? text,
    });
    const changes = [
      ...projects.map((project): Change => ({ op: "putProject", project: { ...project, documents: project.documents.map(current) } })),
      ...snapshot.projects
        .filter(({ name }) => !projects.some((kept) => kept.name === name))
        .map(({ name }): Change => ({ op: "removeProject", name })),
    ];
    editor.report(problems);
    await this.head.change({ changes });

    await watcher.followTrees(this.ownTrees, this.projectTrees);
    const above = new Set([...projectFiles, ...entries].flatMap(foldersAbove));
    const inherited = [...above].flatMap((folder) => INHERITED.map((name) => posix.join(folder, name)));
    const read = [...this.imports.values()].flatMap(({ readPaths = [] }) => readPaths).filter((path) => !isDerived(path));
    watcher.followFiles([...inherited, ...read].map((path) => this.realFileOf(path)));
  }

  private async import(entry: string, editor: LocalEditor): Promise<Imported> {
    const onProgress = (sentence: string) => editor.progress(sentence);
    try {
      return await importFolder(this.root, this.service, this.head.tenant, { ...this.options, entry, onProgress });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const problems = (error.facts.problems as ImportProblem[] | undefined) ?? [{ message: error.message, isGap: false, isFatal: true }];
      return { projects: [], report: { projects: [], problems } };
    }
  }
}

const documentsOf = ({ projects }: Imported) => projects.flatMap(({ documents }) => documents);
