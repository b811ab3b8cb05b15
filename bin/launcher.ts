/**
 * Starts a bundle from the bytecode that the build left beside it, which saves parsing megabytes at every start.
 * The build makes dist/diesis.cjs and dist/worker.cjs from this file. Another release of Node ignores the bytecode.
 */

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Script } from "node:vm";

const stem = join(__dirname, basename(__filename, ".cjs"));
const filename = `${stem}.bundle.js`;
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readFileSync(`${stem}.bytecode`) });
script.runInThisContext()(require, __dirname);
