/** Bound nodes: statements. One that opens a scope keeps it, for the semantic model. */

import type { LabelSymbol, LocalSymbol } from "../../symbols/locals";
import type { MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Conversion } from "../conversions/conversion";
import type { Scope } from "../scope";
import { BoundKind, NodeBase, type Part } from "./base";
import type { Awaiter, BoundArgument } from "./calls";
import type { BoundExpression, BoundNode, BoundPattern, BoundStatement } from "./nodes";

/** The members that a `foreach` or a spread calls. */
export interface Enumeration {
  readonly elementType: TypeSymbol;
  readonly getEnumerator: MethodSymbol | undefined;
  readonly moveNext: MethodSymbol | undefined;
  readonly current: PropertySymbol | undefined;
  readonly disposal: Disposal | undefined;
  /** Of `MoveNextAsync`. */
  readonly awaiter: Awaiter | undefined;
}

export interface Disposal {
  readonly method: MethodSymbol | undefined;
  readonly awaiter: Awaiter | undefined;
}

export class BoundBlock extends NodeBase {
  readonly kind = BoundKind.Block;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly statements: readonly BoundStatement[],
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.statements];
  }
}

export class BoundEmpty extends NodeBase {
  readonly kind = BoundKind.Empty;
}

export class BoundExpressionStatement extends NodeBase {
  readonly kind = BoundKind.ExpressionStatement;

  constructor(
    syntax: SyntaxNode,
    readonly expression: BoundExpression,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.expression];
  }
}

/** Also `using var x = ...;`, which has a `disposal`. */
export class BoundLocalDeclaration extends NodeBase {
  readonly kind = BoundKind.LocalDeclaration;

  constructor(
    syntax: SyntaxNode,
    readonly declarators: readonly BoundDeclarator[],
    readonly disposal: Disposal | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.declarators];
  }
}

export class BoundDeclarator extends NodeBase {
  readonly kind = BoundKind.Declarator;

  constructor(
    syntax: SyntaxNode,
    readonly local: LocalSymbol,
    readonly initializer: BoundExpression | undefined,
    /** Those of the mistaken `int a[10]` or `Point p(1, 2)`. */
    readonly args: readonly BoundArgument[] | undefined = undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.args, this.initializer];
  }
}

export class BoundLocalFunction extends NodeBase {
  readonly kind = BoundKind.LocalFunction;

  constructor(
    syntax: SyntaxNode,
    readonly symbol: MethodSymbol,
    readonly scope: Scope,
    /** Its attributes and default values. */
    readonly signature: readonly BoundNode[],
    readonly body: BoundBlock | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.signature, this.body];
  }
}

export class BoundIf extends NodeBase {
  readonly kind = BoundKind.If;

  constructor(
    syntax: SyntaxNode,
    readonly condition: BoundExpression,
    readonly whenTrue: BoundStatement,
    readonly whenFalse: BoundStatement | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.condition, this.whenTrue, this.whenFalse];
  }
}

export class BoundWhile extends NodeBase {
  readonly kind = BoundKind.While;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly condition: BoundExpression,
    readonly body: BoundStatement,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.condition, this.body];
  }
}

export class BoundDo extends NodeBase {
  readonly kind = BoundKind.Do;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly body: BoundStatement,
    readonly condition: BoundExpression,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.body, this.condition];
  }
}

/** `scope` is the innermost one, that of the condition. */
export class BoundFor extends NodeBase {
  readonly kind = BoundKind.For;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly initializers: readonly BoundStatement[],
    readonly condition: BoundExpression | undefined,
    readonly body: BoundStatement,
    readonly incrementors: readonly BoundStatement[],
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.initializers, this.condition, this.body, this.incrementors];
  }
}

/** `target` is the declared local, or a deconstruction of a placeholder. */
export class BoundForEach extends NodeBase {
  readonly kind = BoundKind.ForEach;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly collection: BoundExpression,
    readonly enumeration: Enumeration | undefined,
    readonly elementConversion: Conversion,
    readonly target: BoundExpression,
    readonly body: BoundStatement,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.collection, this.target, this.body];
  }
}

export class BoundSwitch extends NodeBase {
  readonly kind = BoundKind.Switch;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly operand: BoundExpression,
    readonly sections: readonly BoundSwitchSection[],
    /** Some section is always entered. */
    readonly isExhaustive: boolean,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.operand, this.sections];
  }
}

export class BoundSwitchSection extends NodeBase {
  readonly kind = BoundKind.SwitchSection;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly labels: readonly BoundSwitchLabel[],
    readonly statements: readonly BoundStatement[],
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.labels, this.statements];
  }
}

/** `default:` has no pattern. */
export class BoundSwitchLabel extends NodeBase {
  readonly kind = BoundKind.SwitchLabel;

  constructor(
    syntax: SyntaxNode,
    readonly pattern: BoundPattern | undefined,
    readonly guard: BoundExpression | undefined,
    /** By the operand's value, leaving `goto case` aside. Settled once all the labels are bound. */
    public isReachable: boolean,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.pattern, this.guard];
  }
}

/** `break`, `continue` or `goto`. `target` is the syntax of the loop, switch, labeled statement or switch label. */
export class BoundJump extends NodeBase {
  readonly kind = BoundKind.Jump;

  constructor(
    syntax: SyntaxNode,
    /** That of a `goto case` is filled in at the end of its switch. Undefined when the jump is in error. */
    public target: SyntaxNode | undefined,
    readonly label: LabelSymbol | undefined,
    readonly caseValue: BoundExpression | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.caseValue];
  }
}

export class BoundLabeled extends NodeBase {
  readonly kind = BoundKind.Labeled;

  constructor(
    syntax: SyntaxNode,
    readonly label: LabelSymbol,
    readonly statement: BoundStatement,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.statement];
  }
}

export class BoundReturn extends NodeBase {
  readonly kind = BoundKind.Return;
  /** Converted to the return type. In a lambda, that happens once the lambda has met its delegate type. */
  value: BoundExpression | undefined;
  /** In a lambda: where it stands, for that later conversion. */
  conversionScope: Scope | undefined = undefined;

  constructor(
    syntax: SyntaxNode,
    /** The value before any conversion. */
    readonly source: BoundExpression | undefined,
    readonly isRef: boolean,
  ) {
    super(syntax);
    this.value = source;
  }

  override get parts(): readonly Part[] {
    return [this.value];
  }
}

/** `yield break` has no value. */
export class BoundYield extends NodeBase {
  readonly kind = BoundKind.Yield;

  constructor(
    syntax: SyntaxNode,
    readonly value: BoundExpression | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.value];
  }
}

export class BoundThrow extends NodeBase {
  readonly kind = BoundKind.Throw;

  constructor(
    syntax: SyntaxNode,
    readonly value: BoundExpression | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.value];
  }
}

export class BoundTry extends NodeBase {
  readonly kind = BoundKind.Try;

  constructor(
    syntax: SyntaxNode,
    readonly block: BoundBlock,
    readonly catches: readonly BoundCatch[],
    readonly finallyBlock: BoundBlock | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.block, this.catches, this.finallyBlock];
  }
}

export class BoundCatch extends NodeBase {
  readonly kind = BoundKind.Catch;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly exceptionType: TypeSymbol | undefined,
    readonly local: LocalSymbol | undefined,
    readonly filter: BoundExpression | undefined,
    readonly block: BoundBlock,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.filter, this.block];
  }
}

export class BoundUsing extends NodeBase {
  readonly kind = BoundKind.Using;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly resource: BoundLocalDeclaration | BoundExpression,
    readonly disposal: Disposal,
    readonly body: BoundStatement,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.resource, this.body];
  }
}

export class BoundLock extends NodeBase {
  readonly kind = BoundKind.Lock;

  constructor(
    syntax: SyntaxNode,
    readonly operand: BoundExpression,
    readonly body: BoundStatement,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.operand, this.body];
  }
}

export class BoundFixed extends NodeBase {
  readonly kind = BoundKind.Fixed;

  constructor(
    syntax: SyntaxNode,
    readonly scope: Scope,
    readonly declaration: BoundLocalDeclaration,
    readonly body: BoundStatement,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.declaration, this.body];
  }
}
