/** Builds what runs in a browser: the client, the Monaco adapter and the playground. */

import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const FOR_BROWSER = { bundle: true, format: "esm", target: "es2023", logLevel: "warning" };
const PLAYGROUND = "dist/playground";
const MONACO = "node_modules/monaco-editor";

export async function buildForBrowser() {
  cpSync("playground/index.html", `${PLAYGROUND}/index.html`);
  const monacoApart = {
    name: "monaco-apart",
    setup: (bundler) => bundler.onResolve({ filter: /^\.\/monaco$/ }, () => ({ path: "./monaco.js", external: true })),
  };
  await Promise.all([
    build({ ...FOR_BROWSER, outdir: "dist", entryPoints: { client: "clients/typescript/index.ts", monaco: "clients/monaco/index.ts" } }),
    build({ ...FOR_BROWSER, outdir: PLAYGROUND, entryPoints: ["playground/main.ts", "playground/style.css"], plugins: [monacoApart] }),
    buildMonaco(),
  ]);
}

/** It takes longer than all else together, so it is built again only when its version or its entry has changed. */
async function buildMonaco() {
  const stampFile = `${PLAYGROUND}/.monaco-stamp`;
  const stamp = JSON.parse(readFileSync(`${MONACO}/package.json`, "utf8")).version + readFileSync("playground/monaco.ts", "utf8");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  const entryPoints = { monaco: "playground/monaco.ts", "editor.worker": "monaco-editor/editor/editor.worker" };
  await build({ ...FOR_BROWSER, outdir: PLAYGROUND, entryPoints, minify: true, loader: { ".ttf": "file" } });
  for (const file of ["LICENSE", "ThirdPartyNotices.txt"]) cpSync(`${MONACO}/${file}`, `${PLAYGROUND}/monaco-${file}`);
  writeFileSync(stampFile, stamp);
}
