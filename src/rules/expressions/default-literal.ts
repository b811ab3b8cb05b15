/** IDE0034 */

import { BoundKind } from "../../binding/bound/base";
import { BoundDefault } from "../../binding/bound/names";
import { type BoundExpression, unconverted } from "../../binding/bound/nodes";
import { BinaryOperator } from "../../binding/bound/operators";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { RuleBody } from "../body";
import type { SdkRule } from "../rule";
import { isTargetTyped } from "../support/target-typing";

export const defaultLiteral: SdkRule = {
  code: "IDE0034",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_prefer_simple_default_expression",
  language: LanguageVersion.CSharp7_1,
  finds: "`default(T)` where `default` would do",
  why: "The place gives the type already.",
  example: `void Wait(CancellationToken token = [|default(CancellationToken)|]) { }`,
  message: "'default' needs no type here",
  body: {
    Default(node, body) {
      if (node.syntax.kind !== SyntaxKind.DefaultExpression || body.converted(node).type !== node.type) return;
      if (givesSameType(node, new BoundDefault(node.syntax, undefined), body)) body.report(node.syntax);
    },
  },
};

function givesSameType(node: BoundExpression, literal: BoundExpression, body: RuleBody): boolean {
  const parent = body.consumerOf(node);
  if (parent.kind === BoundKind.Binary) {
    const other = unconverted(unconverted(parent.left) === node ? parent.right : parent.left);
    const isEquality = parent.operator === BinaryOperator.Equal || parent.operator === BinaryOperator.NotEqual;
    return isEquality && other.type === node.type && other.kind !== BoundKind.Default;
  }
  if (parent.kind === BoundKind.Conditional && parent.condition !== node) {
    const other = parent.sources[Number(parent.sources[0] === node)];
    return other.type === node.type && (other.kind !== BoundKind.Default || parent.sources[0] === node);
  }
  return isTargetTyped(node, literal, body);
}
