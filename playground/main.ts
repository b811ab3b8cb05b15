/** The playground: a list of files, the editor and the side panel, on one session. */

import type { Location, Session, SessionState } from "../clients/typescript";
import { attachMonaco } from "../clients/monaco";
import { button, byId, element, note } from "./dom";
import { EXAMPLES } from "./examples";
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

function markCurrent(group: string, name: string | undefined): void {
  for (const item of byId(group).querySelectorAll("button")) item.ariaCurrent = String(item.textContent === name);
}

class Playground {
  private readonly binding;
  private readonly editor;
  private readonly viewStates = new WeakMap<monaco.editor.ITextModel, monaco.editor.ICodeEditorViewState | null>();
  private panel = Object.keys(PANELS)[0];
  private refreshing = new AbortController();

  constructor(private readonly session: Session) {
    this.binding = attachMonaco(monaco, session);
    this.editor = monaco.editor.create(byId("editor"), {
      model: null,
      automaticLayout: true,
      fixedOverflowWidgets: true,
      minimap: { enabled: false },
      padding: { top: 12 },
      scrollBeyondLastLine: false,
      wordBasedSuggestions: "off",
      "semanticHighlighting.enabled": true,
    });
    monaco.editor.registerEditorOpener({ openCodeEditor: (_, uri, place) => this.show(monaco.editor.getModel(uri) ?? undefined, place) });
    this.editor.onDidChangeCursorPosition(() => this.refresh());
    byId("expression").addEventListener("input", () => this.refresh());
    byId("reset").addEventListener("click", () => this.reset());
    session.listen({ state: showState, diagnostics: () => this.refresh() });
    addEventListener("beforeunload", (event) => byId("state").dataset.state !== "saved" && event.preventDefault());

    for (const { name, documents } of EXAMPLES) {
      byId("files").append(
        element("h2", "", name),
        ...documents.map(({ path }) => button("", () => this.show(this.binding.model(path)), path)),
      );
    }
    byId("tabs").append(...Object.keys(PANELS).map((name) => button("", () => this.choosePanel(name), name)));
    this.show(this.binding.model(EXAMPLES[0].documents[0].path));
    this.choosePanel(this.panel);
  }

  private show(model: monaco.editor.ITextModel | undefined, place?: monaco.IRange | monaco.IPosition): boolean {
    if (!model) return false;
    const { editor } = this;
    const shown = editor.getModel();
    if (shown) this.viewStates.set(shown, editor.saveViewState());
    editor.setModel(model);
    editor.restoreViewState(this.viewStates.get(model) ?? null);
    const path = this.binding.pathOf(model);
    editor.updateOptions({ readOnly: path === undefined });
    if (place) {
      const range = "lineNumber" in place ? monaco.Range.fromPositions(place) : place;
      editor.setSelection(range);
      editor.revealRangeInCenterIfOutsideViewport(range);
    }
    editor.focus();
    markCurrent("files", path);
    this.refresh();
    return true;
  }

  private reveal({ path, range }: Location): void {
    const model = this.binding.model(path);
    this.show(model, model && this.binding.range(model, range));
  }

  private choosePanel(name: string): void {
    this.panel = name;
    markCurrent("tabs", name);
    byId("speculation").hidden = name !== "Speculate";
    this.refresh();
  }

  /** Through the editor, so that it can be undone. */
  private reset(): void {
    for (const { path, text } of EXAMPLES.flatMap(({ documents }) => documents)) {
      const model = this.binding.model(path);
      model?.pushStackElement();
      model?.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
    }
  }

  private refresh(): void {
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
    if (!path) return [note("These are the declarations of a library.")];
    const position = this.binding.position(model, this.editor.getSelection()!.getStartPosition());
    return PANELS[this.panel]({ session: this.session, path, position, signal, reveal: (location) => this.reveal(location) });
  }
}

setUpTheme();
const session = await openWorkspace((error) => (byId("state").textContent = error.message));
showState("saved");
new Playground(session);
