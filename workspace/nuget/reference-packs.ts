/** The reference assemblies of frameworks: from an installed SDK, or else as packages. */

import { join } from "node:path";
import { decodeFile } from "../files/encoding";
import { entriesOf, filesIn, FolderSource } from "../files/file-source";
import { BUILT_IN_FRAMEWORK } from "../../engine/snapshot";
import { PackageMissing, type PackageStore } from "./package-store";
import { isAtLeast, type TargetFramework } from "./target-framework";
import { bestVersion, parseRange, parseVersion, type Version } from "./version";

export const ASP_NET_CORE = "Microsoft.AspNetCore.App";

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
  readonly provided: ReadonlyMap<string, Version>;
  /** Why the class library cannot be had, as the end of a sentence. */
  readonly baseFault: string | undefined;
  /** A sentence for each shared framework that cannot be had. */
  readonly gaps: readonly string[];
}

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

  /** `shared` names frameworks as a `FrameworkReference` does. The one that is built in is not downloaded. */
  async of(framework: TargetFramework, shared: readonly string[]): Promise<FrameworkPacks> {
    const names = [...new Set(shared.map((name) => name.replace(/\.(?:WPF|WindowsForms)$/i, "")))].filter(
      (name) => framework.family === ".NETCoreApp" && name.toLowerCase() !== "microsoft.netcore.app",
    );
    const [base, ...others] = await Promise.all([
      this.find(basePackOf(framework), framework.name !== BUILT_IN_FRAMEWORK),
      ...names.map((name) => this.find(sharedPackOf(name, framework), true)),
    ]);
    const isPack = (found: ReferencePack | string) => typeof found !== "string";
    return {
      base: isPack(base) ? base : undefined,
      shared: others.filter(isPack),
      provided: new Map([base, ...others].filter(isPack).flatMap((pack) => [...pack.provided])),
      baseFault: isPack(base) ? undefined : base,
      gaps: others.flatMap((found, index) => (isPack(found) ? [] : `${names[index]} for ${framework.name} is not loaded: ${found}.`)),
    };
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
      const provided = [...overrides.join("").matchAll(/^([\w.]+)\|(\S+)/gm)].flatMap(([, id, text]): [string, Version][] => {
        const version = parseVersion(text);
        return version ? [[id.toLowerCase(), version]] : [];
      });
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

export function describeStandIn(framework: string, fault: string): string {
  return `Framework ${framework} is not loaded, and ${BUILT_IN_FRAMEWORK} stands in for it: ${fault}.`;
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
  const pack = sharedPackOf(family === ".NETStandard" ? "NETStandard.Library" : "Microsoft.NETCore.App", framework);
  return family === ".NETCoreApp" && version[0] < 3 ? { ...pack, id: "Microsoft.NETCore.App" } : pack;
}
