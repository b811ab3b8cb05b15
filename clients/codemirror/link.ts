/** Ties an editor's text to a document of a session, and takes places and edits between the two. */

import { Annotation, type ChangeSpec, type Extension, type Text, Transaction } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import type { Answer, DiesisError, EditorSession, LineRange, QueryName, Request } from "../typescript";
import { splicesBetween } from "../typescript/splice";

export type Edits = readonly { readonly range: LineRange; readonly text: string }[];

/** Marks a change that came from the session. */
export const fromSession = Annotation.define<boolean>();

/** The session tells of these by its state. */
const UNANSWERED = ["unavailable", "unauthorized", "cancelled"];

export function positionIn(doc: Text, offset: number): LineRange["start"] {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

export function offsetIn(doc: Text, { line, character }: LineRange["start"]): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export const spanIn = (doc: Text, { start, end }: LineRange) => ({ from: offsetIn(doc, start), to: offsetIn(doc, end) });

export const changesIn = (doc: Text, edits: Edits): ChangeSpec[] =>
  edits.map(({ range, text }) => ({ ...spanIn(doc, range), insert: text }));

export class Link {
  constructor(
    readonly session: EditorSession,
    readonly path: string,
  ) {}

  /** There is no answer once the editor or the service has given up, nor when the text has changed meanwhile. */
  async ask<Name extends QueryName>(
    name: Name,
    request: Omit<Request<Name>, "path">,
    signal?: AbortSignal,
  ): Promise<Answer<Name> | undefined> {
    const text = this.session.texts.get(this.path);
    const answer = await this.askAnyway(name, request, signal);
    return text === this.session.texts.get(this.path) ? answer : undefined;
  }

  async askAnyway<Name extends QueryName>(
    name: Name,
    request: Omit<Request<Name>, "path">,
    signal?: AbortSignal,
  ): Promise<Answer<Name> | undefined> {
    try {
      return await this.session.query(name, { ...request, path: this.path } as object as Request<Name>, signal);
    } catch (error) {
      if (signal?.aborted || UNANSWERED.includes((error as Partial<DiesisError>).problem?.code ?? "")) return undefined;
      throw error;
    }
  }

  /** Changes of this document alone go through the editor, where they can be undone. `otherwise` names the method that makes any. */
  async apply(view: EditorView, changes: Answer<"rename">["changes"], otherwise: { method: string; request: object; isNeeded?: boolean }) {
    const isHere = !otherwise.isNeeded && changes.every(({ op, path }) => op === "edit" && path === this.path);
    if (isHere)
      view.dispatch({
        changes: changes.flatMap((change) => ("edits" in change ? changesIn(view.state.doc, change.edits) : [])),
        userEvent: "input.action",
      });
    else await this.session.write(otherwise.method, { ...otherwise.request, path: this.path });
  }

  /** What others type is no step of the editor's history. */
  get sync(): Extension {
    const { session, path } = this;
    return ViewPlugin.define((view) => {
      let isTyping = false;
      const follow = (changed = path) => {
        const text = session.texts.get(path)?.replace(/\r\n?/g, "\n");
        if (changed !== path || isTyping || text === undefined) return;
        const changes = splicesBetween(view.state.doc.toString(), text).map(({ start, end, text: insert }) => ({
          from: start,
          to: end,
          insert,
        }));
        if (changes.length > 0)
          view.dispatch({ changes, filter: false, annotations: [fromSession.of(true), Transaction.addToHistory.of(false)] });
      };
      queueMicrotask(follow);
      return {
        destroy: session.listen({ text: follow, typed: follow }),
        update({ transactions, state: { doc } }) {
          const before = session.texts.get(path);
          if (before === undefined || !transactions.some((each) => each.docChanged && !each.annotation(fromSession))) return;
          isTyping = true;
          session.setText(path, doc.sliceString(0, doc.length, /\r\n?|\n/.exec(before)?.[0] ?? "\n"));
          isTyping = false;
        },
      };
    });
  }
}

/** Text only ever becomes text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...children: (Node | string)[]) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}
