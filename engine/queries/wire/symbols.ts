/** Symbols, types and constants, to and from the wire. */

import type { Constant as WireConstant, SymbolInfo as WireSymbol } from "../../../openapi/symbols";
import { symbolsNamed } from "../../../src/ide/navigation/dotted-names";
import { searchSymbols } from "../../../src/ide/navigation/workspace-symbols";
import { kindNameOf } from "../../../src/semantics/kind-names";
import { type Meaning, subjectAt } from "../../../src/semantics/meaning";
import type { Project } from "../../../src/semantics/project";
import { symbolId } from "../../../src/semantics/symbol-ids";
import { isBuiltinOperator } from "../../../src/semantics/symbol-info";
import { findSymbolById, type FoundSymbol } from "../../../src/semantics/symbol-lookup";
import { type Constant, Decimal } from "../../../src/symbols/constant";
import { displayConstant, displaySymbol } from "../../../src/symbols/display/display";
import { SpecialType } from "../../../src/symbols/kinds";
import type { CodeSymbol } from "../../../src/symbols/symbol";
import type { TypeSymbol } from "../../../src/symbols/types";
import type { Position } from "../../positions";
import { Refusal } from "../../refusal";
import type { QueryContext } from "../context";

export interface SymbolRequest {
  readonly path?: string;
  readonly position?: Position;
  readonly symbol?: string;
  readonly project?: string;
}

export function symbolWithId(id: string, { path, position, project }: SymbolRequest, context: QueryContext): FoundSymbol {
  if (position !== undefined) throw new Refusal("invalid-request", "Give either 'symbol' or 'position', not both.");
  const projects = path === undefined ? context.projects(project) : [context.document({ path, project }).project];
  if (!/^(?:[A-Z]:|@)/.test(id)) return symbolNamed(id, projects, context);
  const found = findSymbolById(id, projects);
  if (!found)
    throw new Refusal("symbol-not-found", `No symbol has the id '${id}'. The 'symbol' query gives the id of what is at a position.`);
  return found;
}

/** So many are named in the refusal of an ambiguous name. */
const LISTED_CANDIDATES = 30;

function symbolNamed(name: string, projects: readonly Project[], { places }: QueryContext): FoundSymbol {
  const found = symbolsNamed(name, projects);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    const similar = searchSymbols(projects, { query: /[^.(]*(?=\(|$)/.exec(name)![0].slice(0, 200) }).slice(0, 3);
    const hint = similar.length > 0 ? ` Similar: ${similar.map((symbol) => `'${displaySymbol(symbol)}'`).join(", ")}.` : "";
    throw new Refusal("symbol-not-found", `No type or member is called '${name}'.${hint}`);
  }
  const candidates = found.slice(0, LISTED_CANDIDATES).map(({ symbol, project }) => ({
    ...describeSymbol(symbol),
    project: project.name,
    location: symbol.locations.length > 0 ? places.locationOf(symbol.locations[0]) : undefined,
  }));
  const isShared = (id: string) => candidates.filter((other) => other.id === id).length > 1;
  const listed = candidates.map(({ id, display, project }) => `'${display}'${isShared(id) ? ` in project '${project}'` : ""}`);
  throw new Refusal("ambiguous-symbol", `'${name}' may mean ${found.length} symbols: ${listed.join(", ")}.`, { candidates });
}

/** The symbol that a request is about. Undefined when there is none at its position. */
export function subjectOf(request: SymbolRequest, context: QueryContext): FoundSymbol | undefined {
  if (request.symbol !== undefined) return symbolWithId(request.symbol, request, context);
  const { document, offset } = context.place(request);
  const symbol = subjectAt(document.model, offset);
  return symbol && { symbol, project: document.project };
}

export function describeSymbol(symbol: CodeSymbol): WireSymbol {
  return { id: symbolId(symbol), name: symbol.name, kind: kindNameOf(symbol), display: displaySymbol(symbol) };
}

/** Undefined for a type that could not be bound. */
export function describeType(type: TypeSymbol | undefined): string | undefined {
  return type && !type.isError ? displaySymbol(type) : undefined;
}

export function describeConstant(value: Constant | undefined, type: TypeSymbol | undefined): WireConstant | undefined {
  if (value instanceof Decimal) return String(Number(value)) === String(value) ? Number(value) : String(value);
  if (typeof value === "number") return Number.isFinite(value) ? Number(displayConstant(value, type)) : String(value);
  if (typeof value !== "bigint") return value;
  if (type?.stripped.special === SpecialType.Char) return String.fromCharCode(Number(value));
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function describeMeaning({ symbol, type, convertedType, constant, candidates, reason }: Meaning) {
  return {
    symbol: symbol && !isBuiltinOperator(symbol) ? describeSymbol(symbol) : undefined,
    type: describeType(type),
    convertedType: describeType(convertedType),
    constant: describeConstant(constant, type),
    candidates: candidates.map(describeSymbol),
    reason,
  };
}

/** `symbolId`, for an answer that names the same symbols many times. */
export function idCache(): (symbol: CodeSymbol) => string {
  const ids = new Map<CodeSymbol, string>();
  return ({ definition }) => {
    let id = ids.get(definition);
    if (id === undefined) ids.set(definition, (id = symbolId(definition)));
    return id;
  };
}
