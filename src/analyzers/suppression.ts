/** `[SuppressMessage("Category", "X1")]`, on a declaration around a finding or on the assembly. */

import type { Compilation } from "../semantics/compilation";
import type { Finding } from "../semantics/diagnostics/finding";
import type { AttributeData } from "../symbols/constant";
import { documentationId } from "../symbols/documentation-id";
import type { CodeSymbol } from "../symbols/symbol";
import { findNode } from "../syntax/navigation";

const ATTRIBUTE = "System.Diagnostics.CodeAnalysis.SuppressMessageAttribute";

export function isSuppressed({ code, tree, start, end }: Finding, compilation: Compilation): boolean {
  const innermost = tree && compilation.modelOf(tree).containerOf(findNode(tree.root, start, end));
  const around: CodeSymbol[] = [];
  for (let symbol = innermost; symbol; symbol = symbol.container) around.push(symbol);
  if (around.some((symbol) => suppressionsOf(symbol, code).length > 0)) return true;
  return suppressionsOf(compilation.assembly, code).some(({ namedArguments }) => {
    const target = namedArguments.get("Target")?.value;
    return typeof target !== "string" || around.some((symbol) => documentationId(symbol) === target.replace(/^~/, ""));
  });
}

/** The id may be followed by a colon and a title. */
function suppressionsOf(symbol: CodeSymbol, code: string): AttributeData[] {
  return symbol.attributes.filter(
    ({ type, arguments: args }) => type.fullName === ATTRIBUTE && String(args.at(1)?.value).split(":")[0].trim() === code,
  );
}
