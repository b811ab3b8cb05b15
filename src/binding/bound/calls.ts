/** Bound nodes: calls, indexing and other operations that take arguments. */

import type { RefKind } from "../../symbols/kinds";
import type { MethodSymbol, ParameterSymbol, PropertySymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind, ExpressionNode, NodeBase, type Part } from "./base";
import type { BoundPlaceholder } from "./names";
import type { BoundExpression } from "./nodes";

/** The members that an `await` calls. All are undefined when it is dynamic or in error. */
export interface Awaiter {
  readonly getAwaiter: MethodSymbol | undefined;
  readonly isCompleted: PropertySymbol | undefined;
  readonly getResult: MethodSymbol | undefined;
  readonly resultType: TypeSymbol;
}

/** Arguments stay in the order written. One that was left out has no node, and each element of an expanded `params` has its own. */
export class BoundArgument extends NodeBase {
  readonly kind = BoundKind.Argument;

  constructor(
    syntax: SyntaxNode,
    readonly value: BoundExpression,
    readonly refKind: RefKind,
    readonly name: string | undefined,
    /** Undefined until overload resolution has chosen. */
    readonly parameter: ParameterSymbol | undefined = undefined,
    readonly isParamsElement = false,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.value];
  }
}

/** Also a delegate's `Invoke`, a function pointer's signature, and a constructor initializer. */
export class BoundCall extends ExpressionNode {
  readonly kind = BoundKind.Call;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly receiver: BoundExpression | undefined,
    readonly method: MethodSymbol,
    readonly args: readonly BoundArgument[],
    readonly isExpanded: boolean,
    /** The receiver of a classic extension method is its first argument. */
    readonly invokedAsExtension: boolean,
  ) {
    super(syntax, method.type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver, this.args];
  }
}

export class BoundIndexerAccess extends ExpressionNode {
  readonly kind = BoundKind.IndexerAccess;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly receiver: BoundExpression,
    readonly indexer: PropertySymbol,
    readonly args: readonly BoundArgument[],
    readonly isExpanded: boolean,
  ) {
    super(syntax, indexer.type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver, this.args];
  }
}

/** `list[^1]` or `span[1..]` by the pattern. `length` and `access` apply to placeholders. */
export class BoundImplicitIndexerAccess extends ExpressionNode {
  readonly kind = BoundKind.ImplicitIndexerAccess;

  constructor(
    syntax: SyntaxNode,
    readonly receiver: BoundExpression,
    readonly argument: BoundExpression,
    readonly length: BoundExpression,
    readonly access: BoundExpression,
  ) {
    super(syntax, access.type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver, this.argument, this.length, this.access];
  }
}

/** An element or slice of an array or an inline array, or an element behind a pointer. */
export class BoundElementAccess extends ExpressionNode {
  readonly kind = BoundKind.ElementAccess;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly receiver: BoundExpression,
    readonly indices: readonly BoundExpression[],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver, this.indices];
  }
}

/** A member access, call, indexing or creation that is bound at run time. */
export class BoundDynamic extends ExpressionNode {
  readonly kind = BoundKind.Dynamic;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operation: "member" | "invocation" | "indexer" | "creation",
    readonly receiver: BoundExpression | undefined,
    readonly name: string | undefined,
    readonly args: readonly BoundArgument[],
    readonly candidates: readonly CodeSymbol[],
    readonly initializer: BoundExpression | undefined = undefined,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver, this.args, this.initializer];
  }
}

/** `receiver?.access`, where `access` starts from `placeholder`. */
export class BoundConditionalAccess extends ExpressionNode {
  readonly kind = BoundKind.ConditionalAccess;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly receiver: BoundExpression,
    readonly placeholder: BoundPlaceholder,
    readonly access: BoundExpression,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver, this.access];
  }
}

export class BoundAwait extends ExpressionNode {
  readonly kind = BoundKind.Await;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly operand: BoundExpression,
    readonly awaiter: Awaiter,
  ) {
    super(syntax, awaiter.resultType);
  }

  override get parts(): readonly Part[] {
    return [this.operand];
  }
}

/** `__arglist`, `__makeref`, `__reftype` or `__refvalue`; its syntax says which. `__arglist(...)` has no type. */
export class BoundTypedReference extends ExpressionNode {
  readonly kind = BoundKind.TypedReference;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol | undefined,
    readonly args: readonly BoundArgument[],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.args];
  }
}
