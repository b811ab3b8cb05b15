/** Answers `references`. */

import type { referencesQuery } from "../../openapi/queries/references";
import type { Location } from "../../openapi/text";
import { findAllReferences } from "../../src/ide/references/counterparts";
import type { Reference } from "../../src/ide/references/find-references";
import { isToken } from "../../src/syntax/navigation";
import { excerptAt } from "../positions";
import type { Handler } from "./context";
import { describeConstant, describeSymbol, idCache, subjectOf } from "./wire/symbols";

export const references: Handler<typeof referencesQuery> = (request, context) => {
  const subject = subjectOf(request, context);
  if (!subject) return { definitions: [], references: [], unbound: [], reason: "Nothing at this position declares or names a symbol." };
  const found = findAllReferences(context.solution, subject.symbol);
  const { places } = context;
  const idOf = idCache();
  const describe = ({ site, model, symbol, role, isImplicit, constantArguments }: Reference, location: Location) => {
    const container = model.containerOf(isToken(site) ? site.parent! : site);
    const constants = constantArguments.map(({ parameter, value, type }) => ({
      parameter: parameter.name,
      value: describeConstant(value, type)!,
    }));
    return {
      ...location,
      symbol: idOf(symbol),
      role,
      line: request.includeLines ? excerptAt(places.sourceOf(location.path), location.range.start) : undefined,
      container: container && idOf(container),
      implicit: isImplicit,
      constantArguments: constants.length > 0 ? constants : undefined,
    };
  };
  return {
    definitions: found.definitions.map((symbol) => ({
      symbol: describeSymbol(symbol),
      locations: places.declaringSites(symbol.locations).map((site) => places.locationOf(site)),
    })),
    references: places.located(found.references, ({ site }) => site).map(({ item, location }) => describe(item, location)),
    unbound: places.located(found.unbound, (site) => site).map(({ location }) => location),
  };
};
