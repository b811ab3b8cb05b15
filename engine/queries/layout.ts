/** Answers `format`, `folding-ranges`, `selection-ranges` and `document-symbols`. */

import type * as Wire from "../../openapi/queries/layout";
import { isGeneratedFile } from "../../src/binding/nullable-context";
import { type DocumentSymbol, documentSymbols as outlineOf } from "../../src/ide/document-symbols";
import { foldingRanges as foldsOf } from "../../src/ide/folding";
import { formatDocument, formatOnType, formatRange } from "../../src/ide/format/format";
import { selectionRanges as selectionsAt } from "../../src/ide/selection";
import { parse } from "../../src/syntax/parse";
import { offsetIn, spanIn } from "../positions";
import { Refusal } from "../refusal";
import type { Handler } from "./context";
import { rangeIn } from "./wire/places";

/** The layout of a file that is not C# is its editor's business, and gets no edits. */
export const format: Handler<typeof Wire.formatQuery> = (request, context) => {
  const { range, typed, defaults = {} } = request;
  if (range && typed) throw new Refusal("invalid-request", "Give 'range' or 'typed', not both.");
  const file = context.file(request);
  const mode = file.derived?.hidden?.mode;
  if (file.derived && (!mode || mode === "template")) return { edits: [] };
  const { path, source, document } = file;
  if (request.skipGenerated && (document.project.editorConfig.isMarkedGenerated(path) ?? isGeneratedFile(document.tree)))
    return { edits: [] };
  // A text within hidden code is laid out by itself, from the left margin. Statements and members both fit a script.
  const tree = mode ? parse(path, source.text, { ...document.tree.options, kind: "script" }) : document.tree;
  const properties = new Map([...Object.entries(defaults), ...document.project.editorConfig.propertiesOf(path)]);
  const edits = typed
    ? formatOnType(tree, offsetIn(source, typed.position, path), typed.character, properties)
    : range
      ? formatRange(tree, spanIn(source, range, path), properties)
      : formatDocument(tree, properties);
  return { edits: edits.map((edit) => ({ range: rangeIn(source, edit), text: edit.newText })) };
};

export const foldingRanges: Handler<typeof Wire.foldingRangesQuery> = (request, context) => {
  const file = context.file(request);
  return { ranges: file.ranged(foldsOf(file.document.tree), (fold) => fold).map(({ item, range }) => ({ kind: item.kind, range })) };
};

export const selectionRanges: Handler<typeof Wire.selectionRangesQuery> = (request, context) => {
  const file = context.file(request);
  const selections = request.positions.map((position) => {
    const spans = selectionsAt(file.document.tree, file.offsetOf(position)).flatMap((span) => file.writtenSpanOf(span) ?? []);
    return spans.map((span) => rangeIn(file.source, span));
  });
  return { selections };
};

/** What a generator wraps around the written declarations is left out. */
export const documentSymbols: Handler<typeof Wire.documentSymbolsQuery> = (request, context) => {
  const file = context.file(request);
  const describe = ({ name, kind, detail, span, nameSpan, children }: DocumentSymbol): Wire.DocumentSymbol[] => {
    const writtenName = file.writtenSpanOf(nameSpan);
    if (!writtenName || (file.derived && writtenName.start === writtenName.end)) return children.flatMap(describe);
    const range = rangeIn(file.source, file.writtenSpanOf(span) ?? writtenName);
    return [{ name, kind, detail, range, nameRange: rangeIn(file.source, writtenName), children: children.flatMap(describe) }];
  };
  return { symbols: outlineOf(file.document.tree).flatMap(describe) };
};
