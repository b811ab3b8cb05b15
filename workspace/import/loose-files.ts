/** Makes up project files for C# files that have none: file-based apps, and a bare folder. */

import { posix } from "node:path";
import type { XmlElement } from "../files/xml";
import { BUILT_IN_FRAMEWORK } from "../snapshot";
import { escapeValue } from "./msbuild/expansion";
import { fullPath, type ProjectFiles } from "./msbuild/project-files";

export interface MadeUpProject {
  /** Where its project file would be. */
  readonly path: string;
  readonly root: XmlElement;
}

/** Tells that a project may have top-level statements, or no entry point at all. */
export const AUTO_OUTPUT = "Auto";

const element = (name: string, attributes: XmlElement["attributes"], children: XmlElement[] = [], text = ""): XmlElement => ({
  name,
  attributes,
  children,
  text,
});
const property = (name: string, value: string) => element("PropertyGroup", {}, [element(name, {}, [], value)]);
const item = (type: string, attributes: XmlElement["attributes"]) => element("ItemGroup", {}, [element(type, attributes)]);

/** A file that starts with `#!` or has a `#:` directive is an app of its own. The rest are one project. */
export function projectsForLooseFiles(files: ProjectFiles, paths: readonly string[]): MadeUpProject[] {
  const isApp = (path: string) => /\.cs$/i.test(path) && (files.text(path).startsWith("#!") || directivesIn(files.text(path)).length > 0);
  const rest = paths.filter((path) => !isApp(path));
  const apps = paths.filter(isApp).map((path) => appProject(files, path));
  if (rest.length === 0) return apps;
  let folder = posix.dirname(rest[0]);
  while (!rest.every((path) => path.startsWith(`${folder}/`))) folder = posix.dirname(folder);
  const settings = [property("OutputType", AUTO_OUTPUT), property("AllowUnsafeBlocks", "true")];
  return [...apps, { path: `${folder}/App.csproj`, root: projectOf(rest, settings) }];
}

/** Each `#:kind argument` that stands before the first line of code. */
export function directivesIn(text: string): { kind: string; argument: string }[] {
  const head = /^\uFEFF?(?:\s+|#.*|\/\/.*|\/\*[^]*?\*\/)*/.exec(text.slice(0, 100_000))![0];
  return [...head.matchAll(/^\uFEFF?[ \t]*#:[ \t]*(\w+)[ \t]+(.*)/gm)].map(([, kind, argument]) => ({ kind, argument: argument.trim() }));
}

function appProject(files: ProjectFiles, path: string): MadeUpProject {
  const settings = [property("OutputType", "Exe"), property("Features", "FileBasedProgram")];
  const sdks: string[] = [];
  for (const { kind, argument } of directivesIn(files.text(path))) {
    const [name, ...rest] = argument.split(kind === "property" ? "=" : "@").map((part) => part.trim());
    if (kind === "sdk") sdks.push([name, ...rest].join("/"));
    else if (kind === "property") settings.push(property(name, rest.join("=")));
    else if (kind === "package") settings.push(item("PackageReference", { Include: name, Version: rest[0] }));
    else if (kind === "project") {
      const target = fullPath(posix.dirname(path), argument);
      settings.push(item("ProjectReference", { Include: files.findFolder(target) ? `${target}/*.csproj` : target }));
    }
  }
  return { path: path.replace(/\.cs$/i, ".csproj"), root: projectOf([path], settings, sdks) };
}

function projectOf(sources: readonly string[], settings: XmlElement[], sdks: string[] = []): XmlElement {
  return element("Project", { Sdk: sdks.join(";") || "Microsoft.NET.Sdk" }, [
    property("TargetFramework", BUILT_IN_FRAMEWORK),
    property("ImplicitUsings", "enable"),
    property("Nullable", "enable"),
    property("EnableDefaultItems", "false"),
    ...settings,
    ...sources.map((path) => item("Compile", { Include: escapeValue(path) })),
  ]);
}
