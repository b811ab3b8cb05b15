/** IDE0031 */

import { BoundKind } from "../../binding/bound/base";
import type { BoundConditional } from "../../binding/bound/operators";
import type { BoundIf } from "../../binding/bound/statements";
import { SpecialType } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { isAssignmentExpression, isExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import type { ExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { assignmentOf, expressionOf, memberNameOf, sameCode, statementsOf } from "../support/code";
import { isNullLiteral, type NullTest, nullTestOf } from "../support/null-tests";

export const nullPropagation: SdkRule = {
  code: "IDE0031",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_null_propagation",
  language: LanguageVersion.CSharp6,
  finds: "A conditional or an `if` that can be `?.`",
  why: "It is shorter, and names the value once.",
  example: `string Clean(string name) => [|name == null ? null : name.Trim()|];`,
  message: "This test for null can be '?.'",
  body: {
    Conditional(node, body) {
      if (guardedReceiverOf(node, body)) body.report(node.syntax);
    },
    If(node, body) {
      if (guardedReceiverOf(node, body)) body.report(firstToken(node.syntax)!);
    },
  },
};

/** The second `x` of `x == null ? null : x.P` or of `if (x != null) x.M();`, with the code that it starts. */
export function guardedReceiverOf(
  node: BoundConditional | BoundIf,
  body: RuleBody,
): { receiver: SyntaxNode; use: SyntaxNode; test: NullTest } | undefined {
  const test = nullTestOf(node.condition);
  const use = test && (node.kind === BoundKind.If ? guardedStatementOf(node, body) : guardedValueOf(node, test));
  if (!test || !use || test.operand.type?.isPointer || body.isInExpressionTree(node) || body.hasDirectives(node.syntax)) return undefined;
  let access = isAssignmentExpression(use) ? use.left : use;
  for (let inner = receiverSyntaxOf(access); inner; inner = receiverSyntaxOf((access = inner))) {
    if (!sameCode({ syntax: inner }, test.operand)) continue;
    const isOfNullable =
      test.operand.type?.special === SpecialType.Nullable && memberNameOf({ syntax: access })?.identifier.text !== "Value";
    const isAccess = access.kind === SyntaxKind.SimpleMemberAccessExpression || access.kind === SyntaxKind.ElementAccessExpression;
    return isAccess && !isOfNullable && !(test.operand.type?.isValueType && access === use) ? { receiver: inner, use, test } : undefined;
  }
  return undefined;
}

function guardedValueOf(node: BoundConditional, { isNull }: NullTest): ExpressionSyntax | undefined {
  const [otherwise, value] = isNull ? node.sources : node.sources.toReversed();
  const { type } = value;
  const hasNull = type !== undefined && (type.isReferenceType || type.special === SpecialType.Nullable);
  return isNullLiteral(otherwise) && hasNull && isExpression(value.syntax) ? value.syntax : undefined;
}

function guardedStatementOf(node: BoundIf, body: RuleBody): ExpressionSyntax | undefined {
  const test = node.whenFalse ? undefined : nullTestOf(node.condition);
  const statements = test?.isNull === false ? statementsOf(node.whenTrue) : NONE;
  // `x.Dispose(); x = null;` may clear what is null already.
  const reset = statements.length === 2 ? assignmentOf(statements[1]) : undefined;
  const isReset =
    reset !== undefined &&
    reset.syntax.kind === SyntaxKind.SimpleAssignmentExpression &&
    reset.syntax.right.kind === SyntaxKind.NullLiteralExpression &&
    sameCode(reset.left, test!.operand);
  const syntax = statements.length === 1 || isReset ? expressionOf(statements[0])?.syntax : undefined;
  if (!syntax || !isExpression(syntax)) return undefined;
  return !isAssignmentExpression(syntax) || body.supports(LanguageVersion.CSharp14) ? syntax : undefined;
}

function receiverSyntaxOf(node: ExpressionSyntax): ExpressionSyntax | undefined {
  switch (node.kind) {
    case SyntaxKind.InvocationExpression:
    case SyntaxKind.SimpleMemberAccessExpression:
    case SyntaxKind.ElementAccessExpression:
    case SyntaxKind.ConditionalAccessExpression:
    case SyntaxKind.ParenthesizedExpression:
      return node.expression;
    default:
      return undefined;
  }
}
