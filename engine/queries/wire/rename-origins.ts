/** Carries a rename through derived documents to the files that people wrote, and on to whatever else is derived from those. */

import type { Difference } from "../../../src/ide/comparison/compare";
import { distinctEdits, EditSet, type FileEdit, type FileSpan, fileSpanOf } from "../../../src/ide/editing/edit-set";
import { renameSymbol, type Renaming } from "../../../src/ide/rename/rename";
import { nameAt, obstacleToRenaming, plainNameOf, renamedBy } from "../../../src/ide/rename/subject";
import { subjectAt } from "../../../src/semantics/meaning";
import { Accessibility } from "../../../src/symbols/kinds";
import { isMember } from "../../../src/symbols/signatures";
import type { CodeSymbol } from "../../../src/symbols/symbol";
import { isRazorPath } from "../../generation/generated";
import { Refusal } from "../../refusal";
import type { QueryContext } from "../context";
import { typeParameterUsesOf } from "../markup";

type Origins = Pick<QueryContext, "solution" | "places" | "derivation">;

/** Undefined when the symbol can be renamed. One that only a generator declares can, if its name leads back to an origin. */
export function obstacleInOrigins(symbol: CodeSymbol, { solution, places }: Origins): string | undefined {
  const obstacle = obstacleToRenaming(symbol, solution);
  const spans = symbol.locations.map(fileSpanOf);
  const name = plainNameOf(symbol);
  if (obstacle || spans.length === 0 || spans.some((span) => places.editInOrigin({ ...span, newText: name }))) return obstacle;
  const isHosts = places.isHiddenPath(spans[0].path) || places.derivation.hostPaths.has(spans[0].path);
  if (isHosts) return `'${name}' is declared by the host, and cannot be renamed here.`;
  const { path, end } = places.someOriginOf(spans[0]);
  if (end === 0 && isRazorPath(path)) return `'${name}' takes its name from the path of '${path}'. Rename that file or folder.`;
  return `'${name}' is declared by a generator, from '${path}'. Change it there.`;
}

/** Its edits and spans are those of written files. */
export function renameInOrigins(symbol: CodeSymbol, newName: string, context: Origins): Renaming {
  const search = new OriginSearch(context);
  search.rename(symbol, newName);
  return search.finish();
}

const keyOf = ({ path, start, end }: FileSpan): string => `${start} ${end} ${path}`;

const distinct = <Span extends FileSpan>(spans: readonly Span[]): Span[] => [...new Map(spans.map((span) => [keyOf(span), span])).values()];

class OriginSearch {
  private readonly edits: FileEdit[] = [];
  private readonly conflicts: Difference[] = [];
  private readonly risks: Difference[] = [];
  private readonly untouched: FileSpan[] = [];
  /** The spans, derived or written, that a symbol's rename has covered. */
  private readonly covered = new Set<string>();

  constructor(private readonly context: Origins) {}

  rename(symbol: CodeSymbol, newName: string): void {
    const { solution, places, derivation } = this.context;
    const { edits, conflicts, risks, untouched } = renameSymbol(solution, symbol, newName);
    for (const conflict of conflicts) this.addConflict(conflict, conflict.message);
    this.risks.push(...risks.filter(({ path }) => !derivation.documentAt(path)));
    this.untouched.push(...untouched.flatMap((span) => places.originOf(span) ?? []));
    if (isMember(symbol) && symbol.accessibility === Accessibility.Public) this.untouched.push(...derivation.unboundWords(symbol.name));
    for (const use of typeParameterUsesOf(symbol, this.context)) this.edits.push({ ...use, newText: newName });
    for (const edit of [...edits.byPath.values()].flat()) {
      this.covered.add(keyOf(edit));
      const derived = derivation.documentAt(edit.path);
      if (derived?.map.mappingOf(edit)?.spelling?.isFixed) continue;
      const written = derived ? derived.map.editInOrigin(edit) : edit;
      if (derivation.hostPaths.has(edit.path) || (derived?.hidden && !written))
        throw new Refusal("cannot-rename", `The host's code has the name '${plainNameOf(symbol)}' too, and cannot be changed.`);
      const spelled = written && derived?.map.mappingOf(edit)?.spelling?.derived(written.newText);
      if (spelled !== undefined && spelled.replace(/^@/, "") !== edit.newText.replace(/^@/, ""))
        this.addConflict(edit, `The name that is made from this would be '${spelled}', and not '${edit.newText}'`);
      if (written) this.edits.push(written);
      else if (derived!.map.mappingOf(edit)) this.addConflict(edit, `This stands for '${plainNameOf(symbol)}', and cannot follow it`);
    }
  }

  /** Following an edit may add more, and they are followed too. */
  finish(): Renaming {
    for (const edit of this.edits) if (edit.start < edit.end) this.follow(edit);
    const changing = this.edits.filter(
      ({ path, start, end, newText }) => this.context.places.sourceOf(path).text.slice(start, end) !== newText,
    );
    const edited = new Set(this.edits.map(keyOf));
    const untouched = distinct(this.untouched).filter((span) => !edited.has(keyOf(span)));
    const edits = new EditSet(distinctEdits(changing));
    for (const { path, start, end, newText } of this.context.places.upsettingMarkup(edits))
      this.conflicts.push({
        path,
        start,
        end,
        kind: "error",
        message: `In the markup of this file, '${newText}' would not be read as a name`,
      });
    return { edits, conflicts: distinct(this.conflicts), risks: this.risks, untouched };
  }

  /** A written name may stand for several symbols: a field and its generated property, or one import in many components. */
  private follow(edit: FileEdit): void {
    this.renameAt(edit, edit.newText);
    for (const { path, map } of this.context.derivation.documentsMadeFrom(edit.path)) {
      for (const { kind, start, end, spelling } of map.counterpartsOf(edit))
        this.renameAt({ path, start, end }, kind === "copy" ? edit.newText : spelling?.derived(edit.newText));
    }
  }

  private renameAt(span: FileSpan, newName: string | undefined): void {
    if (this.covered.has(keyOf(span))) return;
    this.covered.add(keyOf(span));
    const document = this.context.solution.document(span.path);
    const found = document && subjectAt(document.model, span.start);
    const symbol = found && renamedBy(found);
    if (!symbol || !nameAt(document.tree, span.start, symbol)) return;
    const obstacle = obstacleInOrigins(symbol, this.context);
    if (newName !== undefined && !obstacle) this.rename(symbol, newName.replace(/^@/, ""));
    else this.addConflict(span, `This also stands for '${plainNameOf(symbol)}', which cannot follow`);
  }

  private addConflict(span: FileSpan, message: string): void {
    const { places, derivation } = this.context;
    const origin = derivation.documentAt(span.path)?.hidden ? places.someOriginOf(span) : places.nearestOriginOf(span);
    if (origin && places.isHiddenPath(span.path) && !places.nearestOriginOf(span))
      message = "The name would clash with one in the host's code";
    if (origin) this.conflicts.push({ path: origin.path, start: origin.start, end: origin.end, kind: "meaning", message });
  }
}
