/** The items of a completion list as they are gathered: one for each name, filtered by what is typed. */

import { isDenied } from "../../binding/lookup/policy";
import { OBSOLETE } from "../../binding/lookup/uses";
import type { Scope } from "../../binding/scope";
import { type KindName, kindNameOf } from "../../semantics/kind-names";
import { escapeName } from "../../symbols/display/display-types";
import { projectOf } from "../../binding/symbols/assembly";
import { type CodeSymbol, NONE } from "../../symbols/symbol";
import { SymbolCache } from "../../symbols/symbol-cache";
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
  /** Whether `insertText` has tab stops, in LSP's syntax. */
  readonly hasTabStops?: boolean;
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
  private readonly hasPolicy: boolean;
  private lastLabel: string | undefined = undefined;
  private lastMatch = Match.None;

  constructor(
    private readonly typed: string,
    private readonly scope: Scope,
    private readonly isBanned: (symbol: CodeSymbol) => boolean,
  ) {
    this.pattern = new NamePattern(typed);
    this.hasPolicy = projectOf(scope).scripts.policy !== undefined;
  }

  readonly matches = (label: string): boolean => this.typed === "" || this.matchOf(label) !== Match.None;

  /** Overloads stand together, and a name is tested again before it is added. */
  private matchOf(label: string): Match {
    if (label !== this.lastLabel) this.lastMatch = this.pattern.match((this.lastLabel = label));
    return this.lastMatch;
  }

  get count(): number {
    return this.byKey.size;
  }

  has(label: string): boolean {
    return this.byKey.has(label);
  }

  hasKeyword(label: string): boolean {
    return this.byKey.has(` ${label}`);
  }

  /** `scoreOf` is asked only for a symbol that is offered. */
  addSymbol(symbol: CodeSymbol, scoreOf: (symbol: CodeSymbol) => number, details: OfferDetails = NO_DETAILS): void {
    const { label = symbol.name, key = label, namespace, edits = NONE } = details;
    if (!this.matches(label)) return;
    const standing = standingOf(symbol.definition);
    if (standing === Standing.Hidden || (this.hasPolicy && isDenied(symbol, this.scope)) || this.isBanned(symbol)) return;
    const isObsolete = standing === Standing.Obsolete;
    const score = scoreOf(symbol) - (isObsolete ? OBSOLETE_PENALTY : 0);
    const known = this.byKey.get(key);
    if (known) {
      known.symbols.push(symbol);
      known.score = Math.max(known.score, score);
      known.isObsolete &&= isObsolete;
    } else {
      const escaped = escapeName(label);
      const insertText = details.insertText ?? (escaped === label ? undefined : escaped);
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

  addSnippet(label: string, insertText: string, score: number, edits: readonly TextEdit[] = NONE): void {
    const offer = { label, symbols: [], score, isObsolete: false, insertText, hasTabStops: true, namespace: undefined, edits };
    if (this.matches(label)) this.byKey.set(`$${label}`, { ...offer, kind: "snippet" });
  }

  /** The best `limit` of them. */
  bestFirst(limit: number): Offer[] {
    const offers = [...this.byKey.values()];
    if (this.typed) for (const offer of offers) offer.score += this.pattern.match(offer.label);
    if (offers.length <= 2 * limit) return offers.sort(byRank).slice(0, limit);
    const best = offers.slice(0, limit).sort(byRank);
    for (let index = limit; index < offers.length; index++) {
      const offer = offers[index];
      if (limit === 0 || byRank(offer, best[limit - 1]) >= 0) continue;
      let [low, high] = [0, limit - 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (byRank(offer, best[middle]) < 0) high = middle;
        else low = middle + 1;
      }
      best.pop();
      best.splice(low, 0, offer);
    }
    return best;
  }
}

const byRank = (left: Offer, right: Offer): number =>
  right.score - left.score || (left.label < right.label ? -1 : left.label > right.label ? 1 : 0);

const NO_DETAILS: OfferDetails = {};
const OBSOLETE_PENALTY = 4;

enum Standing {
  Plain,
  Obsolete,
  Hidden,
}

const NEVER = 1n;

const libraryStandings = new SymbolCache<CodeSymbol, Standing>();

/** `[EditorBrowsable(EditorBrowsableState.Never)]` holds for libraries. One's own code is always offered. */
function standingOf(definition: CodeSymbol): Standing {
  let standing = libraryStandings.get(definition);
  if (standing !== undefined) return standing;
  standing = definition.findAttribute(OBSOLETE) ? Standing.Obsolete : Standing.Plain;
  if (definition.locations.length > 0) return standing;
  if (definition.findAttribute("System.ComponentModel.EditorBrowsableAttribute")?.arguments.at(0)?.value === NEVER)
    standing = Standing.Hidden;
  libraryStandings.set(definition, standing);
  return standing;
}
