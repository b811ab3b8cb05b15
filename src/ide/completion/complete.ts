/** What can be written at a position, best first. */

import { bannedEverywhere } from "../../analyzers/declared/templates";
import type { SemanticModel } from "../../semantics/semantic-model";
import { lexicalContextAt } from "../../syntax/trivia";
import type { TextSpan } from "../../text/source-text";
import { Caret } from "./caret";
import { offerDeclaredNames } from "./declared-names";
import { offerInDocumentation } from "./documentation";
import { offerInDirective, offerKeywords } from "./keywords";
import { offerMembers, receiverBefore } from "./members";
import {
  offerArgumentNames,
  offerInitializedMembers,
  offerTestedMembers,
  offerTestedPath,
  offerAttributeMembers,
  offerCallingConventions,
  offerElementName,
} from "./named-slots";
import { offerNames } from "./names";
import { type Offer, Offers } from "./offers";
import { offerOverrides } from "./overrides";
import { Place, placeAfter } from "./place";
import { offerUnimportedTypes } from "./unimported";

export interface CompletionOptions {
  readonly maxItems?: number;
  /** Also offer the types and extension members that need another `using`. */
  readonly includeUnimported?: boolean;
}

export interface Completions {
  readonly items: readonly Offer[];
  /** What has been typed of the word, which an item replaces. */
  readonly span: TextSpan;
  /** Whether typing on may bring items that are not in this list. */
  readonly isIncomplete: boolean;
}

export function completionsAt(model: SemanticModel, position: number, options: CompletionOptions = {}): Completions {
  const { maxItems = Infinity, includeUnimported = false } = options;
  const caret = new Caret(model, position);
  const offers = new Offers(caret.typed, caret.scope, bannedEverywhere(model.compilation.project));
  gather(caret, offers, includeUnimported);
  return {
    items: offers.bestFirst(maxItems),
    span: { start: caret.wordStart, end: position },
    isIncomplete: offers.count > maxItems || offers.awaitsMoreText,
  };
}

function gather(caret: Caret, offers: Offers, includeUnimported: boolean): void {
  switch (lexicalContextAt(caret.model.tree, caret.position)) {
    case "code":
      return /^\d/.test(caret.typed) ? undefined : gatherInCode(caret, offers, includeUnimported);
    case "documentation":
      return offerInDocumentation(caret, offers);
    case "directive":
      return offerInDirective(caret, offers);
  }
}

function gatherInCode(caret: Caret, offers: Offers, includeUnimported: boolean): void {
  const receiver = receiverBefore(caret);
  if (receiver) return offerTestedPath(receiver, caret, offers) ? undefined : offerMembers(receiver, caret, offers, includeUnimported);
  const place = placeAfter(caret);
  offerOverrides(caret, offers);
  if (offerInitializedMembers(caret, offers) || offerTestedMembers(caret, offers)) return;
  if (offerAttributeMembers(caret, offers) || offerCallingConventions(caret, offers)) return;
  if (place === Place.AfterType) offerDeclaredNames(caret, offers);
  offerKeywords(place, caret, offers);
  offerArgumentNames(caret, offers);
  offerElementName(caret, offers);
  offerNames(place, caret, offers);
  if (includeUnimported) offerUnimportedTypes(place, caret, offers);
}
