/** What an editor asks, for a tool that has the solution in its own process. Places are offsets. */

import { obstacleInOrigins, renameInOrigins } from "../engine/queries/wire/rename-origins";
import { type CompletionOptions, type Completions, completionsAt } from "../src/ide/completion/complete";
import type { FileSpan } from "../src/ide/editing/edit-set";
import { formatDocument } from "../src/ide/format/format";
import { type Hover, hoverAt } from "../src/ide/hover";
import { readName } from "../src/ide/rename/rename";
import { renamedBy } from "../src/ide/rename/subject";
import type { Document, Solution } from "../src/semantics/solution";
import type { CodeSymbol } from "../src/symbols/symbol";
import { applyEdits } from "../src/text/source-text";
import { placesOf, surroundings } from "./origins";

export interface Renamed {
  /** The new text of each file that changes, by path. */
  readonly texts: ReadonlyMap<string, string>;
  /** What would break, or mean something else, at its place before the changes. */
  readonly conflicts: readonly (FileSpan & { readonly message: string })[];
  /** The old name where it cannot be bound. */
  readonly untouched: readonly FileSpan[];
}

export function complete({ model }: Document, offset: number, options?: CompletionOptions): Completions {
  return completionsAt(model, offset, options);
}

export function hover({ model, solution }: Document, offset: number): Hover | undefined {
  return hoverAt(model, offset, { solution, libraryXml: (symbol) => surroundings.get(solution)?.libraries?.documentationOf(symbol) });
}

/** The document's text, laid out by the options of its `.editorconfig`. */
export function format({ tree, project, path }: Document): string {
  return applyEdits(tree.text, formatDocument(tree, project.editorConfig.propertiesOf(path)));
}

/** With its overrides, implementations and uses. Throws for a symbol that cannot be renamed. */
export function rename(solution: Solution, symbol: CodeSymbol, newName: string): Renamed {
  const places = placesOf(solution);
  const [origins, subject, name] = [{ solution, places, derivation: places.derivation }, renamedBy(symbol), readName(newName)];
  if (name === undefined) throw new Error(`'${newName}' is no C# identifier.`);
  const obstacle = obstacleInOrigins(subject, origins);
  if (obstacle) throw new Error(obstacle);
  const { edits, conflicts, untouched } = renameInOrigins(subject, name, origins);
  const texts = new Map([...edits.byPath].map(([path, each]) => [path, applyEdits(places.sourceOf(path).text, each)]));
  return { texts, conflicts, untouched };
}
