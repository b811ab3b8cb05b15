// Replaces `DateTime.Now` by `TimeProvider.System.GetLocalNow().DateTime`, however it is spelled.
//   node codemod.mjs FOLDER

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findAncestor, findAllReferences, openFolder, Rewriter, symbolsNamed, SyntaxKind, textOf, treeOf } from "diesis";

const { solution, projects, root, files, problems } = await openFolder(process.argv[2] ?? ".");
for (const problem of problems) console.error(problem);

const [{ symbol: now }] = symbolsNamed("System.DateTime.Now", projects);
const rewriters = new Map();
const isNameOf = (node) => node.kind === SyntaxKind.InvocationExpression && textOf(node.expression) === "nameof";

for (const { site } of findAllReferences(solution, now).references) {
  const tree = treeOf(site);
  const name = site.parent;
  const use = name.parent.kind === SyntaxKind.SimpleMemberAccessExpression && name.parent.name === name ? name.parent : name;
  const isInComment = findAncestor(use, ({ kind }) => kind === SyntaxKind.XmlCrefAttribute);
  if (!files.has(tree.path) || isInComment || findAncestor(use, isNameOf)) continue;
  if (!rewriters.has(tree.path)) rewriters.set(tree.path, { tree, rewriter: new Rewriter(solution.documentOf(tree)) });
  // A file that two projects hold is rewritten once.
  const first = rewriters.get(tree.path);
  if (first.tree === tree) first.rewriter.replace(use, "TimeProvider.System.GetLocalNow().DateTime").addUsing("System");
}

for (const [path, { rewriter }] of rewriters) {
  const mark = readFileSync(join(root, path), "utf8").startsWith("\uFEFF") ? "\uFEFF" : "";
  writeFileSync(join(root, path), mark + rewriter.text);
  console.log(`Rewrote ${path}`);
}
