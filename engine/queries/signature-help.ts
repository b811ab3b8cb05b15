/** Answers `signature-help`. */

import type { signatureHelpQuery } from "../../openapi/queries/signature-help";
import { documentationOf } from "../../src/ide/documentation";
import { signatureHelpAt } from "../../src/ide/signature-help";
import { symbolId } from "../../src/semantics/symbol-ids";
import type { Handler } from "./context";
import { documentationSourceOf } from "./wire/documentation";

export const signatureHelp: Handler<typeof signatureHelpQuery> = (request, context) => {
  const { file, document, offset } = context.place(request);
  const help = signatureHelpAt(document.model, offset);
  if (!help || !file.writtenSpanOf({ start: help.span.start, end: help.span.start + 1 })) return { signatures: [] };
  const source = documentationSourceOf(context);
  const signatures = help.signatures.map(({ label, symbol, parameters, activeParameter }) => {
    const documentation = documentationOf(symbol, source);
    return {
      label,
      symbol: symbolId(symbol),
      documentation: documentation?.summary,
      parameters: parameters.map(({ symbol: { name }, start, end }) => ({
        name,
        start,
        end,
        documentation: documentation?.parameters.get(name),
      })),
      activeParameter,
    };
  });
  return { signatures, activeSignature: help.activeSignature, range: file.rangeOf(help.span) };
};
