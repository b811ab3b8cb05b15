/** Finds every place that spells the name of a symbol, or of one that must be named alike. */

import { withoutAttributeSuffix } from "../../binding/declarations/attributes/attributes";
import type { Site } from "../../diagnostics/diagnostic";
import { subjectAt } from "../../semantics/meaning";
import type { SemanticModel } from "../../semantics/semantic-model";
import type { Solution } from "../../semantics/solution";
import { MethodKind, SymbolKind } from "../../symbols/kinds";
import { isMember } from "../../symbols/signatures";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { isLiteralExpression, isMemberDeclaration, isStatement, rightmostName } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind, findAncestor } from "../../syntax/navigation";
import type { SyntaxNode, SyntaxToken } from "../../syntax/nodes";
import { treeOf } from "../../syntax/tree";
import { encloses, type FileSpan, fileSpanOf } from "../editing/edit-set";
import { nodesWithin } from "../editing/expressions";
import { documentsAt } from "../editing/trial";
import { searchesFor } from "../references/counterparts";
import { findReferences } from "../references/find-references";
import { isNamedAfterType, plainNameOf, renamedBy } from "./subject";

export interface RenameSites {
  /** Identifiers, and the strings in attributes that stand for the name. */
  readonly tokens: ReadonlySet<SyntaxToken>;
  readonly untouched: readonly FileSpan[];
}

export function sitesOf(symbol: CodeSymbol, solution: Solution): RenameSites {
  const name = plainNameOf(symbol);
  const spellings = [name, withoutAttributeSuffix(name), `get_${name}`, `set_${name}`];
  const sites: Site[] = [];
  const unbound: Site[] = [];
  const namesakes = [...namesakesInOtherProjects(symbol, solution)];
  const searches = isOfOneBody(symbol)
    ? namesakes.map((each) => findReferences(solution, each, searchedFileOf(each, solution)))
    : searchesFor(namesakes, solution);
  for (const found of searches) {
    for (const definition of found.definitions) sites.push(...declaringSitesOf(definition), ...stringsThatName(definition));
    for (const { site, isImplicit } of found.references) if (!isImplicit) sites.push(site);
    unbound.push(...found.unbound);
  }
  const tokens = new Set((sites as SyntaxToken[]).filter(({ text }) => spellings.includes(text)));
  const untouched = [...unbound.filter((site) => !tokens.has(site as SyntaxToken)).map(fileSpanOf), ...mentionsLeftOut(symbol, solution)];
  return { tokens, untouched };
}

/** A file that several projects hold declares one symbol in each. */
function namesakesInOtherProjects(symbol: CodeSymbol, solution: Solution): Set<CodeSymbol> {
  const symbols = new Set([symbol]);
  for (const site of symbol.kind === SymbolKind.Namespace ? NONE : symbol.locations) {
    for (const document of documentsAt(solution, treeOf(site).path)) {
      const other = document.tree === treeOf(site) ? undefined : subjectAt(document.model, site.start);
      if (other?.name === symbol.name) symbols.add(renamedBy(other));
    }
  }
  return symbols;
}

export function isOfOneBody(symbol: CodeSymbol): boolean {
  if (symbol.kind === SymbolKind.Method) return symbol.methodKind === MethodKind.LocalFunction;
  return symbol.kind === SymbolKind.Local || symbol.kind === SymbolKind.Label || symbol.kind === SymbolKind.RangeVariable;
}

function searchedFileOf(symbol: CodeSymbol, solution: Solution): SemanticModel | undefined {
  return isOfOneBody(symbol) ? solution.documentOf(treeOf(symbol.locations[0]))?.model : undefined;
}

function declaringSitesOf(symbol: CodeSymbol): readonly Site[] {
  if (symbol.kind !== SymbolKind.NamedType) return symbol.kind === SymbolKind.Namespace ? NONE : symbol.locations;
  return [symbol, ...symbol.members().filter(isNamedAfterType)].flatMap(({ locations }) => locations);
}

const NAMES_PARAMETER = /^(?:CallerArgumentExpression|InterpolatedStringHandlerArgument|NotNullIfNotNull)(?:Attribute)?$/;
const NAMES_MEMBER = /^(?:MemberNotNull|MemberNotNullWhen)(?:Attribute)?$/;

/** The `"c"` of `[CallerArgumentExpression("c")]`, which the compiler reads as a name. */
function stringsThatName(symbol: CodeSymbol): SyntaxToken[] {
  const pattern = symbol.kind === SymbolKind.Parameter ? NAMES_PARAMETER : isMember(symbol) ? NAMES_MEMBER : undefined;
  if (!pattern) return [];
  const isOutsideCode = (node: SyntaxNode): boolean => !isStatement(node) || node.kind === SyntaxKind.LocalFunctionStatement;
  return (symbol.container?.declarations ?? NONE)
    .flatMap((declaration) => nodesWithin(declaration, isLiteralExpression, isOutsideCode))
    .filter((literal) => {
      const attribute = literal.parent?.kind === SyntaxKind.AttributeArgument ? ancestorOfKind(literal, SyntaxKind.Attribute) : undefined;
      return attribute && literal.token.text === symbol.name && pattern.test(rightmostName(attribute.name).identifier.text);
    })
    .map(({ token }) => token);
}

/** The name in code that `#if` leaves out, where it may or may not mean the symbol. */
export function mentionsLeftOut(symbol: CodeSymbol, solution: Solution): FileSpan[] {
  const name = plainNameOf(symbol);
  const isLocal = isOfOneBody(symbol) || symbol.kind === SymbolKind.Parameter;
  const member = isLocal ? findAncestor(symbol.locations[0] as SyntaxToken, isMemberDeclaration) : undefined;
  const trees = member ? [treeOf(member)] : new Map(solution.documents.map(({ path, tree }) => [path, tree])).values();
  return [...trees].flatMap(({ path, text, notes }) =>
    notes.disabledSpans
      .filter(
        (span) => (!member || member.kind === SyntaxKind.GlobalStatement || encloses(member, span)) && text.includes(name, span.start),
      )
      .flatMap(({ start, end }) =>
        [...text.slice(start, end).matchAll(/[\p{L}\p{N}_]+/gu)]
          .filter(([word]) => word === name)
          .map(({ index }) => ({ path, start: start + index, end: start + index + name.length })),
      ),
  );
}
