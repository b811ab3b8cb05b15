/** Where "go to definition", "go to type definition" and "go to implementations" lead. */

import type { Solution } from "../../semantics/solution";
import { variableTypeOf } from "../../semantics/symbol-info";
import { inheritsDefinition } from "../../symbols/accessibility";
import { Flags, SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isType, type TypeSymbol } from "../../symbols/types";
import { derivedMembersOf, isConstructor, sourceTypesOf } from "../references/family";

/** What the compiler supplied stands for what was written: a default constructor for its type, `value` for its accessor. */
export function definitionOf(symbol: CodeSymbol): CodeSymbol {
  if (isType(symbol)) return typesIn(symbol).at(0) ?? symbol;
  let { definition } = symbol;
  while (
    definition.has(Flags.Implicit) &&
    definition.locations.length === 0 &&
    definition.container &&
    definition.container.kind !== SymbolKind.Namespace
  ) {
    const owner: CodeSymbol | undefined = "associated" in definition ? definition.associated : undefined;
    definition = (owner ?? definition.container).definition;
  }
  return definition;
}

/** The types that make up the type of a symbol: `List<T>` and `Order` for a variable of type `List<Order>`. */
export function typeDefinitionsOf(symbol: CodeSymbol): CodeSymbol[] {
  const isCreation = isConstructor(symbol);
  const own = symbol.kind === SymbolKind.Alias ? symbol.target : isCreation ? symbol.containingType! : symbol;
  const type = isType(own) ? own : own.kind === SymbolKind.Method ? own.type : variableTypeOf(own);
  return type ? [...new Set(typesIn(type))] : [];
}

function typesIn(type: TypeSymbol): CodeSymbol[] {
  switch (type.kind) {
    case SymbolKind.ArrayType:
    case SymbolKind.PointerType:
      return typesIn(type.elementType);
    case SymbolKind.TypeParameter:
      return [type.definition];
    case SymbolKind.NamedType: {
      if (type.isError || type.isVoid) return [];
      const parts = type === type.definition ? [] : (type.tupleTypes ?? type.typeArguments).flatMap(typesIn);
      const isShorthand = parts.length > 0 && (type.nullableUnderlying ?? type.tupleTypes ?? type.has(Flags.Anonymous));
      return isShorthand ? parts : [type.definition, ...parts];
    }
    default:
      return [];
  }
}

/** What in source derives from a type, or overrides or implements a member. One that nothing does is its own, unless it is abstract. */
export function implementationsOf(symbol: CodeSymbol, solution: Solution): CodeSymbol[] {
  const { definition } = symbol;
  const derived: readonly CodeSymbol[] =
    definition.kind === SymbolKind.NamedType
      ? sourceTypesOf(solution).filter((type) => type !== definition && !type.isInterface && inheritsDefinition(type, definition))
      : isMember(definition) && definition.container?.kind === SymbolKind.NamedType
        ? derivedMembersOf(definition, solution).filter((member) => !member.has(Flags.Abstract))
        : NONE;
  const hasOwnCode =
    !definition.has(Flags.Abstract) &&
    (derived.length === 0 || (definition.kind !== SymbolKind.NamedType && definition.locations.length > 0));
  return hasOwnCode ? [definition, ...derived] : [...derived];
}

/** The base class and the interfaces that a type lists itself. */
export function supertypesOf(type: NamedTypeSymbol): NamedTypeSymbol[] {
  return [type.baseType ?? [], type.interfaces].flat().filter((base) => !base.isError);
}

/** The types in source that list this one. */
export function subtypesOf({ definition }: NamedTypeSymbol, solution: Solution): NamedTypeSymbol[] {
  return sourceTypesOf(solution).filter(
    (type) => !type.has(Flags.Implicit) && supertypesOf(type).some((base) => base.definition === definition),
  );
}
