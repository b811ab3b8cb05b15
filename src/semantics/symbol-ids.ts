/**
 * The id of any symbol. Where there is no documentation id, the declaration gives one: `@src/Box.cs#Box.Open.size`, with
 * `#2` after it for the second such `size`. It stays the same through edits that add no namesake before it.
 */

import type { Site } from "../diagnostics/diagnostic";
import { displaySymbol } from "../symbols/display/display";
import { documentationId } from "../symbols/display/documentation-id";
import { Flags, SymbolKind } from "../symbols/kinds";
import type { CodeSymbol } from "../symbols/symbol";
import { isAccessorDeclaration, isMemberDeclaration } from "../syntax/facts";
import { walk } from "../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../syntax/nodes";
import { type SyntaxTree, textOf, treeOf } from "../syntax/tree";
import { declaringToken } from "../syntax/name-syntax";

export function symbolId(symbol: CodeSymbol): string {
  const portable = documentationId(symbol);
  if (portable) return portable;
  const location = symbol.has(Flags.Implicit) ? undefined : symbol.definition.locations[0];
  if (location) return idsIn(treeOf(location)).get(location) ?? `@${treeOf(location).path}#${location.start}`;
  const owner = ownerOf(symbol.definition);
  return owner ? `${symbolId(owner)}${MEMBER_MARK}${memberKey(symbol.definition)}` : `@${displaySymbol(symbol)}`;
}

/** Between the id of a symbol and the key of something that it holds: a library method's parameter, a setter's `value`. */
export const MEMBER_MARK = "/";

export function memberKey(symbol: CodeSymbol): string {
  return symbol.kind === SymbolKind.Method || (symbol.kind === SymbolKind.NamedType && !symbol.name) ? displaySymbol(symbol) : symbol.name;
}

function ownerOf({ container }: CodeSymbol): CodeSymbol | undefined {
  return container?.kind === SymbolKind.Namespace ? undefined : container;
}

/** Whether two symbols are one declaration. The locals of a body that was bound twice are different objects. */
export function sameDeclaration(left: CodeSymbol, right: CodeSymbol): boolean {
  if (left.definition === right.definition) return true;
  if (left.kind !== right.kind || left.name !== right.name) return false;
  if (left.kind === SymbolKind.Namespace && right.kind === SymbolKind.Namespace) return left.fullName === right.fullName;
  const [location] = left.locations;
  return location !== undefined && !left.has(Flags.Implicit) && location === right.locations[0];
}

/** The declaring token in this file that an id was made from. */
export function tokenWithId(id: string, tree: SyntaxTree): SyntaxToken | undefined {
  for (const [token, each] of idsIn(tree)) if (each === id) return token as SyntaxToken;
  return undefined;
}

const tables = new WeakMap<SyntaxTree, { readonly version: number; readonly ids: ReadonlyMap<Site, string> }>();

function idsIn(tree: SyntaxTree): ReadonlyMap<Site, string> {
  let table = tables.get(tree);
  if (table?.version !== tree.version) tables.set(tree, (table = { version: tree.version, ids: numberDeclarations(tree) }));
  return table.ids;
}

function numberDeclarations(tree: SyntaxTree): Map<Site, string> {
  const ids = new Map<Site, string>();
  const counts = new Map<string, number>();
  const enclosing: { readonly node: SyntaxNode; readonly prefix: string }[] = [{ node: tree.root, prefix: `@${tree.path}#` }];
  walk(tree.root, (node) => {
    const token = declaringToken(node);
    if (!token) return;
    while (enclosing.length > 1 && enclosing.at(-1)!.node.end <= node.start) enclosing.pop();
    const id = enclosing.at(-1)!.prefix + (token.text || textOf(token));
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    ids.set(token, count > 1 ? `${id}#${count}` : id);
    if (isMemberDeclaration(node) || isAccessorDeclaration(node)) enclosing.push({ node, prefix: `${id}.` });
  });
  return ids;
}
