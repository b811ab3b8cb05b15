/** The items of a completion list as they are gathered: one for each name, filtered by what is typed. */

import { isDenied } from "../../binding/lookup/policy";
import { OBSOLETE } from "../../binding/lookup/uses";
import type { Scope } from "../../binding/scope";
import { type KindName, kindNameOf } from "../../semantics/kind-names";
import { escapeName } from "../../symbols/display-types";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import type { TextEdit } from "../../text/source-text";
import { Match, NamePattern } from "../name-matching";

export interface Offer {
  readonly label: string;
  readonly kind: KindName | "keyword" | "snippet";
  /** All the overloads; none for a keyword. */
  readonly symbols: CodeSymbol[];
  /** How likely it is before anything is typed. Each point doubles the odds, more or less. */
  score: number;
  /** Whether all its overloads are. */
  isObsolete: boolean;
  /** What to write, where that is not the label. */
  readonly insertText: string | undefined;
  /** The namespace that must be imported. */
  readonly namespace: string | undefined;
  /** Other changes that go with it. */
  readonly edits: readonly TextEdit[];
}

export interface OfferDetails {
  readonly label?: string;
  readonly insertText?: string;
  readonly namespace?: string;
  readonly edits?: readonly TextEdit[];
  /** Tells apart items that have one label. */
  readonly key?: string;
}

export class Offers {
  /** Set by a source that holds items back until more is typed. */
  awaitsMoreText = false;
  private readonly byKey = new Map<string, Offer>();
  private readonly pattern: NamePattern;

  constructor(
    private readonly typed: string,
    private readonly scope: Scope,
    private readonly isBanned: (symbol: CodeSymbol) => boolean,
  ) {
    this.pattern = new NamePattern(typed);
  }

  matches(label: string): boolean {
    return this.typed === "" || this.pattern.match(label) !== Match.None;
  }

  has(label: string): boolean {
    return this.byKey.has(label);
  }

  /** `scoreOf` is asked only for a symbol that is offered. */
  addSymbol(symbol: CodeSymbol, scoreOf: (symbol: CodeSymbol) => number, details: OfferDetails = NO_DETAILS): void {
    const { label = symbol.name, key = label, namespace, edits = NONE } = details;
    if (!this.matches(label) || isHiddenFromEditors(symbol) || isDenied(symbol, this.scope) || this.isBanned(symbol)) return;
    const isObsolete = symbol.findAttribute(OBSOLETE) !== undefined;
    const score = scoreOf(symbol) - (isObsolete ? OBSOLETE_PENALTY : 0);
    const known = this.byKey.get(key);
    if (known) {
      known.symbols.push(symbol);
      known.score = Math.max(known.score, score);
      known.isObsolete &&= isObsolete;
    } else {
      const insertText = details.insertText ?? (escapeName(label) === label ? undefined : escapeName(label));
      this.byKey.set(key, { label, kind: kindNameOf(symbol), symbols: [symbol], score, isObsolete, insertText, namespace, edits });
    }
  }

  addWord(label: string, score: number, kind: Offer["kind"] = "keyword"): void {
    if (this.matches(label))
      this.byKey.set(` ${label}`, {
        label,
        kind,
        symbols: [],
        score,
        isObsolete: false,
        insertText: undefined,
        namespace: undefined,
        edits: NONE,
      });
  }

  bestFirst(): Offer[] {
    const offers = [...this.byKey.values()];
    if (this.typed) for (const offer of offers) offer.score += this.pattern.match(offer.label);
    return offers.sort((left, right) => right.score - left.score || (left.label < right.label ? -1 : left.label > right.label ? 1 : 0));
  }
}

const NO_DETAILS: OfferDetails = {};
const OBSOLETE_PENALTY = 4;

const NEVER = 1n;

/** `[EditorBrowsable(EditorBrowsableState.Never)]` holds for libraries. One's own code is always offered. */
function isHiddenFromEditors(symbol: CodeSymbol): boolean {
  if (symbol.locations.length > 0) return false;
  return symbol.findAttribute("System.ComponentModel.EditorBrowsableAttribute")?.arguments.at(0)?.value === NEVER;
}
