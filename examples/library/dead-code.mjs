// Lists the types and members that no other assembly can see, and that nothing uses. Reflection may still reach them.
//   node dead-code.mjs FOLDER

import * as diesis from "diesis";

const { solution, projects, files, problems } = await diesis.openFolder(process.argv[2] ?? ".");
for (const problem of problems) console.error(problem);

/** What the runtime or a framework calls has no reference. */
function isCalledFromOutside(symbol) {
  const kind = diesis.kindNameOf(symbol);
  if (symbol.attributes.length > 0 || kind === "constructor" || symbol.name === "Main") return true;
  if (symbol.kind !== diesis.SymbolKind.NamedType)
    return Boolean(diesis.overriddenMember(symbol)) || diesis.implementedMembers(symbol).length > 0;
  // A static class may be used through its extension methods alone.
  return (
    symbol.isStatic ||
    diesis.membersOf(symbol, { includeNonPublic: true }).some(({ name, attributes }) => /^<?Main/.test(name) || attributes.length > 0)
  );
}

const compilations = projects.map(({ compilation }) => compilation);
for (const symbol of diesis.findSymbols(compilations, {})) {
  const [name] = symbol.locations;
  const tree = name && diesis.treeOf(name);
  if (!files.has(tree?.path) || symbol.has(diesis.Flags.Implicit) || diesis.isVisibleOutsideAssembly(symbol) || isCalledFromOutside(symbol))
    continue;
  const { references, unbound } = diesis.findAllReferences(solution, symbol);
  if (references.length + unbound.length === 0)
    console.log(`${tree.path}:${tree.source.lineOf(name.start) + 1}: ${String(symbol)} is never used`);
}
