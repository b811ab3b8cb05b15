/** The `speculate` query. */

import * as z from "zod";
import { examplePosition } from "../examples";
import { defineQuery, inDocument } from "../query";
import { meaning } from "../symbols";
import { Position, Range } from "../text";
import { Diagnostic } from "./diagnostics";
import { Occurrence } from "./occurrences";

export const speculateQuery = defineQuery({
  name: "speculate",
  summary: "What code would mean at a position, or in place of a range",
  description: "Makes no version. The ranges of the answer are relative to `code`.",
  request: {
    ...inDocument,
    position: Position.optional(),
    replace: Range.optional().describe("In place of `position`."),
    code: z.string(),
    as: z.enum(["expression", "statement", "type", "attribute", "body"]).optional().describe("`expression` by default."),
  },
  answer: {
    ...meaning,
    diagnostics: z.array(Diagnostic),
    occurrences: z.array(Occurrence),
    changesMeaning: z.boolean().optional().describe("With `replace`: whether the code around it would mean something else."),
  },
  example: { ...examplePosition("return"), code: "total / prices.Count" },
});
