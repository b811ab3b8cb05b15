/** Answers `prepare-rename` and `rename`. */

import type * as Wire from "../../openapi/queries/refactoring";
import { cautionOf } from "../../src/ide/comparison/compare";
import { type EditSet, type FileSpan, fileSpanOf } from "../../src/ide/editing/edit-set";
import { filesFollowing } from "../../src/ide/editing/file-names";
import { readName } from "../../src/ide/rename/rename";
import { nameAt, plainNameOf, renamedBy } from "../../src/ide/rename/subject";
import type { CodeSymbol } from "../../src/symbols/symbol";
import type { SyntaxToken } from "../../src/syntax/nodes";
import type { Mapping } from "../../src/text/span-map";
import { Refusal } from "../refusal";
import type { Handler, QueryContext } from "./context";
import { afterRenames, describeEdits, describeRenames, locationAfter } from "./wire/edits";
import { obstacleInOrigins, renameInOrigins } from "./wire/rename-origins";
import { describeSymbol, subjectOf, type SymbolRequest } from "./wire/symbols";

interface RenameSubject {
  readonly symbol: CodeSymbol;
  /** When the request gave a position. */
  readonly name: SyntaxToken | undefined;
}

/** A string says why there is none. */
function renameSubjectOf(request: SymbolRequest, context: QueryContext): RenameSubject | string {
  const found = subjectOf(request, context);
  const symbol = found && renamedBy(found.symbol);
  const place = request.symbol === undefined ? context.place(request) : undefined;
  const name = place && symbol && nameAt(place.document.tree, place.offset, symbol);
  if (!symbol || (place && !name)) return "Nothing at this position is the name of a symbol.";
  return obstacleInOrigins(symbol, context) ?? { symbol, name };
}

export const prepareRename: Handler<typeof Wire.prepareRenameQuery> = (request, context) => {
  const subject = renameSubjectOf(request, context);
  if (typeof subject === "string") return { reason: subject };
  const { symbol, name } = subject;
  const origin = mappingOf(name, context)?.origin;
  const written = origin && context.places.sourceOf(origin.path).text.slice(origin.start, origin.end);
  return {
    symbol: { ...describeSymbol(symbol), name: written || plainNameOf(symbol) },
    range: name && context.places.locationOf(name).range,
  };
};

export const rename: Handler<typeof Wire.renameQuery> = (request, context) => {
  const { places } = context;
  const subject = renameSubjectOf(request, context);
  if (typeof subject === "string") throw new Refusal("cannot-rename", subject);
  const { symbol, name } = subject;
  const newName = mappingOf(name, context)?.spelling?.derived(request.newName) ?? request.newName;
  const { edits, conflicts, risks, untouched } = renameInOrigins(symbol, identifierIn(newName, "newName"), context);
  const site = name ?? symbol.locations.at(0);
  const files = request.withFiles ? filesFollowing(symbol, identifierIn(newName, "newName"), context.solution) : [];
  const renamedFiles = files.filter(({ from }) => !context.derivation.documentAt(from));
  return {
    changes: [...describeEdits(edits, places), ...describeRenames(renamedFiles)],
    caret: site && afterRenames(locationAfter(renamedSpanOf(places.someOriginOf(fileSpanOf(site)), edits), edits, places), renamedFiles),
    conflicts: conflicts.map((conflict) => ({ ...places.locationOfWritten(conflict), message: conflict.message })),
    caution: cautionOf(risks, context.solution),
    untouched: untouched.map((span) => places.locationOfWritten(span)),
  };
};

/** On the field `unit_price` of a `.proto` file, the old name and the new one are spelled as that file has them. */
function mappingOf(name: SyntaxToken | undefined, { derivation }: QueryContext): Mapping | undefined {
  const mapping = name && derivation.documentAt(fileSpanOf(name).path)?.map.mappingOf(name);
  return mapping?.spelling && !mapping.spelling.isFixed ? mapping : undefined;
}

/** A qualifier that was put before the name is no part of it. */
function renamedSpanOf({ path, start, end }: FileSpan, edits: EditSet): FileSpan {
  return { path, start: edits.offsetAfter(path, start), end: edits.offsetAfter(path, end) };
}

export function identifierIn(text: string, field: string): string {
  const name = readName(text);
  if (name === undefined) throw new Refusal("invalid-request", `The '${field}' must be a C# identifier, and '${text}' is none.`);
  return name;
}
