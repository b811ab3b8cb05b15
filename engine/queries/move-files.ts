/** Answers `move-files`. */

import type { moveFilesQuery } from "../../openapi/queries/refactoring";
import { distinctEdits, EditSet } from "../../src/ide/editing/edit-set";
import { moveNamespaces, namespaceForPath, namespaceMoveOf } from "../../src/ide/editing/move-files";
import type { Solution } from "../../src/semantics/solution";
import { applyEdits } from "../../src/text/source-text";
import type { Handler } from "./context";
import { describeEdits } from "./wire/edits";

export const moveFiles: Handler<typeof moveFilesQuery> = (request, context) => {
  const { solution, derivation, places } = context;
  const moves = request.moves.flatMap(({ path, to }) => {
    const document = solution.document(path);
    if (!document || derivation.documentAt(path)) return [];
    const { folder, rootNamespace } = derivation.describe(document.project.name);
    const [before, after] = [path, to].map((each) => namespaceForPath(each, folder, rootNamespace));
    return (before && after && namespaceMoveOf(document, before, after)) || [];
  });
  if (moves.length === 0) return { changes: [] };
  const planned = moveNamespaces(moves, solution);
  if (typeof planned === "string") return { changes: [], reason: planned };
  // What has no like in a written file is generated anew. The check shows whether that is enough.
  const edits = new EditSet(distinctEdits([...planned.edits.byPath.values()].flat().flatMap((edit) => places.editInOrigin(edit) ?? [])));
  const texts = new Map([...edits.byPath].map(([path, own]) => [path, applyEdits(places.sourceOf(path).text, own)]));
  const after = solution.variant(derivation.withTexts(texts).inputs);
  for (const { path } of planned.affected) {
    const [earlier, now] = [errorsIn(solution, path), errorsIn(after, path)];
    const added = now.length > earlier.length && (now.find(({ code }) => !earlier.some((old) => old.code === code)) ?? now[0]);
    if (added) return { changes: [], reason: `'${derivation.documentAt(path)?.origin ?? path}' would get an error: ${added.message}` };
  }
  return { changes: describeEdits(edits, places) };
};

function errorsIn(solution: Solution, path: string) {
  const document = solution.document(path);
  return document ? document.compilation.check(document.tree).findings.filter(({ severity }) => severity === "error") : [];
}
