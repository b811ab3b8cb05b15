/** What has to be known of a statement before it becomes another branch. */

import { analyzeControlFlow } from "../../../../flow/regions/control-flow";
import { regionAt } from "../../../../semantics/regions";
import type { SemanticModel } from "../../../../semantics/semantic-model";
import { SyntaxKind } from "../../../../syntax/kind";
import type { SyntaxNode } from "../../../../syntax/nodes";
import type { TextSpan } from "../../../../text/source-text";
import type { CodeWriter, Lines } from "../../../editing/code-writer";
import { nodesWithin } from "../../../editing/expressions";

export const statementsOf = (branch: SyntaxNode): readonly SyntaxNode[] =>
  branch.kind === SyntaxKind.Block ? branch.statements : [branch];

/** Without its braces, and with the comments in them. */
export function linesWithin(branch: SyntaxNode, writer: CodeWriter): Lines {
  if (branch.kind !== SyntaxKind.Block) return writer.linesOf(branch);
  const span = trimmed({ start: branch.openBraceToken.end, end: branch.closeBraceToken.start }, writer.tree.text);
  return span.start < span.end ? writer.linesOf(span) : [];
}

export function trimmed({ start, end }: TextSpan, text: string): TextSpan {
  const inner = text.slice(start, end);
  return { start: end - inner.trimStart().length, end: start + inner.trimEnd().length };
}

export function canReachEnd(statement: SyntaxNode, model: SemanticModel): boolean {
  const region = regionAt(model, statement);
  return typeof region === "string" || analyzeControlFlow(region).endPointIsReachable;
}

const DECLARING = [
  SyntaxKind.LocalDeclarationStatement,
  SyntaxKind.LocalFunctionStatement,
  SyntaxKind.LabeledStatement,
  SyntaxKind.SingleVariableDesignation,
];

/** Whether the statements may need a block of their own. */
export const declaresNames = (statements: readonly SyntaxNode[]): boolean =>
  statements.some(
    (statement) =>
      nodesWithin(
        statement,
        ({ kind }) => DECLARING.includes(kind),
        ({ kind }) => kind !== SyntaxKind.Block,
      ).length > 0,
  );

/** Whether an `else` after the statement would belong to an `if` within it. */
export function takesElse(statement: SyntaxNode): boolean {
  if (statement.kind === SyntaxKind.IfStatement) return !statement.else || takesElse(statement.else.statement);
  return "statement" in statement && statement.kind !== SyntaxKind.DoStatement && takesElse(statement.statement);
}

/** `if (a)` with its branch, which keeps its braces or its lack of them. */
export function withBranch(head: string, branch: SyntaxNode, writer: CodeWriter, needsBraces = false): string[] {
  return branch.kind === SyntaxKind.Block || needsBraces
    ? writer.block(head, linesWithin(branch, writer))
    : [head, ...writer.indented(writer.linesOf(branch))];
}
