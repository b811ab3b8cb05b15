/** What is drawn on the text: squiggles, and colours by meaning. */

import { setDiagnostics } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { bracesIn } from "../../src/generators/hosting/template";
import { showActions } from "./commands";
import { type Link, spanIn } from "./link";

const setColours = StateEffect.define<DecorationSet>();

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { effects, changes }) =>
    effects.reduce((value, effect) => (effect.is(setColours) ? effect.value : value), shown.map(changes)),
  provide: (field) => EditorView.decorations.from(field),
});

/** The colours in light and in dark. A page may restyle the classes, such as `cm-diesis-method`. */
const COLOURS: Record<string, readonly [string, string]> = {
  "class struct enum interface type typeParameter": ["#1b6f86", "#4ec9b0"],
  "method function": ["#74531f", "#dcdcaa"],
  "variable parameter": ["#1f377f", "#9cdcfe"],
  keyword: ["#0000ff", "#569cd6"],
};

const theme = EditorView.baseTheme({
  ...Object.fromEntries(
    Object.entries(COLOURS).flatMap(([types, [light, dark]]) =>
      types.split(" ").flatMap((type) => [
        [`&light .cm-diesis-${type}`, { color: light }],
        [`&dark .cm-diesis-${type}`, { color: dark }],
      ]),
    ),
  ),
  ".cm-diesis-info": { padding: "4px 8px", maxWidth: "36em" },
  ".cm-diesis-info p": { margin: "4px 0 0" },
  ".cm-diesis-actions button": { display: "block", margin: "2px 0" },
});

/** Both are renewed when the session has checked the text, which is after a pause in the typing. */
export function marks(link: Link): Extension {
  const { session, path } = link;
  const plugin = ViewPlugin.define((view) => {
    async function draw(checked = path): Promise<void> {
      if (checked !== path) return;
      const { doc } = view.state;
      const fixes = { name: "Fix", apply: (_: EditorView, from: number, to: number) => void showActions(link, view, from, to) };
      const found = (session.diagnostics.get(path) ?? []).filter(({ severity }) => severity !== "hint");
      const squiggles = found.map(({ code, severity, message, range }) => ({
        ...(range ? spanIn(doc, range) : { from: 0, to: 0 }),
        ...{ severity, message, source: code, actions: [fixes] },
      }));
      view.dispatch(setDiagnostics(view.state, squiggles));
      const answer = await link.ask("semantic-tokens", {});
      if (!answer || view.state.doc !== doc) return;
      const tokens = answer.tokens.map(({ range, type }) => ({ ...spanIn(doc, range), type })).filter(({ from, to }) => from < to);
      if (session.modeOf(path) === "template")
        for (const { start, end } of bracesIn(doc.toString())) tokens.push({ from: start, to: end, type: "keyword" });
      const ranges = tokens.map(({ from, to, type }) => Decoration.mark({ class: `cm-diesis-${type}` }).range(from, to));
      view.dispatch({ effects: setColours.of(Decoration.set(ranges, true)) });
    }
    queueMicrotask(() => void draw());
    return { destroy: session.listen({ diagnostics: (checked) => void draw(checked) }) };
  });
  return [colours, theme, plugin];
}
