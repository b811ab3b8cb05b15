/** Checks what a member overrides or hides, and that a class overrides all that is abstract. */

import * as Errors from "../../diagnostics/catalogue/inheritance";
import type { Descriptor } from "../../diagnostics/descriptor";
import type { MessageArgument, Sink, Site } from "../../diagnostics/diagnostic";
import { isAccessibleWithin, seesInternals } from "../../symbols/accessibility";
import { hasUnknownMembers } from "../../symbols/holes";
import {
  accessorsOf,
  getterOf,
  hidesByName,
  inheritedAccessor,
  isOverridable,
  leastOverridden,
  overriddenMember,
  overrideCandidates,
  setterOf,
} from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { arityOf, inTermsOf, parametersOf, sameRefKind, sameReturnType, sameSignature, takesUnknownType } from "../../symbols/signatures";
import { sameType } from "../../symbols/types";
import type { WrittenMember } from "../symbols/members/member-table";
import type { SourceType } from "../symbols/type";
import { Feature, requireFeature } from "../../syntax/features";
import { hasImplicitReference } from "../conversions/references";
import { unscopedParameters } from "../conversions/scoped-parameters";
import { isAccessible } from "../lookup/access";
import { describeAccessibility } from "../lookup/failures";
import { declaredMembersNamed } from "../lookup/members";
import { LookupFlags } from "../lookup/result";
import { OBSOLETE } from "../lookup/uses";
import { hasSpecialName } from "../lookup/viability";
import { differInTupleNames, hasTupleNames } from "./tuple-names";

export function checkOverrideOrHiding(symbol: WrittenMember | SourceType, sink: Sink): void {
  if (symbol.name === "" || symbol.containingType!.typeKind === TypeKind.Enum) return;
  if (symbol.kind !== SymbolKind.NamedType && symbol.has(Flags.Override)) return symbol.isStatic ? undefined : checkOverride(symbol, sink);
  const takesPart =
    symbol.kind !== SymbolKind.Method ||
    symbol.methodKind === MethodKind.Ordinary ||
    (symbol.methodKind === MethodKind.UserDefinedOperator && !symbol.isStatic);
  if (takesPart && !symbol.name.includes(".")) checkHiding(symbol, sink);
}

export function hasErrorInBases(type: NamedTypeSymbol): boolean {
  for (let base = type.baseType; base; base = base.baseType) if (base.containsError) return true;
  return false;
}

/** A base may have more members than can be seen, and one of this name may fit once the types that were not found are known. */
function mayInheritOther(member: WrittenMember): boolean {
  const own = parametersOf(member);
  const mayFit = (other: MemberSymbol): boolean =>
    (takesUnknownType(member) || takesUnknownType(other)) &&
    parametersOf(other).length === own.length &&
    parametersOf(other).every(
      ({ type }, index) => type.isOpen || type.containsError || own[index].type.containsError || sameType(type, own[index].type),
    );
  for (let base = member.containingType!.baseType; base; base = base.baseType)
    if (base.hasUnknownParts || base.membersNamed(member.name).some(mayFit)) return true;
  return member.containingType!.hasUnknownParts;
}

function checkOverride(member: WrittenMember, sink: Sink): void {
  const candidates = overrideCandidates(member);
  const [overridden, second] = [candidates.at(0), candidates.at(1)];
  const report = (descriptor: Descriptor, detail: MessageArgument = ""): void =>
    sink.report(descriptor, member.location, member, overridden ?? "", detail);
  if (!overridden) {
    if (!hasErrorInBases(member.containingType!) && (member.outerScope.env.holes || !takesUnknownType(member)))
      sink.withDoubt(mayInheritOther(member)).report(Errors.NothingToOverride, member.location, member);
  } else if (overridden.kind === SymbolKind.NamedType || overridden.kind !== member.kind) {
    report(
      member.kind === SymbolKind.Method
        ? Errors.OverriddenNotMethod
        : member.kind === SymbolKind.Property
          ? Errors.OverriddenNotProperty
          : Errors.OverriddenNotEvent,
    );
  } else if (overridden.kind === SymbolKind.Method && overridden.associated) report(Errors.NothingToOverride);
  else if (second) report(Errors.AmbiguousOverride, second);
  else if (member.name === "Finalize" && leastOverridden(overridden).containingType?.special === SpecialType.Object)
    report(Errors.OverridesFinalize);
  else if (!isOverridable(overridden)) report(Errors.OverriddenNotVirtual);
  else if (overridden.has(Flags.Sealed)) report(Errors.OverriddenSealed);
  else if (hasSpecialName(member) !== hasSpecialName(overridden)) report(Errors.OverrideOperatorMismatch);
  else if (checkOverrideAccess(member, overridden, member.location, sink)) checkOverrideSignature(member, overridden, sink);
}

/** Outside its assembly, a `protected internal` member is just `protected`. */
function checkOverrideAccess(member: MemberSymbol, overridden: MemberSymbol, site: Site, sink: Sink): boolean {
  const isNarrowed = overridden.accessibility === Accessibility.ProtectedInternal && !seesInternals(member.assembly!, overridden);
  const expected = isNarrowed ? Accessibility.Protected : overridden.accessibility;
  if (member.accessibility !== expected) sink.report(Errors.OverrideAccess, site, member, overridden, describeAccessibility(expected));
  return member.accessibility === expected;
}

function checkOverrideSignature(member: WrittenMember, overridden: MemberSymbol, sink: Sink): void {
  const report = (descriptor: Descriptor): void => sink.report(descriptor, member.location, member, overridden, overridden.type);
  if (overridden.has(Flags.Required) && !member.has(Flags.Required)) report(Errors.OverrideNotRequired);
  if (member.refKind !== overridden.refKind) report(Errors.OverrideRefReturn);
  else if (!sameReturnType(member, overridden) && !member.type.containsError && !overridden.type.containsError) {
    const mayNarrow = member.kind === SymbolKind.Method || (member.kind === SymbolKind.Property && !member.setter);
    if (mayNarrow && hasImplicitReference(member.type, inTermsOf(overridden.type, overridden, member)))
      requireFeature(Feature.CovariantReturns, member.location, sink);
    else report(member.kind === SymbolKind.Method ? Errors.OverrideReturnType : Errors.OverrideType);
  } else if (differInTupleNames(member, overridden) && hasTupleNames(member)) report(Errors.OverrideTupleNames);
  checkParameterModifiersKept(member, overridden, member.location, sink);
  if (member.kind === SymbolKind.Property)
    for (const accessor of accessorsOf(member)) checkAccessorOverride(accessor, overridden as PropertySymbol, sink);
  if (member.kind === SymbolKind.Property && member.has(Flags.Sealed)) {
    const isOutOfReach = (accessor: MethodSymbol | undefined): boolean =>
      accessor !== undefined && !isAccessible(accessor, member.outerScope);
    if (!member.getter && isOutOfReach(getterOf(member))) report(Errors.NoGetterToOverride);
    if (!member.setter && isOutOfReach(setterOf(member))) report(Errors.NoSetterToOverride);
  }
  const [isObsolete, wasObsolete] = [member, leastOverridden(overridden)].map(
    (symbol) => symbol.definition.findAttribute(OBSOLETE) !== undefined,
  );
  if (isObsolete !== wasObsolete) report(isObsolete ? Errors.ObsoleteOverride : Errors.OverridesObsolete);
}

export function checkAccessorOverride(accessor: MethodSymbol, overridden: PropertySymbol, sink: Sink): void {
  const site = accessor.locations[0];
  const inherited = inheritedAccessor(overridden, accessor.methodKind);
  if (accessor.accessibility === Accessibility.Private && inherited?.accessibility === Accessibility.Private)
    sink.report(Errors.NothingToOverride, site, accessor);
  else if (!inherited || !isAccessibleWithin(inherited, accessor.containingType, accessor.assembly!)) {
    sink.report(
      accessor.methodKind === MethodKind.PropertyGet ? Errors.NoGetterToOverride : Errors.NoSetterToOverride,
      site,
      accessor,
      overridden,
    );
  } else if (inherited.has(Flags.InitOnly) !== accessor.has(Flags.InitOnly))
    sink.report(Errors.OverrideInit, accessor.associated!.locations[0], accessor.associated!, overridden);
  else checkOverrideAccess(accessor, inherited, site, sink);
}

/** For an override or an implementation. */
export function checkParameterModifiersKept(member: MemberSymbol, original: MemberSymbol, site: Site, sink: Sink): void {
  if (original.kind !== SymbolKind.Method && original.kind !== SymbolKind.Property) return;
  const parameters = parametersOf(member);
  for (const { refKind, ordinal, name } of parameters) {
    if (refKind !== original.parameters[ordinal].refKind) sink.report(Errors.OverrideRefKindDiffers, site, name, original);
  }
  for (const { name } of unscopedParameters(parameters, original)) sink.report(Errors.ScopedMismatch, site, name, original);
}

function checkHiding(symbol: WrittenMember | SourceType, sink: Sink): void {
  const type = symbol.containingType!;
  const hidden = findHidden(symbol, type);
  const report = (descriptor: Descriptor): void => sink.report(descriptor, symbol.location, symbol, hidden ?? "");
  if (!hidden) {
    if (symbol.has(Flags.New) && !hasErrorInBases(type) && !hasUnknownMembers(type)) report(Errors.NewHidesNothing);
    return;
  }
  const staysReachable =
    symbol.accessibility === Accessibility.Private ||
    symbol.accessibility === Accessibility.Internal ||
    symbol.accessibility === Accessibility.PrivateProtected;
  if (
    hidden.kind !== SymbolKind.NamedType &&
    hidden.has(Flags.Abstract) &&
    type.typeKind === TypeKind.Class &&
    type.has(Flags.Abstract) &&
    !staysReachable
  )
    report(Errors.HidesAbstract);
  if (hidden.kind !== SymbolKind.NamedType && hidden.has(Flags.Required)) report(Errors.HidesRequired);
  if (symbol.kind === SymbolKind.Method && hidden.kind === SymbolKind.Method && !sameSignature(symbol, hidden, sameRefKind))
    report(Errors.HidingRefKindDiffers);
  if (symbol.has(Flags.New)) return;
  const couldOverride = hidden.kind === symbol.kind && hidden.kind !== SymbolKind.NamedType && isOverridable(hidden) && !type.isInterface;
  report(couldOverride ? Errors.HidesVirtual : Errors.HidesWithoutNew);
}

function findHidden(symbol: MemberSymbol | NamedTypeSymbol, type: NamedTypeSymbol): MemberSymbol | NamedTypeSymbol | undefined {
  const hiddenIn = (base: NamedTypeSymbol): MemberSymbol | NamedTypeSymbol | undefined =>
    (declaredMembersNamed(base, symbol.name, LookupFlags.None) as readonly (MemberSymbol | NamedTypeSymbol)[]).find(
      (other) => hides(symbol, other) && isAccessibleWithin(other, type, type.assembly!),
    );
  if (type.isInterface) return type.allInterfaces.map(hiddenIn).find(Boolean);
  for (let base = type.baseType; base; base = base.baseType) {
    const hidden = hiddenIn(base);
    if (hidden) return hidden;
  }
  return undefined;
}

function hides(symbol: MemberSymbol | NamedTypeSymbol, other: MemberSymbol | NamedTypeSymbol): boolean {
  if (
    other.kind === SymbolKind.Method &&
    (other.associated || other.methodKind === MethodKind.Destructor || (other.name === "Finalize" && !other.containingType!.baseType))
  )
    return false;
  if (symbol.kind !== other.kind) return hidesByName(symbol, other);
  return symbol.kind === SymbolKind.NamedType ? symbol.arity === arityOf(other) : sameSignature(symbol, other as MemberSymbol);
}

/** The abstract methods and accessors that a class inherits and does not override. */
export function unimplementedAbstractMembers(type: NamedTypeSymbol): MethodSymbol[] {
  const missing: MethodSymbol[] = [];
  if (!type.baseType?.has(Flags.Abstract)) return missing;
  const overridden = new Set<MemberSymbol | undefined>();
  for (
    let current: NamedTypeSymbol | undefined = type;
    current && (current === type || current.has(Flags.Abstract));
    current = current.baseType
  ) {
    for (const method of current.definition.members()) {
      if (method.kind !== SymbolKind.Method) continue;
      if (current !== type && method.has(Flags.Abstract) && !overridden.has(method)) missing.push(current.memberFor(method));
      overridden.add(overriddenMember(method)?.definition);
    }
  }
  return missing;
}

export function checkAbstractMembers(type: SourceType, sink: Sink): void {
  if (type.has(Flags.Abstract)) return;
  const isInDoubt = (method: MethodSymbol): boolean =>
    takesUnknownType(method) || type.membersNamed((method.associated ?? method).name).some(takesUnknownType);
  for (const method of unimplementedAbstractMembers(type))
    if (!isInDoubt(method)) sink.report(Errors.AbstractNotImplemented, type.location, type, method);
}
