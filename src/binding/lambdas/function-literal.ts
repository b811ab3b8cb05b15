/** What written lambdas and the lambdas of a query share: a body bound once for each list of parameter types. */

import { AsyncLambdaToExpression, StatementLambdaToExpression } from "../../diagnostics/catalogue/lambdas";
import { TooDeep } from "../../diagnostics/catalogue/syntax";
import { Sink } from "../../diagnostics/diagnostic";
import { checkpoint } from "../../symbols/cancellation";
import { construct } from "../../symbols/generics/construction";
import { type Flags, type RefKind, SpecialType } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import type { ParameterShape } from "../../symbols/synthesized";
import type { TypeSymbol } from "../../symbols/types";
import { isAnonymousFunction } from "../../syntax/facts";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundLambda, type LambdaBinding, UnboundLambda } from "../bound/functions";
import type { BoundExpression } from "../bound/nodes";
import { BoundBlock, type BoundReturn } from "../bound/statements";
import { touchesUnknown } from "../conversions/unknown-types";
import type { Scope } from "../scope";
import { isTaskLike } from "../statements/task-like";
import { LambdaBody } from "./lambda-body";
import { BindingBudget, LambdaSymbol } from "./lambda-symbol";
import { reportSignatureMismatch, signatureFits } from "./signature-match";
import { delegateOf, headOf } from "./targets";

export abstract class FunctionLiteral extends UnboundLambda {
  abstract readonly explicitReturnRefKind: RefKind;
  protected abstract readonly symbolFlags: Flags;
  /** The latest binding that it was given for good. */
  chosen: BoundLambda | undefined = undefined;
  private readonly bodies: LambdaBody[] = [];
  private readonly triedTargets: NamedTypeSymbol[] = [];
  private readonly bindings: LambdaBinding[] = [];
  private readonly budget: BindingBudget;

  constructor(
    syntax: SyntaxNode,
    protected readonly scope: Scope,
  ) {
    super(syntax, undefined);
    const outer = scope.function?.symbol;

    this.budget = outer instanceof LambdaSymbol ? outer.budget : new BindingBudget();
  }

  protected abstract parametersFor(types: readonly TypeSymbol[]): readonly ParameterShape[];

  /** The scope of its parameters, whose `return` statements gather in `returns`. */
  protected abstract enter(symbol: LambdaSymbol, returns: BoundReturn[]): Scope;

  protected abstract bindCode(scope: Scope, sink: Sink): BoundBlock;

  /** Checks what depends on the parameter types or on the delegate, and binds attributes and default values. */
  protected abstract bindSignature(symbol: LambdaSymbol, invoke: MethodSymbol | undefined, sink: Sink): readonly BoundExpression[];

  inferReturnType(delegateType: NamedTypeSymbol): TypeSymbol | undefined {
    if (this.explicitReturnType) return this.explicitReturnType;
    const invoke = delegateOf(delegateType)?.delegateInvoke;
    return invoke && this.returnTypeOf(this.bodyFor(this.typesFrom(invoke)), invoke.type);
  }

  /** An async lambda takes the kind of task from the delegate, where that has one. */
  protected returnTypeOf(body: LambdaBody, wanted: TypeSymbol | undefined): TypeSymbol | undefined {
    const result = body.resultType;
    if (!this.isAsync || !result) return result;
    const { core } = this.scope;
    const task = wanted && isTaskLike(wanted) ? wanted : undefined;
    if (body.values.length === 0) return task?.arity === 0 ? task : core.get(SpecialType.Task);
    return result.isVoid ? undefined : construct(task?.arity === 1 ? task : core.get(SpecialType.TaskT), [result]);
  }

  returnedValues(delegateType: NamedTypeSymbol): readonly BoundExpression[] {
    const invoke = delegateOf(delegateType)?.delegateInvoke;
    return invoke ? this.bodyFor(this.typesFrom(invoke)).values : NONE;
  }

  convertsTo(target: NamedTypeSymbol): boolean {
    const invoke = delegateOf(target)?.delegateInvoke;
    if (!invoke || !signatureFits(this, target, invoke)) return false;
    const body = this.bodyFor(this.typesFrom(invoke));
    if (!this.triedTargets.includes(target)) this.triedTargets.push(target);
    return this.budget.isSpent || body.canReturn(invoke);
  }

  get touchesUnknown(): boolean {
    const written = [...(this.parameterTypes ?? NONE), ...(this.explicitReturnType ? [this.explicitReturnType] : NONE)];
    const isUnsure = ({ values, diagnostics }: LambdaBody): boolean =>
      values.some(touchesUnknown) || (this.bodies.length > 1 && diagnostics.diagnostics.some(({ isDoubtful }) => isDoubtful));
    return written.some((type) => type.isPartlyUnknown) || this.bodies.some(isUnsure);
  }

  get triedDiagnostics(): readonly Sink[] {
    if (this.budget.isSpent) return [this.limitReport()];
    const untried = new Set(this.bodies);
    const byTarget = this.triedTargets.map((target) => {
      const invoke = delegateOf(target)!.delegateInvoke!;
      const body = this.bodyFor(this.typesFrom(invoke));
      untried.delete(body);
      return body.diagnosticsFor(target, invoke);
    });
    return [...byTarget, ...[...untried].map((body) => body.diagnosticsOfInference())];
  }

  bindTo(target: NamedTypeSymbol): LambdaBinding {
    const binding = this.bindings.find(({ lambda }) => lambda.type === target) ?? this.newBinding(target);
    this.chosen = binding.lambda;
    return binding;
  }

  private newBinding(target: NamedTypeSymbol): LambdaBinding {
    const invoke = delegateOf(target)?.delegateInvoke;
    const diagnostics = new Sink();
    if (!invoke || !signatureFits(this, target, invoke)) {
      reportSignatureMismatch(this, target, diagnostics);
      const recovered = this.bindForRecovery([target]);
      diagnostics.absorb(recovered.diagnostics);
      return { lambda: recovered.lambda, diagnostics };
    }
    const body = this.unfinished(this.bodyFor(this.typesFrom(invoke)));
    const signature = this.bindSignature(body.symbol, invoke, diagnostics);
    diagnostics.absorb(body.diagnostics);
    const block = body.finish(target, invoke, diagnostics);
    if (target.special === SpecialType.ExpressionT) this.checkExpressionTree(diagnostics);
    const binding = this.withinBudget(new BoundLambda(this.syntax, target, body.symbol, body.scope, block, this, signature), diagnostics);
    this.bindings.push(binding);
    return binding;
  }

  private checkExpressionTree(sink: Sink): void {
    const { syntax } = this;
    if (this.isAsync) sink.report(AsyncLambdaToExpression, syntax);
    else if (isAnonymousFunction(syntax) && syntax.block) sink.report(StatementLambdaToExpression, syntax);
  }

  private withinBudget(lambda: BoundLambda, diagnostics: Sink): LambdaBinding {
    return this.budget.isSpent ? { lambda: lambda.withErrors(), diagnostics: this.limitReport() } : { lambda, diagnostics };
  }

  /** Past the limit, nothing else that was found can be trusted. */
  private limitReport(): Sink {
    const sink = new Sink();
    sink.report(TooDeep, headOf(this.syntax));
    return sink;
  }

  /** Where the parameter types are a guess, its diagnostics are what is wrong with the body whatever they are. */
  bindForRecovery(guesses: readonly TypeSymbol[]): LambdaBinding {
    if (!this.parameterTypes && !this.bodies.some(hasKnownParameters)) this.tryGuesses(guesses);
    const body = this.unfinished(bestOf(this.bodies) ?? this.bodyFor(this.typesFrom(undefined)));
    const { unknown } = this.scope.core;
    body.symbol.returnType = this.explicitReturnType ?? unknown;
    const diagnostics = new Sink();
    const unguessed = this.typesFrom(undefined);
    const isGuess = !takes(body.symbol, unguessed);
    if (isGuess && !this.budget.isSpent && body.diagnostics.errorCount > 0) diagnostics.absorb(this.bodyFor(unguessed).diagnostics);
    const sink = isGuess ? new Sink() : diagnostics;
    const signature = this.bindSignature(body.symbol, undefined, sink);
    sink.absorb(body.diagnostics);
    this.chosen = new BoundLambda(this.syntax, unknown, body.symbol, body.scope, body.abandon(sink), this, signature);
    sink.usedImports?.forEach((directive) => diagnostics.useImport(directive));
    return { lambda: this.chosen, diagnostics };
  }

  private tryGuesses(guesses: readonly TypeSymbol[]): void {
    const invokes = guesses.flatMap((guess) => delegateOf(guess)?.delegateInvoke ?? NONE);
    const fitting = invokes.filter(({ parameters }) => parameters.length === this.refKinds?.length);
    for (const invoke of (fitting.length > 0 ? fitting : invokes).slice(0, MAX_GUESSES)) this.bodyFor(this.typesFrom(invoke));
  }

  /** Those that are written, else those of the delegate; an error type for any that it lacks. */
  private typesFrom(invoke: MethodSymbol | undefined): readonly TypeSymbol[] {
    if (this.parameterTypes) return this.parameterTypes;
    const parameters = invoke?.parameters ?? NONE;
    return this.refKinds?.map((_, index) => parameters[index]?.type ?? this.scope.core.unknown) ?? NONE;
  }

  protected bodyFor(types: readonly TypeSymbol[]): LambdaBody {
    for (const body of this.bodies) if (takes(body.symbol, types)) return body;
    const body = this.bindBody(types);
    this.bodies.push(body);
    return body;
  }

  private unfinished(body: LambdaBody): LambdaBody {
    return body.isFinished ? this.bindBody(body.symbol.parameters.map(({ type }) => type)) : body;
  }

  private bindBody(types: readonly TypeSymbol[]): LambdaBody {
    checkpoint();
    if (this.scope.function?.symbol instanceof LambdaSymbol) this.budget.spend(this.syntax);
    const symbol = new LambdaSymbol(this.syntax, this.symbolFlags, this.parametersFor(types), this.scope, this.budget);
    const returns: BoundReturn[] = [];
    const scope = this.enter(symbol, returns);
    const sink = new Sink();
    const block = this.budget.isSpent ? new BoundBlock(this.syntax, scope, NONE).asImplicit() : this.bindCode(scope, sink);
    return new LambdaBody(symbol, scope, block, returns, sink);
  }
}

/** Recovery binds the body for no more than this many of the delegate types that a failed call suggests. */
const MAX_GUESSES = 4;

function takes({ parameters }: MethodSymbol, types: readonly TypeSymbol[]): boolean {
  for (let index = 0; index < types.length; index++) if (parameters[index].type !== types[index]) return false;
  return true;
}

function hasKnownParameters({ symbol }: LambdaBody): boolean {
  return symbol.parameters.every(({ type }) => !type.containsError);
}

/** The one that knows the most parameter types, and then the one with the fewest errors. */
function bestOf(bodies: readonly LambdaBody[]): LambdaBody | undefined {
  const unknowns = ({ symbol }: LambdaBody): number => symbol.parameters.filter(({ type }) => type.containsError).length;
  return bodies
    .toSorted((left, right) => unknowns(left) - unknowns(right) || left.diagnostics.errorCount - right.diagnostics.errorCount)
    .at(0);
}
