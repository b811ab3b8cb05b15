/** `node tools/run.mjs PROGRAM.ts ARGS...`: bundles one of the project's TypeScript tools, and runs it. */

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";

const [program, ...args] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "diesis-tool-"));
const outfile = join(folder, "tool.cjs");
buildSync({ entryPoints: [program], outfile, bundle: true, platform: "node", logLevel: "error" });
process.exitCode = spawnSync(process.execPath, [outfile, ...args], { stdio: "inherit" }).status ?? 1;
rmSync(folder, { recursive: true });
