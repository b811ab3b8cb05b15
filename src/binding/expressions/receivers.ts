/** `this`, `base`, and whether a member fits the object or type that it is reached through. */

import {
  AbstractThroughBase,
  BareBase,
  BaseInStaticMember,
  BaseUnavailable,
  ImplicitCopyOfThis,
  InstanceInInitializer,
  InstanceNeeded,
  NoBaseClass,
  SealedMemberOfRefStruct,
  StaticAbstractNeedsTypeParameter,
  StaticThroughInstance,
  ThisInStaticMember,
  ThisUnavailable,
} from "../../diagnostics/catalogue/expressions";
import { MemberOfTypeParameter } from "../../diagnostics/catalogue/names";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { Flags, MethodKind, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol } from "../../symbols/members";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { BaseExpressionSyntax, SyntaxNode, ThisExpressionSyntax } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { BoundThis, type BoundTypeExpression, type BoundTypeOrValue } from "../bound/names";
import type { BoundExpression } from "../bound/nodes";
import { mayBeHidden } from "../lookup/doubts";
import { type Scope, ScopeFlags } from "../scope";

/** The member, or else the type, that holds the scope, seen through lambdas and local functions. */
export function enclosingMember(scope: Scope): CodeSymbol {
  let { owner } = scope;
  while (isNestedFunction(owner) || owner.kind === SymbolKind.Parameter) owner = owner.container!;
  return owner;
}

const isNestedFunction = (symbol: CodeSymbol): boolean =>
  symbol.kind === SymbolKind.Method &&
  (symbol.methodKind === MethodKind.AnonymousFunction || symbol.methodKind === MethodKind.LocalFunction);

const BEFORE_THE_OBJECT = ScopeFlags.ConstructorInitializer | ScopeFlags.AttributeArgument;

/** Whether instance members can be named alone here. */
export function hasInstance(scope: Scope): boolean {
  const { type } = scope;
  if (!type || type.typeKind === TypeKind.Extension || scope.has(BEFORE_THE_OBJECT)) return false;
  const member = enclosingMember(scope);
  if (member.isStatic) return false;
  return type.has(Flags.Script) || (member.kind !== SymbolKind.NamedType && !scope.has(ScopeFlags.FieldInitializer));
}

export function bindThis(syntax: ThisExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  if (mayWriteThis(scope)) return new BoundThis(syntax, scope.type!, false);
  sink.report(isInStaticMember(scope) ? ThisInStaticMember : ThisUnavailable, syntax);
  return new BoundThis(syntax, scope.type ?? scope.core.unknown, false).withErrors();
}

const isInStaticMember = (scope: Scope): boolean => enclosingMember(scope).isStatic && !scope.has(ScopeFlags.AttributeArgument);

const mayWriteThis = (scope: Scope): boolean => hasInstance(scope) && !scope.type!.has(Flags.Script);

export function bindBase(syntax: BaseExpressionSyntax, scope: Scope, sink: Sink): BoundExpression {
  const baseType = scope.type?.baseType;
  const { parent } = syntax;
  const isFollowed = parent?.kind === SyntaxKind.SimpleMemberAccessExpression || parent?.kind === SyntaxKind.ElementAccessExpression;
  const base = new BoundThis(syntax, baseType ?? scope.core.unknown, true);
  if (!mayWriteThis(scope)) sink.report(isInStaticMember(scope) ? BaseInStaticMember : BaseUnavailable, syntax);
  else if (!baseType) sink.report(NoBaseClass, syntax);
  else if (!isFollowed) sink.report(BareBase, syntax);
  else return base;
  return base.withErrors();
}

export const isBase = (receiver: BoundExpression | undefined): boolean => receiver?.kind === BoundKind.This && receiver.isBase;

/** The type that a protected member is reached through, where that matters. */
export function throughTypeOf(receiver: BoundExpression | undefined): TypeSymbol | undefined {
  return !receiver || receiver.kind === BoundKind.TypeExpression || receiver.kind === BoundKind.This ? undefined : receiver.type;
}

export const valueSideOf = (receiver: BoundExpression): BoundExpression =>
  receiver.kind === BoundKind.TypeOrValue ? receiver.value : receiver;

export function chooseSide(either: BoundTypeOrValue, isValue: boolean, sink: Sink): BoundExpression {
  sink.absorb(isValue ? either.valueDiagnostics : either.typeDiagnostics);
  return isValue ? either.value : either.typeExpression;
}

/** The receiver that a chosen member ends up with. It has errors when it does not fit. `site` is the whole access. */
export function settleReceiver(
  written: BoundExpression | undefined,
  member: MemberSymbol,
  site: Site,
  scope: Scope,
  sink: Sink,
): BoundExpression | undefined {
  if (!written) return undefined;
  const isImplicit = written.kind === BoundKind.This && written.isImplicit;
  const isExtensionCall = member.has(Flags.Extension) && !isImplicit && written.kind !== BoundKind.TypeExpression;
  const needsObject = !member.isStatic || isExtensionCall;
  if (isImplicit && !needsObject) return checkStaticAbstract(undefined, member, site, sink);
  const receiver = written.kind === BoundKind.TypeOrValue ? chooseSide(written, needsObject, sink) : written;
  if (isImplicit && scope.has(ScopeFlags.NameOf) && isQualifier(written.syntax) && !hasInstance(scope))
    requireFeature(Feature.InstanceMemberInNameOf, site, sink);
  if (receiver.hasErrors || scope.has(ScopeFlags.NameOf)) return receiver;

  if (receiver.kind === BoundKind.TypeExpression) {
    if (!needsObject) return checkStaticAbstract(receiver, member, site, sink);
    if (receiver.type.kind === SymbolKind.TypeParameter && !member.isExtensionBlockMember)
      sink.report(MemberOfTypeParameter, receiver.syntax, receiver.type);
    else sink.withDoubt(mayBeHidden(receiver, scope)).report(InstanceNeeded, site, member);
  } else if (!needsObject) {
    sink.report(StaticThroughInstance, site, member);
  } else if (isImplicit && !reachesObjectOf(receiver.type, member, scope)) {
    const isInOwnInitializer =
      scope.has(ScopeFlags.FieldInitializer) && receiver.type === scope.type && !scope.owner.has(Flags.FixedBuffer);
    sink.report(isInOwnInitializer ? InstanceInInitializer : InstanceNeeded, site, member);
  } else if (member.kind !== SymbolKind.Property && member.has(Flags.Abstract) && isBase(receiver)) {
    sink.report(AbstractThroughBase, site, member);
  } else if (boxesForSealedMember(receiver.type, member)) {
    sink.report(SealedMemberOfRefStruct, site, member, receiver.type!);
  } else {
    if (member.kind === SymbolKind.Method) checkImplicitCopy(receiver, member, scope, sink);
    return receiver;
  }
  return receiver.withErrors();
}

const isQualifier = (name: SyntaxNode): boolean =>
  name.parent?.kind === SyntaxKind.SimpleMemberAccessExpression && name.parent.expression === name;

function boxesForSealedMember(type: TypeSymbol | undefined, member: MemberSymbol): boolean {
  return (
    type?.kind === SymbolKind.TypeParameter &&
    type.mayBeRefLike &&
    member.containingType!.isInterface &&
    !member.has(Flags.Abstract | Flags.Virtual)
  );
}

/** A script also reaches its host's globals, though not what an interface of globals inherits. */
function reachesObjectOf(type: TypeSymbol | undefined, member: MemberSymbol, scope: Scope): boolean {
  if (!hasInstance(scope)) return false;
  return type === scope.type || (scope.type!.has(Flags.Script) && (!type?.isInterface || member.container === type));
}

function checkStaticAbstract(
  receiver: BoundTypeExpression | undefined,
  member: MemberSymbol,
  site: Site,
  sink: Sink,
): BoundExpression | undefined {
  const isDispatched = member.has(Flags.Abstract | Flags.Virtual) && member.containingType?.isInterface === true;
  const isTypeParameter = receiver?.type.kind === SymbolKind.TypeParameter;
  if (isDispatched === isTypeParameter) return receiver;
  if (isDispatched) sink.report(StaticAbstractNeedsTypeParameter, site);
  else sink.report(MemberOfTypeParameter, receiver!.syntax, receiver!.type);
  return receiver?.withErrors();
}

/** Whether a method of a struct promises to leave `this` as it is. */
export function isEffectivelyReadOnly(method: MethodSymbol): boolean {
  const type = method.containingType;
  if (!type?.isValueType || method.isStatic || method.methodKind === MethodKind.Constructor || method.has(Flags.InitOnly)) return false;
  return method.has(Flags.ReadOnly) || type.has(Flags.ReadOnly);
}

export function checkImplicitCopy(receiver: BoundExpression | undefined, method: MethodSymbol, scope: Scope, sink: Sink): void {
  if (receiver?.kind !== BoundKind.This || !receiver.type.isValueType || method.isStatic || method.containingType !== scope.type) return;
  const caller = enclosingMember(scope);
  if (caller.kind !== SymbolKind.Method || !isEffectivelyReadOnly(caller) || isEffectivelyReadOnly(method)) return;
  sink.report(ImplicitCopyOfThis, receiver.syntax, method);
}
