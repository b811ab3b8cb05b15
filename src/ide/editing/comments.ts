/** Sees to it that no edit drops a comment or a directive. */

import { SyntaxKind } from "../../syntax/kind";
import { findNode, forEachToken, tokenBefore } from "../../syntax/navigation";
import type { SyntaxNodeOrToken } from "../../syntax/nodes";
import type { SyntaxTree } from "../../syntax/tree";
import { isComment, isDirective, trailingTrivia, type Trivia, triviaBetween } from "../../syntax/trivia";
import type { TextEdit, TextSpan } from "../../text/source-text";
import type { CodeWriter } from "./code-writer";
import { encloses, type FileEdit } from "./edit-set";

/** The comments, the directives and the code that `#if` leaves out, as far as they lie wholly within a span. */
export function remarksIn(tree: SyntaxTree, span: TextSpan): Trivia[] {
  const remarks: Trivia[] = [];
  if (!/[/#]/.test(tree.text.slice(span.start, span.end))) return remarks;
  let gapStart = tokenBefore(tree.root, span.start)?.end ?? 0;
  const closeGap = (end: number): void => {
    for (const piece of triviaBetween(tree, gapStart, end)) {
      const isRemark = isComment(piece.kind) || isDirective(piece.kind) || piece.kind === SyntaxKind.DisabledTextTrivia;
      if (isRemark && encloses(span, piece)) remarks.push(piece);
    }
  };
  forEachToken(findNode(tree.root, span.start, span.end), (token) => {
    if (token.start === token.end || token.end <= gapStart || token.start >= span.end) return;
    closeGap(token.start);
    gapStart = token.end;
  });
  closeGap(span.end);
  return remarks;
}

export const holdsDirective = (tree: SyntaxTree, span: TextSpan): boolean => tree.directives.some((directive) => encloses(span, directive));

export function endOfTrailingComments(node: SyntaxNodeOrToken): number {
  return trailingTrivia(node).findLast(({ kind }) => isComment(kind))?.end ?? node.end;
}

export const withoutSpace = (text: string): string => text.replace(/\s+/g, "");

/** A comment that the edits of a file neither keep nor move goes in front of what replaces it. Undefined when a directive would go. */
export function keepingComments(writer: CodeWriter, edits: readonly FileEdit[]): FileEdit[] | undefined {
  const { tree } = writer;
  let written = edits.map(({ newText }) => withoutSpace(newText)).join("\n");
  const isWritten = ({ start, end }: Trivia): boolean => {
    const before = written;
    written = written.replace(withoutSpace(tree.text.slice(start, end)), "\n");
    return written !== before;
  };
  const kept: FileEdit[] = [];
  for (const edit of edits) {
    const lost = remarksIn(tree, edit).filter((remark) => !isWritten(remark));
    if (lost.some(({ kind }) => !isComment(kind))) return undefined;
    kept.push(lost.length === 0 ? edit : { ...edit, newText: commentsBefore(edit, lost, writer) + edit.newText });
  }
  return kept;
}

function commentsBefore({ start }: TextEdit, comments: readonly Trivia[], writer: CodeWriter): string {
  const indentation = writer.indentationAt(start);
  const isWholeLine = writer.lineStartAt(start) === start;
  const written = comments.map((comment) => {
    const text = writer.tree.text.slice(comment.start, comment.end);
    if (isWholeLine) return indentation + text + writer.lineBreak;
    return text + (text.startsWith("//") ? writer.lineBreak + indentation : " ");
  });
  return (isWholeLine || /[\s(]/.test(writer.tree.text[start - 1]) ? "" : " ") + written.join("");
}
