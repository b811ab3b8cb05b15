/** A body as a list of steps in the order of evaluation, with the stretches of it that do not run exactly once. */

import type { LocalSymbol } from "../../symbols/locals";
import type { ParameterSymbol } from "../../symbols/members";
import type { SyntaxNode } from "../../syntax/nodes";
import { Effect, Effects, type Storage, Variable } from "./effects";

/** The steps from `start` up to, but not including, `end`. */
export interface StepRange {
  readonly start: number;
  readonly end: number;
}

export enum StretchKind {
  /** A branch, the right side of `&&`, the arguments of a `[Conditional]` method. */
  Sometimes,
  /** A loop, or the code that a `goto` jumps back over. */
  Repeated,
  /** A lambda, a local function or a clause of a query: it runs when it is called. */
  Deferred,
  /** What a `try`, `using` or `lock` guards. */
  Guarded,
}

/** Its first step is an empty one of its own, so a range that starts there holds the stretch, and a later one lies in it. */
export class Stretch implements StepRange {
  end = Infinity;

  constructor(
    readonly kind: StretchKind,
    readonly start: number,
  ) {}

  holds(step: number): boolean {
    return this.start < step && step < this.end;
  }
}

/** An operand that is used as a variable, and not for its value: `ref x`, an `in` argument, the struct in `x.Move()`. */
export interface Aliasing {
  readonly mayWrite: boolean;
  /** Whether the reference may outlast the operation, as in `new Span<int>(ref x)`. */
  readonly escapes: boolean;
  /** The step after the operation. */
  readonly end: number;
}

interface Step {
  readonly effects: Effects | undefined;
  readonly closure: Stretch | undefined;
}

export class Trace {
  readonly stretches: Stretch[] = [];
  /** Of each expression and statement, without its implicit conversion. None is empty. */
  readonly ranges = new Map<SyntaxNode, StepRange>();
  /** Of each expression that is converted implicitly, with the conversion. */
  readonly convertedRanges = new Map<SyntaxNode, StepRange>();
  readonly aliasings = new Map<SyntaxNode, Aliasing>();
  /** By the declaring token, which stays when the body is bound again. */
  private readonly variables = new Map<unknown, Variable>();
  private readonly steps: Step[] = [];
  private closure: Stretch | undefined = undefined;

  get length(): number {
    return this.steps.length;
  }

  add(effects?: Effects | Effect): void {
    this.steps.push({ effects: typeof effects === "number" ? Effects.of(effects) : effects, closure: this.closure });
  }

  within(kind: StretchKind, trace: () => void): void {
    const stretch = new Stretch(kind, this.length);
    const outer = this.closure;
    this.stretches.push(stretch);
    this.add();
    if (kind === StretchKind.Deferred) this.closure = stretch;
    trace();
    this.closure = outer;
    stretch.end = this.length;
  }

  variableFor(symbol: LocalSymbol | ParameterSymbol): Variable {
    const key = symbol.locations.at(0) ?? symbol.name;
    if (!this.variables.has(key)) this.variables.set(key, new Variable(symbol));
    return this.variables.get(key)!;
  }

  declare(symbol: LocalSymbol | ParameterSymbol): Variable {
    const variable = this.variableFor(symbol);
    variable.declaredAt = this.length;
    this.add();
    return variable;
  }

  /** `storage` is the variable itself, or what it refers to. */
  access(variable: Variable | undefined, storage: Storage | undefined, isWrite: boolean, flags = Effect.None): void {
    if (variable) {
      const isCapture = this.isCapturedAt(variable, this.closure);
      variable.accesses.push(this.length);
      variable.isCaptured ||= isCapture;
      variable.isWrittenByClosure ||= isCapture && isWrite;
      if (isWrite) variable.writes.push(this.length);
    }
    const accessed = storage === undefined ? [] : [storage];
    const followed = variable && variable !== storage ? [variable] : [];
    this.add(Effects.of(flags, isWrite ? followed : [...followed, ...accessed], isWrite ? accessed : []));
  }

  closureAt(step: number): Stretch | undefined {
    return this.steps[step].closure;
  }

  isCapturedAt(variable: Variable, closure: Stretch | undefined): boolean {
    return closure !== undefined && !closure.holds(variable.declaredAt);
  }

  /** The lambdas that a range holds do nothing until they are called, so their code only counts when it is asked for. */
  effectsOf({ start, end }: StepRange, withClosures = false): Effects {
    const sum = new Effects();
    for (let index = start; index < end; index++) {
      const { effects, closure } = this.steps[index];
      if (effects && (withClosures || !closure || closure.start < start)) sum.add(effects);
    }
    return sum;
  }
}
