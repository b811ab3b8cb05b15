/** A section is the code that is checked and remembered as one: a member; or a type or a file, without the members in it. */

import { isMemberDeclaration, isBaseFieldDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";

export function isSection(node: SyntaxNode): boolean {
  if (node.kind === SyntaxKind.GlobalStatement || node.kind === SyntaxKind.EnumMemberDeclaration) return false;
  return node.kind === SyntaxKind.CompilationUnit || isMemberDeclaration(node);
}

/** In the order of the text. */
export function sectionsOf({ root }: SyntaxTree): SyntaxNode[] {
  const sections: SyntaxNode[] = [];
  const add = (node: SyntaxNode): void => {
    if (!isSection(node)) return;
    sections.push(node);
    if ("members" in node) for (const member of node.members) add(member);
  };
  add(root);
  return sections;
}

/**
 * The others must be checked again whenever the members of their type change. A constructor has to set each of them, and an
 * initializer knows what earlier ones have learned about null.
 */
export function standsAlone(section: SyntaxNode): boolean {
  if (isBaseFieldDeclaration(section)) return section.declaration.variables.every(({ initializer }) => !initializer);
  return (
    !("members" in section) && section.kind !== SyntaxKind.ConstructorDeclaration && !("initializer" in section && section.initializer)
  );
}
