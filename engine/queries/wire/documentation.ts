/** Documentation, for the wire. */

import type { Documentation, DocumentationSource } from "../../../src/ide/documentation";
import type { QueryContext } from "../context";

export function documentationSourceOf({ solution, libraries }: QueryContext): DocumentationSource {
  return { solution, libraryXml: (symbol) => libraries.documentationOf(symbol) };
}

export function describeDocumentation(documentation: Documentation | undefined) {
  return documentation && { ...documentation, parameters: [...documentation.parameters].map(([name, text]) => ({ name, text })) };
}
