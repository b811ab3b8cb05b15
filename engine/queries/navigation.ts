/** Answers `definition`, `type-definition`, `implementations`, `type-hierarchy`, `declaration-view` and `workspace-symbols`. */

import type * as Queries from "../../openapi/queries/navigation";
import type { Site } from "../../src/diagnostics/diagnostic";
import { fileSpanOf } from "../../src/ide/editing/edit-set";
import { explain } from "../../src/ide/hover";
import { declarationViewOf } from "../../src/ide/navigation/declaration-view";
import { definitionOf, implementationsOf, subtypesOf, supertypesOf, typeDefinitionsOf } from "../../src/ide/navigation/targets";
import { searchSymbols } from "../../src/ide/navigation/workspace-symbols";
import { acrossProjects } from "../../src/ide/references/counterparts";
import { meaningAt } from "../../src/semantics/meaning";
import { symbolId } from "../../src/semantics/symbol-ids";
import { displaySymbol, GLOBALS_CLASS } from "../../src/symbols/display/display";
import { SymbolKind } from "../../src/symbols/kinds";
import type { CodeSymbol } from "../../src/symbols/symbol";
import { isWithin } from "../../src/syntax/navigation";
import { treeOf } from "../../src/syntax/tree";
import { SourceText } from "../../src/text/source-text";
import { offsetIn } from "../positions";
import type { Handler, QueryContext } from "./context";
import { documentationSourceOf } from "./wire/documentation";
import { describeExplanation } from "./editor";
import { type Places, rangeIn } from "./wire/places";
import { describeSymbol, subjectOf, type SymbolRequest } from "./wire/symbols";

export const definition: Handler<typeof Queries.definitionQuery> = (request, context) => ({
  targets: describeTargets([...new Set(subjectsOf(request, context).map(definitionOf))], context),
});

/** With every candidate, where there is no one symbol. */
function subjectsOf(request: SymbolRequest, context: QueryContext): readonly CodeSymbol[] {
  const subject = subjectOf(request, context);
  if (!subject || request.symbol !== undefined) return subject ? [subject.symbol] : [];
  const { document, offset } = context.place(request);
  const { candidates } = meaningAt(document.model, offset);
  return candidates.length > 0 ? candidates : [subject.symbol];
}

export const typeDefinition: Handler<typeof Queries.typeDefinitionQuery> = (request, context) => ({
  targets: describeTargets(typesAt(request, context), context),
});

/** `this`, a literal and `await` have a type and no symbol. */
function typesAt(request: SymbolRequest, context: QueryContext): CodeSymbol[] {
  const place = request.symbol === undefined ? context.place(request) : undefined;
  const subject = (place && meaningAt(place.document.model, place.offset).type) ?? subjectOf(request, context)?.symbol;
  return subject ? typeDefinitionsOf(subject) : [];
}

export const implementations: Handler<typeof Queries.implementationsQuery> = (request, context) => {
  const subject = subjectOf(request, context);
  return {
    targets: subject
      ? describeTargets(
          acrossProjects(subject.symbol, context.solution, (each) => implementationsOf(each, context.solution)),
          context,
        )
      : [],
  };
};

export const typeHierarchy: Handler<typeof Queries.typeHierarchyQuery> = (request, context) => {
  const type = typesAt(request, context).at(0);
  if (type?.kind !== SymbolKind.NamedType) return { supertypes: [], subtypes: [] };
  return {
    type: describeTarget(type, context.places),
    supertypes: describeTargets(supertypesOf(type), context),
    subtypes: describeTargets(
      acrossProjects(type, context.solution, (each) => (each.kind === SymbolKind.NamedType ? subtypesOf(each, context.solution) : [])),
      context,
    ),
  };
};

export const declarationView: Handler<typeof Queries.declarationViewQuery> = (request, context) => {
  const subject = subjectOf(request, context);
  const symbol = subject && definitionOf(subject.symbol);
  // What a host hides is shown as a DLL is, but for the code around a user's text, whose private members are in scope.
  const isLibrarys = (site: Site) => context.places.isHidden(site) && !context.derivation.documentAt(treeOf(site).path)?.hidden?.mode;
  const view =
    symbol?.locations.every(isLibrarys) && symbol.container?.name !== GLOBALS_CLASS
      ? declarationViewOf(symbol, documentationSourceOf(context))
      : undefined;
  if (!view) return {};
  const { type, text, span } = view;
  const [source, fileName] = [new SourceText(text), `${type.name}.cs`];
  const found = request.viewPosition && view.symbolAt(offsetIn(source, request.viewPosition, fileName));
  const named = found && {
    range: rangeIn(source, found.span),
    ...describeExplanation(explain(found.symbol, documentationSourceOf(context))),
  };
  return { view: { type: symbolId(type), fileName, text, range: rangeIn(source, span), named } };
};

export const workspaceSymbols: Handler<typeof Queries.workspaceSymbolsQuery> = (request, context) => {
  const { maxItems = 200 } = request;
  const symbols = searchSymbols(context.projects(request.project), request).filter((symbol) => !context.places.isScaffolding(symbol));
  return { targets: describeTargets(symbols.slice(0, maxItems), context), isIncomplete: symbols.length > maxItems };
};

function describeTargets(symbols: readonly CodeSymbol[], { places }: QueryContext): Queries.NavigationTarget[] {
  return symbols.map((symbol) => describeTarget(symbol, places));
}

function describeTarget(symbol: CodeSymbol, places: Places): Queries.NavigationTarget {
  const { container, declarations } = symbol;
  const isHeld = container && !(container.kind === SymbolKind.Namespace && container.isGlobal);
  const locations = places.declaringSites(symbol.locations.filter((site) => treeOf(site).path !== "")).map((site) => {
    const declaration = declarations.find((node) => isWithin(site, node)) ?? site;
    const location = places.locationOf(site);
    const isWhole = places.originOf(fileSpanOf(declaration))?.path === location.path;
    return { ...location, extent: isWhole ? places.locationOf(declaration).range : location.range };
  });
  return { symbol: describeSymbol(symbol), container: isHeld ? displaySymbol(container) : undefined, locations };
}
