/** A private field that nothing reads. Unlike the compiler's warning, this one does not care what is written to it. */

import type { Compilation } from "../../semantics/compilation";
import { roleOf } from "../../semantics/occurrences";
import { Accessibility, Flags, SymbolKind } from "../../symbols/kinds";
import type { FieldSymbol } from "../../symbols/members";
import { isToken } from "../../syntax/navigation";
import { textOf, treeOf } from "../../syntax/tree";
import type { Rule } from "../rule";

export const unreadPrivateField: Rule = {
  name: "unread-private-field",
  id: "DX2001",
  start: ({ compilation, report }) => ({
    symbol(symbol) {
      const isPrivateField = symbol.kind === SymbolKind.Field && symbol.accessibility === Accessibility.Private && !symbol.has(Flags.Const);
      if (isPrivateField && !isRead(symbol, compilation)) report(symbol.locations[0], `Nothing reads the field '${symbol.name}'`);
    },
  }),
};

/** Only the files of its own type can use it. A use of its name that did not bind may be a read. */
function isRead(field: FieldSymbol, compilation: Compilation): boolean {
  const units = [...new Set(field.container.declarations.map(treeOf))].flatMap((tree) => compilation.unitsIn(tree));
  return units.some((unit) =>
    compilation.usesIn(unit).some(({ symbol, site }) => {
      if (!symbol) return textOf(site) === field.name;
      return symbol === field && roleOf(isToken(site) ? site.parent! : site, field) !== "write";
    }),
  );
}
