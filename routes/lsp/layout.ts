/** The shape and the colours of a document: outline, folding, selection, formatting and semantic tokens. */

import * as lsp from "vscode-languageserver";
import { semanticTokensQuery } from "../../openapi/queries/editor";
import {
  type DocumentSymbol,
  documentSymbolsQuery,
  foldingRangesQuery,
  formatQuery,
  selectionRangesQuery,
} from "../../openapi/queries/layout";
import type { AnswerOf, DeepReadonly, RequestOf } from "../../openapi/query";
import { SEMANTIC_TOKEN_MODIFIERS, SEMANTIC_TOKEN_TYPES } from "../../src/ide/semantic-token-legend";
import { symbolKindOf } from "./kinds";
import type { Feature, Session } from "./session";
import { textEdits, type View } from "./view";

export const layout: Feature = (session) => {
  addOutline(session);
  addFormatting(session);
  session.on(lsp.SemanticTokensRequest.type, async (params, view) => encode(await view.ask(semanticTokensQuery, view.document(params))));
  session.on(lsp.SemanticTokensRangeRequest.type, async (params, view) =>
    encode(await view.ask(semanticTokensQuery, view.selection(params))),
  );

  const legend = { tokenTypes: [...SEMANTIC_TOKEN_TYPES], tokenModifiers: [...SEMANTIC_TOKEN_MODIFIERS] };
  return {
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: { firstTriggerCharacter: ";", moreTriggerCharacter: ["}", "\n"] },
    semanticTokensProvider: { legend, full: true, range: true },
  };
};

function addOutline(session: Session): void {
  const { documentSymbol, foldingRange } = session.client.textDocument ?? {};

  session.on(lsp.DocumentSymbolRequest.type, async (params, view) => {
    const symbols = (await view.ask(documentSymbolsQuery, view.document(params))).symbols.map(toLspSymbol);
    return documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flattened(symbols, params.textDocument.uri, undefined);
  });

  session.on(lsp.FoldingRangeRequest.type, async (params, view) => {
    const { ranges } = await view.ask(foldingRangesQuery, view.document(params));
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

function encode({ tokens }: AnswerOf<typeof semanticTokensQuery>): lsp.SemanticTokens {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { range, type, modifiers } of tokens) {
    const bits = modifiers.reduce((all, modifier) => all | (1 << SEMANTIC_TOKEN_MODIFIERS.indexOf(modifier)), 0);
    builder.push(
      range.start.line,
      range.start.character,
      range.end.character - range.start.character,
      SEMANTIC_TOKEN_TYPES.indexOf(type),
      bits,
    );
  }
  return { data: builder.build().data };
}
