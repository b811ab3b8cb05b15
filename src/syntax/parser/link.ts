/** Gives a freshly built tree its parents and spans, so that the grammar need not. */

import type { SeparatedList, SyntaxNode, SyntaxNodeOrToken } from "../nodes";
import { SyntaxToken } from "../nodes";

type List = SeparatedList<SyntaxNodeOrToken>;

/** Returns all the nodes, parents before their children. It does not recurse, since a chain of `+` is as deep as it is long. */
export function link(root: SyntaxNode): SyntaxNode[] {
  const nodes = [root];
  const edges: SyntaxNodeOrToken[] = [];
  for (let index = 0; index < nodes.length; index++) adoptChildren(nodes[index], nodes, edges);
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = nodes[index];
    node.start = edges[2 * index].start;
    node.end = edges[2 * index + 1].end;
  }
  return nodes;
}

/** Queues the child nodes, and appends the first and the last child to `edges`. */
function adoptChildren(node: SyntaxNode, queue: SyntaxNode[], edges: SyntaxNodeOrToken[]): void {
  const fields = node as unknown as Record<string, SyntaxNodeOrToken | List | number | undefined>;
  let first: SyntaxNodeOrToken | undefined;
  let last: SyntaxNodeOrToken | undefined;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== "object" || key === "parent") continue;
    if (!Array.isArray(field)) {
      last = adopt(node, field as SyntaxNodeOrToken, queue);
      first ??= last;
    } else if (field.length > 0) {
      first ??= (field as List)[0];
      last = adoptList(node, field, queue);
    }
  }
  edges.push(first ?? node, last ?? node);
}

function adoptList(parent: SyntaxNode, list: List, queue: SyntaxNode[]): SyntaxNodeOrToken {
  for (let index = 0; index < list.length; index++) adopt(parent, list[index], queue);
  const { separators } = list;
  if (separators) for (let index = 0; index < separators.length; index++) separators[index].parent = parent;
  return separators?.length === list.length ? separators[list.length - 1] : list[list.length - 1];
}

function adopt(parent: SyntaxNode, child: SyntaxNodeOrToken, queue: SyntaxNode[]): SyntaxNodeOrToken {
  if (child instanceof SyntaxToken) child.parent = parent;
  else {
    child.parent = parent;
    queue.push(child);
  }
  return child;
}
