/** Makes the fixes of all rules in many documents at once. They are tried together, so one trial serves thousands of them. */

import type { Rule } from "../../../analyzers/rule";
import type { Severity } from "../../../diagnostics/descriptor";
import type { Finding } from "../../../semantics/diagnostics/finding";
import { declaringToken } from "../../../syntax/name-syntax";
import type { Document, Solution } from "../../../semantics/solution";
import { checkpoint } from "../../../symbols/cancellation";
import { addTo } from "../../../symbols/metadata/multimap";
import { NONE } from "../../../symbols/symbol";
import { isMemberDeclaration, isStatement } from "../../../syntax/facts";
import { ancestors, findAncestor, findNode, findToken } from "../../../syntax/navigation";
import type { SyntaxNode } from "../../../syntax/nodes";
import type { TextSpan } from "../../../text/source-text";
import { compare } from "../../comparison/compare";
import { addedFindings } from "../../comparison/findings";
import { EditSet, type FileEdit, type FileSpan, touches } from "../../editing/edit-set";
import { documentsAt, Trial } from "../../editing/trial";
import { ActionContext } from "../action";
import { fixesBy, ruleFixesIn } from "../actions";
import { completeEdits } from "../outcome";
import { RULE_FIXERS } from "./fixers";
import { isInactiveIn } from "./inactive-code";
import { between } from "./rule-fixer";

export interface RuleFixChoice {
  /** The least severity that is fixed. */
  readonly severity: Severity;
  /** All, by default. */
  readonly codes?: readonly string[];
  /** What earlier rounds gave as `refused`. */
  readonly refused?: readonly string[];
  /** Whether a file may be edited. */
  mayEdit(path: string): boolean;
}

/** One round. Fixes that overlap wait for the next, and one fix may open the way for another. */
export interface RuleFixRound {
  readonly edits: EditSet;
  readonly fixed: readonly Finding[];
  /** Stands for each fix that would change more than it should, so that later rounds need not try it again. */
  readonly refused: readonly string[];
  /** The documents that a next round may change. */
  readonly unfinished: readonly string[];
}

interface FixStep {
  readonly key: string;
  readonly finding: Finding;
  readonly edits: readonly FileEdit[];
  readonly redefines: boolean;
}

const SEVERITY_ORDER: readonly Severity[] = ["hint", "info", "warning", "error"];

export function fixRules(solution: Solution, paths: readonly string[], choice: RuleFixChoice, plugIns: readonly Rule[]): RuleFixRound {
  const known = new Set(choice.refused);
  const offered = paths
    .flatMap((path) => documentsAt(solution, path))
    .flatMap((document) => stepsIn(document, choice, plugIns))
    .filter(({ key }) => !known.has(key));
  const search = new SafeSteps(solution);
  const steps = search.among(withoutCollisions(offered));
  const edits = new EditSet(steps.flatMap((step) => step.edits));
  const waiting = offered.filter((step) => !search.refused.has(step)).map(({ finding }) => finding.tree!.path);
  return {
    edits,
    fixed: steps.map(({ finding }) => finding),
    refused: [...search.refused].map(({ key }) => key),
    unfinished: [...new Set([...waiting, ...edits.byPath.keys()])],
  };
}

function stepsIn(document: Document, choice: RuleFixChoice, plugIns: readonly Rule[]): FixStep[] {
  checkpoint();
  const { tree, path, solution } = document;
  const isChosen = ({ source, severity, code }: Finding): boolean =>
    source === "analyzer" &&
    SEVERITY_ORDER.indexOf(severity) >= SEVERITY_ORDER.indexOf(choice.severity) &&
    (choice.codes?.includes(code) ?? true);
  const context = new ActionContext(document, { start: 0, end: 0 }, { skipsCautions: true });
  const ofSdk = agreedFindingsIn(document, isChosen).flatMap((finding) => RULE_FIXERS.flatMap((fixer) => fixesBy(fixer, finding, context)));
  const isFirst = documentsAt(solution, path)[0].project === document.project;
  const ofProject = (isFirst ? ruleFixesIn(document, plugIns) : NONE).filter(({ intent }) => isChosen(intent.fixes[0]));
  return [...ofSdk, ...ofProject].flatMap(({ offer, intent }) => {
    const [finding] = intent.fixes;
    const [plan] = offer.caution ? NONE : [offer.plan()].flat();
    if (typeof plan !== "object" || plan.caution) return [];
    const edits = completeEdits(plan, document, context.writer);
    if (!edits || ![...edits.byPath.keys()].every((file) => choice.mayEdit(file))) return [];
    const line = tree.source.lineText(tree.source.lineOf(finding.start)).trim();
    const member = findAncestor(findToken(tree.root, finding.start)!, isMemberDeclaration);
    const key = [path, member && declaringToken(member)?.text, finding.code, line, finding.message].join("\n");
    return { key, finding, edits: [...edits.byPath.values()].flat(), redefines: plan.redefines === true };
  });
}

/** Of a file in several projects, those that each reports which compiles the place. The first of them speaks for all. */
function agreedFindingsIn(document: Document, isChosen: (finding: Finding) => boolean): Finding[] {
  const findingsIn = ({ compilation, tree }: Document): Finding[] => compilation.check(tree).findings.filter(isChosen);
  const keyOf = ({ code, start, end }: Finding): string => `${code} ${start} ${end}`;
  const all = documentsAt(document.solution, document.path);
  const keys = all.map((each) => (each.project === document.project ? undefined : new Set(findingsIn(each).map(keyOf))));
  return findingsIn(document).filter((finding) => {
    const active = all.filter(
      (each) => each.project === document.project || !isInactiveIn(each, { start: finding.start, end: finding.start + 1 }),
    );
    return active[0].project === document.project && active.every((each) => keys[all.indexOf(each)]?.has(keyOf(finding)) ?? true);
  });
}

/** Edits that only meet collide too, since their order would matter. */
function withoutCollisions(steps: readonly FixStep[]): FixStep[] {
  const taken = new Map<string, FileEdit[]>();
  return steps.filter(({ edits }) => {
    if (edits.some((edit) => taken.get(edit.path)?.some((other) => touches(edit, other)))) return false;
    for (const edit of edits) addTo(taken, edit.path, edit);
    return true;
  });
}

class SafeSteps {
  readonly refused = new Set<FixStep>();

  constructor(private readonly solution: Solution) {}

  /** Those that together change nothing else. Of the rest, some are refused, and the others wait for a round of their own. */
  among(steps: readonly FixStep[]): readonly FixStep[] {
    const groups = steps.length > 0 ? this.differencesOf(steps).map((place) => this.suspectsFor(place, steps)) : NONE;
    if (groups.length === 0) return steps;
    const suspects = new Set(groups.flat());
    // A trial of the suspects alone is cheap.
    const cleared = suspects.size < steps.length ? this.among(steps.filter((step) => suspects.has(step))) : steps;
    const dropped = new Set(cleared.length < suspects.size ? [...suspects].filter((step) => !cleared.includes(step)) : NONE);
    if (dropped.size === 0) {
      for (const group of groups) {
        if (group.length === 1) this.refused.add(group[0]);
        for (const step of group.slice(group.length >> 1)) dropped.add(step);
      }
    }
    return this.among(steps.filter((step) => !dropped.has(step)));
  }

  private differencesOf(steps: readonly FixStep[]): FileSpan[] {
    const trial = new Trial(this.solution, new EditSet(steps.flatMap(({ edits }) => edits)));
    const fixes = steps.map(({ finding }) => finding);
    const redefines = new EditSet(steps.flatMap((step) => (step.redefines ? step.edits : NONE)));
    const differences = compare(trial, { affects: NONE, fixes, redefines, staysInFiles: true });
    return differences.length > 0 ? differences : newWarningsOf(trial);
  }

  /** Those in the same statement; or else in the same member; or else those whose name is on that line; or else all that are near. */
  private suspectsFor({ path, start }: FileSpan, steps: readonly FixStep[]): readonly FixStep[] {
    const { tree } = this.solution.document(path)!;
    const node = findNode(tree.root, start);
    const editing = (span: TextSpan | undefined) => () =>
      steps.filter(({ edits }) => span && edits.some((edit) => edit.path === path && touches(edit, span)));
    const words = new Set(tree.source.lineText(tree.source.lineOf(start)).match(/[\p{L}\p{N}_]+/gu));
    const around = (test: (each: SyntaxNode) => boolean): SyntaxNode | undefined => [node, ...ancestors(node)].find(test);
    const member = around(isMemberDeclaration);
    const searches = [
      editing(around(isStatement)),
      editing(member && "members" in member ? between(start, start) : member),
      () => steps.filter(({ finding }) => words.has(finding.tree!.text.slice(finding.start, finding.end))),
      editing(tree.root),
    ];
    for (const search of searches) {
      const found = search();
      if (found.length > 0) return found;
    }
    return steps;
  }
}

/** The comparison passes over code that is left unused, which a person would go on to remove. */
function newWarningsOf({ before, after, edits }: Trial): FileSpan[] {
  return [...edits.byPath.keys()].flatMap((path) => {
    const warningsIn = (solution: Solution): Finding[] =>
      documentsAt(solution, path)
        .flatMap(({ compilation, tree }) => compilation.check(tree).findings)
        .filter(({ source, severity }) => source !== "analyzer" && (severity === "warning" || severity === "error"));
    const now = warningsIn(after);
    return (now.length > 0 ? addedFindings(warningsIn(before), now, edits) : NONE).map(({ start }) => {
      const offset = edits.offsetBefore(path, start);
      return { path, start: offset, end: offset };
    });
  });
}
