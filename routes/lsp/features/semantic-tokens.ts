/** The colours of a document: all, a range, or what has changed since the last answer. */

import * as lsp from "vscode-languageserver";
import { semanticTokensQuery } from "../../../openapi/queries/editor";
import type { AnswerOf } from "../../../openapi/query";
import { SEMANTIC_TOKEN_MODIFIERS, SEMANTIC_TOKEN_TYPES } from "../../../src/ide/semantic-token-legend";
import { commonEnds } from "../../../src/text/common-ends";
import type { Feature } from "../session";
import type { View } from "../view";

export const semanticTokens: Feature = (session) => {
  /** The last answer for each open document. */
  const sent = new Map<string, lsp.SemanticTokens>();
  let count = 0;

  async function answer(params: lsp.SemanticTokensParams, view: View, previousResultId?: string) {
    const { path } = view.document(params);
    const now = { data: encode(await view.ask(semanticTokensQuery, { path })), resultId: String(++count) };
    const before = sent.get(path);
    if (session.buffers.texts.has(path)) sent.set(path, now);
    return before && before.resultId === previousResultId ? { resultId: now.resultId, edits: editsBetween(before.data, now.data) } : now;
  }

  session.events.on("closed", (path) => sent.delete(path));
  session.on(lsp.SemanticTokensRequest.type, (params, view) => answer(params, view) as Promise<lsp.SemanticTokens>);
  session.on(lsp.SemanticTokensDeltaRequest.type, (params, view) => answer(params, view, params.previousResultId));
  session.on(lsp.SemanticTokensRangeRequest.type, async (params, view) => ({
    data: encode(await view.ask(semanticTokensQuery, view.selection(params))),
  }));
  const legend = { tokenTypes: [...SEMANTIC_TOKEN_TYPES], tokenModifiers: [...SEMANTIC_TOKEN_MODIFIERS] };
  return { semanticTokensProvider: { legend, full: { delta: true }, range: true } };
};

function encode({ tokens }: AnswerOf<typeof semanticTokensQuery>): number[] {
  const builder = new lsp.SemanticTokensBuilder();
  for (const { range, type, modifiers } of tokens) {
    const { line, character } = range.start;
    const bits = modifiers.reduce((all, modifier) => all | (1 << SEMANTIC_TOKEN_MODIFIERS.indexOf(modifier)), 0);
    builder.push(line, character, range.end.character - character, SEMANTIC_TOKEN_TYPES.indexOf(type), bits);
  }
  return builder.build().data;
}

/** Each token is relative to the one before it, so an edit leaves both ends of the list as they were. */
function editsBetween(before: readonly number[], now: readonly number[]): lsp.SemanticTokensEdit[] {
  const [start, tail] = commonEnds(before, now, (left, right) => left === right);
  const edit = { start, deleteCount: before.length - start - tail, data: now.slice(start, now.length - tail) };
  return edit.deleteCount + edit.data.length > 0 ? [edit] : [];
}
