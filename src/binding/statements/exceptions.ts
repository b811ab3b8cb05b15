/** `throw`, and `try` with its `catch` and `finally` clauses. */

import * as Errors from "../../diagnostics/catalogue/statements";
import type { Sink } from "../../diagnostics/diagnostic";
import { SpecialType, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { LanguageVersion } from "../../syntax/language-version";
import type { BoundExpression } from "../bound/nodes";
import { type BoundBlock, BoundCatch, BoundThrow, BoundTry } from "../bound/statements";
import { convert, recover } from "../conversions/convert";
import { bindCondition, bindValue } from "../expressions/expression";
import { bindType } from "../lookup/types";
import { type Scope, ScopeFlags } from "../scope";
import { hasUnknownBase } from "./enumeration";
import { declaredLocal } from "./locals";
import { declareExpressionVariables, declareLocal, openScope } from "./scopes";
import { bindBlock } from "./statement";
import type * as Syntax from "../../syntax/nodes";

export function bindThrow(syntax: Syntax.ThrowStatementSyntax, scope: Scope, sink: Sink): BoundThrow {
  if (syntax.expression) return new BoundThrow(syntax, bindThrown(syntax.expression, scope, sink));
  if (!scope.has(ScopeFlags.Catch)) sink.report(Errors.RethrowOutsideCatch, syntax.throwKeyword);
  else if (scope.has(ScopeFlags.NestedFinally)) sink.report(Errors.RethrowInFinally, syntax.throwKeyword);
  return new BoundThrow(syntax, undefined);
}

/** The operand of a `throw` statement or expression. Before C# 8 it had to be an exception; now it may convert to one. */
export function bindThrown(syntax: Syntax.ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const value = bindValue(syntax, scope, sink);
  const mayConvert = scope.env.languageVersion >= LanguageVersion.CSharp8 || value.hasErrors || value.constant === null;
  if (mayConvert || (value.type && (value.type.isDynamic || isException(value.type)))) {
    return convert(value, scope.core.get(SpecialType.Exception), scope, sink);
  }
  sink.report(Errors.NotAnException, syntax);
  return recover(value, scope, sink);
}

export function isException(type: TypeSymbol): boolean {
  return type.isError || isSubclass(type, type.core.get(SpecialType.Exception)) || hasUnknownBase(type);
}

export function isSubclass(type: TypeSymbol, base: TypeSymbol): boolean {
  return sameType(type, base) || ((type.kind === SymbolKind.NamedType ? type : type.baseType)?.derivesFrom(base) ?? false);
}

export function bindTry(syntax: Syntax.TryStatementSyntax, scope: Scope, sink: Sink): BoundTry {
  const block = bindBlock(syntax.block, syntax.catches.length > 0 ? scope.withFlags(ScopeFlags.TryWithCatch) : scope, sink);
  const catches: BoundCatch[] = [];
  for (const clause of syntax.catches) {
    const bound = bindCatch(clause, scope, sink);
    checkCatchOrder(clause, bound, catches, sink);
    if (clause.filter && bound.filter?.constant !== undefined) {
      const isAlone = syntax.catches.length === 1 && !syntax.finally;
      const whenFalse = isAlone ? Errors.OnlyFilterAlwaysFalse : Errors.FilterAlwaysFalse;
      sink.report(bound.filter.constant ? Errors.FilterAlwaysTrue : whenFalse, clause.filter.filterExpression);
    }
    catches.push(bound);
  }
  return new BoundTry(syntax, block, catches, syntax.finally && bindFinally(syntax.finally, scope, sink));
}

export function bindFinally(syntax: Syntax.FinallyClauseSyntax, scope: Scope, sink: Sink): BoundBlock {
  const flags = scope.has(ScopeFlags.Catch) ? ScopeFlags.Finally | ScopeFlags.NestedFinally : ScopeFlags.Finally;
  return bindBlock(syntax.block, scope.withFlags(flags), sink);
}

export function bindCatch(syntax: Syntax.CatchClauseSyntax, outer: Scope, sink: Sink): BoundCatch {
  const { declaration, filter } = syntax;
  const scope = openScope(syntax, outer);
  if (declaration?.identifier) declareLocal(declaration.identifier, scope);
  declareExpressionVariables(filter?.filterExpression, scope);

  const type = declaration && bindType(declaration.type, scope, sink);
  if (type && !isException(type)) sink.report(Errors.NotAnException, declaration.type);
  let local: LocalSymbol | undefined;
  if (declaration?.identifier) {
    local = declaredLocal(declaration.identifier, scope, sink);
    local.type = type;
  }
  const condition = filter && bindCondition(filter.filterExpression, scope.withFlags(ScopeFlags.CatchFilter), sink);
  const block = bindBlock(syntax.block, scope.withFlags(ScopeFlags.Catch, ScopeFlags.NestedFinally), sink);
  return new BoundCatch(syntax, scope, type, local, condition, block);
}

/** After `catch (Exception)`, nothing is left for `catch (IOException)`. */
export function checkCatchOrder(
  syntax: Syntax.CatchClauseSyntax,
  { exceptionType: type }: BoundCatch,
  earlier: readonly BoundCatch[],
  sink: Sink,
): void {
  for (const { exceptionType: taken, filter } of earlier) {
    if (filter || taken?.isError) continue;
    if (!taken) return sink.report(Errors.CatchAfterGeneral, syntax.catchKeyword);
    if (!type) {
      if (taken.special === SpecialType.Exception) return sink.report(Errors.GeneralCatchUnreachable, syntax.catchKeyword);
    } else if (isSubclass(type, taken) && isException(type)) {
      return sink.report(Errors.CatchAlreadyHandled, syntax.declaration!.type, taken);
    }
  }
}
