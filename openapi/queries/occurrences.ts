/** The `occurrences` query. */

import * as z from "zod";
import { inExample } from "../examples";
import { defineQuery, inDocument, inPages, page } from "../query";
import { Role, SymbolId, TypeName } from "../symbols";
import { LineRange } from "../text";

export const Occurrence = z
  .strictObject({ range: LineRange, symbol: SymbolId, role: Role, type: TypeName.optional().describe("Of a variable's declaration.") })
  .meta({ id: "Occurrence" });

export const occurrencesQuery = defineQuery({
  name: "occurrences",
  summary: "Each identifier of a document that declares or names a symbol",
  description: "The name after `new` is the type, an attribute's name its constructor, an alias its target.",
  request: { ...inDocument, ...inPages },
  answer: { ...page, occurrences: z.array(Occurrence) },
  example: inExample,
});
