/** `typeof`, `sizeof` and `nameof`. */

import {
  NameOfAliasQualified,
  NameOfExtensionMember,
  NameOfExtensionMethod,
  NameOfNothing,
  NameOfSubexpression,
  NameOfTypeArguments,
  SizeOfNeedsUnsafe,
  TypeOfDynamic,
  TypeOfNullableReference,
} from "../../diagnostics/catalogue/expressions";
import { PointerToManagedType, WrongTypeArgumentCount } from "../../diagnostics/catalogue/names";
import { DISCARD, type Sink } from "../../diagnostics/diagnostic";
import { simpleNameOf } from "../../syntax/name-syntax";
import { SpecialType } from "../../symbols/kinds";
import { isUnmanaged } from "../../symbols/managed";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { ExpressionSyntax, InvocationExpressionSyntax, SizeOfExpressionSyntax, TypeOfExpressionSyntax } from "../../syntax/nodes";
import { BoundKind, Failure } from "../bound/base";
import { type BoundMethodGroup, BoundNameOf, BoundSizeOf, BoundTypeOf } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { recover } from "../conversions/natural-type";
import { lookupName } from "../lookup/names";
import { LookupFlags } from "../lookup/result";
import { bindType } from "../lookup/types";
import { type Scope, ScopeFlags } from "../scope";
import { bindExpression } from "./expression";

export function bindTypeOf(syntax: TypeOfExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const type = bindType(syntax.type, scope.withFlags(ScopeFlags.Unsafe), sink);
  if (type.isDynamic) sink.report(TypeOfDynamic, syntax);
  else if (syntax.type.kind === SyntaxKind.NullableType && type.isReferenceType) sink.report(TypeOfNullableReference, syntax);
  return new BoundTypeOf(syntax, scope.core.get(SpecialType.Type), type);
}

const SIZES: Partial<Record<SpecialType, bigint>> = {
  [SpecialType.Boolean]: 1n,
  [SpecialType.SByte]: 1n,
  [SpecialType.Byte]: 1n,
  [SpecialType.Char]: 2n,
  [SpecialType.Int16]: 2n,
  [SpecialType.UInt16]: 2n,
  [SpecialType.Int32]: 4n,
  [SpecialType.UInt32]: 4n,
  [SpecialType.Single]: 4n,
  [SpecialType.Int64]: 8n,
  [SpecialType.UInt64]: 8n,
  [SpecialType.Double]: 8n,
  [SpecialType.Decimal]: 16n,
};

export function bindSizeOf(syntax: SizeOfExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const type = bindType(syntax.type, scope, sink);
  const size = SIZES[(type.enumUnderlying ?? type).special];
  if (size === undefined && !type.containsError) {
    if (!isUnmanaged(type)) sink.report(PointerToManagedType, syntax, type);
    if (!scope.has(ScopeFlags.Unsafe)) sink.report(SizeOfNeedsUnsafe, syntax, type);
  }
  return new BoundSizeOf(syntax, scope.core.int, type).withConstant(size).withErrors(type.isError);
}

/** Undefined when the call is no `nameof`, as where a method of that name is in scope. */
export function tryBindNameOf(syntax: InvocationExpressionSyntax, scope: Scope, sink: Sink): BoundExpression | undefined {
  const { expression, argumentList } = syntax;
  if (expression.kind !== SyntaxKind.IdentifierName || expression.identifier.text !== "nameof") return undefined;
  const argument = argumentList.arguments.length === 1 ? argumentList.arguments[0] : undefined;
  if (!argument || argument.nameColon || argument.refKindKeyword || expression.identifier.contextualKind !== SyntaxKind.NameOfKeyword)
    return undefined;
  if (lookupName("nameof", 0, scope, LookupFlags.MustBeInvocable, DISCARD).failure === Failure.None) return undefined;

  requireFeature(Feature.NameOf, syntax, sink);
  const named = bindExpression(argument.expression, scope.withFlags(ScopeFlags.NameOf), sink);
  const name = lastNameOf(argument.expression, true, named.hasErrors ? DISCARD : sink);
  if (named.kind === BoundKind.MethodGroup && name) checkNamedMethod(named, sink);
  if (named.kind === BoundKind.PropertyAccess && named.property.isExtensionBlockMember && !named.hasErrors && !named.receiver?.hasErrors)
    sink.report(NameOfExtensionMember, named.syntax);
  const isFinished = named.kind === BoundKind.MethodGroup || named.kind === BoundKind.Namespace || named.type;
  return new BoundNameOf(syntax, scope.core.string, isFinished ? named : recover(named, scope, sink)).withConstant(name);
}

function checkNamedMethod({ methods, typeArguments, syntax }: BoundMethodGroup, sink: Sink): void {
  const name = simpleNameOf(syntax);
  if (name?.kind === SyntaxKind.GenericName && name.isUnboundGenericName)
    sink.report(WrongTypeArgumentCount, syntax, name.identifier.text, "method", name.arity);
  else if (typeArguments.length > 0) sink.report(NameOfTypeArguments, syntax);
  else if (methods.length === 0) sink.report(NameOfExtensionMethod, syntax);
}

function lastNameOf(syntax: ExpressionSyntax, isWhole: boolean, sink: Sink): string {
  switch (syntax.kind) {
    case SyntaxKind.IdentifierName:
    case SyntaxKind.GenericName:
      return syntax.identifier.text;
    case SyntaxKind.SimpleMemberAccessExpression:
      lastNameOf(syntax.expression, false, sink);
      return syntax.name.identifier.text;
    case SyntaxKind.AliasQualifiedName:
      if (isWhole) sink.report(NameOfAliasQualified, syntax);
      return syntax.name.identifier.text;
    default: {
      const mayQualify =
        syntax.kind === SyntaxKind.ThisExpression || syntax.kind === SyntaxKind.BaseExpression || syntax.kind === SyntaxKind.PredefinedType;
      if (isWhole || !mayQualify) sink.report(isWhole ? NameOfNothing : NameOfSubexpression, syntax);
      return "";
    }
  }
}
