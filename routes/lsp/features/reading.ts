/** What explains the code: signature help, hover and inlay hints. */

import * as lsp from "vscode-languageserver";
import { hoverQuery, inlayHintsQuery } from "../../../openapi/queries/editor";
import { signatureHelpQuery } from "../../../openapi/queries/signature-help";
import type { Feature, Session } from "../session";
import { markupFor } from "./markup";

export const reading: Feature = (session) => {
  const markup = markupFor(session.client.textDocument?.hover?.contentFormat);
  addSignatureHelp(session);

  session.on(lsp.HoverRequest.type, async (params, view) => {
    const library = await view.libraryView(params);
    const hover = library ? library.named : (await view.ask(hoverQuery, view.place(params))).hover;
    return hover ? { contents: markup(hover.markdown) ?? [], range: hover.range } : null;
  });

  session.on(lsp.InlayHintRequest.type, async (params, view) => {
    const { hints } = await view.ask(inlayHintsQuery, {
      ...view.selection(params),
      parameters: session.settings.parameterHints,
      types: session.settings.typeHints,
    });
    return hints.map(({ position, label, kind }) => {
      return { position, label, kind: kind === "type" ? lsp.InlayHintKind.Type : lsp.InlayHintKind.Parameter, paddingRight: true };
    });
  });

  return {
    signatureHelpProvider: { triggerCharacters: ["(", ",", "[", "<"], retriggerCharacters: [")", "]", ">"] },
    hoverProvider: true,
    inlayHintProvider: true,
  };
};

function addSignatureHelp(session: Session): void {
  const takes = session.client.textDocument?.signatureHelp?.signatureInformation;
  const markup = markupFor(takes?.documentationFormat);

  session.on(lsp.SignatureHelpRequest.type, async (params, view) => {
    const { signatures, activeSignature = 0 } = await view.ask(signatureHelpQuery, view.place(params));
    if (signatures.length === 0) return null;
    const converted = signatures.map(({ label, documentation, parameters, activeParameter }): lsp.SignatureInformation => ({
      label,
      documentation: markup(documentation),
      parameters: parameters.map(({ start, end, documentation }) => ({
        label: takes?.parameterInformation?.labelOffsetSupport ? [start, end] : label.slice(start, end),
        documentation: markup(documentation),
      })),
      // An index past the last marks none.
      activeParameter: activeParameter ?? parameters.length,
    }));
    return { signatures: converted, activeSignature, activeParameter: converted[activeSignature].activeParameter };
  });
}
