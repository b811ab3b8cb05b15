/** The framework and the DLLs that a worker has read, which all its workspaces share, and their XML documentation. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { LRUCache } from "lru-cache";
import type { Rule } from "../src/analyzers/rule";
import { type AssemblyImage, readAssembly } from "../src/metadata/assembly-image";
import { BadImageError } from "../src/metadata/bad-image";
import { DocumentationFile } from "../src/metadata/documentation-file";
import type { AssemblySymbol } from "../src/symbols/assembly";
import { documentationId } from "../src/symbols/documentation-id";
import { type Framework, frameworkOf, loadFramework } from "../src/symbols/metadata/framework";
import { linkAssemblies } from "../src/symbols/metadata/link";
import type { AssemblyReference } from "../src/symbols/source/options";
import type { CodeSymbol } from "../src/symbols/symbol";
import type { AssemblyFile, CompilerSettings, ResolvedProject } from "../workspace/pool/protocol";
import { BUILT_IN_FRAMEWORK } from "../workspace/snapshot";
import { rulesOf } from "./plug-ins";

const KEPT_FRAMEWORKS = 16;

export class Libraries {
  readonly framework: Framework;
  readonly plugInRules: readonly Rule[];
  /** An image lasts as long as some workspace links it. */
  private readonly images = new Map<string, WeakRef<AssemblyImage>>();
  private readonly collected = new FinalizationRegistry<string>((key) => this.images.get(key)?.deref() ?? this.images.delete(key));
  /** Bytes or a path until it is first needed; null when there is no documentation. */
  private readonly documentation = new WeakMap<AssemblySymbol, DocumentationFile | Uint8Array | string | null>();
  /** The class libraries other than the built-in one, by the keys of their files. */
  private readonly otherFrameworks = new LRUCache<string, Framework>({ max: KEPT_FRAMEWORKS });
  /** Why a file of a package is not an assembly, by its key. */
  private readonly faults = new Map<string, string>();

  constructor(private readonly settings: CompilerSettings) {
    this.plugInRules = rulesOf(settings.rules ?? []);
    this.framework = loadFramework(readFileSync(join(settings.catalogue, `${BUILT_IN_FRAMEWORK}.bin`)));
  }

  /** The core assembly stands for the whole framework, whose assemblies share one tree of namespaces. */
  referencesOf(project: ResolvedProject): AssemblyReference[] {
    const framework = project.classLibrary ? this.otherFramework(project.classLibrary) : this.framework;
    const sound = project.assemblies.flatMap(({ file, aliases }) => this.imagesOf([file]).map((image) => ({ file, aliases, image })));
    const linked = linkAssemblies(
      framework,
      sound.map(({ image }) => image),
    ).map((assembly) => {
      const { file, aliases } = sound.find(({ image }) => image.name === assembly.name)!;
      this.noteDocumentation(assembly, file);
      return { assembly, aliases };
    });
    return [{ assembly: framework.coreAssembly }, ...linked];
  }

  /** A sentence for each DLL of the project that `referencesOf` has had to leave out. */
  faultsIn({ assemblies }: ResolvedProject): string[] {
    return this.faults.size === 0 ? [] : assemblies.flatMap(({ file }) => this.faults.get(file.key) ?? []);
  }

  /** The XML that documents a symbol of the framework or of a DLL. */
  documentationOf(symbol: CodeSymbol): string | undefined {
    const id = documentationId(symbol);
    return id && symbol.assembly ? this.documentationFileOf(symbol.assembly)?.entry(id) : undefined;
  }

  private otherFramework(files: readonly AssemblyFile[]): Framework {
    const key = files.map((file) => file.key).join();
    let framework = this.otherFrameworks.get(key);
    if (!framework) {
      this.otherFrameworks.set(key, (framework = frameworkOf(this.imagesOf(files))));
      const byName = new Map(files.map((file) => [basename(file.key, ".dll"), file]));
      for (const assembly of framework.assemblies) this.noteDocumentation(assembly, byName.get(assembly.name));
    }
    return framework;
  }

  private noteDocumentation(assembly: AssemblySymbol, file: AssemblyFile | undefined): void {
    const documentation = file?.documentation ?? file?.documentationPath;
    if (documentation && !this.documentation.has(assembly)) this.documentation.set(assembly, documentation);
  }

  /** Uploads have been checked, but a package may hold anything. */
  private imagesOf(files: readonly AssemblyFile[]): AssemblyImage[] {
    return files.flatMap((file) => {
      try {
        return this.imageOf(file);
      } catch (error) {
        if (!(error instanceof BadImageError)) throw error;
        this.faults.set(file.key, `${basename(file.key)} is not loaded. ${error.message}`);
        return [];
      }
    });
  }

  private imageOf({ key, bytes }: AssemblyFile): AssemblyImage {
    let image = this.images.get(key)?.deref();
    if (!image) {
      this.images.set(key, new WeakRef((image = readAssembly(bytes))));
      this.collected.register(image, key);
    }
    return image;
  }

  private documentationFileOf(assembly: AssemblySymbol): DocumentationFile | null {
    const known = this.documentation.get(assembly);
    if (known === null || known instanceof DocumentationFile) return known;
    const place = known ?? (assembly.lifetime === this.framework.lifetime ? this.installedDocumentation(assembly.name) : undefined);
    const bytes = typeof place === "string" ? existsSync(place) && readFileSync(place) : place;
    const file = bytes ? new DocumentationFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()) : null;
    this.documentation.set(assembly, file);
    return file;
  }

  private installedDocumentation(assemblyName: string): string | undefined {
    return this.settings.dotnetRoots
      .map((root) => join(root, "packs/Microsoft.NETCore.App.Ref"))
      .filter(existsSync)
      .flatMap((packs) => readdirSync(packs).map((version) => join(packs, version, "ref", BUILT_IN_FRAMEWORK, `${assemblyName}.xml`)))
      .findLast(existsSync);
  }
}
