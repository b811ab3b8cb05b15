/** Writes the library's type declarations to dist/types. It takes the full type checker, so it runs when the package is packed. */

import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
rmSync("dist/types", { recursive: true, force: true });
execFileSync(process.execPath, [tsc, "-p", "library"], { stdio: "inherit" });
// The imports in them have no extensions, which TypeScript resolves only in CommonJS.
writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
