/** The `completions` query. */

import * as z from "zod";
import { atPosition, defineQuery } from "../query";
import { LineRange } from "../text";

export const CompletionItem = z
  .strictObject({
    label: z.string().describe("The bare name. One item stands for all overloads."),
    kind: z.string().describe("The symbol's kind; `keyword` or `snippet` for what is no symbol."),
  })
  .meta({ id: "CompletionItem" });

export const completionsQuery = defineQuery({
  name: "completions",
  summary: "What can be written at a position, best first",
  request: {
    ...atPosition,
    maxItems: z.int().min(1).optional(),
    includeUnimported: z.boolean().optional().describe("Also offer what needs another `using`."),
  },
  answer: {
    items: z.array(CompletionItem).describe("Filtered by what is typed."),
    range: LineRange.describe("The text that an item replaces."),
    isIncomplete: z.boolean().describe("Whether items were left out, so that typing on needs a new request."),
  },
});
