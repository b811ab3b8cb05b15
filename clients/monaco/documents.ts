/** A Monaco model for each document of a session, and the way between Monaco's places and those of the service. */

import type * as Monaco from "monaco-editor";
import type { DiesisError, EditorSession } from "../typescript";
import { splicesBetween } from "../typescript/splice";
import type { Answer, Diagnostic, LineRange, Location, QueryName, Request } from "../typescript/wire";
import { History } from "./history";

export type MonacoApi = Pick<
  typeof Monaco,
  "editor" | "languages" | "Uri" | "Range" | "MarkerSeverity" | "MarkerTag" | "KeyMod" | "KeyCode"
>;
export type Model = Monaco.editor.ITextModel;

const BOM = "\ufeff";

/** The session tells of these by its state. */
const UNANSWERED = ["unavailable", "unauthorized", "cancelled"];

let attached = 0;

export class Documents {
  /** Each binding has its own, so that its features answer for its models alone. */
  readonly scheme = ++attached === 1 ? "diesis" : `diesis-${attached}`;
  readonly selector: Monaco.languages.LanguageSelector = { scheme: this.scheme };
  private readonly history = new History(
    (path) => this.session.texts.get(path),
    (path, text) => this.restore(path, text),
  );
  private isUpdating = false;
  private readonly models = new Map<string, Model>();
  private readonly views = new Map<string, Model>();
  private readonly stopListening: () => void;

  constructor(
    readonly monaco: MonacoApi,
    readonly session: EditorSession,
  ) {
    for (const [path, text] of session.texts) this.show(path, text);
    for (const [path, diagnostics] of session.diagnostics) this.mark(path, diagnostics);
    this.stopListening = session.listen({
      text: (path, text) => this.show(path, text),
      typed: (path, text) => this.show(path, text),
      conflict: (path) =>
        this.tell(this.models.get(path)!, "Somebody else has changed the same text. Both versions are here, between markers."),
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
    const uri = this.monaco.Uri.from({ scheme: `${this.scheme}-library`, authority: this.session.id, path: `/${fileName}`, query: id });
    if (!this.views.has(id)) this.views.set(id, this.monaco.editor.createModel(text, "csharp", uri));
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
      if (controller.signal.aborted || UNANSWERED.includes((error as Partial<DiesisError>).problem?.code ?? "")) return undefined;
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

  /** Shows a sentence at the caret. */
  tell(model: Model, message: string): void {
    type Messages = Monaco.editor.IEditorContribution & { showMessage(text: string, position: Monaco.IPosition): void };
    for (const editor of this.monaco.editor.getEditors().filter((each) => each.getModel() === model))
      editor.getContribution<Messages>("editor.contrib.messageController")?.showMessage(message, editor.getPosition()!);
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

  private create(path: string, text: string): Model {
    const { monaco, session, history } = this;
    const uri = monaco.Uri.from({ scheme: this.scheme, authority: session.id, path: `/${path}` });
    const language = session.modeOf(path) === "template" ? "plaintext" : /\.(?:razor|cshtml)$/i.test(path) ? "razor" : "csharp";
    const model = monaco.editor.createModel(text, language, uri);
    model.onDidChangeContent(() => {
      if (this.isUpdating) return;
      const typed = model.getValue(undefined, true);
      history.note(path, session.texts.get(path)!, typed);
      session.setText(path, typed);
    });
    const pushStackElement = model.pushStackElement.bind(model);
    return Object.assign(model, {
      undo: () => history.travel("undo", path),
      redo: () => history.travel("redo", path),
      canUndo: () => history.can("undo", path),
      canRedo: () => history.can("redo", path),
      pushStackElement() {
        history.endStep(path);
        pushStackElement();
      },
    });
  }

  /** The caret goes to what has changed. */
  private restore(path: string, text: string): void {
    const model = this.models.get(path)!;
    const changed = this.update(model, text).at(-1);
    this.session.setText(path, text);
    for (const editor of this.monaco.editor.getEditors().filter((each) => changed && each.getModel() === model)) {
      editor.setPosition(this.monaco.Range.getEndPosition(changed!.range));
      editor.revealRange(changed!.range);
    }
  }

  /** By the smallest edits, so that the caret stays. Gives the edits that would take them back. */
  private update(model: Model, newText: string): Monaco.editor.IValidEditOperation[] {
    const splices = splicesBetween(model.getValue(), newText.replace(/^\ufeff/, "").replace(/\r\n|\r|\n/g, model.getEOL()));
    if (splices.length === 0) return [];
    const rangeOf = (start: number, end: number) => this.monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
    this.isUpdating = true;
    try {
      return model.applyEdits(
        splices.map(({ start, end, text }) => ({ range: rangeOf(start, end), text })),
        true,
      );
    } finally {
      this.isUpdating = false;
    }
  }

  private mark(path: string, diagnostics: readonly Diagnostic[]): void {
    const model = this.models.get(path);
    if (!model) return;
    const { Error, Warning, Info, Hint } = this.monaco.MarkerSeverity;
    const severities = { error: Error, warning: Warning, info: Info, hint: Hint };
    const markers = diagnostics.map(({ code, severity, message, range }) => ({
      ...(range ? this.range(model, range) : new this.monaco.Range(1, 1, 1, 1)),
      ...{ code, message, severity: severities[severity], source: "Diesis" },
    }));
    this.monaco.editor.setModelMarkers(model, "diesis", markers);
  }
}
