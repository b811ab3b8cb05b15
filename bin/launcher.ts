/**
 * Starts a bundle from the bytecode that the build left beside it, which saves parsing megabytes at every start.
 * The build makes dist/diesis.cjs and dist/worker.cjs from this file. Another Node, or another platform, does without the bytecode.
 */

import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Script } from "node:vm";

const stem = join(__dirname, basename(__filename, ".cjs"));
const filename = `${stem}.bundle.js`;
const bytecode = `${stem}.${process.platform}-${process.arch}-${process.version}.bytecode`;
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
script.runInThisContext()(require, __dirname);
