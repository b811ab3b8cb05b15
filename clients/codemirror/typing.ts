/** Help while typing: completion, signatures and hover. */

import { type Completion, type CompletionSource, insertCompletionText, pickedCompletion } from "@codemirror/autocomplete";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, showTooltip, type Tooltip } from "@codemirror/view";
import type { Answer } from "../typescript";
import { changesIn, element, type Link, offsetIn, positionIn, spanIn } from "./link";

const ICONS: Partial<Record<Answer<"completions">["items"][number]["kind"], string>> = {
  namespace: "namespace",
  class: "class",
  record: "class",
  struct: "class",
  delegate: "class",
  interface: "interface",
  enum: "enum",
  typeParameter: "type",
  method: "method",
  extensionMethod: "method",
  localFunction: "function",
  constructor: "method" as string,
  property: "property",
  field: "property",
  constant: "constant",
  enumMember: "constant",
  keyword: "keyword",
};

/** A summary is Markdown, of which a tooltip shows the words. */
const plain = (markdown: string): string => markdown.replace(/\\(.)|\*+|`+/g, "$1");

const explanation = (signature: string, summary: string | undefined): HTMLElement =>
  element("div", "cm-diesis-info", element("code", "", signature), ...(summary ? [element("p", "", plain(summary))] : []));

export function completionSource(link: Link): CompletionSource {
  return async (context) => {
    if (!context.explicit && !context.matchBefore(/[\p{L}\p{N}_.]/u)) return null;
    const { doc } = context.state;
    const position = positionIn(doc, context.pos);
    const controller = new AbortController();
    context.addEventListener("abort", () => controller.abort(), { onDocChange: true });
    const answer = await link.askAnyway("completions", { position, includeUnimported: true }, controller.signal);
    if (!answer) return null;
    const options = answer.items.map(({ label, kind, insertText = label, namespace, additionalEdits = [] }): Completion => ({
      label,
      type: ICONS[kind] ?? "variable",
      detail: namespace,
      async info() {
        const first = (await link.ask("completion-details", { position, label, namespace }))?.overloads.at(0);
        return first ? explanation(first.signature, first.documentation?.summary) : null;
      },
      apply(view, completion, from, to) {
        const insertion = { ...insertCompletionText(view.state, insertText, from, to), annotations: pickedCompletion.of(completion) };
        view.dispatch(insertion, { changes: changesIn(view.state.doc, additionalEdits) });
      },
    }));
    // The items come filtered and ranked.
    return { from: offsetIn(doc, answer.range.start), options, filter: false };
  };
}

export function hover(link: Link): Extension {
  return hoverTooltip(async ({ state: { doc } }, offset) => {
    const found = (await link.ask("hover", { position: positionIn(doc, offset) }))?.hover;
    if (!found) return null;
    const { from, to } = spanIn(doc, found.range);
    return { pos: from, end: to, above: true, create: () => ({ dom: explanation(found.signature, found.documentation?.summary) }) };
  });
}

const setSignature = StateEffect.define<Tooltip | null>();

const signature = StateField.define<Tooltip | null>({
  create: () => null,
  update: (shown, { effects, changes }) =>
    effects.reduce(
      (value, effect) => (effect.is(setSignature) ? effect.value : value),
      shown && { ...shown, pos: changes.mapPos(shown.pos) },
    ),
  provide: (field) => showTooltip.from(field),
});

/** It opens at `(` and `,`, and follows the caret until that leaves the call. */
export function signatureHelp(link: Link): Extension {
  const follow = EditorView.updateListener.of(async ({ view, state, docChanged, selectionSet, focusChanged }) => {
    const { head } = state.selection.main;
    const isWanted = state.field(signature)
      ? docChanged || selectionSet || focusChanged
      : docChanged && /[(,]/.test(state.sliceDoc(head - 1, head));
    if (!isWanted) return;
    const answer = view.hasFocus ? await link.ask("signature-help", { position: positionIn(state.doc, head) }) : undefined;
    if (view.state.doc !== state.doc || view.state.selection.main.head !== head) return;
    const active = answer?.signatures.at(answer.activeSignature ?? 0);
    if (!active) return view.dispatch({ effects: setSignature.of(null) });
    const { label, parameters, activeParameter = -1 } = active;
    const { start = 0, end = 0 } = parameters[activeParameter] ?? {};
    const code = element("code", "", label.slice(0, start), element("strong", "", label.slice(start, end)), label.slice(end));
    view.dispatch({
      effects: setSignature.of({ pos: head, above: true, create: () => ({ dom: element("div", "cm-diesis-info", code) }) }),
    });
  });
  return [signature, follow];
}
