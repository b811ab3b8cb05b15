/** What written lambdas and the lambdas of a query share: a body bound once for each list of parameter types. */

import { LambdasTooComplex } from "../../diagnostics/catalogue/lambdas";
import { type Diagnostic, DISCARD, Sink } from "../../diagnostics/diagnostic";
import { checkpoint } from "../../symbols/cancellation";
import { construct } from "../../symbols/construction";
import { type Flags, type RefKind, SpecialType } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { NONE } from "../../symbols/symbol";
import type { ParameterShape } from "../../symbols/synthesized";
import type { TypeSymbol } from "../../symbols/types";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundLambda, type LambdaBinding, UnboundLambda } from "../bound/functions";
import type { BoundExpression } from "../bound/nodes";
import { BoundBlock, type BoundReturn } from "../bound/statements";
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
  private readonly bindings: LambdaBinding[] = [];
  private readonly budget: BindingBudget;
  private readonly isOutermost: boolean;

  constructor(
    syntax: SyntaxNode,
    protected readonly scope: Scope,
  ) {
    super(syntax, undefined);
    const outer = scope.function?.symbol;
    this.isOutermost = !(outer instanceof LambdaSymbol);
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
    return this.budget.isSpent || body.canReturn(invoke.type, invoke.refKind);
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
    const block = body.finish(target, this.explicitReturnType ?? invoke.type, invoke.refKind, diagnostics);
    const binding = this.withinBudget(new BoundLambda(this.syntax, target, body.symbol, body.scope, block, this, signature), diagnostics);
    this.bindings.push(binding);
    return binding;
  }

  private withinBudget(lambda: BoundLambda, diagnostics: Sink): LambdaBinding {
    if (!this.budget.isSpent) return { lambda, diagnostics };
    const onlyTheLimit = new Sink();
    if (this.isOutermost) onlyTheLimit.report(LambdasTooComplex, headOf(this.syntax));
    return { lambda: lambda.withErrors(), diagnostics: onlyTheLimit };
  }

  bindForRecovery(guesses: readonly TypeSymbol[]): LambdaBinding {
    const tried = [...this.bodies];
    const guessed = this.parameterTypes || tried.some(hasKnownParameters) ? NONE : this.bodiesForGuesses(guesses);
    const best = bestOf([...tried, ...guessed]) ?? this.bodyFor(this.typesFrom(undefined));
    const body = this.unfinished(best);

    // A guess may be wrong, and so may any one overload: only what fails under all of them is certain.
    const diagnostics = new Sink();
    const isCertain = !guessed.includes(best);
    for (const diagnostic of isCertain ? body.diagnostics.diagnostics : NONE) {
      if (tried.every((other) => other.diagnostics.diagnostics.some((twin) => isSameReport(diagnostic, twin)))) diagnostics.add(diagnostic);
    }
    for (const directive of body.diagnostics.usedImports ?? NONE) diagnostics.useImport(directive);
    const signature = this.bindSignature(body.symbol, undefined, diagnostics);
    const block = body.abandon(isCertain && tried.length <= 1 ? diagnostics : DISCARD);
    body.symbol.returnType = this.explicitReturnType ?? this.scope.core.unknown;
    this.chosen = new BoundLambda(this.syntax, this.scope.core.unknown, body.symbol, body.scope, block, this, signature);
    return this.withinBudget(this.chosen, diagnostics);
  }

  private bodiesForGuesses(guesses: readonly TypeSymbol[]): LambdaBody[] {
    const invokes = guesses.flatMap((guess) => delegateOf(guess)?.delegateInvoke ?? NONE);
    const fitting = invokes.filter(({ parameters }) => parameters.length === this.refKinds?.length);
    const known = new Set(this.bodies);
    const bodies = (fitting.length > 0 ? fitting : invokes).slice(0, MAX_GUESSES).map((invoke) => this.bodyFor(this.typesFrom(invoke)));
    return bodies.filter((body) => !known.has(body));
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
    if (!this.isOutermost) this.budget.spend(this.syntax);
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

function isSameReport(left: Diagnostic, right: Diagnostic): boolean {
  return left.descriptor === right.descriptor && left.site?.start === right.site?.start;
}
