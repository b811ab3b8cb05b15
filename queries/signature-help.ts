/** Answers `signature-help`. */

import type { signatureHelpQuery } from "../openapi/queries/signature-help";
import { signatureHelpAt } from "../src/ide/signature-help";
import { symbolId } from "../src/semantics/symbol-ids";
import { type Handler, rangeIn } from "./context";

export const signatureHelp: Handler<typeof signatureHelpQuery> = (request, context) => {
  const { document, offset } = context.place(request);
  const help = signatureHelpAt(document.model, offset);
  if (!help) return { signatures: [] };
  const signatures = help.signatures.map(({ label, symbol, parameters, activeParameter }) => ({
    label,
    symbol: symbolId(symbol),
    parameters: parameters.map(({ symbol: { name }, start, end }) => ({ name, start, end })),
    activeParameter,
  }));
  return { signatures, activeSignature: help.activeSignature, range: rangeIn(document.tree.source, help.span) };
};
