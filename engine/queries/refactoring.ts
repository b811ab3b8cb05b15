/** Answers `prepare-rename`, `rename`, `code-actions`, `code-action`, `fix-all` and `replace`. */

import type * as Wire from "../../openapi/queries/refactoring";
import type { RequestOf } from "../../openapi/query";
import type { Location } from "../../openapi/text";
import { ActionContext } from "../../src/ide/actions/action";
import { type Action, actionsAt, actionWithId } from "../../src/ide/actions/actions";
import { fixAllNames, fixEverywhere } from "../../src/ide/actions/fix-all";
import type { Outcome } from "../../src/ide/actions/outcome";
import { type EditSet, type FileSpan, fileSpanOf } from "../../src/ide/editing/edit-set";
import { replaceNode } from "../../src/ide/editing/replace";
import { readName, renameSymbol } from "../../src/ide/rename/rename";
import { nameAt, obstacleToRenaming, plainNameOf, renamedBy } from "../../src/ide/rename/subject";
import type { Solution } from "../../src/semantics/solution";
import { escapeName } from "../../src/symbols/display-types";
import type { CodeSymbol } from "../../src/symbols/symbol";
import type { SyntaxToken } from "../../src/syntax/nodes";
import { parseAttribute } from "../../src/syntax/parse";
import { treeOf } from "../../src/syntax/tree";
import { applyEdits, SourceText } from "../../src/text/source-text";
import { Refusal } from "../refusal";
import { type Handler, type QueryContext, rangeIn, spanOf } from "./context";
import { describeFinding } from "./diagnostics";
import { describeSymbol, subjectOf, type SymbolRequest } from "./symbols";

interface RenameSubject {
  readonly symbol: CodeSymbol;
  /** When the request gave a position. */
  readonly name: SyntaxToken | undefined;
}

/** A string says why there is none. */
function renameSubjectOf(request: SymbolRequest, context: QueryContext): RenameSubject | string {
  const found = subjectOf(request, context);
  const symbol = found && renamedBy(found.symbol);
  const place = request.symbol === undefined ? context.place(request) : undefined;
  const name = place && symbol && nameAt(place.document.tree, place.offset, symbol);
  if (!symbol || (place && !name)) return "Nothing at this position is the name of a symbol.";
  return obstacleToRenaming(symbol, context.solution) ?? { symbol, name };
}

export const prepareRename: Handler<typeof Wire.prepareRenameQuery> = (request, context) => {
  const subject = renameSubjectOf(request, context);
  if (typeof subject === "string") return { reason: subject };
  const { symbol, name } = subject;
  return { symbol: { ...describeSymbol(symbol), name: plainNameOf(symbol) }, range: name && rangeIn(treeOf(name).source, name) };
};

export const rename: Handler<typeof Wire.renameQuery> = (request, context) => {
  const { solution } = context;
  const subject = renameSubjectOf(request, context);
  if (typeof subject === "string") throw new Refusal("cannot-rename", subject);
  const { symbol, name } = subject;
  const { edits, conflicts, untouched } = renameSymbol(solution, symbol, identifierIn(request.newName, "newName"));
  const origin = name ?? symbol.locations.at(0);
  return {
    changes: describeEdits(edits, solution),
    caret: origin && locationAfter(renamedSpanOf(fileSpanOf(origin), edits), edits, solution),
    conflicts: conflicts.map((conflict) => ({ ...locationBefore(conflict, solution), message: conflict.message })),
    untouched: untouched.map((span) => locationBefore(span, solution)),
  };
};

/** A qualifier that was put before the name is no part of it. */
function renamedSpanOf({ path, start, end }: FileSpan, edits: EditSet): FileSpan {
  return { path, start: edits.offsetAfter(path, start), end: edits.offsetAfter(path, end) };
}

function identifierIn(text: string, field: string): string {
  const name = readName(text);
  if (name === undefined) throw new Refusal("invalid-request", `The '${field}' must be a C# identifier, and '${text}' is none.`);
  return name;
}

function actionContextOf(request: Omit<RequestOf<typeof Wire.codeActionQuery>, "id">, context: QueryContext): ActionContext {
  const { range, name, attribute, probe } = request;
  const document = context.document(request);
  const settings = { name: name === undefined ? undefined : escapeName(identifierIn(name, "name")), attribute, probe };
  if (attribute !== undefined && parseAttribute(attribute).diagnostics.length > 0)
    throw new Refusal("invalid-request", `The 'attribute' must be one attribute, such as Obsolete("old"), and '${attribute}' is none.`);
  return new ActionContext(document, spanOf(document, range), settings);
}

export const codeActions: Handler<typeof Wire.codeActionsQuery> = (request, context) => {
  const at = actionContextOf(request, context);
  const actions = actionsAt(at, context.libraries.plugInRules, request.only).filter((action) => !request.resolve || action.holds);
  const describe = (action: Action) => {
    const { id, kind, offer, intent, isPreferred, fixAll } = action;
    const fixes = intent.fixes.map(describeFinding).at(0);
    const outcome = request.resolve ? describeOutcome(action.outcome as Outcome, offer, at) : undefined;
    return { id, title: offer.title, kind, fixes, isPreferred, fixAll, caution: offer.caution, outcome };
  };
  return { actions: actions.map(describe) };
};

export const codeAction: Handler<typeof Wire.codeActionQuery> = (request, context) => {
  const at = actionContextOf(request, context);
  const action = actionWithId(request.id, at, context.libraries.plugInRules);
  const outcome = action?.outcome ?? "It is not offered at this selection. 'code-actions' lists those that are.";
  if (typeof outcome === "string") throw new Refusal("action-not-applicable", `The action '${request.id}' is withheld. ${outcome}`);
  return describeOutcome(outcome, action!.offer, at);
};

function describeOutcome({ edits, addedReference, probes }: Outcome, { caution }: Action["offer"], { document, selection }: ActionContext) {
  const { path, solution, tree } = document;
  const caret = edits.offsetAfter(path, selection.start);
  return {
    changes: describeEdits(edits, solution),
    caret: locationAfter(edits.focus ?? { path, start: caret, end: caret }, edits, solution),
    addedReference: addedReference && { to: addedReference.to, reference: { project: addedReference.project } },
    probes: probes?.map((span) => rangeIn(tree.source, span)),
    caution,
  };
}

export const fixAll: Handler<typeof Wire.fixAllQuery> = ({ path, project, action }, context) => {
  const { solution, libraries } = context;
  const names = fixAllNames();
  if (!names.includes(action.split(":")[0]))
    throw new Refusal("invalid-request", `'${action}' cannot be done everywhere. These can: ${names.join(", ")}.`);
  const projects = context.projects(project);
  const documents =
    path === undefined ? solution.documents.filter((each) => projects.includes(each.project)) : [context.document({ path, project })];
  const { edits, fixed, skipped } = fixEverywhere(action, documents, libraries.plugInRules);
  return { changes: describeEdits(edits, solution), fixed, skipped };
};

export const replace: Handler<typeof Wire.replaceQuery> = (request, context) => {
  const document = context.document(request);
  const edits = replaceNode(document, spanOf(document, request.range), request.code);
  if (!edits) throw new Refusal("invalid-range", "The range must lie within one declaration, and what covers it must hold no directive.");
  return { changes: describeEdits(edits, context.solution), caret: locationAfter(edits.focus!, edits, context.solution) };
};

function describeEdits({ byPath }: EditSet, solution: Solution) {
  return [...byPath]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([path, edits]) => {
      const { source } = solution.document(path)!.tree;
      return { op: "edit" as const, path, edits: edits.map((edit) => ({ range: rangeIn(source, edit), text: edit.newText })) };
    });
}

function locationBefore(span: FileSpan, solution: Solution): Location {
  return { path: span.path, range: rangeIn(solution.document(span.path)!.tree.source, span) };
}

function locationAfter(span: FileSpan, edits: EditSet, solution: Solution): Location {
  const text = applyEdits(solution.document(span.path)!.text, edits.in(span.path));
  return { path: span.path, range: rangeIn(new SourceText(text), span) };
}
