/** Help while reading: definitions, references, highlights, folding, inlay hints and colours. */

import type * as Monaco from "monaco-editor";
import { bracesIn } from "../../src/generators/hosting/template";
import { SEMANTIC_TOKEN_MODIFIERS, SEMANTIC_TOKEN_TYPES } from "../../src/ide/semantic-token-legend";
import type { Documents, Model } from "./documents";

export function registerNavigation(documents: Documents): Monaco.IDisposable[] {
  const { languages } = documents.monaco;
  const follow =
    (query: "definition" | "type-definition" | "implementations") =>
    async (model: Model, at: Monaco.IPosition, token: Monaco.CancellationToken): Promise<Monaco.languages.Location[]> => {
      const answer = await documents.ask(query, model, { position: documents.position(model, at) }, token);
      const found = answer?.targets.map(({ symbol, locations }) =>
        locations.length > 0 ? documents.locations(locations) : inLibrary(documents, symbol.id),
      );
      return (await Promise.all(found ?? [])).flat();
    };
  return [
    languages.registerDefinitionProvider(documents.selector, { provideDefinition: follow("definition") }),
    languages.registerTypeDefinitionProvider(documents.selector, { provideTypeDefinition: follow("type-definition") }),
    languages.registerImplementationProvider(documents.selector, { provideImplementation: follow("implementations") }),
    languages.registerReferenceProvider(documents.selector, {
      async provideReferences(model, at, { includeDeclaration }, token) {
        const answer = await documents.ask("references", model, { position: documents.position(model, at) }, token);
        const declarations = includeDeclaration ? answer?.definitions.flatMap(({ locations }) => locations) : undefined;
        return answer && documents.locations([...(declarations ?? []), ...answer.references]);
      },
    }),
  ];
}

async function inLibrary(documents: Documents, symbol: string): Promise<Monaco.languages.Location[]> {
  const { view } = await documents.session.query("declaration-view", { symbol });
  if (!view) return [];
  const model = documents.view(view.fileName, view.text, view.type);
  return [{ uri: model.uri, range: documents.range(model, view.range) }];
}

export function registerDecoration(documents: Documents): Monaco.IDisposable[] {
  const { languages } = documents.monaco;
  return [
    languages.registerDocumentHighlightProvider(documents.selector, {
      async provideDocumentHighlights(model, at, token) {
        const answer = await documents.ask("highlights", model, { position: documents.position(model, at) }, token);
        const { Read, Write } = languages.DocumentHighlightKind;
        return answer?.highlights.map(({ range, role }) => ({
          range: documents.range(model, range),
          kind: role.endsWith("write") ? Write : Read,
        }));
      },
    }),
    languages.registerFoldingRangeProvider(documents.selector, {
      async provideFoldingRanges(model, _, token) {
        const answer = await documents.ask("folding-ranges", model, {}, token);
        return answer?.ranges.map(({ range, kind }) => ({
          start: range.start.line + 1,
          end: range.end.line + 1,
          kind: kind === "code" ? undefined : languages.FoldingRangeKind.fromValue(kind),
        }));
      },
    }),
    languages.registerInlayHintsProvider(documents.selector, {
      async provideInlayHints(model, range, token) {
        const answer = await documents.ask("inlay-hints", model, { range: documents.span(model, range) }, token);
        const hints = (answer?.hints ?? []).map(({ position, kind, label }) => ({
          label,
          position: documents.range(model, { start: position, end: position }).getStartPosition(),
          kind: kind === "type" ? languages.InlayHintKind.Type : languages.InlayHintKind.Parameter,
          paddingRight: true,
        }));
        return { hints, dispose() {} };
      },
    }),
    languages.registerDocumentSemanticTokensProvider(documents.selector, {
      getLegend: () => ({ tokenTypes: [...SEMANTIC_TOKEN_TYPES], tokenModifiers: [...SEMANTIC_TOKEN_MODIFIERS] }),
      provideDocumentSemanticTokens: (model, _, token) => semanticTokensOf(documents, model, token),
      releaseDocumentSemanticTokens() {},
    }),
  ];
}

/** Five numbers for each token, its place relative to the one before. */
async function semanticTokensOf(
  documents: Documents,
  model: Model,
  token: Monaco.CancellationToken,
): Promise<Monaco.languages.SemanticTokens | undefined> {
  const answer = await documents.ask("semantic-tokens", model, {}, token);
  if (!answer) return undefined;
  const { Range } = documents.monaco;
  const tokens = answer.tokens.map((each) => ({ ...each, range: documents.range(model, each.range) }));
  if (documents.session.modeOf(documents.pathOf(model)!) === "template") {
    for (const { start, end } of bracesIn(model.getValue()))
      tokens.push({ range: Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end)), type: "keyword", modifiers: [] });
    tokens.sort((left, right) => Range.compareRangesUsingStarts(left.range, right.range));
  }
  let [line, column] = [1, 1];
  const data = tokens.flatMap(({ range: { startLineNumber, startColumn, endColumn }, type, modifiers }) => {
    const place = [startLineNumber - line, startColumn - (startLineNumber === line ? column : 1)];
    [line, column] = [startLineNumber, startColumn];
    const bits = modifiers.reduce((sum, modifier) => sum | (1 << SEMANTIC_TOKEN_MODIFIERS.indexOf(modifier)), 0);
    return [...place, endColumn - startColumn, SEMANTIC_TOKEN_TYPES.indexOf(type), bits];
  });
  return { data: Uint32Array.from(data) };
}
