/** The `syntax-tree` query. */

import * as z from "zod";
import { exampleRange } from "../examples";
import { defineQuery, inDocument } from "../query";
import { LineRange, Range } from "../text";

export const SyntaxElement = z
  .strictObject({
    kind: z.string().describe("A name of Roslyn's `SyntaxKind`."),
    range: LineRange.describe("Without the trivia around it."),
    text: z.string().optional().describe("Of a token, as written."),
    missing: z.literal(true).optional().describe("The parser made this token up."),
    truncated: z.literal(true).optional().describe("Its children lie below `depth`, and are left out."),
    get children() {
      return z.array(SyntaxElement);
    },
  })
  .meta({ id: "SyntaxElement" });

export type SyntaxElement = z.infer<typeof SyntaxElement>;

export const syntaxTreeQuery = defineQuery({
  name: "syntax-tree",
  summary: "The nodes and tokens of a document",
  request: {
    ...inDocument,
    range: Range.optional().describe("The root is then the smallest node that covers it."),
    depth: z.int().min(0).optional().describe("How many levels below the root; all by default."),
  },
  answer: { root: SyntaxElement },
  example: exampleRange("till.Add(4.5m)"),
});
