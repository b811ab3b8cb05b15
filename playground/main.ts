/** The playground: a list of files, the editor and the side panel, on one session. */

import type { Location, Session, SessionState } from "../clients/typescript";
import { attachMonaco } from "../clients/monaco";
import { button, byId, note } from "./dom";
import { Files } from "./files";
import * as monaco from "./monaco";
import { PANELS } from "./panels";
import { setUpTheme } from "./theme";
import { openWorkspace } from "./workspace";

const PANEL_DELAY_MS = 80;

const STATE_TEXTS: Record<SessionState, string> = {
  saved: "Saved",
  saving: "Saving…",
  offline: "Reconnecting. Your text is kept.",
  refused: "Not saved.",
};

function showState(state: SessionState, error?: Error): void {
  byId("state").dataset.state = state;
  byId("state").textContent = state === "refused" && error ? `${STATE_TEXTS.refused} ${error.message}` : STATE_TEXTS[state];
}

class Playground {
  private readonly binding;
  private readonly editor;
  private readonly files;
  private readonly viewStates = new WeakMap<monaco.editor.ITextModel, monaco.editor.ICodeEditorViewState | null>();
  private panel = Object.keys(PANELS)[0];
  private refreshing = new AbortController();

  constructor(private readonly session: Session) {
    this.binding = attachMonaco(monaco, session);
    this.editor = this.binding.createEditor(byId("editor"), { padding: { top: 12 } });
    this.files = new Files(session, (path) => this.show(this.binding.model(path)));
    setUpTheme();
    monaco.editor.registerEditorOpener({ openCodeEditor: (_, uri, place) => this.show(monaco.editor.getModel(uri) ?? undefined, place) });
    this.editor.onDidChangeCursorPosition(() => this.refresh());
    this.letTabLeaveAfterEscape();
    byId("expression").addEventListener("input", () => this.refresh());
    session.listen({
      state: (state) => state !== "saving" && this.refresh(),
      diagnostics: () => this.refresh(),
      text: () => queueMicrotask(() => this.followFiles()),
    });
    addEventListener("beforeunload", (event) => byId("state").dataset.state !== "saved" && event.preventDefault());

    byId("tabs").append(...Object.keys(PANELS).map((name) => button("", () => this.choosePanel(name), name)));
    this.show(this.editor.getModel() ?? undefined);
    this.followFiles();
    this.choosePanel(this.panel);
  }

  private letTabLeaveAfterEscape(): void {
    const { editor } = this;
    const hasPopup = () => byId("editor").querySelector(".suggest-widget.visible, .parameter-hints-widget.visible") !== null;
    byId("editor").addEventListener(
      "keydown",
      ({ key }) => ["Tab", "Shift"].includes(key) || editor.updateOptions({ tabFocusMode: key === "Escape" && !hasPopup() }),
      true,
    );
    editor.onDidBlurEditorText(() => editor.updateOptions({ tabFocusMode: false }));
  }

  /** The file that was shown may be gone. */
  private followFiles(): void {
    const model = this.editor.getModel();
    if (!model && this.session.texts.size > 0) this.show(this.binding.model([...this.session.texts.keys()][0]));
    else this.files.draw(model ? this.binding.pathOf(model) : undefined);
    this.refresh();
  }

  private show(model: monaco.editor.ITextModel | undefined, place?: monaco.IRange | monaco.IPosition): boolean {
    if (!model) return false;
    const { editor } = this;
    const shown = editor.getModel();
    if (shown) this.viewStates.set(shown, editor.saveViewState());
    const path = this.binding.pathOf(model);
    // Before the model, since Monaco decides then whether to offer code actions.
    editor.updateOptions({ readOnly: path === undefined });
    editor.setModel(model);
    editor.restoreViewState(this.viewStates.get(model) ?? null);
    if (place) {
      const range = "lineNumber" in place ? monaco.Range.fromPositions(place) : place;
      editor.setSelection(range);
      editor.revealRangeInCenterIfOutsideViewport(range);
    }
    editor.focus();
    byId("title").textContent = path ?? `${model.uri.path.slice(1)}, from a library`;
    this.files.draw(path);
    this.refresh();
    return true;
  }

  private reveal({ path, range }: Location): void {
    const model = this.binding.model(path);
    this.show(model, model && this.binding.range(model, range));
  }

  private choosePanel(name: string): void {
    this.panel = name;
    for (const tab of byId("tabs").children) tab.ariaCurrent = String(tab.textContent === name);
    byId("speculation").hidden = name !== "Speculate";
    this.refresh();
  }

  private showConflicts(): void {
    const paths = [...this.session.texts].filter(([, text]) => /^<{7} [^]*^={7}[^]*^>{7} /m.test(text)).map(([path]) => path);
    const sentence = `A conflict in ${paths.join(", ")}: two people changed the same place. Both texts are kept, between <<<<<<< and >>>>>>>.`;
    byId("conflict").hidden = paths.length === 0;
    if (byId("conflict").textContent !== sentence) byId("conflict").textContent = paths.length > 0 ? sentence : "";
  }

  private refresh(): void {
    this.showConflicts();
    this.refreshing.abort();
    const { signal } = (this.refreshing = new AbortController());
    setTimeout(async () => {
      const content = signal.aborted ? [] : await this.panelContent(signal).catch((error: Error) => [note(error.message)]);
      if (signal.aborted) return;
      byId("panel").replaceChildren(...content);
      byId("panel").querySelector(".current")?.scrollIntoView({ block: "nearest" });
    }, PANEL_DELAY_MS);
  }

  private async panelContent(signal: AbortSignal): Promise<Node[]> {
    const model = this.editor.getModel();
    const path = model && this.binding.pathOf(model);
    if (!path) return [note(model ? "These are the declarations of a library." : "There is no file. Add one with +.")];
    const position = this.binding.position(model, this.editor.getSelection()!.getStartPosition());
    return PANELS[this.panel]({ session: this.session, path, position, signal, reveal: (location) => this.reveal(location) });
  }
}

addEventListener("hashchange", () => location.reload());
try {
  const { session, isInBrowser } = await openWorkspace((error) => showState("refused", error));
  if (isInBrowser) STATE_TEXTS.saved = "Saved in this browser";
  byId("api").hidden = isInBrowser;
  session.listen({ state: showState });
  showState(session.state);
  new Playground(session);
} catch (error) {
  showState("refused", error as Error);
}
