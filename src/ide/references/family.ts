/** The symbols that belong together in a search: a member with all that overrides or implements it, and all that it does. */

import type { Scripts } from "../../binding/symbols/scripts/scripts";
import { typesBelow } from "../../semantics/inspection/facts";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { Solution } from "../../semantics/solution";
import { accessorsOf, implementationOf, implementedMembers, overriddenMember } from "../../symbols/inheritance";
import { Accessibility, Flags, MethodKind, SymbolKind } from "../../symbols/kinds";
import type { MemberSymbol, ParameterSymbol } from "../../symbols/members";
import { addTo } from "../../symbols/metadata/multimap";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { unqualifiedName } from "../../binding/symbols/members/explicit-interface";
import { ExtensionImplementation } from "../../binding/symbols/members/extension-implementation";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import { treeOf } from "../../syntax/tree";

/**
 * Follows the links both ways and to their end, so two implementations of one interface member are of one family.
 * Of the library's types only those that hold `used` members are looked at.
 */
export function familyOf(member: MemberSymbol, solution: Solution, used: readonly CodeSymbol[] = NONE): Set<CodeSymbol> {
  const family = new Set<CodeSymbol>([member, ...extensionTwinsOf(member)]);
  if (!mayBeInherited(member)) return family;
  const links = new Map<CodeSymbol, CodeSymbol[]>();
  const types = new Set([...sourceTypesOf(solution), ...[member, ...used].flatMap((symbol) => symbol.containingType ?? [])]);
  for (const [derived, base] of inheritanceLinks(unqualifiedName(member), types)) {
    addTo(links, derived, base);
    addTo(links, base, derived);
  }
  for (const known of family) for (const linked of links.get(known) ?? NONE) family.add(linked);
  return family;
}

/** What overrides or implements a member in source, directly or not. */
export function derivedMembersOf(member: MemberSymbol, solution: Solution): MemberSymbol[] {
  const derivedFrom = new Map<MemberSymbol, MemberSymbol[]>();
  for (const [derived, base] of inheritanceLinks(unqualifiedName(member), new Set(sourceTypesOf(solution))))
    addTo(derivedFrom, base, derived);
  const found = new Set([member.definition]);
  for (const known of found) for (const derived of derivedFrom.get(known) ?? NONE) found.add(derived);
  return [...found].slice(1);
}

/** What a member overrides or implements, directly or not, nearest first. */
export function baseMembersOf(member: MemberSymbol): MemberSymbol[] {
  const found = new Set([member.definition]);
  for (const known of found)
    for (const base of [overriddenMember(known) ?? [], implementedMembers(known)].flat()) found.add(base.definition);
  return [...found].slice(1);
}

function mayBeInherited(member: MemberSymbol): boolean {
  if (member.kind === SymbolKind.Field || isConstructor(member) || member.containingType?.isStatic) return false;
  return (
    member.has(Flags.Abstract | Flags.Virtual | Flags.Override) ||
    member.accessibility === Accessibility.Public ||
    member.explicitImplementations.length > 0
  );
}

export const isConstructor = (symbol: CodeSymbol): boolean =>
  symbol.kind === SymbolKind.Method && symbol.methodKind === MethodKind.Constructor;

/** Pairs of definitions with this name: an override and what it overrides, an implementation and its interface member. */
function inheritanceLinks(name: string, types: Set<NamedTypeSymbol>): [derived: MemberSymbol, base: MemberSymbol][] {
  const links: [MemberSymbol, MemberSymbol][] = [];
  for (const type of types) {
    if (type.baseType) types.add(type.baseType.definition);
    for (const member of type.membersNamed(name)) {
      const overridden = member.has(Flags.Override) ? overriddenMember(member) : undefined;
      if (overridden) links.push([member.definition, overridden.definition]);
    }
    for (const implemented of type.allInterfaces) {
      if (implemented.definition.membersNamed(name).length === 0) continue;
      for (const member of implemented.membersNamed(name)) {
        const implementation = implementationOf(type, member)?.definition;
        if (implementation && implementation !== member.definition) links.push([implementation, member.definition]);
      }
    }
  }
  return links;
}

/** By the scripts of a project, which are made anew with any of its types. */
const knownTypes = new WeakMap<Scripts, readonly NamedTypeSymbol[]>();

/** Nested ones too. */
export function sourceTypesOf(solution: Solution): NamedTypeSymbol[] {
  return solution.projects.flatMap(({ compilation: { assembly } }) => {
    let types = knownTypes.get(assembly.scripts);
    if (!types) knownTypes.set(assembly.scripts, (types = typesBelow(assembly.globalNamespace)));
    return types;
  });
}

/** A member of an extension block, and the static methods that stand for it in the class around the block. */
function extensionTwinsOf(member: MemberSymbol): readonly MemberSymbol[] {
  if (member instanceof ExtensionImplementation) return [member.member];
  if (!member.isExtensionBlockMember) return NONE;
  const methods = [member, ...accessorsOf(member)];
  const namesakes = methods.flatMap(({ name }) => member.containingType!.containingType!.membersNamed(name));
  return namesakes.filter((other) => other instanceof ExtensionImplementation && methods.includes(other.member));
}

/** The same parameter or type parameter in the other part of a partial member. */
export function partialTwinsOf(variable: CodeSymbol, models: readonly SemanticModel[]): CodeSymbol[] {
  const { container } = variable;
  if (!container?.has(Flags.Partial) || container.kind === SymbolKind.NamedType || !("ordinal" in variable)) return [];
  return container.definition.declarations.flatMap((declaration) => {
    const part = models.find(({ tree }) => tree === treeOf(declaration))?.declaredSymbol(declaration);
    const list =
      part &&
      (variable.kind === SymbolKind.Parameter ? "parameters" in part && part.parameters : "typeParameters" in part && part.typeParameters);
    const twin = list ? list.at(variable.ordinal) : undefined;
    return twin && twin !== variable ? [twin] : [];
  });
}

/** The parameter of a record that a property stems from. */
export function positionalParameterOf(member: MemberSymbol): ParameterSymbol | undefined {
  if (member.declarations.at(0)?.kind !== SyntaxKind.Parameter) return undefined;
  const primary = member.containingType?.constructors.find((constructor) => constructor.has(Flags.PrimaryConstructor));
  return primary?.parameters.find(({ name }) => name === member.name);
}

export function positionalPropertyOf(variable: CodeSymbol): MemberSymbol | undefined {
  if (variable.kind !== SymbolKind.Parameter || !variable.container.has(Flags.PrimaryConstructor)) return undefined;
  return variable.containingType?.membersNamed(variable.name).find((member) => positionalParameterOf(member) === variable);
}
