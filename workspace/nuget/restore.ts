/** Works out all the packages that a project gets from those it names, by NuGet's rules. */

import { Assets, type Dependency, type Package } from "./package";
import { PackageMissing, type PackageStore } from "./package-store";
import { isAtLeast, type TargetFramework } from "./target-framework";
import { compareNumbers, compareVersions, parseRange, parseVersion, satisfies, type Version, type VersionRange } from "./version";

export interface PackageRequest extends Dependency {
  /** It comes through a referenced project, and so yields to a higher version that something else needs. */
  readonly isInherited?: boolean;
  /** With false, its dependencies are not added. */
  readonly transitive?: boolean;
  readonly aliases?: readonly string[];
}

export interface RestoreRequest {
  readonly framework: TargetFramework;
  readonly requests: readonly PackageRequest[];
  /** Versions to take wherever they fit, from a lock file or central pinning. Ids are in lower case, here and below. */
  readonly pins?: ReadonlyMap<string, string>;
  /** The packages that the framework holds already, each up to a version. */
  readonly provided?: ReadonlyMap<string, Version>;
  /** Projects that stand in for the packages of their name. */
  readonly projects?: ReadonlySet<string>;
  readonly onDownload?: (what: string) => void;
}

export interface RestoredPackage {
  readonly package: Package;
  readonly assets: Assets;
  readonly aliases: readonly string[] | undefined;
  /** The version that was asked for, when it cannot be had and a later one is taken. */
  readonly inPlaceOf: Version | undefined;
}

export interface MissingPackage {
  readonly id: string;
  readonly version: string;
  readonly reason: string;
}

export interface Restored {
  /** Each after those that it depends on. */
  readonly packages: readonly RestoredPackage[];
  readonly missing: readonly MissingPackage[];
}

/** Each round goes a level deeper or raises a version. No real graph needs so many. */
const MOST_ROUNDS = 60;

interface Demand {
  readonly request: PackageRequest;
  readonly range: VersionRange | undefined;
  readonly isDirect: boolean;
  readonly assets: Assets;
}

interface Choice {
  /** The range that it was chosen for. */
  readonly asked: string;
  readonly found: Package | MissingPackage;
}

/** Each package gets the lowest version that fits. What the project names itself wins; among the rest, the highest demand. */
export async function restore(store: PackageStore, request: RestoreRequest): Promise<Restored> {
  const choices = new Map<string, Choice>();
  let demands = gatherDemands(request, choices);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const open = [...demands].filter(([key, demand]) => choices.get(key)?.asked !== demand.request.version);
    if (open.length === 0) break;
    const choose = async ([key, demand]: [string, Demand]) =>
      choices.set(key, { asked: demand.request.version, found: await findPackage(store, demand, request) });
    await Promise.all(open.map(choose));
    demands = gatherDemands(request, choices);
  }

  const [packages, missing]: [RestoredPackage[], MissingPackage[]] = [[], []];
  for (const [key, demand] of demands) {
    const found = choices.get(key)?.found;
    if (found && "reason" in found) {
      if (!isPatchOfProvided(key, demand, request)) missing.push(found);
    } else if (found) {
      const inPlaceOf = passedOver(found, rangeOf(demand, request)!);
      packages.push({ package: found, assets: demand.assets, aliases: demand.request.aliases, inPlaceOf });
    }
  }
  return { packages, missing };
}

function passedOver({ version }: Package, { min, includesMin, floats }: VersionRange): Version | undefined {
  return min && includesMin && !floats && compareVersions(min, version) < 0 ? min : undefined;
}

/** A pin that fits takes the place of the range. */
function rangeOf({ request, range }: Demand, { pins }: RestoreRequest): VersionRange | undefined {
  const pin = parseVersion(pins?.get(request.id.toLowerCase()) ?? "");
  return pin && range && satisfies(pin, range) ? parseRange(pin.text) : range;
}

/** Walks the graph of the packages that are chosen so far. Dependencies come first in the result. */
function gatherDemands(restoring: RestoreRequest, choices: ReadonlyMap<string, Choice>): Map<string, Demand> {
  const demands = new Map<string, Demand>();
  const order = new Set<string>();
  const expand = (key: string) => {
    const { assets, request } = demands.get(key)!;
    const found = choices.get(key)?.found;
    if (found && !("reason" in found) && request.transitive !== false) {
      for (const dependency of found.dependencies(restoring.framework)) add({ ...dependency, assets: dependency.assets & assets });
    }
    order.add(key);
  };
  const add = (request: PackageRequest) => {
    const [key, range] = [request.id.toLowerCase(), parseRange(request.version)];
    const known = demands.get(key);
    if (known?.isDirect || restoring.projects?.has(key) || isProvided(key, range, restoring)) return;
    const assets = request.assets | (known?.assets ?? Assets.None);
    demands.set(key, known && !asksForMore(range, known.range) ? { ...known, assets } : { request, range, isDirect: false, assets });
    if (known?.assets !== assets) expand(key);
  };

  for (const request of restoring.requests.filter(({ isInherited }) => !isInherited)) {
    const [key, range] = [request.id.toLowerCase(), parseRange(request.version)];
    if (!isProvided(key, range, restoring)) demands.set(key, { request, range, isDirect: true, assets: request.assets });
  }
  [...demands.keys()].forEach(expand);
  restoring.requests.filter(({ isInherited }) => isInherited).forEach(add);
  return new Map([...order].map((key) => [key, demands.get(key)!]));
}

function asksForMore(range: VersionRange | undefined, other: VersionRange | undefined): boolean {
  return range?.min !== undefined && (!other?.min || compareVersions(range.min, other.min) > 0);
}

/** The packages into which .NET Core 1 was split, up to their last version 4.3. Every later framework holds them. */
const SPLIT_FRAMEWORK =
  /^(?:system\.(?!data\.sqlclient|reactive|interactive|commandline|linq\.(?:async|dynamic)|io\.abstractions)|runtime\.|microsoft\.win32\.primitives$)/;
const FRAMEWORK_ITSELF =
  /^(?:netstandard\.library|microsoft\.netcore\.(?:platforms|targets|app)|microsoft\.netframework\.referenceassemblies.*)$/;

function isProvided(key: string, range: VersionRange | undefined, { framework, provided }: RestoreRequest): boolean {
  const [least, held] = [range?.min, provided?.get(key)];
  if (FRAMEWORK_ITSELF.test(key)) return true;
  if (!least) return false;
  if (held) return compareVersions(least, held) <= 0;
  const isSplit = SPLIT_FRAMEWORK.test(key) && least.numbers[0] === 4 && compareNumbers(least.numbers, [4, 4]) < 0;
  return isSplit && framework.family === ".NETCoreApp" && isAtLeast(framework, 2);
}

/** A patch release has the API of the one that the framework holds, so nothing is missing without it. */
function isPatchOfProvided(key: string, { range }: Demand, { provided }: RestoreRequest): boolean {
  const [least, held] = [range?.min, provided?.get(key)];
  return least !== undefined && held !== undefined && compareNumbers(least.numbers.slice(0, 2), held.numbers.slice(0, 2)) === 0;
}

async function findPackage(store: PackageStore, demand: Demand, restoring: RestoreRequest): Promise<Package | MissingPackage> {
  const [{ request }, range] = [demand, rangeOf(demand, restoring)];
  const { id, version } = request;
  if (!range) return { id, version, reason: "that is neither a version nor a range of versions" };
  try {
    const found = await store.find(id, range, restoring.onDownload);
    if (found.compileAssemblies(restoring.framework) || !(request.assets & Assets.Compile)) return found;
    return { id, version, reason: `it has no assembly that ${restoring.framework.name} can use` };
  } catch (error) {
    if (error instanceof PackageMissing) return { id, version, reason: error.message };
    throw error;
  }
}

export function describeMissing({ id, version, reason }: MissingPackage): string {
  return `Package ${`${id} ${version}`.trim()} is not loaded: ${reason}.`;
}
