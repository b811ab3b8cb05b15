/** Makes up project files for C# files that have none: file-based apps, and a bare folder. */

import { posix } from "node:path";
import type { XmlElement } from "../files/xml";
import { BUILT_IN_FRAMEWORK, type ProjectOptions } from "../../engine/snapshots/snapshot";
import { escapeValue } from "./msbuild/expansion";
import { fullPath, hasWildcard, type ProjectFiles } from "./msbuild/project-files";

export interface MadeUpProject {
  /** Where its project file would be. */
  readonly path: string;
  readonly root: XmlElement;
  /** They replace what its evaluation gives. */
  readonly options?: ProjectOptions;
}

/** Tells that a project may have top-level statements, or no entry point at all. */
export const AUTO_OUTPUT = "Auto";

/** What `#:include` makes of a file. */
const ITEM_TYPES = new Map([
  [".cs", "Compile"],
  [".dll", "Reference"],
  [".razor", "Content"],
]);

const element = (name: string, attributes: XmlElement["attributes"], children: XmlElement[] = [], text = ""): XmlElement => ({
  name,
  attributes,
  children,
  text,
});
export const property = (name: string, value: string) => element("PropertyGroup", {}, [element(name, {}, [], value)]);
export const item = (type: string, attributes: XmlElement["attributes"]) => element("ItemGroup", {}, [element(type, attributes)]);

/** A file that starts with `#!` or has a `#:` directive is an app of its own, unless an app includes it. The rest are one project. */
export function projectsForLooseFiles(files: ProjectFiles, paths: readonly string[]): MadeUpProject[] {
  const parts = new Map(paths.filter((path) => isFileBasedApp(files, path)).map((path) => [path, partsOf(files, path)]));
  const included = new Set([...parts.values()].flatMap((each) => each.slice(1)));
  const isOutermost = (path: string) => [...parts].every(([other, each]) => !each.includes(path) || parts.get(path)!.includes(other));
  const rest = paths.filter((path) => !parts.has(path) && !included.has(path));
  const apps = [...parts]
    .filter(([path]) => files.text(path).startsWith("#!") || isOutermost(path))
    .map(([, each]) => appProject(files, each));
  if (rest.length === 0) return apps;
  let folder = posix.dirname(rest[0]);
  while (!rest.every((path) => path.startsWith(`${folder}/`))) folder = posix.dirname(folder);
  const settings = [property("OutputType", AUTO_OUTPUT), property("AllowUnsafeBlocks", "true")];
  return [...apps, { path: `${folder}/App.csproj`, root: projectOf(rest, settings) }];
}

export function isFileBasedApp(files: ProjectFiles, path: string): boolean {
  return /\.cs$/i.test(path) && (files.text(path).startsWith("#!") || directivesIn(files.text(path)).length > 0);
}

/** Each `#:kind argument` that stands before the first line of code. */
function directivesIn(text: string): { kind: string; argument: string }[] {
  const head = /^\uFEFF?(?:\s+|#.*|\/\/.*|\/\*[^]*?\*\/)*/.exec(text.slice(0, 100_000))![0];
  return [...head.matchAll(/^\uFEFF?[ \t]*#:[ \t]*(\w+)[ \t]+(.*)/gm)].map(([, kind, argument]) => ({ kind, argument: argument.trim() }));
}

/** The file itself, and then the C# files that it includes, directly or not. */
function partsOf(files: ProjectFiles, app: string): string[] {
  const parts = new Set([app]);
  for (const path of parts) {
    const named = (kind: string) =>
      directivesIn(files.text(path))
        .filter((directive) => directive.kind === kind)
        .map(({ argument }) => fullPath(posix.dirname(path), argument));
    const found = named("include").flatMap((each) =>
      hasWildcard(each) ? files.glob(each, named("exclude")) : (files.findFile(each) ?? []),
    );
    for (const each of found) if (/\.cs$/i.test(each)) parts.add(each);
  }
  return [...parts];
}

function appProject(files: ProjectFiles, parts: readonly string[]): MadeUpProject {
  const settings = [property("OutputType", "Exe"), property("Features", "FileBasedProgram")];
  const sdks: string[] = [];
  const directives = parts.flatMap((path) => directivesIn(files.text(path)).map((directive) => ({ ...directive, path })));
  for (const { kind, argument, path } of directives) {
    const target = fullPath(posix.dirname(path), argument);
    const [name, ...rest] = argument.split(kind === "property" ? "=" : "@").map((part) => part.trim());
    if (kind === "sdk") sdks.push([name, ...rest].join("/"));
    else if (kind === "property") settings.push(property(name, rest.join("=")));
    else if (kind === "package") settings.push(item("PackageReference", { Include: name, Version: rest[0] }));
    else if (kind === "project")
      settings.push(item("ProjectReference", { Include: files.findFolder(target) ? `${target}/*.csproj` : target }));
    else if (kind === "include" || kind === "exclude") {
      const type = ITEM_TYPES.get(posix.extname(target).toLowerCase());
      if (type) settings.push(item(type, { [kind === "include" ? "Include" : "Remove"]: target }));
    }
  }
  return { path: parts[0].replace(/\.cs$/i, ".csproj"), root: projectOf([parts[0]], settings, sdks) };
}

export function projectOf(sources: readonly string[], settings: XmlElement[], sdks: string[] = []): XmlElement {
  return element("Project", { Sdk: sdks.join(";") || "Microsoft.NET.Sdk" }, [
    property("TargetFramework", BUILT_IN_FRAMEWORK),
    property("ImplicitUsings", "enable"),
    property("Nullable", "enable"),
    property("EnableDefaultItems", "false"),
    ...settings,
    ...sources.map((path) => item("Compile", { Include: escapeValue(path) })),
  ]);
}
