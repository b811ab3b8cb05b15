/** Bundles the service into dist/: the command line with its server, and the compiler's worker. */

import { build } from "esbuild";

await build({
  entryPoints: { diesis: "bin/diesis.ts", worker: "queries/worker.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20.19",
  format: "cjs",
  external: ["libsql"],
  logLevel: "warning",
});
