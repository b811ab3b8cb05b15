/** How a list behaves under the keys: which character opens it by itself, and which take its selected item. */

import { SyntaxKind } from "../../syntax/kind";
import { ancestorOfKind } from "../../syntax/navigation";
import { lexicalContextAt } from "../../syntax/trivia";
import type { Caret } from "./caret";
import { receiverBefore } from "./members";
import { CaretKind, placeAfter } from "./place";

/** Whether the character before the caret is a reason to open a list that nobody asked for. */
export function invitesCompletion({ model: { tree }, position, before }: Caret): boolean {
  const lead = tree.text.slice(Math.max(0, position - 100), position);
  const context = lexicalContextAt(tree, position);
  switch (lead.at(-1)) {
    case " ":
      return context === "code" && /\b(?:new|override|partial(?: void)?) $/.test(lead);
    case "@":
      return false;
    case "/":
      return lead.endsWith("///");
    // `List<` and `OfType<`, but not `i <` or `i<`.
    case "<":
      return context === "documentation" || /\b\p{Lu}[\p{L}\p{N}_]*<$/u.test(lead);
    case "[":
      return before?.parent?.kind !== SyntaxKind.ArrayRankSpecifier;
    default:
      return true;
  }
}

/** None where the word may be a new name, as a lambda's parameter is, since the list must not replace that. */
export function commitCharactersAt(caret: Caret): string[] {
  const { model, before, position, typed } = caret;
  if (lexicalContextAt(model.tree, position) !== "code") return [];
  // Within brackets, a second dot makes a range.
  if (receiverBefore(caret)) return [..."([;,)", ...(ancestorOfKind(before!, SyntaxKind.BracketedArgumentList) ? [] : ["."])];
  const place = placeAfter(caret);
  if (typed === "") return [];
  if (place === CaretKind.CreatedType || place === CaretKind.Type || place === CaretKind.Attribute || place === CaretKind.BaseType)
    return [..."(<[."];
  return place === CaretKind.Statement || place === CaretKind.TopLevel || place === CaretKind.Expression || place === CaretKind.Namespace
    ? [...".;["]
    : [];
}
