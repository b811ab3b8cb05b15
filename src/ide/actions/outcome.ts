/** Holds every action to its promise: it loses no comment, adds no error, and leaves the meaning of other names alone. */

import type { Finding } from "../../semantics/diagnostics/finding";
import type { Document, Solution } from "../../semantics/solution";
import { addTo } from "../../symbols/metadata/multimap";
import { NONE } from "../../symbols/symbol";
import type { TextSpan } from "../../text/source-text";
import { CodeWriter } from "../editing/code-writer";
import { keepingComments } from "../editing/comments";
import { EditSet, type FileSpan, fileSpanOf } from "../editing/edit-set";
import { type AddedReference, type Breakage, documentsAt, Trial, type Watch } from "../editing/trial";
import type { Offer, Plan } from "./action";

export interface Outcome {
  readonly edits: EditSet;
  readonly addedReference: AddedReference | undefined;
  readonly probes: readonly TextSpan[] | undefined;
  /** Whether errors come to light that an unknown name had silenced. */
  readonly uncoversErrors: boolean;
}

/** What a plan is checked against. */
export interface Intent {
  readonly document: Document;
  /** The diagnostics that must go. */
  readonly fixes: readonly Finding[];
  readonly resolvesName: boolean;
}

/** What a newly known name can itself be blamed for: anywhere, an ambiguity; where it stands, being the wrong thing. */
const AMBIGUITIES = ["CS0104", "CS0121", "CS0229", "CS0433"];
const MISFITS = /^CS(?:0103|0117|0118|0119|0120|0122|0149|0176|0234|0246|0305|0308|0426|0616|0841|1061|1929|1955)$/;

/** The first of the plans that leaves no error; or else the first that only uncovers some; or else why the last is withheld. */
export function outcomeOf(planned: ReturnType<Offer["plan"]>, intent: Intent): Outcome | string {
  if (typeof planned === "string") return planned;
  let result: Outcome | string = "There is nothing to change.";
  for (const plan of [planned].flat()) {
    const checked = check(plan, intent);
    if (typeof checked !== "string" && !checked.uncoversErrors) return checked;
    if (typeof result === "string") result = checked;
  }
  return result;
}

function check(plan: Plan, intent: Intent): Outcome | string {
  const { solution } = intent.document;
  const edits = completeEdits(plan, intent.document);
  if (!edits) return "It would remove a preprocessor directive.";
  const trial = new Trial(solution, edits, plan.addedReference);
  const watches = watchesOf(
    edits,
    [...(plan.affects ?? NONE).map(fileSpanOf), ...intent.fixes.map((fix) => ({ path: fix.tree!.path, start: fix.start, end: fix.end }))],
    solution,
  );
  const errors = watches.flatMap((watch) => trial.addedErrors(watch, intent.fixes));
  const blamed = intent.resolvesName ? errors.find((error) => isCausedByName(error, intent.fixes)) : errors.at(0);
  if (blamed) return `It would add an error in '${blamed.path}'. ${blamed.message}.`;
  const changed = plan.redefines ? undefined : watches.flatMap((watch) => trial.changedMeanings(watch)).at(0);
  if (changed) return `It would change the meaning of other code: ${changed.message}.`;
  return { edits, addedReference: plan.addedReference, probes: plan.probes, uncoversErrors: errors.length > 0 };
}

function completeEdits({ edits }: Plan, { path, solution }: Document): EditSet | undefined {
  const planned = new EditSet(edits.map((edit) => ({ ...edit, path: edit.path ?? path })));
  const kept = [...planned.byPath].map(([file, each]) => keepingComments(new CodeWriter(solution.document(file)!), each));
  return kept.every((each) => each !== undefined) ? new EditSet(kept.flat()) : undefined;
}

function watchesOf(edits: EditSet, others: readonly FileSpan[], solution: Solution): Watch[] {
  const spansByPath = new Map<string, TextSpan[]>();
  for (const span of [...[...edits.byPath.values()].flat(), ...others]) addTo(spansByPath, span.path, span);
  return [...spansByPath].flatMap(([path, spans]) => documentsAt(solution, path).map((document) => ({ document, spans })));
}

function isCausedByName(breakage: Breakage, fixes: readonly Finding[]): boolean {
  const { code, source } = breakage.error!;
  if (source === "syntax" || AMBIGUITIES.includes(code)) return true;
  return MISFITS.test(code) && fixes.some((fix) => fix.start === breakage.start);
}
