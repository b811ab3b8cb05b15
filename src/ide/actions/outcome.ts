/** Holds every action to its promise: it loses no comment, adds no error, and says whatever else it may change. */

import type { Finding } from "../../semantics/diagnostics/finding";
import type { Document } from "../../semantics/solution";
import { NONE } from "../../symbols/symbol";
import type { TextSpan } from "../../text/source-text";
import { cautionOf, compare, type Difference } from "../comparison/compare";
import { CodeWriter } from "../editing/code-writer";
import { keepingComments } from "../editing/comments";
import { EditSet, type FileEdit, fileSpanOf, inserting } from "../editing/edit-set";
import { type AddedReference, Trial } from "../editing/trial";
import { cluesForNames } from "../references/clues";
import type { Offer, Plan } from "./action";

export interface ActionOutcome {
  readonly edits: EditSet;
  readonly addedReference: AddedReference | undefined;
  readonly newFile: Plan["newFile"];
  readonly renamedFile: Plan["renamedFile"];
  readonly probes: readonly TextSpan[] | undefined;
  /** Whether errors come to light that an unknown name had silenced. */
  readonly uncoversErrors: boolean;
  /** What planning and comparing found that may change. */
  readonly caution: string | undefined;
}

/** What a plan is checked against. */
export interface Intent {
  readonly document: Document;
  /** The diagnostics that must go. */
  readonly fixes: readonly Finding[];
  readonly resolvesName: boolean;
  /** Only looks for errors, and only in the members that are edited. That is enough to list a fix. */
  readonly isQuick?: boolean;
}

/** What a newly known name can itself be blamed for: anywhere, an ambiguity; where it stands, being the wrong thing. */
const AMBIGUITIES = ["CS0104", "CS0121", "CS0229", "CS0433"];
const MISFITS = /^CS(?:0103|0117|0118|0119|0120|0122|0149|0176|0234|0246|0305|0308|0426|0616|0841|1061|1929|1955)$/;

/** The first of the plans that changes nothing else; or else the least harmful; or else why the first is withheld. */
export function outcomeOf(planned: ReturnType<Offer["plan"]>, intent: Intent): ActionOutcome | string {
  if (typeof planned === "string") return planned;
  const harmOf = (result: ActionOutcome | string): number =>
    typeof result === "string" ? 3 : result.uncoversErrors ? 2 : Number(!!result.caution);
  let best: ActionOutcome | string | undefined;
  for (const plan of [planned].flat()) {
    const checked = check(plan, intent);
    if (best === undefined || harmOf(checked) < harmOf(best)) best = checked;
    if (harmOf(best) === 0) break;
  }
  return best ?? "There is nothing to change.";
}

function check(plan: Plan, { document, fixes, resolvesName, isQuick }: Intent): ActionOutcome | string {
  const { addedReference, newFile, renamedFile, probes, redefines } = plan;
  const edits = completeEdits(plan, document);
  if (!edits) return "It would remove a preprocessor directive.";
  const affects = [...(plan.affects ?? NONE).map(fileSpanOf), ...fixes.map(({ tree, start, end }) => ({ path: tree!.path, start, end }))];
  if (edits.hasOverlaps) return "Two of its edits would overlap, as those of a call within a call do.";
  const filling = newFile ? [{ ...inserting(0, newFile.text), path: newFile.path }] : NONE;
  const trial = new Trial(document.solution, new EditSet([...[...edits.byPath.values()].flat(), ...filling]), {
    addedReference,
    home: document.path,
  });
  const clues = plan.names && [cluesForNames(plan.names)];
  const differences = compare(trial, { affects, clues, fixes, redefines, isQuick, copies: plan.copies?.map(fileSpanOf) });
  const errors = differences.filter(({ kind }) => kind === "error");
  const blamed = resolvesName ? errors.find((error) => isCausedByName(error, fixes)) : errors.at(0);
  if (blamed) return `It would add an error in '${blamed.path}'. ${blamed.message}.`;
  // A refactoring is there to keep the meaning. A fix may be wanted even so.
  const changed = fixes.length === 0 ? differences.find(({ kind }) => kind === "meaning") : undefined;
  if (changed) return `It would change the meaning of other code: ${changed.message}.`;
  const caution = cautionOf(
    differences.filter(({ kind }) => kind !== "error"),
    document.solution,
    plan.caution,
  );
  return { edits, addedReference, newFile, renamedFile, probes, uncoversErrors: errors.length > 0, caution };
}

/** With their paths, and with the comments of what they remove. Undefined when a preprocessor directive would go. */
export function completeEdits({ edits, dropsComments }: Plan, { path, solution }: Document, writer?: CodeWriter): EditSet | undefined {
  const planned = new EditSet(edits.map((edit) => ({ ...edit, path: edit.path ?? path })));
  const keep = (file: string, each: FileEdit[]): FileEdit[] | undefined => {
    const document = solution.document(file);
    return document && !dropsComments ? keepingComments((file === path && writer) || new CodeWriter(document), each) : each;
  };
  const kept = [...planned.byPath].map(([file, each]) => keep(file, each));
  return kept.every((each) => each !== undefined) ? new EditSet(kept.flat()) : undefined;
}

function isCausedByName({ finding, start }: Difference, fixes: readonly Finding[]): boolean {
  const { code, source } = finding!;
  if (source === "syntax" || AMBIGUITIES.includes(code)) return true;
  return MISFITS.test(code) && fixes.some((fix) => fix.start === start);
}
