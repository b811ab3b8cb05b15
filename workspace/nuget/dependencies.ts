/** The files on this machine that a project's framework and packages come to. */

import { readFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import { LRUCache } from "lru-cache";
import { addsNothing } from "../../engine/generation/package-generators";
import { shareFile } from "../assemblies";
import type { AssemblyFile, ResolvedProject } from "../../engine/protocol";
import { ASP_NET_CORE, BUILT_IN_FRAMEWORK, type ProjectState } from "../../engine/snapshots/snapshot";
import { FrameworkDocumentation } from "./framework-documentation";
import { Assets, type Package, parseAssets } from "./package";
import type { PackageStore } from "./package-store";
import { describeStandIn, type FrameworkPacks, isIncludedInBuiltIn, type PackUse, ReferencePacks } from "./reference-packs";
import { describeMissing, type PackageRequest, restore, type RestoredPackage } from "./restore";
import { parseFramework, type TargetFramework } from "./target-framework";

const CACHE_BYTES = 256 * 1024 * 1024;

/** Each worker reads the catalogue itself, when it first meets this. */
const BUILT_IN_ASP_NET_CORE: AssemblyFile = {
  key: ASP_NET_CORE,
  catalogue: ASP_NET_CORE,
  bytes: new Uint8Array(),
  documentation: undefined,
};

export interface ProjectDependencies {
  readonly framework: TargetFramework;
  readonly packs: FrameworkPacks;
  /** The paths of the class library's assemblies. Undefined when they cannot be had. */
  readonly classLibrary: readonly string[] | undefined;
  readonly packages: readonly RestoredPackage[];
  /** The assemblies of packages, and then those of shared frameworks. */
  readonly references: readonly { readonly path: string; readonly aliases?: readonly string[] }[];
  readonly gaps: readonly string[];
  /** The ids of the packages that could not be had. */
  readonly absent: readonly string[];
  /** Says so, when the built-in class library stands in for another. If it does not include that one, this is a gap too. */
  readonly standIn: string | undefined;
}

export class Dependencies {
  readonly packs: ReferencePacks;
  readonly documentation: FrameworkDocumentation;
  private readonly files = new LRUCache<string, AssemblyFile>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ bytes }) => 1 + bytes.length,
    ignoreFetchAbort: true,
    fetchMethod: async (path) => ({ ...shareFile(path, await readFile(path)), documentationPath: path.replace(/\.\w+$/, ".xml") }),
  });
  private readonly generates = new WeakMap<Package, Promise<boolean>>();

  constructor(private readonly store: PackageStore) {
    this.packs = new ReferencePacks(store);
    this.documentation = new FrameworkDocumentation(this.packs);
  }

  async of(
    { references, options }: ProjectState,
    directives: readonly PackageRequest[],
    use: PackUse = "build",
  ): Promise<ProjectDependencies> {
    const { framework: name = BUILT_IN_FRAMEWORK, frameworkReferences = [] } = options;
    const known = parseFramework(name);
    const framework = known ?? parseFramework(BUILT_IN_FRAMEWORK)!;
    const requests = references
      .filter((each) => "package" in each)
      .map(({ package: id, assets, ...rest }) => ({ ...rest, id, assets: parseAssets(assets?.join(), Assets.All) }));
    const { provided } = await this.packs.of(framework, frameworkReferences, use);
    const { packages, missing } = await restore(this.store, { framework, requests: [...requests, ...directives], provided });
    const packs = await this.packs.of(
      framework,
      [...frameworkReferences, ...packages.flatMap((each) => each.package.frameworkReferences(framework))],
      use,
    );

    const fault = known ? framework.name !== BUILT_IN_FRAMEWORK && packs.baseFault : "no such framework is known";
    const standIn = fault ? describeStandIn(name, fault) : undefined;
    const isIncluded = isIncludedInBuiltIn(framework);
    return {
      ...{ framework, packs, packages },
      ...assembliesOf(framework, packs, packages, frameworkReferences),
      gaps: [...missing.map(describeMissing), ...packs.gaps, ...(standIn && !isIncluded ? [standIn] : [])],
      absent: missing.map(({ id }) => id),
      standIn,
    };
  }

  /** Reads them into memory that the workers share. */
  async load({
    framework,
    packs,
    classLibrary,
    references,
    packages,
  }: ProjectDependencies): Promise<Pick<ResolvedProject, "assemblies" | "classLibrary" | "generators">> {
    const read = (path: string) => this.files.forceFetch(path);
    const unfamiliar = packages.filter((each) => each.assets & Assets.Analyzers && !addsNothing(each.package.id));
    const verdicts = await Promise.all(unfamiliar.map((each) => this.hasGenerator(each.package)));
    const assemblies = await Promise.all(references.map(async ({ path, aliases }) => ({ file: await read(path), aliases })));
    return {
      assemblies: packs.usesBuiltInAspNetCore ? [...assemblies, { file: BUILT_IN_ASP_NET_CORE }] : assemblies,
      classLibrary: classLibrary && framework.name !== BUILT_IN_FRAMEWORK ? await Promise.all(classLibrary.map(read)) : undefined,
      generators: unfamiliar.filter((_, index) => verdicts[index]).map((each) => each.package.id),
    };
  }

  /** A DLL that holds a generator must spell the name of its interface. */
  private hasGenerator(found: Package): Promise<boolean> {
    const search = async () => {
      const images = await Promise.all(found.analyzers().map((file) => readFile(found.pathOf(file))));
      return images.some((bytes) => bytes.includes("IIncrementalGenerator\0") || bytes.includes("ISourceGenerator\0"));
    };
    if (!this.generates.has(found)) this.generates.set(found, search());
    return this.generates.get(found)!;
  }
}

/** Of two files with one name, the first package's wins. The framework's wins over both, unless the package is of a later release. */
function assembliesOf(
  framework: TargetFramework,
  { base, shared }: FrameworkPacks,
  packages: readonly RestoredPackage[],
  frameworkReferences: readonly string[],
): Pick<ProjectDependencies, "classLibrary" | "references"> {
  const nameOf = (path: string) => basename(path).toLowerCase();
  const byName = (paths: readonly string[]) => new Map(paths.map((path) => [nameOf(path), path]));
  const inBase = byName(
    base?.assemblies.filter((path) => framework.family !== ".NETFramework" || isReferenced(path, frameworkReferences)) ?? [],
  );
  const inShared = byName(shared.flatMap(({ assemblies }) => assemblies));
  const ofPackages = new Map<string, ProjectDependencies["references"][number]>();
  for (const { package: each, assets, aliases } of packages.toReversed()) {
    const isLater = framework.family !== ".NETCoreApp" || each.version.numbers[0] > framework.version[0];
    for (const file of (assets & Assets.Compile ? each.compileAssemblies(framework) : undefined) ?? []) {
      const [name, path] = [nameOf(file), each.pathOf(file)];
      if (ofPackages.has(name) || (!isLater && (inBase.has(name) || inShared.has(name)))) continue;
      // The rest of the class library must see the newer types too.
      if (inBase.has(name) && framework.family === ".NETCoreApp" && framework.name !== BUILT_IN_FRAMEWORK) inBase.set(name, path);
      else ofPackages.set(name, { path, aliases });
      inShared.delete(name);
    }
  }
  return {
    classLibrary: base && [...inBase.values()],
    references: [...ofPackages.values(), ...[...inShared.values()].map((path) => ({ path }))],
  };
}

/** A project for the .NET Framework gets the assemblies that it names, or all when it names none. */
function isReferenced(path: string, names: readonly string[]): boolean {
  const name = basename(path, ".dll").toLowerCase();
  return (
    names.length === 0 ||
    name === "mscorlib" ||
    basename(dirname(path)) === "Facades" ||
    names.some((other) => other.toLowerCase() === name)
  );
}
