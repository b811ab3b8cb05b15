/** Links DLLs to a framework and to each other. Wherever a DLL meets the same dependencies, it has the same symbols. */

import { type AssemblyImage, isSameOrLater } from "../../metadata/assembly-image";
import { AssemblySymbol, Lifetime } from "../assembly";
import type { CoreLibrary } from "../core-library";
import type { Framework } from "./framework";
import { type Linkage, MetadataModule } from "./module";
import { MetadataNamespace } from "./namespace";

/** A DLL, or a project that a DLL was compiled against. */
type Dependency = AssemblyImage | AssemblySymbol;

/** The ways in which each DLL is linked at present. Each lasts as long as some workspace uses it. */
const linkings = new WeakMap<AssemblyImage, WeakRef<LinkedAssembly>[]>();

/**
 * The assemblies that a project gets from its DLLs: one for each name, the first given, and none that the framework supersedes.
 * A type from an assembly that is not among them is a `MissingType`. Call this before making the project's own `Lifetime`.
 */
export function linkAssemblies(
  framework: Framework,
  images: readonly AssemblyImage[],
  projects: readonly AssemblySymbol[] = [],
): AssemblySymbol[] {
  const byName = new Map<string, Dependency>();
  for (const dependency of [...projects, ...images.filter((image) => !framework.supersedes(image))]) {
    if (!byName.has(dependency.name.toLowerCase())) byName.set(dependency.name.toLowerCase(), dependency);
  }

  const chosen = [...byName.values()].flatMap((dependency) => (dependency instanceof AssemblySymbol ? [] : [dependency]));
  // What a DLL depends on has no more dependencies than it has itself, so this order makes the older lifetimes first.
  const inOrder = chosen
    .map((image) => ({ image, closure: closureOf(image, byName) }))
    .sort((left, right) => left.closure.size - right.closure.size);
  const linked = new Map(inOrder.map(({ image, closure }) => [image, linkingOf(image, framework, closure)]));
  for (const [image, assembly] of linked) {
    for (const name of image.references) {
      const target = byName.get(name.toLowerCase());
      if (target) assembly.references.set(name.toLowerCase(), target instanceof AssemblySymbol ? target : linked.get(target)!.symbol);
    }
  }
  return chosen.map((image) => linked.get(image)!.symbol);
}

/** The DLLs and then the assemblies of a shared framework, for `linkAssemblies`. A DLL replaces its namesake only in a later version. */
export function withSharedFramework(images: readonly AssemblyImage[], shared: readonly AssemblyImage[]): AssemblyImage[] {
  const versions = new Map(shared.map(({ name, metadata }) => [name.toLowerCase(), metadata.versionOf(1)]));
  const isSuperseded = ({ name, metadata }: AssemblyImage) => {
    const version = versions.get(name.toLowerCase());
    return version !== undefined && isSameOrLater(version, metadata.versionOf(1));
  };
  return [...images.filter((image) => !isSuperseded(image)), ...shared];
}

/** A DLL and all that it depends on, however indirectly. */
function closureOf(image: AssemblyImage, byName: ReadonlyMap<string, Dependency>): Set<Dependency> {
  const closure = new Set<Dependency>([image]);
  for (const dependency of closure) {
    if (dependency instanceof AssemblySymbol) continue;
    for (const name of dependency.references) closure.add(byName.get(name.toLowerCase()) ?? image);
  }
  return closure;
}

function linkingOf(image: AssemblyImage, framework: Framework, closure: ReadonlySet<Dependency>): LinkedAssembly {
  const alive = linkings.get(image)?.filter((reference) => reference.deref()) ?? [];
  let linking = alive.map((reference) => reference.deref()!).find((known) => known.isLinkedTo(framework, closure));
  if (!linking) alive.push(new WeakRef((linking = new LinkedAssembly(image, framework, closure))));
  linkings.set(image, alive);
  return linking;
}

class LinkedAssembly implements Linkage {
  readonly lifetime = new Lifetime();
  readonly globalNamespace: MetadataNamespace = new MetadataNamespace("", undefined, () => this.symbol);
  readonly core: CoreLibrary;
  readonly symbol: AssemblySymbol;
  /** By name in lower case. */
  readonly references = new Map<string, AssemblySymbol>();

  constructor(
    image: AssemblyImage,
    private readonly framework: Framework,
    private readonly closure: ReadonlySet<Dependency>,
  ) {
    this.core = framework.core;
    [this.symbol] = new MetadataModule(image.metadata, this).assemblies();
    this.references.set(image.name.toLowerCase(), this.symbol);
  }

  isLinkedTo(framework: Framework, closure: ReadonlySet<Dependency>): boolean {
    return (
      framework === this.framework && closure.size === this.closure.size && [...closure].every((dependency) => this.closure.has(dependency))
    );
  }

  assemblyNamed(name: string): AssemblySymbol | undefined {
    return this.references.get(name.toLowerCase()) ?? this.framework.assemblyNamed(name);
  }
}
