/** The `foreach` statement: its collection, and how each element reaches its variables. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { NoExplicitConversion } from "../../diagnostics/catalogue/conversions";
import { RefTypeMismatch } from "../../diagnostics/catalogue/expressions";
import { AssignToReadOnlyReference, NotReferable } from "../../diagnostics/catalogue/variables";
import type { Sink } from "../../diagnostics/diagnostic";
import { Flags, RefKind } from "../../symbols/kinds";
import type { LocalSymbol } from "../../symbols/locals";
import { typeRefKind } from "../symbols/modifiers";
import { sameType, type TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { BoundKind } from "../bound/base";
import { BoundLocal, BoundPlaceholder } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { BoundForEach, type Enumeration } from "../bound/statements";
import { classifyCastTypes } from "../conversions/classify";
import { type Conversion, IDENTITY } from "../conversions/conversion";
import { recover, toNaturalType } from "../conversions/convert";
import { isFunction } from "../conversions/delegates";
import { describeValue } from "../conversions/failures";
import { deconstructInto } from "../deconstruction/assignment";
import { checkAwaitContext } from "../expressions/await";
import { badExpression, bindValue } from "../expressions/expression";
import { checkValue, Use } from "../expressions/value-checks";
import { bindTypeOrVar } from "../lookup/types";
import { checkUse } from "../lookup/uses";
import type { Scope } from "../scope";
import { bindEnumeration } from "./enumeration";
import { checkLocalType, declaredLocal, withExpressionVariables } from "./locals";
import { openLoop } from "./loops";
import { declareExpressionVariables, declareLocal } from "./scopes";
import { bindEmbedded, hasSyntaxError } from "./statement";
import type * as Syntax from "../../syntax/nodes";

export function bindForEach(syntax: Syntax.CommonForEachStatementSyntax, outer: Scope, sink: Sink): BoundForEach {
  const collectionScope = withExpressionVariables(syntax.expression, outer, syntax);
  const collection = bindCollection(syntax.expression, collectionScope, sink);
  if (syntax.awaitKeyword) checkAwaitContext(syntax.awaitKeyword, outer, sink);
  const enumeration = bindEnumeration(collection, syntax.awaitKeyword !== undefined, collectionScope, sink);
  const elementType = enumeration?.elementType ?? outer.core.unknown;

  const isResumable = outer.function?.isIterator || outer.function?.symbol.has(Flags.Async);
  if (isResumable && enumeration?.getEnumerator?.type.mayBeRefLike)
    requireFeature(Feature.RefUnsafeInIteratorAsync, syntax.forEachKeyword, sink);

  const scope = openLoop(syntax, collectionScope);
  let target: BoundExpression;
  let conversion = IDENTITY;
  if (syntax.kind === SyntaxKind.ForEachStatement) {
    const local = bindVariable(syntax, elementType, scope, sink);
    target = new BoundLocal(syntax, local.type, local, true).asImplicit();
    conversion = convertElement(syntax, elementType, local.type!, scope, sink);
    if (local.refKind !== RefKind.None && enumeration) checkElementReference(syntax, local, collection, enumeration, scope, sink);
  } else {
    target = bindVariables(syntax, elementType, scope, sink);
  }
  return new BoundForEach(syntax, scope, collection, enumeration, conversion, target, bindEmbedded(syntax.statement, scope, sink));
}

function bindCollection(syntax: Syntax.ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const value = bindValue(syntax, scope, sink);
  if (!isFunction(value) && (value.type || value.kind !== BoundKind.Tuple)) return toNaturalType(value, scope, sink);
  if (!value.hasErrors) sink.report(Errors.EnumeratingFunction, syntax, describeValue(value));
  return badExpression(syntax, scope, [recover(value, scope, sink)]);
}

function bindVariable(syntax: Syntax.ForEachStatementSyntax, elementType: TypeSymbol, scope: Scope, sink: Sink): LocalSymbol {
  declareLocal(syntax.identifier, scope);
  const local = declaredLocal(syntax.identifier, scope, sink);
  const type = (local.type = bindTypeOrVar(syntax.type, scope.parent!, sink) ?? elementType);
  local.refKind = typeRefKind(syntax.type);
  local.isScoped = syntax.type.kind === SyntaxKind.ScopedType;
  checkLocalType(local, type, syntax.type, scope, sink);
  return local;
}

/** `foreach (string name in objects)` casts each element. */
function convertElement(syntax: Syntax.ForEachStatementSyntax, from: TypeSymbol, to: TypeSymbol, scope: Scope, sink: Sink): Conversion {
  if (from === to || from.containsError || to.containsError) return IDENTITY;
  const conversion = classifyCastTypes(from, to, scope);
  if (!conversion.exists) sink.report(NoExplicitConversion, syntax.forEachKeyword, from, to);
  else if (conversion.method) checkUse(conversion.method, syntax.forEachKeyword, scope, sink);
  return conversion;
}

/** `foreach (ref var item in span)` needs a `Current` that returns a reference. */
function checkElementReference(
  syntax: Syntax.ForEachStatementSyntax,
  local: LocalSymbol,
  collection: BoundExpression,
  { current, elementType }: Enumeration,
  scope: Scope,
  sink: Sink,
): void {
  const use = local.refKind === RefKind.Ref ? Use.Ref : Use.ReadOnlyRef;
  const { expression } = syntax;
  if (!current) checkValue(collection, use, scope, sink);
  else if (current.refKind === RefKind.None) sink.report(NotReferable, expression);
  else if (current.refKind === RefKind.RefReadOnly && use === Use.Ref) sink.report(AssignToReadOnlyReference, expression, current);
  if (!local.type!.containsError && !sameType(elementType, local.type!)) sink.report(RefTypeMismatch, expression, local.type!);
}

function bindVariables(syntax: Syntax.ForEachVariableStatementSyntax, elementType: TypeSymbol, scope: Scope, sink: Sink): BoundExpression {
  const { variable } = syntax;
  declareExpressionVariables(variable, scope);
  if (variable.kind !== SyntaxKind.TupleExpression && variable.kind !== SyntaxKind.DeclarationExpression) {
    if (!hasSyntaxError(syntax)) sink.report(Errors.ForEachMustDeclare, variable);
    return badExpression(variable, scope, [recover(bindValue(variable, scope, sink), scope, sink)]);
  }
  if (!onlyDeclares(variable)) sink.report(Errors.ForEachMustDeclare, variable);
  const element = new BoundPlaceholder(syntax.expression, elementType).asImplicit();
  return deconstructInto(variable, variable, () => element, scope, sink).asImplicit();
}

function onlyDeclares(syntax: Syntax.ExpressionSyntax): boolean {
  if (syntax.kind === SyntaxKind.TupleExpression) return syntax.arguments.every(({ expression }) => onlyDeclares(expression));
  return syntax.kind === SyntaxKind.DeclarationExpression || (syntax.kind === SyntaxKind.IdentifierName && syntax.identifier.text === "_");
}
