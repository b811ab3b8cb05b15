/** Answers `data-flow`, `control-flow`, `control-flow-graph` and `call-graph`. */

import type { callGraphQuery, controlFlowGraphQuery, controlFlowQuery, dataFlowQuery } from "../../openapi/queries/flow";
import type { SymbolInfo } from "../../openapi/symbols";
import { analyzeControlFlow } from "../../src/flow/regions/control-flow";
import { analyzeDataFlow } from "../../src/flow/regions/data-flow";
import type { DataFlowSet } from "../../src/flow/regions/data-flow-sets";
import type { Region } from "../../src/flow/regions/region";
import { callGraphOf, type CallGraph } from "../../src/ide/calls/call-graph";
import { controlFlowGraphOf } from "../../src/semantics/operations/control-flow-graph";
import type { Operation } from "../../src/semantics/operations/operation";
import { functionAt } from "../../src/semantics/operations/operation-tree";
import { regionAt } from "../../src/semantics/regions";
import { SymbolKind } from "../../src/symbols/kinds";
import { SyntaxKind } from "../../src/syntax/kind";
import type { SyntaxNode } from "../../src/syntax/nodes";
import { textOf } from "../../src/syntax/tree";
import type { Range } from "../positions";
import { Refusal } from "../refusal";
import type { Handler, QueryContext } from "./context";
import { drawBlocks, drawCalls } from "./wire/mermaid";
import { describeOperation } from "./operations";
import type { Places } from "./wire/places";
import { describeSymbol, idCache, subjectOf } from "./wire/symbols";

function regionOf(request: { path: string; project?: string; range: Range }, context: QueryContext): Region {
  const file = context.file(request);
  const region = regionAt(file.document.model, file.spanOf(request.range));
  if (typeof region === "string") throw new Refusal("invalid-range", region);
  return region;
}

export const dataFlow: Handler<typeof dataFlowQuery> = (request, context) => {
  const lists = Object.entries(analyzeDataFlow(regionOf(request, context))).map(([name, symbols]) => [name, symbols.map(describeSymbol)]);
  return Object.fromEntries(lists) as Record<DataFlowSet, SymbolInfo[]>;
};

export const controlFlow: Handler<typeof controlFlowQuery> = (request, context) => {
  const flow = analyzeControlFlow(regionOf(request, context));
  const describe = (syntax: SyntaxNode) => ({ kind: SyntaxKind[syntax.kind], range: context.places.locationOf(syntax).range });
  const { entryPoints, exitPoints, returnStatements } = flow;
  return {
    ...flow,
    entryPoints: entryPoints.map(describe),
    exitPoints: exitPoints.map(describe),
    returnStatements: returnStatements.map(describe),
  };
};

export const controlFlowGraph: Handler<typeof controlFlowGraphQuery> = (request, context) => {
  const { file, document, offset } = context.place(request);
  const root = functionAt(document.model, offset, request);
  if (!root) throw new Refusal("invalid-range", "The position is not within a member that has code.");
  const blocks = controlFlowGraphOf(root);
  const isShown = ({ syntax }: Operation) => !file.isHidden(syntax);
  const quote = ({ syntax }: Operation) => (file.derived?.hidden && !file.derived.map.mappingOf(syntax) ? undefined : textOf(syntax));
  return {
    blocks: blocks.map(({ ordinal, kind, isReachable, operations, condition, successors }) => ({
      ordinal,
      kind,
      isReachable,
      operations: operations.filter(isShown).map((operation) => describeOperation(operation, file)),
      condition: condition && isShown(condition) ? describeOperation(condition, file) : undefined,
      successors: successors.map(({ kind: edgeKind, target, finallies }) => ({
        kind: edgeKind,
        to: target.ordinal,
        finallies: finallies.length > 0 ? finallies.map(({ first }) => first.ordinal) : undefined,
      })),
    })),
    mermaid: request.format === "mermaid" ? drawBlocks(blocks, quote) : undefined,
  };
};

export const callGraph: Handler<typeof callGraphQuery> = (request, context) => {
  const subject = subjectOf(request, context)?.symbol;
  if (subject?.kind !== SymbolKind.Method && subject?.kind !== SymbolKind.Property) {
    throw new Refusal(
      "symbol-not-found",
      `Only a method or a property has callers and callees, and this is ${subject ? `'${subject.name}'` : "no symbol"}.`,
    );
  }
  const graph = withoutHiddenCalls(callGraphOf(subject, request.direction, request.depth ?? 1, context.solution), context.places);
  const idOf = idCache();
  return {
    members: graph.members.map(describeSymbol),
    edges: graph.edges.map((edge) => ({
      ...edge,
      caller: idOf(edge.caller),
      callee: idOf(edge.callee),
      sites: context.places.located(edge.sites, (site) => site).map(({ location }) => location),
    })),
    isTruncated: graph.isTruncated,
    mermaid: request.format === "mermaid" ? drawCalls(graph) : undefined,
  };
};

function withoutHiddenCalls(graph: CallGraph, places: Places): CallGraph {
  const edges = graph.edges.filter(({ sites }) => sites.length === 0 || !sites.every((site) => places.isHidden(site)));
  if (edges.length === graph.edges.length) return graph;
  const linked = new Set(edges.flatMap(({ caller, callee }) => [caller, callee]));
  return { ...graph, edges, members: graph.members.filter((member, index) => index === 0 || linked.has(member)) };
}
