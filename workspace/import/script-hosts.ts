/** Makes up the projects for a folder whose `diesis.json` names a host: one of the host's declarations, and one of its scripts. */

import { posix } from "node:path";
import { libraryOptionsOf } from "../../engine/environment";
import { BUILT_IN_FRAMEWORK, type ProjectOptions } from "../../engine/snapshots/snapshot";
import { FileFault } from "../files/file-source";
import { CONFIG_FILE, type HostSettings, readConfigFile } from "./options/config-file";
import { findBelow, projectsAbove } from "./discovery";
import { item, type MadeUpProject, projectOf, property } from "./loose-files";
import { escapeValue } from "./msbuild/expansion";
import { documentPath, fullPath, hasWildcard, type ProjectFiles } from "./msbuild/project-files";
import type { ImportProblem } from "./report";

const LIBRARY = "HostLibrary";

export interface ScriptHosts {
  readonly projects: MadeUpProject[];
  /** The files that belong to a host, and so are not loose. */
  readonly claimed: Set<string>;
  readonly problems: ImportProblem[];
}

/** Those with a file in `entry`, which is a folder or a C# file. A file belongs to the nearest host above it. */
export function scriptHostsFor(files: ProjectFiles, entry: string): ScriptHosts {
  const hosts: ScriptHosts = { projects: [], claimed: new Set(), problems: [] };
  const folder = files.findFolder(entry);
  const own = folder ?? (/\.csx?$/i.test(entry) ? files.findFile(entry) : undefined);
  if (!own) return hosts;
  const configs = new Set([...(folder ? findBelow(files, folder, CONFIG_FILE) : []), ...files.findAbove(posix.dirname(own), CONFIG_FILE)]);
  const claim = (paths: readonly string[]): boolean => {
    for (const path of paths) hosts.claimed.add(path);
    return paths.some((path) => `${path}/`.startsWith(`${own}/`));
  };
  for (const path of [...configs].sort((left, right) => right.length - left.length)) {
    const home = posix.dirname(path);
    const unclaimed = (name: string) => findBelow(files, home, name).filter((each) => !hosts.claimed.has(each));
    let text = "";
    try {
      const { host } = readConfigFile((text = files.text(path)));
      if (!host) continue;
      const scripts = host.scripts ? filesNamed(files, home, host.scripts) : unclaimed("*.csx");
      const hasProject = projectsAbove(files, home).length + findBelow(files, home, "*.csproj").length > 0;
      const others = hasProject ? [] : unclaimed("*.cs");
      const documents = (host.documents ? filesNamed(files, home, host.documents) : others).filter((each) => !scripts.includes(each));
      if (claim([...scripts, ...documents])) hosts.projects.push(...projectsOf(host, home, scripts, documents));
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      // Without their host, its scripts would be full of false errors.
      if (!text.includes('"host"') || !claim([...unclaimed("*.csx"), ...unclaimed("*.cs")])) continue;
      hosts.problems.push({
        path: documentPath(path),
        message: `Its scripts are not loaded. ${error.message}`,
        isGap: false,
        isFatal: true,
      });
    }
  }
  return hosts;
}

function filesNamed(files: ProjectFiles, home: string, patterns: readonly string[]): string[] {
  const found = patterns.flatMap((pattern) => {
    const path = fullPath(home, pattern);
    const matches = hasWildcard(pattern) ? files.glob(path, [`${home}/**/bin/**`, `${home}/**/obj/**`]) : files.findFile(path);
    if (!matches) throw new FileFault(`It names ${pattern}, which is not among the files.`);
    return matches;
  });
  return [...new Set(found)];
}

function projectsOf(host: HostSettings, home: string, scripts: string[], documents: string[]): MadeUpProject[] {
  const { options = {}, references = [] } = host;
  const pathOf = (written: string) => escapeValue(fullPath(home, written));
  // An environment has none of the defaults of a new project either.
  const settings = [
    property("TargetFramework", escapeValue(options.framework ?? BUILT_IN_FRAMEWORK)),
    ...["ImplicitUsings", "Nullable"].map((name) => property(name, "disable")),
    ...["GenerateAssemblyInfo", "GenerateTargetFrameworkAttribute"].map((name) => property(name, "false")),
    ...references.map((reference) => {
      if ("package" in reference) return item("PackageReference", { Include: escapeValue(reference.package), Version: reference.version });
      return "project" in reference
        ? item("ProjectReference", { Include: pathOf(reference.project) })
        : item("Reference", { Include: pathOf(reference.assembly) });
    }),
  ];
  const given = (all: ProjectOptions) => Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  const library = documents.length > 0 ? [`${home}/${LIBRARY}.csproj`] : [];
  const root = projectOf(scripts, [...settings, ...library.map((path) => item("ProjectReference", { Include: escapeValue(path) }))]);
  return [
    ...library.map((path) => ({ path, root: projectOf(documents, settings), options: given(libraryOptionsOf(options)) })),
    { path: `${home}/HostScripts.csproj`, root, options: { hostAssemblies: [LIBRARY], ...options, kind: "script" } },
  ];
}
