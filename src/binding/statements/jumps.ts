/** `break`, `continue`, `goto` and labels. No jump leaves its function. */

import * as Errors from "../../diagnostics/catalogue/statements";
import type { Sink } from "../../diagnostics/diagnostic";
import { MethodKind } from "../../symbols/kinds";
import { LabelSymbol } from "../../symbols/locals";
import { SyntaxKind } from "../../syntax/kind";
import { BoundJump, BoundLabeled } from "../bound/statements";
import { bindGotoCase } from "../patterns/switch-statement";
import type { Scope } from "../scope";
import { bindStatement } from "./statement";
import type * as Syntax from "../../syntax/nodes";

export function bindBreakOrContinue(
  syntax: Syntax.BreakStatementSyntax | Syntax.ContinueStatementSyntax,
  scope: Scope,
  sink: Sink,
): BoundJump {
  const targetIn = (inner: Scope): Syntax.SyntaxNode | undefined =>
    syntax.kind === SyntaxKind.BreakStatement ? inner.breakTarget : inner.continueTarget;
  const target = targetIn(scope);
  if (!target) {
    let outer: Scope | undefined = scope;
    while (outer?.function?.symbol.methodKind === MethodKind.AnonymousFunction && !targetIn(outer)) outer = outer.parent;
    if (outer && targetIn(outer))
      sink.report(Errors.JumpOutOfLambda, syntax.kind === SyntaxKind.BreakStatement ? syntax.breakKeyword : syntax.continueKeyword);
    else sink.report(Errors.NoEnclosingLoop, syntax);
  }
  return new BoundJump(syntax, target, undefined, undefined);
}

export function bindGoto(syntax: Syntax.GotoStatementSyntax, scope: Scope, sink: Sink): BoundJump {
  if (syntax.kind !== SyntaxKind.GotoStatement) return bindGotoCase(syntax, scope, sink);
  const name = syntax.expression;
  if (name?.kind !== SyntaxKind.IdentifierName || name.isMissing) return new BoundJump(syntax, undefined, undefined, undefined);
  const label = findLabel(name.identifier.text, scope);
  if (label?.container === scope.owner) return new BoundJump(syntax, label.identifier.parent, label, undefined);
  sink.report(Errors.LabelNotFound, label ? syntax.gotoKeyword : name, name.identifier.text);
  return new BoundJump(syntax, undefined, label, undefined);
}

export function bindLabeled(syntax: Syntax.LabeledStatementSyntax, scope: Scope, sink: Sink): BoundLabeled {
  const { identifier } = syntax;
  let home: Scope | undefined = scope;
  while (home && !home.labels?.has(identifier.text)) home = home.parent;
  let label = home?.labels?.get(identifier.text);
  if (label?.identifier !== identifier) {
    if (label) sink.report(Errors.DuplicateLabel, identifier, identifier.text);
    label = new LabelSymbol(identifier, scope.owner);
  } else if (findLabel(identifier.text, home?.parent)) {
    sink.report(Errors.LabelHidesOuter, identifier, identifier.text);
  }
  return new BoundLabeled(syntax, label, bindStatement(syntax.statement, scope, sink));
}

function findLabel(name: string, innermost: Scope | undefined): LabelSymbol | undefined {
  for (let scope = innermost; scope; scope = scope.parent) {
    const label = scope.labels?.get(name);
    if (label) return label;
  }
  return undefined;
}
