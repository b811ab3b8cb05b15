/** Puts type arguments in the place of type parameters. */

import { arrayOf, constructIn, functionPointerOf, pointerTo } from "./construction";
import { SymbolKind } from "../kinds";
import type { NamedTypeSymbol } from "../named-type";
import { Traits, type TypeParameterSymbol, type TypeSymbol } from "../types";

export class TypeMap {
  constructor(
    readonly from: readonly TypeParameterSymbol[],
    readonly to: readonly TypeSymbol[],
  ) {}

  /** This map and another, both applied at once. */
  extend(from: readonly TypeParameterSymbol[], to: readonly TypeSymbol[]): TypeMap {
    return from.length === 0 ? this : new TypeMap([...this.from, ...from], [...this.to, ...to]);
  }

  apply(type: TypeSymbol): TypeSymbol {
    if ((type.traits & Traits.TypeParameter) === 0) return type;
    switch (type.kind) {
      case SymbolKind.TypeParameter: {
        const { from } = this;
        for (let index = 0; index < from.length; index++) if (from[index] === type) return this.to[index];
        return type;
      }
      case SymbolKind.NamedType:
        return this.applyToNamed(type);
      case SymbolKind.ArrayType:
        return arrayOf(this.apply(type.elementType), type.rank);
      case SymbolKind.PointerType:
        return pointerTo(this.apply(type.elementType));
      case SymbolKind.FunctionPointerType: {
        const { type: returnType, refKind: returnRefKind, parameters } = type.signature;
        return functionPointerOf({
          convention: type.convention,
          returnType: this.apply(returnType),
          returnRefKind,
          parameters: parameters.map((parameter) => ({ type: this.apply(parameter.type), refKind: parameter.refKind })),
        });
      }
      default:
        return type;
    }
  }

  applyToNamed(type: NamedTypeSymbol): NamedTypeSymbol {
    if ((type.traits & Traits.TypeParameter) === 0) return type;
    const outer = type.container?.kind === SymbolKind.NamedType ? type.container : undefined;
    const newOuter = outer && this.applyToNamed(outer);
    const typeArguments = this.applyToAll(type.typeArguments);
    if (newOuter === outer && typeArguments === type.typeArguments) return type;
    return constructIn(newOuter, type.definition, typeArguments, type.tupleNames);
  }

  /** Gives back the same list when nothing changes. */
  applyToAll(types: readonly TypeSymbol[]): readonly TypeSymbol[] {
    let changed: TypeSymbol[] | undefined;
    for (let index = 0; index < types.length; index++) {
      const type = this.apply(types[index]);
      if (type !== types[index]) (changed ??= types.slice())[index] = type;
    }
    return changed ?? types;
  }
}
