/** An editor that is set up for a binding's models: colours by meaning, and a box of one line. */

import type * as Monaco from "monaco-editor";
import type { Model, MonacoApi } from "./documents";

export interface EditorOptions extends Monaco.editor.IStandaloneEditorConstructionOptions {
  /** A box like an `<input>`: Enter adds no line, and Tab leaves it. */
  readonly oneLine?: boolean;
}

/** The colours of names in light and in dark, by what the names mean. Monaco's own themes have none. */
const NAME_COLOURS: Record<string, readonly [string, string]> = {
  "class struct enum interface type typeParameter": ["1b6f86", "4ec9b0"],
  "method function": ["74531f", "dcdcaa"],
  "variable parameter": ["1f377f", "9cdcfe"],
  "property field enumMember event namespace": ["1f2328", "d4d4d4"],
};

/** `diesis-light` and `diesis-dark`. */
export function defineThemes({ editor }: MonacoApi): void {
  for (const [index, name] of ["diesis-light", "diesis-dark"].entries()) {
    const rules = Object.entries(NAME_COLOURS).flatMap(([tokens, colours]) =>
      tokens.split(" ").map((token) => ({ token, foreground: colours[index] })),
    );
    editor.defineTheme(name, { base: index === 0 ? "vs" : "vs-dark", inherit: true, rules, colors: {} });
  }
}

const USUAL: EditorOptions = {
  automaticLayout: true,
  fixedOverflowWidgets: true,
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  wordBasedSuggestions: "off",
  "semanticHighlighting.enabled": true,
};

const ONE_LINE: EditorOptions = {
  lineNumbers: "off",
  folding: false,
  lineDecorationsWidth: 6,
  overviewRulerLanes: 0,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlight: "none",
  scrollbar: { vertical: "hidden", horizontal: "hidden", alwaysConsumeMouseWheel: false },
  stickyScroll: { enabled: false },
  padding: { top: 5, bottom: 5 },
  tabFocusMode: true,
};

export function createEditor(monaco: MonacoApi, element: HTMLElement, model: Model | null, { oneLine, ...options }: EditorOptions) {
  // A page has one theme, so only its first editor chooses.
  const theme = monaco.editor.getEditors().length === 0 ? { theme: "diesis-light" } : {};
  const editor = monaco.editor.create(element, { ...USUAL, ...theme, ...(oneLine && ONE_LINE), ...options, model });
  if (oneLine) keepOneLine(monaco, editor);
  return editor;
}

function keepOneLine(monaco: MonacoApi, editor: Monaco.editor.IStandaloneCodeEditor): void {
  const { CtrlCmd, Shift } = monaco.KeyMod;
  const keybindings = [0, Shift, CtrlCmd, CtrlCmd | Shift].map((modifier) => modifier | monaco.KeyCode.Enter);
  const keybindingContext = "editorTextFocus && !suggestWidgetVisible && !codeActionMenuVisible";
  const action = editor.addAction({ id: "diesis.noNewLine", label: "", keybindings, keybindingContext, run() {} });
  editor.onDidDispose(() => action.dispose());
  // What is pasted or dropped may have several lines.
  editor.onDidChangeModelContent(() =>
    queueMicrotask(() => {
      const breaks = editor.getModel()?.findMatches("\\n", false, true, false, null, false, Infinity) ?? [];
      if (breaks.length > 0)
        editor.getModel()!.pushEditOperations(
          null,
          breaks.map(({ range }) => ({ range, text: " " })),
          () => null,
        );
    }),
  );
}
