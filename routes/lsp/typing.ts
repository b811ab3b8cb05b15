/** What helps while typing and reading: completion, signature help, hover and inlay hints. */

import * as lsp from "vscode-languageserver";
import * as z from "zod";
import { isRazorPath } from "../../engine/generated";
import { completionsQuery } from "../../openapi/queries/completions";
import { completionDetailsQuery, hoverQuery, inlayHintsQuery } from "../../openapi/queries/editor";
import { signatureHelpQuery } from "../../openapi/queries/signature-help";
import { completionKindOf } from "./kinds";
import type { Feature, Session } from "./session";
import { dataOf, textEdits } from "./view";

/** The client's `initializationOptions`. */
const Options = z.object({
  includeUnimported: z.boolean().default(true),
  parameterHints: inlayHintsQuery.request.parameters,
  typeHints: inlayHintsQuery.request.types,
});

const RAZOR_TRIGGERS = ["@", "<"];

const ItemData = z.object({ path: z.string(), offset: z.int(), namespace: z.string().optional() });

const markdown = (value: string | undefined): lsp.MarkupContent | undefined =>
  value ? { kind: lsp.MarkupKind.Markdown, value } : undefined;

export const typing: Feature = (session) => {
  const options = session.options(Options);
  addCompletion(session, options.includeUnimported);
  addSignatureHelp(session);

  session.on(lsp.HoverRequest.type, async (params, view) => {
    const { hover } = await view.ask(hoverQuery, view.place(params));
    return hover ? { contents: markdown(hover.markdown) ?? [], range: hover.range } : null;
  });

  session.on(lsp.InlayHintRequest.type, async (params, view) => {
    const { hints } = await view.ask(inlayHintsQuery, {
      ...view.selection(params),
      parameters: options.parameterHints,
      types: options.typeHints,
    });
    return hints.map(({ position, label, kind }) => {
      return { position, label, kind: kind === "type" ? lsp.InlayHintKind.Type : lsp.InlayHintKind.Parameter, paddingRight: true };
    });
  });

  return {
    completionProvider: { triggerCharacters: [".", ...RAZOR_TRIGGERS], resolveProvider: true },
    signatureHelpProvider: { triggerCharacters: ["(", ",", "[", "<"], retriggerCharacters: [")", "]", ">"] },
    hoverProvider: true,
    inlayHintProvider: true,
  };
};

function addCompletion(session: Session, includeUnimported: boolean): void {
  const showsLabelDetails = session.client.textDocument?.completion?.completionItem?.labelDetailsSupport;

  session.on(lsp.CompletionRequest.type, async (params, view) => {
    const { path, position } = view.place(params);
    if (RAZOR_TRIGGERS.includes(params.context?.triggerCharacter ?? "") && !isRazorPath(path)) return null;
    const { items, range, isIncomplete } = await view.ask(completionsQuery, { path, position, includeUnimported });
    const converted = items.map(({ label, kind, insertText, namespace, additionalEdits, deprecated }, rank): lsp.CompletionItem => ({
      label,
      kind: completionKindOf(kind),
      sortText: String(rank).padStart(4, "0"),
      textEdit: { range, newText: insertText ?? label },
      additionalTextEdits: additionalEdits && textEdits(additionalEdits),
      tags: deprecated ? [lsp.CompletionItemTag.Deprecated] : undefined,
      detail: namespace,
      labelDetails: showsLabelDetails && namespace ? { description: namespace } : undefined,
      data: { path, offset: position.offset, namespace },
    }));
    return { items: converted, isIncomplete };
  });

  session.on(lsp.CompletionResolveRequest.type, async (item, view) => {
    const { path, offset, namespace } = dataOf(ItemData, item);
    // The user may have deleted text since the list was made.
    const position = { offset: Math.min(offset, view.sourceOf(path).text.length) };
    const [first, ...others] = (await view.ask(completionDetailsQuery, { path, position, label: item.label, namespace })).overloads;
    if (!first) return item;
    const more = others.length > 0 ? ` (+${others.length} ${others.length === 1 ? "overload" : "overloads"})` : "";
    return { ...item, detail: first.signature + more, documentation: markdown(first.documentation?.summary) };
  });
}

function addSignatureHelp(session: Session): void {
  const takesOffsets = session.client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;

  session.on(lsp.SignatureHelpRequest.type, async (params, view) => {
    const { signatures, activeSignature = 0 } = await view.ask(signatureHelpQuery, view.place(params));
    if (signatures.length === 0) return null;
    const converted = signatures.map(({ label, documentation, parameters, activeParameter }): lsp.SignatureInformation => ({
      label,
      documentation: markdown(documentation),
      parameters: parameters.map(({ start, end, documentation }) => ({
        label: takesOffsets ? [start, end] : label.slice(start, end),
        documentation: markdown(documentation),
      })),
      // An index past the last marks none.
      activeParameter: activeParameter ?? parameters.length,
    }));
    return { signatures: converted, activeSignature, activeParameter: converted[activeSignature].activeParameter };
  });
}
