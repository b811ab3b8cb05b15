/** Changes a declaration as a whole, or puts another beside it. */

import type { Document } from "../../semantics/solution";
import { isMemberDeclaration, isTypeDeclaration } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import type { TextEdit, TextSpan } from "../../text/source-text";
import { CodeWriter, type Lines } from "./code-writer";
import { endOfTrailingComments } from "./comments";
import { inserting, replacing } from "./edit-set";
import type { MEMBER_EDITS } from "./member-edit-kinds";
import { appending, following } from "./placement";

/** `int a = 1;` for its `a`. Any other declaration is itself. */
export function wholeDeclarationOf(node: SyntaxNode): SyntaxNode {
  const list = node.kind === SyntaxKind.VariableDeclarator ? node.parent! : undefined;
  return list?.kind === SyntaxKind.VariableDeclaration && isMemberDeclaration(list.parent!) ? list.parent : node;
}

/** With the lines of comments directly above it. */
export function spanWithComments(node: SyntaxNode, comment = /^\s*\/\//): TextSpan {
  const { source, text } = treeOf(node);
  let line = source.lineOf(node.start);
  if (text.slice(source.lineStart(line), node.start).trim() !== "") return { start: node.start, end: node.end };
  while (line > 0 && comment.test(source.lineText(line - 1))) line--;
  return { start: source.lineStart(line) + source.lineText(line).search(/\S/), end: node.end };
}

/** A string says why there is none. */
export function memberEdit(
  document: Document,
  declaration: SyntaxNode,
  action: (typeof MEMBER_EDITS)[number],
  code: string,
): TextEdit | string {
  const node = wholeDeclarationOf(declaration);
  if (!isMemberDeclaration(node) || node.kind === SyntaxKind.GlobalStatement) return "It is not declared as a member or a type.";
  const isShared = node !== declaration && "declaration" in node && node.declaration.variables.length > 1;
  if (isShared && (action === "replace" || action === "remove")) return "It shares its declaration with other fields.";
  const writer = new CodeWriter(document);
  const indentation = writer.indentationAt(node.start);
  const lines = linesOf(code);
  if (node.parent!.kind === SyntaxKind.EnumDeclaration || (node.kind === SyntaxKind.EnumDeclaration && action === "append")) {
    return enumEdit(node, action, lines, writer);
  }
  switch (action) {
    case "replace":
      return replacing(/^\s*\/\/\//.test(code) ? spanWithComments(node, /^\s*\/\/\//) : node, writer.join(lines, indentation));
    case "insertBefore":
      return inserting(spanWithComments(node).start, writer.join([...lines, "", ""], indentation));
    case "insertAfter":
      return following(node, lines, writer);
    case "append":
      return isTypeDeclaration(node) ? appending(node, [lines], writer) : "Only a type can be appended to.";
    case "remove":
      return writer.removing({ start: spanWithComments(node, /^\s*\/\/\//).start, end: endOfTrailingComments(node) });
  }
}

/** The members of an enum have commas between them. */
function enumEdit(node: SyntaxNode, action: (typeof MEMBER_EDITS)[number], lines: Lines, writer: CodeWriter): TextEdit | string {
  if (node.kind === SyntaxKind.EnumDeclaration && action === "append") {
    const last = node.members.at(-1);
    return last ? enumEdit(last, "insertAfter", lines, writer) : "The enum is empty: replace it.";
  }
  const indentation = writer.indentationAt(node.start);
  const text = writer.join(lines, indentation).replace(/,$/, "");
  const separator = writer.startsLine(node.start) ? `,${writer.lineBreak}${indentation}` : ", ";
  const { start } = spanWithComments(node);
  if (action === "replace") return replacing(node, text);
  if (action === "insertBefore") return inserting(start, text + separator);
  if (action === "insertAfter") return inserting(node.end, separator + text);
  if (action === "append") return "Only a type can be appended to.";
  return writer.removing({ start, end: node.end + (/^\s*,/.exec(writer.tree.text.slice(node.end))?.[0].length ?? 0) });
}

/** Without the indentation that they share. The lines of a verbatim string stay as they are. */
function linesOf(code: string): Lines {
  if (/@\$?"/.test(code) && /@\$?"(?:[^"]|"")*?\n/.test(code)) return [code.trim()];
  const [first, ...rest] = code
    .replace(/^\s*[\r\n]/, "")
    .trimEnd()
    .split(/\r\n?|\n/);
  const depthOf = (line: string) => line.search(/\S/);
  const least = rest.reduce((depth, line) => (depthOf(line) < 0 ? depth : Math.min(depth, depthOf(line))), Infinity);
  // Text that `source` gave has lost the indentation of its first line alone.
  const margin =
    depthOf(first) === 0 && rest.some((line) => /^(?:[{}[]|\/\/\/|public |private |internal |protected )/.test(line.slice(least)))
      ? least
      : Math.min(least, depthOf(first));
  return [first.trimStart(), ...rest.map((line) => line.slice(margin))];
}
