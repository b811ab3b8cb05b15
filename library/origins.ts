/** What the library knows of a solution beside the compiler: which of its documents are derived, and from what. */

import type { Derivation } from "../engine/generation/derivation";
import type { Libraries } from "../engine/libraries";
import { Places } from "../engine/queries/wire/places";
import type { Site } from "../src/diagnostics/diagnostic";
import { fileSpanOf } from "../src/ide/editing/edit-set";
import type { Solution } from "../src/semantics/solution";
import type { OriginSpan } from "../src/text/span-map";

export const surroundings = new WeakMap<Solution, { readonly derivation: Derivation; readonly libraries?: Libraries }>();

/**
 * Where a node, a token or a diagnostic's site was written. In a document that a generator derived, such as the C# of a Razor
 * file, that is a place in another file; it is undefined for what the generator added.
 */
export function originOf(solution: Solution, site: Site): OriginSpan | undefined {
  const span = fileSpanOf(site);
  const derived = surroundings.get(solution)?.derivation.documentAt(span.path);
  return derived ? derived.map.nearestOrigin(span) : span;
}

export function placesOf(solution: Solution): Places {
  const written = solution.projects.flatMap(({ input }) => input.documents.map((document) => [document.path, document] as const));
  return new Places(solution, surroundings.get(solution)!.derivation, new Map(written));
}
