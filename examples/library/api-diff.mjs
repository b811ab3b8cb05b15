// Prints how the public API differs between two versions, and exits with 1 when something has gone or changed.
//   node api-diff.mjs OLD_FOLDER NEW_FOLDER

import { findSymbols, fullSignatureOf, isVisibleOutsideAssembly, openFolder, symbolId } from "diesis";

async function publicApiOf(folder) {
  const { projects, problems } = await openFolder(folder);
  for (const problem of problems) console.error(problem);
  const compilations = projects.map(({ compilation }) => compilation);
  const symbols = findSymbols(compilations, {}).filter(isVisibleOutsideAssembly);
  return new Map(symbols.map((symbol) => [symbolId(symbol), `${String(symbol.container) || "(global)"}: ${fullSignatureOf(symbol)}`]));
}

const before = await publicApiOf(process.argv[2]);
const after = await publicApiOf(process.argv[3]);

for (const id of [...new Set([...before.keys(), ...after.keys()])].sort()) {
  if (before.get(id) === after.get(id)) continue;
  if (before.has(id)) {
    console.log(`- ${before.get(id)}`);
    process.exitCode = 1;
  }
  if (after.has(id)) console.log(`+ ${after.get(id)}`);
}
