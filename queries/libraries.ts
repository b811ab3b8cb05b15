/** The framework and the DLLs that a worker has read, which all its workspaces share, and their XML documentation. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Rule } from "../src/analyzers/rule";
import { type AssemblyImage, readAssembly } from "../src/metadata/assembly-image";
import { DocumentationFile } from "../src/metadata/documentation-file";
import type { AssemblySymbol } from "../src/symbols/assembly";
import { documentationId } from "../src/symbols/documentation-id";
import { type Framework, loadFramework } from "../src/symbols/metadata/framework";
import { linkAssemblies } from "../src/symbols/metadata/link";
import type { AssemblyReference } from "../src/symbols/source/options";
import type { CodeSymbol } from "../src/symbols/symbol";
import type { AssemblyFile, CompilerSettings, ResolvedProject } from "../workspace/pool/protocol";
import { BUILT_IN_FRAMEWORK } from "../workspace/references";
import { rulesOf } from "./plug-ins";

export class Libraries {
  readonly framework: Framework;
  readonly plugInRules: readonly Rule[];
  /** An image lasts as long as some workspace links it. */
  private readonly images = new Map<string, WeakRef<AssemblyImage>>();
  private readonly collected = new FinalizationRegistry<string>((key) => this.images.get(key)?.deref() ?? this.images.delete(key));
  /** Bytes until they are first needed; null when there is no documentation. */
  private readonly documentation = new WeakMap<AssemblySymbol, DocumentationFile | Uint8Array | null>();

  constructor(private readonly settings: CompilerSettings) {
    this.plugInRules = rulesOf(settings.rules ?? []);
    this.framework = loadFramework(readFileSync(join(settings.catalogue, `${BUILT_IN_FRAMEWORK}.bin`)));
  }

  /** The core assembly stands for the whole framework, whose assemblies share one tree of namespaces. */
  referencesOf(project: ResolvedProject): AssemblyReference[] {
    const images = project.assemblies.map(({ file }) => this.imageOf(file));
    const linked = linkAssemblies(this.framework, images).map((assembly) => {
      const { file, aliases } = project.assemblies[images.findIndex(({ name }) => name === assembly.name)];
      if (file.documentation && !this.documentation.has(assembly)) this.documentation.set(assembly, file.documentation);
      return { assembly, aliases };
    });
    return [{ assembly: this.framework.coreAssembly }, ...linked];
  }

  /** The XML that documents a symbol of the framework or of a DLL. */
  documentationOf(symbol: CodeSymbol): string | undefined {
    const id = documentationId(symbol);
    return id && symbol.assembly ? this.documentationFileOf(symbol.assembly)?.entry(id) : undefined;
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
    const bytes = known ?? (assembly.lifetime === this.framework.lifetime ? this.readInstalledDocumentation(assembly.name) : undefined);
    const file = bytes ? new DocumentationFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString()) : null;
    this.documentation.set(assembly, file);
    return file;
  }

  private readInstalledDocumentation(assemblyName: string): Uint8Array | undefined {
    const file = this.settings.dotnetRoots
      .map((root) => join(root, "packs/Microsoft.NETCore.App.Ref"))
      .filter(existsSync)
      .flatMap((packs) => readdirSync(packs).map((version) => join(packs, version, "ref", BUILT_IN_FRAMEWORK, `${assemblyName}.xml`)))
      .findLast(existsSync);
    return file === undefined ? undefined : readFileSync(file);
  }
}
