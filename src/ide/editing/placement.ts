/** Finds room for new statements and members, and makes it where there is none: braces for a lone statement, a block for `=>`. */

import { asyncResultOf } from "../../binding/statements/task-like";
import type { SemanticModel } from "../../semantics/semantic-model";
import { Flags } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { isAnonymousFunction, isBasePropertyDeclaration, isExpression, isMemberDeclaration, isStatement } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { nextToken, previousToken } from "../../syntax/navigation";
import type { ArrowExpressionClauseSyntax, BlockSyntax, SyntaxNode, TypeDeclarationSyntax } from "../../syntax/nodes";
import { trailingTriviaEnd } from "../../syntax/trivia";
import type { TextEdit } from "../../text/source-text";
import { type CodeWriter, type Lines, surrounded } from "./code-writer";
import { endOfTrailingComments } from "./comments";
import { type FocusedEdit, inserting, replacing } from "./edit-set";

export type ArrowOwner = Extract<SyntaxNode, { readonly expressionBody: ArrowExpressionClauseSyntax | undefined }>;

/** What a statement can be put before: a statement, an `=>` clause, or the expression that is a lambda's body. */
export function anchorAround(node: SyntaxNode): SyntaxNode | undefined {
  for (let current: SyntaxNode | undefined = node; current && !isMemberDeclaration(current); current = current.parent) {
    if (isStatement(current) || current.kind === SyntaxKind.ArrowExpressionClause) return current;
    if (current.parent && isAnonymousFunction(current.parent) && current.parent.body === current) return current;
  }
  return undefined;
}

/** Whether more statements can stand beside this one. */
export function isListed({ parent }: SyntaxNode): boolean {
  return parent?.kind === SyntaxKind.Block || parent?.kind === SyntaxKind.SwitchSection || parent?.kind === SyntaxKind.GlobalStatement;
}

/** Makes `lines` run just before the anchor, in which the edits `inner` are made too. */
export function prepending(
  anchor: SyntaxNode,
  lines: Lines,
  inner: readonly TextEdit[],
  model: SemanticModel,
  writer: CodeWriter,
  focus?: string,
): FocusedEdit[] {
  if (isStatement(anchor) && isListed(anchor))
    return [inserting(anchor.start, statementsBefore(anchor.start, lines, writer), focus), ...inner];
  if (isStatement(anchor)) return [bracing(anchor, [...lines, ...writer.linesOf(anchor, inner)], writer, focus)];
  const expression = anchor.kind === SyntaxKind.ArrowExpressionClause ? anchor.expression : anchor;
  const returns = expression.kind !== SyntaxKind.ThrowExpression && !returnedTypeAt(expression, model)?.isVoid;
  const statements = [...lines, ...surrounded(returns ? "return " : "", writer.linesOf(expression, inner), ";")];
  if (anchor === expression) return [bracing(anchor, statements, writer, focus)];
  const owner = anchor.parent!;
  const body = isBasePropertyDeclaration(owner) ? writer.block("get", statements) : statements;
  return [bracing(anchor, body, writer, focus, owner.end)];
}

/** What a `return` here would have to give: `int` in an `async Task<int>` method. */
export function returnedTypeAt(node: SyntaxNode, model: SemanticModel): TypeSymbol | undefined {
  const symbol = model.scopeOf(node).function?.symbol;
  return symbol?.has(Flags.Async) ? asyncResultOf(symbol.type, symbol) : symbol?.type;
}

function statementsBefore(offset: number, lines: Lines, writer: CodeWriter): string {
  const indentation = writer.indentationAt(offset);
  return writer.startsLine(offset) ? writer.join([...lines, ""], indentation) : `${writer.join(lines, indentation)} `;
}

/** A block in place of a node, from the end of the token before it. */
export function bracing(node: SyntaxNode, lines: Lines, writer: CodeWriter, focus?: string, end = node.end): FocusedEdit {
  const previous = previousToken(node)!;
  const indentation = writer.indentationAt(isExpression(node) ? previous.start : headOf(node.parent!));
  const block = writer.block("", lines);
  if (writer.tree.text.slice(previous.end, node.start).trim() === "")
    return replacing({ start: previous.end, end }, writer.join(block, indentation), focus);
  return replacing({ start: node.start, end }, writer.join(["{", ...writer.indented(lines), "}"], indentation), focus);
}

/** Where a declaration or statement starts, after its attributes. */
export function headOf(node: SyntaxNode): number {
  const last = "attributeLists" in node ? node.attributeLists.at(-1) : undefined;
  return (last && nextToken(last)?.start) ?? node.start;
}

/** Makes `lines` the first statements of a function. */
export function entering(owner: ArrowOwner, lines: Lines, model: SemanticModel, writer: CodeWriter): FocusedEdit[] {
  if (owner.expressionBody) return prepending(owner.expressionBody, lines, NONE, model, writer);
  const { openBraceToken, closeBraceToken, statements } = (owner as { body: BlockSyntax }).body;
  const next = statements.at(0) ?? closeBraceToken;
  if (!writer.startsLine(next.start)) return [inserting(next.start, statementsBefore(next.start, lines, writer))];
  const indentation = writer.indentationAt(next.start) + (next === closeBraceToken ? writer.step : "");
  const at = trailingTriviaEnd(writer.tree.text, openBraceToken.end);
  return [inserting(at, indentation + writer.join(lines, indentation) + writer.lineBreak)];
}

/** After a member or a top-level statement, with an empty line between. */
export function following(sibling: SyntaxNode, lines: Lines, writer: CodeWriter, focus?: string): FocusedEdit {
  return inserting(endOfTrailingComments(sibling), writer.join(["", "", ...lines], writer.indentationAt(headOf(sibling))), focus);
}

/** At the end of a type, which gets braces if it has none. */
export function appending(type: TypeDeclarationSyntax, members: readonly Lines[], writer: CodeWriter, focus?: string): FocusedEdit {
  const lines = members.flatMap((member, index) => (index > 0 || type.members.length > 0 ? ["", ...member] : member));
  const outer = writer.indentationAt(headOf(type));
  const { closeBraceToken: brace } = type;
  if (!brace)
    return replacing(type.semicolonToken ?? { start: type.end, end: type.end }, writer.join(writer.block("", lines), outer), focus);
  const last = type.members.at(-1);
  const indentation = last && writer.startsLine(last.start) ? writer.indentationAt(last.start) : outer + writer.step;
  const text = writer.join(["", ...lines], indentation) + writer.lineBreak;
  if (writer.startsLine(brace.start)) return inserting(writer.lineStartAt(brace.start), text.slice(writer.lineBreak.length), focus);
  return replacing({ start: writer.beforeSpaces(brace.start), end: brace.start }, text + outer, focus);
}

export function isLastInFunction(statement: SyntaxNode): boolean {
  const block = statement.parent!;
  const isBody = block.kind === SyntaxKind.Block && "body" in block.parent! && block.parent.body === block;
  return isBody && block.statements.at(-1) === statement;
}
