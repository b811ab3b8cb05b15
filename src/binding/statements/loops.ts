/** `while`, `do` and `for`. The variables of a loop's condition end with the loop. */

import type { Sink } from "../../diagnostics/diagnostic";
import type { DoStatementSyntax, ExpressionSyntax, ForStatementSyntax, StatementSyntax, WhileStatementSyntax } from "../../syntax/nodes";
import type { BoundStatement } from "../bound/nodes";
import { BoundDo, BoundFor, BoundLocalDeclaration, BoundWhile } from "../bound/statements";
import { bindCondition } from "../expressions/expression";
import type { Scope } from "../scope";
import { bindDeclarators } from "./declarations";
import { withExpressionVariables } from "./locals";
import { declareExpressionVariables, declareVariables, openScope } from "./scopes";
import { bindEmbedded, bindExpressionStatement } from "./statement";

export function openLoop(syntax: StatementSyntax, outer: Scope): Scope {
  const scope = openScope(syntax, outer);
  scope.breakTarget = scope.continueTarget = syntax;
  return scope;
}

export function bindWhile(syntax: WhileStatementSyntax, outer: Scope, sink: Sink): BoundWhile {
  const scope = openLoop(syntax, outer);
  declareExpressionVariables(syntax.condition, scope);
  return new BoundWhile(syntax, scope, bindCondition(syntax.condition, scope, sink), bindEmbedded(syntax.statement, scope, sink));
}

export function bindDo(syntax: DoStatementSyntax, outer: Scope, sink: Sink): BoundDo {
  const scope = openLoop(syntax, outer);
  declareExpressionVariables(syntax.condition, scope);
  return new BoundDo(syntax, scope, bindEmbedded(syntax.statement, scope, sink), bindCondition(syntax.condition, scope, sink));
}

export function bindFor(syntax: ForStatementSyntax, outer: Scope, sink: Sink): BoundFor {
  const { declaration } = syntax;
  const loop = openLoop(syntax, outer);
  if (declaration) declareVariables(declaration, loop);
  for (const initializer of syntax.initializers) declareExpressionVariables(initializer, loop);
  const initializers = declaration
    ? [new BoundLocalDeclaration(declaration, bindDeclarators(declaration, loop, sink), undefined)]
    : bindExpressionList(syntax.initializers, loop, sink);

  const scope = syntax.condition ? withExpressionVariables(syntax.condition, loop, syntax) : loop;
  const condition = syntax.condition && bindCondition(syntax.condition, scope, sink);
  const stepScope = openScope(syntax, scope);
  for (const incrementor of syntax.incrementors) declareExpressionVariables(incrementor, stepScope);
  const incrementors = bindExpressionList(syntax.incrementors, stepScope, sink);
  return new BoundFor(syntax, scope, initializers, condition, bindEmbedded(syntax.statement, scope, sink), incrementors);
}

function bindExpressionList(expressions: readonly ExpressionSyntax[], scope: Scope, sink: Sink): BoundStatement[] {
  return expressions.map((expression) => bindExpressionStatement(expression, expression, scope, sink).asImplicit());
}
