/** The reference assemblies of frameworks: built in, from an installed SDK, or else as packages. */

import { join } from "node:path";
import { decodeFile } from "../files/encoding";
import { entriesOf, filesIn, FolderSource } from "../files/file-source";
import PROVIDED_PACKAGES from "../../catalogue/packages.json";
import { ASP_NET_CORE, BUILT_IN_FRAMEWORK, CLASS_LIBRARY } from "../../engine/snapshots/snapshot";
import { PackageMissing, type PackageStore } from "./package-store";
import { isAtLeast, parseFramework, type TargetFramework } from "./target-framework";
import { bestVersion, compareNumbers, parseRange, parseVersion, type Version } from "./version";

export { ASP_NET_CORE };

const BUILT_IN = parseFramework(BUILT_IN_FRAMEWORK)!;

/** All paths are absolute. */
export interface ReferencePack {
  readonly assemblies: readonly string[];
  readonly analyzers: readonly string[];
  /** The packages that it makes needless, each up to a version. Ids are in lower case. */
  readonly provided: ReadonlyMap<string, Version>;
}

export interface FrameworkPacks {
  /** The class library itself. Undefined when it cannot be had. */
  readonly base: ReferencePack | undefined;
  /** ASP.NET Core and the like. */
  readonly shared: readonly ReferencePack[];
  /** Whether the built-in ASP.NET Core serves in place of a pack. */
  readonly usesBuiltInAspNetCore: boolean;
  readonly provided: ReadonlyMap<string, Version>;
  /** Why the class library cannot be had, as the end of a sentence. */
  readonly baseFault: string | undefined;
  /** A sentence for each shared framework that cannot be had. */
  readonly gaps: readonly string[];
}

/** Analysis is content with the built-in signatures. The SDK's compiler needs the DLLs. */
export type PackUse = "analysis" | "build";

interface PackName {
  readonly id: string;
  readonly versions: string;
  /** Matches the paths of its reference assemblies. */
  readonly assemblies: RegExp;
}

const IN_REF_FOLDER = /^ref\/[^/]+\/[^/]+\.dll$/i;

/** The last two of the .NET Framework's files are native code. */
const IN_NET_FRAMEWORK = /^build\/\.NETFramework\/v[\d.]+\/(?:Facades\/)?(?!System\.EnterpriseServices\.(?:Thunk|Wrapper))[^/]+\.dll$/i;

export class ReferencePacks {
  private readonly opened = new Map<string, ReferencePack>();

  constructor(private readonly store: PackageStore) {}

  /** `shared` names frameworks as a `FrameworkReference` does. What is built in is not downloaded for analysis. */
  async of(framework: TargetFramework, shared: readonly string[], use: PackUse = "analysis"): Promise<FrameworkPacks> {
    const isBuiltIn = framework.name === BUILT_IN_FRAMEWORK;
    const names = framework.family === ".NETCoreApp" ? sharedFrameworkNames(shared) : [];
    const sought = isBuiltIn && use === "analysis" ? names.filter((name) => name !== ASP_NET_CORE) : names;
    const [ownBase, ...others] = await Promise.all([
      this.find(basePackOf(framework), !isBuiltIn),
      ...sought.map((name) => this.find(sharedPackOf(name, framework), true)),
    ]);
    const web = others[sought.indexOf(ASP_NET_CORE)] as ReferencePack | string | undefined;
    const usesBuiltInAspNetCore = use === "analysis" && names.includes(ASP_NET_CORE) && !isPack(web);
    // The built-in ASP.NET Core names types that earlier class libraries lack, so the two stand in together.
    const base = usesBuiltInAspNetCore && isPack(ownBase) ? (web ?? ownBase) : ownBase;
    const builtIn = [
      ...(framework.family === ".NETCoreApp" && !isPack(base) ? Object.entries(PROVIDED_PACKAGES[CLASS_LIBRARY]) : []),
      ...(usesBuiltInAspNetCore ? Object.entries(PROVIDED_PACKAGES[ASP_NET_CORE]) : []),
    ];
    const gapOf = (found: ReferencePack | string, name: string) =>
      isPack(found) || (usesBuiltInAspNetCore && name === ASP_NET_CORE) ? [] : `${name} for ${framework.name} is not loaded: ${found}.`;
    return {
      base: isPack(base) ? base : undefined,
      shared: others.filter(isPack),
      usesBuiltInAspNetCore,
      provided: new Map([...providedBy(builtIn), ...[base, ...others].filter(isPack).flatMap((pack) => [...pack.provided])]),
      baseFault: isPack(base) ? undefined : base,
      gaps: others.flatMap((found, index) => gapOf(found, sought[index])),
    };
  }

  /** Downloads the pack of a built-in framework, for its XML documentation, unless one is on this machine. */
  async fetchBuiltIn(name: string): Promise<boolean> {
    return isPack(await this.find(sharedPackOf(name, BUILT_IN), true));
  }

  private async find(name: PackName, mayDownload: boolean): Promise<ReferencePack | string> {
    try {
      const folder =
        this.installed(name) ?? (mayDownload ? (await this.store.find(name.id, parseRange(name.versions)!)).folder : undefined);
      const pack = folder && this.open(folder, name);
      return pack && pack.assemblies.length > 0 ? pack : `no installed SDK has ${name.id}`;
    } catch (error) {
      if (error instanceof PackageMissing) return `no installed SDK has ${name.id}, and ${error.message}`;
      throw error;
    }
  }

  private installed({ id, versions }: PackName): string | undefined {
    if (!/^\w[\w.]*$/.test(id)) return undefined;
    for (const root of this.store.settings.dotnetRoots) {
      const folder = join(root, "packs", id);
      const version = bestVersion(
        entriesOf(folder).flatMap(({ name }) => parseVersion(name) ?? []),
        parseRange(versions)!,
      );
      if (version) return join(folder, version.text);
    }
    return undefined;
  }

  private open(folder: string, { assemblies }: PackName): ReferencePack {
    let pack = this.opened.get(folder);
    if (!pack) {
      const source = new FolderSource(folder);
      const files = filesIn(source);
      const matching = (pattern: RegExp) => files.filter((path) => pattern.test(path)).map((path) => join(folder, path));
      const overrides = files.filter((path) => path === "data/PackageOverrides.txt").map((path) => decodeFile(source.read(path)).text);
      const provided = providedBy([...overrides.join("").matchAll(/^([\w.]+)\|(\S+)/gm)].map(([, id, text]) => [id, text]));
      pack = {
        assemblies: matching(assemblies),
        analyzers: matching(/^analyzers\/dotnet\/(?:roslyn[\d.]+\/)?cs\/[^/]+\.dll$/),
        provided: new Map(provided),
      };
      this.opened.set(folder, pack);
    }
    return pack;
  }
}

/** Whether the built-in framework has all that this one has. */
export function isIncludedInBuiltIn({ family, version }: TargetFramework): boolean {
  return family === ".NETStandard" || (family === ".NETCoreApp" && compareNumbers(version, BUILT_IN.version) <= 0);
}

export function describeStandIn(framework: string, fault: string): string {
  return `Framework ${framework} is not loaded, and ${BUILT_IN_FRAMEWORK} stands in for it: ${fault}.`;
}

/** Each once and in one spelling, without the class library. WPF and Windows Forms are parts of one pack. */
function sharedFrameworkNames(references: readonly string[]): string[] {
  const names = references.map((name) => name.replace(/\.(?:WPF|WindowsForms)$/i, ""));
  const spelt = names.map((name) => [CLASS_LIBRARY, ASP_NET_CORE].find((known) => known.toLowerCase() === name.toLowerCase()) ?? name);
  return [...new Set(spelt)].filter((name) => name !== CLASS_LIBRARY);
}

function providedBy(packages: readonly (readonly [id: string, version: string])[]): [string, Version][] {
  return packages.flatMap(([id, text]): [string, Version][] => {
    const version = parseVersion(text);
    return version ? [[id.toLowerCase(), version]] : [];
  });
}

function isPack(found: ReferencePack | string | undefined): found is ReferencePack {
  return typeof found === "object";
}

function sharedPackOf(name: string, { version: [major, minor] }: TargetFramework): PackName {
  return { id: `${name}.Ref`, versions: `[${major}.${minor}.*,${major}.${minor + 1})`, assemblies: IN_REF_FOLDER };
}

function basePackOf(framework: TargetFramework): PackName {
  const { family, name, version } = framework;
  if (family === ".NETFramework")
    return { id: `Microsoft.NETFramework.ReferenceAssemblies.${name}`, versions: "1.0.*", assemblies: IN_NET_FRAMEWORK };
  if (family === ".NETStandard" && !isAtLeast(framework, 2, 1)) {
    return { id: "NETStandard.Library", versions: "2.0.3", assemblies: /^build\/netstandard2\.0\/ref\/[^/]+\.dll$/i };
  }
  const pack = sharedPackOf(family === ".NETStandard" ? "NETStandard.Library" : CLASS_LIBRARY, framework);
  return family === ".NETCoreApp" && version[0] < 3 ? { ...pack, id: CLASS_LIBRARY } : pack;
}
