/** Declarations of locals: `int a = 1, b;`, `var x = e;`, `const`, `ref` and `scoped`. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { RefTypeMismatch } from "../../diagnostics/catalogue/expressions";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { LocalKind, RefKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import { typeRefKind } from "../symbols/modifiers";
import { NONE } from "../../symbols/symbol";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { skipRefAndScoped } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import { type BoundExpression, walkBound } from "../bound/nodes";
import { BoundDeclarator, BoundLocalDeclaration } from "../bound/statements";
import { recover, toNaturalType } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { describeValue } from "../conversions/failures";
import { canBeConstant } from "../declarations/fields";
import { badExpression, bindDiscarded, bindValue, bindVariableInitializer } from "../expressions/expression";
import { Use } from "../expressions/value-checks";
import { bindTypeOrVar } from "../lookup/types";
import { bindArguments } from "../overloads/arguments";
import { recoverArguments } from "../overloads/recovery";
import type { Scope } from "../scope";
import { checkConstantValue } from "./constants";
import { checkLocalType, declaredLocal } from "./locals";
import { bindUsingDeclaration } from "./resources";
import { hasSyntaxError } from "./statement";
import type * as Syntax from "../../syntax/nodes";

export function bindLocalDeclaration(syntax: Syntax.LocalDeclarationStatementSyntax, scope: Scope, sink: Sink): BoundLocalDeclaration {
  if (syntax.usingKeyword) return bindUsingDeclaration(syntax, scope, sink);
  return new BoundLocalDeclaration(syntax, bindDeclarators(syntax.declaration, scope, sink, syntax.isConst), undefined);
}

export function bindDeclarators(syntax: Syntax.VariableDeclarationSyntax, scope: Scope, sink: Sink, isConst = false): BoundDeclarator[] {
  const type = bindTypeOrVar(syntax.type, scope, sink);
  if (!type) {
    if (isConst) sink.report(Errors.VarCannotBeConst, syntax);
    else if (syntax.variables.length > 1 && !hasSyntaxError(syntax)) sink.report(Errors.VarWithSeveralDeclarators, syntax);
  } else if (type.isStatic) {
    sink.report(Errors.VariableOfStaticClass, skipRefAndScoped(syntax.type), type);
  } else if (isConst && !canBeConstant(type)) {
    sink.report(Errors.TypeCannotBeConst, syntax.type, type);
  }
  return syntax.variables.map((declarator) => bindDeclarator(declarator, syntax.type, type, scope, sink));
}

function bindDeclarator(
  syntax: Syntax.VariableDeclaratorSyntax,
  typeSyntax: Syntax.TypeSyntax,
  declaredType: TypeSymbol | undefined,
  scope: Scope,
  sink: Sink,
): BoundDeclarator {
  const local = declaredLocal(syntax.identifier, scope, sink);
  local.type = declaredType;
  local.refKind = typeRefKind(typeSyntax);
  local.isScoped = typeSyntax.kind === SyntaxKind.ScopedType;

  const misplaced = syntax.argumentList && recoverArguments(bindArguments(syntax.argumentList, scope, sink), NONE, scope, sink);
  const initializer = syntax.initializer && bindInitializer(syntax.initializer.value, syntax, declaredType, local.refKind, scope, sink);
  if (!initializer) reportMissingInitializer(local, syntax, sink);
  const type = (local.type ??= initializer?.type ?? scope.core.unknown);
  checkLocalType(local, type, typeSyntax, scope, sink);
  if (local.localKind === LocalKind.Constant && initializer && canBeConstant(type)) settleConstant(local, type, initializer, sink);
  return new BoundDeclarator(syntax, local, initializer, misplaced);
}

function reportMissingInitializer(local: LocalSymbol, syntax: Syntax.VariableDeclaratorSyntax, sink: Sink): void {
  if (syntax.identifier.isMissing || syntax.argumentList) return;
  if (local.refKind !== RefKind.None) sink.report(Errors.RefLocalNeedsInitializer, syntax);
  if (!local.type) sink.report(Errors.VarNeedsInitializer, syntax);
  if (local.localKind === LocalKind.Using) sink.report(Errors.ResourceNeedsInitializer, syntax.identifier);
}

/** What follows the `=` of a local or a field. Without a type, the variable takes that of the result. */
export function bindInitializer(
  syntax: Syntax.ExpressionSyntax,
  declarator: Site,
  type: TypeSymbol | undefined,
  refKind: RefKind,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const isRef = syntax.kind === SyntaxKind.RefExpression;
  const value = isRef ? syntax.expression : syntax;
  if (isRef !== (refKind !== RefKind.None)) sink.report(isRef ? Errors.ValueLocalFromRef : Errors.RefLocalFromValue, declarator);
  else if (isRef) return bindReference(value, type, refKind, scope, sink);
  return type ? bindVariableInitializer(value, type, scope, sink) : bindInferredValue(declarator, value, scope, sink);
}

function bindReference(
  syntax: Syntax.ExpressionSyntax,
  type: TypeSymbol | undefined,
  refKind: RefKind,
  scope: Scope,
  sink: Sink,
): BoundExpression {
  const variable = bindValue(syntax, scope, sink, refKind === RefKind.Ref ? Use.Ref : Use.ReadOnlyRef);
  if (variable.hasErrors || !variable.type) return recover(variable, scope, sink);
  if (type && !type.containsError && !sameType(variable.type, type)) sink.report(RefTypeMismatch, syntax, type);
  return variable;
}

function bindInferredValue(declarator: Site, syntax: Syntax.ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (syntax.kind === SyntaxKind.ArrayInitializerExpression) {
    sink.report(Errors.VarWithArrayInitializer, declarator);
    return bindDiscarded(syntax, scope, sink);
  }
  const written = bindValue(syntax, scope, sink);
  if (isFunction(written) && !written.hasErrors && !requireFeature(Feature.InferredDelegateType, syntax, sink)) {
    return badExpression(syntax, scope, [recover(written, scope, sink)]);
  }
  const isTypelessTuple = written.kind === BoundKind.Tuple && !written.type;
  const value = isTypelessTuple ? written : toNaturalType(written, scope, sink);
  if (value.type && !value.type.isVoid) {
    if (value.type.isStatic && !value.hasErrors) sink.report(Errors.VariableOfStaticClass, syntax, value.type);
    return value;
  }
  if (!value.hasErrors) sink.report(Errors.VarFromTypeless, declarator, describeValue(value));
  return badExpression(syntax, scope, [recover(value, scope, sink)]);
}

function settleConstant(local: LocalSymbol, type: TypeSymbol, value: BoundExpression, sink: Sink): void {
  local.constant = value.constant;
  if (value.constant !== undefined) return checkConstantValue(value, local, type, sink);
  let selfReference: BoundExpression | undefined;
  walkBound(value, (node) => {
    if (node.kind === BoundKind.Local && node.local === local) selfReference ??= node;
  });
  if (selfReference) sink.report(Errors.CircularConstant, selfReference.syntax, local.name);
  else checkConstantValue(value, local, type, sink);
}
