/** The ever larger spans that "expand selection" steps through. */

import { isIdentifierPart } from "../syntax/characters";
import { docCommentAt } from "../syntax/doc-comments";
import { SyntaxKind } from "../syntax/kind";
import { ancestors, findNode, findToken, tokenBefore } from "../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../syntax/nodes";
import type { SyntaxTree } from "../syntax/tree";
import { isComment, triviaAt } from "../syntax/trivia";
import type { TextSpan } from "../text/source-text";

/** From the word at the caret to the whole file. Each holds the one before it. */
export function selectionRanges(tree: SyntaxTree, caret: number): TextSpan[] {
  const root = docCommentAt(tree, caret) ?? tree.root;
  const token = tokenAt(root, caret);
  const piece = triviaAt(tree, caret);
  const node = token?.parent ?? findNode(root, caret);
  const candidates = [
    wordAt(tree.text, caret),
    token?.kind === SyntaxKind.StringLiteralToken ? { start: tree.text.indexOf('"', token.start) + 1, end: token.end - 1 } : undefined,
    token ?? (root === tree.root && piece && isComment(piece.kind) ? piece : undefined),
    ...[node, ...ancestors(node)].flatMap((each) => [contentsOf(each), each]),
    { start: 0, end: tree.text.length },
  ];
  const spans: TextSpan[] = [];
  for (const span of candidates) {
    const inner = spans.at(-1) ?? { start: caret, end: caret };
    const grows = span && span.start <= inner.start && inner.end <= span.end && span.end - span.start > inner.end - inner.start;
    if (grows) spans.push({ start: span.start, end: span.end });
  }
  return spans;
}

/** At the end of a name, the name is meant rather than the punctuation after it. */
function tokenAt(root: SyntaxNode, caret: number): SyntaxToken | undefined {
  const before = tokenBefore(root, caret);
  return before?.end === caret && before.kind >= SyntaxKind.BoolKeyword ? before : findToken(root, caret);
}

function wordAt(text: string, caret: number): TextSpan {
  let [start, end] = [caret, caret];
  while (isIdentifierPart(text.charCodeAt(start - 1))) start--;
  while (isIdentifierPart(text.charCodeAt(end))) end++;
  return { start, end };
}

/** The items of a list without its brackets. */
function contentsOf(node: SyntaxNode): TextSpan | undefined {
  const items =
    "statements" in node
      ? node.statements
      : "arguments" in node
        ? node.arguments
        : "parameters" in node
          ? node.parameters
          : "expressions" in node
            ? node.expressions
            : undefined;
  return items && "length" in items && items.length > 0 ? { start: items[0].start, end: items[items.length - 1].end } : undefined;
}
