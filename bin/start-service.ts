/** Starts the workers and opens the store, for any command that needs the compiler. */

import { join, resolve } from "node:path";
import { dotnetRoots, nuGetFolder, userCacheFolder } from "../workspace/nuget/machine";
import type { PackageSettings } from "../workspace/nuget/package-store";
import { loadPlugIn } from "../workspace/plug-ins";
import { Pool } from "../workspace/pool/pool";
import type { Service } from "../workspace/service";
import type { Database } from "../workspace/store/database";
import type { Settings } from "./settings";

/** The first worker starts before anything else is even loaded, and gets ready on another core meanwhile. */
export async function startService(settings: Settings, distFolder: string, database?: Database): Promise<Service> {
  // A module that cannot be loaded stops the start here, with its name.
  settings.rules.forEach(loadPlugIn);
  const packages = packageSettings(settings, dotnetRoots(process.env), process.env);
  const compiler = {
    rules: settings.rules,
    catalogue: join(distFolder, "../catalogue"),
    dotnetRoots: packages.dotnetRoots,
    packageFolders: [...packages.packageFolders, packages.packageCache],
  };
  const pool = new Pool({ ...settings, workerFile: join(distFolder, "worker.cjs"), compiler });
  const [{ Service }, { openDatabase }] = await Promise.all([import("../workspace/service"), import("../workspace/store/open")]);
  const service = new Service(database ?? (await openDatabase(settings)), pool, { ...settings, packages, distFolder });
  if (!database) await service.keys.refresh();
  await service.sdk.prepare().catch(async (error: unknown) => {
    await service.close();
    throw error;
  });
  return service;
}

export function packageSettings(settings: Settings, roots: string[], environment: NodeJS.ProcessEnv): PackageSettings {
  const { feeds, packageFolders, packageCache, data, limits } = settings;
  const cacheHome = data === ":memory:" ? userCacheFolder(environment) : data;
  return {
    ...{ feeds, limits, dotnetRoots: roots },
    packageFolders: packageFolders.length > 0 ? packageFolders : [nuGetFolder(environment)],
    packageCache: resolve(packageCache || join(cacheHome, "packages")),
  };
}
