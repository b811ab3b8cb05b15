/** Opens a folder of this machine, for the commands that run on a user's own files. */

import { resolve } from "node:path";
import type { Service } from "../service";
import type { ImportCall } from "./imports";
import type { Imported } from "./report";

/** Paths in the result are relative to `root`, and nothing outside it is read. */
export function importFolder(root: string, service: Service, tenant: string, call?: ImportCall): Promise<Imported> {
  return service.imports.run(tenant, resolve(root), call);
}

/** Whether an import may give other projects once this file has changed. */
export function shapesProjects(path: string): boolean {
  return /(?:\.(?:sln[xf]?|csproj|props|targets|projitems|csproj\.user|ruleset|rsp|dll|snk)|(?:^|\/)(?:(?:global|diesis)\.json|packages\.config|packages\.lock\.json|project\.assets\.json))$/i.test(
    path,
  );
}
