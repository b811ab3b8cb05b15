/** What can be written at a position, best first. */

import { bannedEverywhere } from "../../analyzers/declared/templates";
import type { SemanticModel } from "../../semantics/semantic-model";
import { lexicalContextAt } from "../../syntax/trivia";
import type { TextSpan } from "../../text/source-text";
import { Caret } from "./caret";
import { offerDeclaredNames } from "./declared-names";
import { offerInDocumentation } from "./documentation";
import { offerExplicitImplementations, offerPartialMethods } from "./implementations";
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
import { CaretKind, placeAfter } from "./place";
import { offerDocComment } from "./snippets/doc-comment";
import { offerPostfixForms } from "./snippets/postfix";
import { offerTemplates } from "./snippets/templates";
import { commitCharactersAt, invitesCompletion } from "./typing";
import { offerUnimportedTypes } from "./unimported";

export interface CompletionOptions {
  readonly maxItems?: number;
  /** Also offer the types and extension members that need another `using`. */
  readonly includeUnimported?: boolean;
  /** Also offer snippets, which have tab stops. */
  readonly includeSnippets?: boolean;
  /** The editor asks because of the character before the position. The list is empty unless that is a good reason. */
  readonly isAutomatic?: boolean;
}

export interface Completions {
  readonly items: readonly Offer[];
  /** What has been typed of the word, which an item replaces. */
  readonly span: TextSpan;
  /** Whether typing on may bring items that are not in this list. */
  readonly isIncomplete: boolean;
  /** The characters that an editor may let take the selected item. */
  readonly commitCharacters: () => string[];
}

export function completionsAt(model: SemanticModel, position: number, options: CompletionOptions = {}): Completions {
  const { maxItems = Infinity } = options;
  const caret = new Caret(model, position);
  const offers = new Offers(caret.typed, caret.scope, bannedEverywhere(model.compilation.project));
  if (!options.isAutomatic || invitesCompletion(caret)) gather(caret, offers, options);
  return {
    items: offers.bestFirst(maxItems),
    span: { start: caret.wordStart, end: position },
    isIncomplete: offers.count > maxItems || offers.awaitsMoreText,
    commitCharacters: () => commitCharactersAt(caret),
  };
}

function gather(caret: Caret, offers: Offers, options: CompletionOptions): void {
  if (options.includeSnippets && offerDocComment(caret, offers)) return;
  switch (lexicalContextAt(caret.model.tree, caret.position)) {
    case "code":
      return /^\d/.test(caret.typed) ? undefined : gatherInCode(caret, offers, options);
    case "documentation":
      return offerInDocumentation(caret, offers);
    case "directive":
      return offerInDirective(caret, offers);
  }
}

function gatherInCode(caret: Caret, offers: Offers, { includeUnimported = false, includeSnippets }: CompletionOptions): void {
  const receiver = receiverBefore(caret);
  if (receiver) {
    if (offerTestedPath(receiver, caret, offers) || offerExplicitImplementations(receiver, caret, offers)) return;
    if (includeSnippets) offerPostfixForms(receiver, caret, offers);
    return offerMembers(receiver, caret, offers, includeUnimported);
  }
  const place = placeAfter(caret);
  offerOverrides(caret, offers);
  offerPartialMethods(caret, offers);
  if (offerInitializedMembers(caret, offers) || offerTestedMembers(caret, offers)) return;
  if (offerAttributeMembers(caret, offers) || offerCallingConventions(caret, offers)) return;
  if (place === CaretKind.AfterType) offerDeclaredNames(caret, offers);
  offerKeywords(place, caret, offers);
  if (includeSnippets) offerTemplates(place, caret, offers);
  offerArgumentNames(caret, offers);
  offerElementName(caret, offers);
  offerNames(place, caret, offers);
  if (includeUnimported) offerUnimportedTypes(place, caret, offers);
}
