/** Bound nodes: operators, conversions and assignments. Operands are already converted to what the operator takes. */

import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Conversion } from "../conversions/conversion";
import { BoundKind, ExpressionNode, type Part } from "./base";
import type { BoundExpression } from "./nodes";

export enum UnaryOperator {
  Plus,
  Minus,
  Not,
  Complement,
  FromEnd,
  True,
  False,
}

export enum BinaryOperator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  LeftShift,
  RightShift,
  UnsignedRightShift,
  And,
  Or,
  Xor,
  ConditionalAnd,
  ConditionalOr,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
}

/** A lambda's operand is its `BoundLambda`; that of another target-typed expression is its converted form. */
export class BoundConversion extends ExpressionNode {
  readonly kind = BoundKind.Conversion;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operand: BoundExpression,
    readonly conversion: Conversion,
    readonly isCast: boolean,
    readonly isChecked: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

/** `+ - ! ~`, `^` from the end, and the implicit `operator true` or `false` of a condition. */
export class BoundUnary extends ExpressionNode {
  readonly kind = BoundKind.Unary;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operator: UnaryOperator,
    readonly operand: BoundExpression,
    /** A user-defined operator. */
    readonly method: MethodSymbol | undefined,
    readonly isLifted: boolean,
    readonly isChecked: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

/** `++` or `--`; its syntax says which, and on which side. */
export class BoundIncrement extends ExpressionNode {
  readonly kind = BoundKind.Increment;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operand: BoundExpression,
    readonly method: MethodSymbol | undefined,
    readonly isLifted: boolean,
    readonly isChecked: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

/** The operands of a tuple comparison stay tuples, and `elementMethods` has the user-defined operators that it calls. */
export class BoundBinary extends ExpressionNode {
  readonly kind = BoundKind.Binary;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operator: BinaryOperator,
    readonly left: BoundExpression,
    readonly right: BoundExpression,
    readonly method: MethodSymbol | undefined,
    readonly isLifted: boolean,
    readonly isChecked: boolean,
    readonly elementMethods: readonly MethodSymbol[] = NONE,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.left, this.right];
  }
}

export class BoundAssignment extends ExpressionNode {
  readonly kind = BoundKind.Assignment;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly left: BoundExpression,
    readonly right: BoundExpression,
    readonly isRef: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.left, this.right];
  }
}

/** `left` is as written. Also `+=` and `-=` on an event, where `method` is the accessor. */
export class BoundCompoundAssignment extends ExpressionNode {
  readonly kind = BoundKind.CompoundAssignment;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operator: BinaryOperator,
    readonly left: BoundExpression,
    readonly right: BoundExpression,
    readonly method: MethodSymbol | undefined,
    readonly isLifted: boolean,
    readonly isChecked: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.left, this.right];
  }
}

/** `left ?? right`, or `left ??= right`. `left` is as written. */
export class BoundCoalesce extends ExpressionNode {
  readonly kind = BoundKind.Coalesce;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly left: BoundExpression,
    readonly right: BoundExpression,
    readonly leftConversion: Conversion,
    readonly isAssignment: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.left, this.right];
  }
}

/** It has no type, and unconverted branches, while it waits for a target type. */
export class BoundConditional extends ExpressionNode {
  readonly kind = BoundKind.Conditional;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol | undefined,
    readonly condition: BoundExpression,
    readonly whenTrue: BoundExpression,
    readonly whenFalse: BoundExpression,
    readonly isRef: boolean,
    /** The branches before any conversion. */
    readonly sources: readonly [BoundExpression, BoundExpression],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.condition, this.whenTrue, this.whenFalse];
  }
}

/** `operand is T` or `operand as T`. */
export class BoundTypeTest extends ExpressionNode {
  readonly kind = BoundKind.TypeTest;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operand: BoundExpression,
    readonly testedType: TypeSymbol,
    readonly conversion: Conversion,
    readonly isAs: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

/** `&Method` has no type until it is converted. */
export class BoundAddressOf extends ExpressionNode {
  readonly kind = BoundKind.AddressOf;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol | undefined,
    readonly operand: BoundExpression,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

/** `*operand`, also the implicit one in `p->x`. */
export class BoundIndirection extends ExpressionNode {
  readonly kind = BoundKind.Indirection;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operand: BoundExpression,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

export class BoundThrowExpression extends ExpressionNode {
  readonly kind = BoundKind.ThrowExpression;

  constructor(
    syntax: SyntaxNode,
    readonly operand: BoundExpression,
  ) {
    super(syntax, undefined);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}
