/** The framework and the DLLs that a worker has read, which all its workspaces share, and their XML documentation. */

import { LRUCache } from "lru-cache";
import type { Rule } from "../src/analyzers/rule";
import { type AssemblyImage, readAssembly } from "../src/metadata/assembly-image";
import { BadImageError } from "../src/metadata/bad-image";
import { readCatalogueSeries } from "../src/metadata/catalogue";
import { DocumentationFile } from "../src/metadata/documentation-file";
import type { AssemblySymbol } from "../src/symbols/assembly";
import { documentationId } from "../src/symbols/display/documentation-id";
import { type Framework, frameworkOf, loadFramework } from "../src/symbols/metadata/framework";
import { linkAssemblies, withSharedFramework } from "../src/symbols/metadata/link";
import type { AssemblyReference } from "../src/binding/symbols/options";
import type { CodeSymbol } from "../src/symbols/symbol";
import type { AssemblyFile, ResolvedProject } from "./protocol";
import { BUILT_IN_FRAMEWORK } from "./snapshots/snapshot";

const KEPT_FRAMEWORKS = 16;

/** What the engine asks of the platform that it runs on. */
export interface LibraryHost {
  /** The operator's rules. */
  readonly rules: readonly Rule[];
  /** The signatures of a built-in framework. */
  readCatalogue(name: string): Uint8Array;
  /** The XML documentation at an assembly's `documentationPath`. */
  readDocumentation(path: string): Uint8Array | undefined;
  /** The XML documentation of an assembly of a built-in framework. */
  readFrameworkDocumentation(assemblyName: string): Uint8Array | undefined;
}

export class Libraries {
  readonly framework: Framework;
  readonly plugInRules: readonly Rule[];
  /** An image lasts as long as some workspace links it. */
  private readonly images = new Map<string, WeakRef<AssemblyImage>>();
  private readonly collected = new FinalizationRegistry<string>((key) => this.images.get(key)?.deref() ?? this.images.delete(key));
  /** Bytes or a path until it is first needed; null when there is no documentation. */
  private readonly documentation = new WeakMap<AssemblySymbol, DocumentationFile | Uint8Array | string | null>();
  /** The assemblies of the built-in shared frameworks that some project has asked for, by catalogue. */
  private readonly sharedFrameworks = new Map<string, readonly AssemblyImage[]>();
  private readonly sharedAssemblies = new WeakSet<AssemblySymbol>();
  /** By the name of the assembly. A miss is not kept, since a reference pack may yet be downloaded. */
  private readonly builtInDocumentation = new Map<string, DocumentationFile>();
  /** The class libraries other than the built-in one, by the keys of their files. */
  private readonly otherFrameworks = new LRUCache<string, Framework>({ max: KEPT_FRAMEWORKS });
  /** Why a file of a package is not an assembly, by its key. */
  private readonly faults = new Map<string, string>();

  constructor(private readonly host: LibraryHost) {
    this.plugInRules = host.rules;
    this.framework = loadFramework(host.readCatalogue(BUILT_IN_FRAMEWORK));
  }

  /** The core assembly stands for the whole framework, whose assemblies share one tree of namespaces. */
  referencesOf(project: ResolvedProject): AssemblyReference[] {
    const framework = project.classLibrary ? this.otherFramework(project.classLibrary) : this.framework;
    const dlls = project.assemblies.filter(({ file }) => !file.catalogue);
    const sound = dlls.flatMap((reference) => this.imagesOf([reference.file]).map((image) => ({ ...reference, image })));
    const shared = project.assemblies.flatMap(({ file }) => (file.catalogue ? this.sharedFramework(file.catalogue) : []));
    const images = withSharedFramework(
      sound.map(({ image }) => image),
      shared,
    );
    const linked = linkAssemblies(framework, images).map((assembly) => {
      const chosen = images.find(({ name }) => name === assembly.name);
      const origin = sound.find(({ image }) => image === chosen);
      if (origin) this.noteDocumentation(assembly, origin.file);
      else this.sharedAssemblies.add(assembly);
      return { assembly, aliases: origin?.aliases };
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

  private sharedFramework(catalogue: string): readonly AssemblyImage[] {
    let images = this.sharedFrameworks.get(catalogue);
    if (!images) this.sharedFrameworks.set(catalogue, (images = readCatalogueSeries(this.host.readCatalogue(catalogue))));
    return images;
  }

  private otherFramework(files: readonly AssemblyFile[]): Framework {
    const key = files.map((file) => file.key).join();
    let framework = this.otherFrameworks.get(key);
    if (!framework) {
      this.otherFrameworks.set(key, (framework = frameworkOf(this.imagesOf(files))));
      const byName = new Map(files.map((file) => [fileNameOf(file).replace(/\.dll$/, ""), file]));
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
        this.faults.set(file.key, `${fileNameOf(file)} is not loaded. ${error.message}`);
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
    const isBuiltIn = assembly.lifetime === this.framework.lifetime || this.sharedAssemblies.has(assembly);
    if (isBuiltIn) return this.builtInDocumentationOf(assembly.name);
    const known = this.documentation.get(assembly) ?? null;
    if (known === null || known instanceof DocumentationFile) return known;
    const file = documentationIn(typeof known === "string" ? this.host.readDocumentation(known) : known);
    this.documentation.set(assembly, file);
    return file;
  }

  private builtInDocumentationOf(name: string): DocumentationFile | null {
    const file = this.builtInDocumentation.get(name) ?? documentationIn(this.host.readFrameworkDocumentation(name));
    if (file) this.builtInDocumentation.set(name, file);
    return file;
  }
}

function documentationIn(bytes: Uint8Array | undefined): DocumentationFile | null {
  return bytes ? new DocumentationFile(new TextDecoder().decode(bytes)) : null;
}

function fileNameOf({ key }: AssemblyFile): string {
  return key.split(/[/\\]/).at(-1)!;
}
