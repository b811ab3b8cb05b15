/** Evaluates a project file as MSBuild does before it builds: properties and imports first, then items. No target is run. */

import { posix } from "node:path";
import { FileFault } from "../../files/file-source";
import { descendants, type XmlElement } from "../../files/xml";
import { holds } from "./conditions";
import { escapeValue, expandProperties, type PropertyScope, splitList, unescapeValue } from "./expansion";
import { type ItemHost, Items } from "./items";
import { fullPath, hasWildcard, type ProjectFiles } from "./project-files";
import { builtInFile, isBuiltInSdk, RESERVED_PROPERTIES, SDK_FOLDER } from "./sdk";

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
interface Deferred {
  readonly group: XmlElement;
  readonly file: string;
}

const VISIBLE_PROPERTY = "CompilerVisibleProperty";

export class Evaluation implements PropertyScope, ItemHost {
  readonly files: ProjectFiles;
  readonly path: string;
  readonly projectFolder: string;
  readonly items: Items = new Items(this);
  readonly notes: Note[] = [];
  /** The SDKs that it names and that are not built in, each with the version that it asks for, if any. */
  readonly otherSdks = new Map<string, string | undefined>();
  /** The targets that would add to what the compiler is given. */
  readonly contributingTargets: { readonly name: string; readonly file: string }[] = [];
  private readonly properties = new Map<string, string>();
  private readonly globals: Map<string, string>;
  private readonly imported = new Set<string>();
  private readonly deferred: Deferred[] = [];
  /** The targets that pass properties to source generators. */
  private readonly generatorTargets: Deferred[] = [];
  private file: string;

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
    const read = (kind: string, apply: (element: XmlElement) => void) => {
      for (const { group, file } of this.deferred.filter((deferred) => deferred.group.name === kind)) {
        this.file = file;
        if (this.holds(group)) this.forEachThatHolds(group.children, apply);
      }
    };
    read("ItemDefinitionGroup", (element) => this.items.define(element));
    read("ItemGroup", (element) => this.items.apply(element));
    for (const target of this.generatorTargets) this.readGeneratorSettings(target);
    this.deferred.length = this.generatorTargets.length = 0;
    return this;
  }

  get thisFolder(): string {
    return posix.dirname(this.file);
  }

  property(name: string): string {
    const key = name.toLowerCase();
    if (!key.startsWith("msbuildthisfile")) return this.globals.get(key) ?? this.properties.get(key) ?? "";
    const own = pathProperties("msbuildthisfile", this.file, "/");
    return key === "msbuildthisfile"
      ? own.msbuildthisfileFile
      : (Object.entries(own).find(([other]) => other.toLowerCase() === key)?.[1] ?? "");
  }

  /** A property as a task would get it. */
  value(name: string): string {
    return unescapeValue(this.property(name)).trim();
  }

  isOn(name: string): boolean {
    return this.value(name).toLowerCase() === "true";
  }

  isOff(name: string): boolean {
    return this.value(name).toLowerCase() === "false";
  }

  expand(text: string): string {
    return expandProperties(text, this);
  }

  /** A condition that cannot be evaluated does not hold. */
  holds({ name, attributes: { Condition } }: XmlElement, rewrite = (text: string) => text): boolean {
    if (Condition === undefined) return true;
    const folder = name.startsWith("Import") || name === "PropertyGroup" ? this.thisFolder : this.projectFolder;
    const exists = (written: string) => {
      const path = fullPath(folder, written);
      return (builtInFile(path) ?? this.files.findFile(path) ?? this.files.findFolder(path)) !== undefined;
    };
    return this.noting(() => holds(rewrite(Condition), { expand: (text) => this.items.expandLists(this.expand(text)), exists })) ?? false;
  }

  private readFile(path: string, root: XmlElement): void {
    if (root.name !== "Project") throw new FileFault(`Its root is <${root.name}>, not <Project>.`);
    const outer = this.file;
    this.imported.add((this.file = path));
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
      if (element.name === "ItemGroup" || element.name === "ItemDefinitionGroup") this.deferred.push({ group: element, file: this.file });
      else if (element.name === "Target") this.noteTarget(element);
      else if (this.holds(element)) this.readElement(element);
    }
  }

  private readElement(element: XmlElement): void {
    switch (element.name) {
      case "PropertyGroup":
        return this.forEachThatHolds(element.children, ({ name, text }) => this.properties.set(name.toLowerCase(), this.expand(text)));
      case "ImportGroup":
        return this.readChildren(element);
      case "Import":
        return this.noting(() => this.readImport(element));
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
    if (!path)
      return void this.notes.push({ path: this.file, message: `The imported file ${posix.basename(written)} is not there.`, isGap: true });
    if (this.imported.has(path)) return;
    const read = () => {
      const root = isOfMSBuild ? builtInFile(path) : this.files.xml(path);
      if (root) this.readFile(path, root);
    };
    this.noting(read, path, true);
  }

  private noteTarget(target: XmlElement): void {
    const addsSources =
      descendants(target, "Compile").some(({ attributes }) => attributes.Include !== undefined) ||
      descendants(target, "Output").some(({ attributes }) => attributes.ItemName === "Compile");
    if (addsSources) this.contributingTargets.push({ name: target.attributes.Name ?? "", file: this.file });
    if (descendants(target, VISIBLE_PROPERTY).length > 0) this.generatorTargets.push({ group: target, file: this.file });
  }

  /** Takes from a target the properties that it shows to generators, and the values that it gives them. */
  private readGeneratorSettings({ group: target, file }: Deferred): void {
    this.file = file;
    if (!this.holds(target)) return;
    const shown = descendants(target, VISIBLE_PROPERTY);
    const names = new Set(shown.flatMap(({ attributes }) => splitList(attributes.Include ?? "")));
    this.forEachThatHolds(target.children, (group) => {
      const children = group.children.filter(({ name }) => name === VISIBLE_PROPERTY || names.has(name));
      if (group.name === "PropertyGroup") this.readElement({ ...group, children });
      else if (group.name === "ItemGroup") this.forEachThatHolds(children, (item) => this.items.apply(item));
    });
  }

  private forEachThatHolds(elements: readonly XmlElement[], apply: (element: XmlElement) => unknown): void {
    for (const element of elements) if (this.holds(element)) this.noting(() => apply(element));
  }

  private noting<T>(work: () => T, path = this.file, isGap = false): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      this.notes.push({ path, message: error.message, isGap });
      return undefined;
    }
  }
}

/** `MSBuildThisFileDirectory` ends with a slash, and `MSBuildProjectDirectory` does not. */
function pathProperties(prefix: string, path: string, slash = ""): Record<string, string> {
  const { dir, base, name, ext } = posix.parse(escapeValue(path));
  const values = { FullPath: escapeValue(path), Directory: dir + slash, File: base, Name: name, Extension: ext };
  return Object.fromEntries(Object.entries(values).map(([suffix, value]) => [prefix + suffix, value]));
}
