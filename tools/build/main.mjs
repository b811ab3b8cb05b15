/** Builds dist/: the command line with its server, the compiler's worker, the library, what runs in a browser, and the viewer of /docs. */

import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";
import { BUNDLES, FOR_NODE, writeLicences } from "./bundles.mjs";
import { buildForBrowser } from "./browser.mjs";

/** What a start needs is bundled. These are native, or loaded only when they are used, or never. */
// prettier-ignore
const UNBUNDLED = [
  "@fastify/ajv-compiler",
  "@fastify/cors",
  "@fastify/fast-json-stringify-compiler",
  "@fastify/send",
  "@modelcontextprotocol/server",
  "@bufbuild/protobuf",
  "@c4312/scip",
  "chokidar",
  "fast-jwt",
  "libsql",
  "light-my-request",
  "pg",
  "undici",
  "vscode-languageserver",
  "vscode-uri",
  "write-file-atomic",
];

/** Each bundle is one function expression, which bin/launcher.ts calls. */
async function buildBundles() {
  const { metafile } = await build({
    ...FOR_NODE,
    metafile: true,
    entryPoints: BUNDLES,
    outExtension: { ".js": ".bundle.js" },
    external: UNBUNDLED,
    // V8 keeps the source in memory, at two bytes a character if one comment is not ASCII. Names stay, for stack traces.
    minifyWhitespace: true,
    legalComments: "none",
    lineLimit: 200,
    supported: { "dynamic-import": false },
    banner: { js: '(function (require, __dirname) { "use strict";' },
    footer: { js: "})" },
  });
  // V8 would take the bytecode of an earlier build, by another Node, for any source of the same length.
  for (const file of readdirSync("dist")) if (file.endsWith(".bytecode")) rmSync(`dist/${file}`);
  for (const name of Object.keys(BUNDLES)) writeBytecode(`dist/${name}`);
  writeLicences(Object.keys(metafile.inputs), "dist");
}

/** V8 compiles a function at its first call, unless told otherwise. It accepts bytecode only under the flags of its making. */
function writeBytecode(stem) {
  setFlagsFromString("--no-lazy");
  const filename = `${stem}.bundle.js`;
  const script = new Script(readFileSync(filename, "utf8"), { filename });
  setFlagsFromString("--lazy");
  writeFileSync(`${stem}.${process.platform}-${process.arch}-${process.version}.bytecode`, script.createCachedData());
}

async function buildLaunchers() {
  const entryPoints = Object.keys(BUNDLES).map((name) => ({ in: "bin/launcher.ts", out: name }));
  await build({ ...FOR_NODE, entryPoints, outExtension: { ".js": ".cjs" }, banner: { js: "#!/usr/bin/env node" } });
  chmodSync("dist/diesis.cjs", 0o755);
}

/** What `import "diesis"` gives. */
async function buildLibrary() {
  await build({ ...FOR_NODE, entryPoints: { library: "library/index.ts" }, external: UNBUNDLED, outExtension: { ".js": ".cjs" } });
}

/** The source of the program that runs users' code. The SDK compiles it when it is first needed. */
function copyHost() {
  cpSync("workspace/sdk/host", "dist/host", { recursive: true });
}

function copyApiViewer() {
  for (const file of ["swagger-ui.css", "swagger-ui-bundle.js", "swagger-ui-bundle.js.LICENSE.txt", "LICENSE"]) {
    cpSync(`node_modules/swagger-ui-dist/${file}`, `dist/docs/${file}`);
  }
}

try {
  await Promise.all([buildBundles(), buildLaunchers(), buildLibrary(), buildForBrowser(), copyHost(), copyApiViewer()]);
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
