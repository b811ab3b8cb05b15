/** The lambda that a clause of a query stands for, and how its parameters carry the range variables. */

import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind } from "../../symbols/kinds";
import type { RangeVariableSymbol } from "../../symbols/locals";
import type { ParameterSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { ParameterShape } from "../../symbols/synthesized";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import type { BoundExpression } from "../bound/nodes";
import { type BoundBlock, BoundReturn } from "../bound/statements";
import { FunctionLiteral } from "../lambdas/function-literal";
import { blockReturning } from "../lambdas/lambda-body";
import type { LambdaSymbol } from "../lambdas/lambda-symbol";
import { type Scope, ScopeFlags } from "../scope";
import { enterFunction } from "../statements/functions";
import { withExpressionVariables } from "../statements/locals";
import { declareSymbol } from "../statements/scopes";

/** What flows from clause to clause: one range variable, or an anonymous pair that holds several (a transparent identifier). */
export type Carrier = RangeVariableSymbol | Pair;

export class Pair {
  constructor(
    readonly name: string,
    readonly first: Carrier,
    readonly second: RangeVariableSymbol,
  ) {}
}

export function variablesOf(carrier: Carrier): RangeVariableSymbol[] {
  return carrier instanceof Pair ? [...variablesOf(carrier.first), carrier.second] : [carrier];
}

export type ValueBinder = (parameters: readonly ParameterSymbol[], scope: Scope, sink: Sink) => BoundExpression;

export class ClauseLambda extends FunctionLiteral {
  readonly refKinds: readonly RefKind[];
  readonly parameterTypes = undefined;
  readonly explicitReturnType = undefined;
  readonly explicitReturnRefKind = RefKind.None;
  readonly isAsync = false;
  protected readonly symbolFlags = Flags.Implicit;

  /** `syntax` is the expression of the clause, or a token-only clause where the lambda merely pairs its parameters. */
  constructor(
    syntax: SyntaxNode,
    scope: Scope,
    private readonly carriers: readonly Carrier[],
    private readonly bindResult: ValueBinder,
    private readonly isWritten = true,
  ) {
    super(syntax, scope);
    this.isImplicit = true;
    this.refKinds = carriers.map(() => RefKind.None);
  }

  get naturalType(): undefined {
    return undefined;
  }

  protected parametersFor(types: readonly TypeSymbol[]): readonly ParameterShape[] {
    return this.carriers.map(({ name }, index) => ({ name, type: types[index], flags: Flags.Implicit }));
  }

  protected enter(symbol: LambdaSymbol, returns: BoundReturn[]): Scope {
    const scope = enterFunction(symbol, this.syntax, false, this.scope, returns, NONE);
    scope.flags |= ScopeFlags.QueryClause;
    scope.rangeTypes = new Map();
    this.carriers.forEach((carrier, index) => unpack(carrier, symbol.parameters[index].type, scope));
    return scope;
  }

  protected bindCode(outer: Scope, sink: Sink): BoundBlock {
    const scope = this.isWritten ? withExpressionVariables(this.syntax, outer) : outer;
    const value = this.bindResult(outer.function!.symbol.parameters, scope, sink);
    return blockReturning(new BoundReturn(this.syntax, value, false), scope);
  }

  protected bindSignature(): readonly BoundExpression[] {
    return NONE;
  }
}

function unpack(carrier: Carrier, type: TypeSymbol, scope: Scope): void {
  if (carrier instanceof Pair) {
    const parts = type.has(Flags.Anonymous) && "typeArguments" in type ? type.typeArguments : NONE;
    unpack(carrier.first, parts[0] ?? scope.core.unknown, scope);
    unpack(carrier.second, parts[1] ?? scope.core.unknown, scope);
  } else {
    declareSymbol(carrier, scope);
    scope.rangeTypes!.set(carrier, type);
  }
}
