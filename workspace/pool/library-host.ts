/** Gives the engine the catalogue, the documentation and the rules that lie on this machine. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { LibraryHost } from "../../engine/libraries";
import type { CompilerSettings } from "../../engine/protocol";
import { BUILT_IN_FRAMEWORK } from "../../engine/snapshot";
import { rulesOf } from "./plug-in-rules";

export function libraryHostOf({ catalogue, dotnetRoots, rules = [] }: CompilerSettings): LibraryHost {
  return {
    rules: rulesOf(rules),
    readCatalogue: (name) => readFileSync(join(catalogue, `${name}.bin`)),
    readDocumentation: (path) => (existsSync(path) ? readFileSync(path) : undefined),
    readFrameworkDocumentation(assemblyName) {
      const path = dotnetRoots
        .map((root) => join(root, "packs/Microsoft.NETCore.App.Ref"))
        .filter(existsSync)
        .flatMap((packs) => readdirSync(packs).map((version) => join(packs, version, "ref", BUILT_IN_FRAMEWORK, `${assemblyName}.xml`)))
        .findLast(existsSync);
      return path === undefined ? undefined : readFileSync(path);
    },
  };
}
