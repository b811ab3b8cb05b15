/** Gives the engine the catalogues, the documentation and the rules that lie on this machine. */

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { LibraryHost } from "../../engine/libraries";
import type { CompilerSettings } from "../../engine/protocol";
import { ASP_NET_CORE, BUILT_IN_FRAMEWORK, CLASS_LIBRARY } from "../../engine/snapshots/snapshot";
import { entriesOf } from "../files/file-source";
import { rulesOf } from "./plug-in-rules";

export function libraryHostOf(settings: CompilerSettings): LibraryHost {
  const readDocumentation = (path: string | undefined) => (path !== undefined && existsSync(path) ? readFileSync(path) : undefined);
  return {
    rules: rulesOf(settings.rules ?? []),
    readCatalogue: (name) => readFileSync(join(settings.catalogue, `${name}.bin`)),
    readDocumentation,
    readFrameworkDocumentation(assemblyName) {
      const paths = documentationFolders(settings).map((folder) => join(folder, `${assemblyName}.xml`));
      return readDocumentation(paths.findLast(existsSync));
    },
  };
}

/** Beside the catalogues, where the Docker image has them; and in each reference pack of a package folder or an SDK. */
function documentationFolders({ catalogue, dotnetRoots, packageFolders = [] }: CompilerSettings): string[] {
  const packs = [`${CLASS_LIBRARY}.Ref`, `${ASP_NET_CORE}.Ref`].flatMap((id) => [
    ...packageFolders.map((folder) => join(folder, id.toLowerCase())),
    ...dotnetRoots.map((root) => join(root, "packs", id)),
  ]);
  const inPacks = packs.flatMap((pack) => entriesOf(pack).map((version) => join(pack, version.name, "ref", BUILT_IN_FRAMEWORK)));
  return [join(catalogue, "documentation"), ...inPacks];
}
