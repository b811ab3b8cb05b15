/** Answers `lookup`, `members`, `find-symbols`, `scope-symbols` and `symbol-facts`. */

import type * as Wire from "../../openapi/queries/inspection";
import type { RequestOf } from "../../openapi/query";
import { visibleSymbols } from "../../src/binding/lookup/visible";
import { documentationOf } from "../../src/ide/documentation";
import { fullSignatureOf } from "../../src/ide/navigation/declaration-view";
import { lookupDocumentationId, lookupMetadataName } from "../../src/semantics/inspection/by-name";
import * as facts from "../../src/semantics/inspection/facts";
import * as search from "../../src/semantics/inspection/members";
import { meaningAt } from "../../src/semantics/meaning";
import { variableTypeOf } from "../../src/semantics/symbol-info";
import type { AttributeArgument, AttributeData } from "../../src/symbols/constant";
import { implementedMembers, overriddenMember } from "../../src/symbols/inheritance";
import { Flags, MethodKind, SymbolKind } from "../../src/symbols/kinds";
import { isMember } from "../../src/symbols/signatures";
import { type CodeSymbol, NONE } from "../../src/symbols/symbol";
import { isType, TypeBase } from "../../src/symbols/types";
import { findToken } from "../../src/syntax/navigation";
import { Refusal } from "../refusal";
import type { Handler, QueryContext } from "./context";
import { describeDocumentation, documentationSourceOf } from "./wire/documentation";
import { describeConstant, describeSymbol, describeType, subjectOf, type SymbolRequest } from "./wire/symbols";

const DEFAULT_MAX_ITEMS = 1000;

export const lookup: Handler<typeof Wire.lookupQuery> = ({ metadataName, documentationId, project }, context) => {
  if ((metadataName === undefined) === (documentationId === undefined))
    throw new Refusal("invalid-request", "Give either 'metadataName' or 'documentationId'.");
  const compilation = context.projects(project).at(0)?.compilation;
  if (!compilation) throw new Refusal("project-not-found", "The workspace has no project to look in.");
  const found =
    metadataName === undefined ? lookupDocumentationId(compilation, documentationId!) : lookupMetadataName(compilation, metadataName);
  return { ...found, symbols: found.symbols.map((symbol) => describeFound(symbol)) };
};

export const members: Handler<typeof Wire.membersQuery> = (request, context) => {
  const symbol = requiredSubject(request, context);
  const type = isType(symbol) ? symbol : variableTypeOf(symbol);
  if (type?.kind !== SymbolKind.NamedType)
    throw new Refusal("invalid-request", `'${String(symbol)}' is not a named type, and does not have one.`);
  return listOf(search.membersOf(type, request), request.maxItems);
};

export const findSymbols: Handler<typeof Wire.findSymbolsQuery> = (request, context) => {
  if ((request.name ?? request.attribute ?? request.baseType ?? request.interface ?? request.assembly) === undefined) {
    throw new Refusal("invalid-request", "Give at least one of 'name', 'attribute', 'baseType', 'interface' and 'assembly'.");
  }
  const compilations = context.projects(request.project).map(({ compilation }) => compilation);
  return listOf(search.findSymbols(compilations, request), request.maxItems, request.attribute !== undefined);
};

export const scopeSymbols: Handler<typeof Wire.scopeSymbolsQuery> = (request, context) => {
  const { document, offset } = context.place(request);
  const symbols = visibleSymbols(document.model.scopeAt(offset)).filter(({ name }) => request.name === undefined || name === request.name);
  return listOf(symbols, request.maxItems);
};

const MODIFIERS = [
  "Static",
  "Abstract",
  "Virtual",
  "Override",
  "Sealed",
  "Extern",
  "ReadOnly",
  "Const",
  "Volatile",
  "Async",
  "Partial",
  "Required",
] as const;

export const symbolFacts: Handler<typeof Wire.symbolFactsQuery> = (request, context) => {
  const symbol = requiredSubject(request, context);
  const member = isMember(symbol) ? symbol : undefined;
  const ownType = isType(symbol) ? symbol : undefined;
  const type = member?.type ?? variableTypeOf(symbol);
  const tuple = ownType ?? type;
  const overridden = member && overriddenMember(member);
  const reason = request.accessibleFrom && whyInaccessibleFrom(symbol, request.accessibleFrom, context);
  return {
    symbol: describeSymbol(symbol),
    signature: fullSignatureOf(symbol),
    alias: request.position && aliasAt(request, context),
    assembly: symbol.assembly?.name,
    container: symbol.container?.name ? describeSymbol(symbol.container) : undefined,
    metadataName:
      symbol.kind === SymbolKind.NamedType ? symbol.fullName : symbol.kind === SymbolKind.Property ? symbol.metadataName : symbol.name,
    accessibility: facts.accessibilityText(symbol),
    modifiers: MODIFIERS.filter((modifier) => symbol.has(Flags[modifier])).map((modifier) => modifier.toLowerCase()),
    methodKind: symbol.kind === SymbolKind.Method ? MethodKind[symbol.methodKind] : undefined,
    type: describeType(type),
    constant: "constant" in symbol ? describeConstant(symbol.constant, type) : undefined,
    tuple: tuple?.tupleTypes && {
      underlyingType: facts.displayWithoutTuples(tuple),
      names: facts.tupleNamesIn(tuple).map((name) => name ?? null),
    },
    parameters: ("parameters" in symbol ? symbol.parameters : NONE).map((parameter) => ({
      name: parameter.name,
      type: describeType(parameter.type),
      defaultValue: describeConstant(parameter.defaultValue, parameter.type),
      attributes: parameter.attributes.map(describeAttribute),
    })),
    attributes: symbol.attributes.map(describeAttribute),
    baseTypes: (ownType ? facts.baseTypesOf(ownType) : NONE).map(describeSymbol),
    allInterfaces: (ownType?.allInterfaces ?? NONE).map(describeSymbol),
    overrides: overridden && describeSymbol(overridden),
    implements: (member ? implementedMembers(member) : NONE).map(describeSymbol),
    declarations: context.places.declaringSites(symbol.definition.locations).map((site) => context.places.locationOf(site)),
    documentation: describeDocumentation(documentationOf(symbol, documentationSourceOf(context))),
    isVisibleOutsideAssembly: facts.isVisibleOutsideAssembly(symbol),
    isAccessible: request.accessibleFrom && reason === undefined,
    reason,
  };
};

/** At a position, the symbol keeps its type arguments. */
function requiredSubject(request: SymbolRequest, context: QueryContext): CodeSymbol {
  const place = request.symbol === undefined ? context.place(request) : undefined;
  const meaning = place && meaningAt(place.document.model, place.offset);
  const symbol = meaning?.symbol ?? subjectOf(request, context)?.symbol ?? meaning?.type;
  if (!symbol) throw new Refusal("symbol-not-found", meaning?.reason ?? "Nothing at this position declares or names a symbol.");
  return symbol;
}

function aliasAt(request: SymbolRequest, context: QueryContext): string | undefined {
  const { document, offset } = context.place(request);
  const name = findToken(document.tree.root, offset)?.parent;
  return name && document.model.aliasOf(name)?.name;
}

function whyInaccessibleFrom(
  symbol: CodeSymbol,
  from: NonNullable<RequestOf<typeof Wire.symbolFactsQuery>["accessibleFrom"]>,
  context: QueryContext,
) {
  if (!("path" in from)) return facts.whyInaccessible(symbol, undefined, context.project(from.project).compilation.assembly);
  const { document, offset } = context.place(from);
  return facts.whyInaccessible(symbol, document.model.scopeAt(offset).type, document.compilation.assembly);
}

function listOf(symbols: readonly CodeSymbol[], maxItems = DEFAULT_MAX_ITEMS, withAttributes = false) {
  return {
    symbols: symbols.slice(0, maxItems).map((symbol) => describeFound(symbol, withAttributes)),
    isIncomplete: symbols.length > maxItems,
  };
}

function describeFound(symbol: CodeSymbol, withAttributes = false) {
  return {
    ...describeSymbol(symbol),
    assembly: symbol.assembly?.name,
    attributes: withAttributes ? symbol.attributes.map(describeAttribute) : undefined,
  };
}

function describeAttribute({ type, arguments: args, namedArguments }: AttributeData): Wire.Attribute {
  const named = [...namedArguments].map(([name, argument]) => [name, describeArgument(argument)] as const);
  return { type: String(type), arguments: args.map(describeArgument), namedArguments: Object.fromEntries(named) };
}

function describeArgument({ type, value }: AttributeArgument): Wire.Attribute["arguments"][number] {
  if (value instanceof TypeBase) return { type: String(value) };
  return isList(value) ? value.map(describeArgument) : (describeConstant(value, type) ?? null);
}

const isList = Array.isArray as (value: AttributeArgument["value"]) => value is readonly AttributeArgument[];
