/** IDE0270 */

import { BoundKind } from "../../binding/bound/base";
import { type BoundExpression, type BoundNode, unconverted } from "../../binding/bound/nodes";
import type { BoundIf } from "../../binding/bound/statements";
import { LanguageVersion } from "../../syntax/language-version";
import { firstToken } from "../../syntax/navigation";
import { type RuleBody, variableOf } from "../body";
import type { SdkRule } from "../rule";
import { assignmentOf, isReference, mentions, refersTo, sameCode, soleDeclaratorOf } from "../support/code";
import { nullGuardOf, type NullTest } from "../support/null-tests";

export const coalesceStatement: SdkRule = {
  code: "IDE0270",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_coalesce_expression",
  language: LanguageVersion.CSharp7,
  finds: "A null check that can be `??`",
  why: "The variable then never holds null.",
  example: `string Next() {\n    var line = Console.ReadLine();\n    [|if|] (line == null) throw new EndOfStreamException();\n    return line;\n}`,
  message: "This check can be a '??' in the statement above",
  body: {
    If(node, body) {
      if (coalescedValuesOf(node, body)) body.report(firstToken(node.syntax)!);
    },
  },
};

/** The value of the statement before, and what takes its place when it is null: a value, or a `throw` statement. */
export function coalescedValuesOf(
  node: BoundIf,
  body: RuleBody,
): { value: BoundExpression; fallback: BoundNode; test: NullTest } | undefined {
  const test = nullGuardOf(node, true);
  const before = test && test.form !== "call" ? body.statementBefore(node) : undefined;
  if (!test || !before || !test.operand.type || test.operand.type.isPointer || body.hasDirectives(before.syntax, node.syntax))
    return undefined;
  const { operand, statement } = test;
  const [declarator, first] = [soleDeclaratorOf(before), assignmentOf(before)];
  const isTested = declarator ? refersTo(operand, declarator.local) : first && sameCode(first.left, operand);
  const value = isTested ? (declarator?.initializer ?? first?.right) : undefined;
  if (!value || !unconverted(value).type || (unconverted(value).type!.isValueType && value !== unconverted(value))) return undefined;
  const second = assignmentOf(statement);
  const fallback =
    statement.kind === BoundKind.Throw ? statement.value && statement : second && sameCode(second.left, operand) && second.right;
  if (!fallback || (isReference(operand) && mentions(fallback, variableOf(operand)))) return undefined;
  return { value, fallback, test };
}
