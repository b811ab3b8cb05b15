/** The queries that read a document's syntax alone: `format`, `folding-ranges`, `selection-ranges` and `document-symbols`. */

import * as z from "zod";
import { OUTLINE_KINDS } from "../../src/ide/outline-kinds";
import { examplePosition, inExample } from "../examples";
import { defineQuery, inDocument } from "../query";
import { LineRange, Position, Range } from "../text";

export const formatQuery = defineQuery({
  name: "format",
  summary: "The edits that format a document, a range, or what was just typed",
  description: "Only white space changes. The options are those of the project's `.editorconfig` documents. No version is made.",
  request: {
    ...inDocument,
    range: Range.optional().describe("Only the lines that this touches."),
    typed: z
      .strictObject({ character: z.enum([";", "}", "\n"]), position: Position.describe("Just after the character.") })
      .optional()
      .describe("In place of `range`."),
    skipGenerated: z.boolean().optional().describe("No edits for a file that its name, its header or `.editorconfig` marks as generated."),
    defaults: z
      .record(z.string(), z.string())
      .optional()
      .describe("`.editorconfig` properties, such as `indent_size`, for where the project sets none."),
  },
  answer: { edits: z.array(z.strictObject({ range: LineRange, text: z.string() })).describe("In order, and fit for an `edit` change.") },
  example: inExample,
});

export const foldingRangesQuery = defineQuery({
  name: "folding-ranges",
  summary: "The bodies, comments, regions and using directives that can be folded",
  request: inDocument,
  answer: { ranges: z.array(z.strictObject({ kind: z.enum(["code", "comment", "imports", "region"]), range: LineRange })) },
  example: inExample,
});

export const selectionRangesQuery = defineQuery({
  name: "selection-ranges",
  summary: "The ever larger ranges around positions, for expanding a selection",
  request: { ...inDocument, positions: z.array(Position).max(1000) },
  answer: { selections: z.array(z.array(LineRange)).describe("For each position, from the innermost range to the whole document.") },
  example: { ...inExample, positions: [examplePosition("return").position] },
});

export const DocumentSymbol = z
  .strictObject({
    name: z.string(),
    kind: z.enum(OUTLINE_KINDS),
    detail: z.string().describe("Type parameters, parameters and type, as written."),
    range: LineRange,
    nameRange: LineRange,
    get children() {
      return z.array(DocumentSymbol);
    },
  })
  .meta({ id: "DocumentSymbol" });

export type DocumentSymbol = z.infer<typeof DocumentSymbol>;

export const documentSymbolsQuery = defineQuery({
  name: "document-symbols",
  summary: "The outline of a document: its namespaces, types, members and local functions",
  request: inDocument,
  answer: { symbols: z.array(DocumentSymbol) },
  example: inExample,
});
