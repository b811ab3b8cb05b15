/** Checks that a type implements its interfaces (C# standard, "Interface mapping"), and its explicit implementations. */

import * as Errors from "../../diagnostics/catalogue/inheritance";
import type { Descriptor } from "../../diagnostics/descriptor";
import { DISCARD, type MessageArgument, type Sink, type Site } from "../../diagnostics/diagnostic";
import { isAccessibleWithin } from "../../symbols/accessibility";
import {
  accessorOf,
  accessorsOf,
  explicitImplementationIn,
  implementationOf,
  inheritedAccessor,
  isExplicitImplementation,
  isImplementable,
  isOperator,
  mostSpecificImplementations,
  ownInterfacesOf,
} from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { EventSymbol, MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { parametersOf, sameByReference, sameRefKind, sameReturnType, sameSignature, takesUnknownType } from "../../symbols/signatures";
import { specifierOf, unqualifiedName } from "../symbols/members/explicit-interface";
import { type FunctionMember, mayNameAccessor } from "../symbols/members/member-table";
import type { SourceType } from "../symbols/type";
import { NONE } from "../../symbols/symbol";
import { Feature, hasFeature } from "../../syntax/features";
import { treeOf } from "../../syntax/tree";
import { mayHaveOtherMembers } from "../lookup/doubts";
import { isAccessible } from "../lookup/access";
import { reportInaccessible } from "../lookup/failures";
import { bindType } from "../lookup/types";
import { ScopeFlags } from "../scope";
import { CONDITIONAL, UNMANAGED_CALLERS_ONLY, UNSCOPED_REF } from "./attributes/known-attributes";
import { checkParameterModifiersKept, hasErrorInBases } from "./overrides";
import { differInTupleNames, hasTupleNames, signatureTypesOf } from "./tuple-names";
import { differentlyConstrained } from "./type-parameters";

/** The members of its own interfaces that a class or struct still has to supply. A property stands for its accessors. */
export function unimplementedInterfaceMembers(type: NamedTypeSymbol): MemberSymbol[] {
  return membersToImplement(type).filter((member) => !implementationOf(type, member));
}

function membersToImplement(type: NamedTypeSymbol): MemberSymbol[] {
  return ownInterfacesOf(type).flatMap((owner) =>
    owner.members().filter((member) => isImplementable(member) && !(member.kind === SymbolKind.Method && member.associated)),
  );
}

export function checkInterfaceImplementations(type: SourceType, sink: Sink): void {
  if (type.isInterface || type.interfaces.length === 0) return;
  const lookalikes = type.memberTable.written.filter(({ name }) => mayNameAccessor(name));
  for (const member of membersToImplement(type)) {
    for (const accessor of lookalikes.length > 0 ? accessorsOf(member) : NONE) {
      const method = lookalikes.find((own) => own.name === accessor.name);
      if (method && implementationOf(type, accessor) === method)
        sink.report(Errors.MethodImplementsAccessor, method.location, method, accessor);
    }
    const implementation = implementationOf(type, member);
    if (implementation) checkImplementation(type, member, implementation, sink);
    else if (!isInDoubt(type, member)) reportUnimplemented(type, member, sink);
  }
}

/** A missing type, which is reported by itself, may be all that keeps it from being implemented. */
function isInDoubt(type: SourceType, member: MemberSymbol): boolean {
  const isBroken = (candidate: MemberSymbol): boolean => signatureTypesOf(candidate).some((part) => part.containsError);
  if (hasErrorInBases(type) || member.containingType!.containsError || isBroken(member)) return true;
  return type.memberTable.written.some((own) => unqualifiedName(own) === member.name && isBroken(own));
}

/** The entry of the base list that brings in the interface. */
function siteOfInterface(type: SourceType, member: MemberSymbol): Site {
  const target = member.containingType!.canonical;
  const entries = type.parts.flatMap((part) =>
    part.baseTypes.map((syntax) => ({ syntax, listed: bindType(syntax.type, part.signatureScope, DISCARD) })),
  );
  const entry =
    entries.find(({ listed }) => listed.canonical === target) ??
    entries.find(({ listed }) => listed.isInterface && listed.allInterfaces.some((base) => base.canonical === target));
  return entry?.syntax.type ?? type.location;
}

function reportUnimplemented(type: SourceType, member: MemberSymbol, sink: Sink): void {
  const report = (descriptor: Descriptor, ...details: MessageArgument[]): void =>
    sink.report(descriptor, siteOfInterface(type, member), type, member, ...details);
  const defaults = mostSpecificImplementations(type, member);
  if (defaults.length > 1) return report(Errors.NoMostSpecificImplementation, defaults[0], defaults[1]);
  const close = closeMismatch(type, member);
  if (!close) report(Errors.NotImplemented);
  else if (close.isStatic !== member.isStatic)
    report(close.isStatic ? Errors.ImplementationIsStatic : Errors.ImplementationNotStatic, close);
  else if (!close.isStatic && isOperator(close) !== isOperator(member)) report(Errors.ImplementationOperatorMismatch, close);
  else if (close.accessibility !== Accessibility.Public) report(Errors.ImplementationNotPublic, close);
  else report(close.refKind === member.refKind ? Errors.ImplementationReturnType : Errors.ImplementationRefReturn, close, member.type);
}

function closeMismatch(type: NamedTypeSymbol, member: MemberSymbol): MemberSymbol | undefined {
  for (let current: NamedTypeSymbol | undefined = type; current; current = current.baseType) {
    const close = current.membersNamed(member.name).find((candidate) => sameSignature(candidate, member));
    if (close) return close;
  }
  return undefined;
}

function checkImplementation(type: SourceType, member: MemberSymbol, implementation: MemberSymbol, sink: Sink): void {
  const isOwn = implementation.containingType === type;
  const site = (): Site => (isOwn && implementation.locations.at(0)) || siteOfInterface(type, member);
  if (implementation.containingType!.isInterface) {
    if (type.has(Flags.RefLike) && !member.isStatic) sink.report(Errors.RefStructNeedsImplementation, site(), type, member);
    return;
  }
  for (const accessor of accessorsOf(member))
    if (isImplementable(accessor)) checkAccessorImplementation(type, accessor, implementation as PropertySymbol | EventSymbol, sink);
  if (isExplicitImplementation(implementation) || (!isOwn && type.baseType?.allInterfaces.includes(member.containingType!))) return;
  if (differInTupleNames(implementation, member) && hasTupleNames(implementation))
    sink.report(Errors.ImplementationTupleNames, site(), implementation, member);
  if (member.accessibility !== Accessibility.Public && !hasFeature(Feature.ImplicitImplementationOfNonPublicMembers, type.location)) {
    sink.report(Errors.ImplicitNonPublicTooNew, site(), implementation, member);
  } else if (!isAccessibleWithin(member, type, type.assembly)) sink.report(Errors.ImplementsInaccessible, site(), implementation, member);
  if (isOwn) checkParameterModifiersKept(implementation, member, site(), sink);
  if (isOwn && implementation.findAttribute(UNSCOPED_REF) && !member.findAttribute(UNSCOPED_REF))
    sink.report(Errors.UnscopedImplementation, site(), implementation, member);
  if (implementation.kind !== SymbolKind.Method || member.kind !== SymbolKind.Method) return;
  if (implementation.isStatic && implementation.findAttribute(UNMANAGED_CALLERS_ONLY))
    sink.report(Errors.UnmanagedCallersImplementation, site(), implementation, member);
  if (implementation.associated) sink.report(Errors.AccessorImplementsMethod, site(), implementation, member);
  else if (implementation.findAttribute(CONDITIONAL)) sink.report(Errors.ConditionalImplementation, site(), implementation, member);
  const unlike = differentlyConstrained(implementation, member);
  if (unlike) sink.report(Errors.ImplementationConstraints, site(), implementation, member, unlike.name);
}

function checkAccessorImplementation(type: SourceType, accessor: MethodSymbol, owner: PropertySymbol | EventSymbol, sink: Sink): void {
  const written = inheritedAccessor(owner, accessor.methodKind);
  const report = (descriptor: Descriptor): void => sink.report(descriptor, siteOfInterface(type, accessor), type, accessor, written ?? "");
  if (!written) {
    if (!implementationOf(type, accessor)) report(Errors.NotImplemented);
  } else if (isExplicitImplementation(owner)) return;
  else if (written.accessibility !== Accessibility.Public) {
    if (!implementationOf(type, accessor)) report(Errors.ImplementationAccessorNotPublic);
  } else if (written.has(Flags.InitOnly) !== accessor.has(Flags.InitOnly)) report(Errors.ImplementationInit);
}

export function checkExplicitImplementation(member: FunctionMember, sink: Sink): void {
  const type = member.containingType as SourceType;
  const { name } = specifierOf(member.syntax)!;
  const owner = bindType(name, member.outerScope.withFlags(ScopeFlags.Signature), sink);
  if (type.extensionParameter || type.has(Flags.Implicit)) return sink.report(Errors.ExplicitOutsideType, member.location, member);
  if (owner.containsError) return;
  if (owner.kind !== SymbolKind.NamedType || !owner.isInterface) return sink.report(Errors.ExplicitNotInterface, name, owner);
  if (!ownInterfacesOf(type).includes(owner)) sink.report(Errors.ExplicitInterfaceNotListed, name, type, owner);
  const implemented = member.explicitImplementations.at(0);
  if (implemented && isImplementable(implemented)) checkExplicitSignature(member, implemented, sink);
  else if (!signatureTypesOf(member).some((part) => part.containsError)) {
    const isDoubtful = mayHaveOtherMembers(owner, member.outerScope) || owner.membersNamed(unqualifiedName(member)).some(takesUnknownType);
    reportNoExplicitMatch(member, owner, sink.withDoubt(isDoubtful));
  }
}

function reportNoExplicitMatch(member: FunctionMember, owner: NamedTypeSymbol, sink: Sink): void {
  const close = owner
    .membersNamed(unqualifiedName(member))
    .find((other) => other.isStatic === member.isStatic && sameSignature(member, other) && !sameReturnType(member, other));
  if (!close) sink.report(Errors.ExplicitMemberNotFound, member.location, member, owner);
  else
    sink.report(
      member.kind === SymbolKind.Method ? Errors.ExplicitReturnType : Errors.ExplicitType,
      member.location,
      member,
      close,
      close.type,
    );
}

/** Type arguments can make two members of an interface alike: `M(ref T)` and `M(out U)` in `I<int, int>`. */
function checkExplicitAmbiguity(member: FunctionMember, implemented: MemberSymbol, sink: Sink): void {
  const owner = implemented.containingType!;
  const twin =
    owner.typeMap &&
    owner
      .membersNamed(implemented.name)
      .find((other) => other !== implemented && sameSignature(implemented, other, sameByReference) && sameReturnType(implemented, other));
  if (!twin) return;
  const declared = owner.locations.find((site) => treeOf(site) === treeOf(member.syntax));
  if (sameSignature(implemented, twin, sameRefKind)) sink.report(Errors.ExplicitAmbiguous, member.location, member);
  else sink.report(Errors.ExplicitDiffersInRefKind, declared ?? member.location, owner, implemented.name);
}

function checkExplicitSignature(member: FunctionMember, implemented: MemberSymbol, sink: Sink): void {
  const { location } = member;
  const type = member.containingType as SourceType;
  const report = (descriptor: Descriptor): void => sink.report(descriptor, location, member, implemented);
  if (!isAccessible(implemented, member.outerScope)) reportInaccessible(implemented, location, undefined, member.outerScope, sink);
  if (implemented.kind === SymbolKind.Method && implemented.associated) report(Errors.ExplicitAccessorAsMethod);
  if (parametersOf(member).at(-1)?.isParams && !parametersOf(implemented).at(-1)?.isParams) report(Errors.ExplicitParams);
  if (differInTupleNames(member, implemented) && hasTupleNames(member)) report(Errors.ImplementationTupleNames);
  if (member.findAttribute(UNSCOPED_REF) && !implemented.findAttribute(UNSCOPED_REF)) report(Errors.UnscopedImplementation);
  if ((explicitImplementationIn(type, implemented) ?? member) !== member)
    sink.report(Errors.ExplicitTwice, type.partOf(member.syntax.parent!).location, implemented);
  checkParameterModifiersKept(member, implemented, location, sink);
  checkExplicitAmbiguity(member, implemented, sink);
  if (member.kind !== SymbolKind.Property) return;
  for (const kind of [MethodKind.PropertyGet, MethodKind.PropertySet]) {
    const [ours, declared] = [member, implemented as PropertySymbol].map((property) => accessorOf(property, kind));
    const theirs = declared && isImplementable(declared) ? declared : undefined;
    if (ours && !theirs) sink.report(Errors.ExplicitAccessorExtra, ours.locations[0], ours, implemented);
    else if (theirs && !ours) sink.report(Errors.ExplicitAccessorMissing, location, member, theirs);
    else if (ours && ours.has(Flags.InitOnly) !== theirs!.has(Flags.InitOnly))
      sink.report(Errors.ExplicitAccessorInit, ours.locations[0], ours, theirs!);
  }
}
