/** A Monaco model for each document of a session, and the way between Monaco's places and those of the service. */

import type * as Monaco from "monaco-editor";
import type { Session } from "../typescript/session";
import { spliceBetween } from "../typescript/splice";
import type { Answer, Diagnostic, LineRange, Location, QueryName, Request } from "../typescript/wire";

export type MonacoApi = Pick<typeof Monaco, "editor" | "languages" | "Uri" | "Range" | "MarkerSeverity" | "MarkerTag">;
export type Model = Monaco.editor.ITextModel;

export const LANGUAGE = "csharp";
const BOM = "\ufeff";

export class Documents {
  private readonly models = new Map<string, Model>();
  private readonly views = new Map<string, Model>();
  private readonly stopListening: () => void;

  constructor(
    readonly monaco: MonacoApi,
    readonly session: Session,
  ) {
    for (const [path, text] of session.texts) this.show(path, text);
    for (const [path, diagnostics] of session.diagnostics) this.mark(path, diagnostics);
    this.stopListening = session.listen({
      text: (path, text) => this.show(path, text),
      diagnostics: (path, found) => this.mark(path, found),
    });
  }

  model(path: string): Model | undefined {
    return this.models.get(path);
  }

  /** Undefined for a model that is not one of the session's documents. */
  pathOf(model: Model): string | undefined {
    const path = model.uri.path.slice(1);
    return this.models.get(path) === model ? path : undefined;
  }

  /** A model for the declarations of a library's type. It belongs to no document. */
  view(fileName: string, text: string, id: string): Model {
    const uri = this.monaco.Uri.from({ scheme: "diesis-library", authority: this.session.id, path: `/${fileName}`, query: id });
    if (!this.views.has(id)) this.views.set(id, this.monaco.editor.createModel(text, LANGUAGE, uri));
    return this.views.get(id)!;
  }

  /** Asks about a model. There is no answer for another's model, nor once the editor or the service has given up. */
  async ask<Name extends QueryName>(
    name: Name,
    model: Model,
    request: Omit<Request<Name>, "path">,
    token?: Monaco.CancellationToken,
  ): Promise<Answer<Name> | undefined> {
    const path = this.pathOf(model);
    if (path === undefined) return undefined;
    const controller = new AbortController();
    const cancellation = token?.onCancellationRequested(() => controller.abort());
    try {
      return await this.session.query(name, { ...request, path } as object as Request<Name>, controller.signal);
    } catch (error) {
      if (controller.signal.aborted || (error as { problem?: { code: string } }).problem?.code === "unavailable") return undefined;
      throw error;
    } finally {
      cancellation?.dispose();
    }
  }

  position(model: Model, { lineNumber, column }: Monaco.IPosition): LineRange["start"] {
    return { line: lineNumber - 1, character: column - 1 + this.hiddenCharacters(model, lineNumber - 1) };
  }

  span(model: Model, range: Monaco.IRange): LineRange {
    const { Range } = this.monaco;
    return { start: this.position(model, Range.getStartPosition(range)), end: this.position(model, Range.getEndPosition(range)) };
  }

  range(model: Model, { start, end }: LineRange): Monaco.Range {
    const column = ({ line, character }: LineRange["start"]): number => Math.max(character - this.hiddenCharacters(model, line), 0) + 1;
    return new this.monaco.Range(start.line + 1, column(start), end.line + 1, column(end));
  }

  /** Those in documents that the session has not loaded are left out. */
  locations(locations: readonly Location[]): Monaco.languages.Location[] {
    return locations.flatMap(({ path, range }) => {
      const model = this.models.get(path);
      return model ? [{ uri: model.uri, range: this.range(model, range) }] : [];
    });
  }

  edits(model: Model, edits: readonly { range: LineRange; text: string }[]): Monaco.languages.TextEdit[] {
    return edits.map(({ range, text }) => ({ range: this.range(model, range), text }));
  }

  dispose(): void {
    this.stopListening();
    for (const model of [...this.models.values(), ...this.views.values()]) model.dispose();
  }

  /** The service counts a byte-order mark as a character, and Monaco does not. */
  private hiddenCharacters(model: Model, line: number): number {
    return Number(line === 0 && this.session.texts.get(this.pathOf(model) ?? "")?.startsWith(BOM) === true);
  }

  private show(path: string, text: string | undefined): void {
    const model = this.models.get(path);
    if (text === undefined) {
      this.models.delete(path);
      model?.dispose();
    } else if (model) {
      this.update(model, text);
    } else {
      this.models.set(path, this.create(path, text));
    }
  }

  private isUpdating = false;

  private create(path: string, text: string): Model {
    const uri = this.monaco.Uri.from({ scheme: "diesis", authority: this.session.id, path: `/${path}` });
    const model = this.monaco.editor.createModel(text, LANGUAGE, uri);
    model.onDidChangeContent(() => this.isUpdating || this.session.setText(path, model.getValue(undefined, true)));
    return model;
  }

  /** By the smallest edit, so that the caret and the undo history stay. */
  private update(model: Model, newText: string): void {
    const { start, end, text } = spliceBetween(model.getValue(), newText.replace(/^\ufeff/, "").replace(/\r\n|\r|\n/g, model.getEOL()));
    const range = this.monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
    this.isUpdating = true;
    model.pushEditOperations(null, [{ range, text }], () => null);
    this.isUpdating = false;
  }

  private mark(path: string, diagnostics: readonly Diagnostic[]): void {
    const model = this.models.get(path);
    if (!model) return;
    const { Error, Warning, Info, Hint } = this.monaco.MarkerSeverity;
    const severities = { error: Error, warning: Warning, info: Info, hint: Hint };
    const markers = diagnostics.flatMap(({ code, severity, message, range }) =>
      range ? [{ ...this.range(model, range), code, message, severity: severities[severity], source: "Diesis" }] : [],
    );
    this.monaco.editor.setModelMarkers(model, "diesis", markers);
  }
}
