/** Rename and code actions. They answer with edits to the client's buffers; only saving makes a version. */

import * as lsp from "vscode-languageserver";
import * as z from "zod";
import { ProjectName, Reference } from "../../../openapi/projects";
import { codeActionQuery, codeActionsQuery, fixAllQuery, prepareRenameQuery, renameQuery } from "../../../openapi/queries/refactoring";
import type { AnswerOf } from "../../../openapi/query";
import { ACTION_KINDS, isOfKind } from "../../../src/ide/action-kinds";
import { addingReference } from "../../../engine/snapshots/changes";
import { Refusal } from "../../../engine/refusal";
import { validate } from "../../../engine/validation";
import { toLspDiagnostic } from "./findings";
import type { Feature, Session } from "../session";
import { dataOf, type View } from "../view";
import { canChangeFiles, workspaceEdit } from "../workspace-edits";

type ActionAnswer = AnswerOf<typeof codeActionQuery>;

const ATTRIBUTE_KIND = "refactor.rewrite";
const ADD_REFERENCE = "diesis.addReference";
/** Stands for an action, to a client that knows only commands. */
const APPLY_ACTION = "diesis.applyAction";
const AddedReference = z.tuple([z.object({ to: ProjectName, reference: Reference })]);

/** An action's `data` is the request that works it out. */
const ActionData = z.union([z.strictObject(codeActionQuery.request), z.strictObject(fixAllQuery.request)]);

export const codeActions: Feature = (session) => {
  addRename(session);
  addActions(session);
  session.on(lsp.ExecuteCommandRequest.type, async ({ command, arguments: given }, view) => {
    if (command === ADD_REFERENCE) await addReference(validate(AddedReference, given)[0], session);
    else if (command === APPLY_ACTION) await applyAction(validate(z.tuple([ActionData]), given)[0], view, session);
    else throw new Refusal("invalid-request", `There is no command '${command}'.`);
    return null;
  });
  return {
    renameProvider: session.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: takesLiterals(session) ? { codeActionKinds: [...ACTION_KINDS], resolveProvider: true } : true,
    executeCommandProvider: { commands: [ADD_REFERENCE, APPLY_ACTION] },
  };
};

/** Only a literal can be resolved. */
function takesLiterals({ client }: Session): boolean {
  const { codeActionLiteralSupport, resolveSupport } = client.textDocument?.codeAction ?? {};
  return Boolean(codeActionLiteralSupport ?? resolveSupport);
}

function outcomeOf(request: z.output<typeof ActionData>, view: View): Promise<ActionAnswer> {
  return "id" in request ? view.ask(codeActionQuery, request) : view.ask(fixAllQuery, request);
}

async function addReference({ to, reference }: z.output<typeof AddedReference>[0], session: Session): Promise<void> {
  await session.store((snapshot) => [addingReference(snapshot, to, reference)]);
  if (session.host.local)
    session.messages.warnOnce(`Add the reference to the project file of '${to}' too: Diesis does not write project files.`);
}

async function applyAction(request: z.output<typeof ActionData>, view: View, session: Session): Promise<void> {
  const { changes, addedReference, caution } = await outcomeOf(request, view);
  const edit = workspaceEdit(changes, view, session, caution);
  const answer: lsp.ApplyWorkspaceEditResult | null = await session.connection.workspace.applyEdit(edit);
  if (answer?.applied && addedReference) await addReference(validate(AddedReference, [addedReference])[0], session);
}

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
    throw new Refusal("cannot-rename", `${session.addresses.nameOf(path)}, line ${range.start.line + 1}: ${message}`, { conflicts });
  });
}

/** A client that can resolve, or knows only commands, gets titles at once and edits on demand. The others get the edits of all, and no fix-all. */
function addActions(session: Session): void {
  const isLazy = session.client.textDocument?.codeAction?.resolveSupport?.properties.includes("edit") ?? !takesLiterals(session);

  /** A caution that only comes out with the edits is not in the title. */
  const effectOf = (
    { changes, addedReference, caution }: ActionAnswer,
    title: string,
    view: View,
  ): Pick<lsp.CodeAction, "edit" | "command"> => ({
    edit: workspaceEdit(changes, view, session, caution && title.includes(caution) ? undefined : caution),
    command: addedReference && { title: "Add the reference", command: ADD_REFERENCE, arguments: [addedReference] },
  });

  const listed = async (params: lsp.CodeActionParams, view: View, attribute?: string) => {
    const selection = { ...view.selection(params), attribute, probe: session.settings.probe };
    const only = attribute === undefined ? params.context?.only : [ATTRIBUTE_KIND];
    const { actions } = await view.ask(codeActionsQuery, { ...selection, only, resolve: !isLazy, withFiles: canChangeFiles(session) });
    return actions
      .filter(({ id }) => attribute === undefined || id.startsWith("add-attribute"))
      .map((action) => ({ ...action, selection }));
  };

  session.on(lsp.CodeActionRequest.type, async (params, view) => {
    const actions = await listed(params, view);
    const wantsAttributes = params.context?.only?.some((wanted) => isOfKind(ATTRIBUTE_KIND, wanted)) ?? true;
    for (const attribute of wantsAttributes ? session.settings.attributes : []) actions.push(...(await listed(params, view, attribute)));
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
    const all: lsp.CodeAction[] = [...single, ...everywhere];
    return takesLiterals(session) ? all : all.map(({ title, data }) => ({ title, command: APPLY_ACTION, arguments: [data] }));
  });

  session.on(lsp.CodeActionResolveRequest.type, async (action, view) => {
    if (action.edit) return action;
    return { ...action, ...effectOf(await outcomeOf(dataOf(ActionData, action), view), action.title, view) };
  });
}
