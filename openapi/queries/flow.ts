/** The queries about flow: `data-flow`, `control-flow`, `control-flow-graph` and `call-graph`. */

import * as z from "zod";
import { DATA_FLOW_SETS, type DataFlowSet } from "../../src/flow/regions/data-flow-sets";
import { examplePosition, exampleRange } from "../examples";
import { aboutSymbol, atPosition, defineQuery, inDocument, inPages, page } from "../query";
import { SymbolId, SymbolInfo } from "../symbols";
import { LineRange, Location, Range } from "../text";
import { lower, OperationNode } from "./operations";

const inRegion = { ...inDocument, range: Range.describe("Whole statements of one block, one expression, or a member.") };

const format = z.enum(["json", "mermaid"]).optional().describe("With `mermaid`, the answer also has the graph as a diagram.");
const mermaid = z.string().optional().describe("A Mermaid flowchart.");

const variableLists = Object.entries(DATA_FLOW_SETS).map(([name, meaning]) => [name, z.array(SymbolInfo).describe(meaning)]);

export const dataFlowQuery = defineQuery({
  name: "data-flow",
  summary: "The variables that a region reads, writes, declares and captures, and the values that flow through it",
  request: inRegion,
  answer: Object.fromEntries(variableLists) as Record<DataFlowSet, z.ZodArray<typeof SymbolInfo>>,
  example: exampleRange("total += price;"),
});

const statements = z.array(z.strictObject({ kind: z.string().describe("A name of Roslyn's `SyntaxKind`."), range: LineRange }));

export const controlFlowQuery = defineQuery({
  name: "control-flow",
  summary: "How control enters and leaves a region",
  request: inRegion,
  answer: {
    entryPoints: statements.describe("The labels inside that something outside jumps to."),
    exitPoints: statements.describe("The jumps inside that lead outside, returns included."),
    returnStatements: statements.describe("Each `return` and `yield break`."),
    startPointIsReachable: z.boolean(),
    endPointIsReachable: z.boolean(),
  },
  example: exampleRange("return total;"),
});

const Successor = z.strictObject({
  kind: z.enum(["regular", "whenTrue", "whenFalse", "return", "exception"]),
  to: z.int(),
  finallies: z.array(z.int()).optional().describe("The first blocks of the `finally` clauses that run on the way, innermost first."),
});

export const controlFlowGraphQuery = defineQuery({
  name: "control-flow-graph",
  summary: "The basic blocks of the innermost member, local function or lambda at a position",
  request: { ...atPosition, lower, format },
  answer: {
    blocks: z.array(
      z.strictObject({
        ordinal: z.int(),
        kind: z.enum(["entry", "block", "catch", "finally", "exit"]),
        isReachable: z.boolean(),
        operations: z.array(OperationNode),
        condition: OperationNode.optional().describe("Evaluated last. It chooses between `whenTrue` and `whenFalse`."),
        successors: z.array(Successor),
      }),
    ),
    mermaid,
  },
  example: { ...examplePosition("return"), format: "mermaid" },
});

export const callGraphQuery = defineQuery({
  name: "call-graph",
  summary: "The callers or the callees of a method or property, to any depth",
  request: {
    ...inPages,
    ...aboutSymbol,
    direction: z.enum(["callers", "callees"]),
    depth: z.int().min(1).optional().describe("How many calls away to go; 1 by default."),
    format,
  },
  answer: {
    ...page,
    members: z.array(SymbolInfo).describe("The subject first, then the others as a walk in the order of the text comes to them."),
    edges: z.array(
      z.strictObject({
        caller: SymbolId,
        callee: SymbolId,
        kind: z
          .enum(["call", "dispatch"])
          .describe("`dispatch` leads from a virtual or interface member to one that may run in its place."),
        sites: z.array(Location),
        closesCycle: z.boolean(),
      }),
    ),
    isTruncated: z.boolean().describe("The graph has more members than an answer holds."),
    mermaid,
  },
  example: { ...examplePosition("Sum())"), direction: "callers" },
});
