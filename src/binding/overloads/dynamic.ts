/** Calls that are bound at run time, because their target or an argument is `dynamic`. */

import {
  DynamicArgumentType,
  DynamicBaseCall,
  DynamicCallOnRefStruct,
  DynamicConditionalCall,
  DynamicExtensionCall,
  DynamicGenericLocalFunction,
  DynamicInArgument,
  DynamicLambdaArgument,
  DynamicMethodGroupArgument,
  DynamicNamedBeforePositional,
  DynamicParamsCollection,
  DynamicParamsOfLocalFunction,
  DynamicQuery,
  OutVariableTypeNotInferred,
} from "../../diagnostics/catalogue/calls";
import { DiscardWithoutType } from "../../diagnostics/catalogue/expressions";
import type { Sink } from "../../diagnostics/diagnostic";
import { MethodKind, RefKind, SymbolKind } from "../../symbols/kinds";
import { isRestricted } from "../../symbols/managed";
import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import { Feature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { type BoundArgument, BoundDynamic } from "../bound/calls";
import { BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { describeValue } from "../conversions/failures";
import { isConditional } from "../conversions/method-groups";
import { recover, toNaturalType } from "../conversions/natural-type";
import { badExpression } from "../expressions/expression";
import { chooseSide, isBase, settleReceiver } from "../expressions/receivers";
import type { Scope } from "../scope";
import { firstPositionalAfterNamed, withValue } from "./arguments";
import type { Call, Candidate } from "./candidate";
import { resolveGroup } from "./groups";
import { recoverArguments } from "./recovery";

export const hasDynamicArgument = (args: readonly BoundArgument[]): boolean => args.some(isDynamicValue);

const isDynamicValue = ({ value, refKind }: BoundArgument): boolean =>
  refKind === RefKind.None && value.type !== undefined && value.type.isDynamic;

/** Finishes the arguments of a dynamic operation, and reports those that the run-time binder could not be given. */
export function dynamicArguments(args: readonly BoundArgument[], scope: Scope, sink: Sink): BoundArgument[] {
  const misplaced = firstPositionalAfterNamed(args);
  const isCall = misplaced?.syntax.parent?.kind === SyntaxKind.ArgumentList;
  if (isCall && scope.env.languageVersion >= Feature.NonTrailingNamedArguments.version)
    sink.report(DynamicNamedBeforePositional, misplaced.syntax);
  return args.map((argument) => {
    const { value, refKind } = argument;
    if (refKind === RefKind.In) sink.report(DynamicInArgument, value.syntax);
    const isRefused = !value.hasErrors && reportUnfitArgument(argument, sink);
    return withValue(argument, isRefused ? recover(value, scope, sink).withErrors() : toNaturalType(value, scope, sink));
  });
}

function reportUnfitArgument({ value }: BoundArgument, sink: Sink): boolean {
  const { type, syntax } = value;
  if (type) {
    if (!type.isPointer && !type.isVoid && !isRestricted(type)) return false;
    sink.report(DynamicArgumentType, syntax, type);
  } else if (value.kind === BoundKind.UnboundLambda) sink.report(value.isImplicit ? DynamicQuery : DynamicLambdaArgument, syntax);
  else if (value.kind === BoundKind.MethodGroup) sink.report(DynamicMethodGroupArgument, syntax);
  else if (value.kind === BoundKind.TypedReference || value.kind === BoundKind.Tuple)
    sink.report(DynamicArgumentType, syntax, describeValue(value));
  else if (value.kind === BoundKind.Local) sink.report(OutVariableTypeNotInferred, value.local.identifier, value.local.name);
  else if (value.kind === BoundKind.Discard) sink.report(DiscardWithoutType, syntax);
  else return false;
  return true;
}

/** `target(args)`, where the target is dynamic, or is a delegate that is given a dynamic argument. */
export function invokeDynamic(
  target: BoundExpression,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  return new BoundDynamic(syntax, scope.core.dynamic, "invocation", target, undefined, dynamicArguments(args, scope, sink), NONE);
}

/** Undefined when the call is bound now after all: nothing applies, or it is to a local function. */
export function invokeGroupDynamically(group: BoundMethodGroup, call: Call, syntax: SyntaxNode, sink: Sink): BoundExpression | undefined {
  const { args, scope } = call;
  call.isDynamic = true;
  const resolution = resolveGroup(group, call);
  call.isDynamic = false;
  const applicable = resolution.candidates.filter(({ isApplicable }) => isApplicable);
  const methods = applicable.map(({ declared }) => declared as MethodSymbol);
  if (methods.length === 0) return undefined;
  if (methods[0].methodKind === MethodKind.LocalFunction) return checkLocalFunctionCall(methods[0], call, syntax, sink);

  const written = group.receiver;
  if (resolution.call.isExtension) sink.report(DynamicExtensionCall, syntax, written!.type!, group.name);
  else if (isBase(written)) sink.report(DynamicBaseCall, syntax, group.name);
  else if (written?.type?.mayBeRefLike && !methods[0].isStatic) sink.report(DynamicCallOnRefStruct, written.syntax, written.type);
  if (needsParamsCollection(applicable)) sink.report(DynamicParamsCollection, syntax, group.name);
  if (methods.some(isConditional)) sink.report(DynamicConditionalCall, syntax, group.name);
  const instanceMethod = methods.find((method) => !method.isStatic);
  const receiver =
    written?.kind === BoundKind.TypeOrValue
      ? chooseSide(written, instanceMethod !== undefined && written.valueDiagnostics.errorCount === 0, sink)
      : settleReceiver(written, instanceMethod ?? methods[0], group.syntax, scope, sink);
  const settled = new BoundMethodGroup(group.syntax, receiver, group.name, group.nameSite, group.typeArguments, methods, false, undefined);
  return new BoundDynamic(syntax, scope.core.dynamic, "invocation", settled, group.name, dynamicArguments(args, scope, sink), methods);
}

/** The run-time binder gathers `params` into arrays only. */
export function needsParamsCollection(applicable: readonly Candidate[]): boolean {
  return applicable.length === 1 && applicable[0].isExpanded && applicable[0].parameters.at(-1)!.type.kind !== SymbolKind.ArrayType;
}

/** A local function cannot be found at run time, so whatever would be decided then is an error. */
function checkLocalFunctionCall(
  method: MethodSymbol,
  { args, typeArguments, scope }: Call,
  syntax: SyntaxNode,
  sink: Sink,
): BoundExpression | undefined {
  const last = method.parameters.at(-1);
  const given = args.find(({ name }) => name === last?.name) ?? (args.length === method.parameters.length ? args.at(-1) : undefined);
  if (last?.isParams && given && isDynamicValue(given)) {
    sink.report(DynamicParamsOfLocalFunction, given.syntax, last.name, method.name);
  } else if (method.arity > 0 && typeArguments.length === 0) sink.report(DynamicGenericLocalFunction, syntax, method.name);
  else return undefined;
  return badExpression(syntax, scope, recoverArguments(args, [method], scope, sink), Failure.OverloadResolutionFailure, [method]);
}
