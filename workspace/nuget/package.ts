/** An unpacked NuGet package, and which of its parts a framework gets. */

import { join, posix } from "node:path";
import picomatch from "picomatch";
import { decodeFile } from "../files/encoding";
import { FileFault, filesIn, FolderSource } from "../files/file-source";
import { descendants, parseXml, type XmlElement } from "../files/xml";
import { fallbackOf, nearest, type TargetFramework } from "./target-framework";
import { compareNumbers, type Version } from "./version";

/** The kinds of assets that `IncludeAssets`, `ExcludeAssets` and `PrivateAssets` name. */
export enum Assets {
  None = 0,
  Compile = 1,
  Runtime = 2,
  ContentFiles = 4,
  Build = 8,
  BuildTransitive = 16,
  Analyzers = 32,
  All = 63,
}

const ASSET_NAMES = new Map(Object.entries(Assets).map(([name, value]) => [name.toLowerCase(), value as Assets]));

export function parseAssets(text: string | undefined, initial: Assets): Assets {
  const names = text?.toLowerCase().match(/[a-z]+/g);
  return names ? names.reduce((assets: Assets, name) => assets | (ASSET_NAMES.get(name) ?? Assets.None), Assets.None) : initial;
}

/** As a reference names them. */
export function assetNames(assets: Assets): ("compile" | "runtime" | "analyzers")[] {
  return (["compile", "runtime", "analyzers"] as const).filter((name) => assets & ASSET_NAMES.get(name)!);
}

export interface Dependency {
  readonly id: string;
  /** A range of versions. */
  readonly version: string;
  readonly assets: Assets;
}

/** A package may have analyzers for several versions of the compiler. This is that of C# 14. */
const COMPILER_VERSION = [5, 0];

/** Paths of files are relative to its folder. */
export class Package {
  readonly id: string;
  readonly source: FolderSource;
  readonly files: readonly string[];
  private readonly manifest: XmlElement;

  /** Throws a `FileFault` when the folder holds no sound manifest. */
  constructor(
    readonly folder: string,
    readonly version: Version,
  ) {
    this.source = new FolderSource(folder);
    this.files = filesIn(this.source);
    const manifest = this.files.find((path) => /^[^/]+\.nuspec$/i.test(path));
    if (!manifest) throw new FileFault("It has no .nuspec file.");
    this.manifest = parseXml(decodeFile(this.source.read(manifest)).text);
    this.id = descendants(this.manifest, "id")[0]?.text.trim() ?? manifest.slice(0, -".nuspec".length);
  }

  pathOf(file: string): string {
    return join(this.folder, file);
  }

  dependencies(framework: TargetFramework): Dependency[] {
    return this.listed("dependencies", framework).map(({ attributes: { id = "", version = "", include, exclude } }) => ({
      id,
      version,
      // The SDK runs a dependency's analyzers even where the manifest excludes them, as nearly every one does.
      assets: (parseAssets(include, Assets.All & ~Assets.ContentFiles) & ~parseAssets(exclude, Assets.None)) | Assets.Analyzers,
    }));
  }

  /** Shared frameworks such as `Microsoft.AspNetCore.App`. */
  frameworkReferences(framework: TargetFramework): string[] {
    return this.listed("frameworkReferences", framework).flatMap(({ attributes }) => attributes.name ?? []);
  }

  /** The assemblies of the .NET Framework that it needs. */
  frameworkAssemblies(framework: TargetFramework): string[] {
    const fits = (names: string) => names.trim() === "" || nearest(framework, names.split(","), String) !== undefined;
    const entries = descendants(this.manifest, "frameworkAssembly");
    return entries.flatMap(({ attributes: { assemblyName, targetFramework = "" } }) =>
      assemblyName && fits(targetFramework) ? assemblyName : [],
    );
  }

  /** Undefined when it has assemblies, but none for this framework. */
  compileAssemblies(framework: TargetFramework): string[] | undefined {
    const files = this.withFallback(framework, (target) => this.group("ref", target) ?? this.group("lib", target));
    if (!files) return this.files.some((path) => /^(?:lib|ref)\/.*\.dll$/i.test(path)) ? undefined : [];
    const named = this.listed("references", framework).map(({ attributes }) => attributes.file?.toLowerCase());
    const isNamed = (path: string) => named.length === 0 || /^ref/i.test(path) || named.includes(posix.basename(path).toLowerCase());
    return files.filter((path) => isAssembly(path) && isNamed(path));
  }

  runtimeAssemblies(framework: TargetFramework): string[] {
    const specific = process.platform === "win32" ? "runtimes/win/lib" : "runtimes/unix/lib";
    return (this.withFallback(framework, (target) => this.group(specific, target) ?? this.group("lib", target)) ?? []).filter(isAssembly);
  }

  /** The `.props` and `.targets` files that a project imports. */
  buildFiles(framework: TargetFramework, assets: Assets): string[] {
    const isOwn = (path: string) =>
      posix
        .basename(path)
        .replace(/\.(?:props|targets)$/i, "")
        .toLowerCase() === this.id.toLowerCase();
    const own = (top: string) => (this.group(top, framework) ?? this.directlyIn(top)).filter(isOwn);
    const transitive = assets & (Assets.BuildTransitive | Assets.Build) ? own("buildtransitive") : [];
    const isReplaced = (path: string) => transitive.some((other) => posix.extname(other) === posix.extname(path));
    return [...transitive, ...(assets & Assets.Build ? own("build").filter((path) => !isReplaced(path)) : [])];
  }

  /** C# files that are compiled into the project. */
  sources(framework: TargetFramework): string[] {
    const folderOf = (top: string) =>
      this.frameworkFolder(top, framework) ?? (this.below(`${top}/any`).length > 0 ? `${top}/any` : undefined);
    const folder = folderOf("contentfiles/cs") ?? folderOf("contentfiles/any");
    return folder ? this.below(folder).filter((path) => /\.cs(?:\.pp)?$/i.test(path) && this.isCompiled(path)) : [];
  }

  /** The last entry of the manifest that gives the content file a build action decides. */
  private isCompiled(path: string): boolean {
    const matches = (patterns = "") =>
      patterns !== "" && picomatch.isMatch(path, `contentFiles/${patterns.replaceAll("\\", "/")}`, { nocase: true, dot: true });
    const entries = descendants(this.manifest, "contentFiles").flatMap(({ children }) => children.map(({ attributes }) => attributes));
    const entry = entries.findLast(({ include, exclude, buildAction }) => buildAction && matches(include) && !matches(exclude));
    return (entry?.buildAction ?? "Compile").toLowerCase() === "compile";
  }

  /** Analyzers and source generators, with the libraries that they need. */
  analyzers(): string[] {
    const all = this.below("analyzers").filter((path) => isAssembly(path) && !/\/vb\//i.test(path));
    const compilerOf = (path: string) => /\/roslyn(\d+\.\d+)\//i.exec(path)?.[1].split(".").map(Number);
    const compilers = all.map(compilerOf).filter((version) => version && compareNumbers(version, COMPILER_VERSION) <= 0);
    const best = String(compilers.sort((left, right) => compareNumbers(right!, left!))[0]);
    return all.filter((path) => !compilerOf(path) || String(compilerOf(path)) === best);
  }

  private withFallback<T>(framework: TargetFramework, find: (target: TargetFramework) => T | undefined): T | undefined {
    const fallback = fallbackOf(framework);
    return find(framework) ?? (fallback && find(fallback));
  }

  /** The files in the nearest framework's folder, such as `lib/net8.0`. Those right in `lib` are for the .NET Framework. */
  private group(top: string, framework: TargetFramework): string[] | undefined {
    const folder = this.frameworkFolder(top, framework);
    if (folder) return this.directlyIn(folder);
    return top === "lib" && framework.family === ".NETFramework" && this.directlyIn(top).length > 0 ? this.directlyIn(top) : undefined;
  }

  private frameworkFolder(top: string, framework: TargetFramework): string | undefined {
    const names = new Set(this.below(top).map((path) => path.slice(top.length + 1).split("/")[0]));
    const name = nearest(framework, names, String);
    return name && `${top}/${name.toLowerCase()}`;
  }

  private below(folder: string): string[] {
    return this.files.filter((path) => path.toLowerCase().startsWith(`${folder}/`));
  }

  private directlyIn(folder: string): string[] {
    return this.below(folder).filter((path) => !path.includes("/", folder.length + 1));
  }

  /** The entries of a list in the manifest, which may be grouped by framework. */
  private listed(name: string, framework: TargetFramework): readonly XmlElement[] {
    const entries = descendants(this.manifest, name)[0]?.children ?? [];
    const groups = entries.filter((entry) => entry.name === "group");
    if (groups.length === 0) return entries;
    const frameworkOf = (group: XmlElement) => group.attributes.targetFramework ?? "";
    const forAny = groups.find((group) => /^(?:any)?$/i.test(frameworkOf(group)));
    return this.withFallback(framework, (target) => nearest(target, groups, frameworkOf) ?? forAny)?.children ?? [];
  }
}

export function isAssembly(path: string): boolean {
  return /\.(?:dll|exe|winmd)$/i.test(path) && !/\.resources\.dll$/i.test(path);
}
