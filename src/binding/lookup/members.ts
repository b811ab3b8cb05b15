/** Finds the members of a type or namespace by name (C# standard, "Member lookup"). */

import type { NamespaceSymbol } from "../../symbols/assembly";
import { ownInterfacesOf } from "../../symbols/inheritance";
import { SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { CodeSymbol } from "../../symbols/symbol";
import type { TypeSymbol } from "../../symbols/types";
import { Failure } from "../bound/base";
import { type Scope, ScopeFlags } from "../scope";
import { LookupFlags, LookupResult, NOT_FOUND } from "./result";
import { isOverloadable, keepMostViable } from "./viability";

/** `throughType` is the type of an instance receiver, for protected access. It is left out for `base` and for types. */
export function lookupMember(
  container: NamespaceSymbol | TypeSymbol,
  name: string,
  arity: number,
  scope: Scope,
  flags: LookupFlags = LookupFlags.None,
  throughType?: TypeSymbol,
): LookupResult {
  if (container.kind === SymbolKind.Namespace) return keepMostViable(namespaceMembersNamed(container, name), arity, scope, flags);
  const isTypeParameter = container.kind === SymbolKind.TypeParameter;
  if (isTypeParameter && flags & LookupFlags.TypesAndNamespaces) return NOT_FOUND;

  // A cref finds no inherited member, though the types of its parameters may be inherited.
  const skipsInherited = scope.has(ScopeFlags.Cref) && !(flags & LookupFlags.TypesAndNamespaces);
  let result = NOT_FOUND;
  const first = container.kind === SymbolKind.NamedType ? container : container.isDynamic ? scope.core.object : container.baseType;
  for (let type = first; type; type = type.baseType) {
    const declared = declaredMembersNamed(type, name, flags);
    if (declared.length > 0) {
      const found = keepMostViable(declared, arity, scope, flags, throughType);
      result = mergeHiding(result, found);
      // What is no method hides all that lies beyond, even where it is hidden itself.
      if (found.isViable && !isOverloadable(found.symbols[0])) return result;
    }
    if (flags & LookupFlags.DeclaredOnly || skipsInherited) return result;
  }
  if (!isTypeParameter && !container.isInterface) return result;

  for (const type of isTypeParameter ? ownInterfacesOf(container) : container.allInterfaces) {
    result = mergeHiding(result, keepMostViable(declaredMembersNamed(type, name, flags), arity, scope, flags, throughType));
  }
  result = preferMethods(result);
  if (isTypeParameter || flags & LookupFlags.TypesAndNamespaces) return result;
  return mergeHiding(result, keepMostViable(scope.core.object.membersNamed(name), arity, scope, flags, throughType));
}

/** Where one interface has a method and another a property of the same name, the name means the method. */
function preferMethods(result: LookupResult): LookupResult {
  if (!result.isViable || result.symbols.every(isOverloadable) || !result.symbols.some(isOverloadable)) return result;
  return new LookupResult(result.symbols.filter(isOverloadable), Failure.None);
}

function namespaceMembersNamed(namespace: NamespaceSymbol, name: string): readonly CodeSymbol[] {
  const types = namespace.typesNamed(name);
  const child = namespace.namespaceNamed(name);
  return child ? [child, ...types] : types;
}

/** A search for types leaves the other members alone, so binding a signature never needs the members of any type. */
export function declaredMembersNamed(type: NamedTypeSymbol, name: string, flags: LookupFlags): readonly CodeSymbol[] {
  const types = type.typesNamed(name);
  if (flags & LookupFlags.TypesAndNamespaces) return types;
  const members = type.membersNamed(name);
  return types.length === 0 ? members : [...members, ...types];
}

/** Adds what a base type has to what its derived types have. */
export function mergeHiding(derived: LookupResult, inherited: LookupResult): LookupResult {
  return derived.isViable && inherited.isViable ? addUnhidden(derived, inherited) : derived.orBetter(inherited);
}

function addUnhidden(derived: LookupResult, inherited: LookupResult): LookupResult {
  const added = inherited.symbols.filter((symbol) => !derived.symbols.some((nearer) => hides(nearer, symbol)));
  return added.length === 0 ? derived : new LookupResult([...derived.symbols, ...added], Failure.None);
}

/** A member of an interface hides only those of its own base interfaces, and of `object`. */
function hides(nearer: CodeSymbol, farther: CodeSymbol): boolean {
  if (isOverloadable(nearer) && isOverloadable(farther)) return false;
  const nearType = nearer.containingType!;
  const farType = farther.containingType!;
  if (!nearType.isInterface || !farType.isInterface || nearType.canonical === farType.canonical) return true;
  return nearType.allInterfaces.some((base) => base.canonical === farType.canonical);
}
