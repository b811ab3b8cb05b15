/** Builds what runs in a browser: the client, the editors' bindings, the worker and the playground. */

import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { build } from "esbuild";

const FOR_BROWSER = { bundle: true, format: "esm", target: "es2023", logLevel: "warning" };
const PLAYGROUND = "dist/playground";
const EXPORTS = { client: "clients/typescript/index.ts", monaco: "clients/monaco/index.ts", codemirror: "clients/codemirror/index.ts" };
const MONACO = "node_modules/monaco-editor";

export async function buildForBrowser() {
  cpSync("playground/index.html", `${PLAYGROUND}/index.html`);
  // The service has the page one folder above its files.
  writeFileSync(
    `${PLAYGROUND}/front.html`,
    readFileSync("playground/index.html", "utf8").replace(/(?<=(?:href|src)=")(?=\w+\.(?:css|js)")/g, "playground/"),
  );
  cpSync("catalogue/Microsoft.AspNetCore.App.bin", `${PLAYGROUND}/Microsoft.AspNetCore.App.bin`);
  const monacoApart = {
    name: "monaco-apart",
    setup: (bundler) => bundler.onResolve({ filter: /^\.\/monaco$/ }, () => ({ path: "./monaco.js", external: true })),
  };
  await Promise.all([
    build({ ...FOR_BROWSER, outdir: "dist", entryPoints: EXPORTS, external: ["@codemirror/*"] }),
    buildWorker(),
    build({ ...FOR_BROWSER, outdir: PLAYGROUND, entryPoints: ["playground/main.ts", "playground/style.css"], plugins: [monacoApart] }),
    buildMonaco(),
  ]);
}

/** One file, which is both a classic script and a module. */
async function buildWorker() {
  const { outputFiles } = await build({ ...FOR_BROWSER, entryPoints: ["clients/worker/columns.ts"], write: false });
  const { toColumns } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  const classLibrary = {
    name: "class-library",
    setup(bundler) {
      bundler.onResolve({ filter: /^diesis:class-library$/ }, ({ path }) => ({ path, namespace: "packed" }));
      bundler.onLoad({ filter: /./, namespace: "packed" }, () => ({
        contents: deflateRawSync(toColumns(new Uint8Array(readFileSync("catalogue/net10.0.bin")))),
        loader: "base64",
      }));
      // zod's translations of its messages would be a tenth of the whole.
      bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "" }));
    },
  };
  const outfile = "dist/web-worker.js";
  await build({ ...FOR_BROWSER, format: "iife", minify: true, outfile, entryPoints: ["clients/worker/index.ts"], plugins: [classLibrary] });
  cpSync(outfile, `${PLAYGROUND}/worker.js`);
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
