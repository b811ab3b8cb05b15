/** The one comparison of code before and after edits. Renames, actions and the fixes of rules all go through it. */

import type { Finding } from "../../semantics/diagnostics/finding";
import type { Solution } from "../../semantics/solution";
import { addTo } from "../../symbols/metadata/multimap";
import { NONE } from "../../symbols/symbol";
import { SyntaxKind } from "../../syntax/kind";
import type { TextSpan } from "../../text/source-text";
import { type EditSet, encloses, type FileSpan, touches } from "../editing/edit-set";
import { documentsAt, type Trial } from "../editing/trial";
import { type Binding, BindingCollector } from "./bindings";
import { declarationBindings } from "./declarations";
import { addedFindings, findingsWithin } from "./findings";
import { Side } from "./identity";
import { type Reach, reachOf, type ReachOptions } from "./reach";
import { dynamicAwaitRisks, inspectionRisks } from "./reflection";

/** Something that edits change, at its place before them. */
export interface Difference extends FileSpan {
  /** `meaning`: valid code binds to something else. `risk`: only running it would tell. */
  readonly kind: "error" | "meaning" | "warning" | "risk";
  readonly message: string;
  readonly finding?: Finding;
  /** What was bound there before. */
  readonly binding?: Binding;
}

export interface ComparisonOptions extends ReachOptions {
  /** The diagnostics that must go. One that is still there counts as new. */
  readonly fixes?: readonly Finding[];
  /** The expressions that the edits touch are meant to bind to something else: those of all edits, or of these. */
  readonly redefines?: boolean | EditSet;
  /** No code moves to another file, so like names in the edits of two files have nothing to do with each other. */
  readonly staysInFiles?: boolean;
  /** Code that the edits repeat elsewhere, without removing it. */
  readonly copies?: readonly FileSpan[];
}

/** What one side means within the reach of the edits. */
interface Reading {
  readonly bindings: Binding[];
  /** Those that rest on an error. */
  readonly guesses: Binding[];
  readonly unbound: FileSpan[];
  readonly findings: Finding[];
}

/** Errors come first. */
export function compare(trial: Trial, options: ComparisonOptions): Difference[] {
  return new Comparison(trial, options).run();
}

const MAX_TOLD_DIFFERENCES = 3;

/** The first few differences in words, after the other sentences. */
export function cautionOf(differences: readonly Difference[], solution: Solution, ...more: (string | undefined)[]): string | undefined {
  const told = differences.map(({ path, start, kind, message }) => {
    const line = (solution.document(path)?.tree.source.lineOf(start) ?? 0) + 1;
    return `${path}, line ${line}: ${kind === "warning" ? "there would be a new warning, " : ""}${message}.`;
  });
  const distinct = [...new Set(told)];
  const rest = distinct.length > MAX_TOLD_DIFFERENCES ? `There are ${distinct.length - MAX_TOLD_DIFFERENCES} more such places.` : undefined;
  return [...more, ...distinct.slice(0, MAX_TOLD_DIFFERENCES), rest].filter(Boolean).join(" ") || undefined;
}

class Comparison {
  private readonly reach: Reach;

  constructor(
    private readonly trial: Trial,
    private readonly options: ComparisonOptions,
  ) {
    const { before, edits } = trial;
    const countsLines = !options.isQuick && before.documents.some(({ text }) => text.includes("CallerLineNumber"));
    const below = countsLines
      ? [...edits.byPath].map(([path, [{ start }]]) => ({ path, start, end: Math.max(start, before.document(path)?.text.length ?? 0) }))
      : NONE;
    this.reach = reachOf(trial, { ...options, affects: [...options.affects, ...(options.copies ?? NONE), ...below] });
  }

  run(): Difference[] {
    const { trial, options } = this;
    const [before, after] = [this.read(trial.before, false), this.read(trial.after, true)];
    const isFixed = (old: Finding): boolean =>
      (options.fixes ?? NONE).some(({ tree, start, code }) => tree?.path === old.tree!.path && start === old.start && code === old.code);
    const findings = addedFindings(
      before.findings.filter((old) => !isFixed(old)),
      after.findings,
      trial.edits,
    ).map((finding): Difference => ({
      ...this.spanBefore({ ...finding, path: finding.tree!.path }),
      kind: finding.severity === "error" ? "error" : "warning",
      message: `${finding.code}: ${finding.message}`,
      finding,
    }));
    const isError = ({ kind }: Difference): boolean => kind === "error";
    return [
      ...findings.filter(isError),
      ...this.changedBindings(before, after),
      ...this.lostEntryPoints(),
      ...this.risks(before),
      ...findings.filter((each) => !isError(each)),
    ];
  }

  private read(solution: Solution, isAfter: boolean): Reading {
    const { edits } = this.trial;
    const { isRename = false, isQuick } = this.options;
    const side = new Side(edits, isAfter, isRename);
    const reading: Reading = { bindings: [], guesses: [], unbound: [], findings: [] };
    for (const [path, old] of this.reach.spans) {
      const moved = ({ start, end }: TextSpan): TextSpan => ({ start: edits.offsetAfter(path, start), end: edits.offsetAfter(path, end) });
      const spans = isAfter ? [...old.map(moved), ...edits.spansAfter(path)] : old;
      for (const document of documentsAt(solution, path)) {
        reading.findings.push(...findingsWithin(document, spans));
        if (isQuick) continue;
        const collector = new BindingCollector(document, side).collect(spans, this.reach.names);
        for (const binding of collector.bindings) (collector.isSure(binding) ? reading.bindings : reading.guesses).push(binding);
        reading.unbound.push(...collector.unbound.map(({ start, end }) => ({ path, start, end })));
      }
    }
    if (!isQuick) for (const binding of declarationBindings(solution, this.reach.names, side)) reading.bindings.push(binding);
    return reading;
  }

  private changedBindings(before: Reading, after: Reading): Difference[] {
    const [old, now] = [before, after].map(({ bindings }) => groupBy(bindings, placeKeyOf));
    const guessed = new Set([...before.guesses, ...after.guesses].map(placeKeyOf));
    const isUnmatched =
      (others: ReadonlyMap<string, Binding[]>) =>
      (binding: Binding): boolean =>
        binding.place === undefined ||
        !(guessed.has(placeKeyOf(binding)) || others.get(placeKeyOf(binding))?.some((other) => other.meaning === binding.meaning));
    const lost = before.bindings.filter(isUnmatched(now));
    const gained = after.bindings.filter(isUnmatched(old));
    const gainedAt = groupBy(gained, placeKeyOf);
    const lostAt = groupBy(lost, placeKeyOf);
    const [lostMeanings, gainedMeanings] = [lost, gained].map((bindings) => new Set(bindings.map(({ meaning }) => meaning)));
    const differences: Difference[] = [];
    for (const binding of lost) {
      if (binding.place === undefined || this.isMeant(binding.path, binding.extent)) continue;
      const successor = gainedAt.get(placeKeyOf(binding))?.[0];
      if (successor && isTakenAlong(binding, successor)) continue;
      const vanishes = binding.kind === "declaration" || (binding.kind === "implicit" && !gainedMeanings.has(binding.meaning));
      if (successor || (vanishes && !after.unbound.some((span) => span.path === binding.path)))
        differences.push(...this.describe(binding, binding, successor));
    }
    const originKeyOf = (binding: Binding): string => moveKeyOf(binding) + (this.options.staysInFiles ? binding.path : "");
    const sources = groupBy(
      [...lost.filter(({ place }) => place === undefined), ...before.bindings.filter((each) => this.isCopied(each))],
      originKeyOf,
    );
    const hadErrors = before.findings.some(({ severity }) => severity === "error") || before.unbound.length > 0;
    for (const binding of gained) {
      const span = this.spanBefore(binding);
      if (binding.place === undefined) {
        const origins = this.isMeant(binding.path, span) || binding.label === "" ? undefined : sources.get(originKeyOf(binding));
        const isKept = (origin: Binding): boolean => origin.meaning === binding.meaning || isTakenAlong(origin, binding);
        if (origins && !origins.some(isKept)) differences.push(...this.describe(origins[0], origins[0], binding));
      } else if (
        !lostAt.has(placeKeyOf(binding)) &&
        !hadErrors &&
        !this.isMeant(binding.path, this.spanBefore({ ...binding.extent, path: binding.path }))
      ) {
        const appears =
          binding.kind === "declaration" ? binding.label === "starts" : binding.kind === "implicit" && !lostMeanings.has(binding.meaning);
        if (appears) differences.push(...this.describe(span, undefined, binding));
      }
    }
    return differences;
  }

  private lostEntryPoints(): Difference[] {
    const { before, after, edits } = this.trial;
    const starts = (solution: Solution, path: string): boolean => {
      const tree = solution.document(path)?.tree;
      return tree !== undefined && !tree.isScript && tree.root.members.some(({ kind }) => kind === SyntaxKind.GlobalStatement);
    };
    return [...edits.byPath]
      .filter(([path]) => starts(before, path) && !starts(after, path))
      .map(([path, [{ start, end }]]) => ({
        path,
        start,
        end,
        kind: "meaning",
        message: "The program would have no top-level statement to start with",
      }));
  }

  private isMeant(path: string, extent: TextSpan): boolean {
    const { redefines } = this.options;
    const edits = redefines === true ? this.trial.edits : redefines || undefined;
    return edits?.in(path).some((edit) => touches(edit, extent)) ?? false;
  }

  private isCopied(binding: Binding): boolean {
    return this.options.copies?.some((copy) => copy.path === binding.path && encloses(copy, binding)) ?? false;
  }

  private describe({ path, start, end }: FileSpan, old: Binding | undefined, now: Binding | undefined): Difference[] {
    const { kind, isForException } = (old ?? now)!;
    const { before } = this.trial;
    const text = before.document(path)?.text.slice(start, Math.min(end, start + MAX_QUOTED_LENGTH)) ?? "";
    const difference = { path, start, end, binding: old };
    if (kind === "text") {
      const isRead = !isForException || !this.options.isRename || before.documents.some((document) => document.text.includes(".ParamName"));
      return isRead
        ? [{ ...difference, kind: "risk", message: `The compiler would put in ${now!.shown} for '${text}', and no longer ${old!.shown}` }]
        : [];
    }
    const verb = kind === "declaration" ? "" : kind === "implicit" ? "use " : "mean ";
    const change = [now && verb + now.shown, old && `no longer ${verb}${old.shown}`].filter(Boolean).join(", and ");
    return [{ ...difference, kind: "meaning", message: `'${text}' would ${change}${kind === "implicit" ? ", without spelling it" : ""}` }];
  }

  /** What no comparison can settle: a name that is looked up at run time, and edits of code that does not bind. */
  private risks({ bindings, guesses, unbound }: Reading): Difference[] {
    const { edits } = this.trial;
    const byName = [...bindings, ...guesses]
      .filter(({ kind, label }) => kind === "dynamic" && this.reach.names.has(label))
      .map(({ path, start, end, label }) => ({
        path,
        start,
        end,
        message: `'${label}' is looked up at run time, through 'dynamic', and may then find something else`,
      }));
    const mendsErrors = this.options.fixes?.some(({ source }) => source !== "analyzer");
    const blind = (mendsErrors || this.options.isRename ? NONE : unbound)
      .filter((span) => edits.in(span.path).some((edit) => edit.start < span.end && span.start < edit.end))
      .map((span) => ({ ...span, message: "This code has an error or an unknown type, so the edit cannot be checked there" }));
    // An error has to be mended anyway. The fix of a rule mostly changes a modifier, and knows when reflection could tell.
    const isExempt = this.options.fixes?.some(({ severity, source }) => severity === "error" || source === "analyzer");
    const listed = isExempt || this.options.isRename || this.options.isQuick ? NONE : inspectionRisks(this.reach, this.trial.before);
    return [...byName, ...blind, ...listed, ...dynamicAwaitRisks(this.reach, this.trial.before)].map((risk) => ({ ...risk, kind: "risk" }));
  }

  private spanBefore({ path, start, end }: FileSpan): FileSpan {
    const { edits } = this.trial;
    return { path, start: edits.offsetBefore(path, start), end: edits.offsetBefore(path, end) };
  }
}

const MAX_QUOTED_LENGTH = 60;

/** A variable may be declared anew by the edits, as a parameter of an extracted method is. */
const isTakenAlong = (old: Binding, now: Binding): boolean => now.meaning === now.portableMeaning && old.portableMeaning === now.meaning;

/** A name keeps its place under another spelling. Several texts or declarations at one place differ by their labels. */
const placeKeyOf = ({ project, path, place, kind, label }: Binding): string =>
  `${project} ${path} ${place} ${kind} ${kind === "text" || kind === "declaration" ? label : ""}`;

const moveKeyOf = ({ project, kind, label }: Binding): string => `${project} ${kind} ${label}`;

function groupBy(bindings: readonly Binding[], keyOf: (binding: Binding) => string): Map<string, Binding[]> {
  const groups = new Map<string, Binding[]>();
  for (const binding of bindings) addTo(groups, keyOf(binding), binding);
  return groups;
}
