/** Binds the proposed `catch Handlers` and `finally resource` as the ordinary clauses that they stand for. */

import { HandlerIsNoMethod } from "../../diagnostics/catalogue/proposals";
import { CatchAlreadyHandled } from "../../diagnostics/catalogue/statements";
import type { Sink } from "../../diagnostics/diagnostic";
import { RefKind } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { SyntaxKind } from "../../syntax/kind";
import type { CatchHandlersClauseSyntax, FinallyResourceClauseSyntax, ShortTryStatementSyntax } from "../../syntax/proposals/nodes";
import { textOf } from "../../syntax/tree";
import { BoundKind } from "../bound/base";
import { BoundArgument } from "../bound/calls";
import { BoundPlaceholder } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundBlock, BoundCatch, BoundEmpty, BoundExpressionStatement, BoundTry, BoundUsing } from "../bound/statements";
import { badExpression, bindTyped } from "../expressions/expression";
import { bindInvoked } from "../expressions/member-access";
import { invoke } from "../overloads/invocation";
import { type Scope, ScopeFlags } from "../scope";
import { bindCatch, bindFinally, checkCatchOrder, isException, isSubclass } from "../statements/exceptions";
import { bindDisposal } from "../statements/resources";
import { bindBlock } from "../statements/statement";

export function bindShortTry(syntax: ShortTryStatementSyntax, scope: Scope, sink: Sink): BoundTry {
  const block = bindBlock(syntax.block, syntax.catches.length > 0 ? scope.withFlags(ScopeFlags.TryWithCatch) : scope, sink);
  const catches: BoundCatch[] = [];
  for (const clause of syntax.catches) {
    if (clause.kind === SyntaxKind.CatchHandlersClause) catches.push(...bindHandlers(clause, catches, scope, sink));
    else {
      const bound = bindCatch(clause, scope, sink);
      checkCatchOrder(clause, bound, catches, sink);
      catches.push(bound);
    }
  }
  const last = syntax.finallyClause;
  return new BoundTry(
    syntax,
    block,
    catches,
    last && (last.kind === SyntaxKind.FinallyClause ? bindFinally(last, scope, sink) : bindResource(last, scope, sink)),
  );
}

/** One catch for each overload that takes just an exception, the most specific first. */
function bindHandlers(syntax: CatchHandlersClauseSyntax, earlier: readonly BoundCatch[], scope: Scope, sink: Sink): BoundCatch[] {
  const target = bindInvoked(syntax.expression, scope, sink);
  const types = handledTypes(target);
  const catchWith = (type: TypeSymbol | undefined, handling: BoundExpression): BoundCatch => {
    const statement = new BoundExpressionStatement(syntax, handling).asImplicit();
    return new BoundCatch(syntax, scope, type, undefined, undefined, new BoundBlock(syntax, scope, [statement]).asImplicit());
  };
  if (types.length === 0) {
    if (!target.hasErrors) sink.report(HandlerIsNoMethod, syntax.expression, textOf(syntax.expression));
    return [catchWith(scope.core.unknown, badExpression(syntax, scope, [target]))];
  }
  return types.map((type) => {
    const covering = earlier.find(({ exceptionType, filter }) => !filter && (!exceptionType || isSubclass(type, exceptionType)));
    if (covering) sink.report(CatchAlreadyHandled, syntax.expression, covering.exceptionType ?? type);
    const argument = new BoundArgument(syntax, new BoundPlaceholder(syntax, type).asImplicit(), RefKind.None, undefined).asImplicit();
    return catchWith(type, invoke(target, [argument], syntax, scope, sink));
  });
}

function handledTypes(target: BoundExpression): TypeSymbol[] {
  const methods = target.kind === BoundKind.MethodGroup ? target.methods : [];
  const types = methods
    .filter(
      ({ parameters, typeParameters }) => parameters.length === 1 && parameters[0].refKind === RefKind.None && typeParameters.length === 0,
    )
    .map(({ parameters }) => parameters[0].type)
    .filter((type) => !type.isError && isException(type));
  return [...new Set(types)].sort((left, right) => depthOf(right) - depthOf(left));
}

function depthOf(type: TypeSymbol): number {
  return type.baseType ? depthOf(type.baseType) + 1 : 0;
}

/** `using (resource) { }` disposes in just the same way. */
function bindResource(syntax: FinallyResourceClauseSyntax, scope: Scope, sink: Sink): BoundBlock {
  const resource = bindTyped(syntax.expression, scope, sink);
  const disposal = bindDisposal(resource.type ?? scope.core.unknown, false, syntax.expression, scope, sink);
  const statement = new BoundUsing(syntax, scope, resource, disposal, new BoundEmpty(syntax).asImplicit()).asImplicit();
  return new BoundBlock(syntax, scope, [statement]).asImplicit();
}
