/** The packages that a project file asks for, and the versions that lock files have settled on. */

import { FileFault } from "../files/file-source";
import { descendants } from "../files/xml";
import { Assets, parseAssets } from "../nuget/package";
import type { PackageRequest } from "../nuget/restore";
import { nearest, type TargetFramework } from "../nuget/target-framework";
import { APP_HOST_PACKAGE, implicitAppHostVersion } from "./aspire";
import type { Evaluation } from "./msbuild/evaluation";
import { splitList } from "./msbuild/expansion";
import type { Item } from "./msbuild/items";
import { fullPath } from "./msbuild/project-files";

export interface Flow {
  /** What the project itself gets. */
  readonly assets: Assets;
  /** What the projects that refer to it get. */
  readonly passedOn: Assets;
  readonly aliases: readonly string[] | undefined;
}

const PRIVATE_BY_DEFAULT = Assets.ContentFiles | Assets.Analyzers | Assets.Build;

/** Of a `PackageReference` or a `ProjectReference`. */
export function flowOf({ metadata }: Item): Flow {
  const assets = parseAssets(metadata.get("includeassets"), Assets.All) & ~parseAssets(metadata.get("excludeassets"), Assets.None);
  const aliases = splitList(metadata.get("aliases") ?? "", /[,;]/);
  return {
    assets,
    passedOn: assets & ~parseAssets(metadata.get("privateassets"), PRIVATE_BY_DEFAULT),
    aliases: aliases.length > 0 ? aliases : undefined,
  };
}

export function packageRequestsOf(project: Evaluation): (PackageRequest & Flow)[] {
  const central = centralVersionsOf(project);
  const own = [...project.items.of("PackageReference"), ...implicitPackagesOf(project)].map((item) => {
    const { include: id, metadata } = item;
    return {
      id,
      version: metadata.get("versionoverride") || metadata.get("version") || central.get(id.toLowerCase()) || "",
      ...flowOf(item),
    };
  });
  const global = project.items.of("GlobalPackageReference").map(({ include: id, metadata }) => {
    return { id, version: metadata.get("version") ?? "", assets: Assets.All & ~Assets.Compile, passedOn: Assets.None, aliases: undefined };
  });
  return [...own, ...global, ...packagesConfigOf(project)];
}

/** By id in lower case: what `project.assets.json` or `packages.lock.json` says, or else central transitive pinning. */
export function pinsOf(project: Evaluation, framework: TargetFramework): Map<string, string> {
  const read = (path: string) => recordOf(project.files.json(project.files.findFile(fullPath(project.projectFolder, path))));
  const groupIn = (groups: unknown) =>
    Object.entries(recordOf(nearest(framework, Object.entries(recordOf(groups)), ([name]) => name)?.[1]));
  const locked = groupIn(read("packages.lock.json").dependencies).map(([id, entry]) => [id, String(recordOf(entry).resolved)]);
  const restored = groupIn(read(assetsFileOf(project)).targets).map(([name]) => name.split("/"));
  // A version that the project names outright needs no pin, and may be newer than the last restore.
  const exact = new Set(packageRequestsOf(project).flatMap(({ id, version }) => (version.includes("*") ? [] : id.toLowerCase())));
  const central = project.isOn("CentralPackageTransitivePinningEnabled") ? centralVersionsOf(project) : [];
  const pins = [...restored, ...locked, ...central].map(([id, version]): [string, string] => [id.toLowerCase(), version]);
  return new Map(pins.filter(([id]) => !exact.has(id)));
}

/** Where `dotnet restore` has put the packages of a project on this machine. */
export function restoredFoldersOf(project: Evaluation): string[] {
  const assets = project.files.json(project.files.findFile(fullPath(project.projectFolder, assetsFileOf(project))));
  return Object.keys(recordOf(recordOf(assets).packageFolders));
}

function assetsFileOf(project: Evaluation): string {
  return project.value("ProjectAssetsFile") || `${project.value("BaseIntermediateOutputPath") || "obj"}/project.assets.json`;
}

function implicitPackagesOf(project: Evaluation): Item[] {
  const version = implicitAppHostVersion(project);
  const isNamed = project.items.of("PackageReference").some(({ include }) => include.toLowerCase() === APP_HOST_PACKAGE.toLowerCase());
  return version && !isNamed ? [{ include: APP_HOST_PACKAGE, metadata: new Map([["version", version]]) }] : [];
}

function centralVersionsOf(project: Evaluation): Map<string, string> {
  return new Map(project.items.of("PackageVersion").map(({ include, metadata }) => [include.toLowerCase(), metadata.get("version") ?? ""]));
}

/** The list of an old project names every package, dependencies too. */
function packagesConfigOf({ files, projectFolder, notes }: Evaluation): (PackageRequest & Flow)[] {
  const path = files.findFile(`${projectFolder}/packages.config`);
  if (!path) return [];
  try {
    return descendants(files.xml(path), "package").map(({ attributes: { id = "", version = "" } }) => {
      return { id, version, assets: Assets.Compile | Assets.Runtime, passedOn: Assets.None, aliases: undefined, transitive: false };
    });
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    notes.push({ path, message: error.message, isGap: true });
    return [];
  }
}

export function recordOf(value: unknown): Record<string, unknown> {
  return value instanceof Object ? (value as Record<string, unknown>) : {};
}
