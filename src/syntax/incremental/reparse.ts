/**
 * Parses an edited text into a new tree, and leaves the old one as it is. The blocks that the edit did not touch are passed over
 * and deferred, so a new member costs the declarations of its file, and a fork holds only the code that it has looked at.
 */

import { changedSpan, type TextSpan } from "../../text/source-text";
import { type BodyContext, bodyContextOf, type BodyOwner, isBodyOwner } from "./bodies";
import { DeferredBlock } from "./deferred-block";
import { SyntaxKind } from "../kind";
import { walk } from "../navigation";
import type { BlockSyntax } from "../nodes";
import { parse, parseWithout, spansOf } from "../parse";
import type { SyntaxTree } from "../tree";

/** A shorter block is parsed about as quickly as it is deferred. */
const MIN_DEFERRED_LENGTH = 80;

interface KnownBlock extends TextSpan {
  readonly context: BodyContext;
}

export function reparse(old: SyntaxTree, text: string): SyntaxTree {
  const known = untouchedBlocks(old, text);
  const tree = parseWithout(old.path, text, old.options, known);
  const blocks = new Map(memberBlocksOf(tree).map((block) => [block.start, block]));
  // An edit can turn a method into a comment, a local function or an async method.
  const isAsItWas = ({ start, end, context }: KnownBlock): boolean =>
    blocks.get(start)?.end === end && contextOf(blocks.get(start)!) === context;
  if (!known.every(isAsItWas)) return parse(old.path, text, old.options);
  for (const { start } of known) Object.assign(blocks.get(start)!.parent!, { body: new DeferredBlock(blocks.get(start)!) });
  tree.source = old.source.withText(text);
  if (known.length > 0) {
    for (const name of old.names) tree.notes.names.add(name);
    tree.notes.uses |= old.uses;
  }
  return tree;
}

/** With their places in the new text. Recovery from an error at the edit may look into the block after it, so that is left out. */
function untouchedBlocks(old: SyntaxTree, text: string): KnownBlock[] {
  const edit = changedSpan(old.text, text);
  const blocks = memberBlocksOf(old);
  const next = blocks.find(({ start }) => start >= edit.end);
  const notes = [edit, ...spansOf(old.notes)].sort((left, right) => left.start - right.start);
  const known: KnownBlock[] = [];
  let [index, notedUpTo] = [0, -1];
  for (const block of blocks) {
    for (; index < notes.length && notes[index].start <= block.end; index++) notedUpTo = Math.max(notedUpTo, notes[index].end);
    if (notedUpTo >= block.start || block === next || block.end - block.start < MIN_DEFERRED_LENGTH) continue;
    const shift = block.start > edit.start ? text.length - old.text.length : 0;
    known.push({ start: block.start + shift, end: block.end + shift, context: contextOf(block) });
  }
  return known;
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
