/** The queries that read and change a declaration by its name. */

import * as z from "zod";
import { MEMBER_EDITS } from "../../src/ide/editing/member-edit-kinds";
import { aboutSymbol, defineQuery } from "../query";
import { Documentation, SymbolInfo } from "../symbols";
import { Location } from "../text";
import { changes } from "./refactoring";

export const sourceQuery = defineQuery({
  name: "source",
  summary: "The source, the signature and the documentation of a symbol",
  request: aboutSymbol,
  answer: {
    symbol: SymbolInfo,
    signature: z.string(),
    documentation: Documentation.optional(),
    declarations: z
      .array(z.strictObject({ ...Location.shape, text: z.string() }))
      .describe("Each with its doc comment and attributes. Several for a partial one, and none for a library's."),
    view: z.string().optional().describe("For a library's type: its public declarations, as C#."),
  },
  example: { symbol: "Till.Sum" },
});

export const editMemberQuery = defineQuery({
  name: "edit-member",
  summary: "The edit that replaces or removes a member or a type, or puts another beside it or into it",
  description: "The code gets the file's line ends and indentation. The old doc comment stays, unless the code brings one.",
  request: {
    ...aboutSymbol,
    action: z.enum(MEMBER_EDITS).describe("`append` adds to the end of a type."),
    code: z.string().optional().describe("Whole declarations. Needed for all but `remove`."),
  },
  answer: { changes },
  example: { symbol: "Till.Sum", action: "insertAfter", code: "public int Count => prices.Count;" },
});
