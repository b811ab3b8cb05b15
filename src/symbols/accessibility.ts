/** Whether code in a type or an assembly may name a symbol (C# standard, "Accessibility domains" and "Protected access"). */

import type { AssemblySymbol } from "./assembly";
import { Accessibility, Flags, SymbolKind, TypeKind } from "./kinds";
import type { MemberSymbol } from "./members";
import type { NamedTypeSymbol } from "./named-type";
import type { CodeSymbol } from "./symbol";
import type { TypeSymbol } from "./types";

export function isAccessibleWithin(
  symbol: CodeSymbol,
  within: NamedTypeSymbol | undefined,
  assembly: AssemblySymbol,
  throughType?: TypeSymbol,
): boolean {
  switch (symbol.kind) {
    case SymbolKind.NamedType:
      if (symbol.arity > 0 && symbol !== symbol.definition) {
        for (const argument of symbol.typeArguments) if (!isAccessibleWithin(argument, within, assembly)) return false;
      }
      return isDeclarationAccessible(symbol, within, assembly, undefined);
    case SymbolKind.ArrayType:
    case SymbolKind.PointerType:
      return isAccessibleWithin(symbol.elementType, within, assembly);
    case SymbolKind.Method:
    case SymbolKind.Property:
    case SymbolKind.Field:
    case SymbolKind.Event:
      if (symbol.container?.kind !== SymbolKind.NamedType) return true;
      return isDeclarationAccessible(symbol, within, assembly, symbol.isStatic ? undefined : throughType);
    default:
      return true;
  }
}

function isDeclarationAccessible(
  symbol: NamedTypeSymbol | MemberSymbol,
  within: NamedTypeSymbol | undefined,
  assembly: AssemblySymbol,
  throughType: TypeSymbol | undefined,
): boolean {
  const { container, accessibility } = symbol;
  if (container?.kind !== SymbolKind.NamedType) return accessibility === Accessibility.Public || seesInternals(assembly, symbol);
  const owner = (container.typeKind === TypeKind.Extension ? (container.containingType ?? container) : container).definition;
  if (owner === within && !throughType) return true;
  if (!isDeclarationAccessible(owner, within, assembly, undefined)) return false;
  switch (accessibility) {
    case Accessibility.Private:
      return owner.has(Flags.Script) || isNestedIn(within, owner);
    case Accessibility.PrivateProtected:
      return seesInternals(assembly, owner) && seesProtected(within, owner, throughType);
    case Accessibility.Protected:
      return seesProtected(within, owner, throughType);
    case Accessibility.Internal:
      return seesInternals(assembly, owner);
    case Accessibility.ProtectedInternal:
      return seesInternals(assembly, owner) || seesProtected(within, owner, throughType);
    default:
      return true;
  }
}

export function seesInternals(assembly: AssemblySymbol, symbol: CodeSymbol): boolean {
  const home = symbol.assembly;
  return !home || home === assembly || home.givesInternalsTo(assembly);
}

/** Whether `type` is `outer` or lies inside it. */
export function isNestedIn(type: NamedTypeSymbol | undefined, outer: NamedTypeSymbol): boolean {
  for (let current = type; current; current = current.containingType) if (current.definition === outer) return true;
  return false;
}

/** In `class B : A`, `other.Protected` is allowed only when `other` is a `B`. */
function seesProtected(within: NamedTypeSymbol | undefined, owner: NamedTypeSymbol, throughType: TypeSymbol | undefined): boolean {
  if (owner.has(Flags.Script) || isNestedIn(within, owner)) return true;
  for (let type = within; type; type = type.containingType) {
    if (inheritsDefinition(type, owner) && (!throughType || inheritsDefinition(throughType, type.definition))) return true;
  }
  return false;
}

/** Whether `type` is, derives from or implements some construction of `definition`. */
export function inheritsDefinition(type: TypeSymbol, definition: NamedTypeSymbol): boolean {
  for (let current: TypeSymbol | undefined = type; current; current = current.baseType) if (current.definition === definition) return true;
  return definition.isInterface && type.allInterfaces.some((candidate) => candidate.definition === definition);
}
