/** The changes of a rename or an action, as far as a client's kind of `WorkspaceEdit` can say them. */

import * as lsp from "vscode-languageserver";
import type { codeActionQuery } from "../../openapi/queries/refactoring";
import type { AnswerOf } from "../../openapi/query";
import type { Session } from "./session";
import { textEdits, type View } from "./view";

type Changes = AnswerOf<typeof codeActionQuery>["changes"];

const CAUTION = "caution";

export function canChangeFiles({ client }: Session): boolean {
  const { documentChanges, resourceOperations = [] } = client.workspace?.workspaceEdit ?? {};
  return documentChanges === true && resourceOperations.includes("create") && resourceOperations.includes("rename");
}

/**
 * With versions where the client takes them, so that it refuses edits to a buffer that has changed since. Where there is a `caution`,
 * a client that can ask its user to confirm does so, and any other shows it as a message.
 */
export function workspaceEdit(changes: Changes, view: View, session: Session, caution?: string): lsp.WorkspaceEdit {
  const abilities = session.client.workspace?.workspaceEdit;
  const confirms = caution !== undefined && abilities?.documentChanges === true && abilities.changeAnnotationSupport !== undefined;
  if (caution !== undefined && !confirms) session.messages.warn(caution);
  const annotation = confirms ? { annotationId: CAUTION } : {};
  const editing = (uri: string, version: number | null, edits: lsp.TextEdit[]): lsp.TextDocumentEdit => ({
    textDocument: { uri, version },
    edits: edits.map((edit) => ({ ...edit, ...annotation })),
  });
  // A new file is put once for each project that holds it.
  const distinct = new Map(changes.map((change) => [`${change.op} ${change.path}`, change]));
  const documentChanges = [...distinct.values()].flatMap((change): NonNullable<lsp.WorkspaceEdit["documentChanges"]> => {
    const { path } = change;
    if (change.op === "edit") return [editing(view.uriOf(path), view.openTexts.get(path)?.version ?? null, textEdits(change.edits))];
    const neighbour = change.op === "rename" ? path : changes[0].path;
    const uri = uriBeside(view.uriOf(neighbour), change.op === "rename" ? change.to : path);
    if (change.op === "rename") return [{ kind: "rename", oldUri: view.uriOf(path), newUri: uri, ...annotation }];
    return [{ kind: "create", uri, ...annotation }, editing(uri, null, [lsp.TextEdit.insert({ line: 0, character: 0 }, change.text)])];
  });
  if (confirms) return { documentChanges, changeAnnotations: { [CAUTION]: { label: caution, needsConfirmation: true } } };
  if (abilities?.documentChanges) return { documentChanges };
  const edited = documentChanges.filter((change) => lsp.TextDocumentEdit.is(change));
  return { changes: Object.fromEntries(edited.map(({ textDocument, edits }) => [textDocument.uri, edits as lsp.TextEdit[]])) };
}

/** A new or renamed file lies in the folder of the one that it comes from. */
const uriBeside = (uri: string, path: string): string => uri.replace(/[^/]*$/, () => encodeURIComponent(path.split("/").at(-1)!));
