/** The call hierarchy and the type hierarchy. An item's `data` is the id of its symbol. */

import * as lsp from "vscode-languageserver";
import * as z from "zod";
import { callGraphQuery } from "../../../openapi/queries/flow";
import { definitionQuery, type NavigationTarget, typeHierarchyQuery } from "../../../openapi/queries/navigation";
import type { DeepReadonly } from "../../../openapi/query";
import type { KindName } from "../../../src/semantics/kind-names";
import { symbolKindOf } from "./kinds";
import { declarationsOf } from "./navigation";
import type { Feature } from "../session";
import { dataOf, type View } from "../view";

// prettier-ignore
const CALLABLE = new Set<KindName>([
  "method", "extensionMethod", "constructor", "destructor", "operator", "accessor", "localFunction", "property", "indexer", "event",
]);

export const hierarchies: Feature = (session) => {
  const symbolOf = ({ item }: { item?: { data?: unknown } }) => dataOf(z.string(), item ?? {});

  async function itemsOf(targets: readonly DeepReadonly<NavigationTarget>[], view: View): Promise<lsp.CallHierarchyItem[]> {
    const items = targets.map(async (target) => {
      const { symbol, container: detail } = target;
      const [first] = await declarationsOf(target, view, session);
      if (!first) return [];
      return {
        name: symbol.name,
        kind: symbolKindOf(symbol.kind),
        detail,
        uri: first.uri,
        range: first.extent,
        selectionRange: first.range,
        data: symbol.id,
      };
    });
    return (await Promise.all(items)).flat();
  }

  /** One after the other, because a much-used method has more callers than queries may wait. */
  async function callsOf(symbol: string, direction: "callers" | "callees", view: View) {
    const calls = [];
    for (const { caller, callee, sites } of (await view.ask(callGraphQuery, { symbol, direction })).edges) {
      const { targets } = await view.ask(definitionQuery, { symbol: direction === "callers" ? caller : callee });
      const [other] = await itemsOf(targets.slice(0, 1), view);
      if (other) calls.push({ other, fromRanges: sites.map(({ range }) => range) });
    }
    return calls;
  }

  session.on(lsp.CallHierarchyPrepareRequest.type, async (params, view) => {
    const { targets } = await view.ask(definitionQuery, await view.subjectAt(params));
    const callable = targets.filter(({ symbol }) => CALLABLE.has(symbol.kind));
    return callable.length > 0 ? itemsOf(callable, view) : null;
  });
  session.on(lsp.CallHierarchyIncomingCallsRequest.type, async (params, view) => {
    return (await callsOf(symbolOf(params), "callers", view)).map(({ other, fromRanges }) => ({ from: other, fromRanges }));
  });
  session.on(lsp.CallHierarchyOutgoingCallsRequest.type, async (params, view) => {
    return (await callsOf(symbolOf(params), "callees", view)).map(({ other, fromRanges }) => ({ to: other, fromRanges }));
  });

  session.on(lsp.TypeHierarchyPrepareRequest.type, async (params, view) => {
    const { type } = await view.ask(typeHierarchyQuery, await view.subjectAt(params));
    return type ? itemsOf([type], view) : null;
  });
  session.on(lsp.TypeHierarchySupertypesRequest.type, async (params, view) => {
    return itemsOf((await view.ask(typeHierarchyQuery, { symbol: symbolOf(params) })).supertypes, view);
  });
  session.on(lsp.TypeHierarchySubtypesRequest.type, async (params, view) => {
    return itemsOf((await view.ask(typeHierarchyQuery, { symbol: symbolOf(params) })).subtypes, view);
  });

  return { callHierarchyProvider: true, typeHierarchyProvider: true };
};
