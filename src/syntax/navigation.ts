/** Moves through a tree: down, up and from token to token. No walk here recurses, so long chains are safe. */

import type { Site } from "../diagnostics/diagnostic";
import { SyntaxKind } from "./kind";
import { type SeparatedList, type SyntaxNode, type SyntaxNodeOrToken, SyntaxToken } from "./nodes";

type Field = SyntaxNodeOrToken | SeparatedList<SyntaxNodeOrToken> | number | undefined;

/** The node classes that can have one of these kinds. */
export type NodeOfKind<Kind extends SyntaxKind, Node = SyntaxNode> = Node extends { kind: infer Own }
  ? Kind extends Own
    ? Node
    : never
  : never;

export function isToken(element: SyntaxNodeOrToken): element is SyntaxToken {
  return element.kind <= SyntaxKind.EndOfFileToken;
}

/** Visits nodes, tokens and separators in source order, until `visit` returns something truthy. */
export function forEachChildOrToken<T>(node: SyntaxNode, visit: (child: SyntaxNodeOrToken) => T | undefined | void): T | undefined {
  const fields = node as unknown as Record<string, Field>;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== "object" || key === "parent") continue;
    const result = isList(field) ? forEachInList(field, visit) : visit(field);
    if (result) return result;
  }
  return undefined;
}

/** Visits the child nodes in source order, until `visit` returns something truthy. */
export function forEachChild<T>(node: SyntaxNode, visit: (child: SyntaxNode) => T | undefined | void): T | undefined {
  const fields = node as unknown as Record<string, Field>;
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== "object" || key === "parent" || field instanceof SyntaxToken) continue;
    if (!isList(field)) {
      const result = visit(field);
      if (result) return result;
      continue;
    }
    for (let index = 0; index < field.length; index++) {
      const element = field[index];
      const result = element instanceof SyntaxToken ? undefined : visit(element);
      if (result) return result;
    }
  }
  return undefined;
}

function isList(field: SyntaxNodeOrToken | SeparatedList<SyntaxNodeOrToken>): field is SeparatedList<SyntaxNodeOrToken> {
  return Array.isArray(field);
}

function forEachInList<T>(
  list: SeparatedList<SyntaxNodeOrToken>,
  visit: (child: SyntaxNodeOrToken) => T | undefined | void,
): T | undefined {
  const separators = list.separators;
  for (let index = 0; index < list.length; index++) {
    const result = visit(list[index]) || (separators !== undefined && index < separators.length && visit(separators[index]));
    if (result) return result;
  }
  return undefined;
}

/** Nodes and tokens. */
export function children(node: SyntaxNode): SyntaxNodeOrToken[] {
  const result: SyntaxNodeOrToken[] = [];
  forEachChildOrToken(node, (child) => void result.push(child));
  return result;
}

export function childNodes(node: SyntaxNode): SyntaxNode[] {
  const result: SyntaxNode[] = [];
  forEachChild(node, (child) => void result.push(child));
  return result;
}

/** Visits `root` and the nodes below it in source order, parents first. Return `false` to leave out a node's children. */
export function walk(root: SyntaxNode, visit: (node: SyntaxNode) => boolean | undefined | void): void {
  const stack = [root];
  const push = (child: SyntaxNode): void => void stack.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    const first = stack.length;
    forEachChild(node, push);
    reverseFrom(stack, first);
  }
}

/** Visits the tokens below `root` in source order, missing ones included. */
export function forEachToken(root: SyntaxNode, visit: (token: SyntaxToken) => void): void {
  const stack: SyntaxNodeOrToken[] = [root];
  const push = (child: SyntaxNodeOrToken): void => void stack.push(child);
  for (let element = stack.pop(); element; element = stack.pop()) {
    const first = stack.length;
    if (isToken(element)) visit(element);
    else forEachChildOrToken(element, push);
    reverseFrom(stack, first);
  }
}

function reverseFrom<T>(items: T[], first: number): void {
  for (let low = first, high = items.length - 1; low < high; low++, high--) {
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
  }
}

/** From the parent up to the root. */
export function ancestors(element: SyntaxNodeOrToken): SyntaxNode[] {
  const result: SyntaxNode[] = [];
  for (let node = element.parent; node; node = node.parent) result.push(node);
  return result;
}

/** The nearest node above `element` that passes the test. */
export function findAncestor<T extends SyntaxNode>(element: SyntaxNodeOrToken, test: (node: SyntaxNode) => node is T): T | undefined;
export function findAncestor(element: SyntaxNodeOrToken, test: (node: SyntaxNode) => boolean): SyntaxNode | undefined;
export function findAncestor(element: SyntaxNodeOrToken, test: (node: SyntaxNode) => boolean): SyntaxNode | undefined {
  let node = element.parent;
  while (node && !test(node)) node = node.parent;
  return node;
}

export function ancestorOfKind<Kind extends SyntaxKind>(element: SyntaxNodeOrToken, kind: Kind): NodeOfKind<Kind> | undefined {
  return findAncestor(element, (node) => node.kind === kind) as NodeOfKind<Kind> | undefined;
}

/** Whether `inner` is `outer` or lies below it. */
export function isWithin(inner: Site, outer: Site): boolean {
  let site: Site | undefined = inner;
  while (site && site !== outer) site = site.parent;
  return site !== undefined;
}

/** The first token with some width that ends after `position`: the one that holds it, or else the next. */
export function tokenAtOrAfter(root: SyntaxNode, position: number): SyntaxToken | undefined {
  return searchToken(root, true, (element) => element.end > position);
}

/** The last token with some width that starts before `position`: what is to the left of a caret. */
export function tokenBefore(root: SyntaxNode, position: number): SyntaxToken | undefined {
  return searchToken(root, false, (element) => element.start < position);
}

function searchToken(root: SyntaxNode, isForward: boolean, mayHold: (element: SyntaxNodeOrToken) => boolean): SyntaxToken | undefined {
  const stack: SyntaxNodeOrToken[] = [root];
  const push = (child: SyntaxNodeOrToken): void => {
    if (child.end > child.start && mayHold(child)) stack.push(child);
  };
  for (let element = stack.pop(); element; element = stack.pop()) {
    if (isToken(element)) return element;
    const first = stack.length;
    forEachChildOrToken(element, push);
    if (isForward) reverseFrom(stack, first);
  }
  return undefined;
}

/** The token that holds `position`, or else the one that ends there. Undefined within trivia. */
export function findToken(root: SyntaxNode, position: number): SyntaxToken | undefined {
  const next = tokenAtOrAfter(root, position);
  if (next && next.start <= position) return next;
  const previous = tokenBefore(root, position);
  return previous?.end === position ? previous : undefined;
}

/** The innermost node that covers the span. */
export function findNode(root: SyntaxNode, start: number, end = start): SyntaxNode {
  const covering = (child: SyntaxNode): SyntaxNode | undefined =>
    child.start <= start && end <= child.end && start < child.end ? child : undefined;
  let node = root;
  for (let child = forEachChild(node, covering); child; child = forEachChild(node, covering)) node = child;
  return node;
}

/** Like the three functions after it, this passes over tokens without width. */
export function firstToken(node: SyntaxNode): SyntaxToken | undefined {
  return tokenAtOrAfter(node, node.start);
}

export function lastToken(node: SyntaxNode): SyntaxToken | undefined {
  return tokenBefore(node, node.end);
}

export function previousToken(element: SyntaxNodeOrToken): SyntaxToken | undefined {
  for (let node = element.parent; node; node = node.parent) {
    const token = node.start < element.start ? tokenBefore(node, element.start) : undefined;
    if (token) return token;
  }
  return undefined;
}

export function nextToken(element: SyntaxNodeOrToken): SyntaxToken | undefined {
  for (let node = element.parent; node; node = node.parent) {
    const token = node.end > element.end ? tokenAtOrAfter(node, element.end) : undefined;
    if (token) return token;
  }
  return undefined;
}
