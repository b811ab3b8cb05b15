/** Answers `code-actions`, `code-action`, `fix-all` and `replace`. */

import type * as Wire from "../../openapi/queries/refactoring";
import type { RequestOf } from "../../openapi/query";
import { type MarkupFix } from "../../src/generators/markup-editor";
import { ActionContext, type NewParameter } from "../../src/ide/actions/action";
import { type Action, actionsAt, actionWithId } from "../../src/ide/actions/actions";
import { fixAllNames, fixEverywhere } from "../../src/ide/actions/fix-all";
import type { ActionOutcome } from "../../src/ide/actions/outcome";
import { EditSet } from "../../src/ide/editing/edit-set";
import { mayBeOmitted, parseParameter } from "../../src/ide/editing/parameters";
import { replaceNode } from "../../src/ide/editing/replace";
import { documentsAt } from "../../src/ide/editing/trial";
import { escapeName } from "../../src/symbols/display/display-types";
import { parseAttribute, parseExpression } from "../../src/syntax/parse";
import type { TextSpan } from "../../src/text/source-text";
import { type Range } from "../positions";
import { Refusal } from "../refusal";
import type { Handler, QueryContext } from "./context";
import { describeFinding, describeFaults } from "./diagnostics";
import { afterRenames, describeEdits, describeRenames, locationAfter } from "./wire/edits";
import { markupFixesAt } from "./markup";
import type { FileView } from "./wire/places";
import { identifierIn } from "./rename";

const IN_GENERATED_CODE = "It would change code that a generator makes, or the markup around the code.";

type ActionRequest = Omit<RequestOf<typeof Wire.codeActionsQuery>, "only" | "resolve">;

function actionContextOf(request: ActionRequest, file: FileView, selection: TextSpan): ActionContext {
  const { attribute, probe, parameters, members } = request;
  const name = request.name === undefined ? undefined : escapeName(identifierIn(request.name, "name"));
  const settings = { name, attribute, probe, parameters, members, withFiles: request.withFiles && !file.derived };
  for (const parameter of parameters ?? []) if (typeof parameter === "object") checkNewParameter(parameter);
  if (attribute !== undefined && parseAttribute(attribute).diagnostics.length > 0)
    throw new Refusal("invalid-request", `The 'attribute' must be one attribute, such as Obsolete("old"), and '${attribute}' is none.`);
  return new ActionContext(file.document, selection, settings);
}

function checkNewParameter({ declaration, value }: NewParameter): void {
  const parameter = parseParameter(declaration);
  if (!parameter)
    throw new Refusal("invalid-request", `A 'declaration' must be one parameter, such as 'int retries = 3', and '${declaration}' is none.`);
  if (value === undefined ? !mayBeOmitted(parameter) : parseExpression(value.replace(/^(?:ref|out|in)\s/, "")).diagnostics.length > 0)
    throw new Refusal("invalid-request", `The parameter '${declaration}' needs a default, or one expression as its 'value'.`);
}

/** With the edits of written files. A string says why the action is withheld. */
function writtenOutcomeOf(outcome: ActionOutcome | string, { places }: QueryContext): ActionOutcome | string {
  if (typeof outcome === "string") return outcome;
  const edits = places.editsInOrigins(outcome.edits);
  return edits ? { ...outcome, edits } : IN_GENERATED_CODE;
}

export const codeActions: Handler<typeof Wire.codeActionsQuery> = (request, context) => {
  const file = context.file(request);
  const selection = file.trySpanOf(request.range);
  const inMarkup = markupActionsAt(request, file, context);
  if (!selection) return { actions: inMarkup };
  const offered = actionsAt(actionContextOf(request, file, selection), context.libraries.plugInRules, request.only);
  const actions = offered.flatMap((action) => {
    const { id, kind, offer, intent, isPreferred, fixAll } = action;
    const checked = request.resolve ? action.outcome : file.derived || kind === "quickfix" ? action.preview : undefined;
    const written = checked && writtenOutcomeOf(checked, context);
    if (typeof written === "string") return [];
    const fixes = intent.fixes.map((finding) => describeFinding(finding, context.places)).at(0);
    const outcome = request.resolve ? describeOutcome(written!, action, request, context) : undefined;
    return { id, title: offer.title, kind, fixes, isPreferred, fixAll, caution: action.caution, outcome };
  });
  return { actions: [...inMarkup, ...actions] };
};

function markupActionsAt(request: RequestOf<typeof Wire.codeActionsQuery>, file: FileView, context: QueryContext) {
  if (request.only?.includes("quickfix") === false) return [];
  return markupFixesAt(file, request.range, context).flatMap(({ fix, fault, isOnly }) =>
    describeFaults([fault], file.document.project, context.places).map((fixes) => {
      const outcome = request.resolve ? describeMarkupFix(fix, request, file, context) : undefined;
      return { id: fix.id, title: fix.title, kind: "quickfix" as const, fixes, isPreferred: isOnly, outcome };
    }),
  );
}

function describeMarkupFix({ edit }: MarkupFix, { range }: { range: Range }, file: FileView, { places }: QueryContext) {
  const { path } = file;
  const edits = new EditSet([{ ...edit, path }]);
  const caret = edits.offsetAfter(path, file.writtenOffsetOf(range.start));
  return { changes: describeEdits(edits, places), caret: locationAfter({ path, start: caret, end: caret }, edits, places) };
}

export const codeAction: Handler<typeof Wire.codeActionQuery> = (request, context) => {
  const file = context.file(request);
  const inMarkup = markupFixesAt(file, request.range, context).find(({ fix }) => fix.id === request.id);
  if (inMarkup) return describeMarkupFix(inMarkup.fix, request, file, context);
  const actionContext = actionContextOf({ ...request, withFiles: true }, file, file.spanOf(request.range));
  const action = actionWithId(request.id, actionContext, context.libraries.plugInRules);
  const outcome = action
    ? writtenOutcomeOf(action.outcome, context)
    : "It is not offered at this selection. 'code-actions' lists those that are.";
  if (typeof outcome === "string") throw new Refusal("action-not-applicable", `The action '${request.id}' is withheld. ${outcome}`);
  return describeOutcome(outcome, action!, request, context);
};

function describeOutcome(
  { edits, addedReference, newFile, renamedFile, probes }: ActionOutcome,
  { caution }: Action,
  request: ActionRequest,
  context: QueryContext,
) {
  const file = context.file(request);
  const { path } = file;
  const caret = edits.offsetAfter(path, file.writtenOffsetOf(request.range.start));
  const puts = newFile
    ? documentsAt(context.solution, path).map(({ project }) => ({ op: "put" as const, ...newFile, project: project.name }))
    : [];
  const renamedFiles = renamedFile ? [renamedFile] : [];
  return {
    changes: [...describeEdits(edits, context.places), ...puts, ...describeRenames(renamedFiles)],
    caret: afterRenames(locationAfter(edits.focus ?? { path, start: caret, end: caret }, edits, context.places), renamedFiles),
    addedReference: addedReference && { to: addedReference.to, reference: { project: addedReference.project } },
    probes: probes?.map((span) => file.rangeOf(span)),
    caution,
  };
}

/** Across a project, it passes over what generators derive. */
export const fixAll: Handler<typeof Wire.fixAllQuery> = ({ path, project, action }, context) => {
  const { solution, libraries, derivation, places } = context;
  const names = fixAllNames();
  if (!names.includes(action.split(":")[0]))
    throw new Refusal("invalid-request", `'${action}' cannot be done everywhere. These can: ${names.join(", ")}.`);
  const projects = context.projects(project);
  const documents =
    path === undefined
      ? solution.documents.filter((each) => projects.includes(each.project) && !derivation.documentAt(each.path))
      : [context.document({ path, project })];
  const { edits, fixed, skipped } = fixEverywhere(action, documents, libraries.plugInRules);
  const written = places.editsInOrigins(edits);
  return written ? { changes: describeEdits(written, places), fixed, skipped } : { changes: [], fixed: 0, skipped: fixed + skipped };
};

export const replace: Handler<typeof Wire.replaceQuery> = (request, context) => {
  const file = context.file(request);
  const planned = replaceNode(file.document, file.spanOf(request.range), request.code);
  if (!planned) throw new Refusal("invalid-range", "The range must lie within one declaration, and what covers it must hold no directive.");
  const edits = context.places.editsInOrigins(planned);
  if (!edits) throw new Refusal("invalid-range", IN_GENERATED_CODE);
  return { changes: describeEdits(edits, context.places), caret: locationAfter(edits.focus!, edits, context.places) };
};
