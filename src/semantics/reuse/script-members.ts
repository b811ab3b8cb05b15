/**
 * Brings a script's tree up to date when its members have changed. Only scripts see what a script declares, so the symbols of the
 * project's other files survive.
 */

import { isGeneratedFile } from "../../binding/nullable-context";
import { isBaseNamespaceDeclaration } from "../../syntax/facts";
import type { SyntaxTree } from "../../syntax/tree";
import { hasSameDirectives, takeText } from "./graft";

/** False, with both trees untouched, when the edit may bear on other files: a namespace, a `using` or an attribute of the assembly. */
export function replaceScriptMembers(tree: SyntaxTree, fresh: SyntaxTree): boolean {
  const trees = [tree, fresh];
  if (!tree.isScript || trees.some(({ root }) => root.members.some(isBaseNamespaceDeclaration))) return false;
  if (headOf(tree) !== headOf(fresh) || !hasSameDirectives(tree, fresh) || isGeneratedFile(tree) !== isGeneratedFile(fresh)) return false;
  const { members, endOfFileToken, start, end } = fresh.root;
  for (const child of [...members, endOfFileToken]) child.parent = tree.root;
  Object.assign(tree.root, { members, endOfFileToken, start, end });
  takeText(tree, fresh);
  return true;
}

/** All that stands before the members, and where it stands. */
function headOf({ root, text }: SyntaxTree): string {
  const head = [...root.externs, ...root.usings, ...root.attributeLists];
  return head.map(({ start, end }) => `${start} ${text.slice(start, end)}`).join("\n");
}
