/** `target(arguments)`: calls of methods, delegates and function pointers. */

import { BaseFinalizerCalled, FinalizerCalled, NotCallable, UnmanagedCallersOnlyCalled } from "../../diagnostics/catalogue/calls";
import { NoImplicitConversion } from "../../diagnostics/catalogue/conversions";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isRestricted } from "../../symbols/managed";
import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { InvocationExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { BoundArgument, BoundCall } from "../bound/calls";
import { BoundBad, type BoundMethodGroup } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { checkConstraints } from "../conversions/constraints";
import { mentionsPointer } from "../conversions/method-groups";
import { recover } from "../conversions/natural-type";
import { isInDoubt, touchesUnknown } from "../conversions/unknown-types";
import { UNMANAGED_CALLERS_ONLY } from "../declarations/attributes/known-attributes";
import { checkParamsCollection } from "../expressions/creations/collections";
import { badExpression } from "../expressions/expression";
import { accessMember, bindInvoked, reportMissingMember } from "../expressions/member-access";
import { isBase, settleReceiver, valueSideOf } from "../expressions/receivers";
import { tryBindNameOf } from "../expressions/type-operators";
import { checkValue, Use } from "../expressions/value-checks";
import { useExtension } from "../lookup/extensions";
import { checkRivalReferences } from "../lookup/missing-references";
import { reportUnsafe } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import type { Scope } from "../scope";
import { bindArguments, convertArguments, hasErrors } from "./arguments";
import { Call, type Candidate, Verdict } from "./candidate";
import { callTouchesUnknown, mayLackOverloads, possibleCandidates } from "./doubts";
import { hasDynamicArgument, invokeDynamic, invokeGroupDynamically } from "./dynamic";
import { passReceiver } from "./extension-members";
import { reportFailure, reportLambdaErrors, reportRepeatedName } from "./failures";
import { resolveGroup } from "./groups";
import { isStaticMember } from "./pruning";
import { agreedTypeOf, agreeOnType, guessesForGroup, recoverArguments, recoverWith } from "./recovery";
import { resolve } from "./resolution";

export function bindInvocation(syntax: InvocationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const nameOf = tryBindNameOf(syntax, scope, sink);
  if (nameOf) return nameOf;
  const target = bindInvoked(syntax.expression, scope, sink);
  return invoke(target, bindArguments(syntax.argumentList, scope, sink), syntax, scope, sink);
}

/** A call that the compiler makes by name, such as `GetEnumerator()` or `Add(item)`. */
export function invokeMember(
  receiver: BoundExpression,
  name: string,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
  typeArguments: readonly TypeSymbol[] = NONE,
): BoundExpression {
  return invoke(accessMember(receiver, name, typeArguments, syntax, syntax, scope, sink, true), args, syntax, scope, sink);
}

export function invoke(
  target: BoundExpression,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  if (target.kind === BoundKind.MethodGroup) return invokeGroup(target, args, syntax, scope, sink);
  const value = checkValue(target, Use.Read, scope, sink);
  if (value.type?.isDynamic) return invokeDynamic(value, args, syntax, scope, sink);
  const { type } = value;
  const signature = type?.kind === SymbolKind.FunctionPointerType ? type.signature : type?.delegateInvoke;
  if (signature) return invokeValue(value, signature, args, syntax, scope, sink);

  if (!value.hasErrors && !type?.containsError)
    sink.report(NotCallable, syntax.kind === SyntaxKind.InvocationExpression ? syntax.expression : value.syntax);
  else if (scope.env.holes) reportRepeatedName(args, sink);
  const candidates = value.kind === BoundKind.Bad ? value.candidates : NONE;
  const recovered = recoverArguments(
    args,
    candidates.filter((symbol) => symbol.kind === SymbolKind.Method),
    scope,
    sink,
  );
  return badExpression(syntax, scope, [recover(value, scope, sink), ...recovered], Failure.NotInvocable, candidates);
}

function invokeValue(
  value: BoundExpression,
  signature: MethodSymbol,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const invokedType = value.type!;
  const call = new Call(args, NONE, undefined, scope);
  const { best } = resolve([signature], call);
  if (best) {
    if (!invokedType.isPointer && hasDynamicArgument(args)) return invokeDynamic(value, args, syntax, scope, sink);
    if (mentionsPointer(signature) && !invokedType.isPointer) reportUnsafe(syntax, scope, sink);
    const converted = convertArguments(best, call, sink);
    return new BoundCall(syntax, value, signature, converted, best.isExpanded, false).withErrors(
      value.hasErrors || converted.some(hasErrors),
    );
  }
  call.explains = true;
  const site = value.syntax.kind === SyntaxKind.SimpleMemberAccessExpression ? value.syntax.name : value.syntax;
  const callee = { name: signature.name, site: invokedType.isPointer ? syntax : site, group: undefined, invokedType };
  if (!value.hasErrors) reportFailure(resolve([signature], call), callee, sink);
  const children = [value, ...recoverArguments(args, [signature], scope, sink)];
  return new BoundBad(syntax, signature.type, Failure.OverloadResolutionFailure, [signature], children);
}

function invokeGroup(
  group: BoundMethodGroup,
  args: readonly BoundArgument[],
  syntax: SyntaxNode,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const call = new Call(args, group.typeArguments, group.receiver, scope);
  const late = hasDynamicArgument(args) ? invokeGroupDynamically(group, call, syntax, sink) : undefined;
  if (late) return late;
  const resolution = resolveGroup(group, call);
  const { best } = resolution;
  if (!best || (scope.env.holes && hasUnseenRival(group, best, resolution.call, call))) return failGroup(group, call, syntax, sink);
  return callChosen(group, best, resolution.call, syntax, sink);
}

/** With an unknown type in the call, another overload may be the one that is meant. That matters if it has another result. */
function hasUnseenRival(group: BoundMethodGroup, best: Candidate, resolved: Call, { args, typeArguments, receiver, scope }: Call): boolean {
  if (!callTouchesUnknown(resolved, group.methods)) return false;
  const call = new Call(args, typeArguments, receiver, scope);
  call.explains = true;
  const own = resolved.isExtension ? possibleCandidates(resolve(group.methods, call)) : NONE;
  const isRival = ({ member, verdict }: Candidate): boolean =>
    member.definition !== best.member.definition &&
    !sameType(member.type, best.member.type) &&
    (verdict > Verdict.Worse || args.some(({ value }) => !value.type && touchesUnknown(value)));
  return [...own, ...possibleCandidates(resolveGroup(group, call))].some(isRival);
}

function callChosen(group: BoundMethodGroup, chosen: Candidate, call: Call, syntax: SyntaxNode, sink: Sink): BoundExpression {
  const { scope, isExtension } = call;
  const method = chosen.member as MethodSymbol;
  let receiver = settleReceiver(group.receiver, method, group.syntax, scope, sink);
  if (isExtension) {
    useExtension(method.definition, scope, sink);
    if (!isStaticMember(method, true)) receiver = passReceiver(receiver!, chosen, scope, sink);
  }
  const args = convertArguments(chosen, call, sink);
  checkCall(method, group, syntax, scope, sink);
  if (chosen.isExpanded) checkParamsCollection(method.parameters.at(-1)!.type, syntax, scope, sink);
  if (!isExtension && receiver && !method.isStatic) checkReceiverIsNotBoxed(receiver, method, sink);
  if (chosen.breaksConstraints) checkConstraints(method, group.nameSite, scope, sink);
  const isFaulty = (receiver !== undefined && receiver.hasErrors) || args.some(hasErrors);
  if (!isExtension || method.isExtensionBlockMember)
    return new BoundCall(syntax, receiver, method, args, chosen.isExpanded, false).withErrors(isFaulty);
  const [parameter] = method.parameters;
  const first = new BoundArgument(
    receiver!.syntax,
    receiver!,
    parameter.refKind === RefKind.Ref ? RefKind.Ref : RefKind.None,
    undefined,
    parameter,
  );
  return new BoundCall(syntax, undefined, method, [first.asImplicit(), ...args], chosen.isExpanded, true).withErrors(isFaulty);
}

function checkCall(method: MethodSymbol, group: BoundMethodGroup, syntax: SyntaxNode, scope: Scope, sink: Sink): void {
  checkUse(method, syntax, scope, sink);
  if (syntax.kind === SyntaxKind.InvocationExpression && group.methods.length > 1) {
    checkRivalReferences(method, group.methods, syntax.argumentList.arguments.length, syntax, scope, sink);
  }
  if (mentionsPointer(method)) reportUnsafe(syntax, scope, sink);
  if (method.isStatic && method.findAttribute(UNMANAGED_CALLERS_ONLY)) sink.report(UnmanagedCallersOnlyCalled, syntax, method);
  if (
    method.methodKind === MethodKind.Destructor ||
    (method.name === "Finalize" && method.containingType?.special === SpecialType.Object)
  ) {
    sink.report(isBase(group.receiver) ? BaseFinalizerCalled : FinalizerCalled, syntax);
  }
}

/** `span.GetType()` would have to box the span. */
function checkReceiverIsNotBoxed({ type, syntax }: BoundExpression, method: MethodSymbol, sink: Sink): void {
  if (!type || !isRestricted(type)) return;
  const owner = method.containingType;
  if (owner?.typeKind === TypeKind.Class) sink.report(NoImplicitConversion, syntax, type, owner);
}

function failGroup(group: BoundMethodGroup, call: Call, syntax: SyntaxNode, sink: Sink): BoundExpression {
  const { scope, args } = call;
  call.explains = true;
  const resolution = resolveGroup(group, call);
  const isMissing = resolution.candidates.length === 0;
  const { holes } = scope.env;
  if (group.hasErrors || group.receiver?.hasErrors || (!holes && isInDoubt(group.receiver?.type))) reportLambdaErrors(call, sink);
  else if (isMissing) reportMissingMember(group, scope, sink);
  else if (!resolution.best) reportFailure(resolution, { name: group.name, site: group.nameSite, group }, sink);

  const guesses = guessesForGroup(group, call);
  for (const { member } of guesses)
    if (member.has(Flags.Extension) || member.isExtensionBlockMember) useExtension(member.definition, scope, sink);
  const candidates = guesses.length > 0 ? guesses.map(({ member }) => member) : (group.lookup?.symbols ?? NONE);
  const recovered = recoverWith(args, guesses, scope, sink);
  // An overload that is not known may be static, and need no `this`.
  const children =
    group.receiver && !(holes && group.receiver.kind === BoundKind.This && group.receiver.isImplicit)
      ? [valueSideOf(group.receiver), ...recovered]
      : recovered;
  const reason = isMissing ? (group.lookup?.failure ?? Failure.NotFound) : Failure.OverloadResolutionFailure;
  const isTooComplex = resolution.candidates.some(({ verdict }) => verdict === Verdict.TooComplex);
  const isUnknown = isTooComplex || (holes && (isMissing || mayLackOverloads(group, resolution, scope) || !agreeOnType(guesses)));
  return new BoundBad(syntax, isUnknown ? scope.core.unknown : agreedTypeOf(guesses, scope), reason, candidates, children);
}
