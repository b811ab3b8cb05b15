/** `await`, and the awaiter pattern behind it. */

import {
  AwaiterDoesNotNotify,
  AwaitInFilter,
  AwaitInLock,
  AwaitInQuery,
  AwaitInStaticInitializer,
  AwaitInUnsafe,
  AwaitOfAsyncSequence,
  AwaitOfNonValue,
  AwaitOfVoid,
  AwaitOutsideFunction,
  AwaitWithoutAsyncLambda,
  AwaitWithoutAsyncValue,
  AwaitWithoutAsyncVoid,
  UnsuitableAwaiter,
  UnsuitableGetAwaiter,
} from "../../diagnostics/catalogue/expressions";
import { WrongKindOfSymbol } from "../../diagnostics/catalogue/names";
import type { Descriptor } from "../../diagnostics/descriptor";
import { type MessageArgument, Sink, type Site } from "../../diagnostics/diagnostic";
import { Accessibility, Flags, MethodKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import type { AwaitExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { type Awaiter, BoundAwait, type BoundCall } from "../bound/calls";
import type { BoundPlaceholder } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { classifyImplicitTypes } from "../conversions/classify";
import { recover, toNaturalType } from "../conversions/natural-type";
import { reportNotFound } from "../lookup/failures";
import { lookupMember } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { invokeMember } from "../overloads/invocation";
import { type Scope, ScopeFlags } from "../scope";
import { bindValue } from "./expression";
import { describeType, placeholderOf } from "./literals";
import { accessMember, hasExtensionMethod } from "./member-access";
import { checkValue, Use } from "./value-checks";

export function bindAwait(syntax: AwaitExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const written = bindValue(syntax.expression, scope, sink);
  checkAwaitContext(syntax, scope, sink);
  const isNoValue =
    !written.type &&
    (written.kind === BoundKind.MethodGroup || written.kind === BoundKind.UnboundLambda || written.kind === BoundKind.Literal);
  if (isNoValue) sink.report(AwaitOfNonValue, syntax, describeType(written));
  const operand = isNoValue ? recover(written, scope, sink).withErrors() : toNaturalType(written, scope, sink);
  return new BoundAwait(syntax, operand, bindAwaiter(operand, syntax, scope, sink));
}

export function checkAwaitContext(site: Site, scope: Scope, sink: Sink): void {
  const method = scope.function?.symbol;
  if (scope.has(ScopeFlags.QueryClause)) sink.report(AwaitInQuery, site);
  else if (!method && scope.has(ScopeFlags.ParameterDefault) && scope.owner.kind === SymbolKind.Method && !scope.owner.has(Flags.Async))
    reportMissingAsync(scope.owner, site, sink);
  else if (!method) checkAwaitInInitializer(site, scope, sink);
  else if (!method.has(Flags.Async)) reportMissingAsync(method, site, sink);

  if (scope.has(ScopeFlags.Unsafe)) sink.report(AwaitInUnsafe, site);
  else if (scope.has(ScopeFlags.Lock)) sink.report(AwaitInLock, site);
  else if (scope.has(ScopeFlags.CatchFilter)) sink.report(AwaitInFilter, site);
  else if (scope.has(ScopeFlags.Catch | ScopeFlags.Finally)) requireFeature(Feature.AwaitInCatchAndFinally, site, sink);
}

function checkAwaitInInitializer(site: Site, scope: Scope, sink: Sink): void {
  if (!scope.type?.has(Flags.Script)) sink.report(AwaitOutsideFunction, site);
  else if (scope.owner.isStatic) sink.report(AwaitInStaticInitializer, site);
}

function reportMissingAsync(method: MethodSymbol, site: Site, sink: Sink): void {
  if (method.methodKind === MethodKind.AnonymousFunction) sink.report(AwaitWithoutAsyncLambda, site, "lambda");
  else if (method.type.isVoid) sink.report(AwaitWithoutAsyncVoid, site);
  else sink.report(AwaitWithoutAsyncValue, site, method.type);
}

/** For types whose own public members make up the pattern, which is the same from everywhere. */
const knownAwaiters = new WeakMap<TypeSymbol, Awaiter>();

const awaiterOfType = (resultType: TypeSymbol): Awaiter => ({
  getAwaiter: undefined,
  isCompleted: undefined,
  getResult: undefined,
  resultType,
});

export function bindAwaiter(operand: BoundExpression, site: Site, scope: Scope, sink: Sink): Awaiter {
  const { type } = operand;
  if (operand.hasErrors || !type) return awaiterOfType(scope.core.unknown);
  if (type.isDynamic) return awaiterOfType(type);
  const known = knownAwaiters.get(type);
  if (known) return known;

  const trial = new Sink();
  const awaiter = findAwaiter(placeholderOf(operand.syntax, type), site, scope, trial);
  for (const diagnostic of trial.diagnostics) sink.add(diagnostic.restated(diagnostic.descriptor, site));
  for (const directive of trial.usedImports ?? NONE) sink.useImport(directive);
  if (!awaiter) return awaiterOfType(scope.core.unknown);
  const members = [awaiter.getAwaiter!, awaiter.isCompleted!, awaiter.getResult!];
  const isPlain = members.every(
    (member) => member.accessibility === Accessibility.Public && !member.isStatic && !member.isExtensionBlockMember,
  );
  if (isPlain && trial.diagnostics.length === 0) knownAwaiters.set(type, awaiter);
  return awaiter;
}

function findAwaiter(awaitable: BoundPlaceholder, site: Site, scope: Scope, sink: Sink): Awaiter | undefined {
  const { syntax, type } = awaitable;
  const fail = (descriptor: Descriptor, ...args: MessageArgument[]): undefined => {
    if (sink.errorCount === 0) sink.report(descriptor, site, ...args);
  };
  if (type.isVoid) return fail(AwaitOfVoid);
  if (type.special === SpecialType.IAsyncEnumerableT && !hasExtensionMethod(type, "GetAwaiter", scope))
    return fail(AwaitOfAsyncSequence, type);
  const getAwaiter = invokeMember(awaitable, "GetAwaiter", NONE, syntax, scope, sink);
  if (getAwaiter.hasErrors) return undefined;
  if (getAwaiter.kind === BoundKind.Call && getAwaiter.method.methodKind === MethodKind.DelegateInvoke)
    return fail(WrongKindOfSymbol, "GetAwaiter", "property or field", "method");
  if (!takesNothing(getAwaiter) || getAwaiter.type.isVoid) return fail(UnsuitableGetAwaiter, type);

  const awaiter = placeholderOf(syntax, getAwaiter.type);
  const lacks = (name: string): boolean => !lookupMember(awaiter.type, name, 0, scope, LookupFlags.None).isViable;
  if (lacks("IsCompleted")) {
    reportNotFound("IsCompleted", site, awaiter.type, "expression", scope, sink);
    return undefined;
  }
  const isCompleted = checkValue(accessMember(awaiter, "IsCompleted", NONE, site, syntax, scope, sink, false), Use.Read, scope, sink);
  if (isCompleted.hasErrors) return undefined;
  if (isCompleted.kind !== BoundKind.PropertyAccess || isCompleted.type.special !== SpecialType.Boolean)
    return fail(UnsuitableAwaiter, awaiter.type, type);
  const notifier = scope.core.named("System.Runtime.CompilerServices.INotifyCompletion");
  if (!classifyImplicitTypes(awaiter.type, notifier, scope).exists && !awaiter.type.allInterfaces.includes(notifier))
    return fail(AwaiterDoesNotNotify, awaiter.type);

  if (lacks("GetResult") && !hasExtensionMethod(awaiter.type, "GetResult", scope)) {
    reportNotFound("GetResult", site, awaiter.type, "expression", scope, sink);
    return undefined;
  }
  const getResult = invokeMember(awaiter, "GetResult", NONE, syntax, scope, sink);
  if (getResult.hasErrors) return undefined;
  if (!takesNothing(getResult) || getResult.invokedAsExtension) return fail(UnsuitableAwaiter, awaiter.type, type);
  return { getAwaiter: getAwaiter.method, isCompleted: isCompleted.property, getResult: getResult.method, resultType: getResult.type };
}

/** A real method, with no optional or `params` parameter. */
function takesNothing(call: BoundExpression): call is BoundCall {
  if (call.kind !== BoundKind.Call || call.method.methodKind === MethodKind.DelegateInvoke) return false;
  return call.method.parameters.length === Number(call.invokedAsExtension);
}
