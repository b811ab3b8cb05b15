/** Which cases of a switch can be reached, whether together they take every value, and whether an `is` can go both ways. */

import {
  ArmSubsumed,
  CaseSubsumed,
  ConstantAlwaysMatches,
  ConstantNeverMatches,
  PatternAlwaysMatches,
  PatternNeverMatches,
  SwitchMissesUnnamedEnum,
  SwitchNotExhaustive,
  SwitchReliesOnGuard,
  ValueAlwaysMatches,
} from "../../diagnostics/catalogue/patterns";
import type { Sink } from "../../diagnostics/diagnostic";
import type { CodeSymbol } from "../../symbols/symbol";
import { Feature } from "../../syntax/features";
import { SyntaxKind } from "../../syntax/kind";
import type { SwitchExpressionArmSyntax, SwitchExpressionSyntax, SyntaxNode } from "../../syntax/nodes";
import { BoundKind } from "../bound/base";
import { type BoundExpression, type BoundPattern, walkBound } from "../bound/nodes";
import { BinaryOperator } from "../bound/operators";
import type { BoundSwitchArm, BoundSwitchExpression } from "../bound/patterns";
import type { BoundSwitchLabel } from "../bound/statements";
import type { Scope } from "../scope";
import { all, anyOf, asComparison, assume, combine, compares, type Condition, not, type Slot, Translator } from "./conditions";
import { describeWitness } from "./examples";
import { checkRedundancy } from "./redundancy";
import { Solver, type Witness } from "./solver";
import { canBeNull } from "./type-tests";
import type { Domain } from "./value-sets";

interface Case {
  readonly pattern: BoundPattern;
  readonly guard: BoundExpression | undefined;
}

const isCertain = ({ guard }: Case): boolean => !guard || guard.constant === true;

function hasErrors(pattern: BoundPattern): boolean {
  if (pattern.kind === BoundKind.ConstantPattern || pattern.kind === BoundKind.TypePattern)
    return pattern.hasErrors || pattern.inputType.containsError;
  let found = false;
  walkBound(pattern, (node) => {
    if ("inputType" in node) found ||= node.hasErrors || node.inputType.containsError;
    return !found && (node.kind === BoundKind.Subpattern || "inputType" in node);
  });
  return found;
}

/** The cases of one switch, in order. One that is in error is taken to be reachable, and to match nothing for certain. */
class Cases {
  readonly solver = new Solver();
  readonly translator: Translator;
  readonly conditions: readonly (Condition | undefined)[];

  constructor(private readonly cases: readonly Case[]) {
    this.translator = new Translator(cases.map(({ pattern }) => pattern));
    this.conditions = cases.map(({ pattern }) => (hasErrors(pattern) ? undefined : this.translator.translate(pattern)));
  }

  get hasErrors(): boolean {
    return this.conditions.includes(undefined);
  }

  /** Distinct constants cannot overlap, so each is checked against a set of the others, and a search is left to the rest. */
  reachable(given: Condition = true): boolean[] {
    const points = new Map<Domain, Set<bigint>>();
    let constants: Condition[] = [];
    const others: Condition[] = [];
    return this.conditions.map((condition, index) => {
      if (condition === undefined) return true;
      const point = asComparison(condition)?.test;
      if (point?.slot !== this.translator.root || point.values.length !== 2 || point.values[0] !== point.values[1]) {
        if (constants.length > 1) constants = [anyOf(constants)];
        const isReachable = this.solver.mayHold(combine("all", [given, condition, ...constants.map(not), ...others]));
        if (isCertain(this.cases[index])) others.push(not(condition));
        return isReachable;
      }
      const taken = points.get(point.domain) ?? new Set<bigint>();
      if (taken.has(point.values[0])) return false;
      if (isCertain(this.cases[index])) {
        points.set(point.domain, taken.add(point.values[0]));
        constants.push(condition);
      }
      return (given === true && others.length === 0) || this.solver.mayHold(combine("all", [given, condition, ...others]));
    });
  }

  checkRedundancy(sink: Sink): void {
    this.cases.forEach(({ pattern }, index) => this.conditions[index] !== undefined && checkRedundancy(pattern, sink));
  }

  /** That no case matches. With `guardsHold`, as if every `when` were true. */
  unmatched(guardsHold: boolean): Condition {
    return not(anyOf(this.conditions.map((condition, index) => ((guardsHold || isCertain(this.cases[index])) && condition) ?? false)));
  }

  /** That the value is the operand, where that is a constant. */
  isOperand(operand: BoundExpression): Condition {
    return operand.constant === undefined || compares(this.translator.root, operand.type!, BinaryOperator.Equal, operand);
  }
}

/** Settles which labels can be reached, and says whether some section is always entered. */
export function checkSwitchLabels(
  operand: BoundExpression,
  labels: readonly BoundSwitchLabel[],
  repeated: ReadonlySet<BoundSwitchLabel>,
  scope: Scope,
  sink: Sink,
): boolean {
  const caseLabels = labels.filter((label): label is BoundSwitchLabel & Case => label.pattern !== undefined);
  const hasDefault = caseLabels.length < labels.length;
  if (operand.hasErrors) return hasDefault;
  const cases = new Cases(caseLabels);
  cases.checkRedundancy(sink);
  const reachable = cases.reachable();
  caseLabels.forEach((label, index) => {
    if (!reachable[index] && !repeated.has(label)) sink.report(CaseSubsumed, label.pattern.syntax);
  });

  const given = cases.isOperand(operand);
  if (given !== true)
    cases.reachable(given).forEach((isReachable, index) => (caseLabels[index].isReachable = isReachable || !reachable[index]));
  // Before C# 8, `case true:` and `case false:` did not make a switch complete.
  const isClassic =
    scope.env.languageVersion < Feature.RecursivePatterns.version &&
    labels.every(({ syntax }) => syntax.kind !== SyntaxKind.CasePatternSwitchLabel);
  const mayMissAll = (isClassic && given === true) || cases.solver.find(all(given, cases.unmatched(false))) !== undefined;
  for (const label of labels) if (!label.pattern) label.isReachable = mayMissAll || cases.solver.gaveUp;
  return hasDefault || !mayMissAll;
}

/** Says whether some arm always matches. Null is left to the nullable analysis. */
export function checkSwitchArms(
  syntax: SwitchExpressionSyntax,
  operand: BoundExpression,
  arms: readonly BoundSwitchArm[],
  sink: Sink,
): boolean {
  if (operand.hasErrors) return true;
  const cases = new Cases(arms);
  cases.checkRedundancy(sink);
  cases.reachable().forEach((isReachable, index) => {
    if (!isReachable) sink.report(ArmSubsumed, (arms[index].syntax as SwitchExpressionArmSyntax).pattern);
  });
  if (cases.hasErrors) return true;
  const { solver, translator } = cases;
  const unmatched = cases.unmatched(false);
  const unlessGuarded = solver.find(withoutNulls(unmatched));
  if (!unlessGuarded) return solver.find(unmatched) === undefined;

  const certain = new Solver().find(withoutNulls(cases.unmatched(true)), true);
  const witness = certain ?? new Solver().find(withoutNulls(unmatched), true) ?? unlessGuarded;
  const reliesOnGuard = !certain && !arms.every(isCertain);
  const descriptor = reliesOnGuard ? SwitchReliesOnGuard : hasUnnamedEnum(witness) ? SwitchMissesUnnamedEnum : SwitchNotExhaustive;
  sink.report(descriptor, syntax.switchKeyword, describeWitness(witness, translator.root));
  return false;
}

function hasUnnamedEnum({ facts }: Witness): boolean {
  for (let fact = facts; fact; fact = fact.earlier)
    if (fact.test.kind === "value" && fact.test.domain.lacksNameFor(fact.remaining!)) return true;
  return false;
}

function withoutNulls(condition: Condition): Condition {
  return assume(condition, (test) => test.kind === "notNull" || test);
}

export interface UnmatchedNull {
  readonly example: string;
  /** An arm with a `when` clause might take it. */
  readonly reliesOnGuard: boolean;
}

/**
 * A value with a null in it that no arm takes, for a switch that takes all other values. `mayBeNull` is asked about the operand
 * (an empty path) and its parts: each step is a field, property, tuple element or `out` parameter of `Deconstruct`.
 */
export function findUnmatchedNull(
  expression: BoundSwitchExpression,
  mayBeNull: (path: readonly CodeSymbol[]) => boolean,
): UnmatchedNull | undefined {
  if (expression.isExhaustive) return undefined;
  const cases = new Cases(expression.arms);
  if (cases.solver.find(withoutNulls(cases.unmatched(false)))) return undefined;
  const isNullable = (slot: Slot): boolean => {
    const path: CodeSymbol[] = [];
    for (let part = slot; part.parent; part = part.parent) {
      if (!part.member) return false;
      path.unshift(part.member);
    }
    return mayBeNull(path);
  };
  const find = (guardsHold: boolean): Witness | undefined =>
    cases.solver.find(assume(cases.unmatched(guardsHold), (test) => (test.kind === "notNull" && !isNullable(test.slot)) || test));
  const certain = find(true);
  const witness = certain ?? find(false);
  return witness && { example: describeWitness(witness, cases.translator.root), reliesOnGuard: !certain };
}

/** Most patterns in real code are `is null`, `is not null` and `is T x` on a reference, which can always go both ways. */
function isPlainNullTest(operand: BoundExpression, pattern: BoundPattern): boolean {
  const test = pattern.kind === BoundKind.NotPattern ? pattern.pattern : pattern;
  const isPlain = test.kind === BoundKind.TypePattern ? !test.isVar : test.kind === BoundKind.ConstantPattern;
  return isPlain && operand.constant === undefined && canBeNull(operand.type!);
}

/** Gives the result of the test where the pattern alone decides it. */
export function checkIsPattern(syntax: SyntaxNode, operand: BoundExpression, pattern: BoundPattern, sink: Sink): boolean | undefined {
  if (operand.hasErrors || isPlainNullTest(operand, pattern)) return undefined;
  const cases = new Cases([{ pattern, guard: undefined }]);
  const [condition] = cases.conditions;
  if (condition === undefined) return undefined;
  const { solver } = cases;
  const isDeclaration =
    pattern.kind === BoundKind.RecursivePattern || (pattern.kind === BoundKind.TypePattern && pattern.variable !== undefined);
  if (!solver.mayHold(condition)) {
    sink.report(PatternNeverMatches, syntax, operand.type!);
    return false;
  }
  if (!solver.mayHold(not(condition))) {
    if (!isDeclaration && pattern.kind !== BoundKind.DiscardPattern) sink.report(PatternAlwaysMatches, syntax, operand.type!);
    return true;
  }
  cases.checkRedundancy(sink);
  const given = cases.isOperand(operand);
  if (given === true) return undefined;
  if (!solver.mayHold(all(given, condition))) sink.report(ConstantNeverMatches, syntax);
  else if (!isDeclaration && !solver.mayHold(all(given, not(condition)))) {
    sink.report(pattern.kind === BoundKind.ConstantPattern ? ConstantAlwaysMatches : ValueAlwaysMatches, syntax);
  }
  return undefined;
}
