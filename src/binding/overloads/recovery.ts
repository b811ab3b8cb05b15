/** Keeps as much meaning as it can in a call that failed, which is what most calls are while they are being typed. */

import type { Sink } from "../../diagnostics/diagnostic";
import { RefKind, SymbolKind } from "../../symbols/kinds";
import type { Callable, MethodSymbol, ParameterSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { BoundArgument } from "../bound/calls";
import type { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicit } from "../conversions/classify";
import { signatureOf } from "../conversions/delegates";
import { recover } from "../conversions/natural-type";
import { Inference } from "../inference/method-inference";
import type { Scope } from "../scope";
import { withValue } from "./arguments";
import { Call } from "./candidate";
import { extensionCandidates, reduceExtension } from "./extension-members";
import { isMethod } from "./groups";
import { withoutOverridden } from "./pruning";
import { constructExtension, parametersOf, paramsElementOf, typeParametersOf } from "./signatures";

/** More overloads than this add nothing to a guess, and each one binds the lambdas again. */
const MAX_GUESSES = 24;

/** Finishes arguments for which no member was chosen. Lambdas get their parameter types from the likeliest of `candidates`. */
export function recoverArguments(
  args: readonly BoundArgument[],
  candidates: readonly Callable[],
  scope: Scope,
  sink: Sink,
): BoundArgument[] {
  const call = new Call(args, NONE, undefined, scope);
  return recoverWith(args, needsGuesses(args) ? guessesFor(candidates, call) : NONE, scope, sink);
}

export const needsGuesses = (args: readonly BoundArgument[]): boolean => args.some(({ value }) => !value.type);

/** A member that a call may have meant, with the type that it would want for each written argument. */
export interface Guess {
  readonly member: Callable;
  readonly types: readonly (TypeSymbol | undefined)[];
  /** How far the arguments are from fitting. */
  readonly distance: number;
}

export function recoverWith(args: readonly BoundArgument[], guesses: readonly Guess[], scope: Scope, sink: Sink): BoundArgument[] {
  const likeliest = guesses.toSorted((left, right) => left.distance - right.distance).slice(0, MAX_GUESSES);
  return args.map((argument, index) => {
    const types = new Set(likeliest.flatMap((guess) => guess.types[index] ?? []));
    return withValue(argument, recover(argument.value, scope, sink, [...types]));
  });
}

/** Type arguments that cannot be inferred become error types. */
export function guessesFor(members: readonly Callable[], call: Call): Guess[] {
  return members.map((declared) => {
    const member = inferLeniently(declared, call);
    const parameters = parametersOf(member, call.isExtension);
    const types = call.args.map((_, index) => likelyTypeOf(index, parameters, call));
    const required = parameters.filter((parameter) => !parameter.isOptional && !parameter.isParams).length;
    const misfits = call.args.filter(({ value }, index) => !mayFit(value, types[index], call.scope)).length;
    return { member, types: call.isExtension ? types.slice(1) : types, distance: misfits * 100 + Math.max(0, required - types.length) };
  });
}

function inferLeniently(member: Callable, call: Call): Callable {
  const typeParameters = typeParametersOf(member, call.isExtension);
  if (typeParameters.length === 0) return member;
  if (call.typeArguments.length === typeParameters.length) return constructExtension(member, call.typeArguments);
  const parameters = parametersOf(member, call.isExtension);
  const inference = new Inference(typeParameters, call.scope);
  call.args.forEach(({ value, refKind }, index) => {
    const type = likelyTypeOf(index, parameters, call);
    if (type) inference.addArgument(value, type, refKind !== RefKind.None);
  });
  return constructExtension(
    member,
    inference.solvePartly(() => call.scope.core.unknown),
  );
}

function likelyTypeOf(index: number, parameters: readonly ParameterSymbol[], { args, scope }: Call): TypeSymbol | undefined {
  const { name, value } = args[index];
  if (name !== undefined) return parameters.find((parameter) => parameter.name === name)?.type;
  const last = parameters.at(-1);
  if (!last?.isParams || index < parameters.length - 1) return parameters.at(index)?.type;
  const isWhole = args.length === parameters.length && (value.kind === BoundKind.Collection || value.type?.kind === last.type.kind);
  return (!isWhole && paramsElementOf(last, scope)) || last.type;
}

/** Judges a lambda by its parameter list alone, since its body is probably what is unfinished. */
function mayFit(value: BoundExpression, type: TypeSymbol | undefined, scope: Scope): boolean {
  if (!type) return false;
  if (value.kind !== BoundKind.UnboundLambda) {
    return !value.type || value.type.containsError || type.containsError || classifyImplicit(value, type, scope).exists;
  }
  const signature = signatureOf(type);
  return signature !== undefined && (!value.refKinds || value.refKinds.length === signature.parameters.length);
}

/** What a failed call to a method group may have meant: its own methods, and the extensions that fit its receiver. */
export function guessesForGroup(group: BoundMethodGroup, call: Call): Guess[] {
  const own = guessesFor(withoutOverridden(group.methods.length > 0 ? group.methods : unusableMethodsOf(group)), call);
  const type = group.searchesExtensions ? group.receiver?.type : undefined;
  if (!type) return own;
  const extensions = extensionCandidates(group.name, group.typeArguments.length, call.scope)
    .flat()
    .filter((member) => isMethod(member) && reduceExtension(member, type, call.scope));
  return extensions.length > 0 ? [...own, ...guessesFor(extensions, call.asExtension())] : own;
}

function unusableMethodsOf({ lookup }: BoundMethodGroup): readonly MethodSymbol[] {
  return lookup?.symbols.filter((symbol) => symbol.kind === SymbolKind.Method) ?? NONE;
}

export const agreeOnType = (guesses: readonly Guess[]): boolean =>
  guesses.every(({ member }) => member.type === guesses[0].member.type && !member.definition.type.isOpen);

/** The return type that the likeliest guesses agree on. */
export function agreedTypeOf(guesses: readonly Guess[], scope: Scope): TypeSymbol {
  const nearest = Math.min(...guesses.map(({ distance }) => distance));
  const types = new Set(guesses.filter(({ distance }) => distance === nearest).map(({ member }) => member.type));
  return types.size === 1 ? [...types][0] : scope.core.unknown;
}
