/** Lists the actions at a selection. */

import type { Rule } from "../../analyzers/rule";
import { runRules } from "../../analyzers/run";
import type { Finding } from "../../semantics/diagnostics/finding";
import type { Document } from "../../semantics/solution";
import { addTo } from "../../symbols/metadata/multimap";
import { NONE } from "../../symbols/symbol";
import type { TextEdit } from "../../text/source-text";
import { type ActionKind, isOfKind } from "../action-kinds";
import { replacing, touches } from "../editing/edit-set";
import type { ActionContext, Fixer, Offer, Refactoring } from "./action";
import { ARGUMENT_MISFITS, calledNameOf } from "./names";
import { type Intent, type ActionOutcome, outcomeOf } from "./outcome";
import { FIXERS, REFACTORINGS } from "./authors";

/** The name under which the fixes that rules carry are offered. */
export const RULE_FIX = "rule";

export class Action {
  private cachedOutcome: ActionOutcome | string | undefined = undefined;
  private cachedPreview: ActionOutcome | string | undefined = undefined;
  isPreferred = false;

  constructor(
    /** Its author's name and its variant. Where one selection has that twice, a number follows. */
    public id: string,
    readonly kind: ActionKind,
    readonly offer: Offer,
    readonly intent: Intent,
    /** What `fixAll` takes to do the same everywhere. */
    readonly fixAll: string | undefined,
  ) {}

  /** A string says why the action is withheld. */
  get outcome(): ActionOutcome | string {
    return (this.cachedOutcome ??= outcomeOf(this.offer.plan(), this.intent));
  }

  /** Enough of the outcome to list and rank it. */
  get preview(): ActionOutcome | string {
    return this.cachedOutcome ?? (this.cachedPreview ??= outcomeOf(this.offer.plan(), { ...this.intent, isQuick: true }));
  }

  get holds(): boolean {
    return typeof this.preview !== "string";
  }

  /** All that is known so far of how the program may behave differently. */
  get caution(): string | undefined {
    const checked = this.cachedOutcome ?? this.cachedPreview;
    return [this.offer.caution, typeof checked === "object" ? checked.caution : undefined].filter(Boolean).join(" ") || undefined;
  }
}

const idOf = (name: string, variant: string | undefined): string => (variant === undefined ? name : `${name}:${variant}`);

/** Fixes are guesses, so only those that hold are listed. A refactoring is checked when its outcome is asked for. */
export function actionsAt(context: ActionContext, plugIns: readonly Rule[], only: readonly string[] = [""]): Action[] {
  const isWanted = (kind: ActionKind): boolean => only.some((wanted) => isOfKind(kind, wanted));
  const fixes = isWanted("quickfix") ? ranked(fixesAt(context, plugIns).filter(({ holds }) => holds)) : NONE;
  const asksForSource = only.some((wanted) => wanted.startsWith("source"));
  const isInReach = (refactoring: Refactoring): boolean => asksForSource || (refactoring.isLikely?.(context) ?? true);
  return [
    ...fixes,
    ...REFACTORINGS.filter((each) => isWanted(each.kind) && isInReach(each)).flatMap((each) => refactoringsBy(each, context)),
  ];
}

/** One that `actionsAt` listed, without the work for the others. */
export function actionWithId(id: string, context: ActionContext, plugIns: readonly Rule[]): Action | undefined {
  const refactoring = REFACTORINGS.find(({ name }) => name === id.split(":")[0]);
  return (refactoring ? refactoringsBy(refactoring, context) : fixesAt(context, plugIns)).find((action) => action.id === id);
}

export function refactoringsBy(refactoring: Refactoring, context: ActionContext): Action[] {
  const { name, kind } = refactoring;
  const intent = { document: context.document, fixes: NONE, resolvesName: false };
  return refactoring
    .offer(context)
    .map((offer) => new Action(idOf(name, offer.variant), kind, offer, intent, refactoring.placesIn && name));
}

export function fixesBy(fixer: Fixer, finding: Finding, context: ActionContext): Action[] {
  if (!fixer.codes.includes(finding.code)) return [];
  const intent = { document: context.document, fixes: [finding], resolvesName: fixer.resolvesName ?? false };
  return fixer.offer(context.at(finding), finding).map((offer) => {
    const id = idOf(fixer.name, offer.variant);
    return new Action(id, "quickfix", offer, intent, fixer.guesses ? undefined : id);
  });
}

export function ruleFixesIn(document: Document, plugIns: readonly Rule[]): Action[] {
  return runRules(document.compilation, plugIns, document.tree).findings.flatMap((finding) => {
    const { fix, code } = finding;
    if (!fix || !areWellFormed(fix.edits, document.text)) return [];
    const offer = { title: fix.title, plan: () => ({ edits: fix.edits.map((edit) => replacing(edit, edit.newText)), redefines: true }) };
    const id = idOf(RULE_FIX, code);
    return [new Action(id, "quickfix", offer, { document, fixes: [finding], resolvesName: false }, id)];
  });
}

/** A plug-in's edits may be anything. */
function areWellFormed(edits: readonly TextEdit[], text: string): boolean {
  const offsets = edits
    .toSorted((left, right) => left.start - right.start || left.end - right.end)
    .flatMap(({ start, end }) => [start, end]);
  const isBetweenCrAndLf = (offset: number): boolean => text[offset - 1] === "\r" && text[offset] === "\n";
  const isInPlace = (offset: number, index: number): boolean =>
    Number.isInteger(offset) && offset >= (offsets[index - 1] ?? 0) && offset <= text.length;
  return edits.every(({ newText }) => typeof newText === "string") && offsets.every(isInPlace) && !offsets.some(isBetweenCrAndLf);
}

/** Each fix is bound on trial, so a wide selection gets those of its first few diagnostics. */
const MAX_FIXED_FINDINGS = 8;

function fixesAt(context: ActionContext, plugIns: readonly Rule[]): Action[] {
  const { document, selection } = context;
  const isFixable = (finding: Finding): boolean => isSelected(finding, context) && FIXERS.some(({ codes }) => codes.includes(finding.code));
  const findings = new Map(
    document.compilation
      .diagnostics(document.tree)
      .filter(isFixable)
      .map((finding) => [`${finding.start} ${finding.code}`, finding]),
  );
  const actions = [
    ...[...findings.values()]
      .slice(0, MAX_FIXED_FINDINGS)
      .flatMap((finding) => FIXERS.flatMap((fixer) => fixesBy(fixer, finding, context))),
    ...ruleFixesIn(document, plugIns)
      .filter(({ intent }) => touches(intent.fixes[0], selection))
      .slice(0, MAX_FIXED_FINDINGS),
  ];
  return numbered(actions);
}

/** An argument that does not fit is also fixed from the name of its method. */
function isSelected(finding: Finding, context: ActionContext): boolean {
  if (touches(finding, context.selection)) return true;
  const name = ARGUMENT_MISFITS.includes(finding.code) ? calledNameOf(context.at(finding)) : undefined;
  return name !== undefined && touches(name, context.selection);
}

/** An attribute that is not found is two errors, with the same fixes. Alike fixes of different places get numbers. */
function numbered(actions: readonly Action[]): Action[] {
  const distinct = new Map(actions.map((action) => [`${action.id} ${action.intent.fixes[0].start}`, action]));
  const counts = new Map<string, number>();
  for (const action of distinct.values()) {
    const count = (counts.get(action.id) ?? 0) + 1;
    counts.set(action.id, count);
    if (count > 1) action.id += `#${count}`;
  }
  return [...distinct.values()];
}

/** Of each diagnostic, the fixes that leave no error come first. The first is preferred, unless its author has a rival for it. */
function ranked(fixes: readonly Action[]): Action[] {
  const byFinding = new Map<Finding, Action[]>();
  for (const fix of fixes) addTo(byFinding, fix.intent.fixes[0], fix);
  const uncovers = ({ preview }: Action): number => Number((preview as ActionOutcome).uncoversErrors);
  const authorOf = ({ id }: Action): string => id.split(/[:#]/)[0];
  return [...byFinding.values()].flatMap((rivals) => {
    const [first, second] = rivals.sort((left, right) => uncovers(left) - uncovers(right));
    const hasRival =
      rivals.length > 1 &&
      authorOf(second) === authorOf(first) &&
      uncovers(second) === uncovers(first) &&
      first.offer.variant !== undefined;
    first.isPreferred = first.fixAll !== undefined && !hasRival;
    return rivals;
  });
}
