/** Brings a tree up to date with an edited text. */

import type { AccessorDeclarationSyntax, BaseMethodDeclarationSyntax, IndexerDeclarationSyntax, PropertyDeclarationSyntax } from "./nodes";
import { parse, type SyntaxTree } from "./tree";

/** What has a block or an `=>` clause for a body. */
export type BodyOwner = BaseMethodDeclarationSyntax | AccessorDeclarationSyntax | PropertyDeclarationSyntax | IndexerDeclarationSyntax;

export type TreeUpdate =
  /** The tree was changed in place: `declaration` has a new body, and later offsets have shifted. */
  | { readonly kind: "body"; readonly declaration: BodyOwner }
  /** The old tree is untouched. */
  | { readonly kind: "replaced"; readonly tree: SyntaxTree };

export function updateTree(tree: SyntaxTree, newText: string): TreeUpdate {
  return { kind: "replaced", tree: parse(tree.path, newText, tree.options) };
}
