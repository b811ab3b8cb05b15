/** Says why overload resolution failed. Of all that is wrong, it reports what concerns the candidate that came closest. */

import {
  AmbiguousCall,
  ArgumentDoesNotConvert,
  ArgumentHasExtraModifier,
  ArgumentLacksModifier,
  ArgumentNamedTwice,
  InitializerAddTakesReference,
  MissingArgument,
  NamedArgumentAlreadyGiven,
  NamedArgumentOutOfPlace,
  NamedFunctionPointerArgument,
  NoSuchDelegateParameter,
  NoSuchParameter,
  RefPassedToInTooEarly,
  TypeArgumentsNotInferred,
  WrongArgumentCount,
  WrongConstructorArgumentCount,
  WrongDelegateArgumentCount,
  WrongExtensionReceiver,
  WrongFunctionPointerArgumentCount,
  WrongInitializerArguments,
} from "../../diagnostics/catalogue/calls";
import {
  FunctionPointerToInstanceMethod,
  NoOverloadMatchesDelegate,
  WrongCallingConvention,
} from "../../diagnostics/catalogue/conversions";
import { InstanceNeeded } from "../../diagnostics/catalogue/expressions";
import { TooDeep } from "../../diagnostics/catalogue/syntax";
import { type Diagnostic, Sink, type Site } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, RefKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { Callable, MethodSymbol } from "../../symbols/members";
import type { FunctionPointerType, TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind, Failure } from "../bound/base";
import type { BoundArgument } from "../bound/calls";
import type { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { checkConstraints } from "../conversions/constraints";
import { addressedGroup } from "../conversions/delegates";
import { describeValue, failConversion } from "../conversions/failures";
import { hasAnyMethod, reportGroupMismatch, reportReturnMismatch } from "../conversions/method-groups";
import { isInDoubt } from "../conversions/unknown-types";
import { settleReceiver } from "../expressions/receivers";
import { isCertainError, isStandIn } from "../holes";
import { mayHaveOtherMembers } from "../lookup/doubts";
import { reportLookupFailure } from "../lookup/failures";
import { LookupResult } from "../lookup/result";
import { type Scope, ScopeFlags } from "../scope";
import { acceptsModifier } from "./applicability";
import { type Call, type Candidate, type Resolution, Verdict } from "./candidate";
import { argumentMayFit, callTouchesUnknown, mayLackOverloads, mayMeanNamesake, possibleCandidates } from "./doubts";

/** What was called, as the report names it. */
export interface Callee {
  readonly name: string;
  readonly site: Site;
  readonly group: BoundMethodGroup | undefined;
  /** The delegate or function pointer type whose value is called. */
  readonly invokedType?: TypeSymbol;
}

/** The resolution must be one that explains. False when it has nothing to say, which happens only for a method group conversion. */
export function reportFailure(resolution: Resolution, callee: Callee, sink: Sink): boolean {
  const { call, candidates } = resolution;
  if (call.scope.env.holes) return reportFailureBesideHoles(resolution, callee, sink);

  if (call.args.some(({ value }) => value.hasErrors || isInDoubt(value.type)) || call.typeArguments.some(isInDoubt)) {
    reportLambdaErrors(call, sink);
    return true;
  }

  const isUnknown = candidates.some(({ parameters }) => parameters.some(({ type }) => type.containsError));
  if (resolution.hasApplicable && !isUnknown) return reportAmbiguity(candidates, callee, sink);
  return reportLambdaErrors(call, sink) || isUnknown || reportClosest(resolution, callee, sink);
}

/** It is a mistake only if no known candidate might apply, and absent code is unlikely to have another. */
function reportFailureBesideHoles(resolution: Resolution, callee: Callee, sink: Sink): boolean {
  const { call, candidates } = resolution;
  if (resolution.hasApplicable) {
    const isDoubtful = callTouchesUnknown(call, candidates) || call.isExtension;
    return reportAmbiguity(candidates, callee, sink.withDoubt(isDoubtful));
  }
  const possible = possibleCandidates(resolution);
  // No lambda has been tried against a delegate of unknown type, so its failures with the other overloads say nothing.
  const takesUnknownDelegate = (candidate: Candidate): boolean =>
    call.args.some(({ value }, index) => value.kind === BoundKind.UnboundLambda && candidate.typeOf(index).isError);
  if (possible.some(takesUnknownDelegate) || reportLambdaErrors(call, sink) || possible.length > 0) return true;
  if (reportRepeatedName(call.args, sink)) return true;
  const { group } = callee;
  const owner = candidates[0]?.member.containingType;
  const isOpen = group ? mayLackOverloads(group, resolution, call.scope) : owner !== undefined && mayLackMembers(owner, callee, call.scope);
  return reportClosest(resolution, callee, sink.withDoubt(isOpen || mayMeanNamesake(resolution)));
}

/** No method takes one name twice, known or not. */
export function reportRepeatedName(args: readonly BoundArgument[], sink: Sink): boolean {
  const repeated = args.find(({ name }, index) => name !== undefined && args.findIndex((other) => other.name === name) < index);
  if (repeated) sink.report(ArgumentNamedTwice, nameSiteOf(repeated), repeated.name!);
  return repeated !== undefined;
}

const nameSiteOf = ({ syntax }: BoundArgument): Site => ("nameColon" in syntax && syntax.nameColon?.name) || syntax;

/** Constructors are not inherited, but indexers are. */
const mayLackMembers = (type: TypeSymbol, { name }: Callee, scope: Scope): boolean =>
  name === "this" ? mayHaveOtherMembers(type, scope) : type.hasUnknownParts || isStandIn(type, scope.env.holes);

function reportClosest({ call, candidates }: Resolution, callee: Callee, sink: Sink): boolean {
  for (const verdict of NEAR_MISSES) {
    const candidate = candidates.find((one) => one.verdict === verdict);
    if (candidate) return reportNearMiss(candidate, call, callee, sink);
  }
  if (call.target) return false;
  if (!reportMismatchedNames(candidates, call, callee, sink)) reportArgumentCount(candidates[0].member, call, callee, sink);
  return true;
}

/** The verdicts on candidates whose parameters line up with the arguments, closest first. */
const NEAR_MISSES = [
  Verdict.TooComplex,
  Verdict.StaticInstanceMismatch,
  Verdict.WrongReturn,
  Verdict.ConstraintViolated,
  Verdict.BadArgument,
  Verdict.InvalidParameterType,
  Verdict.InaccessibleTypeArgument,
  Verdict.InferenceFailed,

  Verdict.WrongCallingConvention,
];

function reportAmbiguity(candidates: readonly Candidate[], { site }: Callee, sink: Sink): true {
  const [first, second] = candidates.filter(({ verdict }) => verdict <= Verdict.Worse).sort((left, right) => left.verdict - right.verdict);
  sink.report(AmbiguousCall, site, first.member.definition, second.member.definition);
  return true;
}

/** What is wrong in a lambda's body under every parameter list that was tried; failing that, under any. */
export function reportLambdaErrors({ args, scope }: Call, sink: Sink): boolean {
  let hasReported = false;
  for (const { value } of args) {
    if (value.kind !== BoundKind.UnboundLambda) continue;
    const trials = value.triedDiagnostics;
    const errors = trials.flatMap(({ diagnostics }) => diagnostics.filter((diagnostic) => isCertainError(diagnostic, scope)));
    const distinct = errors.filter((error, index) => errors.findIndex((other) => isSameReport(error, other)) === index);
    const common = distinct.filter((error) => trials.every(({ diagnostics }) => diagnostics.some((other) => isSameReport(error, other))));
    const mayFitOne = scope.env.holes && trials.some(({ diagnostics }) => !diagnostics.some((other) => isCertainError(other, scope)));
    const reported = common.length > 0 || mayFitOne ? common : distinct;
    for (const error of reported) sink.add(error);
    hasReported ||= reported.length > 0;
  }
  return hasReported;
}

const isSameReport = (left: Diagnostic, right: Diagnostic): boolean =>
  left.descriptor.code === right.descriptor.code && left.site?.start === right.site?.start && left.site?.end === right.site?.end;

function reportNearMiss(candidate: Candidate, call: Call, callee: Callee, sink: Sink): boolean {
  const { member } = candidate;
  const { site, group } = callee;
  const { scope, target } = call;
  switch (candidate.verdict) {
    case Verdict.StaticInstanceMismatch:
      if (target?.type.isPointer && !member.isStatic) sink.report(FunctionPointerToInstanceMethod, site, member);
      else if (call.isExtension && member.has(Flags.Extension)) sink.report(InstanceNeeded, group?.syntax ?? site, member);
      else settleReceiver(call.receiver, member, group?.syntax ?? site, scope.withFlags(ScopeFlags.None, ScopeFlags.NameOf), sink);
      break;
    case Verdict.TooComplex:
      sink.report(TooDeep, site);
      break;
    case Verdict.WrongReturn:
      reportReturnMismatch(member as MethodSymbol, target!.type, site, sink);
      break;
    case Verdict.BadArgument:
      if (target) return false;
      reportBadArguments(candidate, call, callee, sink);
      break;
    case Verdict.ConstraintViolated:
    case Verdict.InvalidParameterType:
      checkConstraints(member.kind === SymbolKind.Method ? member : member.container, site, scope, sink);
      break;
    case Verdict.InaccessibleTypeArgument:
      reportLookupFailure(new LookupResult([member], Failure.Inaccessible), member.name, site, undefined, "expression", scope, sink);
      break;
    case Verdict.WrongCallingConvention:
      sink.report(WrongCallingConvention, site, member, (target!.type as FunctionPointerType).convention);
      break;
    default:
      sink.report(TypeArgumentsNotInferred, site, member);
  }
  return true;
}

function reportBadArguments(candidate: Candidate, call: Call, callee: Callee, sink: Sink): void {
  const { member, conversions, parameters } = candidate;
  if (call.isExtension && !conversions[0].exists) {
    const receiver = call.receiver!;
    sink.report(WrongExtensionReceiver, receiver.syntax, receiver.type!, callee.name, member.definition, parameters[0].type);
    return;
  }
  if (isCollectionElement(callee)) {
    const takesReference = member.parameters.some(({ refKind }) => refKind === RefKind.Ref || refKind === RefKind.Out);
    sink.report(takesReference ? InitializerAddTakesReference : WrongInitializerArguments, callee.site, member);
    if (takesReference) return;
  }
  conversions.forEach((conversion, index) => {
    if (!conversion.exists && !(call.scope.env.holes && argumentMayFit(candidate, index, call)))
      reportBadArgument(candidate, index, call, sink);
  });
}

/** An element of a collection initializer or expression, which stands for a call of `Add`. */
function isCollectionElement({ name, group }: Callee): boolean {
  const parent = group?.syntax.parent?.kind;
  return name === "Add" && (parent === SyntaxKind.CollectionInitializerExpression || parent === SyntaxKind.ExpressionElement);
}

function reportBadArgument(candidate: Candidate, index: number, call: Call, sink: Sink): void {
  const { value, refKind } = call.args[index];
  const wanted = candidate.parameterOf(index).refKind;
  const type = candidate.typeOf(index);
  const number = call.isExtension && candidate.member.isExtensionBlockMember ? index : index + 1;
  const site = value.syntax;
  if (wanted === RefKind.None && explainsItself(value, type, call.scope)) {
    failConversion(value, type, call.scope, sink);
  } else if (acceptsModifier(candidate, index, call)) {
    sink.report(ArgumentDoesNotConvert, site, number, describeValue(value), type, candidate.member);
  } else if (wanted === RefKind.In && refKind === RefKind.Ref) {
    sink.report(RefPassedToInTooEarly, site, number);
  } else if (wanted === RefKind.Ref || wanted === RefKind.Out) {
    sink.report(ArgumentLacksModifier, site, number, RefKind[wanted].toLowerCase());
  } else {
    sink.report(ArgumentHasExtraModifier, site, number, RefKind[refKind].toLowerCase());
  }
}

/** Arguments for which the conversion has more to say than that the types differ. */
function explainsItself(value: BoundExpression, type: TypeSymbol, scope: Scope): boolean {
  switch (value.kind) {
    case BoundKind.UnboundLambda:
    case BoundKind.Collection:
      return true;
    case BoundKind.MethodGroup:
      return (
        type.isPointer || !hasAnyMethod(value, scope) || (type.typeKind === TypeKind.Delegate && hasSpecificMismatch(value, type, scope))
      );
    default:
      return addressedGroup(value) !== undefined && type.kind === SymbolKind.FunctionPointerType;
  }
}

function hasSpecificMismatch(group: BoundMethodGroup, type: TypeSymbol, scope: Scope): boolean {
  const trial = new Sink();
  const { receiver } = group;
  const hadErrors = receiver?.hasErrors ?? false;
  reportGroupMismatch(group, type, group.syntax, scope, trial);
  // A trial must leave no mark, or the report that follows would take the fault as told.
  if (receiver) receiver.hasErrors = hadErrors;
  return trial.diagnostics.some(({ descriptor }) => descriptor !== NoOverloadMatchesDelegate);
}

/** False when all that can be said is that the number of arguments is wrong. */
function reportMismatchedNames(candidates: readonly Candidate[], call: Call, callee: Callee, sink: Sink): boolean {
  const verdict: Verdict = Math.min(...candidates.map((candidate) => candidate.verdict));
  const closest = candidates.filter((candidate) => candidate.verdict === verdict);
  const { member, parameters, culprit } = closest.reduce((best, next) => (next.culprit > best.culprit ? next : best));
  const { invokedType } = callee;
  if (verdict === Verdict.TooManyArguments) return false;
  if (verdict === Verdict.MissingArgument) {
    if (closest.length > 1 || invokedType?.isPointer) return false;
    sink.report(MissingArgument, callee.site, parameters[culprit].name, invokedType ?? member);
    return true;
  }
  const { name = "" } = call.args[culprit];
  const site = nameSiteOf(call.args[culprit]);
  if (verdict === Verdict.NamedTwice) sink.report(ArgumentNamedTwice, site, name);
  else if (verdict === Verdict.NamedAndPositional) sink.report(NamedArgumentAlreadyGiven, site, name);
  else if (verdict === Verdict.NamedOutOfPlace) sink.report(NamedArgumentOutOfPlace, site, name);
  else if (invokedType?.isPointer) sink.report(NamedFunctionPointerArgument, site);
  else {
    // Another version of a framework may call the parameter something else.
    const mayBeRenamed = call.scope.env.holes?.laterLibrary === true && member.definition.declarations.length === 0;
    sink.withDoubt(mayBeRenamed).report(invokedType ? NoSuchDelegateParameter : NoSuchParameter, site, invokedType ?? callee.name, name);
  }
  return true;
}

function reportArgumentCount(member: Callable, call: Call, { name, site, invokedType }: Callee, sink: Sink): void {
  const count = call.args.length - Number(call.isExtension);
  const isConstructor = member.kind === SymbolKind.Method && member.methodKind === MethodKind.Constructor;
  if (invokedType)
    sink.report(invokedType.isPointer ? WrongFunctionPointerArgumentCount : WrongDelegateArgumentCount, site, invokedType, count);
  else if (isConstructor) sink.report(WrongConstructorArgumentCount, site, member.containingType!, count);
  else sink.report(WrongArgumentCount, site, name, count);
}
