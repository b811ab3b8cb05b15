/** The `references` query. */

import * as z from "zod";
import { aboutSymbol, defineQuery } from "../query";
import { Role, SymbolId, SymbolInfo } from "../symbols";
import { Location } from "../text";

export const referencesQuery = defineQuery({
  name: "references",
  summary: "Where a symbol is used",
  description: "Follows overrides and implementations, and includes names in doc comments. Declarations are not references.",
  request: aboutSymbol,
  answer: {
    definitions: z.array(z.strictObject({ symbol: SymbolInfo, locations: z.array(Location) })),
    references: z.array(
      z.strictObject({
        ...Location.shape,
        symbol: SymbolId,
        role: Role,
        container: SymbolId.optional().describe("The member or type that holds the reference."),
        implicit: z.boolean().describe("Whether the use names nothing, as `foreach` uses `GetEnumerator`."),
      }),
    ),
  },
});
