/** IDE0100 */

import { BoundKind } from "../../binding/bound/base";
import { unconverted } from "../../binding/bound/nodes";
import { BinaryOperator } from "../../binding/bound/operators";
import { SpecialType } from "../../symbols/kinds";
import { isBinaryExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { textOf } from "../../syntax/tree";
import type { SdkRule } from "../rule";

export const booleanComparison: SdkRule = {
  code: "IDE0100",
  category: "Style",
  severity: "hint",
  mode: "recommended",
  finds: "A comparison with `true` or `false`",
  why: "The value is a condition already.",
  example: `bool IsOpen(bool isClosed) => isClosed [|==|] false;`,
  message: "This comparison with '{0}' is not needed",
  body: {
    Binary({ operator, left, right, syntax, method }, body) {
      if ((operator !== BinaryOperator.Equal && operator !== BinaryOperator.NotEqual) || method || !isBinaryExpression(syntax)) return;
      if ([left, right].some((each) => unconverted(each).type?.special !== SpecialType.Boolean)) return;
      const literal = [right, left].find(({ kind }) => kind === BoundKind.Literal);
      if (literal) body.report(syntax.operatorToken, textOf(literal.syntax));
    },
    IsPattern({ operand, pattern, syntax }, body) {
      if (
        pattern.kind !== BoundKind.ConstantPattern ||
        pattern.value.kind !== BoundKind.Literal ||
        syntax.kind !== SyntaxKind.IsPatternExpression
      )
        return;
      if (operand.type?.special === SpecialType.Boolean) body.report(syntax.isKeyword, textOf(pattern.syntax));
    },
  },
};
