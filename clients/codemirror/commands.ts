/** Code actions, rename, formatting and going to a definition, with the keys that they have in VS Code. */

import type { Extension } from "@codemirror/state";
import { type EditorView, keymap, showDialog } from "@codemirror/view";
import { changesIn, element, type Link, positionIn, spanIn } from "./link";

const tell = (view: EditorView, message: string): void => void showDialog(view, { content: () => element("p", "", message) });

const caretIn = ({ state }: EditorView) => positionIn(state.doc, state.selection.main.head);

export async function showActions(link: Link, view: EditorView, from: number, to: number): Promise<void> {
  const { doc } = view.state;
  const range = { start: positionIn(doc, from), end: positionIn(doc, to) };
  const actions = (await link.ask("code-actions", { range }))?.actions;
  if (!actions?.length) return tell(view, "There is no action here.");
  async function choose(id: string): Promise<void> {
    if (view.state.doc !== doc) return tell(view, "The text has changed. Ask for the actions again.");
    const outcome = await link.ask("code-action", { range, id });
    const otherwise = { method: "apply-code-action", request: { range, id }, isNeeded: outcome?.addedReference !== undefined };
    if (outcome) await link.apply(view, outcome.changes, otherwise);
  }
  const content = (_: EditorView, close: () => void) => {
    const buttons = actions.map(({ id, title, caution }) =>
      Object.assign(element("button", "cm-button", caution ? `${title} (${caution})` : title), {
        type: "button",
        onclick() {
          close();
          view.focus();
          choose(id).catch((error: Error) => tell(view, error.message));
        },
      }),
    );
    return element("form", "cm-diesis-actions", ...buttons);
  };
  showDialog(view, { content, focus: "button" });
}

async function rename(link: Link, view: EditorView): Promise<void> {
  const { symbol, reason } = (await link.ask("prepare-rename", { position: caretIn(view) })) ?? {};
  if (!symbol) return tell(view, reason ?? "The service is not connected.");
  const { result, close } = showDialog(view, {
    label: "New name",
    input: { name: "name", value: symbol.name },
    focus: true,
    submitLabel: "Rename",
  });
  const form = await result;
  view.dispatch({ effects: close });
  view.focus();
  if (!form) return;
  const request = { position: caretIn(view), newName: new FormData(form).get("name") as string };
  const answer = await link.ask("rename", request);
  if (answer?.conflicts.length) tell(view, answer.conflicts[0].message);
  else if (answer) await link.apply(view, answer.changes, { method: "apply-rename", request });
}

async function format(link: Link, view: EditorView): Promise<void> {
  const answer = await link.ask("format", {});
  if (answer) view.dispatch({ changes: changesIn(view.state.doc, answer.edits), userEvent: "input.format" });
}

async function goToDefinition(link: Link, view: EditorView): Promise<void> {
  const answer = await link.ask("definition", { position: caretIn(view) });
  const here = answer?.targets.flatMap(({ locations }) => locations).find(({ path }) => path === link.path);
  const span = here && spanIn(view.state.doc, here.range);
  if (span) view.dispatch({ selection: { anchor: span.from, head: span.to }, scrollIntoView: true });
}

export function commands(link: Link): Extension {
  const bind = (key: string, command: (link: Link, view: EditorView) => Promise<void>) => ({
    key,
    run(view: EditorView) {
      command(link, view).catch((error: Error) => tell(view, error.message));
      return true;
    },
  });
  return keymap.of([
    bind("Mod-.", (_, view) => showActions(link, view, view.state.selection.main.from, view.state.selection.main.to)),
    bind("F2", rename),
    bind("Shift-Alt-f", format),
    bind("F12", goToDefinition),
  ]);
}
