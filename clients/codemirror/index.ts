/** What `import "diesis/codemirror"` gives: C# editing in CodeMirror 6, on one document of a session. */

import { autocompletion } from "@codemirror/autocomplete";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { EditorSession } from "../typescript";
import { commands } from "./commands";
import { Link } from "./link";
import { marks } from "./marks";
import { completionSource, hover, signatureHelp } from "./typing";

export interface CodeMirrorOptions {
  /** The session's first document by default. */
  readonly path?: string;
  /** A box like an `<input>`: Enter adds no line, and pasted lines are joined. */
  readonly oneLine?: boolean;
}

/** The editor takes the document's text. What is typed in it goes to the session, and others' changes come back. */
export function diesis(session: EditorSession, { path = [...session.texts.keys()][0], oneLine }: CodeMirrorOptions = {}): Extension {
  if (!session.texts.has(path)) throw new RangeError(`The session has no document '${path}'.`);
  const link = new Link(session, path);
  const completion = autocompletion({ override: [completionSource(link)], activateOnTypingDelay: 20 });
  return [link.sync, completion, hover(link), signatureHelp(link), marks(link), commands(link), oneLine ? ONE_LINE : []];
}

const ONE_LINE = [
  // Below the keys of the completion list, and above the usual ones.
  Prec.high(keymap.of(["Enter", "Shift-Enter", "Mod-Enter"].map((key) => ({ key, run: () => true })))),
  EditorState.transactionFilter.of((transaction) => {
    const { newDoc, docChanged } = transaction;
    const ends = Array.from({ length: docChanged ? newDoc.lines - 1 : 0 }, (_, index) => newDoc.line(index + 1).to);
    return ends.length > 0
      ? [transaction, { changes: ends.map((from) => ({ from, to: from + 1, insert: " " })), sequential: true }]
      : transaction;
  }),
];
