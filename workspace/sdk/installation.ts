/** Finds a .NET SDK whose compiler knows C# 14. */

import { existsSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { entriesOf } from "../files/file-source";
import { compareVersions, parseVersion } from "../nuget/version";
import { Refusal } from "../../engine/refusal";

const OLDEST_MAJOR = 10;

export interface Installation {
  readonly version: string;
  readonly root: string;
  /** `sdk/VERSION` */
  readonly sdkFolder: string;
  /** The `dotnet` program. */
  readonly dotnet: string;
  /** The folder of `csc.dll` and of the compiler's libraries. */
  readonly compilerFolder: string;
  readonly razorGenerators: readonly string[];
}

/** The newest under the first root that has one. */
export function findInstallation(roots: readonly string[]): Installation | undefined {
  for (const root of roots.filter(existsSync).map((folder) => realpathSync(folder))) {
    const dotnet = join(root, process.platform === "win32" ? "dotnet.exe" : "dotnet");
    const version = entriesOf(join(root, "sdk"))
      .flatMap(({ name }) => parseVersion(name) ?? [])
      .filter(({ numbers, text }) => numbers[0] >= OLDEST_MAJOR && existsSync(join(root, "sdk", text, "Roslyn/bincore/csc.dll")))
      .sort(compareVersions)
      .at(-1)?.text;
    if (!version || !existsSync(dotnet)) continue;
    const razor = join(root, "sdk", version, "Sdks/Microsoft.NET.Sdk.Razor/source-generators");
    const razorGenerators = entriesOf(razor).flatMap(({ name }) => (name.endsWith(".dll") ? join(razor, name) : []));
    return {
      version,
      root,
      sdkFolder: join(root, "sdk", version),
      dotnet,
      compilerFolder: join(root, "sdk", version, "Roslyn/bincore"),
      razorGenerators,
    };
  }
  return undefined;
}

export const isInstalled = ({ root }: Installation, path: string): boolean => `${path}${sep}`.startsWith(root + sep);

/** The reference assemblies of the newest class library that the installation has. */
export function newestClassLibrary({ root }: Installation): string[] {
  const packs = join(root, "packs/Microsoft.NETCore.App.Ref");
  const version = entriesOf(packs)
    .flatMap(({ name }) => parseVersion(name) ?? [])
    .sort(compareVersions)
    .at(-1);
  if (!version)
    throw new Refusal("sdk-missing", "The .NET SDK has no reference assemblies: its folder packs/Microsoft.NETCore.App.Ref is empty.");
  const folder = join(packs, version.text, `ref/net${version.numbers[0]}.${version.numbers[1]}`);
  return entriesOf(folder).flatMap(({ name }) => (name.endsWith(".dll") ? join(folder, name) : []));
}

export function sdkMissing(): Refusal {
  const detail = `This needs the .NET SDK ${OLDEST_MAJOR} or later, and the service has found none on its path or at DOTNET_ROOT.`;
  return new Refusal("sdk-missing", `${detail} All other queries work without it.`);
}
