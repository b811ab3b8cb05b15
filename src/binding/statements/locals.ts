/** Gives the locals that a scope declared in advance their types, as binding reaches each declaration. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind, SymbolKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import { typeRefKind } from "../symbols/modifiers";
import type { TypeSymbol } from "../../symbols/types";
import { skipRefAndScoped } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import { BoundDiscard, BoundLocal } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { badExpression } from "../expressions/expression";
import { bindTypeOrVar } from "../lookup/types";
import { type Scope, ScopeFlags } from "../scope";
import { expressionVariablesIn } from "./expression-variables";
import { declareLocal, newLocal, openScope } from "./scopes";
import { checkShadowing } from "./shadowing";
import type * as Syntax from "../../syntax/nodes";

/** A scope for the variables that `syntax` declares, over `extent`; the same scope when there are none. */
export function withExpressionVariables(syntax: Syntax.SyntaxNode, scope: Scope, extent = syntax): Scope {
  const identifiers = expressionVariablesIn(syntax);
  if (!identifiers) return scope;
  const inner = openScope(extent, scope);
  for (const identifier of identifiers) declareLocal(identifier, inner);
  return inner;
}

/** The local that `identifier` declares. One whose name was taken is in no scope, so it is made here. */
export function declaredLocal(identifier: Syntax.SyntaxToken, scope: Scope, sink: Sink): LocalSymbol {
  let isTaken = false;
  for (let home: Scope | undefined = scope; home?.owner === scope.owner; home = home.parent) {
    const symbol = home.symbols?.get(identifier.text);
    if (symbol?.kind === SymbolKind.Local && symbol.identifier === identifier) {
      checkShadowing(identifier, scope.owner, home.parent, sink);
      return symbol;
    }
    isTaken ||= symbol !== undefined;
  }
  if (isTaken) sink.report(Errors.DuplicateLocal, identifier, identifier.text);
  return newLocal(identifier, scope);
}

/** `out int x`, `out var x`, `out var _`. Deconstructions bind their own declarations. */
export function bindDeclarationExpression(syntax: Syntax.DeclarationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const { designation } = syntax;
  const type = bindTypeOrVar(syntax.type, scope, sink);
  if (designation.kind === SyntaxKind.ParenthesizedVariableDesignation) {
    return badExpression(syntax, scope, bindFailedDesignation(designation, type ?? scope.core.unknown, scope, sink));
  }

  if (typeRefKind(syntax.type) !== RefKind.None) sink.report(Errors.OutVariableByRef, syntax.type);
  return bindDesignation(designation, syntax, type, scope, sink, syntax.type);
}

/** The variable of a pattern, an `out` argument or a deconstruction. Without a type, it waits for `inferVariable`. */
export function bindDesignation(
  designation: Syntax.SingleVariableDesignationSyntax | Syntax.DiscardDesignationSyntax,
  syntax: Syntax.SyntaxNode,
  type: TypeSymbol | undefined,
  scope: Scope,
  sink: Sink,
  typeSyntax?: Syntax.TypeSyntax,
): BoundExpression {
  const isScoped = typeSyntax?.kind === SyntaxKind.ScopedType;
  if (designation.kind === SyntaxKind.DiscardDesignation) {
    if (isScoped) sink.report(Errors.ScopedDiscard, typeSyntax.scopedKeyword);
    return new BoundDiscard(syntax, type);
  }
  if (scope.has(ScopeFlags.FieldInitializer | ScopeFlags.ConstructorInitializer | ScopeFlags.QueryClause) && !isInLambdaBody(scope)) {
    requireFeature(Feature.ExpressionVariablesInQueriesAndInitializers, designation, sink);
  }
  const local = declaredLocal(designation.identifier, scope, sink);
  local.type = type;
  local.isScoped = isScoped;
  if (type?.isStatic && typeSyntax) sink.report(Errors.VariableOfStaticClass, typeSyntax, type);
  if (type && typeSyntax) checkLocalType(local, type, typeSyntax, scope, sink);
  return new BoundLocal(syntax, type, local, true);
}

function isInLambdaBody(scope: Scope): boolean {
  return (
    scope.owner.kind === SymbolKind.Method && scope.owner.container?.kind !== SymbolKind.NamedType && !scope.has(ScopeFlags.QueryClause)
  );
}

/** Gives a type to each variable of a declaration that is in error, so that their uses report nothing. */
export function bindFailedDesignation(
  designation: Syntax.VariableDesignationSyntax,
  type: TypeSymbol,
  scope: Scope,
  sink: Sink,
): BoundExpression[] {
  if (designation.kind !== SyntaxKind.ParenthesizedVariableDesignation)
    return [bindDesignation(designation, designation, type, scope, sink)];
  return designation.variables.flatMap((variable) => bindFailedDesignation(variable, type, scope, sink));
}

/** Completes `out var x`, `var _` or the `x` of `var (x, y)`. */
export function inferVariable(variable: BoundExpression, type: TypeSymbol, sink = DISCARD): BoundExpression {
  if (variable.kind === BoundKind.Local) {
    const { syntax, local } = variable;
    if (local.isScoped && !type.mayBeRefLike && !type.isError && syntax.kind === SyntaxKind.DeclarationExpression)
      sink.report(Errors.ScopedNeedsRef, skipRefAndScoped(syntax.type));
    variable.local.type = type;
    return new BoundLocal(variable.syntax, type, variable.local, true);
  }
  const discard = new BoundDiscard(variable.syntax, type);
  discard.isImplicit = variable.isImplicit;
  return discard;
}

export function checkLocalType(local: LocalSymbol, type: TypeSymbol, syntax: Syntax.TypeSyntax, scope: Scope, sink: Sink): void {
  if (type.isError) return;
  const site = skipRefAndScoped(syntax);
  const isRef = local.refKind !== RefKind.None;
  if (local.isScoped && !isRef && !type.mayBeRefLike) sink.report(Errors.ScopedNeedsRef, site);
  const context = scope.function;
  if (!context) return;
  const isAsync = context.symbol.has(Flags.Async);
  if (isRef ? isAsync || context.isIterator : isAsync && type.mayBeRefLike) {
    requireFeature(Feature.RefUnsafeInIteratorAsync, isRef ? local.identifier : site, sink);
  }
}
