/** `yield`, and the functions that it turns into iterators. */

import * as Errors from "../../diagnostics/catalogue/statements";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import type { MethodSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import { isExpression } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { walk } from "../../syntax/navigation";
import type { SyntaxNode, YieldStatementSyntax } from "../../syntax/nodes";
import { treeOf, Uses } from "../../syntax/tree";
import { BoundYield } from "../bound/statements";
import { convert, recover } from "../conversions/convert";
import { bindValue } from "../expressions/expression";
import { type Scope, ScopeFlags } from "../scope";

export function containsYield(code: SyntaxNode): boolean {
  if (code.kind === SyntaxKind.ArrowExpressionClause || (treeOf(code).uses & Uses.Yield) === 0) return false;
  let found = false;
  walk(code, (node) => {
    found ||= node.kind === SyntaxKind.YieldReturnStatement || node.kind === SyntaxKind.YieldBreakStatement;
    return !found && node.kind !== SyntaxKind.LocalFunctionStatement && !isExpression(node);
  });
  return found;
}

/** `int` for `IEnumerable<int>`. Undefined for a type that no iterator can return. */
function yieldTypeOf(type: TypeSymbol): TypeSymbol | undefined {
  if (type.special === SpecialType.IEnumerable || type.special === SpecialType.IEnumerator) return type.core.object;
  const isGeneric = type.special === SpecialType.IEnumerableT || type.special === SpecialType.IEnumeratorT || isAsyncSequence(type);
  return isGeneric && type.kind === SymbolKind.NamedType ? type.typeArguments[0] : undefined;
}

export function isAsyncSequence({ special }: TypeSymbol): boolean {
  return special === SpecialType.IAsyncEnumerableT || special === SpecialType.IAsyncEnumeratorT;
}

export function checkIterator(method: MethodSymbol, sink: Sink): void {
  const site = method.locations.at(0);
  const { type } = method;
  const receiver =
    method.isStatic || method.methodKind === MethodKind.LocalFunction ? undefined : method.containingType?.extensionParameter;
  for (const parameter of receiver ? [receiver, ...method.parameters] : method.parameters) {
    const parameterSite = parameter === receiver ? site : (parameter.locations.at(0) ?? site);
    if (parameter.refKind !== RefKind.None) sink.report(Errors.IteratorRefParameter, parameterSite);
    else if (holdsPointer(parameter.type)) sink.report(Errors.IteratorPointerParameter, parameterSite);
  }
  if (method.has(Flags.VarArg)) sink.report(Errors.IteratorWithArgList, site);
  if (method.has(Flags.Unsafe) && site) requireFeature(Feature.RefUnsafeInIteratorAsync, site, sink);

  const element = yieldTypeOf(type);
  if (method.refKind !== RefKind.None) sink.report(Errors.IteratorReturnsRef, site, method);
  else if (!element && !type.isError) sink.report(Errors.IteratorReturnType, site, method, type);
  else if (element?.mayBeRefLike) sink.report(Errors.IteratorOfRefStruct, site);
  else if (isAsyncSequence(type) && !method.has(Flags.Async)) sink.report(Errors.IteratorMustBeAsync, site, method, type);
}

function holdsPointer(type: TypeSymbol): boolean {
  return type.kind === SymbolKind.ArrayType ? holdsPointer(type.elementType) : type.isPointer;
}

export function bindYield(syntax: YieldStatementSyntax, scope: Scope, sink: Sink): BoundYield {
  const misplacement = misplacementOf(syntax, scope);
  if (misplacement) sink.report(misplacement, syntax.yieldKeyword);
  if (!syntax.expression) return new BoundYield(syntax, undefined);
  const value = bindValue(syntax.expression, scope, sink);
  const type = scope.function?.isIterator ? yieldTypeOf(scope.function.symbol.type) : undefined;
  return new BoundYield(syntax, type ? convert(value, type, scope, sink) : recover(value, scope, sink));
}

function misplacementOf(syntax: YieldStatementSyntax, scope: Scope): Descriptor | undefined {
  const context = scope.function;
  if (context?.symbol.methodKind === MethodKind.AnonymousFunction) return Errors.YieldInLambda;
  if (!context?.isIterator) return Errors.YieldInScript;
  if (scope.has(ScopeFlags.Finally)) return Errors.YieldInFinally;
  if (syntax.kind === SyntaxKind.YieldBreakStatement) return undefined;
  if (scope.has(ScopeFlags.TryWithCatch)) return Errors.YieldInTryWithCatch;
  if (scope.has(ScopeFlags.Catch)) return Errors.YieldInCatch;
  const isInUnsafeBlock = scope.has(ScopeFlags.Unsafe) && scope.env.languageVersion >= Feature.RefUnsafeInIteratorAsync.version;
  return isInUnsafeBlock ? Errors.YieldInUnsafe : undefined;
}
