/** The `signature-help` query. */

import * as z from "zod";
import { examplePosition } from "../examples";
import { atPosition, defineQuery } from "../query";
import { LineRange } from "../text";

const SignatureParameter = z.strictObject({
  name: z.string(),
  start: z.int().describe("Where it begins in the signature's label."),
  end: z.int(),
  documentation: z.string().optional().describe("In Markdown."),
});

export const Signature = z
  .strictObject({
    label: z.string(),
    symbol: z.string().describe("The id of the method, constructor, indexer or generic type."),
    documentation: z.string().optional().describe("In Markdown."),
    parameters: z.array(SignatureParameter),
    activeParameter: z.int().optional().describe("Absent when it has no parameter for the argument at the position."),
  })
  .meta({ id: "Signature" });

export const signatureHelpQuery = defineQuery({
  name: "signature-help",
  summary: "The overloads of the call at a position, and the parameter that is being given",
  description: "Covers methods, delegates, constructors, indexers, attributes and type arguments. The call need not be finished.",
  request: atPosition,
  answer: {
    signatures: z.array(Signature).describe("Fewest parameters first. Empty outside any list of arguments."),
    activeSignature: z.int().optional().describe("The one that the call resolves to, or else the one that fits best so far."),
    range: LineRange.optional().describe("The list of arguments, with its brackets."),
  },
  example: examplePosition("4.5m"),
});
