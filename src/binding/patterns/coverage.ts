/** Which cases of a switch can be reached, and whether together they take every value. */

import type { Sink } from "../../diagnostics/diagnostic";
import type { SwitchExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression, BoundPattern } from "../bound/nodes";
import type { BoundSwitchArm } from "../bound/patterns";
import type { BoundSwitchLabel } from "../bound/statements";

const takesAll = (pattern: BoundPattern): boolean =>
  pattern.kind === BoundKind.DiscardPattern || (pattern.kind === BoundKind.TypePattern && pattern.isVar);

export function checkIsPattern(_syntax: SyntaxNode, _operand: BoundExpression, pattern: BoundPattern, _sink: Sink): boolean | undefined {
  return takesAll(pattern) || undefined;
}

export function checkSwitchArms(
  _syntax: SwitchExpressionSyntax,
  _operand: BoundExpression,
  arms: readonly BoundSwitchArm[],
  _sink: Sink,
): boolean {
  return arms.some(({ pattern, guard }) => !guard && takesAll(pattern));
}

export function checkSwitchLabels(
  _operand: BoundExpression,
  labels: readonly BoundSwitchLabel[],
  _repeated: ReadonlySet<BoundSwitchLabel>,
  _sink: Sink,
): boolean {
  return labels.some(({ pattern, guard }) => !pattern || (!guard && takesAll(pattern)));
}
