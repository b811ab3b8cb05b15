/** Generates catalogue/ from the reference packs of a .NET SDK. Usage: `npm run catalogue -- DOTNET_ROOT VERSION`. */

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ASP_NET_CORE, BUILT_IN_FRAMEWORK, CLASS_LIBRARY } from "../../engine/snapshots/snapshot";
import { type AssemblyImage, readAssembly } from "../../src/metadata/assembly-image";
import { mergeAssemblies, tablesOfAssembly } from "./merge";
import { writeCatalogue } from "./write";

const [root, version] = process.argv.slice(2);
if (!root || !version) {
  console.error("Usage: npm run catalogue -- DOTNET_ROOT VERSION, where VERSION is that of the reference packs, such as 10.0.12");
  process.exit(2);
}

const packOf = (framework: string) => join(root, "packs", `${framework}.Ref`, version);

function assembliesOf(framework: string): AssemblyImage[] {
  const folder = join(packOf(framework), "ref", BUILT_IN_FRAMEWORK);
  const files = readdirSync(folder).filter((name) => name.endsWith(".dll"));
  return files.sort().map((name) => readAssembly(readFileSync(join(folder, name))));
}

/** The packages that a framework makes needless, each up to a version. */
function packagesOf(framework: string): Record<string, string> {
  const overrides = readFileSync(join(packOf(framework), "data/PackageOverrides.txt"), "utf8");
  return Object.fromEntries([...overrides.matchAll(/([\w.]+)\|(\S+)/g)].map(([, id, upTo]) => [id, upTo]));
}

function write(name: string, content: Uint8Array | string): void {
  writeFileSync(join("catalogue", name), content);
  console.log(`Wrote catalogue/${name}: ${content.length} bytes.`);
}

write(`${BUILT_IN_FRAMEWORK}.bin`, writeCatalogue(mergeAssemblies(assembliesOf(CLASS_LIBRARY))));
write(`${ASP_NET_CORE}.bin`, Buffer.concat(assembliesOf(ASP_NET_CORE).map((assembly) => writeCatalogue(tablesOfAssembly(assembly)))));
const packages = { [CLASS_LIBRARY]: packagesOf(CLASS_LIBRARY), [ASP_NET_CORE]: packagesOf(ASP_NET_CORE) };
write("packages.json", `${JSON.stringify(packages, undefined, 2)}\n`);
