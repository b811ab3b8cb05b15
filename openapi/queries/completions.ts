/** The `completions` query. */

import * as z from "zod";
import { KIND_NAMES } from "../../src/semantics/kind-names";
import { examplePosition } from "../examples";
import { atPosition, defineQuery } from "../query";
import { LineRange } from "../text";

export const CompletionItem = z
  .strictObject({
    label: z.string().describe("The bare name. One item stands for all overloads."),
    kind: z.enum([...KIND_NAMES, "keyword", "snippet"]).describe("The symbol's kind; `keyword` or `snippet` for what is no symbol."),
    insertText: z.string().optional().describe("What to write in place of `range`, where that is not the label."),
    hasTabStops: z
      .boolean()
      .optional()
      .describe("`insertText` is in LSP's snippet syntax. Its lines take the indentation of the first, and a tab is one more level."),
    detail: z.string().optional().describe("With `includeDetails`: a few words to show beside the label, such as the type."),
    namespace: z.string().optional().describe("Where it comes from, if the document does not import that."),
    additionalEdits: z
      .array(z.strictObject({ range: LineRange, text: z.string() }))
      .optional()
      .describe("Changes elsewhere in the document that go with it, such as a `using`."),
    deprecated: z.boolean().optional(),
  })
  .meta({ id: "CompletionItem" });

export const completionsQuery = defineQuery({
  name: "completions",
  summary: "What can be written at a position, best first",
  request: {
    ...atPosition,
    maxItems: z.int().min(1).optional().describe("200 by default."),
    includeUnimported: z.boolean().optional().describe("Also offer what needs another `using`. Off by default."),
    includeSnippets: z.boolean().optional().describe("Also offer snippets, postfix forms and documentation comments. Off by default."),
    includeDetails: z.boolean().optional().describe("Give each item its `detail`, and the list its `commitCharacters`. Off by default."),
    isAutomatic: z
      .boolean()
      .optional()
      .describe(
        "The editor asks because `.`, `(`, `[`, `<`, `#`, `/`, `@` or a space was typed. There are no items unless a list helps there.",
      ),
  },
  answer: {
    items: z.array(CompletionItem).describe("Filtered by what is typed."),
    range: LineRange.describe("The text that an item replaces."),
    isIncomplete: z.boolean().describe("Whether items were left out, so that typing on needs a new request."),
    commitCharacters: z.array(z.string()).optional().describe("Typing one of these may take the selected item, if that is a symbol."),
  },
  example: examplePosition("Sum())"),
});
