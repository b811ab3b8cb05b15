import { cpSync } from "node:fs";
import { build } from "esbuild";

// Each worker is an entry of its own, and Monaco has a font.
await build({
  entryPoints: ["monaco/*.js", "codemirror/*.js", "service/*.js"],
  bundle: true,
  format: "esm",
  loader: { ".ttf": "file" },
  outdir: "dist/esbuild",
});
for (const page of ["monaco", "codemirror", "service"]) cpSync(`${page}/index.html`, `dist/esbuild/${page}/index.html`);
