/** Generates a framework catalogue from a folder of reference assemblies. Usage: `npm run catalogue -- FOLDER OUTPUT`. */

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readAssembly } from "../../src/metadata/assembly-image";
import { mergeAssemblies } from "./merge";
import { writeCatalogue } from "./write";

const [folder, output] = process.argv.slice(2);
if (!folder || !output) {
  console.error("Usage: npm run catalogue -- DOTNET_ROOT/packs/Microsoft.NETCore.App.Ref/VERSION/ref/net10.0 catalogue/net10.0.bin");
  process.exit(2);
}

const files = readdirSync(folder).filter((name) => name.endsWith(".dll"));
const assemblies = files.sort().map((name) => readAssembly(readFileSync(join(folder, name))));
const catalogue = writeCatalogue(mergeAssemblies(assemblies));
writeFileSync(output, catalogue);
console.log(`Wrote ${output}: ${assemblies.length} assemblies in ${catalogue.length} bytes.`);
