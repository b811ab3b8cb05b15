/** Checks properties, indexers and events, with their accessors. */

import * as Errors from "../../diagnostics/catalogue/members";
import * as Modifier from "../../diagnostics/catalogue/modifiers";
import { AddOrRemoveExpected, GetOrSetExpected } from "../../diagnostics/catalogue/syntax";
import type { Sink } from "../../diagnostics/diagnostic";
import { getterOf, setterOf } from "../../symbols/inheritance";
import { Accessibility, Flags, RefKind, TypeKind } from "../../symbols/kinds";
import { isSpecialRestricted } from "../../symbols/managed";
import type { SourceAccessor } from "../symbols/members/accessor";
import type { SourceEvent } from "../symbols/members/event";
import { isImplementingPart } from "../symbols/members/member-table";
import { hasBody } from "../symbols/members/method";
import { allowedModifiers, Modifiers, validModifiers } from "../symbols/modifiers";
import type { SourceType } from "../symbols/type";
import { accessorsIn, hasAnyBody, type SourceProperty, usesFieldKeyword } from "../symbols/members/property";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type {
  AccessorDeclarationSyntax,
  EventDeclarationSyntax,
  PropertyDeclarationSyntax,
  VariableDeclaratorSyntax,
} from "../../syntax/nodes";
import { bindType } from "../lookup/types";
import { ScopeFlags } from "../scope";
import { checkAttributeLists } from "./attributes/attribute-usage";
import { checkExposure } from "./exposure";
import { checkRequiredMember, checkStorageType } from "./fields";
import { checkStaticResult } from "./methods";
import {
  checkBody,
  checkExternTarget,
  checkInheritanceModifiers,
  checkMemberModifiers,
  checkModifiers,
  checkPlacement,
  overridingConflict,
} from "./modifiers";
import { checkDeclaredParameters } from "./parameters";
import { checkMemberVariance } from "./variance";
import { awaitsGeneratedBody } from "../symbols/generated-parts";

export function checkProperty(property: SourceProperty, sink: Sink): void {
  const { syntax, location, type } = property;
  const scope = property.signatureScope.withFlags(ScopeFlags.Signature);
  const isIndexer = syntax.kind === SyntaxKind.IndexerDeclaration;
  const allowed = allowedModifiers(syntax, property.container.typeKind);
  checkModifiers(syntax, location, scope, property.isStatic ? allowed & ~Modifiers.Required : allowed, sink);
  checkInheritanceModifiers(property, sink);
  checkPlacement(property, location, sink);
  checkAttributeLists(syntax.attributeLists, property, property.outerScope, sink);
  bindType(syntax.type, scope, sink);
  if (type.isVoid) sink.report(isIndexer ? Errors.VoidIndexer : Errors.VoidProperty, location, property);
  if (property.has(Flags.HasBackingField) || isSpecialRestricted(type)) checkStorageType(property, syntax.type, sink);
  checkStaticResult(property, syntax.type, sink);
  if (isIndexer) {
    checkDeclaredParameters(syntax.parameterList.parameters, property.parameters, scope, sink);
    if (syntax.parameterList.parameters.length === 0) sink.report(Errors.IndexerWithoutParameters, syntax.parameterList.closeBracketToken);
  } else checkBackingField(property, syntax, sink);
  checkExposure(type, property, isIndexer ? Errors.IndexerTypeLessAccessible : Errors.PropertyTypeLessAccessible, location, sink);
  for (const parameter of property.parameters)
    checkExposure(parameter.type, property, Errors.IndexerParameterLessAccessible, location, sink);
  checkMemberVariance(property, syntax.type, sink);
  checkAccessorPair(property, sink);
  checkAccessorList(property, sink);
  if (property.has(Flags.Required)) checkRequiredMember(property, sink);
}

const isAutomatic = (property: SourceProperty, accessor: SourceAccessor | undefined): boolean =>
  accessor?.syntax !== undefined && !hasBody(accessor.syntax) && property.has(Flags.HasBackingField) && !property.implementingPart;

function checkBackingField(property: SourceProperty, { initializer }: PropertyDeclarationSyntax, sink: Sink): void {
  const { location, getter, setter, container } = property;
  const hasField = property.has(Flags.HasBackingField);
  if (initializer && container.isInterface && !property.isStatic) sink.report(Errors.InitializerInInterface, location);
  else if (initializer && !hasField && !(property.isExtensionBlockMember && !hasAnyBody(property.syntax)))
    sink
      .withDoubt(property.has(Flags.Partial) && awaitsGeneratedBody(initializer.parent!, container as SourceType))
      .report(Errors.InitializerWithoutField, location);
  if (!hasField || property.implementingPart) return;
  if (container.isInterface && !property.isStatic) sink.report(Errors.InstanceFieldInInterface, location);
  if (property.refKind !== RefKind.None) sink.report(Errors.AutomaticByRef, location);
  if (hasAnyBody(property.syntax)) checkFieldKeyword(property, sink);
  else requireFeature(setter ? Feature.AutoProperties : Feature.ReadOnlyAutoProperties, location, sink);
  if (!getter && isAutomatic(property, setter)) sink.report(Errors.AutomaticWithoutGetter, setter!.locations[0]);
  if (property.has(Flags.Override) && ((!setter && setterOf(property)) || (!getter && getterOf(property))))
    sink.report(Errors.AutomaticOverrideIncomplete, location);
  if (!isAutomatic(property, setter) || property.isStatic || setter!.has(Flags.InitOnly)) return;
  if (container.has(Flags.ReadOnly)) sink.report(Errors.AutomaticSetterInReadOnlyStruct, location);
  else if (property.has(Flags.ReadOnly)) sink.report(Modifier.ReadOnlyAutomaticProperty, location, property);
  else if (setter!.has(Flags.ReadOnly)) sink.report(Modifier.ReadOnlyAutomaticSetter, setter!.locations[0], setter!);
}

/** `{ get => other; set; }` writes a field that nothing reads. */
function checkFieldKeyword(property: SourceProperty, sink: Sink): void {
  if (!requireFeature(Feature.FieldKeyword, property.location, sink)) return;
  for (const syntax of accessorsIn(property.syntax)) {
    if (hasBody(syntax) && !usesFieldKeyword(syntax))
      sink.report(Errors.AccessorIgnoresField, syntax.keyword, syntax.keyword.text, property);
  }
}

function checkAccessorPair(property: SourceProperty, sink: Sink): void {
  const { getter, setter, location, syntax } = property;
  if (syntax.accessorList && syntax.expressionBody) sink.report(Modifier.TwoBodies, syntax);
  if (!getter && !setter) return sink.report(Errors.NoAccessors, location, property);
  if (property.refKind !== RefKind.None && !getter) sink.report(Errors.RefPropertyWithoutGetter, location);
  else if (property.refKind !== RefKind.None && setter) sink.report(Errors.RefPropertyWithSetter, setter.locations[0]);
  const count = (modifiers: Modifiers): number =>
    [getter, setter].filter((accessor) => accessor?.syntax && validModifiers(accessor.syntax, property.container.typeKind) & modifiers)
      .length;
  if (getter && setter) {
    if (count(Modifiers.Access) === 2) sink.report(Modifier.BothAccessorsRestricted, location, property);
    else if (count(Modifiers.ReadOnly) === 2) sink.report(Modifier.BothAccessorsReadOnly, location, property);
  } else if (!property.has(Flags.Override)) {
    if (count(Modifiers.Access) > 0) sink.report(Modifier.LoneAccessorRestricted, location, property);
    if (count(Modifiers.ReadOnly) > 0) sink.report(Modifier.LoneAccessorReadOnly, location, property);
  }
}

function checkAccessorList(property: SourceProperty, sink: Sink): void {
  const { getter, container } = property;
  for (const syntax of accessorsIn(property.syntax)) {
    const accessor = [getter, property.setter].find((candidate) => candidate?.syntax === syntax);
    if (accessor) checkPropertyAccessor(accessor, syntax, property, sink);
    else if (syntax.kind <= SyntaxKind.InitAccessorDeclaration) sink.report(Errors.AccessorRepeated, syntax.keyword);
    else if (syntax.kind !== SyntaxKind.UnknownAccessorDeclaration) sink.report(GetOrSetExpected, syntax.keyword);
  }
  if (!getter || getter.syntax) return;
  const conflict =
    overridingConflict(getter, container) ??
    (getter.has(Flags.Extern) ? Modifier.ExternWithBody : getter.has(Flags.Abstract) && Modifier.AbstractWithBody);
  if (conflict) sink.report(conflict, getter.locations[0], getter, container);
}

function checkPropertyAccessor(accessor: SourceAccessor, syntax: AccessorDeclarationSyntax, property: SourceProperty, sink: Sink): void {
  const site = syntax.keyword;
  const { container } = property;
  const written = validModifiers(syntax, container.typeKind);
  checkModifiers(syntax, site, property.outerScope, allowedModifiers(syntax, container.typeKind), sink);
  checkAttributeLists(syntax.attributeLists, accessor, property.outerScope, sink);
  const conflict = overridingConflict(accessor, container);
  if (conflict) sink.report(conflict, site, accessor, container);
  const mayLackBody =
    property.has(Flags.HasBackingField | Flags.Abstract) ||
    (property.has(Flags.Partial) && !isImplementingPart(property)) ||
    (property.isExtensionBlockMember && !hasAnyBody(property.syntax));
  checkBody(accessor, syntax, site, mayLackBody, sink);
  if (accessor.has(Flags.InitOnly) && property.isStatic) sink.report(Modifier.StaticInit, site);
  if (written & Modifiers.ReadOnly) {
    if (property.isStatic) sink.report(Modifier.StaticReadOnlyMember, site, accessor);
    else if (accessor.has(Flags.InitOnly)) sink.report(Modifier.ReadOnlyInit, site, property);
    else if (property.has(Flags.ReadOnly)) sink.report(Modifier.ReadOnlyOnPropertyAndAccessor, site, property);
  }
  if (!(written & Modifiers.Access)) return;
  if (!isNarrower(accessor.accessibility, property.accessibility))
    sink.report(Modifier.AccessorNotMoreRestricted, site, accessor, property);
  else if (accessor.accessibility === Accessibility.Private && property.has(Flags.Abstract))
    sink.report(Modifier.PrivateAbstractAccessor, site, accessor);
  else if (container.has(Flags.Sealed) && !container.isStatic) checkPlacement(accessor, site, sink);
}

const isNarrower = (inner: Accessibility, outer: Accessibility): boolean =>
  inner < outer && !(inner === Accessibility.Protected && outer === Accessibility.Internal);

export function checkEvent(event: SourceEvent, sink: Sink): void {
  const { syntax, location, type } = event;
  if (syntax.kind === SyntaxKind.EventDeclaration || syntax.declaration.variables[0] === event.named) {
    checkMemberModifiers(event, sink);
    bindType(event.typeSyntax, event.signatureScope.withFlags(ScopeFlags.Signature), sink);
    checkAttributeLists(syntax.attributeLists, event, event.outerScope, sink);
  }
  checkInheritanceModifiers(event, sink);
  checkPlacement(event, location, sink);
  if (type.typeKind !== TypeKind.Delegate && !type.isError) sink.report(Errors.EventNotDelegate, location, event);
  checkExposure(type, event, Errors.EventTypeLessAccessible, location, sink);
  checkMemberVariance(event, event.typeSyntax, sink);
  if (event.named.kind === SyntaxKind.VariableDeclarator) checkFieldLikeEvent(event, event.named, sink);
  else checkEventAccessors(event, event.named, sink);
}

function checkFieldLikeEvent(event: SourceEvent, { initializer }: VariableDeclaratorSyntax, sink: Sink): void {
  const { location, container } = event;
  if (initializer) {
    if (container.isInterface && !event.isStatic) sink.report(Errors.EventInitializerInInterface, location, event);
    else if (event.has(Flags.Abstract)) sink.report(Errors.AbstractEventInitializer, location, event);
    else if (event.has(Flags.Extern)) sink.report(Errors.ExternEventInitializer, location, event);
    else if (event.has(Flags.Partial)) sink.report(Errors.PartialEventInitializer, location, event);
  }
  if (event.has(Flags.Extern) && event.attributeLists.length === 0) checkExternTarget(event.adder!, location, sink);
  if (!event.has(Flags.HasBackingField) || event.isStatic) return;
  if (container.isInterface) sink.report(Errors.EventAccessorMissing, location, event);
  else if (container.has(Flags.ReadOnly)) sink.report(Errors.FieldLikeEventInReadOnlyStruct, location);
  else if (event.has(Flags.ReadOnly)) sink.report(Modifier.ReadOnlyFieldLikeEvent, location, event);
}

function checkEventAccessors(event: SourceEvent, { accessorList }: EventDeclarationSyntax, sink: Sink): void {
  const { adder, remover, location } = event;
  if (!accessorList) return;
  if (event.has(Flags.Abstract)) return sink.report(Errors.AbstractEventAccessors, accessorList.openBraceToken, event);
  if (!adder || !remover) sink.report(Errors.EventAccessorMissing, location, event);
  for (const syntax of accessorList.accessors) {
    const accessor = [adder, remover].find((candidate) => candidate?.syntax === syntax);
    if (syntax.modifiers.length > 0) sink.report(Modifier.OnEventAccessor, syntax.modifiers[0]);
    if (syntax.kind <= SyntaxKind.InitAccessorDeclaration) sink.report(AddOrRemoveExpected, syntax.keyword);
    else if (!accessor && syntax.kind !== SyntaxKind.UnknownAccessorDeclaration) sink.report(Errors.AccessorRepeated, syntax.keyword);
    if (!accessor) continue;
    checkAttributeLists(syntax.attributeLists, accessor, event.outerScope, sink);
    if (!hasBody(syntax) && syntax.semicolonToken) sink.report(Errors.EventAccessorBodyMissing, syntax.semicolonToken);
    else checkBody(accessor, syntax, syntax.keyword, true, sink);
  }
}
