/** Where this machine keeps .NET and packages. */

import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";

export const nuGetFolder = ({ NUGET_PACKAGES }: NodeJS.ProcessEnv): string => resolve(NUGET_PACKAGES || join(homedir(), ".nuget/packages"));

/** For what is downloaded where there is no data folder. */
export const userCacheFolder = ({ XDG_CACHE_HOME }: NodeJS.ProcessEnv): string =>
  join(XDG_CACHE_HOME || join(homedir(), ".cache"), "diesis");

/** `DOTNET_ROOT` alone when it is set; else where `dotnet` is on the path, and the user's own folder. */
export function dotnetRoots({ DOTNET_ROOT, PATH = "" }: NodeJS.ProcessEnv): string[] {
  if (DOTNET_ROOT) return [DOTNET_ROOT];
  const programs = PATH.split(delimiter).map((folder) => join(folder, process.platform === "win32" ? "dotnet.exe" : "dotnet"));
  return [...programs.filter(existsSync).map((program) => dirname(realpathSync(program))), join(homedir(), ".dotnet")];
}
