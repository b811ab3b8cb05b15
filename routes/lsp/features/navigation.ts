/** Going to declarations and uses. */

import * as lsp from "vscode-languageserver";
import { highlightsQuery } from "../../../openapi/queries/editor";
import {
  declarationViewQuery,
  definitionQuery,
  implementationsQuery,
  type NavigationTarget,
  typeDefinitionQuery,
  workspaceSymbolsQuery,
} from "../../../openapi/queries/navigation";
import { referencesQuery } from "../../../openapi/queries/references";
import type { DeepReadonly } from "../../../openapi/query";
import { Refusal } from "../../../engine/refusal";
import { LIBRARY_SCHEME } from "../addresses";
import { symbolKindOf } from "./kinds";
import type { Feature, Session } from "../session";
import type { View } from "../view";

const { Text, Read, Write } = lsp.DocumentHighlightKind;
const HIGHLIGHT_KINDS = { declaration: Text, keyword: Text, use: Text, read: Read, write: Write, readwrite: Write };

const LEADS = [
  [lsp.DeclarationRequest.type, definitionQuery],
  [lsp.DefinitionRequest.type, definitionQuery],
  [lsp.TypeDefinitionRequest.type, typeDefinitionQuery],
  [lsp.ImplementationRequest.type, implementationsQuery],
] as const;

export const navigation: Feature = (session) => {
  for (const [{ method }, query] of LEADS) {
    session.on<lsp.TextDocumentPositionParams, lsp.Location[]>({ method }, async (params, view) => {
      const { targets } = await view.ask(query, await view.subjectAt(params));
      const declarations = await Promise.all(targets.map((target) => declarationsOf(target, view, session)));
      return declarations.flat().map(({ uri, range }) => ({ uri, range }));
    });
  }

  session.on(lsp.ReferencesRequest.type, async (params, view) => {
    const { definitions, references } = await view.ask(referencesQuery, await view.subjectAt(params));
    const declarations = params.context?.includeDeclaration ? definitions.flatMap(({ locations }) => locations) : [];
    return [...declarations, ...references].map((location) => view.locationOf(location));
  });

  session.on(lsp.DocumentHighlightRequest.type, async (params, view) => {
    const { highlights } = await view.ask(highlightsQuery, view.place(params));
    return highlights.map(({ range, role }) => ({ range, kind: HIGHLIGHT_KINDS[role] }));
  });

  session.on(lsp.WorkspaceSymbolRequest.type, async ({ query }, view) => {
    const { targets } = await view.ask(workspaceSymbolsQuery, { query });
    return targets.flatMap(({ symbol: { name, kind }, container, locations }) =>
      locations.map((location) => ({ name, kind: symbolKindOf(kind), containerName: container, location: view.locationOf(location) })),
    );
  });

  session.on(lsp.TextDocumentContentRequest.type, async ({ uri }, view) => {
    const text = (await view.libraryView({ textDocument: { uri } }))?.text;
    if (text === undefined) throw new Refusal("document-not-found", "This is not the URI of a library's type.");
    return { text };
  });

  return {
    declarationProvider: true,
    definitionProvider: true,
    typeDefinitionProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    workspaceSymbolProvider: true,
    workspace: { textDocumentContent: { schemes: [LIBRARY_SCHEME] } },
  };
};

export interface Declaration extends lsp.Location {
  /** `range` is its name, and this is all of it. */
  readonly extent: lsp.Range;
}

/** A library's symbol is declared in a view of its type. */
export async function declarationsOf(
  { symbol, locations }: DeepReadonly<NavigationTarget>,
  view: View,
  session: Session,
): Promise<Declaration[]> {
  if (locations.length > 0) return locations.map((location) => ({ ...view.locationOf(location), extent: location.extent }));
  const shown = (await view.ask(declarationViewQuery, { symbol: symbol.id })).view;
  return shown ? [{ uri: session.addresses.uriOfLibraryType(shown), range: shown.range, extent: shown.range }] : [];
}
