/** The edit that adds a `using` directive to a file. */

import { escapeName } from "../symbols/display/display-types";
import { isBaseNamespaceDeclaration } from "../syntax/facts";
import { SyntaxKind } from "../syntax/kind";
import { ancestors, tokenAtOrAfter, tokenBefore } from "../syntax/navigation";
import type { BaseNamespaceDeclarationSyntax, CompilationUnitSyntax, SyntaxNode } from "../syntax/nodes";
import { type SyntaxTree, textOf } from "../syntax/tree";
import { isDirective, isDocumentationComment, triviaBetween } from "../syntax/trivia";
import type { TextEdit } from "../text/source-text";
import { endOfTrailingComments } from "./editing/comments";

/** It joins the innermost list of directives around `position`, in order if that list is sorted, with `System` first. */
export function addUsingEdit(tree: SyntaxTree, namespace: string, position: number): TextEdit {
  const newLine = /\r\n?|\n/.exec(tree.text)?.[0] ?? "\n";
  const directive = `using ${namespace.split(".").map(escapeName).join(".")};`;
  const { usings, externs } = holderOfUsings(tree, position);
  const plain = usings.filter((using) => !using.globalKeyword && !using.alias && !using.staticKeyword);
  const keys = plain.map((using) => sortKey(textOf(using.namespaceOrType)));
  const isSorted = keys.every((key, index) => index === 0 || keys[index - 1] <= key);
  const index = isSorted ? keys.findIndex((key) => key > sortKey(namespace)) : -1;
  const next = index >= 0 ? plain[index] : plain.length === 0 ? usings.find((using) => !using.globalKeyword) : undefined;
  if (next) return insertion(next.start, directive + newLine + indentationOf(tree, next));
  const previous = plain.at(-1) ?? usings.at(-1) ?? externs.at(-1);
  if (previous) return insertion(endOfTrailingComments(previous), newLine + indentationOf(tree, previous) + directive);
  return insertion(afterHeader(tree), directive + newLine + newLine);
}

const insertion = (at: number, newText: string): TextEdit => ({ start: at, end: at, newText });

const sortKey = (name: string): string => (/^System(?:\.|$)/.test(name) ? "0" : "1") + name.toLowerCase();

function holderOfUsings({ root }: SyntaxTree, position: number): CompilationUnitSyntax | BaseNamespaceDeclarationSyntax {
  const token = tokenBefore(root, position);
  const holder = token && ancestors(token).find((node) => isBaseNamespaceDeclaration(node) && node.usings.length > 0);
  return (holder as BaseNamespaceDeclarationSyntax | undefined) ?? root;
}

function indentationOf({ source }: SyntaxTree, node: SyntaxNode): string {
  return /^[ \t]*/.exec(source.lineText(source.lineOf(node.start)))![0];
}

/** Below a licence comment and the directives that must come first, above the first declaration's own comments. */
function afterHeader(tree: SyntaxTree): number {
  const first = tokenAtOrAfter(tree.root, 0)?.start ?? tree.text.length;
  let start = tree.text.startsWith("\uFEFF") ? 1 : 0;
  const trivia = triviaBetween(tree, start, first);
  let openIfs = 0;
  for (const [index, piece] of trivia.entries()) {
    if (piece.kind === SyntaxKind.IfDirectiveTrivia) openIfs++;
    if (piece.kind === SyntaxKind.EndIfDirectiveTrivia) openIfs--;
    if (isDocumentationComment(piece.kind)) break;
    const before = trivia[index - 1]?.kind;
    if (
      openIfs === 0 &&
      piece.kind === SyntaxKind.EndOfLineTrivia &&
      (before === SyntaxKind.EndOfLineTrivia || (before && isDirective(before)))
    )
      start = piece.end;
  }
  return start;
}
