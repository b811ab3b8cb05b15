/** The queries that find symbols and tell about them: `lookup`, `members`, `find-symbols`, `scope-symbols` and `symbol-facts`. */

import * as z from "zod";
import { examplePosition } from "../examples";
import { ProjectName } from "../projects";
import { aboutSymbol, atPosition, defineQuery, inPages, page } from "../query";
import { Constant, Documentation, SymbolInfo, TypeName } from "../symbols";
import { Location, Path, Position } from "../text";

const Name = z.string().min(1).max(10_000);

const AttributeValue = z
  .union([Constant, z.strictObject({ type: TypeName }), z.array(z.unknown())])
  .meta({ id: "AttributeValue", description: "A constant, the operand of `typeof`, or an array of such values." });

const Attribute = z
  .strictObject({ type: TypeName, arguments: z.array(AttributeValue), namedArguments: z.record(z.string(), AttributeValue) })
  .meta({ id: "Attribute" });

export type Attribute = z.infer<typeof Attribute>;

const Found = z
  .strictObject({ ...SymbolInfo.shape, assembly: z.string().optional(), attributes: z.array(Attribute).optional() })
  .meta({ id: "FoundSymbol" });

const maxItems = z.int().min(1).max(10_000).optional().describe("1,000 by default.");
const symbolList = { symbols: z.array(Found), isIncomplete: z.boolean().describe("There are more than `maxItems`.") };

export const lookupQuery = defineQuery({
  name: "lookup",
  summary: "A type by its metadata name, or any symbol by its documentation id",
  description:
    "A metadata name is looked for in the project's own assembly, then in the core library, then among the other references, " +
    "where exactly one must have it. Accessibility is ignored, and so are references behind an extern alias.",
  request: {
    metadataName: Name.optional().describe("Such as ``Z.Bag`1+Slot``."),
    documentationId: Name.optional().describe("In place of `metadataName`. Without a signature, all overloads are candidates."),
    project: ProjectName.optional().describe("The first by default."),
  },
  answer: {
    status: z.enum(["found", "ambiguous", "notFound"]),
    symbols: z.array(Found).describe("The one symbol, or all the candidates."),
    suggestion: z.string().optional().describe("A name that would find what was probably meant."),
  },
  example: { metadataName: "System.Collections.Generic.List`1" },
});

export const membersQuery = defineQuery({
  name: "members",
  summary: "The members and nested types of a type, from source or from a library",
  request: {
    ...inPages,
    ...aboutSymbol,
    name: Name.optional().describe("An indexer answers to `this[]` and to `Item`."),
    includeNonPublic: z.boolean().optional().describe("Also what is private or internal. Reference assemblies have little of that."),
    includeInherited: z.boolean().optional(),
    maxItems,
  },
  answer: { ...symbolList, ...page },
  example: examplePosition("Till()"),
});

export const findSymbolsQuery = defineQuery({
  name: "find-symbols",
  summary: "The types and members with a name, an attribute, a base type or an interface",
  description: "All the criteria must hold. Types are given by dotted name or documentation id.",
  request: {
    ...inPages,
    name: Name.optional(),
    attribute: Name.optional(),
    baseType: Name.optional(),
    interface: Name.optional(),
    assembly: Name.optional().describe("The name of the one assembly to search, a project's or a reference's."),
    within: z.enum(["source", "references", "all"]).optional().describe("`source` by default."),
    project: ProjectName.optional().describe("All by default."),
    maxItems,
  },
  answer: { ...symbolList, ...page },
  example: { name: "Sum" },
});

export const scopeSymbolsQuery = defineQuery({
  name: "scope-symbols",
  summary: "What simple names can mean at a position, nearest first, aliases included",
  request: { ...inPages, ...atPosition, name: Name.optional(), maxItems },
  answer: { ...symbolList, ...page },
  example: { ...examplePosition("return"), maxItems: 10 },
});

export const symbolFactsQuery = defineQuery({
  name: "symbol-facts",
  summary: "All that is known about a symbol",
  request: {
    ...aboutSymbol,
    accessibleFrom: z
      .union([
        z.strictObject({ path: Path, position: Position, project: ProjectName.optional() }),
        z.strictObject({ project: ProjectName }),
      ])
      .optional()
      .describe("A place, or a project as a whole, for `isAccessible`."),
  },
  answer: {
    symbol: SymbolInfo,
    signature: z.string().describe("Its declaration on one line, with constraints, accessors and nullable annotations."),
    alias: z.string().optional().describe("The alias that the name at the position goes through."),
    assembly: z.string().optional(),
    container: SymbolInfo.optional(),
    metadataName: z.string(),
    accessibility: z.string().optional(),
    modifiers: z.array(z.string()).describe("Written or implied."),
    methodKind: z.string().optional().describe("A name of Roslyn's `MethodKind`."),
    type: TypeName.optional().describe("Of a variable or a member; what a method returns."),
    constant: Constant.optional(),
    tuple: z
      .strictObject({ underlyingType: TypeName, names: z.array(z.string().nullable()) })
      .optional()
      .describe("Where it is, or has, a tuple type."),
    parameters: z.array(
      z.strictObject({ name: z.string(), type: TypeName.optional(), defaultValue: Constant.optional(), attributes: z.array(Attribute) }),
    ),
    attributes: z.array(Attribute),
    baseTypes: z.array(SymbolInfo).describe("Nearest first."),
    allInterfaces: z.array(SymbolInfo),
    overrides: SymbolInfo.optional(),
    implements: z.array(SymbolInfo),
    declarations: z.array(Location).describe("The name in each declaration."),
    documentation: Documentation.optional(),
    isVisibleOutsideAssembly: z.boolean(),
    isAccessible: z.boolean().optional(),
    reason: z.string().optional().describe("Why it is not accessible."),
  },
  example: examplePosition("Sum())"),
});
