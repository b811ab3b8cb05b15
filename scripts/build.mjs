/** Bundles the service into dist/: the command line with its server, the compiler's worker, and the viewer of /docs. */

import { cpSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: { diesis: "bin/diesis.ts", worker: "queries/worker.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20.19",
  format: "cjs",
  banner: { js: "#!/usr/bin/env node" },
  external: ["libsql", "pg-native"],
  logLevel: "warning",
}).catch(() => process.exit(1));

for (const file of ["swagger-ui.css", "swagger-ui-bundle.js", "swagger-ui-bundle.js.LICENSE.txt", "LICENSE"]) {
  cpSync(`node_modules/swagger-ui-dist/${file}`, `dist/docs/${file}`);
}
