/** The edit that adds a `@using` to a Razor file. */

import { afterLineBreak, endOfLine } from "../../../syntax/characters";
import type { TextEdit } from "../../../text/source-text";
import type { OriginSpan } from "../../../text/span-map";
import type { RazorTree } from "../syntax/nodes";

/** Below the last `@using`, or else below `@page`, which must stay first. */
export function addUsingEdit({ document, directives }: RazorTree, namespace: string): TextEdit & OriginSpan {
  const { path, text } = document;
  const newLine = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const above = directives.findLast(({ name }) => name === "using") ?? directives.findLast(({ name }) => name === "page");
  const lineEnd = above && endOfLine(text, above.end);
  const start = lineEnd === undefined ? Number(text.startsWith("\uFEFF")) : afterLineBreak(text, lineEnd);
  return { path, start, end: start, newText: lineEnd === text.length ? `${newLine}@using ${namespace}` : `@using ${namespace}${newLine}` };
}

/** For an edit that adds a `using` to the derived document. */
export function translateUsing(tree: RazorTree): (edit: TextEdit) => (TextEdit & OriginSpan) | undefined {
  return ({ start, end, newText }) => {
    const namespace = start === end ? /^\s*using ([^\s;]+);\s*$/.exec(newText)?.[1] : undefined;
    return namespace === undefined ? undefined : addUsingEdit(tree, namespace);
  };
}
