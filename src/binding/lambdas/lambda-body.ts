/**
 * The body of a lambda, bound for one list of parameter types. Nothing in a body depends on the return type but the conversion
 * of what it returns, so one binding serves type inference, every overload that is tried, and the final conversion.
 */

import { AsyncLambdaReturnType, LambdaMayNotReturn, ReturningVoid } from "../../diagnostics/catalogue/lambdas";
import { type Diagnostic, Sink } from "../../diagnostics/diagnostic";
import { endIsReachable } from "../control-flow/reachability";
import { RefKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { ExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { BoundBlock, BoundExpressionStatement, type BoundReturn } from "../bound/statements";
import { classifyImplicit } from "../conversions/classify";
import { recover } from "../conversions/convert";
import { mayConvertUnseen } from "../conversions/unknown-types";
import { isCertainError } from "../holes";
import { bestCommonType } from "../inference/best-common-type";
import type { Scope } from "../scope";
import { convertReturned, resultTypeOf } from "../statements/returns";
import { isStatementExpression, toStatementExpression } from "../statements/statement";
import type { LambdaSymbol } from "./lambda-symbol";
import { headOf, nounOf } from "./targets";

/** Errors that say nothing about whether the lambda fits a delegate type: names that clash, and obsolete members. */
const HARMLESS_ERRORS = new Set(["CS0100", "CS0128", "CS0136", "CS0412", "CS0619", "CS1064", "CS1931", "CS1948", "CS8078"]);

function preventsConversion(sink: Sink, scope: Scope): boolean {
  const counts = (diagnostic: Diagnostic): boolean => isCertainError(diagnostic, scope) && !HARMLESS_ERRORS.has(diagnostic.descriptor.code);
  return sink.errorCount > 0 && sink.diagnostics.some(counts);
}

export class LambdaBody {
  /** Its returns have been converted in place, so it now belongs to one `BoundLambda`. */
  isFinished = false;
  readonly values: readonly BoundExpression[];
  private commonType: TypeSymbol | undefined | null = null;
  private reachesEnd: boolean | undefined = undefined;

  constructor(
    readonly symbol: LambdaSymbol,
    readonly scope: Scope,
    /** That of `x => e` holds one `return`, which becomes a plain statement for a delegate that returns nothing. */
    private readonly block: BoundBlock,
    readonly returns: readonly BoundReturn[],
    readonly diagnostics: Sink,
  ) {
    const isVoidExpression = block.isImplicit && returns.at(0)?.source?.type?.isVoid;
    this.values = isVoidExpression ? NONE : returns.map(({ source }) => source).filter((source) => source !== undefined);
  }

  /** The best common type of what it returns; `void` when that is nothing. */
  get resultType(): TypeSymbol | undefined {
    if (this.commonType !== null) return this.commonType;
    const { values, scope } = this;
    if (values.length === 0) return (this.commonType = scope.core.void);
    return (this.commonType = (values.length === 1 ? values[0].type : undefined) ?? bestCommonType([...values], scope));
  }

  /** Whether it can be the body of a delegate with this `Invoke` method. */
  canReturn(invoke: MethodSymbol): boolean {
    return !preventsConversion(this.diagnostics, this.scope) && this.whileReturning(invoke, () => this.returnsFit());
  }

  /** All that `finish` would report. */
  diagnosticsFor(target: TypeSymbol, invoke: MethodSymbol): Sink {
    const sink = new Sink();
    sink.absorb(this.diagnostics);
    this.whileReturning(invoke, () => this.convertReturns(target, sink));
    return sink;
  }

  /** What is wrong with it whatever it is to return. */
  diagnosticsOfInference(): Sink {
    const sink = new Sink();
    sink.absorb(this.diagnostics);
    for (const { type, syntax } of this.values) if (type?.isVoid) sink.report(ReturningVoid, syntax);
    return sink;
  }

  /** A trial, which leaves no mark on the symbol or on the values. */
  private whileReturning<T>(invoke: MethodSymbol, work: () => T): T {
    const { type, refKind } = this.symbol;
    const sound = this.values.filter(({ hasErrors }) => !hasErrors);
    this.setReturnType(invoke);
    try {
      return work();
    } finally {
      this.setReturnType({ type, refKind });
      for (const value of sound) value.hasErrors = false;
    }
  }

  private setReturnType({ type, refKind }: Pick<MethodSymbol, "type" | "refKind">): void {
    this.symbol.returnType = type;
    this.symbol.returnRefKind = refKind;
  }

  private returnsFit(): boolean {
    const result = resultTypeOf(this.symbol);
    if (result.isError) return this.symbol.type.isError;
    const statement = this.droppedValue(result);
    if (statement)
      return (
        statement.syntax.kind === SyntaxKind.ThrowExpression ||
        isStatementExpression(statement.source!, statement.syntax as ExpressionSyntax)
      );
    return this.returns.every((returned) => this.returnFits(returned, result)) && !this.lacksReturn(result);
  }

  private returnFits(statement: BoundReturn, result: TypeSymbol): boolean {
    const { source } = statement;
    if (!source || result.isVoid) return !source && result.isVoid;
    const scope = this.scopeOf(statement);
    const isByValue = !statement.isRef && this.symbol.refKind === RefKind.None;
    if (isByValue && (source.type || source.kind === BoundKind.UnboundLambda)) {
      return (
        source.type === result ||
        source.hasErrors ||
        classifyImplicit(source, result, scope).exists ||
        (scope.env.holes !== undefined && mayConvertUnseen(source, result))
      );
    }
    // `new()` converts to any type, and fails only when that is carried out.
    const trial = new Sink();
    convertReturned(statement, this.symbol, scope, trial);
    return !preventsConversion(trial, scope);
  }

  private scopeOf(statement: BoundReturn): Scope {
    return statement.conversionScope ?? this.block.scope;
  }

  /** The `e` of `x => e`, when the delegate has no use for its value. */
  private droppedValue(result: TypeSymbol): BoundReturn | undefined {
    const statement = this.block.isImplicit && result.isVoid ? this.returns.at(0) : undefined;
    return statement?.isRef ? undefined : statement;
  }

  private lacksReturn(result: TypeSymbol): boolean {
    return !result.isVoid && !result.isError && !this.block.isImplicit && (this.reachesEnd ??= endIsReachable(this.block));
  }

  /** One value for each `return`. */
  private convertReturns(target: TypeSymbol, sink: Sink): (BoundExpression | undefined)[] {
    const { symbol } = this;
    const [syntax] = symbol.declarations;
    const result = resultTypeOf(symbol);
    if (result.isError && !symbol.type.isError) {
      const returnsNothing = this.returns.length === 0 && this.lacksReturn(symbol.type);
      sink.report(returnsNothing ? LambdaMayNotReturn : AsyncLambdaReturnType, headOf(syntax), nounOf(syntax), target);
    }
    const dropped = this.droppedValue(result);
    if (dropped) return [toStatementExpression(dropped.source!, dropped.syntax as ExpressionSyntax, this.block.scope, sink, true)];
    if (this.lacksReturn(result)) sink.report(LambdaMayNotReturn, headOf(syntax), nounOf(syntax), target);
    return this.returns.map((statement) => convertReturned(statement, symbol, this.scopeOf(statement), sink));
  }

  /** Converts what it returns, for good. */
  finish(target: TypeSymbol, invoke: MethodSymbol, sink: Sink): BoundBlock {
    const { block } = this;
    this.isFinished = true;
    this.setReturnType(invoke);
    this.convertReturns(target, sink).forEach((value, index) => (this.returns[index].value = value));
    const dropped = this.droppedValue(resultTypeOf(this.symbol));
    if (!dropped) return block;
    return new BoundBlock(block.syntax, block.scope, [
      new BoundExpressionStatement(dropped.syntax, dropped.value!).asImplicit(),
    ]).asImplicit();
  }

  /** Finishes it when no delegate type was chosen. */
  abandon(sink: Sink): BoundBlock {
    this.isFinished = true;
    for (const statement of this.returns) statement.value = statement.source && recover(statement.source, this.scopeOf(statement), sink);
    return this.block;
  }
}

/** The body of `x => e`. */
export function blockReturning(statement: BoundReturn, scope: Scope): BoundBlock {
  scope.function!.inferredReturns!.push(statement.asImplicit());
  return new BoundBlock(statement.syntax, scope, [statement]).asImplicit();
}
