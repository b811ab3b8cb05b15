/** Answers `syntax-tree`. */

import type { SyntaxElement, syntaxTreeQuery } from "../../openapi/queries/syntax-tree";
import { checkpoint } from "../../src/symbols/cancellation";
import { SyntaxKind } from "../../src/syntax/kind";
import { children, findNode, isToken } from "../../src/syntax/navigation";
import type { SyntaxNodeOrToken } from "../../src/syntax/nodes";
import type { Handler } from "./context";
import type { FileView } from "./wire/places";

export const syntaxTree: Handler<typeof syntaxTreeQuery> = (request, context) => {
  const file = context.file(request);
  const { root } = file.document.tree;
  const span = request.range && file.spanOf(request.range);
  return { root: describe(span ? findNode(root, span.start, span.end) : root, file, request.depth ?? Infinity) };
};

/** Of a derived document, only the nodes and tokens that hold something written. */
function describe(element: SyntaxNodeOrToken, file: FileView, depth: number): SyntaxElement {
  const kind = SyntaxKind[element.kind];
  const range = file.rangeOf(element);
  if (isToken(element)) {
    return {
      kind,
      range,
      text: file.document.text.slice(element.start, element.end),
      missing: element.isMissing || undefined,
      children: [],
    };
  }
  if (depth === 0) return { kind, range, truncated: true, children: [] };
  checkpoint();
  const shown = children(element).filter((child) => !file.derived || file.derived.map.nearestOrigin(child));
  return { kind, range, children: shown.map((child) => describe(child, file, depth - 1)) };
}
