/**
 * Brings a script's tree up to date when its members have changed. Only scripts see what a script declares, so the symbols of the
 * project's other files survive.
 */

import { isGeneratedFile } from "../../binding/nullable-context";
import { isBaseNamespaceDeclaration } from "../../syntax/facts";
import type { SyntaxTree } from "../../syntax/tree";
import { hasSameDirectives, takeText } from "./graft";

/** False when more than the members has changed, or when other files see something of the script. */
export function differsOnlyInScriptMembers(tree: SyntaxTree, fresh: SyntaxTree): boolean {
  if (!tree.isScript || [tree, fresh].some(reachesOtherFiles)) return false;
  return headOf(tree) === headOf(fresh) && hasSameDirectives(tree, fresh) && isGeneratedFile(tree) === isGeneratedFile(fresh);
}

export function replaceScriptMembers(tree: SyntaxTree, fresh: SyntaxTree): void {
  const { members, endOfFileToken, start, end } = fresh.root;
  for (const child of [...members, endOfFileToken]) child.parent = tree.root;
  Object.assign(tree.root, { members, endOfFileToken, start, end });
  takeText(tree, fresh);
}

/** A global `using` and an attribute of the assembly may name the script's types, and are bound once for the whole project. */
function reachesOtherFiles({ root }: SyntaxTree): boolean {
  return (
    root.attributeLists.length > 0 ||
    root.usings.some(({ globalKeyword }) => globalKeyword) ||
    root.members.some(isBaseNamespaceDeclaration)
  );
}

/** All that stands before the members, and where it stands. */
function headOf({ root, text }: SyntaxTree): string {
  const head = [...root.externs, ...root.usings];
  return head.map(({ start, end }) => `${start} ${text.slice(start, end)}`).join("\n");
}
