/** The `references` query. */

import * as z from "zod";
import { examplePosition } from "../examples";
import { aboutSymbol, defineQuery, inPages, page } from "../query";
import { Constant, Role, SymbolId, SymbolInfo } from "../symbols";
import { Location } from "../text";

export const referencesQuery = defineQuery({
  name: "references",
  summary: "Where a symbol is used",
  description: "Follows overrides and implementations, and includes names in doc comments. Declarations are not references.",
  request: { ...aboutSymbol, ...inPages, includeLines: z.boolean().optional().describe("Give each reference its `line`.") },
  answer: {
    ...page,
    definitions: z.array(z.strictObject({ symbol: SymbolInfo, locations: z.array(Location) })),
    references: z.array(
      z.strictObject({
        ...Location.shape,
        symbol: SymbolId,
        role: Role,
        line: z.string().optional().describe("The line of source, without its indentation. A long one is cut around the name."),
        container: SymbolId.optional().describe("The member or type that holds the reference."),
        implicit: z.boolean().describe("Whether the use names nothing, as `foreach` uses `GetEnumerator`."),
        constantArguments: z
          .array(z.strictObject({ parameter: z.string(), value: Constant }))
          .optional()
          .describe("Of a call, a creation or an indexer."),
      }),
    ),
    unbound: z.array(Location).describe("Uses of the same name that could not be bound, and so may be references too."),
    reason: z.string().optional().describe("Why there is nothing to search for."),
  },
  example: examplePosition("Sum())"),
});
