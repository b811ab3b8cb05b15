/** Finds a .NET SDK whose compiler knows C# 14. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { entriesOf } from "../files/file-source";
import { compareVersions, parseVersion } from "../nuget/version";
import { Refusal } from "../../engine/refusal";

const OLDEST_MAJOR = 10;

export interface Installation {
  readonly version: string;
  /** The `dotnet` program. */
  readonly dotnet: string;
  /** The folder of `csc.dll` and of the compiler's libraries. */
  readonly compilerFolder: string;
  readonly razorGenerators: readonly string[];
}

/** The newest under the first root that has one. */
export function findInstallation(roots: readonly string[]): Installation | undefined {
  for (const root of roots) {
    const dotnet = join(root, process.platform === "win32" ? "dotnet.exe" : "dotnet");
    const version = entriesOf(join(root, "sdk"))
      .flatMap(({ name }) => parseVersion(name) ?? [])
      .filter(({ numbers, text }) => numbers[0] >= OLDEST_MAJOR && existsSync(join(root, "sdk", text, "Roslyn/bincore/csc.dll")))
      .sort(compareVersions)
      .at(-1)?.text;
    if (!version || !existsSync(dotnet)) continue;
    const razor = join(root, "sdk", version, "Sdks/Microsoft.NET.Sdk.Razor/source-generators");
    const razorGenerators = entriesOf(razor).flatMap(({ name }) => (name.endsWith(".dll") ? join(razor, name) : []));
    return { version, dotnet, compilerFolder: join(root, "sdk", version, "Roslyn/bincore"), razorGenerators };
  }
  return undefined;
}

export function sdkMissing(): Refusal {
  const detail = `This needs the .NET SDK ${OLDEST_MAJOR} or later, and the service has found none on its path or at DOTNET_ROOT.`;
  return new Refusal("sdk-missing", `${detail} All other queries work without it.`);
}
