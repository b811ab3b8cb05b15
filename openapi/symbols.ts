/** Symbols, types and constants. */

import * as z from "zod";
import { KIND_NAMES } from "../src/semantics/kind-names";

export const SymbolId = z.string().meta({
  id: "SymbolId",
  description:
    "The documentation-comment id of the original definition. A symbol that has none gets an opaque id, unique in its workspace.",
});

export const SymbolInfo = z
  .strictObject({ id: SymbolId, name: z.string(), kind: z.enum(KIND_NAMES), display: z.string() })
  .meta({ id: "Symbol" });

export const TypeName = z.string().meta({ id: "Type", description: "As the compiler would print it in a message, with namespaces." });

export const Constant = z
  .union([z.string(), z.number(), z.boolean(), z.null()])
  .meta({ id: "Constant", description: "A JSON value, or a string where a number would lose digits." });

/** The fields that say what an expression or a name means. */
export const meaning = {
  symbol: SymbolInfo.optional(),
  type: TypeName.optional(),
  convertedType: TypeName.optional(),
  constant: Constant.optional(),
  candidates: z.array(SymbolInfo).describe("What was considered, when no one symbol could be chosen."),
  reason: z.string().optional().describe("Why there is no symbol."),
};

export const Role = z.enum(["declaration", "read", "write", "readwrite", "use"]).meta({ id: "Role" });

export type SymbolInfo = z.infer<typeof SymbolInfo>;
export type Constant = z.infer<typeof Constant>;

export const Documentation = z
  .strictObject({
    summary: z.string().optional(),
    remarks: z.string().optional(),
    returns: z.string().optional(),
    parameters: z.array(z.strictObject({ name: z.string(), text: z.string() })).describe("Type parameters too."),
    exceptions: z.array(z.strictObject({ type: z.string(), text: z.string() })),
  })
  .meta({ id: "Documentation", description: "The texts are Markdown." });
