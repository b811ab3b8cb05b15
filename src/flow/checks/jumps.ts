/** Jumps that would skip what has to run: the rest of a `finally` block, or a `using` declaration. */

import { BoundKind } from "../../binding/bound/base";
import { walkBound } from "../../binding/bound/nodes";
import type { BoundBlock, BoundJump } from "../../binding/bound/statements";
import { JumpsBackOverUsing, JumpsOverUsing, LeavesFinally } from "../../diagnostics/catalogue/flow";
import type { Sink } from "../../diagnostics/diagnostic";
import { SyntaxKind } from "../../syntax/kind";
import { findAncestor, firstToken, isWithin } from "../../syntax/navigation";
import type { StatementSyntax } from "../../syntax/nodes";
import { isExpressionNode } from "../../binding/control-flow/expression-walker";

export function checkFinallyBlock(block: BoundBlock, sink: Sink): void {
  walkBound(block, (node) => {
    const leaves = node.kind === BoundKind.Return || (node.kind === BoundKind.Jump && node.target && !isWithin(node.target, block.syntax));
    if (leaves) sink.report(LeavesFinally, firstToken(node.syntax));
    const isCheckedByItself = node !== block && node.syntax.parent?.kind === SyntaxKind.FinallyClause;
    return !isExpressionNode(node) && node.kind !== BoundKind.LocalFunction && !isCheckedByItself;
  });
}

/** `goto end; using var file = Open(); end: ;` would dispose of a file that was never opened. */
export function checkGoto({ syntax, target }: BoundJump, sink: Sink): void {
  const block = target && findAncestor(target, (node) => node.kind !== SyntaxKind.LabeledStatement);
  if (!target || block?.kind !== SyntaxKind.Block) return;
  const [from, to] = [syntax.start, target.start].sort((left, right) => left - right);
  const isCrossed = (statement: StatementSyntax): boolean =>
    statement.kind === SyntaxKind.LabeledStatement
      ? isCrossed(statement.statement)
      : statement.kind === SyntaxKind.LocalDeclarationStatement &&
        !!statement.usingKeyword &&
        statement.start > from &&
        statement.start < to;
  if (block.statements.some(isCrossed)) sink.report(from === syntax.start ? JumpsOverUsing : JumpsBackOverUsing, syntax);
}
