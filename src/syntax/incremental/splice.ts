/** Brings a tree up to date with an edited text. An edit within one body costs the parsing of that body alone. */

import { changedSpan, type TextSpan } from "../../text/source-text";
import { type Body, type BodyOwner, isBodyOwner, parseBodyAlone, type ParsedBody } from "./bodies";
import { declarationTraits } from "./body-traits";
import { forEachParsedChild } from "./deferred-block";
import type { Directive } from "../directives";
import { SyntaxKind } from "../kind";
import { children, forEachChild } from "../navigation";
import { SyntaxToken } from "../nodes";
import type * as Syntax from "../nodes";
import { spanOf, spansOf } from "../parse";
import type { ParseNotes, SyntaxTree } from "../tree";

/** A body with the tokens that fence it in: its braces, or `=>` and `;`. */
interface Enclosure extends TextSpan {
  readonly owner: BodyOwner;
  readonly body: Body;
}

/** All that comes after a body in its file. */
interface Followers {
  readonly owner: BodyOwner;
  /** Of the tree, after the last splice. A deferred block that has been parsed since then adds followers, and counts too. */
  version: number;
  readonly tokens: readonly Syntax.SyntaxToken[];
  readonly nodes: readonly Syntax.SyntaxNode[];
}

/** Typing stays in one body for a while, so what follows it is gathered once and not for each key. */
const lastFollowers = new WeakMap<SyntaxTree, Followers>();

/**
 * Changes the tree in place, if the edit lies within one body: that is replaced, and later offsets shift. It gives the owner of
 * the body. Otherwise the tree is untouched, and the text has to be parsed.
 */
export function spliceEdit(tree: SyntaxTree, newText: string): BodyOwner | undefined {
  const enclosure = findEnclosure(tree.root, changedSpan(tree.text, newText));
  return enclosure && trySplice(tree, enclosure, newText) ? enclosure.owner : undefined;
}

function findEnclosure(root: Syntax.SyntaxNode, edit: TextSpan): Enclosure | undefined {
  const holdsEdit = (child: Syntax.SyntaxNode): Syntax.SyntaxNode | undefined =>
    child.start < edit.start && edit.end < child.end ? child : undefined;
  for (let node = forEachChild(root, holdsEdit); node && node.kind !== SyntaxKind.GlobalStatement; node = forEachChild(node, holdsEdit)) {
    if (!isBodyOwner(node)) continue;
    const block = "body" in node ? node.body : undefined;
    const body = block ?? node.expressionBody;
    if (!body || (block && node.expressionBody)) continue;
    const [opener, closer] =
      body.kind === SyntaxKind.Block ? [body.openBraceToken, body.closeBraceToken] : [body.arrowToken, node.semicolonToken];
    const isInside = closer && !opener.isMissing && !closer.isMissing && opener.end <= edit.start && edit.end <= closer.start;
    if (isInside) return { owner: node, body, start: opener.start, end: closer.end };
  }
  return undefined;
}

function trySplice(tree: SyntaxTree, enclosure: Enclosure, newText: string): boolean {
  const shift = newText.length - tree.text.length;
  const reparsed = reparse(tree, enclosure, newText, enclosure.end + shift);
  if (!reparsed || declarationTraits(reparsed.body, newText) !== declarationTraits(enclosure.body, tree.text)) return false;
  const oldDirectives = tree.directives.filter((directive) => isInside(directive, enclosure));
  if (directiveText(oldDirectives, tree.text) !== directiveText(reparsed.notes.directives, newText)) return false;

  shiftWhatFollows(tree, enclosure, shift);
  Object.assign(enclosure.owner, { [reparsed.body.kind === SyntaxKind.Block ? "body" : "expressionBody"]: reparsed.body });
  spliceNotes(tree.notes, reparsed.notes, enclosure, shift);
  tree.source = tree.source.withText(newText);
  tree.version++;
  return true;
}

/** Undefined unless a parse of the whole file would read the same body. */
function reparse(tree: SyntaxTree, { owner, body, start }: Enclosure, text: string, end: number): ParsedBody | undefined {
  try {
    const parsed = parseBodyAlone(tree, owner, body.kind, text, { start, end });
    return parsed?.hasLookedAtEnd ? undefined : parsed;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Directives reach beyond the body, so they have to stay as they are. */
function directiveText(directives: readonly Directive[], text: string): string {
  return directives.map(({ start, end }) => text.slice(start, end)).join("\n");
}

function isInside(span: TextSpan, enclosure: TextSpan): boolean {
  return span.start > enclosure.start && span.start < enclosure.end;
}

function shiftWhatFollows(tree: SyntaxTree, { owner, body }: Enclosure, shift: number): void {
  let followers = lastFollowers.get(tree);
  if (followers?.owner !== owner || followers.version !== tree.version + tree.parsedLater)
    lastFollowers.set(tree, (followers = findFollowers(owner, body)));
  followers.version = tree.version + tree.parsedLater + 1;
  const { tokens, nodes } = followers;
  for (let index = 0; index < tokens.length; index++) {
    tokens[index].start += shift;
    tokens[index].end += shift;
  }
  for (let index = 0; index < nodes.length; index++) {
    nodes[index].start += shift;
    nodes[index].end += shift;
  }
  for (let outer = body.parent; outer; outer = outer.parent) outer.end += shift;
}

function findFollowers(owner: BodyOwner, body: Body): Followers {
  const tokens: Syntax.SyntaxToken[] = [];
  const nodes: Syntax.SyntaxNode[] = [];
  const add = (element: Syntax.SyntaxNodeOrToken): void => {
    if (element instanceof SyntaxToken) tokens.push(element);
    else nodes.push(element);
  };
  for (let inner: Syntax.SyntaxNode = body; inner.parent; inner = inner.parent) {
    const siblings = children(inner.parent);
    siblings.slice(siblings.indexOf(inner) + 1).forEach(add);
  }
  for (let index = 0; index < nodes.length; index++) forEachParsedChild(nodes[index], add);
  return { owner, version: 0, tokens, nodes };
}

function spliceNotes(notes: ParseNotes, inner: ParseNotes, enclosure: TextSpan, shift: number): void {
  const oldSpans = spansOf(notes);
  const splice = <T>(outer: T[], items: T[], span: (item: T) => TextSpan): T[] => [
    ...outer.filter((item) => span(item).start <= enclosure.start),
    ...items,
    ...outer.filter((item) => span(item).start >= enclosure.end),
  ];
  const itself = (span: TextSpan): TextSpan => span;
  notes.diagnostics = splice(notes.diagnostics, inner.diagnostics, spanOf);
  notes.directives = splice(notes.directives, inner.directives, itself);
  notes.disabledSpans = splice(notes.disabledSpans, inner.disabledSpans, itself);
  notes.skippedSpans = splice(notes.skippedSpans, inner.skippedSpans, itself);
  for (const span of oldSpans) {
    if (span.start >= enclosure.end) span.start += shift;
    if (span.end >= enclosure.end) span.end += shift;
  }
  for (const name of inner.names) notes.names.add(name);
  notes.uses |= inner.uses;
}
