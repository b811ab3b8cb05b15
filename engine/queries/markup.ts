/** Completion and fixes in the parts of a file that are no C#. */

import type { LineRange } from "../../openapi/text";
import type { GeneratorDiagnostic } from "../../src/generators/generator";
import type { MarkupFix, MarkupOffer } from "../../src/generators/markup-editor";
import { type FileSpan } from "../../src/ide/editing/edit-set";
import { Match, NamePattern } from "../../src/ide/name-matching";
import { findSymbolById } from "../../src/semantics/symbol-lookup";
import { documentationId } from "../../src/symbols/display/documentation-id";
import { SymbolKind } from "../../src/symbols/kinds";
import type { CodeSymbol } from "../../src/symbols/symbol";
import { type Position, type Range, spanIn } from "../positions";
import type { QueryContext } from "./context";
import { type FileView, rangeIn } from "./wire/places";

/** Those that match what is typed, best first, each once. Undefined where only C# can be written. */
export function markupCompletionsAt(
  file: FileView,
  position: Position,
  includeUnimported = false,
): { offers: MarkupOffer[]; range: LineRange; allowsCode: boolean } | undefined {
  const found = file.derived?.markup?.completionsAt(file.writtenOffsetOf(position), includeUnimported);
  if (!found) return undefined;
  const { span, allowsCode } = found;
  const pattern = new NamePattern(file.source.text.slice(span.start, span.end));
  const distinct = new Map(found.offers.toReversed().map((offer) => [`${offer.label} ${offer.namespace}`, offer]));
  const matching = [...distinct.values()]
    .reverse()
    .map((offer) => ({ offer, match: pattern.typed ? pattern.match(offer.label) : Match.Prefix }));
  const offers = matching.filter(({ match }) => match !== Match.None).sort((left, right) => right.match - left.match);
  return { offers: offers.map(({ offer }) => offer), range: rangeIn(file.source, span), allowsCode };
}

/** As the file's compilation has it. */
export function symbolOfOffer({ symbol }: MarkupOffer, { document }: FileView): CodeSymbol | undefined {
  const id = symbol && documentationId(symbol.definition);
  return id ? findSymbolById(id, [document.project])?.symbol : undefined;
}

/** For the faults that touch a range. */
export function markupFixesAt(
  file: FileView,
  range: Range,
  context: QueryContext,
): { fix: MarkupFix; fault: GeneratorDiagnostic; isOnly: boolean }[] {
  const markup = file.derived?.markup;
  if (!markup) return [];
  const selection = spanIn(file.source, range, file.path);
  const { diagnostics } = context.derivation.project(file.document.project.name);
  const found = diagnostics
    .filter(({ path, start, end }) => path === file.path && start <= selection.end && selection.start <= end)
    .flatMap((fault) => markup.fixesFor(fault).map((fix, _, all) => ({ fix, fault, isOnly: all.length === 1 })));
  return [...new Map(found.map((each) => [each.fix.id, each])).values()];
}

/** The attributes that give a type argument to a component, as `TItem="Order"` does. */
export function typeParameterUsesOf(
  symbol: CodeSymbol,
  { solution, derivation, places }: Pick<QueryContext, "solution" | "derivation" | "places">,
): FileSpan[] {
  if (symbol.kind !== SymbolKind.TypeParameter || symbol.container.kind !== SymbolKind.NamedType) return [];
  const { fullName } = symbol.container;
  return solution.projects
    .flatMap(({ name }) => derivation.project(name).documents)
    .flatMap(({ typeParameterUses = [] }) => typeParameterUses)
    .filter(({ owner, path, start, end }) => owner === fullName && places.sourceOf(path).text.slice(start, end) === symbol.name)
    .map(({ path, start, end }) => ({ path, start, end }));
}
