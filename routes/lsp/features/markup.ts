/** Documentation in the form that a client takes. */

import * as lsp from "vscode-languageserver";
import { plainTextOf } from "../../../src/ide/markdown";

export function markupFor(formats: readonly lsp.MarkupKind[] | undefined): (markdown: string | undefined) => lsp.MarkupContent | undefined {
  const { Markdown, PlainText } = lsp.MarkupKind;
  return (value) => {
    if (!value) return undefined;
    return formats?.includes(Markdown) ? { kind: Markdown, value } : { kind: PlainText, value: plainTextOf(value) };
  };
}
