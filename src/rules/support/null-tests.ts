/** The ways to ask whether a value is null. */

import { BoundKind } from "../../binding/bound/base";
import { type BoundExpression, type BoundStatement, unconverted } from "../../binding/bound/nodes";
import { BinaryOperator, UnaryOperator } from "../../binding/bound/operators";
import type { BoundIf } from "../../binding/bound/statements";
import { SpecialType } from "../../symbols/kinds";
import { SyntaxKind } from "../../syntax/kind";
import { soleStatementOf } from "./code";

export interface NullTest {
  readonly operand: BoundExpression;
  /** Whether the condition holds when the operand is null. */
  readonly isNull: boolean;
  readonly form: "operator" | "pattern" | "call";
  /** Whether it calls an `==` of the operand's type, which may mean more than null. That of a string or a delegate does not. */
  readonly isUserDefined: boolean;
}

const PLAIN_OPERATORS = [SpecialType.String, SpecialType.Delegate, SpecialType.MulticastDelegate];

export const isNullLiteral = (value: BoundExpression): boolean => unconverted(value).syntax.kind === SyntaxKind.NullLiteralExpression;

/** `x == null`, `null != x`, `x is null`, `x is not null` and `ReferenceEquals(x, null)`, also after a `!`. */
export function nullTestOf(condition: BoundExpression): NullTest | undefined {
  switch (condition.kind) {
    case BoundKind.Binary: {
      const { operator, left, right, method } = condition;
      const operand = operator === BinaryOperator.Equal || operator === BinaryOperator.NotEqual ? comparedWithNull(left, right) : undefined;
      const isUserDefined = method !== undefined && !condition.isLifted && !PLAIN_OPERATORS.includes(method.containingType!.special);
      return operand && { operand, isNull: operator === BinaryOperator.Equal, form: "operator", isUserDefined };
    }
    case BoundKind.IsPattern: {
      const isNull = condition.pattern.kind !== BoundKind.NotPattern;
      const pattern = condition.pattern.kind === BoundKind.NotPattern ? condition.pattern.pattern : condition.pattern;
      if (pattern.kind !== BoundKind.ConstantPattern || !isNullLiteral(pattern.value)) return undefined;
      return { operand: unconverted(condition.operand), isNull, form: "pattern", isUserDefined: false };
    }
    case BoundKind.Call: {
      const { method, args } = condition;
      const isIdentity = method.name === "ReferenceEquals" && method.containingType?.special === SpecialType.Object;
      const operand = isIdentity ? comparedWithNull(args[0].value, args[1].value) : undefined;
      return operand && { operand, isNull: true, form: "call", isUserDefined: false };
    }
    case BoundKind.Unary: {
      const inner = condition.operator === UnaryOperator.Not ? nullTestOf(condition.operand) : undefined;
      return inner && { ...inner, isNull: !inner.isNull };
    }
    default:
      return undefined;
  }
}

function comparedWithNull(left: BoundExpression, right: BoundExpression): BoundExpression | undefined {
  return isNullLiteral(left) === isNullLiteral(right) ? undefined : unconverted(isNullLiteral(left) ? right : left);
}

/** `if (x == null) statement` without an `else`, or the same with `!=`. */
export function nullGuardOf(node: BoundIf, isNull: boolean): (NullTest & { readonly statement: BoundStatement }) | undefined {
  const test = node.whenFalse ? undefined : nullTestOf(node.condition);
  const statement = test?.isNull === isNull ? soleStatementOf(node.whenTrue) : undefined;
  return statement && { ...test!, statement };
}
