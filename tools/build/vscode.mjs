/** Builds diesis.vsix, or the file that is named. It holds no native code, so one file serves every platform. */

import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { BUNDLES, FOR_NODE, writeLicences } from "./bundles.mjs";

/** It is fetched when it is used, because it is larger than all other tools together. */
const VSCE = "@vscode/vsce@3.9.2";

const output = process.argv[2] ?? "diesis.vsix";
const folder = mkdtempSync(join(tmpdir(), "diesis-vscode-"));
const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

try {
  const server = Object.entries({ ...BUNDLES, diesis: "clients/vscode/server.ts" }).map(([name, file]) => [`dist/${name}`, file]);
  const { metafile } = await build({
    ...FOR_NODE,
    outdir: folder,
    entryPoints: { ...Object.fromEntries(server), extension: "clients/vscode/extension.ts" },
    outExtension: { ".js": ".cjs" },
    // The language server opens no database.
    external: ["vscode", "libsql", "pg"],
    minifyWhitespace: true,
    legalComments: "none",
    metafile: true,
  });
  writeLicences(Object.keys(metafile.inputs), folder);
  const copies = { catalogue: "catalogue", "dist/host": "workspace/sdk/host", "README.md": "clients/vscode/README.md", LICENSE: "LICENSE" };
  for (const [to, from] of Object.entries(copies)) cpSync(from, join(folder, to), { recursive: true });
  const manifest = { ...readJson("clients/vscode/package.json"), version: readJson("package.json").version };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
  writeFileSync(join(folder, ".vscodeignore"), "");
  const flags = "--no-dependencies --allow-missing-repository --out diesis.vsix";
  execSync(`npm exec --yes --ignore-scripts -- ${VSCE} package ${flags}`, { cwd: folder, stdio: "inherit" });
  cpSync(join(folder, "diesis.vsix"), output);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
