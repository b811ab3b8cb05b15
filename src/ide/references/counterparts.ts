/**
 * One declaration may be several symbols: a project is declared again for each framework, and for each project that sees it with other
 * references; and projects may have different versions of a library. A search that is to reach every project follows them all.
 */

import type { Site } from "../../diagnostics/diagnostic";
import type { Solution } from "../../semantics/solution";
import { symbolId } from "../../semantics/symbol-ids";
import { findSymbolById } from "../../semantics/symbol-lookup";
import { documentationId, symbolsWithId } from "../../symbols/display/documentation-id";
import { SymbolKind } from "../../symbols/kinds";
import type { CodeSymbol } from "../../symbols/symbol";
import { treeOf } from "../../syntax/tree";
import { findReferences, type References } from "./find-references";

/** The symbol's definition first. */
export function counterpartsOf({ definition }: CodeSymbol, solution: Solution): CodeSymbol[] {
  const { assembly, kind } = definition;
  if (kind === SymbolKind.Namespace || kind === SymbolKind.Local) return [definition];
  const site = definition.locations.at(0) ?? definition.containingType?.locations.at(0);
  if (site) {
    const others = solution.projects.filter((project) => project.hasSource(treeOf(site).path) && project.compilation.assembly !== assembly);
    return [
      ...new Set([definition, ...others.flatMap((project) => findSymbolById(symbolId(definition), [project])?.symbol.definition ?? [])]),
    ];
  }
  const id = documentationId(definition);
  const roots = new Set(solution.projects.flatMap(({ input }) => input.assemblies.map((reference) => reference.assembly.globalNamespace)));
  return [...new Set([definition, ...[...roots].flatMap((root) => (id ? symbolsWithId(id, root) : []))])];
}

const placeOf = (site: Site): string => `${site.start} ${site.end} ${treeOf(site).path}`;

/** The same for a symbol and its counterparts. */
export const declarationKeyOf = (symbol: CodeSymbol): string =>
  `${symbolId(symbol)} ${symbol.locations.length > 0 ? treeOf(symbol.locations[0]).path : ""}`;

function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const firsts = new Map<string, Item>();
  for (const item of items) if (!firsts.has(keyOf(item))) firsts.set(keyOf(item), item);
  return [...firsts.values()];
}

/** What `find` gives for a symbol and its counterparts, each declaration once. */
export function acrossProjects<Found extends CodeSymbol>(
  symbol: CodeSymbol,
  solution: Solution,
  find: (each: CodeSymbol) => readonly Found[],
): Found[] {
  return distinctBy(counterpartsOf(symbol, solution).flatMap(find), declarationKeyOf);
}

/** The searches that together cover a symbol, its family, and the counterparts of them all. */
export function searchesFor(symbols: Iterable<CodeSymbol>, solution: Solution): References[] {
  const [pending, covered] = [new Set(symbols), new Set<CodeSymbol>()];
  const searches = [];
  for (const symbol of pending) {
    if (covered.has(symbol)) continue;
    const found = findReferences(solution, symbol);
    searches.push(found);
    for (const definition of found.definitions) {
      covered.add(definition);
      for (const counterpart of counterpartsOf(definition, solution)) pending.add(counterpart);
    }
  }
  return searches;
}

/** `findReferences` through every project, with each written place once. */
export function findAllReferences(solution: Solution, symbol: CodeSymbol): References {
  const all = searchesFor([symbol], solution);
  const references = distinctBy(
    all.flatMap((each) => each.references),
    ({ site }) => placeOf(site),
  );
  const bound = new Set(references.map(({ site }) => placeOf(site)));
  const files = [...new Set(references.map(({ site }) => treeOf(site).path))];
  const order = new Map(files.map((path, index) => [path, index]));
  return {
    definitions: distinctBy(
      all.flatMap((each) => each.definitions),
      declarationKeyOf,
    ),
    references: references.sort(
      (left, right) => order.get(treeOf(left.site).path)! - order.get(treeOf(right.site).path)! || left.site.start - right.site.start,
    ),
    unbound: distinctBy(
      all.flatMap((each) => each.unbound),
      placeOf,
    ).filter((site) => !bound.has(placeOf(site))),
  };
}
