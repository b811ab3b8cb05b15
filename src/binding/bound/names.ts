/** Bound nodes: what names and literals mean. */

import type { Sink, Site } from "../../diagnostics/diagnostic";
import type { NamespaceSymbol } from "../../symbols/assembly";
import type { LocalSymbol, RangeVariableSymbol } from "../../symbols/locals";
import type { EventSymbol, FieldSymbol, MethodSymbol, ParameterSymbol, PropertySymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { LookupResult } from "../lookup/result";
import { BoundKind, ExpressionNode, type Failure, type Part } from "./base";
import type { BoundExpression, BoundNode } from "./nodes";

/** What could not be bound, with what was learned. Its type is a real one where the candidates agree. */
export class BoundBad extends ExpressionNode {
  readonly kind = BoundKind.Bad;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly reason: Failure,
    readonly candidates: readonly CodeSymbol[],
    readonly children: readonly BoundNode[],
  ) {
    super(syntax, type);
    this.hasErrors = true;
  }

  override get parts(): readonly Part[] {
    return [this.children];
  }
}

/** `null` has no type. A UTF-8 string has no constant. */
export class BoundLiteral extends ExpressionNode {
  readonly kind = BoundKind.Literal;
}

/** The bare `default` has no type. */
export class BoundDefault extends ExpressionNode {
  readonly kind = BoundKind.Default;
}

/** A type where an expression could stand: `Math` in `Math.Abs(x)`. A receiver only. */
export class BoundTypeExpression extends ExpressionNode {
  readonly kind = BoundKind.TypeExpression;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly qualifier: BoundExpression | undefined,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.qualifier];
  }
}

export class BoundNamespace extends ExpressionNode {
  readonly kind = BoundKind.Namespace;

  constructor(
    syntax: SyntaxNode,
    readonly namespace: NamespaceSymbol,
    readonly qualifier: BoundExpression | undefined = undefined,
  ) {
    super(syntax, undefined);
  }

  override get parts(): readonly Part[] {
    return [this.qualifier];
  }
}

/** `Color` in `Color.Parse(s)` where a property `Color` has the type `Color`. It lasts until `settleReceiver` knows the member. */
export class BoundTypeOrValue extends ExpressionNode {
  readonly kind = BoundKind.TypeOrValue;

  constructor(
    syntax: SyntaxNode,
    readonly value: BoundExpression,
    readonly valueDiagnostics: Sink,
    readonly typeExpression: BoundTypeExpression,
    readonly typeDiagnostics: Sink,
  ) {
    super(syntax, value.type);
  }

  override get parts(): readonly Part[] {
    return [this.value];
  }
}

/** Methods of one name, before arguments choose among them. `methods` is empty when only extensions can answer. */
export class BoundMethodGroup extends ExpressionNode {
  readonly kind = BoundKind.MethodGroup;

  constructor(
    syntax: SyntaxNode,
    /** An implicit `this` for a simple name, where there is one. */
    readonly receiver: BoundExpression | undefined,
    readonly name: string,
    readonly nameSite: Site,
    readonly typeArguments: readonly TypeSymbol[],
    readonly methods: readonly MethodSymbol[],
    readonly searchesExtensions: boolean,
    /** What lookup found when it found no usable method, for the report. */
    readonly lookup: LookupResult | undefined,
  ) {
    super(syntax, undefined);
  }

  override get parts(): readonly Part[] {
    return [this.receiver];
  }
}

/** `out var x` and the `x` of `var (x, y)` have no type until `inferVariable` gives them one. */
export class BoundLocal extends ExpressionNode {
  readonly kind = BoundKind.Local;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol | undefined,
    readonly local: LocalSymbol,
    readonly isDeclaration: boolean,
  ) {
    super(syntax, type);
  }
}

export class BoundParameter extends ExpressionNode {
  readonly kind = BoundKind.Parameter;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly parameter: ParameterSymbol,
  ) {
    super(syntax, parameter.type);
  }
}

export class BoundRangeVariable extends ExpressionNode {
  readonly kind = BoundKind.RangeVariable;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly variable: RangeVariableSymbol,
  ) {
    super(syntax, type);
  }
}

/** `_` and `var _` have no type until `inferVariable` gives them one. */
export class BoundDiscard extends ExpressionNode {
  readonly kind = BoundKind.Discard;
}

/** `this` or `base`, which has the base type. */
export class BoundThis extends ExpressionNode {
  readonly kind = BoundKind.This;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly isBase: boolean,
  ) {
    super(syntax, type);
  }
}

/** A value that the enclosing node supplies: the receiver in `a?.b` or in an initializer, the enumerator of a `foreach`. */
export class BoundPlaceholder extends ExpressionNode {
  readonly kind = BoundKind.Placeholder;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    /** An argument or a hole that is bound elsewhere, and that a string handler is also given. */
    readonly standsFor: BoundExpression | undefined = undefined,
  ) {
    super(syntax, type);
  }
}

/** The receiver of a static member is undefined or a type expression; so it is for properties, events and calls. */
export class BoundFieldAccess extends ExpressionNode {
  readonly kind = BoundKind.FieldAccess;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly receiver: BoundExpression | undefined,
    readonly field: FieldSymbol,
  ) {
    super(syntax, field.type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver];
  }
}

export class BoundPropertyAccess extends ExpressionNode {
  readonly kind = BoundKind.PropertyAccess;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly receiver: BoundExpression | undefined,
    readonly property: PropertySymbol,
  ) {
    super(syntax, property.type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver];
  }
}

export class BoundEventAccess extends ExpressionNode {
  readonly kind = BoundKind.EventAccess;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    readonly receiver: BoundExpression | undefined,
    readonly event: EventSymbol,
    readonly isUsableAsField: boolean,
  ) {
    super(syntax, event.type);
  }

  override get parts(): readonly Part[] {
    return [this.receiver];
  }
}

export class BoundTypeOf extends ExpressionNode {
  readonly kind = BoundKind.TypeOf;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operandType: TypeSymbol,
  ) {
    super(syntax, type);
  }
}

export class BoundSizeOf extends ExpressionNode {
  readonly kind = BoundKind.SizeOf;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly operandType: TypeSymbol,
  ) {
    super(syntax, type);
  }
}

/** Its argument is never evaluated. */
export class BoundNameOf extends ExpressionNode {
  readonly kind = BoundKind.NameOf;
  declare readonly type: TypeSymbol;

  constructor(
    syntax: SyntaxNode,
    type: TypeSymbol,
    readonly argument: BoundExpression,
  ) {
    super(syntax, type);
  }

  override get parts(): readonly Part[] {
    return [this.argument];
  }
}
