/** Reconciles types that differ only in tuple names and `dynamic`. */

import { arrayOf, constructIn } from "../../symbols/generics/construction";
import { SymbolKind } from "../../symbols/kinds";
import type { NamedTypeSymbol } from "../../symbols/named-type";
import type { TypeSymbol } from "../../symbols/types";

/** `dynamic` wins over `object`, and a tuple element keeps its name only where both agree. */
export function mergeEquivalent(left: TypeSymbol, right: TypeSymbol): TypeSymbol {
  if (left === right || left.isDynamic) return left;
  if (right.isDynamic) return right;
  if (left.kind === SymbolKind.ArrayType && right.kind === SymbolKind.ArrayType) {
    return arrayOf(mergeEquivalent(left.elementType, right.elementType), left.rank);
  }
  return left.kind === SymbolKind.NamedType && right.kind === SymbolKind.NamedType ? mergeNamed(left, right) : left;
}

function mergeNamed(left: NamedTypeSymbol, right: NamedTypeSymbol): NamedTypeSymbol {
  if (left === right) return left;
  const outer = left.containingType && mergeNamed(left.containingType, right.containingType!);
  const typeArguments = left.typeArguments.map((argument, index) => mergeEquivalent(argument, right.typeArguments[index]));
  const names = left.tupleNames?.map((name, index) => (name === right.tupleNames?.[index] ? name : undefined));
  return constructIn(outer, left.definition, typeArguments, names?.some((name) => name !== undefined) ? names : undefined);
}
