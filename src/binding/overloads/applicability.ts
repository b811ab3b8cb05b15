/** Whether one member can take the arguments of a call (C# standard, "Applicable function member"). */

import { DISCARD } from "../../diagnostics/diagnostic";
import { RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { Callable } from "../../symbols/members";
import { TypeMap } from "../../symbols/generics/substitution";
import { sameType, type TypeParameterSymbol, type TypeSymbol } from "../../symbols/types";
import { Feature } from "../../syntax/features";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicit, classifyReceiver } from "../conversions/classify";
import { checkConstraintsWithin, satisfiesConstraints } from "../conversions/constraints";
import { type Conversion, IDENTITY, NO_CONVERSION } from "../conversions/conversion";
import { signatureOf } from "../conversions/delegates";
import { contiguousElementOf, isSpan } from "../conversions/standard";
import { hasConversionOperators } from "../conversions/user-defined";
import { isHandlerType, isInterpolated } from "../expressions/interpolation";
import { Relation, uniqueSupertype } from "../inference/bounds";
import { Inference } from "../inference/method-inference";
import { isAccessible } from "../lookup/access";
import type { Scope } from "../scope";
import { type Call, Candidate, Verdict } from "./candidate";
import { hasRoomFor, matchArguments } from "./matching";
import {
  ARGLIST,
  constructExtension,
  hasParams,
  isComCall,
  parametersOf,
  paramsElementOf,
  receiverParameterOf,
  typeParametersOf,
} from "./signatures";

/** Tries the normal form, and then the expanded one. Undefined for a member that is plainly wrong, unless the call explains. */
export function judge(member: Callable, call: Call): Candidate | undefined {
  if (!call.explains) {
    if (!call.hasNames && !hasRoomFor(call.args.length, member, call)) return undefined;
    if (call.isExtension && !mayExtend(member, call.receiver!.type!, call.scope)) return undefined;
  }
  const parameters = parametersOf(member, call.isExtension);
  const normal = new Candidate(member, parameters, false);
  if (isApplicable(normal, call) || call.target || !hasParams(member)) return normal;
  const expanded = new Candidate(member, parameters, true);
  expanded.elementType = paramsElementOf(parameters[parameters.length - 1], call.scope);
  if (!expanded.elementType) return normal;
  if (isApplicable(expanded, call)) return expanded;
  const hasWrongCount = ({ verdict }: Candidate): boolean => verdict === Verdict.MissingArgument || verdict === Verdict.TooManyArguments;
  return !hasWrongCount(expanded) && (hasWrongCount(normal) || normal.verdict === Verdict.BadArgument) ? expanded : normal;
}

/** False when no type arguments could make the extension fit the receiver: `this Task<T>` never fits a list. */
export function mayExtend(extension: Callable, receiver: TypeSymbol, scope: Scope): boolean {
  const type = receiverParameterOf(extension)?.type;
  return type !== undefined && mayReceive(type, receiver, scope);
}

export function mayReceive(wanted: TypeSymbol, receiver: TypeSymbol, scope: Scope): boolean {
  return wanted.isOpen ? hasShapeOf(receiver, wanted) : classifyReceiver(receiver, wanted, scope).exists;
}

/** Whether some type arguments might give `type` an identity, reference, boxing or span conversion to `open`. */
export function hasShapeOf(type: TypeSymbol, open: TypeSymbol): boolean {
  if (open.kind !== SymbolKind.NamedType) return open.kind !== SymbolKind.ArrayType || type.kind === SymbolKind.ArrayType;
  const { definition } = open;
  if (type.definition === definition) return true;
  if (isSpan(open)) return contiguousElementOf(type) !== undefined || type.special === SpecialType.String;
  if (!open.isInterface) return uniqueSupertype(type, definition) !== undefined;
  const interfaces = type.stripped.allInterfaces;
  for (let index = 0; index < interfaces.length; index++) if (interfaces[index].definition === definition) return true;
  return false;
}

/** False when no type arguments could make a value convert to a parameter. It errs on the side of true. */
export function mayConvert(value: BoundExpression, parameterType: TypeSymbol): boolean {
  const { type } = value;
  if (!type || parameterType.kind !== SymbolKind.NamedType || !parameterType.isOpen || hasShapeOf(type, parameterType)) return true;
  if (type.isDynamic || type.isError) return true;
  return (
    !parameterType.isInterface &&
    (parameterType.isValueType || hasConversionOperators(type) || hasConversionOperators(parameterType.definition))
  );
}

function isApplicable(candidate: Candidate, call: Call): boolean {
  if (!matchArguments(candidate, call)) return false;
  const typeParameters = typeParametersOf(candidate.declared, call.isExtension);
  if (typeParameters.length === 0) return convertsArguments(candidate, call, false);
  if (call.typeArguments.length === 0 && call.isDynamic) return convertsArguments(candidate, call, true);
  if (!call.explains && !argumentsMayFit(candidate, call)) return candidate.fail(Verdict.InferenceFailed);
  const typeArguments = call.typeArguments.length > 0 ? call.typeArguments : infer(candidate, typeParameters, call);
  if (!typeArguments) return candidate.fail(Verdict.InferenceFailed);
  if (sizeOf(typeArguments, 0) > MAX_TYPE_SIZE) return candidate.fail(Verdict.TooComplex);
  candidate.member = constructExtension(candidate.declared, typeArguments);
  candidate.parameters = parametersOf(candidate.member, call.isExtension);
  if (candidate.isExpanded) candidate.elementType = new TypeMap(typeParameters, typeArguments).apply(candidate.elementType!);

  const isValid = meetsConstraints(candidate.member);
  if (!isValid && !candidate.parameters.every(({ type }) => checkConstraintsWithin(type, undefined, DISCARD))) {
    return candidate.fail(Verdict.InvalidParameterType);
  }
  if (!convertsArguments(candidate, call, false)) return false;
  candidate.breaksConstraints = !isValid;
  const hidden =
    call.typeArguments.length > 0 ? -1 : typeArguments.findIndex((type) => !type.containsError && !isAccessible(type, call.scope));
  return hidden < 0 || candidate.fail(Verdict.InaccessibleTypeArgument);
}

/** Each `.Select(x => (x, x))` doubles the type of the elements, and forty of them make one that nothing could print or check. */
const MAX_TYPE_SIZE = 10_000;

/** Adds the number of types within these to `counted`. It gives up once that is too many. */
function sizeOf(types: readonly TypeSymbol[], counted: number): number {
  let size = counted;
  for (let index = 0; index < types.length && size <= MAX_TYPE_SIZE; index++) {
    let type = types[index];
    while (type.kind === SymbolKind.ArrayType) type = type.elementType;
    size = type.kind === SymbolKind.NamedType && type.arity > 0 ? sizeOf(type.typeArguments, size + 1) : size + 1;
  }
  return size;
}

export function meetsConstraints(member: Callable): boolean {
  return satisfiesConstraints(member.kind === SymbolKind.Method ? member : member.container);
}

/** A value of the wrong shape, or a lambda with the wrong number of parameters, rules a candidate out before anything is inferred. */
function argumentsMayFit(candidate: Candidate, { args }: Call): boolean {
  for (let index = 0; index < args.length; index++) {
    const { value } = args[index];
    if (!mayConvert(value, candidate.typeOf(index))) return false;
    if (value.kind !== BoundKind.UnboundLambda || !value.refKinds) continue;
    const signature = signatureOf(candidate.typeOf(index));
    if (signature && signature.parameters.length !== value.refKinds.length) return false;
  }
  return true;
}

function infer(candidate: Candidate, typeParameters: readonly TypeParameterSymbol[], call: Call): readonly TypeSymbol[] | undefined {
  const { args, scope } = call;
  const inference = new Inference(typeParameters, scope);
  for (let index = 0; index < args.length; index++) {
    const { value, refKind } = args[index];
    inference.addArgument(
      value,
      candidate.typeOf(index),
      refKind !== RefKind.None && candidate.parameterOf(index).refKind !== RefKind.None,
    );
  }
  const typeArguments = inference.solve();
  candidate.usesFunctionType = inference.bounds.usesFunctionType;
  return typeArguments;
}

/** The type arguments that the receiver alone settles; the others stay type parameters. Undefined when the receiver cannot fit. */
export function inferFromReceiver(extension: Callable, receiver: TypeSymbol, scope: Scope): readonly TypeSymbol[] | undefined {
  const typeParameters = typeParametersOf(extension, true);
  const { type } = receiverParameterOf(extension)!;
  const inference = new Inference(typeParameters, scope);
  inference.bounds.infer(Relation.Lower, receiver, type);
  const typeArguments = inference.solvePartly((parameter) => parameter);
  return inference.unfixedIn(type, []).length === 0 ? typeArguments : undefined;
}

/** Lambdas come last, since trying one binds its body. With `skipsOpenTypes`, whatever mentions a type parameter passes. */
function convertsArguments(candidate: Candidate, call: Call, skipsOpenTypes: boolean): boolean {
  const { args } = call;
  if (args.length === 0) return true;
  const conversions = args.map(() => IDENTITY);
  candidate.conversions = conversions;
  let lambdaCount = 0;
  let isValid = true;
  for (let pass = 0; pass === 0 || (pass === 1 && lambdaCount > 0); pass++) {
    for (let index = 0; index < args.length; index++) {
      const isLambda = args[index].value.kind === BoundKind.UnboundLambda;
      if (isLambda) lambdaCount++;
      if (isLambda !== (pass === 1)) continue;
      if (skipsOpenTypes && candidate.typeOf(index).isOpen && acceptsModifier(candidate, index, call)) continue;
      conversions[index] = classifyArgument(candidate, index, call);
      if (conversions[index].exists) continue;
      isValid = candidate.fail(Verdict.BadArgument);
      if (!call.explains || (call.isExtension && index === 0)) return false;
    }
  }
  return isValid;
}

function classifyArgument(candidate: Candidate, index: number, call: Call): Conversion {
  const { value, refKind } = call.args[index];
  const { scope } = call;
  const parameter = candidate.parameterOf(index);
  const type = candidate.typeOf(index);
  if (call.isExtension && index === 0) {
    const conversion = classifyReceiver(value.type!, type, scope, !call.target);
    return parameter.refKind === RefKind.Ref && !conversion.isIdentity && !candidate.member.isStatic ? NO_CONVERSION : conversion;
  }
  if (refKind !== parameter.refKind && !acceptsModifier(candidate, index, call)) return NO_CONVERSION;
  if (!value.type && (value.kind === BoundKind.Local || value.kind === BoundKind.Discard)) return IDENTITY;
  if (refKind !== RefKind.None) return value.type && sameType(value.type, type) ? IDENTITY : NO_CONVERSION;
  if (parameter.name === ARGLIST && value.kind === BoundKind.TypedReference) return value.type ? NO_CONVERSION : IDENTITY;
  return classifyImplicit(value, type, scope);
}

/** Whether an argument may be passed otherwise than its parameter is declared, as a plain value is to an `in` parameter. */
export function acceptsModifier(candidate: Candidate, index: number, call: Call): boolean {
  const { args, target, scope } = call;
  const { value, refKind: given } = args[index];
  const { refKind: wanted, type } = candidate.parameterOf(index);
  if (given === wanted) return true;
  if (given === RefKind.Out) return false;
  const isLenient = scope.env.languageVersion >= Feature.RefReadOnlyParameters.version;
  const isReadOnly = wanted === RefKind.In || wanted === RefKind.RefReadOnly;
  if (target) return isReadOnly && given !== RefKind.None && isLenient;
  if (isReadOnly) return given === RefKind.None || wanted === RefKind.RefReadOnly || isLenient;
  if (wanted !== RefKind.Ref || given !== RefKind.None) return false;
  return (isHandlerType(type) && isInterpolated(value)) || isComCall(candidate.member, call);
}
