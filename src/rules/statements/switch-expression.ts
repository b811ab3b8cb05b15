/** IDE0066 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundStatement } from "../../binding/bound/nodes";
import type { BoundSwitch, BoundSwitchLabel } from "../../binding/bound/statements";
import { NONE } from "../../symbols/symbol";
import { isAssignmentExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import type { AssignmentExpressionSyntax } from "../../syntax/nodes";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { expressionOf, sameCode } from "../support/code";

export const switchExpression: SdkRule = {
  code: "IDE0066",
  category: "Style",
  severity: "info",
  mode: "all",
  option: "csharp_style_prefer_switch_expression",
  language: LanguageVersion.CSharp8,
  finds: "A `switch` that can be an expression",
  why: "Every case returns a value, or gives one to the same variable.",
  example: `string Name(int count) { [|switch|] (count) { case 1: return "one"; default: return "many"; } }`,
  message: "This 'switch' can be an expression",
  body: {
    Switch(node, body) {
      if (armsOf(node, body)) body.report(firstToken(node.syntax)!);
    },
  },
};

export interface SwitchArmPlan {
  /** Empty for the statement after the switch, which becomes its last arm. */
  readonly labels: readonly BoundSwitchLabel[];
  /** A `return`, a `throw`, the statement of an assignment, or a `switch` whose cases all return. */
  readonly statement: BoundStatement;
}

export function armsOf(node: BoundSwitch, body: RuleBody): SwitchArmPlan[] | undefined {
  const arms: SwitchArmPlan[] = [];
  for (const { labels, statements } of node.sections) {
    const [statement, last] = statements;
    const isAssignment = statements.length === 2 && assignedBy(statement) && last.syntax.kind === SyntaxKind.BreakStatement;
    if (!isAssignment && (statements.length !== 1 || !(leavesWithValue(statement) || isReturningSwitch(statement, body)))) return undefined;
    const canJoin = body.supports(LanguageVersion.CSharp9) && labels.every(({ syntax }) => syntax.kind === SyntaxKind.CaseSwitchLabel);
    if (labels.length > 1 && !labels.some(takesAll) && !canJoin) return undefined;
    arms.push({ labels, statement });
  }
  const values = arms.map(({ statement }) => statement).filter(({ kind }) => kind !== BoundKind.Throw);
  if (values.length === 0 || body.hasDirectives(node.syntax)) return undefined;
  const model = assignedBy(values[0]);
  const isAlike = (each: BoundStatement): boolean => {
    const other = assignedBy(each);
    return model && other ? model.kind === other.kind && sameCode({ syntax: model.left }, { syntax: other.left }) : model === other;
  };
  if (!values.every(isAlike)) return undefined;
  if (arms.some(({ labels }) => labels.some(takesAll))) return arms;
  const next = body.statementsAfter(node).at(0);
  return next && !model && leavesWithValue(next) ? [...arms, { labels: NONE, statement: next }] : undefined;
}

function isReturningSwitch(statement: BoundStatement, body: RuleBody): boolean {
  return statement.kind === BoundKind.Switch && armsOf(statement, body)?.every((arm) => !assignedBy(arm.statement)) === true;
}

export function assignedBy(statement: BoundStatement): AssignmentExpressionSyntax | undefined {
  const syntax = expressionOf(statement)?.syntax;
  return syntax && isAssignmentExpression(syntax) && syntax.right.kind !== SyntaxKind.RefExpression ? syntax : undefined;
}

const leavesWithValue = (statement: BoundStatement): boolean =>
  (statement.kind === BoundKind.Throw || (statement.kind === BoundKind.Return && !statement.isRef)) && statement.value !== undefined;

export const takesAll = ({ pattern, guard }: BoundSwitchLabel): boolean =>
  !pattern || (!guard && (pattern.kind === BoundKind.DiscardPattern || (pattern.kind === BoundKind.TypePattern && pattern.isVar)));
