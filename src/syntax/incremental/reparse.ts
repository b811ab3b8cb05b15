/**
 * Parses an edited text into a new tree, and leaves the old one as it is. The blocks that the edit did not touch are passed over
 * and deferred, so a new member costs the declarations of its file, and a fork holds only the code that it has looked at.
 */

import { changedSpan, type TextSpan } from "../../text/source-text";
import { type BodyContext, bodyContextOf, type BodyOwner, isBodyOwner } from "./bodies";
import { DeferredBlock } from "./deferred-block";
import { type Directive, TreeSpan } from "../directives";
import { SyntaxKind } from "../kind";
import { walk } from "../navigation";
import type { BlockSyntax } from "../nodes";
import { parse, parseWithout, spanOf } from "../parse";
import type { SyntaxTree } from "../tree";

/** A shorter block is parsed about as quickly as it is deferred. */
const MIN_DEFERRED_LENGTH = 80;

interface KnownBlock extends TextSpan {
  readonly context: BodyContext;
  /** As the old tree has them, and how far they move. */
  readonly directives: readonly Directive[];
  readonly shift: number;
}

export function reparse(old: SyntaxTree, text: string): SyntaxTree {
  const edit = changedSpan(old.text, text);
  let known = untouchedBlocks(old, edit, text.length - old.text.length);
  let tree = parseWithout(old.path, text, old.options, known);
  // Recovery from an error at the edit may look into the block after it.
  const next = known.findIndex(({ start }) => start > edit.start);
  const isNear = ({ start, end }: TextSpan): boolean => end >= (next > 0 ? known[next - 1].end : 0) && start <= known[next].end;
  if (next >= 0 && faultsOf(tree).some(isNear)) {
    known = known.toSpliced(next, 1);
    tree = parseWithout(old.path, text, old.options, known);
  }
  const blocks = new Map(memberBlocksOf(tree).map((block) => [block.start, block]));
  // An edit can turn a method into a comment, a local function or an async method, and a new `#define` can bring other code into it.
  const hasDefines = tree.directives.some(bearsOnLaterOnes);
  const isAsItWas = ({ start, end, context, directives }: KnownBlock): boolean =>
    blocks.get(start)?.end === end && contextOf(blocks.get(start)!) === context && !(hasDefines && directives.length > 0);
  if (!known.every(isAsItWas)) return parse(old.path, text, old.options);
  for (const { start } of known) Object.assign(blocks.get(start)!.parent!, { body: new DeferredBlock(blocks.get(start)!) });
  tree.source = old.source.withText(text);
  if (known.length > 0) copyNotes(old, known, tree);
  return tree;
}

/** With their places in the new text. */
function untouchedBlocks(old: SyntaxTree, edit: TextSpan, growth: number): KnownBlock[] {
  const hasDefines = old.directives.some(bearsOnLaterOnes);
  const obstacles = [edit, ...faultsOf(old)].sort(byStart);
  const known: KnownBlock[] = [];
  let [index, blockedUpTo, nextDirective] = [0, -1, 0];
  for (const block of memberBlocksOf(old)) {
    for (; index < obstacles.length && obstacles[index].start <= block.end; index++)
      blockedUpTo = Math.max(blockedUpTo, obstacles[index].end);
    const directives: Directive[] = [];
    for (; old.directives[nextDirective]?.start < block.end; nextDirective++)
      if (old.directives[nextDirective].start > block.start) directives.push(old.directives[nextDirective]);
    if (blockedUpTo >= block.start || block.end - block.start < MIN_DEFERRED_LENGTH) continue;
    if (directives.length > 0 && (hasDefines || !areBalanced(directives))) continue;
    const shift = block.start > edit.start ? growth : 0;
    known.push({ start: block.start + shift, end: block.end + shift, context: contextOf(block), directives, shift });
  }
  return known;
}

/** What the lexer would have noted within the blocks. */
function copyNotes(old: SyntaxTree, known: readonly KnownBlock[], { notes, root }: SyntaxTree): void {
  for (const name of old.names) notes.names.add(name);
  notes.uses |= old.uses;
  for (const { start, end, directives, shift } of known) {
    if (directives.length === 0) continue;
    const moved = <Span extends TreeSpan>(span: Span): Span => ({
      ...span,
      start: span.start + shift,
      end: span.end + shift,
      parent: root,
    });
    for (const directive of directives) notes.directives.push({ ...moved(directive), words: directive.words.map(moved) });
    for (const span of old.notes.disabledSpans)
      if (span.start + shift > start && span.start + shift < end)
        notes.disabledSpans.push(new TreeSpan(span.start + shift, span.end + shift, root));
  }
  notes.directives.sort(byStart);
  notes.disabledSpans.sort(byStart);
}

const byStart = (left: TextSpan, right: TextSpan): number => left.start - right.start;

const faultsOf = ({ diagnostics, notes }: SyntaxTree): TextSpan[] => [...diagnostics.map(spanOf), ...notes.skippedSpans];

const bearsOnLaterOnes = ({ kind }: Directive): boolean =>
  kind === SyntaxKind.DefineDirectiveTrivia || kind === SyntaxKind.UndefDirectiveTrivia || kind === SyntaxKind.IgnoredDirectiveTrivia;

/** Whether each `#if` and `#region` among them is closed, and they go on with no other. */
function areBalanced(directives: readonly Directive[]): boolean {
  let depth = 0;
  for (const { kind } of directives) {
    if (kind === SyntaxKind.IfDirectiveTrivia || kind === SyntaxKind.RegionDirectiveTrivia) depth++;
    else if (kind === SyntaxKind.EndIfDirectiveTrivia || kind === SyntaxKind.EndRegionDirectiveTrivia) depth--;
    const goesOn = kind === SyntaxKind.ElifDirectiveTrivia || kind === SyntaxKind.ElseDirectiveTrivia;
    if (depth < (goesOn ? 1 : 0) || kind === SyntaxKind.BadDirectiveTrivia) return false;
  }
  return depth === 0;
}

/** Those with both their braces, in the order of the text. */
function memberBlocksOf({ root }: SyntaxTree): BlockSyntax[] {
  const blocks: BlockSyntax[] = [];
  walk(root, (node) => {
    const block = isBodyOwner(node) && "body" in node ? node.body : undefined;
    if (block && !block.openBraceToken.isMissing && !block.closeBraceToken.isMissing) blocks.push(block);
    return "members" in node || "accessorList" in node || node.kind === SyntaxKind.AccessorList;
  });
  return blocks;
}

const contextOf = ({ parent }: BlockSyntax): BodyContext => bodyContextOf(parent as BodyOwner);
