/** What the package and the VS Code extension are both made of. */

import { readdirSync, readFileSync, writeFileSync } from "node:fs";

export const BUNDLES = {
  diesis: "bin/diesis.ts",
  worker: "workspace/pool/worker.ts",
  importer: "workspace/import/thread.ts",
  codec: "workspace/codec/thread.ts",
};

export const FOR_NODE = { outdir: "dist", bundle: true, platform: "node", target: "node20.19", format: "cjs", logLevel: "warning" };

export function writeLicences(inputs, outdir) {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...packages].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`== ${name} ${version} (${license})`, ...files.map((file) => readFileSync(`${folder}/${file}`, "utf8"))].join("\n\n");
  });
  writeFileSync(`${outdir}/BUNDLED-LICENSES.txt`, notices.join("\n\n"));
}
