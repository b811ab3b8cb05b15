/** Starts the workers and opens the store, for any command that needs the compiler. */

import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { loadPlugIn } from "../workspace/plug-ins";
import { Pool } from "../workspace/pool/pool";
import type { Service } from "../workspace/service";
import type { Settings } from "./settings";

/** The first worker starts before anything else is even loaded, and gets ready on another core meanwhile. */
export async function startService(settings: Settings, distFolder: string): Promise<Service> {
  // A module that cannot be loaded stops the start here, with its name.
  settings.rules.forEach(loadPlugIn);
  const compiler = { rules: settings.rules, catalogue: join(distFolder, "../catalogue"), dotnetRoots: dotnetRoots(process.env) };
  const pool = new Pool({ ...settings, workerFile: join(distFolder, "worker.cjs"), compiler });
  const [{ Service }, { openDatabase }] = await Promise.all([import("../workspace/service"), import("../workspace/store/open")]);
  const service = new Service(await openDatabase(settings), pool, settings);
  await service.keys.refresh();
  return service;
}

/** `DOTNET_ROOT` alone when it is set; else where `dotnet` is on the path, and the user's own folder. */
function dotnetRoots({ DOTNET_ROOT, PATH = "" }: NodeJS.ProcessEnv): string[] {
  if (DOTNET_ROOT) return [DOTNET_ROOT];
  const programs = PATH.split(delimiter).map((folder) => join(folder, process.platform === "win32" ? "dotnet.exe" : "dotnet"));
  return [...programs.filter(existsSync).map((program) => dirname(realpathSync(program))), join(homedir(), ".dotnet")];
}
