/** Whether a property or indexer has the accessor that a use of it needs. */

import { AbstractThroughBase } from "../../diagnostics/catalogue/expressions";
import { ProtectedThroughOtherType } from "../../diagnostics/catalogue/names";
import { GetterInaccessible, InitOnlyAssignment, NoGetter, NoSetter, SetterInaccessible } from "../../diagnostics/catalogue/variables";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { Sink } from "../../diagnostics/diagnostic";
import { getterOf, setterOf } from "../../symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { FieldSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import { isInitializerExpression } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import type { BoundImplicitIndexerAccess, BoundIndexerAccess } from "../bound/calls";
import type { BoundExpression } from "../bound/nodes";
import { isAccessible } from "../lookup/access";
import { checkUse } from "../lookup/uses";
import type { Scope } from "../scope";
import { checkImplicitCopy, isBase, throughTypeOf } from "./receivers";

export interface PropertyUse {
  readonly syntax: SyntaxNode;
  readonly receiver: BoundExpression | undefined;
  readonly property: PropertySymbol;
}

export function propertyUseOf(value: BoundExpression): PropertyUse | undefined {
  if (value.kind === BoundKind.PropertyAccess) return value;
  const access = value.kind === BoundKind.ImplicitIndexerAccess ? value.access : value;
  if (access.kind !== BoundKind.IndexerAccess) return undefined;
  return { syntax: value.syntax, receiver: (value as BoundIndexerAccess | BoundImplicitIndexerAccess).receiver, property: access.indexer };
}

export function checkReadable(value: BoundExpression, scope: Scope, sink: Sink): boolean {
  const use = propertyUseOf(value);
  if (!use) return true;
  const getter = getterOf(use.property);
  if (!getter) sink.report(NoGetter, use.syntax, use.property);
  return getter !== undefined && checkAccessor(use, getter, GetterInaccessible, scope, sink);
}

export function checkSettable(use: PropertyUse, scope: Scope, sink: Sink): boolean {
  const { syntax, receiver, property } = use;
  const setter = setterOf(property);
  if (!setter) {
    if (property.container.has(Flags.Anonymous) && receiver?.syntax.kind === SyntaxKind.WithInitializerExpression) return true;
    if (property.has(Flags.HasBackingField) && isBeingConstructed(property, receiver, scope)) return true;
    sink.report(NoSetter, syntax, property);
    return false;
  }
  if (setter.has(Flags.InitOnly) && !isBeingInitialized(receiver, scope)) {
    sink.report(InitOnlyAssignment, syntax, property);
    return false;
  }
  return checkAccessor(use, setter, SetterInaccessible, scope, sink);
}

function checkAccessor(
  { syntax, receiver, property }: PropertyUse,
  accessor: MethodSymbol,
  inaccessible: Descriptor,
  scope: Scope,
  sink: Sink,
): boolean {
  const throughType = throughTypeOf(receiver);
  if (accessor.accessibility !== property.accessibility && !isAccessible(accessor, scope, throughType)) {
    if (throughType && isAccessible(accessor, scope)) sink.report(ProtectedThroughOtherType, syntax, property, throughType, scope.type!);
    else sink.report(inaccessible, syntax, property);
    return false;
  }
  if (accessor.has(Flags.Abstract) && isBase(receiver)) {
    sink.report(AbstractThroughBase, syntax, property);
    return false;
  }
  checkUse(accessor, syntax, scope, sink);
  checkImplicitCopy(receiver, accessor, scope, sink);
  return true;
}

/** Whether this is a constructor or initializer of the member's own type, working on its own object. A lambda in one is not. */
export function isBeingConstructed(member: FieldSymbol | PropertySymbol, receiver: BoundExpression | undefined, scope: Scope): boolean {
  const { owner } = scope;
  if (member.container.definition !== scope.type || member.isStatic !== owner.isStatic) return false;
  if (!member.isStatic && receiver?.kind !== BoundKind.This) return false;
  if (member.kind === SymbolKind.Property && member.container !== scope.type) return false;
  if (owner.kind !== SymbolKind.Method) return true;
  if (owner.methodKind === MethodKind.Constructor || owner.methodKind === MethodKind.StaticConstructor) return true;
  return member.kind === SymbolKind.Field && owner.has(Flags.InitOnly);
}

function isBeingInitialized(receiver: BoundExpression | undefined, { owner }: Scope): boolean {
  if (receiver?.kind === BoundKind.Placeholder) {
    return isInitializerExpression(receiver.syntax) && receiver.syntax.parent?.kind !== SyntaxKind.SimpleAssignmentExpression;
  }
  return (
    receiver?.kind === BoundKind.This &&
    owner.kind === SymbolKind.Method &&
    (owner.methodKind === MethodKind.Constructor || owner.has(Flags.InitOnly))
  );
}
