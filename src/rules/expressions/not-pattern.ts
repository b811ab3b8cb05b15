/** IDE0083 */

import { UnaryOperator } from "../../binding/bound/operators";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import type { SdkRule } from "../rule";

export const notPattern: SdkRule = {
  code: "IDE0083",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "csharp_style_prefer_not_pattern",
  language: LanguageVersion.CSharp9,
  finds: "A negated test that can be a `not` pattern",
  why: "It needs no parentheses, and reads in order.",
  example: `bool IsOther(object value) => !(value [|is|] string);`,
  message: "This test can be 'is not'",
  body: {
    Unary(node, body) {
      const { operator, operand } = node;
      if (operator !== UnaryOperator.Not || body.isInExpressionTree(node)) return;
      const { syntax } = operand;
      if (syntax.kind === SyntaxKind.IsExpression && syntax.right.kind !== SyntaxKind.NullableType) body.report(syntax.operatorToken);
      if (syntax.kind !== SyntaxKind.IsPatternExpression) return;
      if (syntax.pattern.kind === SyntaxKind.DeclarationPattern || syntax.pattern.kind === SyntaxKind.ConstantPattern)
        body.report(syntax.isKeyword);
    },
  },
};
