/** The `.proto`, XAML and `.resx` files of a project, from which its build makes C#. */

import { posix } from "node:path";
import { parseProto } from "../../src/generators/proto/parser";
import { TRANSLATION } from "../../src/generators/resx";
import { FileFault } from "../files/file-source";
import type { Evaluation } from "./msbuild/evaluation";
import { splitList } from "./msbuild/expansion";
import { fullPath } from "./msbuild/project-files";

/** What src/generators reads. */
const METADATA =
  /^(?:grpcservices|access|link|stronglytyped(?:language|namespace|classname)|publicclass|classname|public|asconstants|emitformatmethods)$/;

const XAML_ITEMS = ["ApplicationDefinition", "Page", "AvaloniaXaml", "AvaloniaResource", "MauiXaml", "EmbeddedResource"];

/** The targets of these packages add only the sources that src/generators declares. */
export const DECLARED_TARGETS =
  /^\/\.packages\/(?:grpc\.tools|microsoft\.codeanalysis\.resxsourcegenerator|microsoft\.maui\.controls\.[^/]*)\//;

export interface GeneratorInputs {
  /** With translations, and the files that are only imported. */
  readonly paths: readonly string[];
  /** By path, of those that C# is made from. */
  readonly metadata: ReadonlyMap<string, Record<string, string>>;
  /** The paths that items name, and where no file is. */
  readonly absent: readonly string[];
}

export function generatorInputsOf(project: Evaluation, packageIds: readonly string[]): GeneratorInputs {
  const { items, files } = project;
  const metadata = new Map<string, Record<string, string>>();
  const absent: string[] = [];
  const add = (type: string, path: string, all: ReadonlyMap<string, string>): void => {
    const found = files.findFile(path);
    const kept = [...all].filter(([name, value]) => value !== "" && value.length <= 1000 && METADATA.test(name));
    if (!found) absent.push(path);
    else if (!metadata.has(found)) metadata.set(found, { itemtype: type, ...Object.fromEntries(kept) });
  };
  const addItems = (type: string, isWanted: (path: string, metadata: ReadonlyMap<string, string>) => boolean): void => {
    for (const item of items.of(type)) if (isWanted(items.pathOf(item), item.metadata)) add(type, items.pathOf(item), item.metadata);
  };

  addItems("Protobuf", (_, each) => !["protocompile", "compileoutputs"].some((name) => each.get(name)?.toLowerCase() === "false"));
  const makesAll = packageIds.some((id) => /^microsoft\.codeanalysis\.resxsourcegenerator$/i.test(id));
  addItems("EmbeddedResource", (path, each) => /\.resx$/i.test(path) && makesClass(path, each, makesAll));
  const application =
    project.isOn("UseWPF") && !project.isOff("EnableDefaultApplicationDefinition") && items.of("ApplicationDefinition").length === 0;
  const app = application && files.findFile(`${project.projectFolder}/App.xaml`);
  if (app) add("ApplicationDefinition", app, new Map());
  for (const type of XAML_ITEMS) addItems(type, (path) => /\.a?xaml$/i.test(path));
  // The default items of a framework come with its package or workload, which may be absent. Its code-behind shows what they would be.
  for (const path of items.of("Compile").map((item) => items.pathOf(item).replace(/\.cs$/i, "")))
    if (/\.a?xaml$/i.test(path) && files.findFile(path)) add("Page", path, new Map());

  const resources = items
    .of("EmbeddedResource")
    .flatMap((item) => (item.include.endsWith(".resx") && files.findFile(items.pathOf(item))) || []);
  const translations = resources.filter((path) => metadata.has(path.replace(TRANSLATION, ".resx")));
  return { paths: [...new Set([...metadata.keys(), ...translations, ...importedProtos(project)])], metadata, absent };
}

function makesClass(path: string, metadata: ReadonlyMap<string, string>, makesAll: boolean): boolean {
  if (metadata.has("stronglytypedlanguage")) return true;
  const isByDefault = makesAll && !TRANSLATION.test(path) && !metadata.get("generator");
  return (metadata.get("generatesource")?.toLowerCase() ?? String(isByDefault)) === "true";
}

/** Every `.proto` item, and what it imports from the folders that protoc would be given. */
function importedProtos({ items, files, projectFolder }: Evaluation): string[] {
  const found = new Set<string>();
  for (const item of items.of("Protobuf")) {
    const start = files.findFile(items.pathOf(item));
    if (!start) continue;
    const listed = ["protoroot", "additionalimportdirs"].flatMap((name) => splitList(item.metadata.get(name) ?? ""));
    const roots = [...listed.map((folder) => fullPath(projectFolder, folder)), projectFolder, posix.dirname(start)];
    const pending = [start];
    for (const path of pending) {
      if (found.has(path)) continue;
      found.add(path);
      for (const imported of importsOf(path, () => files.text(path)))
        pending.push(...roots.flatMap((root) => files.findFile(fullPath(root, imported)) ?? []).slice(0, 1));
    }
  }
  return [...found];
}

/** A file that cannot be read is reported when it is added. */
function importsOf(path: string, read: () => string): string[] {
  try {
    const names = parseProto({ path, text: read() }).imports.map((each) => each.path);
    return names.filter((name) => name.endsWith(".proto") && !name.startsWith("google/protobuf/"));
  } catch (error) {
    if (error instanceof FileFault) return [];
    throw error;
  }
}
