/** The names that operators have in metadata. */

import { SyntaxKind } from "../../../syntax/kind";
import type { OperatorDeclarationSyntax } from "../../../syntax/nodes";

type Names = Readonly<Partial<Record<SyntaxKind, string>>>;

const UNARY: Names = {
  [SyntaxKind.PlusToken]: "UnaryPlus",
  [SyntaxKind.MinusToken]: "UnaryNegation",
  [SyntaxKind.ExclamationToken]: "LogicalNot",
  [SyntaxKind.TildeToken]: "OnesComplement",
  [SyntaxKind.PlusPlusToken]: "Increment",
  [SyntaxKind.MinusMinusToken]: "Decrement",
  [SyntaxKind.TrueKeyword]: "True",
  [SyntaxKind.FalseKeyword]: "False",
};

const BINARY: Names = {
  [SyntaxKind.PlusToken]: "Addition",
  [SyntaxKind.MinusToken]: "Subtraction",
  [SyntaxKind.AsteriskToken]: "Multiply",
  [SyntaxKind.SlashToken]: "Division",
  [SyntaxKind.PercentToken]: "Modulus",
  [SyntaxKind.AmpersandToken]: "BitwiseAnd",
  [SyntaxKind.BarToken]: "BitwiseOr",
  [SyntaxKind.CaretToken]: "ExclusiveOr",
  [SyntaxKind.LessThanLessThanToken]: "LeftShift",
  [SyntaxKind.GreaterThanGreaterThanToken]: "RightShift",
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken]: "UnsignedRightShift",
  [SyntaxKind.EqualsEqualsToken]: "Equality",
  [SyntaxKind.ExclamationEqualsToken]: "Inequality",
  [SyntaxKind.LessThanToken]: "LessThan",
  [SyntaxKind.LessThanEqualsToken]: "LessThanOrEqual",
  [SyntaxKind.GreaterThanToken]: "GreaterThan",
  [SyntaxKind.GreaterThanEqualsToken]: "GreaterThanOrEqual",
};

/** Instance operators, which change their receiver. */
const IN_PLACE: Names = {
  [SyntaxKind.PlusEqualsToken]: "AdditionAssignment",
  [SyntaxKind.MinusEqualsToken]: "SubtractionAssignment",
  [SyntaxKind.AsteriskEqualsToken]: "MultiplicationAssignment",
  [SyntaxKind.SlashEqualsToken]: "DivisionAssignment",
  [SyntaxKind.PercentEqualsToken]: "ModulusAssignment",
  [SyntaxKind.AmpersandEqualsToken]: "BitwiseAndAssignment",
  [SyntaxKind.BarEqualsToken]: "BitwiseOrAssignment",
  [SyntaxKind.CaretEqualsToken]: "ExclusiveOrAssignment",
  [SyntaxKind.LessThanLessThanEqualsToken]: "LeftShiftAssignment",
  [SyntaxKind.GreaterThanGreaterThanEqualsToken]: "RightShiftAssignment",
  [SyntaxKind.GreaterThanGreaterThanGreaterThanEqualsToken]: "UnsignedRightShiftAssignment",
};

const HAS_CHECKED_FORM = /^(UnaryNegation|Increment|Decrement|Addition|Subtraction|Multiply|Multiplication|Division)/;

export function operatorName(token: SyntaxKind, parameterCount: number, isChecked: boolean): string {
  let name = IN_PLACE[token] ?? (parameterCount === 1 ? (UNARY[token] ?? BINARY[token]) : (BINARY[token] ?? UNARY[token])) ?? "Addition";
  if (parameterCount === 0 && isIncrement(token)) name += "Assignment";
  return isChecked && HAS_CHECKED_FORM.test(name) ? `op_Checked${name}` : `op_${name}`;
}

export function conversionName(keyword: SyntaxKind, isChecked: boolean): string {
  return keyword === SyntaxKind.ImplicitKeyword ? "op_Implicit" : isChecked ? "op_CheckedExplicit" : "op_Explicit";
}

export const isIncrement = (token: SyntaxKind): boolean => token === SyntaxKind.PlusPlusToken || token === SyntaxKind.MinusMinusToken;

export const isUnaryOperator = (token: SyntaxKind): boolean => token in UNARY;

export const isBinaryOperator = (token: SyntaxKind): boolean => token in BINARY;

/** `operator +=(int x)` and `operator ++()`. */
export function isInstanceOperator({ operatorToken, parameterList }: OperatorDeclarationSyntax): boolean {
  if (operatorToken.kind in IN_PLACE) return true;
  return isIncrement(operatorToken.kind) && parameterList.parameters.length === 0;
}
