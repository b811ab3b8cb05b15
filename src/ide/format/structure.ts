/** The parts of a tree that give a file its layout: pairs of braces, and the items that stand between them. */

import { isStatement } from "../../syntax/facts";
import { SyntaxKind as Kind } from "../../syntax/kind";
import { ancestorOfKind } from "../../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";

export interface Braces {
  readonly open: SyntaxToken;
  readonly close: SyntaxToken;
}

/** The node's own braces. Tables of data are often laid out by hand, so those of arrays and collections do not count. */
export function bracesOf(node: SyntaxNode): Braces | undefined {
  if (!("openBraceToken" in node) || !node.openBraceToken || !node.closeBraceToken || node.openBraceToken.isMissing) return undefined;
  switch (node.kind) {
    case Kind.ArrayInitializerExpression:
    case Kind.CollectionInitializerExpression:
    case Kind.ComplexElementInitializerExpression:
    case Kind.PropertyPatternClause:
    case Kind.Interpolation:
      return undefined;
    default:
      return { open: node.openBraceToken, close: node.closeBraceToken };
  }
}

/** A statement, a member, an accessor, an arm: what is indented by its place, where other lines keep their distance from it. */
export function isItem(node: SyntaxNode): boolean {
  const container = node.parent;
  if (!container) return false;
  if (isStatement(node))
    return (
      node.kind !== Kind.Block ||
      container.kind === Kind.Block ||
      container.kind === Kind.SwitchSection ||
      container.kind === Kind.GlobalStatement
    );
  switch (container.kind) {
    case Kind.CompilationUnit:
    case Kind.SwitchSection:
      return true;
    case Kind.FileScopedNamespaceDeclaration:
      return node.start >= container.semicolonToken.end;
    default:
      return node.start >= (bracesOf(container)?.open.end ?? Infinity);
  }
}

/** The largest node, short of the file, whose first token this is. */
export function outermostStartingAt(token: SyntaxToken): SyntaxNode | undefined {
  let outermost: SyntaxNode | undefined;
  for (let node = token.parent; node?.parent && node.start === token.start; node = node.parent) outermost = node;
  return outermost;
}

/** The query of which this is a later clause. */
export function queryContinuedBy(node: SyntaxNode | undefined): SyntaxNode | undefined {
  const isClause = node?.kind === Kind.QueryBody || node?.parent?.kind === Kind.QueryBody;
  return isClause ? ancestorOfKind(node, Kind.QueryExpression) : undefined;
}
