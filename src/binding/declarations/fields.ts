/** Checks fields, constants and enum members. */

import * as Errors from "../../diagnostics/catalogue/members";
import * as Modifier from "../../diagnostics/catalogue/modifiers";
import {
  CircularConstant,
  TypeCannotBeConst,
  ValueNotConstant,
  VarCannotBeConst,
  VariableOfStaticClass,
  VarNeedsInitializer,
  VarWithSeveralDeclarators,
} from "../../diagnostics/catalogue/statements";
import { InvalidModifier } from "../../diagnostics/catalogue/syntax";
import type { Sink, Site } from "../../diagnostics/diagnostic";
import { setterOf } from "../../symbols/inheritance";
import { Flags, RefKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import { isSpecialRestricted } from "../../symbols/managed";
import type { MemberSymbol } from "../../symbols/members";
import { EnumMember, type SourceField } from "../symbols/members/field";
import { allowedModifiers, Modifiers, writtenModifiers } from "../symbols/modifiers";
import type { SourceProperty } from "../symbols/members/property";
import { isNumeric } from "../../symbols/special-types";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { PointerType, TypeSymbol } from "../../symbols/types";
import { findModifier } from "../../syntax/facts";
import { Feature, requireFeature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import { bindConverted } from "../expressions/expression";
import { bindType, reportUnsafe } from "../lookup/types";
import { OBSOLETE } from "../lookup/uses";
import { type Scope, ScopeFlags } from "../scope";
import { withExpressionVariables } from "../statements/locals";
import { checkAttributeLists } from "./attributes/attribute-usage";
import { checkExposure, limitsNoMoreThan } from "./exposure";
import { checkModifiers, checkPlacement } from "./modifiers";

export function checkField(field: SourceField | EnumMember, sink: Sink): void {
  if (field.has(Flags.Const) && field.startsCycle) sink.report(CircularConstant, field.location, field);
  if (field instanceof EnumMember) return checkEnumMember(field, sink);
  const { syntax, location, container, type } = field;
  const scope = field.signatureScope.withFlags(ScopeFlags.Signature);
  checkFieldModifiers(field, sink);
  if (syntax.declaration.variables[0] === field.declarator) {
    if (!field.isImplicitlyTyped) bindType(syntax.declaration.type, scope, sink);
    checkAttributeLists(syntax.attributeLists, field, field.outerScope, sink);
  }
  if (field.isImplicitlyTyped) checkInferredField(field, sink);
  if (field.has(Flags.FixedBuffer)) checkFixedBuffer(field, scope, sink);
  else checkFieldType(field, sink);
  checkExposure(type, field, Errors.FieldTypeLessAccessible, location, sink);
  checkPlacement(field, location, sink);
  if (container.isInterface && !field.isStatic) sink.report(Errors.InstanceFieldInInterface, location);
  else if (container.isInterface) requireFeature(Feature.DefaultInterfaceImplementation, location, sink);
  if (container.has(Flags.ReadOnly) && !field.has(Flags.Static | Flags.ReadOnly))
    sink.report(Errors.WritableFieldInReadOnlyStruct, location);
  if (field.refKind !== RefKind.None) checkRefField(field, sink);
  if (field.has(Flags.Required)) checkRequiredMember(field, sink);
}

function checkEnumMember(member: EnumMember, sink: Sink): void {
  checkAttributeLists(member.syntax.attributeLists, member, member.outerScope, sink);
  if (member.overflows) sink.report(Errors.EnumValueOverflows, member.location, member);
  if (member.name === "value__") sink.report(Errors.ReservedEnumMember, member.location);
}

function checkFieldModifiers(field: SourceField, sink: Sink): void {
  const { syntax, location } = field;
  const written = writtenModifiers(syntax.modifiers);
  let allowed = allowedModifiers(syntax, field.container.typeKind) | Modifiers.Abstract;
  if (written & Modifiers.Fixed)
    allowed &= ~(Modifiers.Static | Modifiers.ReadOnly | Modifiers.Const | Modifiers.Volatile | Modifiers.Required);
  else if (written & Modifiers.Const) allowed &= ~(Modifiers.ReadOnly | Modifiers.Volatile | Modifiers.Unsafe | Modifiers.Required);
  if (written & Modifiers.Static) allowed &= ~Modifiers.Required;
  if (field.refKind !== RefKind.None) allowed &= ~(Modifiers.Static | Modifiers.Const | Modifiers.Volatile);
  if (syntax.declaration.variables[0] === field.declarator) checkModifiers(syntax, location, field.outerScope, allowed, sink);
  if (written & Modifiers.Abstract) sink.report(Modifier.AbstractField, location);
  if (written & Modifiers.Const && written & Modifiers.Static) sink.report(Modifier.StaticConstant, location, field.name);
  if (written & allowed & Modifiers.Volatile && written & Modifiers.ReadOnly) sink.report(Modifier.VolatileReadOnly, location, field);
  if (syntax.declaration.type.kind === SyntaxKind.ScopedType) sink.report(InvalidModifier, location, "scoped");
}

function checkFieldType(field: SourceField, sink: Sink): void {
  const { type, location } = field;
  const site = field.syntax.declaration.type;
  if (type.isStatic) sink.report(VariableOfStaticClass, location, type);
  else if (type.isVoid) sink.report(Errors.VoidField, site);
  else if (checkStorageType(field, site, sink)) return;
  else if (field.has(Flags.Const) && !canBeConstant(type))
    sink.report(TypeCannotBeConst, findModifier(field.syntax.modifiers, SyntaxKind.ConstKeyword), type);
  else if (field.has(Flags.Volatile) && !canBeVolatile(type)) sink.report(Errors.BadVolatileType, location, field, type);
}

/** Reports a type that a field, or the backing field of a property, cannot hold, and tells whether it did. */
export function checkStorageType(member: MemberSymbol, site: Site, sink: Sink): boolean {
  const { type } = member;
  const isOnHeap = type.mayBeRefLike && (member.isStatic || !member.containingType!.has(Flags.RefLike));
  if (isSpecialRestricted(type) || isOnHeap)
    sink.report(isSpecialRestricted(type) ? Errors.RestrictedField : Errors.RefLikeField, site, type);
  return isSpecialRestricted(type) || isOnHeap;
}

export function canBeConstant(type: TypeSymbol): boolean {
  if (type.kind === SymbolKind.TypeParameter) return false;
  return (
    type.isError ||
    type.isReferenceType ||
    type.typeKind === TypeKind.Enum ||
    type.special === SpecialType.Boolean ||
    isNumeric(type.special)
  );
}

function canBeVolatile(type: TypeSymbol): boolean {
  if (type.isError || type.isReferenceType || type.isPointer) return true;
  const { special } = type.enumUnderlying ?? type;
  return special >= SpecialType.Boolean && special <= SpecialType.Single && special !== SpecialType.Int64 && special !== SpecialType.UInt64;
}

function checkRefField({ container, type, location, syntax }: SourceField, sink: Sink): void {
  if (!container.has(Flags.RefLike)) sink.report(Errors.RefFieldOutsideRefStruct, location);
  if (type.mayBeRefLike) sink.report(Errors.RefFieldOfRefStruct, syntax.declaration.type);
}

/** `var` at the top level of a script. */
function checkInferredField(field: SourceField, sink: Sink): void {
  const { declarator, location, syntax } = field;
  if (syntax.declaration.variables.length > 1) sink.report(VarWithSeveralDeclarators, syntax.declaration.type);
  else if (field.has(Flags.Const)) sink.report(VarCannotBeConst, syntax.declaration.type);
  else if (!declarator.initializer) sink.report(VarNeedsInitializer, location);
  else if (field.type.isError && field.infersFromItself) sink.report(Errors.InferredFromItself, location, field.name);
}

/** In bytes, from `bool` to `double`. Native integers have no fixed size. */
const ELEMENT_SIZES = [1, 2, 1, 1, 2, 2, 4, 4, 8, 8, 0, 0, 4, 8];
const MAX_BUFFER_BYTES = 0x7fffffffn;

function checkFixedBuffer(field: SourceField, scope: Scope, sink: Sink): void {
  const { location, declarator, container } = field;
  const element = (field.type as PointerType).elementType;
  const elementSize = element.special >= SpecialType.Boolean ? (ELEMENT_SIZES.at(element.special - SpecialType.Boolean) ?? 0) : 0;
  if (container.typeKind !== TypeKind.Struct) sink.report(Errors.FixedBufferOutsideStruct, location);
  if (field.refKind !== RefKind.None) sink.report(Errors.FixedBufferByRef, location);
  if (elementSize === 0 && !element.isError) sink.report(Errors.FixedBufferElementType, field.syntax.declaration.type);
  reportUnsafe(declarator, scope, sink);
  const sizes = declarator.argumentList?.arguments ?? NONE;
  if (sizes.length > 1) sink.report(Errors.FixedBufferRank, declarator.argumentList);
  const syntax = sizes.at(0)?.expression;
  if (!syntax || syntax.isMissing) return;
  const size = bindConverted(syntax, scope.core.int, withExpressionVariables(syntax, field.unit().scope), sink);
  if (size.hasErrors) return;
  if (typeof size.constant !== "bigint") sink.report(ValueNotConstant, syntax, field);
  else if (size.constant <= 0n) sink.report(Errors.FixedBufferNotPositive, syntax);
  else if (size.constant * BigInt(elementSize) > MAX_BUFFER_BYTES) sink.report(Errors.FixedBufferTooLarge, syntax, size.constant, element);
}

export function checkRequiredMember(member: SourceField | SourceProperty, sink: Sink): void {
  const { container, location } = member;
  if (member.isStatic) return;
  const setter = member.kind === SymbolKind.Property ? setterOf(member) : member.has(Flags.ReadOnly) ? undefined : member;
  if (container.has(Flags.Script)) sink.report(Errors.RequiredInScript, location);
  else if (member.kind === SymbolKind.Property && member.refKind !== RefKind.None) sink.report(Errors.RequiredByRef, location);
  if (!setter) sink.report(Errors.RequiredNotSettable, location, member);
  else if (!limitsNoMoreThan(setter, container)) sink.report(Errors.RequiredLessVisible, location, member, container);
  const isExcused = (symbol: CodeSymbol): boolean =>
    (symbol.findAttribute(OBSOLETE) ?? symbol.findAttribute(SETS_REQUIRED_MEMBERS)) !== undefined;
  if (member.findAttribute(OBSOLETE) && !isExcused(container) && !container.constructors.every(isExcused))
    sink.report(Errors.RequiredObsolete, location, member);
}

export const SETS_REQUIRED_MEMBERS = "System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute";
