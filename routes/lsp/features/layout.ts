/** The shape of a document: outline, folding, selection and formatting. */

import * as lsp from "vscode-languageserver";
import {
  type DocumentSymbol,
  documentSymbolsQuery,
  foldingRangesQuery,
  formatQuery,
  selectionRangesQuery,
} from "../../../openapi/queries/layout";
import type { DeepReadonly, RequestOf } from "../../../openapi/query";
import { symbolKindOf } from "./kinds";
import type { Feature, Session } from "../session";
import { textEdits, type View } from "../view";

export const layout: Feature = (session) => {
  addOutline(session);
  addFormatting(session);
  return {
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: ";", moreTriggerCharacter: ["}", "\n"] },
  };
};

function addOutline(session: Session): void {
  const { documentSymbol, foldingRange } = session.client.textDocument ?? {};

  session.on(lsp.DocumentSymbolRequest.type, async (params, view) => {
    const symbols = (await view.askOfSyntax(documentSymbolsQuery, params)).symbols.map(toLspSymbol);
    return documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flattened(symbols, params.textDocument.uri, undefined);
  });

  session.on(lsp.FoldingRangeRequest.type, async (params, view) => {
    const { ranges } = await view.askOfSyntax(foldingRangesQuery, params);
    return ranges.map(({ kind, range: { start, end } }) => ({
      kind: kind === "code" ? undefined : kind,
      ...{ startLine: start.line, endLine: end.line },
      ...(foldingRange?.lineFoldingOnly ? {} : { startCharacter: start.character, endCharacter: end.character }),
    }));
  });

  session.on(lsp.SelectionRangeRequest.type, async (params, view) => {
    const positions = [params.positions].flat().map((position) => view.place({ ...params, position }).position);
    const { selections } = await view.ask(selectionRangesQuery, { ...view.document(params), positions });
    return selections.map((ranges) =>
      ranges.reduceRight<lsp.SelectionRange | undefined>((parent, range) => ({ range, parent }), undefined)!,
    );
  });
}

function toLspSymbol({ name, kind, detail, range, nameRange, children }: DeepReadonly<DocumentSymbol>): lsp.DocumentSymbol {
  // Clients reject an empty name, which half-typed code has.
  return { name: name || "?", kind: symbolKindOf(kind), detail, range, selectionRange: nameRange, children: children.map(toLspSymbol) };
}

function flattened(symbols: readonly lsp.DocumentSymbol[], uri: string, containerName: string | undefined): lsp.SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(children, uri, name),
  ]);
}

function addFormatting(session: Session): void {
  /** The editor's settings count where no `.editorconfig` says otherwise. */
  const format = async (view: View, request: RequestOf<typeof formatQuery>, options: lsp.FormattingOptions | undefined) => {
    const size = String(options?.tabSize ?? 4);
    const defaults = { indent_style: options?.insertSpaces === false ? "tab" : "space", indent_size: size, tab_width: size };
    return textEdits((await view.ask(formatQuery, { ...request, defaults })).edits);
  };
  session.on(lsp.DocumentFormattingRequest.type, (params, view) => format(view, view.document(params), params.options));
  session.on(lsp.DocumentRangeFormattingRequest.type, (params, view) => format(view, view.selection(params), params.options));
  session.on(lsp.DocumentOnTypeFormattingRequest.type, (params, view) => {
    const { path, position } = view.place(params);
    return format(view, { path, typed: { character: params.ch as ";", position } }, params.options);
  });
}
