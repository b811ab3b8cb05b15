/** Picks the better of two applicable overloads (C# standard, "Better function member"). */

import { RefKind, SymbolKind } from "../../symbols/kinds";
import { NONE } from "../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { BoundKind } from "../bound/base";
import type { BoundArgument } from "../bound/calls";
import type { UnboundLambda } from "../bound/functions";
import { ConversionKind, IDENTITY } from "../conversions/conversion";
import { signatureOf } from "../conversions/delegates";
import { sameParameters } from "../conversions/method-groups";
import { delegateOf } from "../lambdas/targets";
import { isTaskLike } from "../statements/task-like";
import { betterCollection, betterOption, type Option, prefer, Preference } from "./better";
import type { Call, Candidate } from "./candidate";
import { isComCall, originalOf, parametersOf, paramsElementOf, typeParametersOf } from "./signatures";

export function betterCandidate(left: Candidate, right: Candidate, call: Call): Preference {
  return (
    prefer(!needsFunctionType(left), !needsFunctionType(right)) ??
    prefer(!omitsRef(left, call), !omitsRef(right, call)) ??
    byArgumentConversions(left, right, call) ??
    byTieBreakers(left, right, call) ??
    Preference.Neither
  );
}

/** `F(() => 1)` prefers `F(Func<int>)` to `F(Delegate)` and to `F<T>(T)`. */
function needsFunctionType({ usesFunctionType, conversions }: Candidate): boolean {
  return usesFunctionType || conversions.some(({ kind }) => kind === ConversionKind.FunctionType);
}

function omitsRef(candidate: Candidate, call: Call): boolean {
  const isOmitted = ({ refKind }: BoundArgument, index: number): boolean =>
    refKind === RefKind.None && candidate.parameterOf(index).refKind === RefKind.Ref && (index > 0 || !call.isExtension);
  return call.args.some(isOmitted) && isComCall(candidate.member, call);
}

/** One is better when it is better for some argument and worse for none. A weak preference yields to a strong one. */
function byArgumentConversions(left: Candidate, right: Candidate, { args, scope }: Call): Preference | undefined {
  let strong = Preference.Neither;
  let weak = Preference.Neither;
  let weakOnesConflict = false;
  for (let index = 0; index < args.length; index++) {
    const leftType = left.typeOf(index);
    const rightType = right.typeOf(index);
    if (leftType === rightType) continue;
    const { value } = args[index];
    const leftOption = { type: leftType, conversion: left.conversions[index] };
    const preference = betterOption(value, leftOption, { type: rightType, conversion: right.conversions[index] }, scope);
    if (preference === Preference.Neither) continue;
    if (value.kind === BoundKind.UnboundLambda && isWeakPreference(value, leftType, rightType)) {
      weakOnesConflict ||= weak !== Preference.Neither && weak !== preference;
      weak = preference;
    } else if (strong === Preference.Neither) strong = preference;
    else if (strong !== preference) return undefined;
  }
  return strong || (weakOnesConflict ? undefined : weak) || undefined;
}

/** Two delegate types that differ in their parameters, or whose return types the lambda says nothing about. */
function isWeakPreference(lambda: UnboundLambda, left: TypeSymbol, right: TypeSymbol): boolean {
  const leftSignature = signatureOf(left);
  const rightSignature = signatureOf(right);
  if (!leftSignature || !rightSignature) return false;
  if (!sameParameters(leftSignature.parameters, rightSignature.parameters) || sameType(leftSignature.type, rightSignature.type))
    return true;
  return !leftSignature.type.isVoid && !rightSignature.type.isVoid && (lambda.inferReturnType(delegateOf(left)!)?.isVoid ?? true);
}

function byTieBreakers(left: Candidate, right: Candidate, call: Call): Preference | undefined {
  const count = call.args.length;
  const leftCount = parametersUsed(left, count);
  const rightCount = parametersUsed(right, count);
  const byExpansion = prefer(!left.isExpanded, !right.isExpanded);
  if (leftCount !== rightCount) return byExpansion ?? prefer(leftCount === count, rightCount === count) ?? byPassing(left, right, call);
  if (!call.args.every((_, index) => isEquivalent(left.typeOf(index), right.typeOf(index)))) return byPassing(left, right, call);
  return (
    prefer(!isGeneric(left, call), !isGeneric(right, call)) ??
    byExpansion ??
    (left.isExpanded
      ? prefer(left.parameters.length > right.parameters.length, right.parameters.length > left.parameters.length)
      : undefined) ??
    bySpecificity(left, right, call) ??
    byPassing(left, right, call) ??
    byParamsCollection(left, right, call)
  );
}

const isGeneric = ({ declared }: Candidate, call: Call): boolean => typeParametersOf(declared, call.isExtension).length > 0;

/** With the defaults that are filled in, and one for each element of an expanded `params`. */
function parametersUsed({ parameters, isExpanded, positions }: Candidate, argumentCount: number): number {
  if (!isExpanded) return parameters.length;
  if (argumentCount >= parameters.length) return argumentCount;
  return positions?.includes(parameters.length - 1) ? parameters.length : parameters.length - 1;
}

/** The same type, if all task-like types are taken for `Task`. */
function isEquivalent(left: TypeSymbol, right: TypeSymbol): boolean {
  if (sameType(left, right)) return true;
  if (left.kind !== SymbolKind.NamedType || right.kind !== SymbolKind.NamedType || left.arity !== right.arity) return false;
  const isAlike = left.definition === right.definition ? left.container === right.container : isTaskLike(left) && isTaskLike(right);
  return isAlike && left.typeArguments.every((argument, index) => isEquivalent(argument, right.typeArguments[index]));
}

/** `F<T>(List<T>)` is more specific than `F<T>(T)`, as they were declared. */
function bySpecificity(left: Candidate, right: Candidate, call: Call): Preference | undefined {
  const declaredTypes = (candidate: Candidate): TypeSymbol[] => {
    const parameters = parametersOf(originalOf(candidate.declared).definition, call.isExtension);
    return call.args.map((_, index) => {
      const parameter = parameters[candidate.positionOf(index)];
      return (candidate.isElement(index) && paramsElementOf(parameter, call.scope)) || parameter.type;
    });
  };
  return moreSpecificList(declaredTypes(left), declaredTypes(right));
}

export function moreSpecificList(left: readonly TypeSymbol[], right: readonly TypeSymbol[]): Preference | undefined {
  const preferences = left.map((type, index) => (index < right.length ? moreSpecific(type, right[index]) : undefined));
  return prefer(preferences.includes(Preference.Left), preferences.includes(Preference.Right));
}

function moreSpecific(left: TypeSymbol, right: TypeSymbol): Preference | undefined {
  if (left.kind === SymbolKind.TypeParameter || right.kind === SymbolKind.TypeParameter) {
    return prefer(left.kind !== SymbolKind.TypeParameter, right.kind !== SymbolKind.TypeParameter);
  }
  if ("elementType" in left && "elementType" in right) return moreSpecific(left.elementType, right.elementType);
  return moreSpecificList(componentsOf(left), componentsOf(right));
}

function componentsOf(type: TypeSymbol | undefined): readonly TypeSymbol[] {
  if (type?.kind === SymbolKind.FunctionPointerType) return [...type.signature.parameters.map((part) => part.type), type.signature.type];
  return type?.kind === SymbolKind.NamedType ? [...componentsOf(type.containingType), ...type.typeArguments] : NONE;
}

/** `F(x)` prefers `F(int)` to `F(in int)`. */
function byPassing(left: Candidate, right: Candidate, { args }: Call): Preference | undefined {
  const isPlainer = (one: Candidate, other: Candidate): boolean =>
    args.some((_, index) => one.parameterOf(index).refKind === RefKind.None && other.parameterOf(index).refKind !== RefKind.None);
  return prefer(isPlainer(left, right), isPlainer(right, left));
}

/** `F(1, 2)` prefers `params ReadOnlySpan<int>` to `params int[]`. */
function byParamsCollection(left: Candidate, right: Candidate, { args, scope }: Call): Preference | undefined {
  if (!left.isExpanded || !right.isExpanded || args.some((_, index) => left.isElement(index) !== right.isElement(index))) return undefined;
  const optionOf = ({ parameters }: Candidate): Option => ({ type: parameters[parameters.length - 1].type, conversion: IDENTITY });
  return betterCollection(NONE, optionOf(left), optionOf(right), scope);
}
