/** Loads a solution, a project or a folder of this machine, for a command that needs no running service. */

import { existsSync } from "node:fs";
import { isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import { importFolder } from "../workspace/import/folder";
import type { Imported, ImportOptions } from "../workspace/import/report";
import type { Service } from "../workspace/service";
import { NO_DATABASE } from "../workspace/store/none";
import { IN_MEMORY } from "../workspace/store/open";
import { type Settings, UsageError } from "./settings";
import { startService } from "./start-service";

export const TENANT = "local";

export interface LocalSolution extends Imported {
  /** The caller closes it. */
  readonly service: Service;
  /** What paths are relative to: the root of the disk, since a project may import from the folders above it. */
  readonly root: string;
}

/** One that stores nothing. */
export function startLocalService(settings: Settings): Promise<Service> {
  return startService({ ...settings, data: IN_MEMORY, databaseUrl: "", startedRunners: 0 }, __dirname, NO_DATABASE);
}

export async function loadLocalSolution(given: string, options: ImportOptions, settings: Settings): Promise<LocalSolution> {
  const { entry = "", configuration, framework } = options;
  const place = resolve(given, entry);
  if (!existsSync(place)) throw new UsageError(`There is no file or folder '${join(given, entry)}'.`);
  const { root } = parse(place);
  const service = await startLocalService(settings);
  const onProgress = (sentence: string) => sentence.startsWith("Downloading") && console.error(sentence);
  const imported = await importFolder(root, service, TENANT, { entry: relative(root, place), configuration, framework, onProgress });
  return { ...imported, service, root };
}

/** With its path relative to the current folder, if it is below that. */
export function located<T extends { readonly path?: string }>(item: T, root: string): T {
  if (item.path === undefined || item.path.startsWith(".packages/")) return item;
  const way = relative(".", join(root, item.path));
  return { ...item, path: way.split(sep)[0] === ".." || isAbsolute(way) ? join(root, item.path) : way };
}

/** As in a build, the rules that would only make suggestions do not run. */
export function withoutSuggestions(project: Imported["projects"][number]): Imported["projects"][number] {
  const { options } = project;
  return options?.analysis ? { ...project, options: { ...options, analysis: { ...options.analysis, suggestions: false } } } : project;
}
