/** Completion. Each item has only what its client has said that it takes. */

import * as lsp from "vscode-languageserver";
import * as z from "zod";
import { completionsQuery } from "../../../openapi/queries/completions";
import { completionDetailsQuery } from "../../../openapi/queries/editor";
import type { Feature } from "../session";
import { dataOf, textEdits } from "../view";
import { completionKindOf } from "./kinds";
import { markupFor } from "./markup";

const ItemData = z.object({ path: z.string(), offset: z.int(), namespace: z.string().optional() });

export const completion: Feature = (session) => {
  const takes = session.client.textDocument?.completion?.completionItem ?? {};
  const markup = markupFor(takes.documentationFormat);
  const takesModes = takes.insertTextModeSupport?.valueSet.length === 2;

  session.on(lsp.CompletionRequest.type, async (params, view) => {
    const { path, position } = view.place(params);
    const { items, range, isIncomplete, commitCharacters } = await view.ask(completionsQuery, {
      path,
      position,
      includeUnimported: session.settings.includeUnimported,
      includeSnippets: session.settings.snippets && takes.snippetSupport === true,
      includeDetails: takes.labelDetailsSupport === true || takes.commitCharactersSupport === true,
      isAutomatic: params.context?.triggerKind === lsp.CompletionTriggerKind.TriggerCharacter,
    });
    const converted = items.map((item, rank): lsp.CompletionItem => {
      const { label, kind, insertText = label, hasTabStops, namespace, detail } = item;
      const isBlock = insertText.includes("\n");
      const isCommitted = takes.commitCharactersSupport && kind !== "keyword" && kind !== "snippet" && !isBlock;
      // A snippet takes the indentation of its line, and any other block has that already.
      const mode = hasTabStops ? lsp.InsertTextMode.adjustIndentation : lsp.InsertTextMode.asIs;
      return {
        label,
        kind: completionKindOf(kind),
        sortText: String(rank).padStart(4, "0"),
        textEdit: { range, newText: insertText },
        insertTextFormat: hasTabStops ? lsp.InsertTextFormat.Snippet : undefined,
        insertTextMode: isBlock && takesModes ? mode : undefined,
        additionalTextEdits: item.additionalEdits && textEdits(item.additionalEdits),
        commitCharacters: isCommitted && commitCharacters?.length ? [...commitCharacters] : undefined,
        tags: item.deprecated ? [lsp.CompletionItemTag.Deprecated] : undefined,
        detail: namespace,
        labelDetails: takes.labelDetailsSupport && (namespace ?? detail) ? { description: namespace ?? detail } : undefined,
        data: { path, offset: position.offset, namespace },
      };
    });
    return { items: converted, isIncomplete };
  });

  session.on(lsp.CompletionResolveRequest.type, async (item, view) => {
    const { path, offset, namespace } = dataOf(ItemData, item);
    if (item.insertTextFormat === lsp.InsertTextFormat.Snippet) return item;
    // The user may have deleted text since the list was made.
    const position = { offset: Math.min(offset, view.sourceOf(path).text.length) };
    const [first, ...others] = (await view.ask(completionDetailsQuery, { path, position, label: item.label, namespace })).overloads;
    if (!first) return item;
    const more = others.length > 0 ? ` (+${others.length} ${others.length === 1 ? "overload" : "overloads"})` : "";
    return { ...item, detail: first.signature + more, documentation: markup(first.documentation?.summary) };
  });

  const completionItem = { labelDetailsSupport: true };
  return { completionProvider: { triggerCharacters: [...".([<#/@ "], resolveProvider: true, completionItem } };
};
