/** Answers `code-lenses` and `tests`. */

import type { codeLensesQuery, testsQuery } from "../../openapi/queries/lenses";
import { lensPlacesIn } from "../../src/ide/code-lenses";
import { fileSpanOf } from "../../src/ide/editing/edit-set";
import { implementationsOf } from "../../src/ide/navigation/targets";
import { findReferences } from "../../src/ide/references/find-references";
import { testsIn } from "../../src/ide/tests";
import { SymbolKind } from "../../src/symbols/kinds";
import type { CodeSymbol } from "../../src/symbols/symbol";
import type { Handler } from "./context";

export const codeLenses: Handler<typeof codeLensesQuery> = (request, context) => {
  const { solution, places } = context;
  const file = context.file(request);
  const counts = {
    references: (symbol: CodeSymbol) => places.located(findReferences(solution, symbol).references, ({ site }) => site).length,
    implementations: (symbol: CodeSymbol) => implementationsOf(symbol, solution).filter((each) => each !== symbol).length,
  };
  const lenses = file
    .ranged(lensPlacesIn(file.document.model), ({ name }) => name)
    .flatMap(({ item, range }) => {
      const kinds = item.isImplemented ? (["references", "implementations"] as const) : (["references"] as const);
      return kinds.map((kind) => ({ range, kind, count: request.count ? counts[kind](item.symbol) : undefined }));
    });
  return { lenses };
};

export const tests: Handler<typeof testsQuery> = ({ path, project }, context) => {
  const projects = path === undefined ? context.projects(project) : [context.holderOf({ path, project })];
  const found = projects.flatMap(({ name, compilation }) =>
    testsIn(compilation, path).flatMap(({ symbol, ...test }) => {
      const site = symbol.locations.find((each) => path === undefined || fileSpanOf(each).path === path);
      const kind = symbol.kind === SymbolKind.Method ? ("method" as const) : ("class" as const);
      return site ? { kind, ...test, project: name, location: context.places.locationOf(site) } : [];
    }),
  );
  return { tests: found };
};
