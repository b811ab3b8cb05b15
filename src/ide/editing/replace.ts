/** Puts a client's code in place of one node. */

import { isInTypeContext } from "../../syntax/name-syntax";
import { withoutTrivia } from "../../semantics/regions";
import type { Document } from "../../semantics/solution";
import { isExpression } from "../../syntax/facts";
import { findNode } from "../../syntax/navigation";
import type { SyntaxNode } from "../../syntax/nodes";
import { parse, parseExpression } from "../../syntax/parse";
import { lexicalContextAt } from "../../syntax/trivia";
import type { TextSpan } from "../../text/source-text";
import { CodeWriter } from "./code-writer";
import { keepingComments } from "./comments";
import { EditSet, replacing } from "./edit-set";
import { fitted, tightnessOf } from "./expressions";

/** Undefined when the node holds a directive, or the span covers no one node. */
export function replaceNode(document: Document, span: TextSpan, code: string): EditSet | undefined {
  const { tree, path } = document;
  const { start, end } = withoutTrivia(tree, span);
  const node = findNode(tree.root, start, end);
  if (node === tree.root) return undefined;
  const writer = new CodeWriter(document);
  const newText = laidOut(code.trim(), node, writer);
  const endsInComment = lexicalContextAt(parse(path, newText, tree.options), newText.length) === "comment";
  const ending = endsInComment ? writer.lineBreak + writer.indentationAt(node.start) : "";
  const edits = keepingComments(writer, [{ ...replacing(node, newText + ending, newText), path }]);
  return edits && new EditSet(edits);
}

/** Code with a verbatim or raw string stays as it was sent, since its line ends and indentation may be a part of that string. */
function laidOut(code: string, place: SyntaxNode, writer: CodeWriter): string {
  const text = /@\$?"|"""/.test(code) ? code : writer.join(code.split(/\r\n?|\n/), writer.indentationAt(place.start));
  const parsed = isExpression(place) && !isInTypeContext(place) ? parseExpression(code, writer.tree.options) : undefined;
  return parsed?.diagnostics.length === 0 && !code.includes("//") ? fitted(text, tightnessOf(parsed.root), place) : text;
}
