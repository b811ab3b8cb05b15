/** Answers `format`, `folding-ranges`, `selection-ranges` and `document-symbols`. */

import type * as Wire from "../../openapi/queries/layout";
import { type DocumentSymbol, documentSymbols as outlineOf } from "../../src/ide/document-symbols";
import { foldingRanges as foldsOf } from "../../src/ide/folding";
import { formatDocument, formatOnType, formatRange } from "../../src/ide/format/format";
import { selectionRanges as selectionsAt } from "../../src/ide/selection";
import { offsetIn } from "../positions";
import { Refusal } from "../refusal";
import { type Handler, rangeIn, spanOf } from "./context";

export const format: Handler<typeof Wire.formatQuery> = (request, context) => {
  const { range, typed, defaults = {} } = request;
  if (range && typed) throw new Refusal("invalid-request", "Give 'range' or 'typed', not both.");
  const document = context.document(request);
  const { tree, path } = document;
  const properties = new Map([...Object.entries(defaults), ...document.project.editorConfig.propertiesOf(path)]);
  const edits = typed
    ? formatOnType(tree, offsetIn(tree.source, typed.position, path), typed.character, properties)
    : range
      ? formatRange(tree, spanOf(document, range), properties)
      : formatDocument(tree, properties);
  return { edits: edits.map((edit) => ({ range: rangeIn(tree.source, edit), text: edit.newText })) };
};

export const foldingRanges: Handler<typeof Wire.foldingRangesQuery> = (request, context) => {
  const { tree } = context.document(request);
  return { ranges: foldsOf(tree).map((fold) => ({ kind: fold.kind, range: rangeIn(tree.source, fold) })) };
};

export const selectionRanges: Handler<typeof Wire.selectionRangesQuery> = (request, context) => {
  const { tree, path } = context.document(request);
  const offsets = request.positions.map((position) => offsetIn(tree.source, position, path));
  return { selections: offsets.map((offset) => selectionsAt(tree, offset).map((span) => rangeIn(tree.source, span))) };
};

export const documentSymbols: Handler<typeof Wire.documentSymbolsQuery> = (request, context) => {
  const { tree } = context.document(request);
  const describe = ({ name, kind, detail, span, nameSpan, children }: DocumentSymbol): Wire.DocumentSymbol => ({
    name,
    kind,
    detail,
    range: rangeIn(tree.source, span),
    nameRange: rangeIn(tree.source, nameSpan),
    children: children.map(describe),
  });
  return { symbols: outlineOf(tree).map(describe) };
};
