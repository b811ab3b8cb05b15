/** Rename and code actions. They answer with edits to the client's buffers; only saving makes a version. */

import * as lsp from "vscode-languageserver";
import * as z from "zod";
import { ProjectName, Reference } from "../../openapi/projects";
import { codeActionQuery, codeActionsQuery, fixAllQuery, prepareRenameQuery, renameQuery } from "../../openapi/queries/refactoring";
import type { AnswerOf } from "../../openapi/query";
import { ACTION_KINDS, isOfKind } from "../../src/ide/action-kinds";
import { addingReference } from "../../engine/changes";
import { Refusal } from "../../engine/refusal";
import { validate } from "../../engine/validation";
import { toLspDiagnostic } from "./diagnostics";
import type { Feature, Session } from "./session";
import { dataOf, type View } from "./view";
import { canChangeFiles, workspaceEdit } from "./workspace-edits";

type ActionAnswer = AnswerOf<typeof codeActionQuery>;

const ATTRIBUTE_KIND = "refactor.rewrite";
const ADD_REFERENCE = "diesis.addReference";
const AddedReference = z.tuple([z.object({ to: ProjectName, reference: Reference })]);

/** An action's `data` is the request that works it out. */
const ActionData = z.union([z.strictObject(codeActionQuery.request), z.strictObject(fixAllQuery.request)]);

/** An action's request has no room for what some need, so the client's `initializationOptions` name it. */
const Options = z.object({
  attributes: z.array(codeActionsQuery.request.attribute.unwrap()).max(20).default([]),
  probe: codeActionsQuery.request.probe,
});

export const codeActions: Feature = (session) => {
  addRename(session);
  addActions(session);
  session.on(lsp.ExecuteCommandRequest.type, async ({ command, arguments: given }) => {
    if (command !== ADD_REFERENCE) throw new Refusal("invalid-request", `There is no command '${command}'.`);
    const [{ to, reference }] = validate(AddedReference, given);
    await session.store((snapshot) => [addingReference(snapshot, to, reference)]);
    if (session.host.local) session.warnOnce(`Add the reference to the project file of '${to}' too: Diesis does not write project files.`);
    return null;
  });
  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: { codeActionKinds: [...ACTION_KINDS], resolveProvider: true },
    executeCommandProvider: { commands: [ADD_REFERENCE] },
  };
};

function addRename(session: Session): void {
  session.on(lsp.PrepareRenameRequest.type, async (params, view) => {
    const { symbol, range, reason } = await view.ask(prepareRenameQuery, view.place(params));
    if (symbol && range) return range;
    throw new Refusal("cannot-rename", reason ?? "Nothing here can be renamed.");
  });

  session.on(lsp.RenameRequest.type, async (params, view) => {
    const request = { ...view.place(params), newName: params.newName, withFiles: canChangeFiles(session) };
    const { changes, conflicts, caution } = await view.ask(renameQuery, request);
    if (conflicts.length === 0) return workspaceEdit(changes, view, session, caution);
    const [{ path, range, message }] = conflicts;
    throw new Refusal("cannot-rename", `${path}, line ${range.start.line + 1}: ${message}`, { conflicts });
  });
}

/** A client that can resolve gets titles at once and edits on demand. The others get the edits of all, and no fix-all. */
function addActions(session: Session): void {
  const isLazy = session.client.textDocument?.codeAction?.resolveSupport?.properties.includes("edit") ?? false;

  /** A caution that only comes out with the edits is not in the title. */
  const effectOf = (
    { changes, addedReference, caution }: ActionAnswer,
    title: string,
    view: View,
  ): Pick<lsp.CodeAction, "edit" | "command"> => ({
    edit: workspaceEdit(changes, view, session, caution && title.includes(caution) ? undefined : caution),
    command: addedReference && { title: "Add the reference", command: ADD_REFERENCE, arguments: [addedReference] },
  });

  const { attributes, probe } = session.options(Options);

  const listed = async (params: lsp.CodeActionParams, view: View, attribute?: string) => {
    const selection = { ...view.selection(params), attribute, probe };
    const only = attribute === undefined ? params.context?.only : [ATTRIBUTE_KIND];
    const { actions } = await view.ask(codeActionsQuery, { ...selection, only, resolve: !isLazy, withFiles: canChangeFiles(session) });
    return actions
      .filter(({ id }) => attribute === undefined || id.startsWith("add-attribute"))
      .map((action) => ({ ...action, selection }));
  };

  session.on(lsp.CodeActionRequest.type, async (params, view) => {
    const actions = await listed(params, view);
    const wantsAttributes = params.context?.only?.some((wanted) => isOfKind(ATTRIBUTE_KIND, wanted)) ?? true;
    for (const attribute of wantsAttributes ? attributes : []) actions.push(...(await listed(params, view, attribute)));
    const single = actions.map(({ id, title, kind, fixes, isPreferred, caution, outcome, selection }) => ({
      title: caution ? `${title} (${caution})` : title,
      ...{ kind, isPreferred, diagnostics: fixes && [toLspDiagnostic(fixes)] },
      ...(outcome ? effectOf(outcome, caution ?? "", view) : { data: { ...selection, id } }),
    }));
    const everywhere = actions
      .filter(({ fixAll }, index) => isLazy && fixAll !== undefined && actions.findIndex((other) => other.fixAll === fixAll) === index)
      .filter(({ kind }) => !kind.startsWith("source"))
      .map(({ title, kind, fixAll, selection }) => ({
        title: `${title}, and all like it in the file`,
        kind,
        data: { path: selection.path, action: fixAll },
      }));
    return [...single, ...everywhere];
  });

  session.on(lsp.CodeActionResolveRequest.type, async (action, view) => {
    if (action.edit) return action;
    const request = dataOf(ActionData, action);
    return {
      ...action,
      ...effectOf(await ("id" in request ? view.ask(codeActionQuery, request) : view.ask(fixAllQuery, request)), action.title, view),
    };
  });
}
