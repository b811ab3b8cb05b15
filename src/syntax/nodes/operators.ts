/** Expressions made of an operator and its operands. */

import { SyntaxKind } from "../kind";
import { NodeBase, type SeparatedList, type SyntaxToken } from "./base";
import type { WhenClauseSyntax } from "./patterns";
import type { ExpressionSyntax, PatternSyntax, TypeSyntax } from "./unions";

export type PrefixUnaryExpressionKind =
  | SyntaxKind.UnaryPlusExpression
  | SyntaxKind.UnaryMinusExpression
  | SyntaxKind.BitwiseNotExpression
  | SyntaxKind.LogicalNotExpression
  | SyntaxKind.PreIncrementExpression
  | SyntaxKind.PreDecrementExpression
  | SyntaxKind.AddressOfExpression
  | SyntaxKind.PointerIndirectionExpression
  | SyntaxKind.IndexExpression;

export class PrefixUnaryExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: PrefixUnaryExpressionKind,
    readonly operatorToken: SyntaxToken,
    readonly operand: ExpressionSyntax,
  ) {
    super();
  }
}

export class PostfixUnaryExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.PostIncrementExpression | SyntaxKind.PostDecrementExpression | SyntaxKind.SuppressNullableWarningExpression,
    readonly operand: ExpressionSyntax,
    readonly operatorToken: SyntaxToken,
  ) {
    super();
  }
}

export class AwaitExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.AwaitExpression;

  constructor(
    readonly awaitKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export type BinaryExpressionKind =
  | SyntaxKind.AddExpression
  | SyntaxKind.SubtractExpression
  | SyntaxKind.MultiplyExpression
  | SyntaxKind.DivideExpression
  | SyntaxKind.ModuloExpression
  | SyntaxKind.LeftShiftExpression
  | SyntaxKind.RightShiftExpression
  | SyntaxKind.UnsignedRightShiftExpression
  | SyntaxKind.LogicalOrExpression
  | SyntaxKind.LogicalAndExpression
  | SyntaxKind.BitwiseOrExpression
  | SyntaxKind.BitwiseAndExpression
  | SyntaxKind.ExclusiveOrExpression
  | SyntaxKind.EqualsExpression
  | SyntaxKind.NotEqualsExpression
  | SyntaxKind.LessThanExpression
  | SyntaxKind.LessThanOrEqualExpression
  | SyntaxKind.GreaterThanExpression
  | SyntaxKind.GreaterThanOrEqualExpression
  | SyntaxKind.IsExpression
  | SyntaxKind.AsExpression
  | SyntaxKind.CoalesceExpression;

export class BinaryExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: BinaryExpressionKind,
    readonly left: ExpressionSyntax,
    readonly operatorToken: SyntaxToken,
    readonly right: ExpressionSyntax,
  ) {
    super();
  }
}

export type AssignmentExpressionKind =
  | SyntaxKind.SimpleAssignmentExpression
  | SyntaxKind.AddAssignmentExpression
  | SyntaxKind.SubtractAssignmentExpression
  | SyntaxKind.MultiplyAssignmentExpression
  | SyntaxKind.DivideAssignmentExpression
  | SyntaxKind.ModuloAssignmentExpression
  | SyntaxKind.AndAssignmentExpression
  | SyntaxKind.ExclusiveOrAssignmentExpression
  | SyntaxKind.OrAssignmentExpression
  | SyntaxKind.LeftShiftAssignmentExpression
  | SyntaxKind.RightShiftAssignmentExpression
  | SyntaxKind.UnsignedRightShiftAssignmentExpression
  | SyntaxKind.CoalesceAssignmentExpression;

export class AssignmentExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: AssignmentExpressionKind,
    readonly left: ExpressionSyntax,
    readonly operatorToken: SyntaxToken,
    readonly right: ExpressionSyntax,
  ) {
    super();
  }
}

export class ConditionalExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ConditionalExpression;

  constructor(
    readonly condition: ExpressionSyntax,
    readonly questionToken: SyntaxToken,
    readonly whenTrue: ExpressionSyntax,
    readonly colonToken: SyntaxToken,
    readonly whenFalse: ExpressionSyntax,
  ) {
    super();
  }
}

export class RangeExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.RangeExpression;

  constructor(
    readonly leftOperand: ExpressionSyntax | undefined,
    readonly operatorToken: SyntaxToken,
    readonly rightOperand: ExpressionSyntax | undefined,
  ) {
    super();
  }
}

export class CastExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.CastExpression;

  constructor(
    readonly openParenToken: SyntaxToken,
    readonly type: TypeSyntax,
    readonly closeParenToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class IsPatternExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.IsPatternExpression;

  constructor(
    readonly expression: ExpressionSyntax,
    readonly isKeyword: SyntaxToken,
    readonly pattern: PatternSyntax,
  ) {
    super();
  }
}

export class SwitchExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.SwitchExpression;

  constructor(
    readonly governingExpression: ExpressionSyntax,
    readonly switchKeyword: SyntaxToken,
    readonly openBraceToken: SyntaxToken,
    readonly arms: SeparatedList<SwitchExpressionArmSyntax>,
    readonly closeBraceToken: SyntaxToken,
  ) {
    super();
  }
}

export class SwitchExpressionArmSyntax extends NodeBase {
  readonly kind = SyntaxKind.SwitchExpressionArm;

  constructor(
    readonly pattern: PatternSyntax,
    readonly whenClause: WhenClauseSyntax | undefined,
    readonly equalsGreaterThanToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class ThrowExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.ThrowExpression;

  constructor(
    readonly throwKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class RefExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.RefExpression;

  constructor(
    readonly refKeyword: SyntaxToken,
    readonly expression: ExpressionSyntax,
  ) {
    super();
  }
}

export class CheckedExpressionSyntax extends NodeBase {
  constructor(
    readonly kind: SyntaxKind.CheckedExpression | SyntaxKind.UncheckedExpression,
    readonly keyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class DefaultExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.DefaultExpression;

  constructor(
    readonly keyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly type: TypeSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class TypeOfExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.TypeOfExpression;

  constructor(
    readonly keyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly type: TypeSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class SizeOfExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.SizeOfExpression;

  constructor(
    readonly keyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly type: TypeSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class MakeRefExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.MakeRefExpression;

  constructor(
    readonly keyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class RefTypeExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.RefTypeExpression;

  constructor(
    readonly keyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}

export class RefValueExpressionSyntax extends NodeBase {
  readonly kind = SyntaxKind.RefValueExpression;

  constructor(
    readonly keyword: SyntaxToken,
    readonly openParenToken: SyntaxToken,
    readonly expression: ExpressionSyntax,
    readonly comma: SyntaxToken,
    readonly type: TypeSyntax,
    readonly closeParenToken: SyntaxToken,
  ) {
    super();
  }
}
