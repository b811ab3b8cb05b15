/** Tells whether edits of the C# in a Razor file would change where that C# ends. */

import { applyEdits, type TextEdit, type TextSpan } from "../../../text/source-text";
import type { Code, RazorNode, RazorTree } from "../syntax/nodes";
import { parseRazor } from "../syntax/parse";

/** A name `page` after `@` would become a directive, a quote would end an attribute, and `a + b` would be `a` and text. */
export function keepsMarkup(tree: RazorTree, edits: readonly TextEdit[]): boolean {
  const { path, text } = tree.document;
  const edited = parseRazor({ path, text: applyEdits(text, edits) });
  return edited.diagnostics.length <= tree.diagnostics.length && shapeOf(edited) === shapeOf(tree);
}

/** The text without all that an edit may change: C#, and the names and plain values in tags. */
function shapeOf({ document, nodes, directives, elements }: RazorTree): string {
  const spans: TextSpan[] = [];
  const addCode = ({ parts }: Code): void => {
    for (const part of parts)
      if (part.kind === "csharp") spans.push(part);
      else addNodes(part.nodes);
  };
  const addNodes = (list: readonly RazorNode[]): void => {
    for (const node of list) {
      if ("code" in node) addCode(node.code);
      else if ("children" in node) addNodes(node.children);
    }
  };
  addNodes(nodes);
  for (const { operands, members } of directives) {
    spans.push(...operands);
    if (members) addCode(members);
  }
  for (const { name, endName, attributes, looseCode } of elements) {
    spans.push(name, endName ?? name);
    addNodes(looseCode);
    for (const { name: key, value } of attributes) {
      spans.push({ start: key.start + Number(key.text.startsWith("@")), end: key.end });
      if (value?.nodes.every(({ kind }) => kind === "text") && !document.text.slice(value.start, value.end).includes("@"))
        spans.push(value);
      else addNodes(value?.nodes ?? []);
    }
  }
  let [shape, position] = ["", 0];
  for (const { start, end } of spans.sort((left, right) => left.start - right.start)) {
    shape += document.text.slice(position, start);
    position = Math.max(position, end);
  }
  return shape + document.text.slice(position);
}
