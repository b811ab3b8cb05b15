/** The workspace as one request sees it: the newest version, under the buffers that the client had when it asked. */

import type * as lsp from "vscode-languageserver";
import * as z from "zod";
import { createSnapshot } from "../../engine/snapshots/changes";
import { declarationViewQuery } from "../../openapi/queries/navigation";
import type { AnswerOf, Query, RequestOf } from "../../openapi/query";
import { LinePosition, type Location } from "../../openapi/text";
import type { SourceText, TextSpan } from "../../src/text/source-text";
import type { Range } from "../../engine/positions";
import { Refusal } from "../../engine/refusal";
import type { Subject } from "../../workspace/service";
import { documentIn } from "../../engine/snapshots/snapshot";
import { validate } from "../../engine/validation";
import type { OpenText } from "./buffers";
import type { Session } from "./session";

const LspPosition = z.object(LinePosition.shape);
const LspRange = z.object({ start: LspPosition, end: LspPosition });
export const AboutDocument = z.object({ textDocument: z.object({ uri: z.string().max(10_000) }) });

const requestSchemas = new Map<Query, z.ZodType<object>>();

/** Editors ask about ranges that reach well past the end of the text. */
export function clampedSpan(source: SourceText, range: lsp.Range): TextSpan {
  const { start, end } = validate(LspRange, range);
  const [from, to] = [source.offsetAt(start), source.offsetAt(end)];
  return { start: Math.min(from, to), end: Math.max(from, to) };
}

/** Thrown for a request about something that has no place in the workspace, which is answered with nothing. */
export class NotADocument extends Error {}

export class View {
  constructor(
    private readonly session: Session,
    readonly subject: Subject,
    readonly openTexts: ReadonlyMap<string, OpenText>,
    readonly signal: AbortSignal,
  ) {}

  async ask<Q extends Query>(query: Q, request: RequestOf<Q>): Promise<AnswerOf<Q>> {
    const { service, head } = this.session.host;
    if (!requestSchemas.has(query)) requestSchemas.set(query, z.strictObject(query.request));
    const checked = validate(requestSchemas.get(query)!, request);
    const answer = JSON.parse(await service.ask(head.tenant, this.subject, query.name, checked, this.signal));
    this.session.messages.noteGaps(answer.incomplete ?? []);
    return answer as AnswerOf<Q>;
  }

  document(params: { textDocument: lsp.TextDocumentIdentifier }): { path: string } {
    const path = this.session.addresses.pathOf(validate(AboutDocument, params).textDocument.uri);
    if (path === undefined) throw new NotADocument();
    return { path };
  }

  place(params: lsp.TextDocumentPositionParams): { path: string; position: { offset: number } } {
    const { path } = this.document(params);
    return { path, position: { offset: this.sourceOf(path).offsetAt(validate(LspPosition, params.position)) } };
  }

  /** What a request about a symbol is about: a place in a document, or what is named in the view of a library's type. */
  async subjectAt(params: lsp.TextDocumentPositionParams): Promise<ReturnType<View["place"]> | { symbol: string }> {
    const library = await this.libraryView(params);
    if (!library) return this.place(params);
    if (!library.named?.symbol) throw new NotADocument();
    return { symbol: library.named.symbol.id };
  }

  /** Undefined unless the document is the view of a library's type. */
  async libraryView(params: { textDocument: lsp.TextDocumentIdentifier; position?: lsp.Position }) {
    const symbol = this.session.addresses.libraryTypeOf(validate(AboutDocument, params).textDocument.uri);
    if (symbol === undefined) return undefined;
    return (await this.ask(declarationViewQuery, { symbol, viewPosition: params.position && validate(LspPosition, params.position) })).view;
  }

  /** Asks what takes only syntax, and so works in the view of a library's type too. */
  async askOfSyntax<Q extends Query>(query: Q, params: { textDocument: lsp.TextDocumentIdentifier }): Promise<AnswerOf<Q>> {
    const about = (document: object) => document as RequestOf<Q>;
    const library = await this.libraryView(params);
    if (!library) return this.ask(query, about(this.document(params)));
    const snapshot = createSnapshot([{ name: "Library", documents: [{ path: "Type.cs", text: library.text }] }]);
    return new View(this.session, { version: 0, snapshot }, new Map(), this.signal).ask(query, about({ path: "Type.cs" }));
  }

  selection(params: { textDocument: lsp.TextDocumentIdentifier; range: lsp.Range }): { path: string; range: Range } {
    const { path } = this.document(params);
    const { start, end } = clampedSpan(this.sourceOf(path), params.range);
    return { path, range: { start: { offset: start }, end: { offset: end } } };
  }

  uriOf(path: string): string {
    return this.session.addresses.uriOf(path, this.sourceOf(path).text);
  }

  locationOf({ path, range }: Location): lsp.Location {
    return { uri: this.uriOf(path), range };
  }

  sourceOf(path: string): SourceText {
    return documentIn(this.subject.snapshot.documents, path);
  }
}

export function textEdits(edits: readonly { range: lsp.Range; text: string }[]): lsp.TextEdit[] {
  return edits.map(({ range, text }) => ({ range, newText: text }));
}

/** What the server put in an item's `data` comes back from the client, and so is checked like any request. */
export function dataOf<Schema extends z.ZodType>(schema: Schema, item: { data?: unknown }): z.output<Schema> {
  if (item.data === undefined) throw new Refusal("invalid-request", "The item has lost the 'data' that the server gave it.");
  return validate(schema, item.data);
}
