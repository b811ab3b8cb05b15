/** IDE0054 */

import { isBinaryExpression, isInitializerExpression, skipParentheses } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { LanguageVersion } from "../../syntax/language-version";
import { textOf } from "../../syntax/tree";
import type { SdkRule } from "../rule";
import { isRepeatable, sameCode } from "../support/code";

export const compoundAssignment: SdkRule = {
  code: "IDE0054",
  category: "Style",
  severity: "info",
  mode: "recommended",
  option: "dotnet_style_prefer_compound_assignment",
  finds: "An assignment that can be compound",
  why: "It is shorter, and names the variable once.",
  example: `void Add(ref int total, int price) => total [|=|] total + price;`,
  message: "This can be '{0}='",
  body: {
    Assignment({ syntax, left }, body) {
      if (syntax.kind !== SyntaxKind.SimpleAssignmentExpression || isInitializerExpression(syntax.parent!)) return;
      const value = skipParentheses(syntax.right);
      if (!isBinaryExpression(value) || !sameCode({ syntax: value.left }, left) || !isRepeatable(left)) return;
      const operator = textOf(value.operatorToken);
      const isCoalesce = operator === "??" && body.supports(LanguageVersion.CSharp8) && value.right.kind !== SyntaxKind.ThrowExpression;
      if (isCoalesce || /^(?:[-+*/%&|^]|<<|>>>?)$/.test(operator)) body.report(syntax.operatorToken, operator);
    },
  },
};
