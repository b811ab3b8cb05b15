/** Which operator a piece of syntax stands for, and the names of the methods that define it. */

import { SyntaxKind } from "../../syntax/kind";
import { BinaryOperator, UnaryOperator } from "../bound/operators";

/** Metadata names. `checked` is for the operators that can have a checked form. */
export interface OperatorNames {
  readonly regular: string;
  readonly checked: string | undefined;
}

const plain = (name: string): OperatorNames => ({ regular: `op_${name}`, checked: undefined });
const checkable = (name: string): OperatorNames => ({ regular: `op_${name}`, checked: `op_Checked${name}` });

export const BINARY_NAMES: Readonly<Record<BinaryOperator, OperatorNames>> = {
  [BinaryOperator.Add]: checkable("Addition"),
  [BinaryOperator.Subtract]: checkable("Subtraction"),
  [BinaryOperator.Multiply]: checkable("Multiply"),
  [BinaryOperator.Divide]: checkable("Division"),
  [BinaryOperator.Remainder]: plain("Modulus"),
  [BinaryOperator.LeftShift]: plain("LeftShift"),
  [BinaryOperator.RightShift]: plain("RightShift"),
  [BinaryOperator.UnsignedRightShift]: plain("UnsignedRightShift"),
  [BinaryOperator.And]: plain("BitwiseAnd"),
  [BinaryOperator.Or]: plain("BitwiseOr"),
  [BinaryOperator.Xor]: plain("ExclusiveOr"),
  [BinaryOperator.ConditionalAnd]: plain("BitwiseAnd"),
  [BinaryOperator.ConditionalOr]: plain("BitwiseOr"),
  [BinaryOperator.Equal]: plain("Equality"),
  [BinaryOperator.NotEqual]: plain("Inequality"),
  [BinaryOperator.Less]: plain("LessThan"),
  [BinaryOperator.LessOrEqual]: plain("LessThanOrEqual"),
  [BinaryOperator.Greater]: plain("GreaterThan"),
  [BinaryOperator.GreaterOrEqual]: plain("GreaterThanOrEqual"),
};

export const UNARY_NAMES: Readonly<Record<Exclude<UnaryOperator, UnaryOperator.FromEnd>, OperatorNames>> = {
  [UnaryOperator.Plus]: plain("UnaryPlus"),
  [UnaryOperator.Minus]: checkable("UnaryNegation"),
  [UnaryOperator.Not]: plain("LogicalNot"),
  [UnaryOperator.Complement]: plain("OnesComplement"),
  [UnaryOperator.True]: plain("True"),
  [UnaryOperator.False]: plain("False"),
};

const INCREMENT = checkable("Increment");
const DECREMENT = checkable("Decrement");

export function incrementNames(kind: SyntaxKind): OperatorNames {
  return kind === SyntaxKind.PreIncrementExpression || kind === SyntaxKind.PostIncrementExpression ? INCREMENT : DECREMENT;
}

/** Those of the instance operator that works in place: `op_AdditionAssignment` for `op_Addition`. */
export function inPlaceNames({ regular, checked }: OperatorNames): OperatorNames {
  const inPlace = (name: string): string => `${name.replace("Multiply", "Multiplication")}Assignment`;
  return { regular: inPlace(regular), checked: checked && inPlace(checked) };
}

/** For `a + b` and for `a += b`. Undefined for all other syntax, `??`, `is` and `as` included. */
export function binaryOperatorOf(kind: SyntaxKind): BinaryOperator | undefined {
  switch (kind) {
    case SyntaxKind.AddExpression:
    case SyntaxKind.AddAssignmentExpression:
      return BinaryOperator.Add;
    case SyntaxKind.SubtractExpression:
    case SyntaxKind.SubtractAssignmentExpression:
      return BinaryOperator.Subtract;
    case SyntaxKind.MultiplyExpression:
    case SyntaxKind.MultiplyAssignmentExpression:
      return BinaryOperator.Multiply;
    case SyntaxKind.DivideExpression:
    case SyntaxKind.DivideAssignmentExpression:
      return BinaryOperator.Divide;
    case SyntaxKind.ModuloExpression:
    case SyntaxKind.ModuloAssignmentExpression:
      return BinaryOperator.Remainder;
    case SyntaxKind.LeftShiftExpression:
    case SyntaxKind.LeftShiftAssignmentExpression:
      return BinaryOperator.LeftShift;
    case SyntaxKind.RightShiftExpression:
    case SyntaxKind.RightShiftAssignmentExpression:
      return BinaryOperator.RightShift;
    case SyntaxKind.UnsignedRightShiftExpression:
    case SyntaxKind.UnsignedRightShiftAssignmentExpression:
      return BinaryOperator.UnsignedRightShift;
    case SyntaxKind.BitwiseAndExpression:
    case SyntaxKind.AndAssignmentExpression:
      return BinaryOperator.And;
    case SyntaxKind.BitwiseOrExpression:
    case SyntaxKind.OrAssignmentExpression:
      return BinaryOperator.Or;
    case SyntaxKind.ExclusiveOrExpression:
    case SyntaxKind.ExclusiveOrAssignmentExpression:
      return BinaryOperator.Xor;
    case SyntaxKind.LogicalAndExpression:
      return BinaryOperator.ConditionalAnd;
    case SyntaxKind.LogicalOrExpression:
      return BinaryOperator.ConditionalOr;
    case SyntaxKind.EqualsExpression:
      return BinaryOperator.Equal;
    case SyntaxKind.NotEqualsExpression:
      return BinaryOperator.NotEqual;
    case SyntaxKind.LessThanExpression:
      return BinaryOperator.Less;
    case SyntaxKind.LessThanOrEqualExpression:
      return BinaryOperator.LessOrEqual;
    case SyntaxKind.GreaterThanExpression:
      return BinaryOperator.Greater;
    case SyntaxKind.GreaterThanOrEqualExpression:
      return BinaryOperator.GreaterOrEqual;
    default:
      return undefined;
  }
}

export const isArithmetic = (operator: BinaryOperator): boolean => operator <= BinaryOperator.Remainder;

export const isShift = (operator: BinaryOperator): boolean =>
  operator >= BinaryOperator.LeftShift && operator <= BinaryOperator.UnsignedRightShift;

/** `&`, `|` and `^`. */
export const isBitwise = (operator: BinaryOperator): boolean => operator >= BinaryOperator.And && operator <= BinaryOperator.Xor;

/** `&&` and `||`. */
export const isShortCircuit = (operator: BinaryOperator): boolean =>
  operator === BinaryOperator.ConditionalAnd || operator === BinaryOperator.ConditionalOr;

export const isEquality = (operator: BinaryOperator): boolean => operator === BinaryOperator.Equal || operator === BinaryOperator.NotEqual;

/** Equality too. */
export const isComparison = (operator: BinaryOperator): boolean => operator >= BinaryOperator.Equal;
