/** Binds any statement, and the simple ones itself: blocks, expression statements, `if`, `checked` and `unsafe`. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { UnsafeNotEnabled } from "../../diagnostics/catalogue/modifiers";
import type { Sink } from "../../diagnostics/diagnostic";
import { checkpoint } from "../../symbols/cancellation";
import { isAssignmentExpression } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { nextToken } from "../../syntax/navigation";
import { treeOf } from "../../syntax/tree";
import { BoundKind } from "../bound/base";
import type { BoundExpression, BoundStatement } from "../bound/nodes";
import { BoundBlock, BoundEmpty, BoundExpressionStatement, BoundIf } from "../bound/statements";
import { recover, toNaturalType } from "../conversions/convert";
import { bindCondition, bindValue } from "../expressions/expression";
import { bindSwitchStatement } from "../patterns/switch-statement";
import { bindShortTry } from "../proposals/short-try";
import { type Scope, ScopeFlags } from "../scope";
import { bindLocalDeclaration } from "./declarations";
import { bindThrow, bindTry } from "./exceptions";
import { bindFixed } from "./fixed";
import { bearsOn } from "./focus";
import { bindForEach } from "./foreach";
import { bindLocalFunction } from "./functions";
import { bindYield } from "./iterators";
import { bindBreakOrContinue, bindGoto, bindLabeled } from "./jumps";
import { withExpressionVariables } from "./locals";
import { bindDo, bindFor, bindWhile } from "./loops";
import { bindLock, bindUsing } from "./resources";
import { bindReturn } from "./returns";
import { declareStatement, leakingExpressionOf, openScope } from "./scopes";
import { bindScriptResult, isScriptResult } from "./top-level";
import type * as Syntax from "../../syntax/nodes";

/** `scope` must already hold what the statement declares: see `declareStatement`. */
export function bindStatement(syntax: Syntax.StatementSyntax, scope: Scope, sink: Sink): BoundStatement {
  if (scope.focus && !bearsOn(scope.focus, syntax)) return new BoundEmpty(syntax);
  switch (syntax.kind) {
    case SyntaxKind.ExpressionStatement:
      return isScriptResult(syntax)
        ? bindScriptResult(syntax, scope, sink)
        : bindExpressionStatement(syntax, syntax.expression, scope, sink);
    case SyntaxKind.LocalDeclarationStatement:
      return bindLocalDeclaration(syntax, scope, sink);
    case SyntaxKind.ReturnStatement:
      return bindReturn(syntax, scope, sink);
    case SyntaxKind.IfStatement:
      return bindIf(syntax, scope, sink);
    case SyntaxKind.Block:
      return bindBlock(syntax, scope, sink);
    case SyntaxKind.ThrowStatement:
      return bindThrow(syntax, scope, sink);
    case SyntaxKind.BreakStatement:
    case SyntaxKind.ContinueStatement:
      return bindBreakOrContinue(syntax, scope, sink);
    case SyntaxKind.ForEachStatement:
    case SyntaxKind.ForEachVariableStatement:
      return bindForEach(syntax, scope, sink);
    case SyntaxKind.ForStatement:
      return bindFor(syntax, scope, sink);
    case SyntaxKind.WhileStatement:
      return bindWhile(syntax, scope, sink);
    case SyntaxKind.DoStatement:
      return bindDo(syntax, scope, sink);
    case SyntaxKind.SwitchStatement:
      return bindSwitchStatement(syntax, scope, sink);
    case SyntaxKind.TryStatement:
      return bindTry(syntax, scope, sink);
    case SyntaxKind.ShortTryStatement:
      return bindShortTry(syntax, scope, sink);
    case SyntaxKind.UsingStatement:
      return bindUsing(syntax, scope, sink);
    case SyntaxKind.LockStatement:
      return bindLock(syntax, scope, sink);
    case SyntaxKind.FixedStatement:
      return bindFixed(syntax, scope, sink);
    case SyntaxKind.YieldReturnStatement:
    case SyntaxKind.YieldBreakStatement:
      return bindYield(syntax, scope, sink);
    case SyntaxKind.LocalFunctionStatement:
      return bindLocalFunction(syntax, scope, sink);
    case SyntaxKind.LabeledStatement:
      return bindLabeled(syntax, scope, sink);
    case SyntaxKind.GotoStatement:
    case SyntaxKind.GotoCaseStatement:
    case SyntaxKind.GotoDefaultStatement:
      return bindGoto(syntax, scope, sink);
    case SyntaxKind.CheckedStatement:
      return bindBlock(syntax.block, scope.withFlags(ScopeFlags.Checked, ScopeFlags.Unchecked), sink);
    case SyntaxKind.UncheckedStatement:
      return bindBlock(syntax.block, scope.withFlags(ScopeFlags.Unchecked, ScopeFlags.Checked), sink);
    case SyntaxKind.UnsafeStatement:
      return bindUnsafe(syntax, scope, sink);
    case SyntaxKind.EmptyStatement:
      return new BoundEmpty(syntax);
  }
}

export function bindBlock(syntax: Syntax.BlockSyntax, scope: Scope, sink: Sink): BoundBlock {
  return bindStatementList(syntax, syntax.statements, scope, sink);
}

export function bindStatementList(
  syntax: Syntax.SyntaxNode,
  statements: readonly Syntax.StatementSyntax[],
  outer: Scope,
  sink: Sink,
): BoundBlock {
  checkpoint();
  const scope = openScope(syntax, outer);
  for (const statement of statements) declareStatement(statement, scope);
  return new BoundBlock(
    syntax,
    scope,
    statements.map((statement) => bindStatement(statement, scope, sink)),
  );
}

/** The body of an `if`, a loop and the like. It is a scope of its own even without braces. */
export function bindEmbedded(syntax: Syntax.StatementSyntax, outer: Scope, sink: Sink): BoundStatement {
  switch (syntax.kind) {
    case SyntaxKind.LocalDeclarationStatement:
    case SyntaxKind.LocalFunctionStatement:
    case SyntaxKind.LabeledStatement:
      sink.report(Errors.DeclarationAsEmbedded, syntax);
      return bindStatementList(syntax, [syntax], outer, sink).asImplicit();
    case SyntaxKind.EmptyStatement:
      if (isSuspicious(syntax)) sink.report(Errors.SuspiciousEmptyStatement, syntax);
      return new BoundEmpty(syntax);
    default: {
      const scope = embeddedScope(syntax, outer);
      return inOwnScope(bindStatement(syntax, scope, sink), scope, outer);
    }
  }
}

function embeddedScope(syntax: Syntax.StatementSyntax, outer: Scope): Scope {
  const expression = leakingExpressionOf(syntax);
  return expression ? withExpressionVariables(expression, outer, syntax) : outer;
}

function inOwnScope(statement: BoundStatement, scope: Scope, outer: Scope): BoundStatement {
  return scope === outer ? statement : new BoundBlock(statement.syntax, scope, [statement]).asImplicit();
}

/** `while (Next());` is an idiom, unless a block follows it. `if (ready);` never is. */
function isSuspicious(syntax: Syntax.EmptyStatementSyntax): boolean {
  if (syntax.isMissing) return false;
  switch (syntax.parent?.kind) {
    case SyntaxKind.ForStatement:
    case SyntaxKind.ForEachStatement:
    case SyntaxKind.ForEachVariableStatement:
    case SyntaxKind.WhileStatement:
      return nextToken(syntax)?.kind === SyntaxKind.OpenBraceToken;
    default:
      return true;
  }
}

/** A chain of `else if` is bound in a loop, since generated code has thousands. */
function bindIf(first: Syntax.IfStatementSyntax, outer: Scope, sink: Sink): BoundStatement {
  const links: { syntax: Syntax.IfStatementSyntax; scope: Scope; condition: BoundExpression; whenTrue: BoundStatement }[] = [];
  let scope = outer;
  let rest: Syntax.StatementSyntax | undefined = first;
  for (; rest?.kind === SyntaxKind.IfStatement; rest = rest.else?.statement) {
    if (rest !== first) scope = embeddedScope(rest, scope);
    links.push({
      syntax: rest,
      scope,
      condition: bindCondition(rest.condition, scope, sink),
      whenTrue: bindEmbedded(rest.statement, scope, sink),
    });
  }
  let result = rest && bindEmbedded(rest, scope, sink);
  for (let index = links.length - 1; index >= 0; index--) {
    const link = links[index];
    result = inOwnScope(
      new BoundIf(link.syntax, link.condition, link.whenTrue, result),
      link.scope,
      index > 0 ? links[index - 1].scope : outer,
    );
  }
  return result!;
}

function bindUnsafe(syntax: Syntax.UnsafeStatementSyntax, scope: Scope, sink: Sink): BoundBlock {
  if (!scope.env.allowsUnsafe) sink.report(UnsafeNotEnabled, syntax.unsafeKeyword);
  else if (scope.function?.isIterator) requireFeature(Feature.RefUnsafeInIteratorAsync, syntax.unsafeKeyword, sink);
  return bindBlock(syntax.block, scope.withFlags(ScopeFlags.Unsafe), sink);
}

export function bindExpressionStatement(
  syntax: Syntax.SyntaxNode,
  expression: Syntax.ExpressionSyntax,
  scope: Scope,
  sink: Sink,
): BoundExpressionStatement {
  return new BoundExpressionStatement(syntax, toStatementExpression(bindValue(expression, scope, sink), expression, scope, sink));
}

/** Finishes an expression whose value is dropped. A body written with `=>` may also be a `throw`. */
export function toStatementExpression(
  value: BoundExpression,
  syntax: Syntax.ExpressionSyntax,
  scope: Scope,
  sink: Sink,
  isBody = false,
): BoundExpression {
  if (isStatementExpression(value, syntax) || (isBody && syntax.kind === SyntaxKind.ThrowExpression)) {
    return value.type ? value : toNaturalType(value, scope, sink);
  }
  if (!hasSyntaxError(syntax.parent?.kind === SyntaxKind.ExpressionStatement ? syntax.parent : syntax))
    sink.report(Errors.NotAStatement, syntax);
  return recover(value, scope, sink);
}

export function isStatementExpression(value: BoundExpression, syntax: Syntax.ExpressionSyntax): boolean {
  switch (syntax.kind) {
    case SyntaxKind.InvocationExpression:
      return value.kind !== BoundKind.NameOf;
    case SyntaxKind.ObjectCreationExpression:
      return value.kind !== BoundKind.DelegateCreation;
    case SyntaxKind.ImplicitObjectCreationExpression:
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.PreIncrementExpression:
    case SyntaxKind.PreDecrementExpression:
    case SyntaxKind.PostIncrementExpression:
    case SyntaxKind.PostDecrementExpression:
      return true;
    case SyntaxKind.ConditionalAccessExpression:
      return isStatementExpression(value, syntax.whenNotNull);
    case SyntaxKind.TryExpression:
      return isStatementExpression(value, syntax.expression);
    default:
      return isAssignmentExpression(syntax);
  }
}

/** Half-typed text is spared the errors that would only restate that. */
export function hasSyntaxError(node: Syntax.SyntaxNode): boolean {
  if (node.isMissing || (node.kind === SyntaxKind.ExpressionStatement && node.semicolonToken.isMissing)) return true;
  return treeOf(node).diagnostics.some(
    ({ site, descriptor }) => descriptor.severity === "error" && site !== undefined && site.start >= node.start && site.start <= node.end,
  );
}
