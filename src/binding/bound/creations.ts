/** Bound nodes: expressions that make a new value. */

import type { MethodSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { CollectionShape } from "../expressions/creations/collection-shape";
import type { Scope } from "../scope";
import { BoundKind, ExpressionNode, NodeBase, type Part } from "./base";
import type { BoundArgument } from "./calls";
import type { BoundPlaceholder } from "./names";
import type { BoundExpression } from "./nodes";
import type { Enumeration } from "./statements";

/** There is no constructor for `new T()` or an enum. */
export class BoundObjectCreation extends ExpressionNode {
  readonly kind = BoundKind.ObjectCreation;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly constructorMethod: MethodSymbol | undefined,
    readonly args: readonly BoundArgument[],
    readonly isExpanded: boolean,
    readonly initializer: BoundInitializer | undefined,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.args, this.initializer];
  }
}

/** `new(...)` before it meets its type. Its initializer is bound then. */
export class BoundUnconvertedCreation extends ExpressionNode {
  readonly kind = BoundKind.UnconvertedCreation;

  constructor(
    syntax: SyntaxNode,
    readonly args: readonly BoundArgument[],
    readonly scope: Scope,
  ) {
    super(syntax, undefined);
  }

  override get parts(): readonly Part[] {
    return [this.args];
  }
}

/** `new Action(operand)`, with the operand converted to the delegate type where it is a lambda or method group. */
export class BoundDelegateCreation extends ExpressionNode {
  readonly kind = BoundKind.DelegateCreation;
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

/** The braces after `new` or `with`. Its elements are assignments to members of `receiver`, or calls of `Add` on it. In `P = { }` it is the right side of an assignment that does not write. */
export class BoundInitializer extends ExpressionNode {
  readonly kind = BoundKind.Initializer;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly receiver: BoundPlaceholder,
    readonly elements: readonly BoundExpression[],
    readonly isCollection: boolean,
  ) {
    super(syntax, receiver.type);
  }

  override get parts(): readonly Part[] {
    return [this.elements];
  }
}

export class BoundWith extends ExpressionNode {
  readonly kind = BoundKind.With;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly receiver: BoundExpression,
    readonly initializer: BoundInitializer,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver, this.initializer];
  }
}

/** One value for each property of its type, in order. */
export class BoundAnonymousObject extends ExpressionNode {
  readonly kind = BoundKind.AnonymousObject;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly values: readonly BoundExpression[],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.values];
  }
}

/** Also `stackalloc`, and the bare `{ 1, 2 }` of a declaration. */
export class BoundArrayCreation extends ExpressionNode {
  readonly kind = BoundKind.ArrayCreation;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly sizes: readonly BoundExpression[],
    readonly initializer: BoundArrayInitializer | undefined,
    readonly elementType: TypeSymbol,
    readonly isStackAlloc: boolean,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.sizes, this.initializer];
  }
}

export class BoundArrayInitializer extends ExpressionNode {
  readonly kind = BoundKind.ArrayInitializer;

  constructor(
    syntax: SyntaxNode,
    readonly elements: readonly BoundExpression[],
  ) {
    super(syntax, undefined);
  }

  override get parts(): readonly Part[] {
    return [this.elements];
  }
}

/** `[a, ..b]`. Until it is converted it has no type, and its elements are as written; then they have the element type. */
export class BoundCollection extends ExpressionNode {
  readonly kind = BoundKind.Collection;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol | undefined,
    readonly elements: readonly BoundExpression[],
    readonly shape: CollectionShape | undefined,
    readonly constructorMethod: MethodSymbol | undefined,
    readonly addMethods: readonly MethodSymbol[],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.elements];
  }
}

/** `..operand`. Its type is that of the items. */
export class BoundSpread extends ExpressionNode {
  readonly kind = BoundKind.Spread;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operand: BoundExpression,
    readonly enumeration: Enumeration | undefined,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

/** It has no type while an element has none. `names` includes the inferred ones. */
export class BoundTuple extends ExpressionNode {
  readonly kind = BoundKind.Tuple;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol | undefined,
    readonly elements: readonly BoundExpression[],
    readonly names: readonly (string | undefined)[],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.elements];
  }
}

/** Once converted to a handler, it has that type, and `handlerCalls` has the constructor and each append, on placeholders. */
export class BoundInterpolatedString extends ExpressionNode {
  readonly kind = BoundKind.InterpolatedString;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly holes: readonly BoundInterpolation[],
    readonly handlerCalls: readonly BoundExpression[],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.holes];
  }
}

export class BoundInterpolation extends NodeBase {
  readonly kind = BoundKind.Interpolation;

  constructor(
    syntax: SyntaxNode,
    readonly value: BoundExpression,
    readonly alignment: BoundExpression | undefined,
    readonly format: string | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.value, this.alignment];
  }
}

/** `left..right` */
export class BoundRange extends ExpressionNode {
  readonly kind = BoundKind.Range;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly left: BoundExpression | undefined,
    readonly right: BoundExpression | undefined,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.left, this.right];
  }
}
