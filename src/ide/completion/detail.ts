/** The few words that stand beside an item's label. */

import { variableTypeOf } from "../../semantics/symbol-info";
import { displayMinimal } from "../../symbols/display/display";
import { SymbolKind } from "../../symbols/kinds";
import type { Offer } from "./offers";

/** The type of a value, the parameters and result of a method, the namespace of a type, or the first line of a snippet. */
export function detailOf({ symbols, hasTabStops, insertText = "" }: Offer): string | undefined {
  const symbol = symbols.at(0);
  if (hasTabStops)
    return insertText
      .split("\n")[0]
      .replace(/\$\{\d:([^}]*)\}|\$\d|\\(.)/g, "$1$2")
      .trim();
  if (!symbol) return undefined;
  if (symbol.kind === SymbolKind.NamedType) return symbol.containingNamespace?.fullName || undefined;
  if (symbol.kind === SymbolKind.Method) {
    const parameters = symbols.length > 1 ? "…" : symbol.parameters.map(({ name }) => name).join(", ");
    return `(${parameters}): ${displayMinimal(symbol.type)}`;
  }
  const type = variableTypeOf(symbol);
  return type && !type.isError ? displayMinimal(type) : undefined;
}
