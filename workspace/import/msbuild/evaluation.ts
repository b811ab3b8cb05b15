/**
 * Evaluates a project file as MSBuild does before it builds: properties and imports first, then items.
 *
 * What cannot be evaluated is in doubt, and so is all that is computed from it. A doubt is a gap only once it reaches the sources,
 * references, usings or defines.
 */

import { posix } from "node:path";
import { FileFault } from "../../files/file-source";
import type { XmlElement } from "../../files/xml";
import { holds } from "./conditions";
import { escapeValue, expandProperties, type PropertyScope, splitList, unescapeValue } from "./expansion";
import { type ItemHost, Items } from "./items";
import { fullPath, hasWildcard, type ProjectFiles } from "./project-files";
import { builtInFile, isBuiltInSdk, RESERVED_PROPERTIES } from "./sdk";
import { SDK_FOLDER } from "./sdk-markup";

export interface EvaluationInput {
  readonly files: ProjectFiles;
  readonly path: string;
  /** What stands for the file's content, when there is no such file. */
  readonly root?: XmlElement;
  /** Properties that the project cannot change. */
  readonly globals: Readonly<Record<string, string>>;
  /** The folders of the SDKs that came as packages, by name in lower case. */
  readonly sdks: ReadonlyMap<string, string | undefined>;
}

export interface Note {
  readonly path: string;
  readonly message: string;
  /** Sources or references may be missing because of it. */
  readonly isGap: boolean;
}

/** A group of items, or a target, to be read once all properties are known. */
export interface Deferred {
  readonly element: XmlElement;
  readonly file: string;
}

/** The items that bring names into a compilation. */
const SUPPLYING_ITEMS = /^(?:Compile|Using|(?:Project|Package|GlobalPackage|Framework|)Reference)$/i;

export class Evaluation implements PropertyScope, ItemHost {
  readonly files: ProjectFiles;
  readonly path: string;
  readonly projectFolder: string;
  readonly items: Items = new Items(this);
  readonly notes: Note[] = [];
  /** The SDKs that it names and that are not built in, each with the version that it asks for, if any. */
  readonly otherSdks = new Map<string, string | undefined>();
  /** By name in lower case. A later one replaces an earlier one. */
  readonly targets = new Map<string, Deferred>();
  readonly initialTargets: string[] = [];
  /** The file that is being read. */
  file: string;
  private readonly properties = new Map<string, string>();
  /** By name in lower case, each with the reason. */
  private readonly doubtfulProperties = new Map<string, string>();
  private readonly globals: Map<string, string>;
  private readonly imported = new Set<string>();
  private readonly deferred: Deferred[] = [];
  /** Why the element that is being read is in doubt. */
  private doubt: string | undefined;

  /** Throws a `FileFault` when the project file itself cannot be read. Any other fault becomes a note. */
  constructor(private readonly input: EvaluationInput) {
    ({ files: this.files, path: this.path } = input);
    this.file = this.path;
    this.projectFolder = posix.dirname(this.path);
    const fixed = { ...input.globals, ...RESERVED_PROPERTIES, ...pathProperties("MSBuildProject", this.path) };
    this.globals = new Map(Object.entries(fixed).map(([name, value]) => [name.toLowerCase(), value]));
    this.readFile(this.path, input.root ?? this.files.xml(this.path));
  }

  /** Wildcards are costly, so this is a step of its own. */
  withItems(): this {
    for (const kind of ["ItemDefinitionGroup", "ItemGroup"]) {
      for (const { element, file } of this.deferred.filter((deferred) => deferred.element.name === kind)) {
        this.file = file;
        this.read(element);
      }
    }
    this.deferred.length = 0;
    return this;
  }

  get thisFolder(): string {
    return posix.dirname(this.file);
  }

  property(name: string): string {
    const key = name.toLowerCase();
    if (key.startsWith("msbuildthisfile")) {
      const own = pathProperties("msbuildthisfile", this.file, "/");
      return key === "msbuildthisfile"
        ? own.msbuildthisfileFile
        : (Object.entries(own).find(([other]) => other.toLowerCase() === key)?.[1] ?? "");
    }
    this.castDoubt(this.doubtOn(name));
    return this.globals.get(key) ?? this.properties.get(key) ?? "";
  }

  /** A property as a task would get it. */
  value(name: string): string {
    return unescapeValue(this.property(name)).trim();
  }

  /** A property that is a list, which may name lists of items: `$(NoWarn);@(Silenced)`. */
  words(name: string): string[] {
    let text = this.property(name);
    this.weigh(() => (text = this.items.expandLists(text)));
    return [...new Set(splitList(text, /[\s;,]/))];
  }

  isOn(name: string): boolean {
    return this.value(name).toLowerCase() === "true";
  }

  isOff(name: string): boolean {
    return this.value(name).toLowerCase() === "false";
  }

  /** Why the property's value may be wrong, if it may. */
  doubtOn(name: string): string | undefined {
    return this.doubtfulProperties.get(name.toLowerCase());
  }

  expand(text: string): string {
    return expandProperties(text, this);
  }

  /** A condition that cannot be evaluated does not hold, and casts doubt. */
  holds({ name, attributes: { Condition } }: XmlElement, rewrite = (text: string) => text): boolean {
    if (Condition === undefined) return true;
    const folder = name.startsWith("Import") || name === "PropertyGroup" ? this.thisFolder : this.projectFolder;
    const exists = (written: string) => {
      const path = fullPath(folder, written);
      return (builtInFile(path) ?? this.files.findFile(path) ?? this.files.findFolder(path)) !== undefined;
    };
    let result = false;
    const expand = (text: string) => this.items.expandLists(this.expand(text));
    this.castDoubt(this.weigh(() => (result = holds(rewrite(Condition), { expand, exists }))));
    return result;
  }

  castDoubt(reason: string | undefined): void {
    this.doubt ??= reason;
  }

  /** Does the work, and answers with the reason to doubt its outcome, if there is one. A fault is also noted. */
  weigh(work: () => unknown): string | undefined {
    const outer = this.doubt;
    this.doubt = undefined;
    try {
      work();
      return this.doubt;
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      this.notes.push({ path: this.file, message: error.message, isGap: false });
      return error.message;
    } finally {
      this.doubt = outer;
    }
  }

  setProperty(name: string, value: string): void {
    this.properties.set(name.toLowerCase(), value);
    this.doubtfulProperties.delete(name.toLowerCase());
  }

  /** Puts in doubt all that an element sets, or would have set. `group` is the name of its parent. */
  distrust(element: XmlElement, reason: string, group = ""): void {
    const { name, attributes, children } = element;
    if (group === "PropertyGroup") {
      if (!this.globals.has(name.toLowerCase())) this.doubtfulProperties.set(name.toLowerCase(), reason);
    } else if (group === "ItemGroup") {
      this.items.distrust(name, reason);
      if (SUPPLYING_ITEMS.test(name) && attributes.Include !== undefined) this.noteGap(`Its ${name} items are not all known. ${reason}`);
    } else if (name === "Import") this.noteGap(`What it imports as ${attributes.Project?.slice(0, 200)} is not known. ${reason}`);
    else for (const child of children) this.distrust(child, reason, name);
  }

  private noteGap(message: string): void {
    this.notes.push({ path: this.file.startsWith(`${SDK_FOLDER}/`) ? this.path : this.file, message, isGap: true });
  }

  private readFile(path: string, root: XmlElement): void {
    if (root.name !== "Project") throw new FileFault(`Its root is <${root.name}>, not <Project>.`);
    const outer = this.file;
    this.imported.add((this.file = path));
    for (const name of splitList(root.attributes.TreatAsLocalProperty ?? "")) {
      this.setProperty(name, this.property(name));
      this.globals.delete(name.toLowerCase());
    }
    this.initialTargets.push(root.attributes.InitialTargets ?? "");
    const elements = root.children
      .filter(({ name }) => name === "Sdk")
      .map(({ attributes: { Name = "", Version } }) => [Name, Version ?? []].flat().join("/"));
    const sdks = [...splitList(root.attributes.Sdk ?? ""), ...elements];
    for (const sdk of sdks) this.importSdk(sdk, "Sdk.props");
    this.readChildren(root);
    for (const sdk of sdks) this.importSdk(sdk, "Sdk.targets");
    this.file = outer;
  }

  private readChildren({ children }: XmlElement): void {
    for (const element of children) {
      if (element.name === "ItemGroup" || element.name === "ItemDefinitionGroup") this.deferred.push({ element, file: this.file });
      else if (element.name === "Target") this.targets.set(element.attributes.Name?.toLowerCase() ?? "", { element, file: this.file });
      else this.read(element);
    }
  }

  private read(element: XmlElement, group = ""): void {
    const doubt = this.weigh(() => this.holds(element) && this.carryOut(element, group));
    if (doubt === undefined) return;
    this.distrust(element, doubt, group);
    if (group === "ItemGroup") this.leaveOutDoubtfulSources([element]);
    else if (element.name === "ItemGroup") this.leaveOutDoubtfulSources(element.children);
  }

  /** A file that may not be compiled is better missed than compiled, since it may declare again what others do. */
  private leaveOutDoubtfulSources(items: readonly XmlElement[]): void {
    for (const item of items.filter(({ name, attributes }) => name === "Compile" && attributes.Remove !== undefined)) {
      const before = this.items.of("Compile").length;
      const fault = this.weigh(() => this.items.apply(item));
      if (fault ?? this.items.of("Compile").length < before)
        this.noteGap(`Whether it compiles ${item.attributes.Remove?.slice(0, 200)} is not known.`);
    }
  }

  private carryOut(element: XmlElement, group: string): void {
    if (group === "PropertyGroup") return this.setProperty(element.name, this.expand(element.text));
    if (group === "ItemDefinitionGroup") return this.items.define(element);
    if (group === "ItemGroup") return this.items.apply(element);
    switch (element.name) {
      case "PropertyGroup":
      case "ItemDefinitionGroup":
      case "ItemGroup":
        return element.children.forEach((child) => this.read(child, element.name));
      case "ImportGroup":
        return this.readChildren(element);
      case "Import":
        return this.readImport(element);
      case "Choose": {
        const chosen = element.children.find((branch) => this.holds(branch));
        return chosen && this.readChildren(chosen);
      }
    }
  }

  private readImport({ attributes: { Project = "", Sdk, Version } }: XmlElement): void {
    if (Sdk) return this.importSdk(Version ? `${Sdk}/${Version}` : Sdk, Project);
    for (const written of splitList(this.expand(Project))) {
      const path = fullPath(this.thisFolder, written);
      for (const file of hasWildcard(path) ? this.files.glob(path) : [path]) this.importFile(file);
    }
  }

  /** An SDK that cannot be had is taken for the plain one. */
  private importSdk(reference: string, file: string): void {
    const [name, version] = reference.split("/").map((part) => part.trim()) as [string, string?];
    if (isBuiltInSdk(name)) return this.importFile(`${SDK_FOLDER}/${name}/${file}`);
    this.otherSdks.set(name, version ?? this.otherSdks.get(name));
    const folder = this.input.sdks.get(name.toLowerCase());
    this.importFile(fullPath(folder ? `${folder}/Sdk` : `${SDK_FOLDER}/Microsoft.NET.Sdk`, file));
  }

  /** What MSBuild itself brings, beyond the few files that are built in, says nothing about the sources. */
  private importFile(written: string): void {
    const isOfMSBuild = written.startsWith(`${SDK_FOLDER}/`);
    const path = isOfMSBuild ? written.toLowerCase() : this.files.findFile(written);
    if (!path) return this.noteGap(`The imported file ${posix.basename(written)} is not there.`);
    if (this.imported.has(path)) return;
    try {
      const root = isOfMSBuild ? builtInFile(path) : this.files.xml(path);
      if (root) this.readFile(path, root);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      this.notes.push({ path, message: error.message, isGap: true });
    }
  }
}

/** `MSBuildThisFileDirectory` ends with a slash, and `MSBuildProjectDirectory` does not. */
function pathProperties(prefix: string, path: string, slash = ""): Record<string, string> {
  const { dir, base, name, ext } = posix.parse(escapeValue(path));
  const folders = { Directory: dir + slash, DirectoryNoRoot: dir.slice(1) + slash };
  const values = { FullPath: escapeValue(path), ...folders, File: base, Name: name, Extension: ext };
  return Object.fromEntries(Object.entries(values).map(([suffix, value]) => [prefix + suffix, value]));
}
