/** The `fixed` statement, which pins a variable, an array, a string, a fixed buffer, or what `GetPinnableReference` returns. */

import * as Errors from "../../diagnostics/catalogue/statements";
import { AlreadyFixed } from "../../diagnostics/catalogue/expressions";
import { PointerToManagedType } from "../../diagnostics/catalogue/names";
import { Sink } from "../../diagnostics/diagnostic";
import { pointerTo } from "../../symbols/generics/construction";
import { Flags, MethodKind, RefKind, SpecialType, SymbolKind } from "../../symbols/kinds";
import { isUnmanaged } from "../../symbols/managed";
import type { MethodSymbol } from "../../symbols/members";
import type { TypeSymbol } from "../../symbols/types";
import { skipParentheses } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ExpressionSyntax, FixedStatementSyntax, VariableDeclaratorSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundExpression } from "../bound/nodes";
import { BoundConversion } from "../bound/operators";
import { BoundDeclarator, BoundFixed, BoundLocalDeclaration } from "../bound/statements";
import { Conversion, ConversionKind } from "../conversions/conversion";
import { convert, recover } from "../conversions/convert";
import { badExpression, bindValue } from "../expressions/expression";
import { bindAddressOf, isMoveable } from "../expressions/pointers";
import { bindTypeOrVar, reportUnsafe } from "../lookup/types";
import { invokeMember } from "../overloads/invocation";
import type { Scope } from "../scope";
import { declaredLocal } from "./locals";
import { rejectRefResource } from "./resources";
import { declareVariables, openScope } from "./scopes";
import { bindEmbedded } from "./statement";

export function bindFixed(syntax: FixedStatementSyntax, outer: Scope, sink: Sink): BoundFixed {
  const { declaration } = syntax;
  const scope = openScope(syntax, outer);
  declareVariables(declaration, scope);
  reportUnsafe(syntax, scope, sink);
  rejectRefResource(declaration, sink);
  const type = bindTypeOrVar(declaration.type, scope, sink);
  const declarators = declaration.variables.map((declarator) => bindPinned(declarator, type, scope, sink));
  return new BoundFixed(
    syntax,
    scope,
    new BoundLocalDeclaration(declaration, declarators, undefined),
    bindEmbedded(syntax.statement, scope, sink),
  );
}

function bindPinned(syntax: VariableDeclaratorSyntax, type: TypeSymbol | undefined, scope: Scope, sink: Sink): BoundDeclarator {
  const local = declaredLocal(syntax.identifier, scope, sink);
  local.type = type;
  const isPointer = type?.kind === SymbolKind.PointerType;
  if (!type) sink.report(Errors.VarCannotBeFixed, syntax);
  else if (!isPointer && !type.isError) sink.report(type.isPointer ? Errors.FixedFunctionPointer : Errors.FixedNeedsPointer, syntax);
  if (!syntax.initializer) sink.report(Errors.ResourceNeedsInitializer, syntax);

  const address = syntax.initializer && bindAddress(syntax.initializer.value, scope, sink);
  local.type ??= address?.type ?? scope.core.unknown;
  return new BoundDeclarator(syntax, local, address && isPointer ? convert(address, type, scope, sink) : address);
}

function bindAddress(syntax: ExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const inner = skipParentheses(syntax);
  const value = inner.kind === SyntaxKind.AddressOfExpression ? bindAddressOf(inner, scope, sink, true) : bindValue(syntax, scope, sink);
  const { type } = value;
  if (value.hasErrors && inner.kind !== SyntaxKind.CastExpression) return recover(value, scope, sink);
  if (value.kind === BoundKind.AddressOf && type) return value;
  if (value.kind === BoundKind.FieldAccess && value.field.has(Flags.FixedBuffer)) {
    if (value.receiver && !isMoveable(value.receiver)) sink.report(AlreadyFixed, syntax);
    return value;
  }
  if (type?.kind === SymbolKind.ArrayType) return pin(value, type.elementType, undefined, sink);
  if (type?.special === SpecialType.String) return pin(value, scope.core.get(SpecialType.Char), undefined, sink);

  const method = type && !type.isPointer ? findPinnableReference(value, scope, sink) : undefined;
  if (method) return pin(value, method.type, method, sink);
  sink.report(Errors.CannotBePinned, syntax);
  return badExpression(syntax, scope, [recover(value, scope, sink)]);
}

function findPinnableReference(value: BoundExpression, scope: Scope, sink: Sink): MethodSymbol | undefined {
  const trial = new Sink();
  const call = invokeMember(value, "GetPinnableReference", [], value.syntax, scope, trial);
  if (call.kind !== BoundKind.Call || call.method.refKind === RefKind.None || call.method.methodKind === MethodKind.DelegateInvoke)
    return undefined;
  sink.absorb(trial);
  requireFeature(Feature.ExtensibleFixed, value.syntax, sink);
  return call.method;
}

function pin(value: BoundExpression, elementType: TypeSymbol, method: MethodSymbol | undefined, sink: Sink): BoundExpression {
  if (!elementType.containsError && !isUnmanaged(elementType)) sink.report(PointerToManagedType, value.syntax, elementType);
  const conversion = new Conversion(ConversionKind.ImplicitPointer, method);
  return new BoundConversion(value.syntax, pointerTo(elementType), value, conversion, false, false).asImplicit();
}
