/** The queries that lead from a symbol to declarations. */

import * as z from "zod";
import { KIND_NAMES } from "../../src/semantics/kind-names";
import { examplePosition } from "../examples";
import { ProjectName } from "../projects";
import { aboutSymbol, defineQuery, inPages, page } from "../query";
import { SymbolId, SymbolInfo } from "../symbols";
import { LineRange, Location, Position } from "../text";
import { explanation } from "./editor";

export const NavigationTarget = z
  .strictObject({
    symbol: SymbolInfo,
    container: z.string().optional().describe("The type or namespace that holds it."),
    locations: z
      .array(z.strictObject({ ...Location.shape, extent: LineRange.describe("The whole declaration; `range` is its name.") }))
      .describe("Several for a partial one. None for a library's symbol: `declaration-view` shows that."),
  })
  .meta({ id: "Target" });

export type NavigationTarget = z.infer<typeof NavigationTarget>;

const targets = { targets: z.array(NavigationTarget) };

export const definitionQuery = defineQuery({
  name: "definition",
  summary: "Where a symbol is declared",
  description: "Where binding failed, the candidates.",
  request: aboutSymbol,
  answer: targets,
  example: examplePosition("Sum())"),
});

export const typeDefinitionQuery = defineQuery({
  name: "type-definition",
  summary: "Where the type of a symbol is declared",
  description: "The type first, then its type arguments.",
  request: aboutSymbol,
  answer: targets,
  example: examplePosition("till.Add"),
});

export const implementationsQuery = defineQuery({
  name: "implementations",
  summary: "What derives from a type, or overrides or implements a member, in every project",
  request: { ...aboutSymbol, ...inPages },
  answer: { ...targets, ...page },
  example: examplePosition("Till()"),
});

export const typeHierarchyQuery = defineQuery({
  name: "type-hierarchy",
  summary: "The direct supertypes and subtypes of a type",
  description: "For a member or a variable, those of its type. Subtypes come from source alone.",
  request: aboutSymbol,
  answer: { type: NavigationTarget.optional(), supertypes: z.array(NavigationTarget), subtypes: z.array(NavigationTarget) },
  example: examplePosition("Till()"),
});

export const declarationViewQuery = defineQuery({
  name: "declaration-view",
  summary: "The public declarations of a library's type, as C#",
  request: { ...aboutSymbol, viewPosition: Position.optional().describe("A place in the view's text, to learn what is named there.") },
  answer: {
    view: z
      .strictObject({
        type: SymbolId.describe("The top-level type that is shown. All its members have the same text."),
        fileName: z.string(),
        text: z.string(),
        range: LineRange.describe("The symbol's name in the text."),
        named: z
          .strictObject({ range: LineRange, ...explanation })
          .optional()
          .describe("What stands at `viewPosition`, as `hover` has it. Other queries take the id of its symbol."),
      })
      .optional()
      .describe("Absent for a symbol that is declared in source, or in no type."),
  },
  example: examplePosition("WriteLine"),
});

export const workspaceSymbolsQuery = defineQuery({
  name: "workspace-symbols",
  summary: "Types and members whose names match, best first",
  request: {
    ...inPages,
    query: z.string().max(1000).describe("`tgv` finds `TryGetValue`, and `Dict.tgv` only that of a dictionary."),
    project: ProjectName.optional(),
    kinds: z.array(z.enum(KIND_NAMES)).optional(),
    includeLibraries: z.boolean().optional().describe("Also what the framework and the referenced DLLs make public."),
    maxItems: z.int().min(1).optional().describe("200 by default."),
  },
  answer: { ...page, ...targets, isIncomplete: z.boolean().describe("Whether there are more than `maxItems`.") },
  example: { query: "sum" },
});
