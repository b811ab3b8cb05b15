/** A member's block whose statements are parsed when they are first read. Its text is known to have no error, and the tree has its directives already. */

import { type BodyOwner, parseBodyAlone } from "./bodies";
import { SyntaxKind } from "../kind";
import { forEachChildOrToken } from "../navigation";
import type { BlockSyntax, StatementSyntax, SyntaxNode, SyntaxNodeOrToken, SyntaxToken } from "../nodes";
import { NodeBase } from "../nodes/base";
import { treeOf } from "../tree";

export class DeferredBlock extends NodeBase implements BlockSyntax {
  readonly kind = SyntaxKind.Block;
  readonly openBraceToken: SyntaxToken;
  readonly #closeBraceToken: SyntaxToken;
  #statements: readonly StatementSyntax[] | undefined = undefined;

  /** Takes the place of a block that has only its braces. */
  constructor({ start, end, parent, openBraceToken, closeBraceToken }: BlockSyntax) {
    super();
    this.start = start;
    this.end = end;
    this.parent = parent;
    this.openBraceToken = openBraceToken;
    this.#closeBraceToken = closeBraceToken;
    openBraceToken.parent = closeBraceToken.parent = this;
  }

  get statements(): readonly StatementSyntax[] {
    if (this.#statements) return this.#statements;
    const tree = treeOf(this);
    const { statements } = parseBodyAlone(tree, this.parent as BodyOwner, this.kind, tree.text, this)!.body as BlockSyntax;
    for (const statement of statements) statement.parent = this;
    tree.parsedLater++;
    return (this.#statements = statements);
  }

  get closeBraceToken(): SyntaxToken {
    return this.#closeBraceToken;
  }

  static isUnparsed(node: SyntaxNode): node is DeferredBlock {
    return node instanceof DeferredBlock && !node.#statements;
  }
}

// A walk finds a node's children by `for…in`, which visits these after the node's own fields.
for (const name of ["statements", "closeBraceToken"]) Object.defineProperty(DeferredBlock.prototype, name, { enumerable: true });

/** For those who only move nodes: statements that are parsed later get the offsets that their block has then. */
export function forEachParsedChild(node: SyntaxNode, visit: (child: SyntaxNodeOrToken) => void): void {
  if (DeferredBlock.isUnparsed(node)) [node.openBraceToken, node.closeBraceToken].forEach(visit);
  else forEachChildOrToken(node, visit);
}
