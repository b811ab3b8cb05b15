/** A call that is being resolved, and what is known of each member that might answer it. */

import { RefKind } from "../../symbols/kinds";
import type { Callable, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { BoundArgument } from "../bound/calls";
import type { BoundExpression } from "../bound/nodes";
import type { Conversion } from "../conversions/conversion";
import type { Scope } from "../scope";

/** The delegate or function pointer type that a method group is being converted to. */
export interface ConversionTarget {
  readonly type: TypeSymbol;
  readonly signature: MethodSymbol;
  /** False while the return type is still being inferred. */
  readonly checksReturn: boolean;
}

export class Call {
  /** The first argument is the receiver, and the candidates are extension members. */
  isExtension = false;
  /** An argument is dynamic, so nothing is inferred, and resolution only asks what might apply. */
  isDynamic = false;
  /** Keeps every candidate, with the reason that it failed. Resolution runs like this only after it has failed once. */
  explains = false;
  target: ConversionTarget | undefined = undefined;
  readonly hasNames: boolean;

  constructor(
    readonly args: readonly BoundArgument[],
    readonly typeArguments: readonly TypeSymbol[],
    readonly receiver: BoundExpression | undefined,
    readonly scope: Scope,
  ) {
    this.hasNames = args.some(isNamed);
  }

  /** The same call, with its receiver as the first argument. */
  asExtension(): Call {
    const receiver = this.receiver!;
    const first = new BoundArgument(receiver.syntax, receiver, RefKind.None, undefined).asImplicit();
    const call = new Call([first, ...this.args], this.typeArguments, receiver, this.scope);
    call.isExtension = true;
    call.isDynamic = this.isDynamic;
    call.explains = this.explains;
    call.target = this.target;
    return call;
  }
}

const isNamed = (argument: BoundArgument): boolean => argument.name !== undefined;

export enum Verdict {
  Applicable,
  /** Applicable, but not the best. */
  Worse,
  /** Applicable or not, it lost to a member of a more derived type, or to one with a higher priority. */
  Outranked,

  // The arguments do not line up with the parameters.
  NamedTwice,
  MissingArgument,
  NamedAndPositional,
  UnknownName,
  TooManyArguments,
  NamedOutOfPlace,

  InferenceFailed,
  TooComplex,

  InaccessibleTypeArgument,
  /** With the type arguments put in, the type of a parameter breaks its own constraints. */
  InvalidParameterType,
  BadArgument,
  ConstraintViolated,
  WrongReturn,
  StaticInstanceMismatch,
  WrongCallingConvention,
}

/** A member in one of its forms: as declared, or with its `params` expanded. */
export class Candidate {
  verdict = Verdict.Applicable;
  /** With its type arguments, once they are known. */
  member: Callable;
  /** Those of `member`. For a member of an extension block, the receiver comes first. */
  parameters: readonly ParameterSymbol[];
  /** The parameter of each argument, when names put them out of order. */
  positions: readonly number[] | undefined = undefined;
  /** What each element of an expanded `params` has to be. */
  elementType: TypeSymbol | undefined = undefined;
  conversions: readonly Conversion[] = NONE;
  /** The argument that the verdict is about, or the parameter that has none. */
  culprit = -1;
  usesFunctionType = false;
  breaksConstraints = false;

  constructor(
    readonly declared: Callable,
    parameters: readonly ParameterSymbol[],
    readonly isExpanded: boolean,
  ) {
    this.member = declared;
    this.parameters = parameters;
  }

  get isApplicable(): boolean {
    return this.verdict === Verdict.Applicable;
  }

  fail(verdict: Verdict, culprit = -1): false {
    this.verdict = verdict;
    this.culprit = culprit;
    return false;
  }

  positionOf(argument: number): number {
    return this.positions ? this.positions[argument] : Math.min(argument, this.parameters.length - 1);
  }

  parameterOf(argument: number): ParameterSymbol {
    return this.parameters[this.positionOf(argument)];
  }

  isElement(argument: number): boolean {
    return this.isExpanded && this.positionOf(argument) === this.parameters.length - 1;
  }

  /** The type that an argument has to convert to. */
  typeOf(argument: number): TypeSymbol {
    return this.isElement(argument) ? this.elementType! : this.parameterOf(argument).type;
  }
}

export class Resolution {
  constructor(
    readonly call: Call,
    readonly candidates: readonly Candidate[],
    readonly best: Candidate | undefined,
  ) {}

  /** True for an ambiguous call too, which ends the search as a successful one does. */
  get hasApplicable(): boolean {
    return this.best !== undefined || this.candidates.some(({ verdict }) => verdict <= Verdict.Worse);
  }
}
