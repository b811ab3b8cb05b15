/** Does one action at every place in some documents. */

import type { Rule } from "../../analyzers/rule";
import type { Document } from "../../semantics/solution";
import { checkpoint } from "../../symbols/cancellation";
import { NONE } from "../../symbols/symbol";
import type { TextEdit } from "../../text/source-text";
import { distinctEdits, EditSet, type FileEdit } from "../editing/edit-set";
import { ActionContext, type Plan } from "./action";
import { type Action, fixesBy, refactoringsBy, RULE_FIX, ruleFixesIn } from "./actions";
import { FIXERS, REFACTORINGS } from "./authors";
import { type Intent, type ActionOutcome, outcomeOf } from "./outcome";

export interface FixAll {
  readonly edits: EditSet;
  readonly fixed: number;
  /** The places whose edits overlap those of an earlier one, reach into another file, or cannot be shown safe. */
  readonly skipped: number;
}

/** The plan for one place. */
interface Step {
  readonly intent: Intent;
  readonly plan: Plan;
}

export function fixAllNames(): string[] {
  const authors = [...FIXERS.filter(({ guesses }) => !guesses), ...REFACTORINGS.filter((each) => each.placesIn)];
  return [...authors.map(({ name }) => name), RULE_FIX];
}

/** `id` is an author's name, with or without a variant. Without one, a place that has rival variants is passed over. */
export function fixEverywhere(id: string, documents: readonly Document[], plugIns: readonly Rule[]): FixAll {
  const edits: FileEdit[] = [];
  let [found, fixed] = [0, 0];
  for (const document of documents.filter(({ path }, index) => documents.findIndex((other) => other.path === path) === index)) {
    checkpoint();
    const actions = actionsIn(document, id, plugIns);
    const steps = passing(withoutOverlaps(actions.flatMap(stepOf)), NONE);
    const outcome = steps.length > 0 ? outcomeOfAll(steps) : undefined;
    found += actions.length;
    if (typeof outcome !== "object") continue;
    edits.push(...outcome.edits.in(document.path));
    fixed += steps.length;
  }
  return { edits: new EditSet(edits), fixed, skipped: found - fixed };
}

function actionsIn(document: Document, id: string, plugIns: readonly Rule[]): Action[] {
  const [name] = id.split(":");
  if (name === RULE_FIX) return ruleFixesIn(document, plugIns).filter((action) => id === name || action.id === id);
  const context = new ActionContext(document, { start: 0, end: 0 }, {});
  const refactoring = REFACTORINGS.find((each) => each.name === name);
  if (refactoring) return refactoring.placesIn!(document.tree).flatMap((place) => refactoringsBy(refactoring, context.at(place)));
  const fixer = FIXERS.find((each) => each.name === name)!;
  const findings = new Map(document.compilation.diagnostics(document.tree).map((finding) => [`${finding.start} ${finding.code}`, finding]));
  return [...findings.values()].flatMap((finding) => {
    const actions = fixesBy(fixer, finding, context);
    return actions.find((action) => action.id === id) ?? (id === name && actions.length === 1 ? actions : []);
  });
}

/** A fix or an instrumentation that always has its caution was asked for with it. */
function stepOf({ offer, intent, kind }: Action): Step[] {
  const [plan] = [offer.plan()].flat();
  if (typeof plan !== "object" || plan.caution || (offer.caution && kind.startsWith("refactor"))) return [];
  const staysInFile =
    !plan.addedReference && !plan.newFile && !plan.renamedFile && plan.edits.every(({ path }) => !path || path === intent.document.path);
  return staysInFile ? [{ intent, plan }] : [];
}

const isSameEdit = (left: TextEdit, right: TextEdit): boolean =>
  left.start === right.start && left.end === right.end && left.newText === right.newText;

function withoutOverlaps(steps: readonly Step[]): Step[] {
  const taken: TextEdit[] = [];
  const collides = (edit: TextEdit): boolean =>
    taken.some((other) => edit.start < other.end && other.start < edit.end && !isSameEdit(edit, other));
  const kept: Step[] = [];
  for (const step of steps) {
    if (step.plan.edits.some(collides)) continue;
    taken.push(...step.plan.edits);
    kept.push(step);
  }
  return kept;
}

/** All are tried at once. Only when that fails are the culprits looked for, by halves. */
function passing(steps: readonly Step[], accepted: readonly Step[]): readonly Step[] {
  const outcome = steps.length > 0 ? outcomeOfAll([...accepted, ...steps]) : undefined;
  if (typeof outcome !== "string" && !outcome?.caution) return steps;
  if (steps.length === 1) return NONE;
  const first = passing(steps.slice(0, steps.length >> 1), accepted);
  return [...first, ...passing(steps.slice(steps.length >> 1), [...accepted, ...first])];
}

/** Two places may want the same edit, such as one `using`. */
function outcomeOfAll(steps: readonly Step[]): ActionOutcome | string {
  const { intent } = steps[0];
  const edits = distinctEdits(
    steps.flatMap((step) => step.plan.edits.map((edit) => ({ ...edit, path: intent.document.path, focus: undefined }))),
  );
  const affects = [...new Set(steps.flatMap((step) => step.plan.affects ?? NONE))];
  const redefines = steps.some((step) => step.plan.redefines);
  return outcomeOf({ edits, affects, redefines }, { ...intent, fixes: steps.flatMap((step) => step.intent.fixes) });
}
