/** Ties the spans of a derived text to the places that people wrote, in both directions. */

import type { TextEdit, TextSpan } from "./source-text";

/** A span of a file that somebody wrote. */
export interface OriginSpan extends TextSpan {
  readonly path: string;
}

/** How a derived name and its origin follow from each other, as the property `Size` and the field `_size` do. */
export interface Spelling {
  derived(written: string): string;
  written(derived: string): string;
  /** The origin only refers to the symbol, under a name of its own, and stays as it is in a rename. */
  readonly isFixed?: boolean;
}

/** Its own span lies in the derived text. What no mapping covers is scaffolding, which answers leave out. */
export interface Mapping extends TextSpan {
  /**
   * - `copy`: the origin's text, character for character.
   * - `name`: one name that stands for all of the origin, which is spelled otherwise.
   * - `anchor`: scaffolding whose diagnostics belong to the origin. Other mappings may lie within it.
   */
  readonly kind: "copy" | "name" | "anchor";
  readonly origin: OriginSpan;
  /** Of a `name`. Without it, a rename on either side is a conflict. */
  readonly spelling?: Spelling;
}

const holds = (outer: TextSpan, inner: TextSpan): boolean => outer.start <= inner.start && inner.end <= outer.end;

export class SpanMap {
  /** The copies and names, in the order of the derived text. They do not overlap. */
  readonly mappings: readonly Mapping[];
  /** The innermost first. */
  private readonly anchors: readonly Mapping[];

  constructor(mappings: readonly Mapping[]) {
    this.mappings = mappings.filter(({ kind }) => kind !== "anchor").sort((left, right) => left.start - right.start);
    this.anchors = mappings
      .filter(({ kind }) => kind === "anchor")
      .sort((left, right) => left.end - left.start - (right.end - right.start));
  }

  /** The copy or name that holds all of a derived span. */
  mappingOf(span: TextSpan): Mapping | undefined {
    const mapping = this.mappings[this.countStartingBy(span.start) - 1] as Mapping | undefined;
    return mapping && holds(mapping, span) ? mapping : undefined;
  }

  /** Where a derived span was written. Both of its ends must have an origin; scaffolding may lie between them. */
  toOrigin(span: TextSpan): OriginSpan | undefined {
    const first = this.mappingOf({ start: span.start, end: Math.min(span.start + 1, span.end) });
    const last = span.start === span.end ? first : this.mappingOf({ start: span.end - 1, end: span.end });
    return first && last && between(first, last, span);
  }

  /** For a diagnostic or a declaration: the origin of as much of the span as has one, or else that of the anchor around it. */
  nearestOrigin(span: TextSpan): OriginSpan | undefined {
    const touched = this.mappings
      .slice(Math.max(0, this.countStartingBy(span.start) - 1), this.countStartingBy(span.end - 1))
      .filter(({ end }) => end > span.start);
    const part = touched.length > 0 ? (between(touched[0], touched.at(-1)!, span) ?? between(touched[0], touched[0], span)) : undefined;
    return this.toOrigin(span) ?? part ?? this.anchors.find((anchor) => holds(anchor, span))?.origin;
  }

  /** The end of the last copy before a derived offset, which is where a token that it lacks belongs. */
  originBefore(offset: number): OriginSpan | undefined {
    const origin = this.mappings.slice(0, this.countStartingBy(offset)).findLast(({ kind }) => kind === "copy")?.origin;
    return origin && { ...origin, start: origin.end };
  }

  /** The derived offset for a place in an origin. A caret at the end of a mapping is still in it. */
  fromOrigin(path: string, offset: number): number | undefined {
    const around = this.mappings.filter(({ origin }) => origin.path === path && origin.start <= offset && offset <= origin.end);
    const mapping =
      around.find(({ origin }) => offset < origin.end) ?? around.find(({ kind, origin }) => kind === "copy" || origin.start < offset);
    if (!mapping) return undefined;
    if (offset === mapping.origin.end) return mapping.end;
    return mapping.kind === "copy" ? mapping.start + offset - mapping.origin.start : mapping.start;
  }

  /** Every derived span that is made from a span of an origin, as a mapping of its own. */
  counterpartsOf(origin: OriginSpan): Mapping[] {
    return this.mappings
      .filter((mapping) => mapping.origin.path === origin.path && holds(mapping.origin, origin))
      .map((mapping) => {
        const shift = mapping.start - mapping.origin.start;
        return mapping.kind === "copy" ? { ...mapping, start: origin.start + shift, end: origin.end + shift, origin } : mapping;
      });
  }

  /** The edit of an origin that brings about an edit of the derived text. Undefined when none does. */
  editInOrigin<Edit extends TextEdit>(edit: Edit): (Edit & OriginSpan) | undefined {
    const mapping = this.mappingOf(edit);
    if (mapping?.kind === "copy") return { ...edit, ...between(mapping, mapping, edit)! };
    const spelling = mapping && holds(edit, mapping) ? mapping.spelling : undefined;
    return spelling && { ...edit, ...mapping!.origin, newText: spelling.written(edit.newText) };
  }

  private countStartingBy(offset: number): number {
    let [low, high] = [0, this.mappings.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.mappings[middle].start <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** From where the span starts in one mapping to where it ends in another. Undefined unless that is one stretch of one file. */
function between(first: Mapping, last: Mapping, span: TextSpan): OriginSpan | undefined {
  const start = first.origin.start + (first.kind === "copy" ? Math.max(0, span.start - first.start) : 0);
  const end = last.origin.end - (last.kind === "copy" ? Math.max(0, last.end - span.end) : 0);
  return first.origin.path === last.origin.path && start <= end ? { path: first.origin.path, start, end } : undefined;
}
