/** Small questions about declared types and members. */

import { documentationId } from "../../symbols/display/documentation-id";
import { hasUnknownBases } from "../../symbols/holes";
import { implementedMembers, isExplicitImplementation } from "../../symbols/inheritance";
import { Accessibility, Flags, SpecialType, SymbolKind, TypeKind } from "../../symbols/kinds";
import type { MemberSymbol, MethodSymbol, PropertySymbol } from "../../symbols/members";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";

export function outermostTypeOf(symbol: CodeSymbol): NamedTypeSymbol | undefined {
  let type = symbol.kind === SymbolKind.NamedType ? symbol : symbol.containingType;
  while (type?.container?.kind === SymbolKind.NamedType) type = type.container;
  return type;
}

/** How far it can be seen, with the types around it. What is protected counts as public. */
export function visibilityOf(symbol: CodeSymbol): "public" | "internal" | "private" {
  let visibility: "public" | "internal" = "public";
  for (let each: CodeSymbol | undefined = symbol; each; each = each.containingType) {
    if (each.accessibility === Accessibility.Private) return "private";
    if (each.accessibility === Accessibility.Internal || each.accessibility === Accessibility.PrivateProtected) visibility = "internal";
  }
  return visibility;
}

/** A name, a name that ends in `*`, or a documentation id with or without its `T:` or `M:`. */
export function matchesSymbolName(entry: string, symbol: CodeSymbol): boolean {
  const id = documentationId(symbol) ?? "";
  const fits = (name: string): boolean => (entry.endsWith("*") ? name.startsWith(entry.slice(0, -1)) : name === entry);
  return entry !== "" && [symbol.name, id, id.slice(2)].some(fits);
}

export function derivesFromNamed(type: TypeSymbol | undefined, fullName: string): boolean {
  for (let each = type; each; each = each.baseType) if (each.kind === SymbolKind.NamedType && each.fullName === fullName) return true;
  return false;
}

/** It is, or implements, one of these. */
export function hasInterface(type: TypeSymbol, ...specials: SpecialType[]): boolean {
  return specials.includes(type.special) || type.allInterfaces.some(({ special }) => specials.includes(special));
}

/** `(object sender, EventArgs e)`: a framework may call it by its name. */
export function looksLikeEventHandler({ parameters }: MethodSymbol): boolean {
  if (parameters.length !== 2 || parameters[0].type.special !== SpecialType.Object) return false;
  return derivesFromNamed(parameters[1].type, "System.EventArgs") || parameters[1].type.name.endsWith("EventArgs");
}

/** The constructor or a callback that a serializer calls. */
export function servesSerializer({ parameters }: MethodSymbol): boolean {
  return derivesFromNamed(parameters.at(-1)?.type, "System.Runtime.Serialization.StreamingContext");
}

/** A base type or an interface decides its signature, or may, if it is unknown. */
export function hasInheritedSignature(member: MemberSymbol): boolean {
  if (member.has(Flags.Override) || isExplicitImplementation(member)) return true;
  if (member.accessibility !== Accessibility.Public || member.container?.kind !== SymbolKind.NamedType) return false;
  return hasUnknownBases(member.container) || implementedMembers(member).length > 0;
}

/** An unknown attribute may be how a framework finds it. */
export const hasUnknownAttribute = ({ attributes }: CodeSymbol): boolean => attributes.some(({ type }) => type.isError);

/** A struct whose members may change it, so that a copy behaves differently. One from a library counts unless it is `readonly`. */
export function isMutableStruct({ stripped: type }: TypeSymbol): boolean {
  if (type.typeKind !== TypeKind.Struct || type.kind !== SymbolKind.NamedType || type.has(Flags.ReadOnly)) return false;
  if (type.special !== SpecialType.None && type.special <= SpecialType.DateTime) return false;
  const isMutable = (member: MemberSymbol): boolean =>
    member.kind === SymbolKind.Property
      ? member.has(Flags.HasBackingField) && !member.isStatic && member.setter?.has(Flags.InitOnly) === false
      : member.kind === SymbolKind.Field && !member.has(Flags.Static | Flags.ReadOnly);
  return type.definition.declarations.length === 0 || type.definition.members().some(isMutable);
}

/** Its own or an inherited property that code anywhere can read. */
export function publicPropertyOf(type: TypeSymbol, name: string): PropertySymbol | undefined {
  const holders: TypeSymbol[] = [];
  for (let each: TypeSymbol | undefined = type; each; each = each.baseType) holders.push(each);
  if (type.isInterface || type.kind === SymbolKind.TypeParameter) holders.push(...type.allInterfaces);
  return holders
    .flatMap((holder) => (holder.kind === SymbolKind.NamedType ? holder.membersNamed(name) : NONE))
    .find(
      (member): member is PropertySymbol =>
        member.kind === SymbolKind.Property && !member.isStatic && member.accessibility >= Accessibility.Internal,
    );
}

/** `_`, `_1` and so on say that a value is not wanted. */
export const isDiscardName = (name: string): boolean => /^_+\d*$/.test(name);
