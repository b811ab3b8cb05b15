/** `using`, as a statement and as a declaration, and `lock`. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { UnexpectedToken } from "../../diagnostics/catalogue/syntax";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { Flags, SpecialType } from "../../symbols/kinds";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { BoundLocalDeclaration, BoundLock, BoundUsing, type Disposal } from "../bound/statements";
import { recover, toNaturalType } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { describeValue } from "../conversions/failures";
import { checkAwaitContext } from "../expressions/await";
import { bindValue } from "../expressions/expression";
import { type Scope, ScopeFlags } from "../scope";
import { bindDeclarators } from "./declarations";
import { findDisposal } from "./disposal";
import { hasUnknownBase } from "./enumeration";
import { declareExpressionVariables, declareVariables, openScope } from "./scopes";
import { bindEmbedded } from "./statement";
import type * as Syntax from "../../syntax/nodes";

const NO_DISPOSAL: Disposal = { method: undefined, awaiter: undefined };

export function bindUsing(syntax: Syntax.UsingStatementSyntax, outer: Scope, sink: Sink): BoundUsing {
  const { declaration, expression, awaitKeyword } = syntax;
  const scope = openScope(syntax, outer);
  if (awaitKeyword) checkAwaitContext(awaitKeyword, scope, sink);
  if (declaration) {
    declareVariables(declaration, scope);
    rejectRefResource(declaration, sink);
    const declarators = bindDeclarators(declaration, scope, sink);
    const disposal = bindDisposal(declarators[0].local.type!, awaitKeyword !== undefined, declaration, scope, sink);
    const resource = new BoundLocalDeclaration(declaration, declarators, undefined);
    return new BoundUsing(syntax, scope, resource, disposal, bindEmbedded(syntax.statement, scope, sink));
  }
  declareExpressionVariables(expression, scope);
  const written = bindValue(expression!, scope, sink);
  if (isFunction(written)) sink.report(awaitKeyword ? Errors.NotAsyncDisposable : Errors.NotDisposable, expression, describeValue(written));
  const resource = isFunction(written) ? recover(written, scope, sink) : toNaturalType(written, scope, sink);
  const type = resource.hasErrors ? undefined : (written.type ?? (isFunction(written) ? undefined : resource.type));
  if (type?.mayBeRefLike && scope.function?.symbol.has(Flags.Async)) requireFeature(Feature.RefUnsafeInIteratorAsync, expression!, sink);
  const disposal = type ? bindDisposal(type, awaitKeyword !== undefined, expression!, scope, sink) : NO_DISPOSAL;
  return new BoundUsing(syntax, scope, resource, disposal, bindEmbedded(syntax.statement, scope, sink));
}

/** `using var file = Open();` */
export function bindUsingDeclaration(syntax: Syntax.LocalDeclarationStatementSyntax, scope: Scope, sink: Sink): BoundLocalDeclaration {
  if (syntax.awaitKeyword) checkAwaitContext(syntax.awaitKeyword, scope, sink);
  if (syntax.parent?.kind === SyntaxKind.SwitchSection) sink.report(Errors.UsingInSwitchSection, syntax);
  for (const modifier of syntax.modifiers) sink.report(Errors.ModifierOnUsing, modifier);
  rejectRefResource(syntax.declaration, sink);
  const declarators = bindDeclarators(syntax.declaration, scope, sink);
  const disposal = bindDisposal(declarators[0].local.type!, syntax.awaitKeyword !== undefined, syntax, scope, sink);
  return new BoundLocalDeclaration(syntax, declarators, disposal);
}

export function rejectRefResource({ type }: Syntax.VariableDeclarationSyntax, sink: Sink): void {
  if (type.kind === SyntaxKind.RefType) sink.report(UnexpectedToken, type.refKeyword, "ref");
}

export function bindDisposal(type: TypeSymbol, isAsync: boolean, syntax: Syntax.SyntaxNode, scope: Scope, sink: Sink): Disposal {
  if (type.isError) return NO_DISPOSAL;
  const disposal = findDisposal(type, isAsync, syntax, scope, sink);
  if (disposal || hasUnknownBase(type)) return disposal ?? NO_DISPOSAL;
  const isOtherKind = findDisposal(type, !isAsync, syntax, scope, DISCARD) !== undefined;
  if (isAsync) sink.report(isOtherKind ? Errors.NeedsPlainUsing : Errors.NotAsyncDisposable, syntax, type);
  else sink.report(isOtherKind ? Errors.NeedsAwaitUsing : Errors.NotDisposable, syntax, type);
  return NO_DISPOSAL;
}

export function bindLock(syntax: Syntax.LockStatementSyntax, scope: Scope, sink: Sink): BoundLock {
  const written = bindValue(syntax.expression, scope, sink);
  const operand = isFunction(written) ? recover(written, scope, sink) : toNaturalType(written, scope, sink);
  if (!written.hasErrors && (isFunction(written) || (operand.type && (operand.type.isValueType || operand.type.isPointer)))) {
    sink.report(Errors.LockNeedsReference, syntax.expression, describeValue(written));
  }
  if (operand.type?.special === SpecialType.Lock) requireFeature(Feature.LockObject, syntax.expression, sink);
  return new BoundLock(syntax, operand, bindEmbedded(syntax.statement, scope.withFlags(ScopeFlags.Lock), sink));
}
