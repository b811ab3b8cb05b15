/** A class library. Its assemblies share one lifetime and one tree of namespaces, and serve every workspace of a worker. */

import { type AssemblyImage, isSameOrLater } from "../../metadata/assembly-image";
import { BadImageError } from "../../metadata/bad-image";
import { readCatalogue } from "../../metadata/catalogue";
import type { MetadataImage } from "../../metadata/image";
import { type AssemblySymbol, Lifetime } from "../assembly";
import { CoreLibrary } from "../core-library";
import type { MetadataAssembly } from "./metadata-assembly";
import { type Linkage, MetadataModule, mostAccessible } from "./module";
import { MetadataNamespace } from "./namespace";

/** From a catalogue. The bytes are used in place, and may be a view of a `SharedArrayBuffer`. */
export function loadFramework(catalogue: Uint8Array): Framework {
  return new Framework([readCatalogue(catalogue)]);
}

/** From the reference assemblies of another framework. Throws `BadImageError` when none of them defines `object`. */
export function frameworkOf(assemblies: readonly AssemblyImage[]): Framework {
  const framework = new Framework(assemblies.map(({ metadata }) => metadata));
  if (framework.core.object.isError) throw new BadImageError("no assembly of the framework defines System.Object");
  return framework;
}

/** The names under which runtimes ship the core library. A DLL that was compiled against any of them is linked to ours. */
const CORE_LIBRARY_NAMES = ["mscorlib", "netstandard", "system.runtime", "system.private.corelib"];

export class Framework implements Linkage {
  readonly lifetime = new Lifetime();
  readonly globalNamespace: MetadataNamespace = new MetadataNamespace("", undefined, () => this.coreAssembly);
  readonly core: CoreLibrary = new CoreLibrary(this.lifetime, (fullName) => {
    const found = this.globalNamespace.typesByMetadataName(fullName);
    return found.length > 0 ? mostAccessible(found) : undefined;
  });
  private readonly modules: readonly MetadataModule[];
  private assembliesByName: Map<string, MetadataAssembly> | undefined = undefined;

  constructor(images: readonly MetadataImage[]) {
    this.modules = images.map((image) => new MetadataModule(image, this));
  }

  /** The one that defines `object`. */
  get coreAssembly(): AssemblySymbol {
    return this.core.object.assembly!;
  }

  get assemblies(): readonly MetadataAssembly[] {
    return this.modules.flatMap((module) => module.assemblies());
  }

  /** Names are compared without case, and versions not at all. */
  assemblyNamed(name: string): AssemblySymbol | undefined {
    return this.ownAssembly(name) ?? (CORE_LIBRARY_NAMES.includes(name.toLowerCase()) ? this.coreAssembly : undefined);
  }

  /** Whether it has the same assembly in the same or a later version, as it has those of packages such as `System.Memory`. */
  supersedes(image: AssemblyImage): boolean {
    const own = this.ownAssembly(image.name)?.version;
    return own !== undefined && isSameOrLater(own, image.metadata.versionOf(1));
  }

  private ownAssembly(name: string): MetadataAssembly | undefined {
    this.assembliesByName ??= new Map(this.assemblies.map((assembly) => [assembly.name.toLowerCase(), assembly]));
    return this.assembliesByName.get(name.toLowerCase());
  }
}
