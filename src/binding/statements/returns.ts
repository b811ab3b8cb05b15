/** `return`, and the value of a body written with `=>`. A lambda's values are bound first, and converted once its delegate type is known. */

import { LambdaReturnsDiffer } from "../../diagnostics/catalogue/lambdas";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, RefKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import { projectOf } from "../symbols/assembly";
import { SCRIPT_INITIALIZER } from "../symbols/top-level";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { ExpressionSyntax, ReturnStatementSyntax, SyntaxNode } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { BoundReturn } from "../bound/statements";
import { classifyImplicit } from "../conversions/classify";
import { convert, recover } from "../conversions/convert";
import { bindValue } from "../expressions/expression";
import { checkValue, Use } from "../expressions/value-checks";
import { nounOf } from "../lambdas/targets";
import { type Scope, ScopeFlags } from "../scope";
import { isAsyncSequence } from "./iterators";
import { asyncResultOf } from "./task-like";
import * as Errors from "../../diagnostics/catalogue/statements";
import { mayConvertUnseen } from "../conversions/unknown-types";

export function bindReturn(syntax: ReturnStatementSyntax, scope: Scope, sink: Sink): BoundReturn {
  const statement = syntax.expression ? bindReturned(syntax, syntax.expression, scope, sink) : new BoundReturn(syntax, undefined, false);
  const context = scope.function;
  if (context?.inferredReturns) {
    context.inferredReturns.push(statement);
    if (statement.source) statement.conversionScope = scope;
  } else if (!context || context.isIterator || (context.symbol.has(Flags.Async) && isAsyncSequence(context.symbol.type))) {
    if (context) sink.report(Errors.ReturnInIterator, syntax.returnKeyword);
    statement.value = statement.source && recover(statement.source, scope, sink);
  } else {
    statement.value = convertReturned(statement, context.symbol, scope, sink);
  }
  return statement;
}

export function bindReturned(syntax: SyntaxNode, expression: ExpressionSyntax, scope: Scope, sink: Sink): BoundReturn {
  if (expression.kind !== SyntaxKind.RefExpression) return new BoundReturn(syntax, bindValue(expression, scope, sink), false);
  return new BoundReturn(syntax, bindValue(expression.expression, scope, sink), true);
}

/** The type that `return` converts to. An async function that cannot be one has an error type, as that is reported elsewhere. */
export function resultTypeOf(method: MethodSymbol): TypeSymbol {
  return method.has(Flags.Async) ? (asyncResultOf(method.type, method) ?? method.type.core.unknown) : method.type;
}

export function convertReturned(statement: BoundReturn, method: MethodSymbol, scope: Scope, sink: Sink): BoundExpression | undefined {
  const { source, syntax, isRef } = statement;
  const type = resultTypeOf(method);
  const site: Site = syntax.kind === SyntaxKind.ReturnStatement ? syntax.returnKeyword : (source?.syntax ?? syntax);
  if (!source) {
    const isOptional = method.name === SCRIPT_INITIALIZER && !projectOf(scope).scripts.mustGiveResult(treeOf(syntax));
    if (!type.isVoid && !type.isError && !isOptional) sink.report(Errors.ReturnNeedsValue, site, type);
    return undefined;
  }
  if (type.isError) return recover(source, scope, sink);
  if (isRef !== (method.refKind !== RefKind.None) && source.kind !== BoundKind.ThrowExpression) {
    if (!source.hasErrors) sink.report(isRef ? Errors.RefReturnInValueFunction : Errors.ValueReturnInRefFunction, site);
    return recover(source, scope, sink);
  }
  if (type.isVoid) {
    if (!source.hasErrors) reportUnwantedValue(method, site, sink);
    return recover(source, scope, sink);
  }
  return isRef ? checkReturnedReference(source, method, scope, sink) : convertValue(source, type, method, scope, sink);
}

function reportUnwantedValue(method: MethodSymbol, site: Site, sink: Sink): void {
  const { type } = method;
  if (method.methodKind === MethodKind.AnonymousFunction)
    sink.report(type.isVoid ? Errors.ReturnInVoidLambda : Errors.ReturnInTaskLambda, site, type);
  else sink.report(type.isVoid ? Errors.ReturnInVoid : Errors.ReturnInTask, site, method, type);
}

function checkReturnedReference(source: BoundExpression, method: MethodSymbol, scope: Scope, sink: Sink): BoundExpression {
  const variable = checkValue(source, method.refKind === RefKind.Ref ? Use.Ref : Use.ReadOnlyRef, scope, sink);
  if (variable.hasErrors || !variable.type) return recover(variable, scope, sink);
  if (!sameType(variable.type, method.type) && !method.type.containsError)
    sink.report(Errors.RefReturnTypeMismatch, source.syntax, method.type);
  return variable;
}

function convertValue(source: BoundExpression, type: TypeSymbol, method: MethodSymbol, scope: Scope, sink: Sink): BoundExpression {
  if (source.type === type) return source;
  const isLambda = method.methodKind === MethodKind.AnonymousFunction;
  const isAsync = method.has(Flags.Async);
  const fails = (isLambda || isAsync) && !source.hasErrors && !type.containsError && !classifyImplicit(source, type, scope).exists;
  if (fails && isAsync && source.type && sameType(source.type, method.type)) {
    sink.report(Errors.ReturnOfTask, source.syntax, type, source.type);
    return source;
  }
  const value = convert(source, type, scope, sink);
  if (fails && isLambda && !source.type?.containsError && !scope.has(ScopeFlags.QueryClause)) {
    sink.withDoubt(mayConvertUnseen(source, type)).report(LambdaReturnsDiffer, source.syntax, nounOf(method.declarations[0]));
  }
  return value;
}
