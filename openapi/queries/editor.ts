/** The queries that explain or colour the text of a document. */

import * as z from "zod";
import { SEMANTIC_TOKEN_MODIFIERS, SEMANTIC_TOKEN_TYPES } from "../../src/ide/semantic-token-legend";
import { examplePosition, inExample } from "../examples";
import { atPosition, defineQuery, inDocument } from "../query";
import { Documentation, Role, SymbolInfo } from "../symbols";
import { LinePosition, LineRange, Range } from "../text";

export const explanation = {
  symbol: SymbolInfo.optional(),
  signature: z.string().describe("As a declaration in C#."),
  documentation: Documentation.optional(),
  markdown: z.string().describe("All of it as one page."),
};

const range = Range.optional().describe("The whole document by default. Only the bodies in the range are bound.");

export const hoverQuery = defineQuery({
  name: "hover",
  summary: "The signature and the documentation of what is at a position",
  request: atPosition,
  answer: { hover: z.strictObject({ range: LineRange, ...explanation }).optional() },
  example: examplePosition("Till()"),
});

export const completionDetailsQuery = defineQuery({
  name: "completion-details",
  summary: "The signatures and the documentation behind one completion item",
  request: {
    ...atPosition,
    label: z.string(),
    namespace: z.string().optional().describe("That of the item, if it has one."),
  },
  answer: { overloads: z.array(z.strictObject(explanation)).describe("Empty for a keyword, and for what is not offered there.") },
  example: { ...examplePosition("Sum())"), label: "Sum" },
});

export const highlightsQuery = defineQuery({
  name: "highlights",
  summary: "The places in a document that belong with the name or keyword at a position",
  request: atPosition,
  answer: { highlights: z.array(z.strictObject({ range: LineRange, role: z.enum([...Role.options, "keyword"]) })) },
  example: examplePosition("total = 0"),
});

export const semanticTokensQuery = defineQuery({
  name: "semantic-tokens",
  summary: "What each name is, for colouring",
  description: "Also the contextual keywords, and as `comment` each line that `#if` leaves out. The rest is for the editor's grammar.",
  request: { ...inDocument, range },
  answer: {
    tokens: z.array(
      z.strictObject({ range: LineRange, type: z.enum(SEMANTIC_TOKEN_TYPES), modifiers: z.array(z.enum(SEMANTIC_TOKEN_MODIFIERS)) }),
    ),
  },
  example: inExample,
});

export const inlayHintsQuery = defineQuery({
  name: "inlay-hints",
  summary: "Parameter names before arguments, and inferred types",
  request: {
    ...inDocument,
    range,
    parameters: z.enum(["none", "literals", "all"]).optional().describe("Which arguments get a name; `literals` by default."),
    types: z.boolean().optional().describe("On by default."),
  },
  answer: { hints: z.array(z.strictObject({ position: LinePosition, kind: z.enum(["parameter", "type"]), label: z.string() })) },
  example: inExample,
});
