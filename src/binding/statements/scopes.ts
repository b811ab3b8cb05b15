/** Opens local scopes. Each knows its locals, local functions and labels from the start, as a name means one thing throughout a block. */

import { LocalKind } from "../../symbols/kinds";
import { LabelSymbol, LocalSymbol } from "../../symbols/locals";
import { declareLocalFunction } from "../symbols/members/local-function";
import { scriptVariableAt } from "../symbols/scripts/script-variable";
import type { CodeSymbol } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { StatementSyntax, SyntaxNode, SyntaxToken, VariableDeclarationSyntax } from "../../syntax/nodes";
import { type Scope, ScopeKind } from "../scope";
import { expressionVariablesIn } from "./expression-variables";

export function openScope(syntax: SyntaxNode, outer: Scope): Scope {
  return outer.nested(ScopeKind.Symbols, syntax);
}

/** Of two symbols with one name, the first keeps it. The second is reported when binding reaches it. */
export function declareSymbol(symbol: CodeSymbol, scope: Scope): void {
  const symbols = (scope.symbols ??= new Map<string, CodeSymbol>());
  if (symbol.name !== "" && !symbols.has(symbol.name)) symbols.set(symbol.name, symbol);
}

export function declareLocal(identifier: SyntaxToken, scope: Scope): void {
  if (!scriptVariableAt(identifier, scope.type)) declareSymbol(newLocal(identifier, scope), scope);
}

export function newLocal(identifier: SyntaxToken, scope: Scope): LocalSymbol {
  return new LocalSymbol(identifier, scope.owner, localKindOf(identifier.parent!));
}

export function declareExpressionVariables(syntax: SyntaxNode | undefined, scope: Scope): void {
  const identifiers = syntax && expressionVariablesIn(syntax);
  if (identifiers) for (const identifier of identifiers) declareLocal(identifier, scope);
}

export function declareVariables(declaration: VariableDeclarationSyntax, scope: Scope): void {
  for (const declarator of declaration.variables) {
    declareLocal(declarator.identifier, scope);
    declareExpressionVariables(declarator.argumentList, scope);
    declareExpressionVariables(declarator.initializer?.value, scope);
  }
}

/** Declares what a statement adds to the block that it stands in. In a switch, `place` is its section. */
export function declareStatement(statement: StatementSyntax, scope: Scope, place = scope): void {
  switch (statement.kind) {
    case SyntaxKind.LocalDeclarationStatement:
      return declareVariables(statement.declaration, scope);
    case SyntaxKind.LocalFunctionStatement:
      return declareSymbol(declareLocalFunction(statement, place), scope);
    case SyntaxKind.LabeledStatement:
      declareLabel(statement.identifier, scope);
      return declareStatement(statement.statement, scope, place);
    default:
      return declareExpressionVariables(leakingExpressionOf(statement), scope);
  }
}

/** The expression whose variables outlive the statement: after `if (!Try(out var x)) return;`, `x` is still in scope. */
export function leakingExpressionOf(statement: StatementSyntax): SyntaxNode | undefined {
  switch (statement.kind) {
    case SyntaxKind.IfStatement:
      return statement.condition;
    case SyntaxKind.ExpressionStatement:
    case SyntaxKind.ReturnStatement:
    case SyntaxKind.ThrowStatement:
    case SyntaxKind.YieldReturnStatement:
    case SyntaxKind.SwitchStatement:
    case SyntaxKind.LockStatement:
    case SyntaxKind.GotoCaseStatement:
      return statement.expression;
    default:
      return undefined;
  }
}

function declareLabel(identifier: SyntaxToken, scope: Scope): void {
  const labels = (scope.labels ??= new Map<string, LabelSymbol>());
  if (!labels.has(identifier.text)) labels.set(identifier.text, new LabelSymbol(identifier, scope.owner));
}

function localKindOf(declaration: SyntaxNode): LocalKind {
  switch (declaration.kind) {
    case SyntaxKind.VariableDeclarator:
      return declaredKindOf(declaration.parent?.parent);
    case SyntaxKind.ForEachStatement:
      return LocalKind.ForEach;
    case SyntaxKind.CatchDeclaration:
      return LocalKind.Catch;
    default:
      return designatedKindOf(declaration);
  }
}

function declaredKindOf(statement: SyntaxNode | undefined): LocalKind {
  if (statement?.kind === SyntaxKind.UsingStatement) return LocalKind.Using;
  if (statement?.kind === SyntaxKind.FixedStatement) return LocalKind.Fixed;
  if (statement?.kind !== SyntaxKind.LocalDeclarationStatement) return LocalKind.Regular;
  return statement.usingKeyword ? LocalKind.Using : statement.isConst ? LocalKind.Constant : LocalKind.Regular;
}

function designatedKindOf(designation: SyntaxNode): LocalKind {
  let holder = designation.parent;
  while (holder?.kind === SyntaxKind.ParenthesizedVariableDesignation) holder = holder.parent;
  if (holder?.kind !== SyntaxKind.DeclarationExpression) return LocalKind.Pattern;
  let place = holder.parent;
  while (place?.kind === SyntaxKind.Argument && place.parent?.kind === SyntaxKind.TupleExpression) place = place.parent.parent;
  if (place?.kind === SyntaxKind.Argument) return LocalKind.Out;
  return place?.kind === SyntaxKind.ForEachVariableStatement ? LocalKind.ForEach : LocalKind.Deconstruction;
}
