/** The `operations` and `interceptable-location` queries. */

import * as z from "zod";
import { OPERATION_KINDS } from "../../src/semantics/operations/kinds";
import { examplePosition, exampleRange } from "../examples";
import { atPosition, defineQuery, inDocument } from "../query";
import { Constant, SymbolInfo, TypeName } from "../symbols";
import { LineRange, Range } from "../text";

const flag = z.literal(true).optional();

export const OperationNode = z
  .strictObject({
    kind: z.enum(OPERATION_KINDS).describe("A name of Roslyn's `OperationKind`."),
    role: z.string().optional().describe("What it is to its parent, by the name of the property in Roslyn: `Instance`, `WhenTrue`."),
    range: LineRange,
    type: TypeName.optional(),
    constant: Constant.optional(),
    symbol: SymbolInfo.optional().describe(
      "What it refers to, calls or declares. For an operator or a conversion, the user-defined method.",
    ),
    implicit: z.boolean().describe("The compiler supplied it. Its range is that of the nearest thing that was written."),
    variant: z
      .string()
      .optional()
      .describe("Which sort of loop, branch, argument, conversion or instance it is. For `None`, its kind of syntax."),
    operator: z.string().optional().describe("A name of Roslyn's `BinaryOperatorKind` or `UnaryOperatorKind`."),
    name: z.string().optional().describe("Of a dynamic member or argument."),
    parameter: z.string().optional().describe("The parameter that an argument is for."),
    defaultSource: z.string().optional().describe("For an argument that was left out: `default`, or the kind of caller information."),
    refKind: z.enum(["ref", "out", "in"]).optional(),
    typeOperand: TypeName.optional().describe("The type in `typeof`, `is`, a pattern or a `catch`; the element type of a `foreach`."),
    calls: z.array(SymbolInfo).optional().describe("The members that it calls without naming them, in order."),
    interceptor: SymbolInfo.optional().describe("The method that runs in place of `symbol`."),
    target: LineRange.optional().describe("The loop, switch or label that a branch goes to."),
    captureId: z.int().optional().describe("Pairs a `FlowCapture` with the references to it."),
    isLifted: flag,
    isChecked: flag,
    isRef: flag,
    isPostfix: flag,
    isVirtual: flag,
    isAsynchronous: flag,
    get children() {
      return z.array(OperationNode).describe("In the order of evaluation.");
    },
  })
  .meta({ id: "Operation" });

export type OperationNode = z.infer<typeof OperationNode>;

export const lower = z.boolean().optional().describe("Rewrites properties, indexers, events and user-defined operators as plain calls.");

export const operationsQuery = defineQuery({
  name: "operations",
  summary: "What a piece of code does, with all that the compiler supplies",
  description: "The root is the smallest written operation that covers the range. A range in a member's signature means the whole member.",
  request: { ...inDocument, range: Range, lower },
  answer: { root: OperationNode },
  example: exampleRange("till.Add(4.5m)"),
});

export const interceptableLocationQuery = defineQuery({
  name: "interceptable-location",
  summary: "The arguments by which `[InterceptsLocation]` names the call at a position",
  description: "They hold a checksum of the document's text, so any edit to it changes them.",
  request: atPosition,
  answer: {
    location: z.strictObject({ version: z.int(), data: z.string() }),
    attribute: z.string().describe("The attribute, as C# text."),
    range: LineRange.describe("The name of the called method."),
  },
  example: examplePosition("Sum())"),
});
