/** Answers `syntax-tree`. */

import type { SyntaxElement, syntaxTreeQuery } from "../../openapi/queries/syntax-tree";
import { checkpoint } from "../../src/symbols/cancellation";
import { SyntaxKind } from "../../src/syntax/kind";
import { children, findNode, isToken } from "../../src/syntax/navigation";
import type { SyntaxNodeOrToken } from "../../src/syntax/nodes";
import type { SourceText } from "../../src/text/source-text";
import { type Handler, rangeIn, spanOf } from "./context";

export const syntaxTree: Handler<typeof syntaxTreeQuery> = (request, context) => {
  const document = context.document(request);
  const { root, source } = document.tree;
  const span = request.range && spanOf(document, request.range);
  return { root: describe(span ? findNode(root, span.start, span.end) : root, source, request.depth ?? Infinity) };
};

function describe(element: SyntaxNodeOrToken, source: SourceText, depth: number): SyntaxElement {
  const kind = SyntaxKind[element.kind];
  const range = rangeIn(source, element);
  if (isToken(element)) {
    return { kind, range, text: source.text.slice(element.start, element.end), missing: element.isMissing || undefined, children: [] };
  }
  if (depth === 0) return { kind, range, truncated: true, children: [] };
  checkpoint();
  return { kind, range, children: children(element).map((child) => describe(child, source, depth - 1)) };
}
