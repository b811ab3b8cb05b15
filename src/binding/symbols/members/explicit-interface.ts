/** Members that name the interface which they implement, as `void IDisposable.Dispose()` does. */

import { bindType } from "../../lookup/types";
import type { Scope } from "../../scope";
import { DISCARD } from "../../../diagnostics/diagnostic";
import type { ExplicitInterfaceSpecifierSyntax, SyntaxNode } from "../../../syntax/nodes";
import { SpecialType, SymbolKind } from "../../../symbols/kinds";
import type { MemberSymbol } from "../../../symbols/members";
import { sameReturnType, sameSignature } from "../../../symbols/signatures";
import { NONE } from "../../../symbols/symbol";
import type { TypeSymbol } from "../../../symbols/types";

export function specifierOf(syntax: SyntaxNode): ExplicitInterfaceSpecifierSyntax | undefined {
  return "explicitInterfaceSpecifier" in syntax ? syntax.explicitInterfaceSpecifier : undefined;
}

/** `System.IDisposable.Dispose` for an explicit implementation, and `name` itself for any other member. */
export function qualifiedMemberName(name: string, syntax: SyntaxNode, scope: Scope): string {
  const specifier = specifierOf(syntax);
  return specifier ? `${spellOut(bindType(specifier.name, scope, DISCARD)) || "?"}.${name}` : name;
}

/** `Dispose` for both `Dispose` and `System.IDisposable.Dispose`. */
export const unqualifiedName = (member: MemberSymbol): string =>
  member.name.slice(member.name.lastIndexOf(".") > 0 ? member.name.lastIndexOf(".") + 1 : 0);

function spellOut(type: TypeSymbol): string {
  if (type.kind === SymbolKind.ArrayType) return `${spellOut(type.elementType)}[${",".repeat(type.rank - 1)}]`;
  if (type.kind !== SymbolKind.NamedType) return type.name;
  const { container, typeArguments, name } = type;
  if (type.special === SpecialType.IntPtr || type.special === SpecialType.UIntPtr)
    return type.special === SpecialType.IntPtr ? "nint" : "nuint";
  if (type.nullableUnderlying) return `${spellOut(type.nullableUnderlying)}?`;
  const outer = container?.kind === SymbolKind.NamedType ? spellOut(container) : container?.fullName;
  return `${outer ? `${outer}.` : ""}${name}${typeArguments.length > 0 ? `<${typeArguments.map(spellOut).join()}>` : ""}`;
}

export function findExplicitlyImplemented(member: MemberSymbol, syntax: SyntaxNode, scope: Scope): readonly MemberSymbol[] {
  const specifier = specifierOf(syntax);
  const type = specifier && bindType(specifier.name, scope, DISCARD);
  if (type?.kind !== SymbolKind.NamedType || !type.isInterface) return NONE;
  const matches = (candidate: MemberSymbol): boolean =>
    candidate.isStatic === member.isStatic &&
    candidate.refKind === member.refKind &&
    sameSignature(member, candidate) &&
    sameReturnType(member, candidate);
  const found = type.membersNamed(unqualifiedName(member)).find(matches);
  return found ? [found] : NONE;
}
