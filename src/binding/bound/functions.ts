/** Bound nodes: bodies, lambdas, queries and deconstruction. */

import type { Sink } from "../../diagnostics/diagnostic";
import type { RefKind } from "../../symbols/kinds";
import type { RangeVariableSymbol } from "../../symbols/locals";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { Conversion } from "../conversions/conversion";
import type { Scope } from "../scope";
import { BoundKind, ExpressionNode, NodeBase, type Part } from "./base";
import type { BoundTuple } from "./creations";
import type { BoundExpression, BoundStatement } from "./nodes";
import type { BoundBlock } from "./statements";

/** The code of one member: a method or accessor, an initializer, a default value, an attribute, or the top-level statements. */
export class BoundBody extends NodeBase {
  readonly kind = BoundKind.Body;

  constructor(
    syntax: SyntaxNode,
    readonly owner: CodeSymbol,
    readonly scope: Scope,
    readonly constructorInitializer: BoundExpression | undefined,
    /** A block for a function, even one with `=>`; otherwise the value. */
    readonly code: BoundStatement | BoundExpression | undefined,
  ) {
    super(syntax);
  }

  override get parts(): readonly Part[] {
    return [this.constructorInitializer, this.code];
  }
}

/** Its type is the delegate or expression type that it was bound for. The body of `x => e` is an implicit block. */
export class BoundLambda extends ExpressionNode {
  readonly kind = BoundKind.Lambda;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly symbol: MethodSymbol,
    readonly scope: Scope,
    readonly body: BoundBlock,
    readonly unbound: UnboundLambda,
    /** Its attributes and default values. */
    readonly signature: readonly BoundExpression[],
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.signature, this.body];
  }
}

/** `value` is the calls that the query stands for, each with its clause as syntax. */
export class BoundQuery extends ExpressionNode {
  readonly kind = BoundKind.Query;

  constructor(
    syntax: SyntaxNode,
    readonly value: BoundExpression,
    readonly variables: ReadonlyMap<RangeVariableSymbol, TypeSymbol>,
    /** The lambda of each `select x` that needs no call, as after a `where`. */
    readonly omittedSelectors: readonly BoundExpression[],
  ) {
    super(syntax, value.type);
  }

  override get parts(): readonly Part[] {
    return [this.value, this.omittedSelectors];
  }
}

/** `(a, var b) = right`. `left` is a tuple of targets, which may nest. */
export class BoundDeconstruction extends ExpressionNode {
  readonly kind = BoundKind.Deconstruction;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly left: BoundTuple,
    readonly right: BoundExpression,
    readonly plan: DeconstructionPlan,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.left, this.right];
  }
}

/** How one value reaches its target: by a conversion, or by being taken apart, as a tuple or with `Deconstruct`. */
export interface DeconstructionPlan {
  readonly sourceType: TypeSymbol | undefined;
  readonly conversion: Conversion | undefined;
  readonly method: MethodSymbol | undefined;
  readonly elements: readonly DeconstructionPlan[];
}

/** A lambda bound for one delegate type. */
export interface LambdaBinding {
  readonly lambda: BoundLambda;
  readonly diagnostics: Sink;
}

/** A lambda, anonymous method or query clause before it meets a delegate type. It remembers each binding, so none is made twice. */
export abstract class UnboundLambda extends ExpressionNode {
  readonly kind = BoundKind.UnboundLambda;
  /** Undefined for `delegate { }`, which takes any parameters. */
  abstract readonly refKinds: readonly RefKind[] | undefined;
  /** Undefined unless they are written out. An empty list counts as written. */
  abstract readonly parameterTypes: readonly TypeSymbol[] | undefined;
  abstract readonly explicitReturnType: TypeSymbol | undefined;
  abstract readonly isAsync: boolean;

  /** Whether a type in its head, or of something that it returns, is not fully known. */
  abstract get touchesUnknown(): boolean;

  /** What each binding so far has reported: one for each delegate type that was tried, or else for each body. */
  abstract get triedDiagnostics(): readonly Sink[];

  /** The `Func`, `Action` or made-up delegate type that it has by itself. */
  abstract get naturalType(): NamedTypeSymbol | undefined;

  /** For a delegate type whose parameter types are known. With `Task` around it when async; `void` when nothing is returned. */
  abstract inferReturnType(delegateType: NamedTypeSymbol): TypeSymbol | undefined;

  /** What its `return` statements give for such a delegate type, unconverted. */
  abstract returnedValues(delegateType: NamedTypeSymbol): readonly BoundExpression[];

  /** Whether it converts to a delegate type or an `Expression<D>`. A wrong parameter list is refused without binding the body. */
  abstract convertsTo(target: NamedTypeSymbol): boolean;

  abstract bindTo(target: NamedTypeSymbol): LambdaBinding;

  /** The most useful binding when no conversion was chosen: one that was tried, or one for the likeliest of `guesses`. */
  abstract bindForRecovery(guesses: readonly TypeSymbol[]): LambdaBinding;
}
