/**
 * The one way between the wire's places and the compiler's. The wire speaks of the files that people wrote, and the compiler may be
 * reading a document that is derived from them.
 */

import type { LineRange, Location } from "../../../openapi/text";
import type { Site } from "../../../src/diagnostics/diagnostic";
import { NOWHERE } from "../../../src/generators/document-builder";
import type { DerivedDocument } from "../../../src/generators/generator";
import { distinctEdits, EditSet, type FileEdit, type FileSpan, fileSpanOf } from "../../../src/ide/editing/edit-set";
import type { DocumentInput } from "../../../src/semantics/project-input";
import type { Document, Solution } from "../../../src/semantics/solution";
import type { CodeSymbol } from "../../../src/symbols/symbol";
import { treeOf } from "../../../src/syntax/tree";
import { SourceText, type TextEdit, type TextSpan } from "../../../src/text/source-text";
import type { Derivation } from "../../generation/derivation";
import { offsetIn, type Position, type Range, spanIn } from "../../positions";
import { Refusal } from "../../refusal";

export function rangeIn(source: SourceText, { start, end }: TextSpan): LineRange {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

/** For all the files of a solution. A span that is given to it counts in the compiler's text, unless it is called written. */
export class Places {
  private readonly sources = new Map<string, SourceText>();

  constructor(
    private readonly solution: Solution,
    readonly derivation: Derivation,
    private readonly written: ReadonlyMap<string, DocumentInput>,
  ) {}

  /** The tree's own where there is one, since that knows its lines already. */
  sourceOf(path: string): SourceText {
    let source = this.sources.get(path);
    if (!source) {
      source = this.solution.document(path)?.tree.source ?? new SourceText(this.written.get(path)!.text);
      this.sources.set(path, source);
    }
    return source;
  }

  /** Where a span was written. Undefined for a generator's scaffolding. */
  originOf(span: FileSpan): FileSpan | undefined {
    const derived = this.derivation.documentAt(span.path);
    return this.unlessHidden(derived ? derived.map.toOrigin(span) : span);
  }

  /** The written place that a span has most to do with. Undefined for scaffolding that is tied to none. */
  nearestOriginOf(span: FileSpan): FileSpan | undefined {
    const derived = this.derivation.documentAt(span.path);
    return this.unlessHidden(derived ? derived.map.nearestOrigin(span) : span);
  }

  /** Whether it is, or is made from, a document that a host hides, or has a host's hidden code in it. */
  isHiddenPath(path: string): boolean {
    const derived = this.derivation.documentAt(path);
    return derived?.hidden !== undefined || this.derivation.hiddenPaths.has(derived?.origin ?? path);
  }

  /** Whether it lies wholly in what a host hides. */
  isHidden(site: Site): boolean {
    const span = fileSpanOf(site);
    return this.isHiddenPath(span.path) && !this.nearestOriginOf(span);
  }

  /** For what must be shown somewhere. At worst it is the top of the file that the scaffolding is made from. */
  someOriginOf(span: FileSpan): FileSpan {
    const path = this.derivation.documentAt(span.path)?.origin;
    return this.nearestOriginOf(span) ?? (path === undefined ? span : { path, start: 0, end: 0 });
  }

  locationOfWritten(span: FileSpan): Location {
    return { path: span.path, range: rangeIn(this.sourceOf(span.path), span) };
  }

  /** Of a node, a token or a diagnostic's site, in whichever file it is. */
  locationOf(site: Site): Location {
    const { path, source } = treeOf(site);
    return this.derivation.documentAt(path)
      ? this.locationOfWritten(this.someOriginOf(fileSpanOf(site)))
      : { path, range: rangeIn(source, site) };
  }

  /** Of each item whose site somebody wrote, once for each written place. */
  located<Item>(items: readonly Item[], siteOf: (item: Item) => Site): { item: Item; location: Location }[] {
    const seen = new Set<string>();
    return items.flatMap((item) => {
      const site = siteOf(item);
      if (this.isHidden(site)) return [];
      const derived = this.derivation.documentAt(treeOf(site).path);
      if (!derived) return { item, location: this.locationOf(site) };
      const origin = derived.map.toOrigin(site);
      const key = JSON.stringify(origin);
      if (!origin || seen.has(key)) return [];
      seen.add(key);
      return { item, location: this.locationOfWritten(origin) };
    });
  }

  /** Where a symbol is declared. A part that a generator adds counts only when it has an origin, or is the only one. */
  declaringSites(sites: readonly Site[]): readonly Site[] {
    const written = sites.filter((site) => this.nearestOriginOf(fileSpanOf(site)));
    return written.length > 0 ? written : sites.filter((site) => !this.isHidden(site)).slice(0, 1);
  }

  /** Whether a generator declares it, and it stands for nothing that somebody wrote. */
  isScaffolding({ locations }: CodeSymbol): boolean {
    return locations.length > 0 && !locations.some((site) => this.nearestOriginOf(fileSpanOf(site)));
  }

  /** Undefined when no edit of a written file brings it about. */
  editInOrigin(edit: FileEdit): FileEdit | undefined {
    const derived = this.derivation.documentAt(edit.path);
    const written = derived ? (derived.map.editInOrigin(edit) ?? derived.translateEdit?.(edit)) : edit;
    return written && !this.derivation.hostPaths.has(written.path) ? written : undefined;
  }

  /** Undefined unless each of them has its like in a written file. */
  editsInOrigins(edits: EditSet): EditSet | undefined {
    if (![...edits.byPath.keys()].some((path) => this.derivation.documentAt(path) ?? this.derivation.hostPaths.has(path))) return edits;
    const all = [...edits.byPath.values()].flat();
    const mapped = all.map((edit) => this.editInOrigin(edit));
    if (!mapped.every((edit) => edit !== undefined)) return undefined;
    const copied = all.flatMap((edit) => this.derivation.documentAt(edit.path)?.map.editInOrigin(edit) ?? []);
    return this.upsettingMarkup(new EditSet(distinctEdits(copied))).length === 0 ? new EditSet(distinctEdits(mapped)) : undefined;
  }

  /** The first written edit in each file whose markup would read otherwise after them. */
  upsettingMarkup({ byPath }: EditSet): FileEdit[] {
    return [...byPath].flatMap(([path, edits]) => {
      const markup = this.derivation.documentsMadeFrom(path).find(({ origin }) => origin === path)?.markup;
      return markup && !markup.keepsMarkup(edits) ? edits[0] : [];
    });
  }

  private unlessHidden(span: FileSpan | undefined): FileSpan | undefined {
    return span && this.derivation.hiddenPaths.has(span.path) ? undefined : span;
  }
}

/** The file that a request names, with the C# document that answers for it. */
export class FileView {
  /** Undefined when the file is that document. */
  readonly derived: DerivedDocument | undefined;

  constructor(
    readonly path: string,
    readonly document: Document,
    private readonly places: Places,
  ) {
    this.derived = path === document.path ? undefined : places.derivation.documentAt(document.path);
  }

  /** As it was written. */
  get source(): SourceText {
    return this.derived ? this.places.sourceOf(this.path) : this.document.tree.source;
  }

  writtenOffsetOf(position: Position): number {
    return offsetIn(this.source, position, this.path);
  }

  /** A position that holds no C# gives one at which no query finds anything. */
  offsetOf(position: Position): number {
    const offset = this.writtenOffsetOf(position);
    return this.derived ? (this.derived.map.fromOrigin(this.path, offset) ?? NOWHERE) : offset;
  }

  /** Undefined unless the range starts and ends in C#. */
  trySpanOf(range: Range): TextSpan | undefined {
    const written = spanIn(this.source, range, this.path);
    if (!this.derived) return written;
    const { map } = this.derived;
    const [start, end] = [map.fromOrigin(this.path, written.start), map.fromOrigin(this.path, written.end)];
    if (start === undefined || end === undefined || end < start) return undefined;
    return (written.start < written.end && map.counterpartsOf({ path: this.path, ...written }).at(0)) || { start, end };
  }

  spanOf(range: Range): TextSpan {
    const span = this.trySpanOf(range);
    if (span) return { start: span.start, end: span.end };
    throw new Refusal("invalid-range", `The range does not lie within the C# of '${this.path}'.`);
  }

  /** A span to search for what lies in a range. A derived document has its parts in another order, so it is all of that. */
  spanAround(range: Range | undefined): TextSpan {
    return range && !this.derived ? this.spanOf(range) : { start: 0, end: this.document.text.length };
  }

  /** Whether it lies wholly in the code that a host hides around this file. */
  isHidden(site: Site): boolean {
    return this.derived?.hidden !== undefined && this.places.isHidden(site);
  }

  /** For what must be shown somewhere. */
  rangeOf(span: TextSpan): LineRange {
    const origin = this.derived ? this.derived.map.nearestOrigin(span) : { path: this.path, start: span.start, end: span.end };
    return rangeIn(this.source, origin?.path === this.path ? origin : { start: 0, end: 0 });
  }

  /** Undefined unless it was written in this file. */
  writtenSpanOf(span: TextSpan): TextSpan | undefined {
    if (!this.derived) return span;
    const origin = this.derived.map.toOrigin(span);
    return origin?.path === this.path ? origin : undefined;
  }

  /** The items that were written in this file, and touch `within`, in the order of its text. Each place has one. */
  ranged<Item>(items: readonly Item[], spanOf: (item: Item) => TextSpan, within?: Range): { item: Item; range: LineRange }[] {
    const { source } = this;
    if (!this.derived) return items.map((item) => ({ item, range: rangeIn(source, spanOf(item)) }));
    const limits = within ? spanIn(source, within, this.path) : { start: 0, end: source.text.length };
    const byPlace = new Map<string, { item: Item; span: TextSpan }>();
    for (const item of items) {
      const span = this.writtenSpanOf(spanOf(item));
      const isShown = span && span.end >= limits.start && span.start <= limits.end && !this.isUnspelled(spanOf(item));
      if (isShown && !byPlace.has(`${span.start} ${span.end}`)) byPlace.set(`${span.start} ${span.end}`, { item, span });
    }
    return [...byPlace.values()]
      .sort((left, right) => left.span.start - right.span.start)
      .map(({ item, span }) => ({ item, range: rangeIn(source, span) }));
  }

  /** For the wire. Undefined unless each has its like in this file. */
  describeEdits(edits: readonly TextEdit[]): { range: LineRange; text: string }[] | undefined {
    const { path } = this.document;
    const written = this.derived ? edits.map((edit) => this.places.editInOrigin({ ...edit, path })) : edits;
    if (!written.every((edit) => edit !== undefined)) return undefined;
    return written.map((edit) => ({ range: rangeIn(this.source, edit), text: edit.newText }));
  }

  /** A name that stands for no text, as that of a class which is called after its file. */
  private isUnspelled(span: TextSpan): boolean {
    const mapping = this.derived!.map.mappingOf(span);
    return mapping?.kind === "name" && mapping.origin.start === mapping.origin.end;
  }
}
