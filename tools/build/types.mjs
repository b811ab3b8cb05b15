/**
 * Writes the type declarations of the exports to dist/types. That is slow, so a checkout does without them. Packing writes them, and so
 * does an install from a git URL, for which npm runs only `prepare`, from the folder of the project that depends on this one.
 */

import { execFileSync } from "node:child_process";
import { realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const isDependency = !realpathSync(process.env.INIT_CWD ?? ".").startsWith(process.cwd());

if (isDependency || !process.argv.includes("--if-dependency")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, [tsc, "-p", "library", "--noCheck"], { stdio: "inherit" });
  // The imports in them have no extensions, which TypeScript resolves only in CommonJS.
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
}
