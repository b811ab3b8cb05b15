/** How tightly operators bind, and which expression each operator token makes. */

import { SyntaxKind } from "./kind";

export enum Precedence {
  /** Assignments, lambdas, queries, `throw` and `ref`. */
  Assignment,
  Conditional,
  Coalescing,
  ConditionalOr,
  ConditionalAnd,
  LogicalOr,
  LogicalXor,
  LogicalAnd,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Switch,
  Range,
  Unary,
  Cast,
  Primary,
}

/** By the kind of an expression. */
export function precedenceOf(kind: SyntaxKind): Precedence {
  if (kind >= SyntaxKind.SimpleAssignmentExpression && kind <= SyntaxKind.CoalesceAssignmentExpression) return Precedence.Assignment;
  if (kind >= SyntaxKind.UnaryPlusExpression && kind <= SyntaxKind.IndexExpression) return Precedence.Unary;
  switch (kind) {
    case SyntaxKind.SimpleLambdaExpression:
    case SyntaxKind.ParenthesizedLambdaExpression:
    case SyntaxKind.QueryExpression:
    case SyntaxKind.ThrowExpression:
    case SyntaxKind.RefExpression:
      return Precedence.Assignment;
    case SyntaxKind.ConditionalExpression:
      return Precedence.Conditional;
    case SyntaxKind.CoalesceExpression:
      return Precedence.Coalescing;
    case SyntaxKind.LogicalOrExpression:
      return Precedence.ConditionalOr;
    case SyntaxKind.LogicalAndExpression:
      return Precedence.ConditionalAnd;
    case SyntaxKind.BitwiseOrExpression:
      return Precedence.LogicalOr;
    case SyntaxKind.ExclusiveOrExpression:
      return Precedence.LogicalXor;
    case SyntaxKind.BitwiseAndExpression:
      return Precedence.LogicalAnd;
    case SyntaxKind.EqualsExpression:
    case SyntaxKind.NotEqualsExpression:
      return Precedence.Equality;
    case SyntaxKind.LessThanExpression:
    case SyntaxKind.LessThanOrEqualExpression:
    case SyntaxKind.GreaterThanExpression:
    case SyntaxKind.GreaterThanOrEqualExpression:
    case SyntaxKind.IsExpression:
    case SyntaxKind.AsExpression:
    case SyntaxKind.IsPatternExpression:
      return Precedence.Relational;
    case SyntaxKind.LeftShiftExpression:
    case SyntaxKind.RightShiftExpression:
    case SyntaxKind.UnsignedRightShiftExpression:
      return Precedence.Shift;
    case SyntaxKind.AddExpression:
    case SyntaxKind.SubtractExpression:
      return Precedence.Additive;
    case SyntaxKind.MultiplyExpression:
    case SyntaxKind.DivideExpression:
    case SyntaxKind.ModuloExpression:
      return Precedence.Multiplicative;
    case SyntaxKind.SwitchExpression:
    case SyntaxKind.WithExpression:
      return Precedence.Switch;
    case SyntaxKind.RangeExpression:
      return Precedence.Range;
    case SyntaxKind.AwaitExpression:
      return Precedence.Unary;
    case SyntaxKind.CastExpression:
      return Precedence.Cast;
    default:
      return Precedence.Primary;
  }
}

/** The kind of binary expression or assignment, or `None`. */
export function infixExpressionKind(token: SyntaxKind): SyntaxKind {
  switch (token) {
    case SyntaxKind.PlusToken:
      return SyntaxKind.AddExpression;
    case SyntaxKind.MinusToken:
      return SyntaxKind.SubtractExpression;
    case SyntaxKind.AsteriskToken:
      return SyntaxKind.MultiplyExpression;
    case SyntaxKind.SlashToken:
      return SyntaxKind.DivideExpression;
    case SyntaxKind.PercentToken:
      return SyntaxKind.ModuloExpression;
    case SyntaxKind.LessThanLessThanToken:
      return SyntaxKind.LeftShiftExpression;
    case SyntaxKind.GreaterThanGreaterThanToken:
      return SyntaxKind.RightShiftExpression;
    case SyntaxKind.GreaterThanGreaterThanGreaterThanToken:
      return SyntaxKind.UnsignedRightShiftExpression;
    case SyntaxKind.BarBarToken:
      return SyntaxKind.LogicalOrExpression;
    case SyntaxKind.AmpersandAmpersandToken:
      return SyntaxKind.LogicalAndExpression;
    case SyntaxKind.BarToken:
      return SyntaxKind.BitwiseOrExpression;
    case SyntaxKind.AmpersandToken:
      return SyntaxKind.BitwiseAndExpression;
    case SyntaxKind.CaretToken:
      return SyntaxKind.ExclusiveOrExpression;
    case SyntaxKind.EqualsEqualsToken:
      return SyntaxKind.EqualsExpression;
    case SyntaxKind.ExclamationEqualsToken:
      return SyntaxKind.NotEqualsExpression;
    case SyntaxKind.LessThanToken:
      return SyntaxKind.LessThanExpression;
    case SyntaxKind.LessThanEqualsToken:
      return SyntaxKind.LessThanOrEqualExpression;
    case SyntaxKind.GreaterThanToken:
      return SyntaxKind.GreaterThanExpression;
    case SyntaxKind.GreaterThanEqualsToken:
      return SyntaxKind.GreaterThanOrEqualExpression;
    case SyntaxKind.IsKeyword:
      return SyntaxKind.IsExpression;
    case SyntaxKind.AsKeyword:
      return SyntaxKind.AsExpression;
    case SyntaxKind.QuestionQuestionToken:
      return SyntaxKind.CoalesceExpression;
    case SyntaxKind.EqualsToken:
      return SyntaxKind.SimpleAssignmentExpression;
    case SyntaxKind.PlusEqualsToken:
      return SyntaxKind.AddAssignmentExpression;
    case SyntaxKind.MinusEqualsToken:
      return SyntaxKind.SubtractAssignmentExpression;
    case SyntaxKind.AsteriskEqualsToken:
      return SyntaxKind.MultiplyAssignmentExpression;
    case SyntaxKind.SlashEqualsToken:
      return SyntaxKind.DivideAssignmentExpression;
    case SyntaxKind.PercentEqualsToken:
      return SyntaxKind.ModuloAssignmentExpression;
    case SyntaxKind.AmpersandEqualsToken:
      return SyntaxKind.AndAssignmentExpression;
    case SyntaxKind.CaretEqualsToken:
      return SyntaxKind.ExclusiveOrAssignmentExpression;
    case SyntaxKind.BarEqualsToken:
      return SyntaxKind.OrAssignmentExpression;
    case SyntaxKind.LessThanLessThanEqualsToken:
      return SyntaxKind.LeftShiftAssignmentExpression;
    case SyntaxKind.GreaterThanGreaterThanEqualsToken:
      return SyntaxKind.RightShiftAssignmentExpression;
    case SyntaxKind.GreaterThanGreaterThanGreaterThanEqualsToken:
      return SyntaxKind.UnsignedRightShiftAssignmentExpression;
    case SyntaxKind.QuestionQuestionEqualsToken:
      return SyntaxKind.CoalesceAssignmentExpression;
    default:
      return SyntaxKind.None;
  }
}

/** The kind of prefix unary expression, or `None`. */
export function prefixExpressionKind(token: SyntaxKind): SyntaxKind {
  switch (token) {
    case SyntaxKind.PlusToken:
      return SyntaxKind.UnaryPlusExpression;
    case SyntaxKind.MinusToken:
      return SyntaxKind.UnaryMinusExpression;
    case SyntaxKind.TildeToken:
      return SyntaxKind.BitwiseNotExpression;
    case SyntaxKind.ExclamationToken:
      return SyntaxKind.LogicalNotExpression;
    case SyntaxKind.PlusPlusToken:
      return SyntaxKind.PreIncrementExpression;
    case SyntaxKind.MinusMinusToken:
      return SyntaxKind.PreDecrementExpression;
    case SyntaxKind.AmpersandToken:
      return SyntaxKind.AddressOfExpression;
    case SyntaxKind.AsteriskToken:
      return SyntaxKind.PointerIndirectionExpression;
    case SyntaxKind.CaretToken:
      return SyntaxKind.IndexExpression;
    default:
      return SyntaxKind.None;
  }
}
