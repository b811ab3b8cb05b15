/** Rename and code actions. Their edits go through the editor, so that each can be undone. */

import type * as Monaco from "monaco-editor";
import type { Answer, Request } from "../typescript/wire";
import type { Documents, Model } from "./documents";

type Changes = Answer<"rename">["changes"];

/** Undefined when a change makes or renames a document, or is to one that the session has not loaded. */
function workspaceEditOf(documents: Documents, changes: Changes): Monaco.languages.WorkspaceEdit | undefined {
  if (!changes.every((change) => change.op === "edit") || !changes.every(({ path }) => documents.model(path))) return undefined;
  const edits = changes.flatMap(({ path, edits: inDocument }) => {
    const model = documents.model(path)!;
    return documents.edits(model, inDocument).map((textEdit) => ({ resource: model.uri, textEdit, versionId: undefined }));
  });
  return { edits };
}

/** An edit closes the message at the caret, so this waits for it. */
function tellAfterEdit(documents: Documents, model: Model, message: string): void {
  const listener = model.onDidChangeContent(() => {
    listener.dispose();
    setTimeout(() => documents.tell(model, message));
  });
}

export function registerRename(documents: Documents): Monaco.IDisposable {
  const rejected = (rejectReason = "The service is not connected.") => ({ edits: [], rejectReason });
  // Outside VS Code, Monaco tells only the console why a new name was rejected.
  const refused = (model: Model, reason?: string) => {
    documents.tell(model, rejected(reason).rejectReason);
    return rejected(reason);
  };
  return documents.monaco.languages.registerRenameProvider(documents.selector, {
    async resolveRenameLocation(model, at, token) {
      const answer = await documents.ask("prepare-rename", model, { position: documents.position(model, at) }, token);
      if (!answer?.symbol || !answer.range)
        return { ...rejected(answer?.reason), range: documents.monaco.Range.fromPositions(at), text: "" };
      return { range: documents.range(model, answer.range), text: answer.symbol.name };
    },
    async provideRenameEdits(model, at, newName, token) {
      const request = { position: documents.position(model, at), newName };
      const answer = await documents.ask("rename", model, request, token).catch((error: Error) => error);
      if (!answer || answer instanceof Error) return refused(model, answer?.message);
      if (answer.conflicts.length > 0) return refused(model, `'${newName}' does not fit. ${answer.conflicts[0].message}`);
      const edit = workspaceEditOf(documents, answer.changes);
      if (!edit) await documents.session.write("apply-rename", { ...request, path: documents.pathOf(model) });
      if (answer.caution) tellAfterEdit(documents, model, answer.caution);
      return edit ?? { edits: [] };
    },
  });
}

export function registerCodeActions(documents: Documents): Monaco.IDisposable[] {
  const { languages, editor } = documents.monaco;
  const origins = new WeakMap<object, { model: Model; request: Request<"code-action"> }>();
  const applyOnService = `${documents.scheme}.apply`;
  return [
    editor.registerCommand(applyOnService, (_, request: object) => documents.session.write("apply-code-action", request)),
    languages.registerCodeActionProvider(documents.selector, {
      async provideCodeActions(model, selection, { only }, token) {
        const range = documents.span(model, selection);
        const answer = await documents.ask("code-actions", model, { range, only: only ? [only] : undefined, withFiles: true }, token);
        const actions = (answer?.actions ?? []).map(({ id, title, kind, isPreferred, caution }) => {
          const action = { title: caution ? `${title} (${caution})` : title, kind, isPreferred };
          origins.set(action, { model, request: { path: documents.pathOf(model)!, range, id } });
          return action;
        });
        return { actions, dispose() {} };
      },
      async resolveCodeAction(action, token) {
        const { model, request } = origins.get(action)!;
        const outcome = await documents
          .ask("code-action", model, request, token)
          .catch((error: Error) => documents.tell(model, error.message));
        if (outcome?.caution && !action.title.includes(outcome.caution)) tellAfterEdit(documents, model, outcome.caution);
        action.edit = outcome && !outcome.addedReference ? workspaceEditOf(documents, outcome.changes) : undefined;
        if (outcome && !action.edit) action.command = { id: applyOnService, title: action.title, arguments: [request] };
        return action;
      },
    }),
  ];
}
