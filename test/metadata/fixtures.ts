/** The DLLs in test/fixtures/assemblies, and the framework that they are linked to. */

import { readFileSync } from "node:fs";
import { readAssembly } from "../../src/metadata/assembly-image";
import { loadFramework } from "../../src/symbols/metadata/framework";

export const catalogueBytes = readFileSync(new URL("../../catalogue/net10.0.bin", import.meta.url));
export const framework = loadFramework(catalogueBytes);

export const bytesOf = (name: string) => readFileSync(new URL(`../fixtures/assemblies/${name}.dll`, import.meta.url));
export const imageOf = (name: string) => readAssembly(bytesOf(name));

/** Every type and member below a namespace or type. */
export function* symbolsIn(container) {
  for (const inner of container.namespaces?.() ?? []) yield* symbolsIn(inner);
  for (const type of container.types?.() ?? container.nestedTypes()) {
    yield type;
    yield* type.members();
    yield* symbolsIn(type);
  }
}
