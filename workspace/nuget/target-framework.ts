/** Target frameworks: their names, which can use which, and what each means for the compiler. */

import { compareNumbers } from "./version";

export type FrameworkFamily = ".NETCoreApp" | ".NETStandard" | ".NETFramework";

export interface TargetFramework {
  readonly family: FrameworkFamily;
  readonly version: readonly number[];
  /** `windows` in `net8.0-windows10.0.19041`. */
  readonly platform: string;
  /** `10.0.19041` there. Empty when none is named. */
  readonly platformVersion: readonly number[];
  /** The short name without the platform: `net8.0`, `netstandard2.0`, `net472`. */
  readonly name: string;
}

const RELEASES: Record<FrameworkFamily, string> = {
  ".NETCoreApp": "1.0 1.1 2.0 2.1 2.2 3.0 3.1 5.0 6.0 7.0 8.0 9.0 10.0 11.0",
  ".NETStandard": "1.0 1.1 1.2 1.3 1.4 1.5 1.6 2.0 2.1",
  ".NETFramework": "2.0 3.0 3.5 4.0 4.5 4.5.1 4.5.2 4.6 4.6.1 4.6.2 4.7 4.7.1 4.7.2 4.8 4.8.1",
};

const WINDOWS_RELEASES = "7.0 8.0 10.0.17763.0 10.0.18362.0 10.0.19041.0 10.0.20348.0 10.0.22000.0 10.0.22621.0 10.0.26100.0";

/** For each family, from which of its versions on it implements which .NET Standard. */
// prettier-ignore
const STANDARDS = {
  ".NETCoreApp": [[[3], [2, 1]], [[2], [2, 0]], [[1], [1, 6]]],
  ".NETFramework": [[[4, 6, 1], [2, 0]], [[4, 6], [1, 3]], [[4, 5, 1], [1, 2]], [[4, 5], [1, 1]]],
};

/** Reads `net8.0-windows` and `net472`, and the long forms `.NETStandard2.0` and `.NETFramework,Version=v4.8`. */
export function parseFramework(text: string): TargetFramework | undefined {
  const pattern = /^\.?(netcoreapp|netstandard|netframework|net)(?:,\s*version=)?v?(\d{1,3}(?:\.\d{1,3}){0,3})(?:-([a-z]+)([\d.]*))?$/;
  const match = pattern.exec(text.trim().toLowerCase());
  if (!match) return undefined;
  const [, prefix, digits, platform = "", platformDigits = ""] = match;
  const [major, minor = 0, patch = 0] = digits.split(digits.includes(".") ? "." : "").map(Number);
  const family = prefix === "netstandard" ? ".NETStandard" : prefix === "netcoreapp" || major >= 5 ? ".NETCoreApp" : ".NETFramework";
  const version = patch ? [major, minor, patch] : [major, minor];
  const platformVersion = platformDigits.split(".").filter(Boolean).map(Number);
  return { family, version, platform: major >= 5 ? platform : "", platformVersion, name: shortName(family, version) };
}

function shortName(family: FrameworkFamily, version: readonly number[]): string {
  if (family === ".NETFramework") return `net${version.join("")}`;
  return `${family === ".NETStandard" ? "netstandard" : version[0] < 5 ? "netcoreapp" : "net"}${version.join(".")}`;
}

export const isAtLeast = ({ version }: TargetFramework, ...least: number[]): boolean => compareNumbers(version, least) >= 0;

/** Whether a project for one framework can use what was built for another. */
export function canUse(project: TargetFramework, library: TargetFramework): boolean {
  if (library.platform && !hasPlatformOf(project, library)) return false;
  if (library.family === project.family) return isAtLeast(project, ...library.version);
  if (library.family !== ".NETStandard" || project.family === ".NETStandard") return false;
  const standard = STANDARDS[project.family].find(([from]) => isAtLeast(project, ...from))?.[1];
  return standard !== undefined && compareNumbers(standard, library.version) >= 0;
}

/** Without a version, Windows is 7.0. Another platform then has that of its workload, which is taken to be the latest. */
function hasPlatformOf({ platform, platformVersion }: TargetFramework, library: TargetFramework): boolean {
  const version = platformVersion.length > 0 ? platformVersion : [platform === "windows" ? 7 : Infinity];
  return platform === library.platform && compareNumbers(version, library.platformVersion) >= 0;
}

/** The project's own family wins over .NET Standard, then the higher version, then the higher platform. */
export function nearest<T>(project: TargetFramework, candidates: Iterable<T>, nameOf: (candidate: T) => string): T | undefined {
  const rank = ({ family, version: [major, minor, patch = 0], platform, platformVersion }: TargetFramework) =>
    [family === project.family, major, minor, patch, platform !== "", ...platformVersion].map(Number);
  const usable = [...candidates].flatMap((candidate) => {
    const framework = parseFramework(nameOf(candidate));
    return framework && canUse(project, framework) ? { candidate, rank: rank(framework) } : [];
  });
  return usable.sort((left, right) => compareNumbers(right.rank, left.rank))[0]?.candidate;
}

/** Where a package has nothing else, .NET and .NET Standard take what was built for the .NET Framework. */
export function fallbackOf(project: TargetFramework): TargetFramework | undefined {
  return project.family !== ".NETFramework" && isAtLeast(project, 2) ? parseFramework("net481") : undefined;
}

/** `NET`, `NET8_0`, `NET8_0_OR_GREATER` and the like. */
export function definesOf({ family, version, name, platform, platformVersion }: TargetFramework): string[] {
  const symbol = (text: string) => text.toUpperCase().replaceAll(".", "_");
  const releases = RELEASES[family].split(" ").map((release) => release.split(".").map(Number));
  const reached = releases.filter((release) => compareNumbers(version, release) >= 0);
  const modern = family === ".NETCoreApp" && version[0] >= 5 ? ["NET"] : [];
  const names = [...modern, name, family.slice(1), ...reached.map((release) => `${shortName(family, release)}_OR_GREATER`)];
  return [...names, ...(platform ? [platform] : []), ...(platform === "windows" ? windowsDefines(platformVersion) : [])].map(symbol);
}

function windowsDefines(version: readonly number[]): string[] {
  const all = WINDOWS_RELEASES.split(" ");
  const reached = all.filter((release, index) => index === 0 || compareNumbers(version, release.split(".").map(Number)) >= 0);
  return [`windows${reached.at(-1)}`, ...reached.map((release) => `windows${release}_OR_GREATER`)];
}

export function defaultLanguageVersion({ family, version: [major, minor] }: TargetFramework): string {
  if (family === ".NETCoreApp" && major >= 3) return `${major === 3 ? 8 : Math.min(major + 4, 14)}.0`;
  return family === ".NETStandard" && major === 2 && minor === 1 ? "8.0" : "7.3";
}
