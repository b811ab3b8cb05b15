/** Edits of written files, for the wire. */

import type { Location } from "../../../openapi/text";
import type { EditSet, FileSpan } from "../../../src/ide/editing/edit-set";
import type { FileRename } from "../../../src/ide/editing/file-names";
import { applyEdits, SourceText } from "../../../src/text/source-text";
import { type Places, rangeIn } from "./places";

export function describeEdits({ byPath }: EditSet, places: Places) {
  return [...byPath]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([path, edits]) => {
      const source = places.sourceOf(path);
      return { op: "edit" as const, path, edits: edits.map((edit) => ({ range: rangeIn(source, edit), text: edit.newText })) };
    });
}

export const describeRenames = (files: readonly FileRename[]) => files.map(({ from, to }) => ({ op: "rename" as const, path: from, to }));

export function afterRenames(location: Location, files: readonly FileRename[]): Location {
  return { ...location, path: files.find(({ from }) => from === location.path)?.to ?? location.path };
}

/** Of a span that counts in the changed text. */
export function locationAfter(span: FileSpan, edits: EditSet, places: Places): Location {
  const text = applyEdits(places.sourceOf(span.path).text, edits.in(span.path));
  return { path: span.path, range: rangeIn(new SourceText(text), span) };
}
