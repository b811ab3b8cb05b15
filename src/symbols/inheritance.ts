/** What a member overrides and implements, in source and in metadata alike. */

import { isAccessibleWithin } from "./accessibility";
import { Accessibility, Flags, MethodKind, SymbolKind } from "./kinds";
import type { EventSymbol, FieldSymbol, MemberSymbol, MethodSymbol, PropertySymbol } from "./members";
import type { NamedTypeSymbol } from "./named-type";
import { arityOf, sameMember, sameReturnType, sameSignature } from "./signatures";
import { type CodeSymbol, NONE } from "./symbol";
import { SymbolCache } from "./symbol-cache";
import type { TypeSymbol } from "./types";

const overriddenByDefinition = new SymbolCache<MemberSymbol, MemberSymbol | null>();

export const isOverridable = (member: MemberSymbol): boolean => member.has(Flags.Virtual | Flags.Abstract | Flags.Override);

/** The member that an `override` replaces, as a member of a base type of its own type. A generic method comes unconstructed. */
export function overriddenMember<Member extends MemberSymbol>(member: Member): Member | undefined {
  if (!member.has(Flags.Override)) return undefined;
  const definition = member.definition;
  let overridden = overriddenByDefinition.get(definition);
  if (overridden === undefined) overriddenByDefinition.set(definition, (overridden = findOverridden(definition) ?? null));
  if (!overridden) return undefined;
  const map = member.containingType?.typeMap;
  return (map ? map.applyToNamed(overridden.containingType!).memberFor(overridden.definition) : overridden) as Member;
}

function findOverridden(member: MemberSymbol): MemberSymbol | undefined {
  if (member.kind === SymbolKind.Method && member.associated) {
    const overridden = overriddenMember(member.associated);
    return overridden && inheritedAccessor(overridden, member.methodKind);
  }
  const candidate = overrideCandidates(member).at(0);
  return candidate?.kind === member.kind && isOverridable(candidate) ? candidate : undefined;
}

/** From the nearest base class that has any: the members with this signature, or else one of another kind that hides all beyond it. */
export function overrideCandidates(member: MemberSymbol): readonly (MemberSymbol | NamedTypeSymbol)[] {
  const type = member.containingType!;
  for (let base = type.baseType; base; base = base.baseType) {
    const named = [...base.membersNamed(member.name), ...base.typesNamed(member.name)].filter((candidate) =>
      isAccessibleWithin(candidate, type.definition, type.assembly!),
    );
    const matching = named.filter((candidate) => candidate.kind !== SymbolKind.NamedType && sameSignature(member, candidate));
    if (matching.length > 0) return matching;
    const other = named.find((candidate) => candidate.kind !== member.kind && hidesByName(member, candidate));
    if (other) return [other];
  }
  return NONE;
}

/** For symbols of different kinds: a field hides `M()`, but not `M<T>()`, which hides both. */
export const hidesByName = (symbol: CodeSymbol, other: CodeSymbol): boolean =>
  arityOf(symbol) === arityOf(other) || (symbol.kind === SymbolKind.Method && arityOf(other) === 0);

/** The `virtual` or `abstract` member that a chain of overrides starts from. */
export function leastOverridden<Member extends MemberSymbol>(member: Member): Member {
  let least = member;
  for (let next = overriddenMember(least); next; next = overriddenMember(least)) least = next;
  return least;
}

export function accessorOf(member: PropertySymbol | EventSymbol, kind: MethodKind): MethodSymbol | undefined {
  if (member.kind === SymbolKind.Property) return kind === MethodKind.PropertyGet ? member.getter : member.setter;
  return kind === MethodKind.EventAdd ? member.adder : member.remover;
}

export function accessorsOf(member: MemberSymbol): readonly MethodSymbol[] {
  if (member.kind !== SymbolKind.Property && member.kind !== SymbolKind.Event) return NONE;
  const pair = member.kind === SymbolKind.Property ? [member.getter, member.setter] : [member.adder, member.remover];
  return pair.filter((accessor) => accessor !== undefined);
}

export function inheritedAccessor(member: PropertySymbol | EventSymbol, kind: MethodKind): MethodSymbol | undefined {
  for (let current: PropertySymbol | EventSymbol | undefined = member; current; current = overriddenMember(current)) {
    const accessor = accessorOf(current, kind);
    if (accessor) return accessor;
  }
  return undefined;
}

/** Its own, or that of a property which it overrides. */
export const getterOf = (property: PropertySymbol): MethodSymbol | undefined => inheritedAccessor(property, MethodKind.PropertyGet);

export const setterOf = (property: PropertySymbol): MethodSymbol | undefined => inheritedAccessor(property, MethodKind.PropertySet);

/** Whether a class or struct can supply its own version of a member of an interface. */
export function isImplementable(member: MemberSymbol): boolean {
  return member.has(Flags.Abstract | Flags.Virtual) && !isExplicitImplementation(member);
}

/** `void IDisposable.Dispose()` is named `System.IDisposable.Dispose`. */
export const isExplicitImplementation = (member: MemberSymbol): boolean => member.name.includes(".", 1);

/** What runs when `interfaceMember` is used on a `type` (C# standard, "Interface mapping"). A default member may stand for itself. */
export function implementationOf(type: TypeSymbol, interfaceMember: MemberSymbol): MemberSymbol | undefined {
  const declaring = interfaceMember.containingType?.canonical;
  if (type.kind !== SymbolKind.NamedType || !declaring?.isInterface || !isImplementable(interfaceMember)) return undefined;
  let isListed = false;
  for (let current = type.isInterface ? undefined : type; current; current = current.baseType) {
    const explicit = explicitImplementationIn(current, interfaceMember);
    if (explicit) return explicit;
    isListed ||= listsInterface(current, declaring);
    const implicit = isListed
      ? current.membersNamed(interfaceMember.name).find((member) => implementsImplicitly(member, interfaceMember))
      : undefined;
    if (implicit) return implicit;
  }
  const defaults = isListed || type.isInterface ? mostSpecificImplementations(type, interfaceMember) : NONE;
  return defaults.length === 1 && !defaults[0].has(Flags.Abstract) ? defaults[0] : undefined;
}

/** The interfaces that the type lists, and those that they extend. */
export function ownInterfacesOf(type: TypeSymbol): NamedTypeSymbol[] {
  return [...new Set(type.interfaces.flatMap((listed) => [listed, ...listed.allInterfaces]))];
}

/** Whether the type's own base list has the interface, or one that extends it. */
function listsInterface(type: NamedTypeSymbol, canonical: NamedTypeSymbol): boolean {
  return type.interfaces.some(
    (listed) => listed.canonical === canonical || listed.allInterfaces.some((base) => base.canonical === canonical),
  );
}

function implementsImplicitly(member: MemberSymbol, interfaceMember: MemberSymbol): boolean {
  return (
    member.accessibility === Accessibility.Public &&
    member.isStatic === interfaceMember.isStatic &&
    (member.isStatic || isOperator(member) === isOperator(interfaceMember)) &&
    member.refKind === interfaceMember.refKind &&
    sameSignature(member, interfaceMember) &&
    sameReturnType(member, interfaceMember)
  );
}

export const isOperator = (member: MemberSymbol): boolean =>
  member.kind === SymbolKind.Method && member.methodKind === MethodKind.UserDefinedOperator;

const explicitByDefinition = new SymbolCache<NamedTypeSymbol, ReadonlyMap<MemberSymbol, MemberSymbol[]>>();

/** By the definition of what they implement. */
function explicitImplementationsOf(definition: NamedTypeSymbol): ReadonlyMap<MemberSymbol, MemberSymbol[]> {
  const known = explicitByDefinition.get(definition);
  if (known) return known;
  const found = new Map<MemberSymbol, MemberSymbol[]>();
  for (const member of definition.members()) {
    if (!isExplicitImplementation(member)) continue;
    for (const implemented of member.explicitImplementations)
      found.set(implemented.definition, [...(found.get(implemented.definition) ?? NONE), member]);
  }
  explicitByDefinition.set(definition, found);
  return found;
}

export function explicitImplementationIn(type: NamedTypeSymbol, interfaceMember: MemberSymbol): MemberSymbol | undefined {
  if (type.interfaces.length === 0) return undefined;
  for (const definition of explicitImplementationsOf(type.definition).get(interfaceMember.definition) ?? NONE) {
    const member = type.memberFor(definition);
    if (member.explicitImplementations.some((implemented) => sameMember(implemented, interfaceMember))) return member;
  }
  return undefined;
}

/** The member itself and what derived interfaces put in its place, without those that a more derived interface replaces again. */
export function mostSpecificImplementations(type: NamedTypeSymbol, interfaceMember: MemberSymbol): readonly MemberSymbol[] {
  const declaring = interfaceMember.containingType!.canonical;
  const extendsOther = (derived: NamedTypeSymbol, base: NamedTypeSymbol): boolean =>
    derived.allInterfaces.some((other) => other.canonical === base.canonical);
  const candidates = [interfaceMember];
  for (const other of type.isInterface ? [type, ...type.allInterfaces] : type.allInterfaces) {
    const replacement = extendsOther(other, declaring) ? explicitImplementationIn(other, interfaceMember) : undefined;
    if (replacement && !candidates.some((known) => sameMember(known, replacement))) candidates.push(replacement);
  }
  return candidates.filter((candidate) => !candidates.some((other) => extendsOther(other.containingType!, candidate.containingType!)));
}

/** The members of interfaces that this member implements for its own type, by name or explicitly. */
export function implementedMembers(member: MemberSymbol): readonly MemberSymbol[] {
  const type = member.containingType;
  if (!type || isExplicitImplementation(member)) return member.explicitImplementations;
  if (type.isInterface || member.accessibility !== Accessibility.Public) return NONE;
  return type.allInterfaces.flatMap((implemented) =>
    implemented.membersNamed(member.name).filter((candidate) => implementationOf(type, candidate)?.definition === member.definition),
  );
}

const requiredByDefinition = new SymbolCache<NamedTypeSymbol, readonly (FieldSymbol | PropertySymbol)[]>();

/** Its own and the inherited ones, each name once. */
export function requiredMembersOf(type: TypeSymbol): readonly (FieldSymbol | PropertySymbol)[] {
  let required: (FieldSymbol | PropertySymbol)[] | undefined;
  for (let current = type.kind === SymbolKind.NamedType ? type : undefined; current; current = current.baseType) {
    for (const member of declaredRequiredMembers(current.definition)) {
      if (!required?.some((known) => known.name === member.name)) (required ??= []).push(current.memberFor(member));
    }
  }
  return required ?? NONE;
}

function declaredRequiredMembers(type: NamedTypeSymbol): readonly (FieldSymbol | PropertySymbol)[] {
  if (type.declarations.length === 0 && !type.has(Flags.Required)) return NONE;
  let required = requiredByDefinition.get(type);
  if (!required) {
    const isRequired = (member: MemberSymbol): member is FieldSymbol | PropertySymbol =>
      member.has(Flags.Required) && member.kind !== SymbolKind.Method;
    requiredByDefinition.set(type, (required = type.members().filter(isRequired)));
  }
  return required;
}
