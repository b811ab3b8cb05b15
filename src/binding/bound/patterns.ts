/** Bound nodes: patterns, and the expressions that use them. */

import type { MethodSymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Scope } from "../scope";
import { BoundKind, ExpressionNode, NodeBase, type Part } from "./base";
import type { BoundExpression, BoundPattern } from "./nodes";
import type { BinaryOperator } from "./operators";

abstract class PatternNode extends NodeBase {
  /** It is in error itself, so nothing is concluded about what it matches. Its subpatterns have their own flags. */
  hasErrors = false;

  constructor(
    syntax: SyntaxNode,
    readonly inputType: TypeSymbol,
    /** What the value is known to be once it has matched. */ readonly narrowedType: TypeSymbol,
  ) {
    super(syntax);
  }

  withErrors(hasErrors: boolean): this {
    this.hasErrors ||= hasErrors;
    return this;
  }
}

export class BoundIsPattern extends ExpressionNode {
  readonly kind = BoundKind.IsPattern;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operand: BoundExpression,
    readonly pattern: BoundPattern,
    /** True when the pattern takes every value, as `var x` does; false when it takes none. */
    readonly knownResult: boolean | undefined,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand, this.pattern];
  }
}

/** It has no type, and unconverted arms, while it waits for a target type. */
export class BoundSwitchExpression extends ExpressionNode {
  readonly kind = BoundKind.SwitchExpression;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol | undefined,
    readonly operand: BoundExpression,
    readonly arms: readonly BoundSwitchArm[],
    readonly isExhaustive: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand, this.arms];
  }
}

export class BoundSwitchArm extends NodeBase {
  readonly kind = BoundKind.SwitchArm;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly pattern: BoundPattern,
    readonly guard: BoundExpression | undefined,
    readonly value: BoundExpression,
    /** The value before any conversion. */
    readonly source: BoundExpression,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.pattern, this.guard, this.value];
  }
}

export class BoundDiscardPattern extends PatternNode {
  readonly kind = BoundKind.DiscardPattern;
}

export class BoundConstantPattern extends PatternNode {
  readonly kind = BoundKind.ConstantPattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly value: BoundExpression,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.value];
  }
}

export class BoundRelationalPattern extends PatternNode {
  readonly kind = BoundKind.RelationalPattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly operator: BinaryOperator,
    readonly value: BoundExpression,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.value];
  }
}

/** `T`, `T x`, or `var x`, which also matches null. */
export class BoundTypePattern extends PatternNode {
  readonly kind = BoundKind.TypePattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly isVar: boolean,
    readonly variable: BoundExpression | undefined,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.variable];
  }
}

/** `T (a, b) { P: c } x` */
export class BoundRecursivePattern extends PatternNode {
  readonly kind = BoundKind.RecursivePattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly deconstructMethod: MethodSymbol | undefined,
    readonly positional: readonly BoundSubpattern[] | undefined,
    readonly properties: readonly BoundSubpattern[] | undefined,
    readonly variable: BoundExpression | undefined,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.positional, this.properties, this.variable];
  }
}

/** `members` is the path in `A.B: pattern`; for a position, its tuple element or parameter, if it has one. */
export class BoundSubpattern extends NodeBase {
  readonly kind = BoundKind.Subpattern;

  constructor(
    syntax: SyntaxNode,
    readonly members: readonly CodeSymbol[],
    readonly pattern: BoundPattern,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.pattern];
  }
}

/** `length` and `indexer` apply to placeholders. */
export class BoundListPattern extends PatternNode {
  readonly kind = BoundKind.ListPattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly length: BoundExpression | undefined,
    readonly indexer: BoundExpression | undefined,
    readonly elements: readonly BoundPattern[],
    readonly variable: BoundExpression | undefined,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.length, this.indexer, this.elements, this.variable];
  }
}

export class BoundSlicePattern extends PatternNode {
  readonly kind = BoundKind.SlicePattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly slice: BoundExpression | undefined,
    readonly pattern: BoundPattern | undefined,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.slice, this.pattern];
  }
}

export class BoundNotPattern extends PatternNode {
  readonly kind = BoundKind.NotPattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly pattern: BoundPattern,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.pattern];
  }
}

export class BoundBinaryPattern extends PatternNode {
  readonly kind = BoundKind.BinaryPattern;

  constructor(
    syntax: SyntaxNode,
    inputType: TypeSymbol,
    narrowedType: TypeSymbol,
    readonly isOr: boolean,
    readonly left: BoundPattern,
    readonly right: BoundPattern,
  ) {
    super(syntax, inputType, narrowedType);
  }

  override get parts(): readonly Part[] {
    return [this.left, this.right];
  }
}
