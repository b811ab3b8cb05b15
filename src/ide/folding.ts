/** The stretches of a file that an editor can fold away. */

import { isMemberDeclaration } from "../syntax/facts";
import { SyntaxKind as Kind } from "../syntax/kind";
import { forEachToken, previousToken, walk } from "../syntax/navigation";
import type { SyntaxNode } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import { isComment, triviaBetween } from "../syntax/trivia";
import type { TextSpan } from "../text/source-text";

export interface FoldingRange extends TextSpan {
  readonly kind: "code" | "comment" | "imports" | "region";
}

/** Each covers more than one line. In order, outer ones first. */
export function foldingRanges(tree: SyntaxTree): FoldingRange[] {
  const { source } = tree;
  return [...codeRanges(tree), ...commentRanges(tree), ...directiveRanges(tree)]
    .filter(({ start, end }) => source.lineOf(start) < source.lineOf(end))
    .sort((left, right) => left.start - right.start || right.end - left.end);
}

function codeRanges(tree: SyntaxTree): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  walk(tree.root, (node) => {
    if ("usings" in node && node.usings.length > 0)
      ranges.push({ kind: "imports", start: node.usings[0].start, end: node.usings[node.usings.length - 1].end });
    const span = foldedPart(node);
    if (span) ranges.push({ kind: "code", start: span.start, end: span.end });
  });
  return ranges;
}

/** A body folds into the line that introduces it, wherever its `{` stands. */
function foldedPart(node: SyntaxNode): TextSpan | undefined {
  switch (node.kind) {
    case Kind.ArrowExpressionClause:
    case Kind.CollectionExpression:
      return { start: previousToken(node)?.end ?? node.start, end: node.end };
    case Kind.SwitchSection:
      return { start: node.labels[node.labels.length - 1].end, end: node.end };
    case Kind.ArgumentList:
    case Kind.ParameterList:
    case Kind.StringLiteralExpression:
    case Kind.Utf8StringLiteralExpression:
    case Kind.InterpolatedStringExpression:
    case Kind.QueryExpression:
      return node;
  }
  if (!("openBraceToken" in node) || !node.openBraceToken || node.openBraceToken.isMissing || node.kind === Kind.Interpolation)
    return undefined;
  const standsAlone =
    node.kind === Kind.ComplexElementInitializerExpression || (node.parent?.kind === node.kind && !isMemberDeclaration(node));
  return { start: standsAlone ? node.start : (previousToken(node.openBraceToken)?.end ?? node.start), end: node.end };
}

/** `//` comments on consecutive lines fold as one. */
function commentRanges(tree: SyntaxTree): FoldingRange[] {
  const { source } = tree;
  const ranges: FoldingRange[] = [];
  let gapStart = 0;
  forEachToken(tree.root, (token) => {
    let run: number | undefined;
    for (const { kind, start, end } of triviaBetween(tree, gapStart, token.start).filter((piece) => isComment(piece.kind))) {
      const isOwnLine =
        kind === Kind.SingleLineCommentTrivia && source.text.slice(source.lineStart(source.lineOf(start)), start).trim() === "";
      const continues = isOwnLine && run === source.lineOf(start) - 1;
      ranges.push({ kind: "comment", start: (continues ? ranges.pop()?.start : undefined) ?? start, end });
      run = isOwnLine ? source.lineOf(start) : undefined;
    }
    gapStart = token.end;
  });
  return ranges;
}

/** A region folds with its `#endregion`; a branch of `#if` folds up to the line before the next directive of that `#if`. */
function directiveRanges({ directives, source }: SyntaxTree): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  const open: number[] = [];
  for (const { kind, start, end } of directives) {
    const endsBranch = kind === Kind.ElifDirectiveTrivia || kind === Kind.ElseDirectiveTrivia || kind === Kind.EndIfDirectiveTrivia;
    const from = endsBranch || kind === Kind.EndRegionDirectiveTrivia ? open.pop() : undefined;
    if (from !== undefined) ranges.push({ kind: "region", start: from, end: endsBranch ? source.lineEnd(source.lineOf(start) - 1) : end });
    if ((kind >= Kind.IfDirectiveTrivia && kind <= Kind.ElseDirectiveTrivia) || kind === Kind.RegionDirectiveTrivia) open.push(start);
  }
  return ranges;
}
